/* Skips the titles above a text's data, and passes its lines to a reader. */
#include "formats/bytes/lines.h"

#include "core/base/error.h"
#include "formats/bytes/formats.h"

#include <string.h>

#define MAX_TITLES 3
#define MAX_TITLE_LENGTH 300

gboolean lsm_is_directive(const char *text)
{
    static const char *const words[] = {"#define", "#include", "#if", "#pragma", "#["};

    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        if (g_str_has_prefix(text, words[i]))
            return TRUE;
    }
    return FALSE;
}

/* One wrong character among digits, as in "8O", is a mistyped byte. It must be reported, and not skipped as a
 * title. */
static gboolean is_prose(const char *word, gsize length)
{
    gsize digits = 0, strangers = 0;

    for (gsize i = 0; i < length; i++) {
        digits += g_ascii_isdigit(word[i]);
        strangers += !g_ascii_isxdigit(word[i]) && !strchr("xXhH", word[i]);
    }
    return strangers > (digits ? 1 : 0);
}

static gboolean is_title(const char *line, gsize length)
{
    guint prose = 0, numbers = 0;

    if (length > MAX_TITLE_LENGTH || strcspn(line, "{=\\\n") < length || strchr("[(", line[length - 1]) ||
        memmem(line, length, "/*", 2) || memmem(line, length, "\"\"\"", 3))
        return FALSE;
    /* A row of an array ends in one comma; a spreadsheet pads a title with several. */
    if (length > 1 && line[length - 1] == ',' && line[length - 2] != ',')
        return FALSE;
    for (gsize at = 0; at < length; at++) {
        gsize start = at;

        while (g_ascii_isalnum(line[at]) || line[at] & 0x80)
            at++;
        if (is_prose(line + start, at - start))
            prose++;
        else
            numbers += at > start;
    }
    return prose && numbers <= prose + 3;
}

LsmCursor lsm_skip_titles(const char *text, gboolean (*is_data)(const char *line))
{
    LsmCursor cursor = {.at = text, .line = 1};

    for (guint titles = 0;; cursor.line++) {
        cursor.at += strspn(cursor.at, " \t");

        gsize length = strcspn(cursor.at, "\n");
        gboolean comment = *cursor.at == '#' || g_str_has_prefix(cursor.at, "//");
        if (!cursor.at[length] || lsm_is_directive(cursor.at))
            return cursor;
        if (length && !comment &&
            ((is_data && is_data(cursor.at)) || titles++ == MAX_TITLES || !is_title(cursor.at, length)))
            return cursor;
        cursor.at += length + 1;
    }
}

gboolean lsm_read_lines(LsmCursor cursor, LsmLineFunc read_line, gpointer state, guint *last, GError **error)
{
    for (; *cursor.at; cursor.line++) {
        const char *start = cursor.at + strspn(cursor.at, " \t"), *end = strchrnul(start, '\n');

        cursor.at = *end ? end + 1 : end;
        if (start == end || *start == '#')
            continue;

        g_autofree char *text = g_strchomp(g_strndup(start, end - start));
        *last = cursor.line;
        if (!read_line(state, text, cursor.line, error))
            return lsm_error_locate(error, NULL, cursor.line);
    }
    return TRUE;
}

void lsm_append_hex(GByteArray *bytes, const char *text, gsize digits)
{
    for (gsize i = 0; i < digits; i += 2) {
        guint8 byte = 16 * g_ascii_xdigit_value(text[i]) + g_ascii_xdigit_value(text[i + 1]);

        g_byte_array_append(bytes, &byte, 1);
    }
}

gboolean lsm_fail_too_much_data(GError **error, guint line)
{
    return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line,
                       "the data passes the limit of %d bytes, far more than any table or OTP image",
                       LSM_MAX_DATA_SIZE);
}
