/* The chip that a file, a name or a comment says a table is for. */
#include "core/base/number.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/chip.h"
#include "formats/import/fit.h"
#include "formats/source/bulk.h"
#include "formats/source/finder.h"

#define TAG "Lutsmith: "
#define MAX_LINES_ABOVE 8

/* The one chip that some mentions name. Any second controller, known or not, spoils that. */
typedef struct {
    char name[sizeof "ssd1675a"];
    gboolean mixed;
} Vote;

static const LsmEpdChip *winner(const Vote *vote)
{
    return vote->mixed || !*vote->name ? NULL : lsm_epd_chip_find(vote->name);
}

/* `digits` follows "ssd". SSD1675 is the SSD1675A, and SSD1680Z is an SSD1680. */
static void cast_vote(Vote *vote, const char *digits)
{
    char name[sizeof vote->name];
    gboolean lettered = g_ascii_isalpha(digits[4]) && !g_ascii_isalpha(digits[5]);

    g_snprintf(name, sizeof name, "ssd%.4s%c", digits, lettered ? g_ascii_tolower(digits[4]) : 'a');
    if (!lsm_epd_chip_find(name))
        name[7] = '\0';
    vote->mixed |= *vote->name && !g_str_equal(vote->name, name);
    memcpy(vote->name, name, sizeof name);
}

/* The digits of the next SSD16xx in [at, end), or NULL. The text goes on to a NUL after `end`. */
static const char *next_mention(const char *at, const char *end, const char *spelling)
{
    for (; (at = memmem(at, end - at, spelling, 4)); at += 4) {
        if (end - at >= 6 && g_ascii_isdigit(at[4]) && g_ascii_isdigit(at[5]) && !g_ascii_isdigit(at[6]))
            return at + 2;
    }
    return NULL;
}

static void vote_in(Vote *vote, const char *text, gsize length)
{
    static const char *const spellings[] = {"SD16", "sd16"};

    for (gsize i = 0; i < G_N_ELEMENTS(spellings) && length >= 7; i++) {
        for (const char *at = text; !vote->mixed && (at = next_mention(at, text + length, spellings[i]));)
            cast_vote(vote, at);
    }
}

static const LsmEpdChip *named_in(const char *text)
{
    Vote vote = {0};

    if (text)
        vote_in(&vote, text, strlen(text));
    return winner(&vote);
}

typedef struct {
    const LsmEpdChip *base_class, *file_name, *code, *comments;
} FileEvidence;

static FileEvidence read_file(const LsmFinder *finder)
{
    const LsmSource *source = finder->source;
    g_autofree char *base = g_path_get_basename(finder->input->name);
    Vote base_class = {0}, code = {0}, comments = {0}, anywhere = {0};

    if (strstr(finder->input->text, "SD16") || strstr(finder->input->text, "sd16"))
        vote_in(&anywhere, finder->input->text, finder->input->length);
    for (const LsmToken *at = source->code.begin; *anywhere.name && at < source->code.end; at++) {
        if (at->length < 7 || at->included || at->kind == LSM_TOKEN_BULK)
            continue;
        /* A docstring is a comment. */
        vote_in(at->kind == LSM_TOKEN_STRING && at->length > 40 ? &comments : &code, at->text, at->length);
        if (at > source->code.begin && lsm_token_is(at - 1, "public"))
            vote_in(&base_class, at->text, at->length);
    }
    for (guint i = 0; *anywhere.name && i < source->directives->len; i++) {
        const LsmToken *at = &g_array_index(source->directives, LsmToken, i);

        if (!at->included)
            vote_in(&code, at->text, at->length);
    }
    return (FileEvidence){winner(&base_class), named_in(base), winner(&code), winner(&anywhere)};
}

/* The index of the first comment that starts at or after this place in the text. */
static guint comment_after(const GArray *comments, const char *text)
{
    guint low = 0, high = comments->len;

    while (low < high) {
        guint middle = (low + high) / 2;

        if (g_array_index(comments, LsmToken, middle).text < text)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* What our own exports say in a comment: "chip ssd1680, mode 2", "eopt 0x22". */
static const LsmEpdChip *read_tag(const LsmToken *comment, LsmTable *table)
{
    const char *tag = g_strstr_len(comment->text, comment->length, TAG);
    g_autofree char *text = tag ? g_strndup(tag, comment->text + comment->length - tag) : NULL;
    g_auto(GStrv) words = text ? g_strsplit_set(text + strlen(TAG), " \n", 5) : NULL;
    guint count = words ? g_strv_length(words) : 0;
    gint64 number;

    if (count >= 2 && g_str_equal(words[0], "eopt") &&
        lsm_parse_integer(words[1], 0, G_MAXUINT8, &number, NULL))
        lsm_table_set_register(table, LSM_SSD16XX_REG_EOPT, number);
    if (count < 2 || !g_str_equal(words[0], "chip"))
        return NULL;
    table->mode =
        count >= 4 && g_str_equal(words[2], "mode") && lsm_parse_integer(words[3], 1, 2, &number, NULL)
            ? number
            : table->mode;
    return lsm_epd_chip_find(g_strdelimit(words[1], ",", '\0'));
}

/* The comments from just above a table to its end; in a devicetree, to the end of its node. */
static void read_comments(const LsmFinder *finder, const LsmFound *found, const LsmEpdChip **tagged,
                          Vote *near)
{
    const LsmSource *source = finder->source;
    const LsmToken *last = found->span.end;
    guint first = comment_after(source->comments, found->span.begin->text);
    guint line = found->definition ? found->definition->line : found->span.begin->line;
    guint lowest = line - MIN(line, MAX_LINES_ABOVE);

    for (const LsmFound *before = found; before-- > lsm_finder_at(finder, 0);) {
        if (before->span.end->line < line) {
            lowest = MAX(lowest, before->span.end[-1].line + 1);
            break;
        }
    }
    while (source->options.language == LSM_LANGUAGE_DEVICETREE && last < source->code.end &&
           !lsm_token_nesting(last) && last - found->span.end < 256)
        last = lsm_token_is(last + 1, "[")
                   ? MIN(lsm_token_close(last + 1, source->code.end) + 1, source->code.end)
                   : last + 1;
    for (; first > 0; first--) {
        const LsmToken *comment = &g_array_index(source->comments, LsmToken, first - 1);

        if (comment->line + lsm_count_byte(comment->text, comment->length, '\n') < lowest)
            break;
    }
    for (guint i = first;
         i < source->comments->len && g_array_index(source->comments, LsmToken, i).line <= last->line; i++) {
        const LsmToken *comment = &g_array_index(source->comments, LsmToken, i);
        const LsmEpdChip *chip = read_tag(comment, found->table);

        *tagged = chip ? chip : *tagged;
        vote_in(near, comment->text, comment->length);
    }
}

/* Chips that share a layout differ in size, and a driver sets the number of gates. */
static const LsmEpdChip *by_gates(const LsmTable *table)
{
    g_autoptr(GPtrArray) chips = lsm_table_chips(table);

    for (guint i = chips->len; i-- > 0;) {
        if (((const LsmEpdChip *)chips->pdata[i])->gates < table->gates)
            g_ptr_array_remove_index(chips, i);
    }
    return table->gates && chips->len == 1 ? chips->pdata[0] : NULL;
}

static void report_misfit(LsmTable *table, const LsmEpdChip *chip)
{
    g_autofree char *misfit = lsm_misfit_describe(chip, lsm_table_size(table));
    LsmFinding *finding =
        lsm_findings_add(table->findings, "payload-length", LSM_SEVERITY_WARNING, NULL, NULL,
                         "This file names the %s, but the table has %s.", chip->title, misfit);

    finding->line = table->line;
    lsm_finding_advise(finding, "It is read here by its length. Do not send it to an %s.", chip->title);
}

static void choose(const LsmFinder *finder, const FileEvidence *file, const LsmFound *found)
{
    LsmTable *table = found->table;
    const LsmEpdChip *tagged = NULL;
    Vote near = {0};

    read_comments(finder, found, &tagged, &near);

    /* From the surest down. The first `binding` of them say what a table that is sent is sent to. */
    const LsmEpdChip *named[] = {tagged,     named_in(table->symbol), file->base_class, file->file_name,
                                 file->code, winner(&near),           file->comments};
    const gsize binding = 5, size = lsm_table_size(table);
    const LsmEpdChip *first = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(named) && !table->chip; i++) {
        first = first ? first : named[i];
        if (named[i] && (lsm_fit(named[i], size) || (table->sent && i < binding) || i == 0))
            table->chip = named[i];
    }
    if (table->chip)
        return;
    if (first && (table->sent || !lsm_fits_any(size)))
        table->chip = first;
    else if (first)
        report_misfit(table, first);
    else
        table->chip = by_gates(table);
}

void lsm_find_chips(LsmFinder *finder)
{
    FileEvidence file = {0};
    gboolean read = FALSE;

    for (guint i = 0; i < finder->found->len; i++) {
        const LsmFound *found = lsm_finder_at(finder, i);

        if (!found->table->bytes || lsm_table_size(found->table) < LSM_MIN_TABLE)
            continue;
        file = read ? file : read_file(finder);
        read = TRUE;
        choose(finder, &file, found);
    }
}
