/* Walks a file's bytes and its decoded text side by side, to find where each character of the text came from.
 * Nothing is ever encoded again, so a byte that no edit covers cannot change. */
#include "formats/patch/splice.h"

#include <string.h>

typedef struct {
    guint unit; /* the size of an ASCII character in bytes */
    gboolean is_big_endian;
} Encoding;

typedef struct {
    Encoding encoding;
    const guint8 *bytes;
    gsize size;
} Raw;

static void edit_clear(gpointer edit)
{
    g_string_free(((LsmEdit *)edit)->text, TRUE);
}

GArray *lsm_edits_new(void)
{
    GArray *edits = g_array_new(FALSE, FALSE, sizeof(LsmEdit));

    g_array_set_clear_func(edits, edit_clear);
    return edits;
}

void lsm_edits_add(GArray *edits, gsize offset, gsize length, const char *text)
{
    LsmEdit edit = {.offset = offset, .length = length, .text = g_string_new(text)};
    guint at = edits->len;

    while (at && g_array_index(edits, LsmEdit, at - 1).offset > offset)
        at--;
    g_array_insert_val(edits, at, edit);
}

GString *lsm_edits_apply(const GArray *edits, const char *text, gsize start, gsize end)
{
    GString *result = g_string_sized_new(end - start);

    for (guint i = 0; i < edits->len; i++) {
        const LsmEdit *edit = &g_array_index(edits, LsmEdit, i);

        if (edit->offset < start || edit->offset >= end || edit->offset + edit->length > end)
            continue;
        g_string_append_len(result, text + start, (gssize)(edit->offset - start));
        g_string_append_len(result, edit->text->str, (gssize)edit->text->len);
        start = edit->offset + edit->length;
    }
    return g_string_append_len(result, text + start, (gssize)(end - start));
}

/* Returns the code unit at a position, or 0 past the end. */
static guint32 unit_at(const Raw *raw, gsize at)
{
    guint unit = raw->encoding.unit;
    guint32 value = 0;

    for (guint i = 0; i < unit && at + unit <= raw->size; i++)
        value = value << 8 | raw->bytes[at + (raw->encoding.is_big_endian ? i : unit - 1 - i)];
    return value;
}

static gsize skip_marks(const Raw *raw)
{
    gsize at = 0;

    while (raw->encoding.unit > 1 && unit_at(raw, at) == 0xFEFF)
        at += raw->encoding.unit;
    while (raw->encoding.unit == 1 && at + 3 <= raw->size && memcmp(raw->bytes + at, "\xef\xbb\xbf", 3) == 0)
        at += 3;
    return at;
}

/* Returns how many bytes a character beyond ASCII takes on this line of a narrow file: 0 for UTF-8, where it
 * varies, 1 for Windows-1252 and 2 for GBK. */
static guint width_on_line(const Raw *raw, gsize at, const char *line)
{
    gsize length = strcspn(line, "\n"), size = 0;

    if (at + length <= raw->size && memcmp(raw->bytes + at, line, length) == 0)
        return 0;
    while (at + size < raw->size && raw->bytes[at + size] != '\n' && raw->bytes[at + size] != '\r')
        size++;
    /* The mark that ends a file from DOS is not in the text. */
    size -= size && at + size == raw->size && raw->bytes[raw->size - 1] == 0x1a;
    return size == (gsize)g_utf8_strlen(line, (gssize)length) ? 1 : 2;
}

/* Fills in the position in the file of each character of the text, and of its end. Returns FALSE if the file
 * is not in this encoding. */
static gboolean map_text(const Raw *raw, const char *text, guint32 *positions)
{
    gsize at = skip_marks(raw);
    guint unit = raw->encoding.unit, width = 0;
    const char *next = text;

    for (; *next && at < raw->size; next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);
        guint32 found = unit_at(raw, at);

        if (unit == 1 && (next == text || next[-1] == '\n'))
            width = width_on_line(raw, at, next);
        positions[next - text] = at;
        if (character == '\n' && found == '\r')
            at += unit_at(raw, at + unit) == '\n' ? 2 * unit : unit;
        else if (character < 0x80 && found != character)
            return FALSE;
        else if (character < 0x80 || unit > 1)
            at += character > 0xFFFF ? 4 : unit;
        else if (width)
            at += found == 0x80 ? 1 : width;
        else
            at += g_utf8_next_char(next) - next;
    }
    positions[next - text] = at;
    return !*next && at <= raw->size;
}

static void append_unit(GString *out, Encoding encoding, char character)
{
    for (guint i = 0; i < encoding.unit; i++)
        g_string_append_c(out, (char)(i == (encoding.is_big_endian ? encoding.unit - 1 : 0) ? character : 0));
}

/* A new line ends as the line that it is added to does. */
static void append_encoded(GString *out, const Raw *raw, gsize at, const char *text)
{
    guint unit = raw->encoding.unit;

    while (at < raw->size && unit_at(raw, at) != '\r' && unit_at(raw, at) != '\n')
        at += unit;
    for (; *text; text++) {
        gboolean has_return = *text == '\n' && unit_at(raw, at) == '\r';

        if (has_return)
            append_unit(out, raw->encoding, '\r');
        if (!has_return || unit_at(raw, at + unit) == '\n')
            append_unit(out, raw->encoding, *text);
    }
}

static gboolean find_encoding(Raw *raw, const char *text, guint32 *positions)
{
    static const Encoding encodings[] = {
        {.unit = 1},
        {.unit = 2},
        {.unit = 2, .is_big_endian = TRUE},
        {.unit = 4},
        {.unit = 4, .is_big_endian = TRUE},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        raw->encoding = encodings[i];
        if (map_text(raw, text, positions))
            return TRUE;
    }
    return FALSE;
}

GArray *lsm_splice(const LsmInput *input, const GArray *edits, GBytes **result)
{
    Raw raw = {.bytes = g_bytes_get_data(input->bytes, NULL), .size = g_bytes_get_size(input->bytes)};
    g_autofree guint32 *positions = g_new0(guint32, input->length + 1);
    g_autoptr(GArray) moved = lsm_edits_new();
    gsize done = 0, raw_done = 0;

    if (!find_encoding(&raw, input->text, positions))
        return NULL;
    for (guint i = 0; i < edits->len; i++) {
        const LsmEdit *edit = &g_array_index(edits, LsmEdit, i);

        if (edit->offset < done || edit->offset + edit->length > input->length)
            return NULL;
        done = edit->offset + edit->length;

        gsize start = positions[edit->offset];

        if (start < raw_done || positions[done] < start)
            return NULL;
        raw_done = positions[done];
        lsm_edits_add(moved, start, raw_done - start, "");
        append_encoded(g_array_index(moved, LsmEdit, i).text, &raw, start, edit->text->str);
    }

    g_autoptr(GString) wanted = lsm_edits_apply(edits, input->text, 0, input->length);
    g_autoptr(GBytes) bytes =
        g_string_free_to_bytes(lsm_edits_apply(moved, (const char *)raw.bytes, 0, raw.size));
    g_autoptr(LsmInput) check = lsm_input_new(input->name, bytes);

    if (g_strcmp0(check->text, wanted->str) != 0)
        return NULL;
    *result = g_steal_pointer(&bytes);
    return g_steal_pointer(&moved);
}
