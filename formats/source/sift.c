/* Every test here errs towards reading the file. Comments are not told from code, since tables in them
 * are listed too. */
#include "formats/source/sift.h"

#include "formats/source/bulk.h"
#include "formats/source/judge.h"

#define MAX_HEAD 160   /* characters of a declaration */
#define MIN_ESCAPES 24 /* \x in a file */
#define MIN_ROWS 4     /* of a macro, or of calls that look alike */

static const char *line_start(const char *text, const char *at)
{
    const char *low = at - MIN(at - text, MAX_HEAD), *newline = memrchr(low, '\n', at - low);

    return newline ? newline + 1 : low;
}

/* The end of the code before `at`, behind white space and comments. */
static const char *code_end(const char *text, const char *at)
{
    for (guint hops = 0; hops < 8; hops++) {
        const char *from = at, *comment = NULL;

        while (at > text && g_ascii_isspace(at[-1]))
            at--;

        const char *start = line_start(text, at);

        if (at - text >= 2 && at[-1] == '/' && at[-2] == '*')
            comment = memmem(start, at - start, "/*", 2);
        else if (memchr(at, '\n', from - at))
            comment = memmem(start, at - start, "//", 2);
        /* Unless the brace is commented out with its declaration. */
        if (!comment || (comment == start + strspn(start, " \t") && memchr(comment, '[', at - comment)))
            return at;
        at = comment;
    }
    return at;
}

typedef struct {
    const char *end;
    gsize commas;
    gboolean plain; /* one list, without brackets or directives in it */
} Initialiser;

/* Up to the closing brace. `end` is at a semicolon where it is a block of code. */
static Initialiser measure(const char *open)
{
    Initialiser list = {open, .plain = TRUE};

    for (int depth = 1; depth > 0 && *list.end;) {
        LsmRun run = lsm_run_measure(list.end + 1, FALSE);

        list.end = run.end;
        list.commas += run.commas;
        depth += (*run.end == '{') - (*run.end == '}');
        if (*run.end == ';' || depth > LSM_MAX_NESTING)
            break;
        list.plain &= depth == 0;
    }
    return list;
}

static gboolean has_names(const char *at, const char *end)
{
    for (; at < end; at++) {
        if (*at == '/')
            at += strcspn(at, "\n");
        else if ((g_ascii_isalpha(*at) || *at == '_') && !g_ascii_isalnum(at[-1]))
            return TRUE;
    }
    return FALSE;
}

/* `head` is the declaration before the brace. */
static gboolean may_be_table(const char *head, gsize length, const char *open, const Initialiser *list)
{
    const char *bracket = memchr(head, '[', length), *name = bracket ? bracket : head + length;

    while (bracket && name > head && (g_ascii_isalnum(name[-1]) || name[-1] == '_'))
        name--;

    LsmNameHint hint = bracket ? lsm_judge_name(name, bracket - name) : lsm_judge_name(head, length);

    if (hint == LSM_NAME_OTHER && bracket && name < bracket)
        return FALSE;
    if (list->commas + 1 >= LSM_MIN_TABLE)
        return !list->plain || !lsm_run_is_bulk(list->commas, TRUE);
    /* A short list may be filled up by its declared size, or stand for more through macros. */
    if (bracket && list->plain && !has_names(open, list->end))
        return hint == LSM_NAME_WAVEFORM && bracket[1] != ']' &&
               !(g_ascii_isdigit(bracket[1]) && g_ascii_strtoull(bracket + 1, NULL, 0) < LSM_MIN_TABLE);
    return hint == LSM_NAME_WAVEFORM || (bracket && list->commas < 32 &&
                                         !memchr(open, '"', list->end - open) && has_names(open, list->end));
}

static gboolean has_initialiser(const char *text)
{
    for (const char *open = text; (open = strchr(open, '{')); open++) {
        Initialiser list = measure(open);

        if (*list.end != ';' && list.end > open + 1) {
            const char *end = code_end(text, open), *head = line_start(text, end);

            if (may_be_table(head, end - head, open, &list))
                return TRUE;
        }
        /* Whatever opens before a semicolon is a block too, or else is never closed. */
        if (*list.end == ';' && (list.commas + 1 >= LSM_MIN_TABLE || memchr(open, '}', list.end - open)))
            continue;
        if (*list.end != ';' && *list.end != '}')
            return TRUE;
        open = list.end;
    }
    return FALSE;
}

static gboolean has_escapes(const char *text)
{
    guint escapes = 0, rows = 0;

    for (const char *at = text; (at = strchr(at, '\\')); at++) {
        escapes += at[1] == 'x';
        rows += (at[1] == '\n' || at[1] == '\r') && at - text >= 2 && (at[-1] == ',' || at[-2] == ',');
        if (escapes >= MIN_ESCAPES || rows >= MIN_ROWS)
            return TRUE;
    }
    return FALSE;
}

static gboolean has_long_macro(const char *text)
{
    for (const char *at = text, *end; (at = strchr(at, '#')); at = end) {
        end = strchrnul(at, '\n');
        if (end - at > 2 * LSM_MIN_TABLE && lsm_count_byte(at, end - at, ',') + 1 >= LSM_MIN_TABLE)
            return TRUE;
    }
    return FALSE;
}

gboolean lsm_spells_out_lut(const char *text)
{
    /* strstr() is quick where the first two characters are rare, which "x3" is not. */
    for (const char *at = text; (at = strstr(at, "2)")); at++) {
        const char *line = at;
        guint calls = 0;

        if (at - text < 2 || at[-1] != '3')
            continue;
        for (; calls < 4 * MIN_ROWS && (line = strchr(line, '\n')); calls++) {
            line += 1 + strcspn(line + 1, "(");
            if (strncmp(line, "(0x", 3) != 0 || !(line[-1] == 'a' || line[-1] == 'A' || line[-1] == 't'))
                break;
        }
        if (calls == 4 * MIN_ROWS)
            return TRUE;
        if (!line || !*line)
            break;
    }
    return FALSE;
}

/* Runs of numbers that come to a table's length between one statement and the next. */
static gboolean has_numbers_in_a_row(const char *text)
{
    guint row = 0, total = 0;

    for (const char *at = text, *last = text; (at = strchr(at, ',')); last = ++at) {
        const char *digits = at;

        while (digits > last && (g_ascii_isalnum(digits[-1]) || digits[-1] == '_'))
            digits--;
        if (memchr(last, '=', digits - last) && !memchr(last, '#', digits - last) &&
            !memchr(last, '/', digits - last))
            row = total = 0;
        row = g_ascii_isdigit(*digits) ? row + 1 : 0;
        total += row > 0;
        if (row >= MIN_ROWS && total + 1 >= LSM_MIN_TABLE)
            return TRUE;
    }
    return FALSE;
}

/* Nothing but numbers, and nothing after them: its length is all that counts. */
static gboolean is_plain_list(const char *value, LsmLanguage language)
{
    if (*value != '[')
        return FALSE;

    LsmRun run = lsm_run_measure(value + 1, language == LSM_LANGUAGE_PYTHON);

    return *run.end == ']' && run.commas >= MIN_ROWS && run.commas + 1 < LSM_MIN_TABLE &&
           strchr(";\r\n", run.end[1]) && !has_names(value + 1, run.end);
}

/* `lut = …`, for a table that is put together from names. */
static gboolean assigns_waveform(const char *text, LsmLanguage language)
{
    for (const char *at = text; (at = strchr(at, '=')); at++) {
        const char *value = at + 1 + strspn(at + 1, " &\\\r\n"), *head = line_start(text, at);

        if (at[1] != '=' && (strchr("[({b", *value) || g_ascii_isupper(*value) || *value == '_') &&
            lsm_judge_name(head, at - head) == LSM_NAME_WAVEFORM && !is_plain_list(value, language))
            return TRUE;
    }
    return FALSE;
}

gboolean lsm_names_tft(const char *text)
{
    return strstr(text, "SD12") || strstr(text, "sd12");
}

gboolean lsm_source_sift(const char *text, gsize size, LsmLanguage language)
{
    /* UTF-16 has to be decoded first. */
    if (memchr(text, '\0', MIN(size, 256)) || has_escapes(text) || lsm_names_tft(text) ||
        lsm_spells_out_lut(text))
        return TRUE;
    if (language == LSM_LANGUAGE_C)
        return has_initialiser(text) || has_long_macro(text);
    if (language == LSM_LANGUAGE_DEVICETREE)
        return strstr(text, "lut") || strstr(text, "= [") || has_numbers_in_a_row(text);
    return has_numbers_in_a_row(text) || strstr(text, "fromhex") || strstr(text, "unhexlify") ||
           strstr(text, "hex!") || assigns_waveform(text, language);
}
