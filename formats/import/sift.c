/* Every test here errs towards reading the file. Comments are not told from code, since tables in them
 * are listed too. */
#include "formats/import/sift.h"

#include "core/chips/registry.h"
#include "core/trace/names.h"
#include "core/trace/reader.h"
#include "formats/import/fit.h"
#include "formats/source/syntax/bulk.h"
#include "formats/source/syntax/token.h"

#define MIN_TABLE 62
#define MAX_STREAM 640
#define MAX_REGISTERS 250 /* commas of a table of registers */
#define MAX_HEAD 160      /* characters of a declaration */
#define MIN_ESCAPES 24    /* \x in a file */
#define MIN_ROWS 4        /* of a macro, or of calls that look alike */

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
        LsmStretch run = lsm_stretch_measure(list.end + 1, FALSE);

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

/* A waveform has many zeros, and a picture of the same length seldom has. */
static gboolean is_sparse(const char *at, const Initialiser *list)
{
    gsize zeros = 0;

    for (; (at = memchr(at, ',', list->end - at)); at++) {
        const char *digit = at - 1;

        while (*digit == '0')
            digit--;
        zeros += digit < at - 1 && !g_ascii_isxdigit(*digit);
    }
    return 6 * zeros >= list->commas;
}

/* `head` is the declaration before the brace. */
static gboolean may_be_table(const char *head, gsize length, const char *open, const Initialiser *list)
{
    const char *bracket = memchr(head, '[', length), *name = bracket ? bracket : head + length;

    if (list->commas > (list->plain ? MAX_STREAM : 4 * MAX_STREAM) && !lsm_fits_any(list->commas) &&
        !lsm_fits_any(list->commas + 1))
        return FALSE;
    while (bracket && name > head && (g_ascii_isalnum(name[-1]) || name[-1] == '_'))
        name--;

    LsmNameHint hint =
        bracket && name < bracket ? lsm_name_hint(name, bracket - name) : lsm_name_hint(head, (gssize)length);

    if (hint == LSM_NAME_OTHER && bracket && name < bracket)
        return FALSE;
    if (hint == LSM_NAME_WAVEFORM)
        return list->commas > 0 || !list->plain || has_names(open, list->end);
    /* A shorter list may stand for more through macros. */
    if (list->commas + 1 < MIN_TABLE)
        return bracket && list->commas < 32 && !memchr(open, '"', list->end - open) &&
               has_names(open, list->end) && memmem(open, list->end - open, "0x", 2);
    return is_sparse(open, list) || (!list->plain && has_names(open, list->end));
}

/* Returns whether the text has an initialiser that may be a table. If not, `code` has all of the text but for
 * its longer lists. */
static gboolean has_initialiser(const char *text, gsize size, GString *code)
{
    const char *copied = text;

    for (const char *open = text; (open = strchr(open, '{')); open++) {
        Initialiser list = measure(open);

        if (*list.end != ';' && list.end > open + 1) {
            const char *end = code_end(text, open), *head = line_start(text, end);

            if (may_be_table(head, end - head, open, &list))
                return TRUE;
            if (list.commas > MAX_REGISTERS) {
                g_string_append_len(code, copied, open - copied);
                copied = list.end;
            }
        }
        /* Whatever opens before a semicolon is a block too, or else is never closed. */
        if (*list.end == ';' && (list.commas + 1 >= MIN_TABLE || memchr(open, '}', list.end - open)))
            continue;
        if (*list.end != ';' && *list.end != '}')
            return TRUE;
        open = list.end;
    }
    g_string_append_len(code, copied, text + size - copied);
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
        if (end - at > 2 * MIN_TABLE && lsm_count_byte(at, end - at, ',') + 1 >= MIN_TABLE)
            return TRUE;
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
        if (row >= MIN_ROWS && total + 1 >= MIN_TABLE)
            return TRUE;
    }
    return FALSE;
}

/* Nothing but numbers, and nothing after them: its length is all that counts. */
static gboolean is_plain_list(const char *value, LsmLanguage language)
{
    if (*value != '[')
        return FALSE;

    LsmStretch run = lsm_stretch_measure(value + 1, language == LSM_LANGUAGE_PYTHON);

    return *run.end == ']' && run.commas >= MIN_ROWS && run.commas + 1 < MIN_TABLE &&
           strchr(";\r\n", run.end[1]) && !has_names(value + 1, run.end);
}

/* `lut = …`, for a table that is put together from names. */
static gboolean assigns_waveform(const char *text, LsmLanguage language)
{
    for (const char *at = text; (at = strchr(at, '=')); at++) {
        const char *value = at + 1 + strspn(at + 1, " &\\\r\n"), *head = line_start(text, at);

        if (at[1] != '=' && (strchr("[({b", *value) || g_ascii_isupper(*value) || *value == '_') &&
            lsm_name_hint(head, at - head) == LSM_NAME_WAVEFORM && !is_plain_list(value, language))
            return TRUE;
    }
    return FALSE;
}

static gboolean has_sign(const char *text, gsize size, const char *sign)
{
    for (gsize length; *sign; sign += length + (sign[length] == ' ')) {
        length = strcspn(sign, " ");
        if (!memmem(text, size, sign, length))
            return FALSE;
    }
    return TRUE;
}

gboolean lsm_source_has_sign(const char *text, gsize size)
{
    for (const LsmTraceReader *const *reader = lsm_trace_readers(); *reader; reader++) {
        for (const char *const *sign = (*reader)->signs; sign && *sign; sign++) {
            if (has_sign(text, size, *sign))
                return TRUE;
        }
    }
    return FALSE;
}

/* A module may send a table that another defines, by a command that a third does. */
static gboolean mentions_lut(const char *text, gsize size)
{
    return memmem(text, size, "Lut", 3) || memmem(text, size, "_lut", 4) || memmem(text, size, ".LUT", 4) ||
           memmem(text, size, "_LUT", 4) || memmem(text, size, "LUT_", 4);
}

gboolean lsm_source_sift(const char *text, gsize size, LsmLanguage language)
{
    /* UTF-16 has to be decoded first. */
    if (memchr(text, '\0', MIN(size, 256)))
        return TRUE;
    if (language == LSM_LANGUAGE_C) {
        g_autoptr(GString) code = g_string_new(NULL);

        return has_initialiser(text, size, code) || has_escapes(code->str) || has_long_macro(code->str) ||
               lsm_source_has_sign(code->str, code->len);
    }
    if (has_escapes(text) || lsm_source_has_sign(text, size) || mentions_lut(text, size))
        return TRUE;
    if (language == LSM_LANGUAGE_DEVICETREE)
        return strstr(text, "lut") || strstr(text, "= [") || has_numbers_in_a_row(text);
    return has_numbers_in_a_row(text) || strstr(text, "fromhex") || strstr(text, "unhexlify") ||
           strstr(text, "hex!") || assigns_waveform(text, language);
}
