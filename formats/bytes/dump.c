/* Reads dumps that have an offset before each line, as xxd, hexdump, od and debuggers print them. */
#include "core/base/error.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/lines.h"

#include <string.h>

typedef struct {
    GByteArray *bytes;
    guint64 first[2];  /* The first offset, as each of the two radices reads it. */
    guint radices;     /* Bit n is set while radix n fits every offset so far. */
    guint last_size;   /* The number of bytes in the line before. */
    gboolean repeats;  /* A "*" has been read, which stands for copies of that line. */
    gboolean has_text; /* The lines end in a column of characters. */
    gboolean words;    /* The groups are 16-bit words, with the low byte first. */
    gboolean ended;
} Reader;

/* od counts in octal unless it is told otherwise. */
static const guint radices[] = {16, 8};

static const char *skip_prefix(const char *line)
{
    return line + (g_ascii_strncasecmp(line, "0x", 2) == 0 ? 2 : 0);
}

/* An offset is wider than the groups after it, or has a colon and a space. */
static gboolean is_dump_line(const char *line)
{
    const char *offset = skip_prefix(line);
    gsize digits = strspn(offset, LSM_HEX_DIGITS);
    gboolean colon = offset[digits] == ':';
    const char *after = offset + digits + colon;
    gsize gap = strspn(after, " \t"), group = strspn(skip_prefix(after + gap), LSM_HEX_DIGITS);

    if (!gap || group < 2 || digits > 16)
        return FALSE;
    return colon ? digits >= 2 : digits >= 4 && digits > group;
}

static gboolean dump_match(const LsmInput *input)
{
    return input->text && is_dump_line(lsm_skip_titles(input->text, is_dump_line).at);
}

/* Returns whether a column of characters shows these bytes, if each group of `width` is reversed. */
static gboolean shows(const char *column, const guint8 *bytes, guint size, guint width)
{
    for (guint i = 0; i < size; i++) {
        guint from = i - i % width + MIN(width, size - (i - i % width)) - 1 - i % width;

        if (column[i] != (g_ascii_isprint(bytes[from]) ? bytes[from] : '.'))
            return FALSE;
    }
    return TRUE;
}

/* Returns where the bytes of a line end. hexdump -C and od put marks around the column of characters. xxd
 * only leaves two spaces, but has as many characters as bytes, which tells its column from a gap in the
 * middle of the line. */
static const char *find_column(Reader *reader, const char *text)
{
    const char *at = text;
    gsize digits = 0;

    for (;;) {
        gsize gap = strspn(at, " \t");
        const char *group = skip_prefix(at + gap);
        gsize length = strspn(group, LSM_HEX_DIGITS);
        gboolean whole = length && (!group[length] || g_ascii_isspace(group[length]));

        if (!at[gap])
            return at;
        if (strchr("|>", at[gap]) && digits) {
            reader->has_text = TRUE;
            return at;
        }
        if (gap >= 2 && digits && (gsize)g_utf8_strlen(at + gap, -1) <= digits / 2 &&
            (!whole || reader->has_text || strlen(at + gap) == digits / 2)) {
            reader->has_text = TRUE;
            return at;
        }
        at += gap + strcspn(at + gap, " \t");
        digits += length;
    }
}

static gboolean read_groups(Reader *reader, const char *text, gboolean colon, GError **error)
{
    const char *column = find_column(reader, text);
    guint start = reader->bytes->len, width = 1;

    for (const char *at = text; at < column;) {
        at += strspn(at, " \t");

        const char *group = skip_prefix(at);
        int length = strcspn(group, " \t");
        if (!length || length % 2 || (int)strspn(group, LSM_HEX_DIGITS) != length)
            return lsm_fail(error, LSM_ERROR_INPUT, "“%.*s” is not a whole number of hexadecimal bytes",
                            MIN(length, 40), group);
        if (!colon && length > 4)
            return lsm_fail(error, LSM_ERROR_INPUT,
                            "the byte order of “%.*s” is unknown; dump single bytes, as hexdump -C does",
                            MIN(length, 40), group);
        if (!colon && length == 4) {
            reader->words = TRUE;
            lsm_append_hex(reader->bytes, group + 2, 2);
            lsm_append_hex(reader->bytes, group, 2);
        } else {
            lsm_append_hex(reader->bytes, group, length);
            width = MAX(width, (guint)length / 2);
        }
        at = group + length;
    }

    guint size = reader->last_size = reader->bytes->len - start;
    if (width > 1 && strlen(column) >= size) {
        const char *characters = column + strlen(column) - size;
        const guint8 *bytes = reader->bytes->data + start;

        if (!shows(characters, bytes, size, 1) && shows(characters, bytes, size, width))
            return lsm_fail(error, LSM_ERROR_INPUT,
                            "the characters show that each group is reversed, as by xxd -e; dump without -e");
    }
    return TRUE;
}

static gboolean offset_fits(const Reader *reader, guint64 position, gboolean last)
{
    guint size = reader->bytes->len;

    if (position == size || (last && reader->words && position + 1 == size))
        return TRUE;
    return reader->repeats && position > size && position <= LSM_MAX_DATA_SIZE &&
           ((position - size) % reader->last_size == 0 || (last && reader->words));
}

/* Checks that the bytes so far reach this offset, which proves that no line is lost. After a "*" it adds the
 * copies that are needed. */
static gboolean reach_offset(Reader *reader, const char *digits, gsize count, gboolean last, GError **error)
{
    guint64 reached = 0;
    guint fitting = 0;

    for (guint i = G_N_ELEMENTS(radices); i-- > 0;) {
        char *end = NULL;
        guint64 offset = g_ascii_strtoull(digits, &end, radices[i]);

        if (!reader->bytes->len)
            reader->first[i] = offset;
        if (reader->radices >> i & 1 && end == digits + count &&
            offset_fits(reader, offset - reader->first[i], last)) {
            fitting |= 1u << i;
            reached = offset - reader->first[i];
        }
    }
    if (!fitting)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the offset %.*s does not follow from the %u bytes before it: "
                        "something above is missing or doubled, or the data passes the limit of %d bytes",
                        (int)count, digits, reader->bytes->len, LSM_MAX_DATA_SIZE);
    if (reader->repeats && fitting == 3 && reader->words)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the offsets may be octal or hexadecimal, so the length of “*” is unknown; "
                        "dump with -v, or with hexdump -C");

    reader->radices = fitting;
    reader->repeats = FALSE;
    while (reader->bytes->len < reached) {
        guint8 byte = reader->bytes->data[reader->bytes->len - reader->last_size];

        g_byte_array_append(reader->bytes, &byte, 1);
    }
    g_byte_array_set_size(reader->bytes, reached);
    return TRUE;
}

static gboolean read_line(gpointer state, const char *text, guint line, GError **error)
{
    Reader *reader = state;
    const char *offset = skip_prefix(text);
    gsize digits = strspn(offset, LSM_HEX_DIGITS);
    gboolean colon = offset[digits] == ':';
    const char *rest = offset + digits + colon;

    /* A shell prompt may have been copied along with the dump. */
    if (g_str_has_suffix(text, "$") && !digits && !reader->repeats)
        return TRUE;
    if (reader->ended)
        return lsm_fail(error, LSM_ERROR_INPUT, "there is more after the offset that ends the dump");
    if (g_str_equal(text, "*") && reader->last_size) {
        reader->repeats = TRUE;
        return TRUE;
    }
    if (!digits || digits > 16 || (*rest && !g_ascii_isspace(*rest)))
        return lsm_fail(error, LSM_ERROR_INPUT, "this line of the dump does not start with an offset");

    /* Only od writes octal, always with seven digits. */
    if (digits != 7 || colon)
        reader->radices &= 1;
    reader->ended = !*rest;
    if (!reach_offset(reader, offset, digits, reader->ended, error))
        return FALSE;
    if (!reader->ended && !read_groups(reader, rest, colon, error))
        return FALSE;
    return reader->bytes->len <= LSM_MAX_DATA_SIZE || lsm_fail_too_much_data(error, line);
}

static gboolean dump_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    LsmCursor cursor = lsm_skip_titles(input->text, is_dump_line);
    Reader reader = {.bytes = bytes, .radices = 3};
    guint line = 0;

    if (!lsm_read_lines(cursor, read_line, &reader, &line, error))
        return FALSE;
    if (reader.repeats)
        return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line,
                           "the dump ends at “*”, so its length is unknown; copy its last line too");
    lsm_tables_add(tables, NULL, cursor.line)->bytes = g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    return TRUE;
}

const LsmFormat lsm_format_dump = {
    .name = "dump",
    .title = "Hex dump",
    .match = dump_match,
    .read = dump_read,
};
