/* Checks, collects and writes the records of Intel HEX and S-record files. */
#include "formats/bytes/records.h"

#include "core/base/error.h"
#include "formats/bytes/formats.h"

#include <string.h>

typedef struct {
    guint64 address;
    guint offset, size, line;
} Piece;

LsmRecords lsm_records_new(void)
{
    return (LsmRecords){.pieces = g_array_new(FALSE, FALSE, sizeof(Piece)), .data = g_byte_array_new()};
}

void lsm_records_clear(LsmRecords *records)
{
    g_array_unref(records->pieces);
    g_byte_array_unref(records->data);
}

gboolean lsm_records_add(LsmRecords *records, guint64 address, const guint8 *data, guint size, guint line,
                         GError **error)
{
    Piece piece = {.address = address, .offset = records->data->len, .size = size, .line = line};

    if (records->data->len + size > LSM_MAX_DATA_SIZE)
        return lsm_fail_too_much_data(error, line);
    if (size) {
        g_array_append_val(records->pieces, piece);
        g_byte_array_append(records->data, data, size);
    }
    return TRUE;
}

static int by_address(gconstpointer a, gconstpointer b)
{
    const Piece *first = a, *second = b;

    return (first->address > second->address) - (first->address < second->address);
}

gboolean lsm_records_finish(LsmRecords *records, GPtrArray *tables, GError **error)
{
    g_autoptr(GByteArray) image = g_byte_array_new();

    if (!records->pieces->len)
        return lsm_fail(error, LSM_ERROR_INPUT, "the file has no data records");
    g_array_sort(records->pieces, by_address);

    const Piece *first = &g_array_index(records->pieces, Piece, 0);
    for (const Piece *piece = first; piece < first + records->pieces->len; piece++) {
        const guint8 *data = records->data->data + piece->offset;
        guint64 at = piece->address - first->address;

        if (at > image->len)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, piece->line,
                               "no record holds the addresses 0x%04" G_GINT64_MODIFIER
                               "X to 0x%04" G_GINT64_MODIFIER "X; missing bytes are never filled in",
                               first->address + image->len, piece->address - 1);

        guint shared = MIN(piece->size, image->len - at);
        if (shared && memcmp(image->data + at, data, shared) != 0)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, piece->line,
                               "this record overlaps another that gives its addresses other values");
        g_byte_array_append(image, data + shared, piece->size - shared);
    }
    lsm_tables_add(tables, NULL, first->line)->bytes = g_byte_array_free_to_bytes(g_steal_pointer(&image));
    return TRUE;
}

static guint8 add_up(const guint8 *bytes, gsize size)
{
    guint8 sum = 0;

    for (gsize i = 0; i < size; i++)
        sum += bytes[i];
    return sum;
}

static gboolean parse_into(GByteArray *bytes, const char *digits, guint overhead, guint8 sum, GError **error)
{
    gsize count = strspn(digits, LSM_HEX_DIGITS);

    if (digits[count])
        return lsm_fail(error, LSM_ERROR_INPUT, "“%.*s” in this record is not a hexadecimal digit",
                        g_utf8_skip[(guint8)digits[count]], digits + count);
    if (count < 2)
        return lsm_fail(error, LSM_ERROR_INPUT, "this record is cut short");

    lsm_append_hex(bytes, digits, 2);
    guint expected = 2 * (bytes->data[0] + overhead);
    if (count != expected)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "this record has %zu digits, but its length byte calls for %u", count, expected);

    lsm_append_hex(bytes, digits + 2, count - 2);
    if (add_up(bytes->data, bytes->len) != sum)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the checksum is %02X, but this record's bytes give %02X: it was damaged or edited",
                        bytes->data[bytes->len - 1], (guint8)(sum - add_up(bytes->data, bytes->len - 1)));
    return TRUE;
}

GByteArray *lsm_record_parse(const char *digits, guint overhead, guint8 sum, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    return parse_into(bytes, digits, overhead, sum, error) ? g_steal_pointer(&bytes) : NULL;
}

void lsm_record_write(GString *out, const guint8 *head, gsize head_size, const guint8 *data, gsize size,
                      guint8 sum)
{
    for (gsize i = 0; i < head_size; i++)
        g_string_append_printf(out, "%02X", head[i]);
    for (gsize i = 0; i < size; i++)
        g_string_append_printf(out, "%02X", data[i]);
    g_string_append_printf(out, "%02X\n", (guint8)(sum - add_up(head, head_size) - add_up(data, size)));
}
