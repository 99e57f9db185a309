/* Reads and writes Motorola S-records. A record is "S", a type, a length, an address, the data and a
 * checksum. */
#include "core/base/error.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/payload.h"
#include "formats/bytes/records.h"

#include <string.h>

#define SUM 0xff
#define MAX_HEADER 32

typedef struct {
    LsmRecords *records;
    guint count; /* The number of data records so far. */
    gboolean counted, ended;
} Reader;

static gboolean has_type(const char *line)
{
    return g_ascii_toupper(line[0]) == 'S' && g_ascii_isdigit(line[1]);
}

static gboolean is_record(const char *line)
{
    return has_type(line) && strspn(line + 2, LSM_HEX_DIGITS) >= 6;
}

static gboolean srec_match(const LsmInput *input)
{
    return input->text && is_record(lsm_skip_titles(input->text, is_record).at);
}

static gboolean read_record(gpointer state, const char *text, guint line, GError **error)
{
    Reader *reader = state;
    static const guint8 address_sizes[10] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};

    if (reader->ended)
        return lsm_fail(error, LSM_ERROR_INPUT, "there is more after the record that ends the file");
    if (!has_type(text) || text[1] == '4')
        return lsm_fail(error, LSM_ERROR_INPUT, "an S-record starts with S0 to S3 or S5 to S9");

    guint type = text[1] - '0', address_size = address_sizes[type];
    g_autoptr(GByteArray) record = lsm_record_parse(text + 2, 1, SUM, error);
    if (!record)
        return FALSE;
    if (record->len < address_size + 2)
        return lsm_fail(error, LSM_ERROR_INPUT, "this record is too short for the address of an S%u", type);

    guint64 address = 0;
    for (guint i = 1; i <= address_size; i++)
        address = address << 8 | record->data[i];

    reader->ended = type >= 7;
    reader->counted = type == 5 || type == 6;
    if (reader->counted && address != reader->count)
        return lsm_fail(error, LSM_ERROR_INPUT, "this record counts %u data records, but %u come before it",
                        (guint)address, reader->count);
    if (type == 0 || type > 3)
        return TRUE;
    reader->count++;
    return lsm_records_add(reader->records, address, record->data + 1 + address_size,
                           record->len - address_size - 2, line, error);
}

static gboolean srec_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    g_auto(LsmRecords) records = lsm_records_new();
    Reader reader = {.records = &records};
    guint line = 0;

    if (!lsm_read_lines(lsm_skip_titles(input->text, is_record), read_record, &reader, &line, error))
        return FALSE;
    /* srec_cat ends with the count alone where there is no start address. */
    if (!reader.ended && !reader.counted)
        return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line,
                           "the closing record (S5 to S9) is missing, so the file may be cut short");
    return lsm_records_finish(&records, tables, error);
}

static void write_record(GString *out, guint type, guint address, const guint8 *data, gsize size)
{
    const guint8 head[] = {size + 3, address >> 8, address & 0xff};

    g_string_append_printf(out, "S%u", type);
    lsm_record_write(out, head, sizeof head, data, size, SUM);
}

static GBytes *srec_write(const LsmPayload *payload, GError **error)
{
    GString *out = g_string_new(NULL);
    const GByteArray *bytes = payload->bytes;
    guint count = 0;

    write_record(out, 0, 0, (const guint8 *)payload->name, MIN(strlen(payload->name), MAX_HEADER));
    for (guint at = 0; at < bytes->len; at += LSM_RECORD_SIZE, count++)
        write_record(out, 1, at, bytes->data + at, MIN(LSM_RECORD_SIZE, bytes->len - at));
    write_record(out, 5, count, NULL, 0);
    write_record(out, 9, 0, NULL, 0);
    return g_string_free_to_bytes(out);
}

const LsmFormat lsm_format_srec = {
    .name = "srec",
    .title = "S-records",
    .extensions = (const char *const[]){"srec", "s19", "s28", "s37", "mot", NULL},
    .match = srec_match,
    .read = srec_read,
    .write = srec_write,
};
