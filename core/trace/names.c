/* Splits names into words, and finds part numbers in text. */
#include "core/trace/names.h"

#include <string.h>

#define MAX_NAME 160
#define WORDS_SIZE (2 * MAX_NAME + 3)

/* Writes "gImage_4Gray" as " g image 4 gray ". */
static void split_words(const char *name, gsize length, char words[WORDS_SIZE])
{
    char *out = words;

    *out++ = ' ';
    for (gsize i = 0; name && i < MIN(length, MAX_NAME) && name[i]; i++) {
        char c = name[i], before = i ? name[i - 1] : ' ';

        if (out[-1] != ' ' && (!g_ascii_isalnum(c) || (g_ascii_isupper(c) && g_ascii_islower(before)) ||
                               g_ascii_isdigit(c) != g_ascii_isdigit(before)))
            *out++ = ' ';
        if (g_ascii_isalnum(c))
            *out++ = g_ascii_tolower(c);
    }
    memcpy(out, " ", 2);
}

static gboolean has_any(const char *words, const char *const *parts)
{
    while (*parts && !strstr(words, *parts))
        parts++;
    return *parts != NULL;
}

LsmNameHint lsm_name_hint(const char *name, gssize length)
{
    static const char *const waveform[] = {"waveform", " wave ", " wf", " ws ", " otp ", NULL};
    static const char *const other[] = {"image",   "img",    "bitmap", "bmp",   "font",    "glyph",
                                        "icon",    "logo",   "sprite", " pic ", "picture", "splash",
                                        " bits ",  "gamma",  "crc",    " sin ", " sine",   " cos ",
                                        "palette", "dither", " clut ", NULL};
    char words[WORDS_SIZE];

    split_words(name, length, words);

    gboolean lut = strstr(words, "lut") && !strstr(words, "solut") && !strstr(words, "volut");

    return (lut || has_any(words, waveform)) - has_any(words, other);
}

gboolean lsm_name_has_word(const char *name, const char *start)
{
    char words[WORDS_SIZE];
    g_autofree char *wanted = g_strconcat(" ", start, NULL);

    split_words(name, G_MAXSIZE, words);
    return strstr(words, wanted) != NULL;
}

/* Returns the length of the maker's prefix that ends at `digits`, or 0. */
static gsize prefix_length(const char *text, const char *digits)
{
    static const char *const makers[] = {"spfd", "lgdp", "ssd", "ili", "s6d", "otm", "il",
                                         "uc",   "st",   "hx",  "jd",  "ek",  "gd",  "nt"};

    for (gsize i = 0; i < G_N_ELEMENTS(makers); i++) {
        gssize length = (gssize)strlen(makers[i]);
        const char *start = digits - MIN(length, digits - text);

        /* Two letters are also the end of many words, as in "test1234". */
        if (digits - start == length && g_ascii_strncasecmp(start, makers[i], length) == 0 &&
            (length > 2 || start == text || !g_ascii_isalpha(start[-1]) ||
             (g_ascii_islower(start[-1]) && g_ascii_isupper(*start))))
            return length;
    }
    return 0;
}

gboolean lsm_part_next(const char **text, LsmPart *part)
{
    static const char digits[] = "0123456789";
    gsize count = 0;

    for (const char *at = *text; (at = strpbrk(at, digits)); at += count) {
        count = strspn(at, digits);

        gsize prefix = count == 4 || count == 5 ? prefix_length(*text, at) : 0;
        gboolean lettered = g_ascii_isalpha(at[count]) && !g_ascii_isalpha(at[count + 1]);

        if (!prefix)
            continue;
        *part = (LsmPart){0};
        for (gsize i = 0; i < prefix + count + lettered; i++)
            part->text[i] = g_ascii_tolower((at - prefix)[i]);
        *text = at + count;
        return TRUE;
    }
    return FALSE;
}

/* "ssd1675" and "ssd1675b" are taken for one part, which the longer one names. */
static void vote(LsmPart *winner, const char *text, const char *prefix)
{
    for (LsmPart part; text && lsm_part_next(&text, &part);) {
        if (!g_str_has_prefix(part.text, prefix))
            continue;
        if (g_str_has_prefix(part.text, winner->text))
            memcpy(winner->text, part.text, sizeof part.text);
        else if (!g_str_has_prefix(winner->text, part.text))
            winner->is_mixed = TRUE;
    }
}

LsmPart lsm_part_in(const char *text)
{
    LsmPart winner = {0};

    vote(&winner, text, "");
    return winner;
}

LsmPart lsm_trace_part(const LsmTrace *trace, LsmClueKind kind, const char *prefix, guint line,
                       guint last_line)
{
    LsmPart winner = {0};

    LSM_EACH (const LsmClue, clue, trace->clues) {
        if (clue->kind == kind && clue->last_line >= line && clue->line <= last_line && !winner.is_mixed)
            vote(&winner, clue->text, prefix);
    }
    return winner;
}
