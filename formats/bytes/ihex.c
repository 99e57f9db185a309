/* Reads and writes Intel HEX. A record is ":", a length, a 16-bit address, a type, the data and a
 * checksum. */
#include "core/base/error.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/payload.h"
#include "formats/bytes/records.h"

#include <string.h>

enum {
    TYPE_DATA,
    TYPE_END,
    TYPE_SEGMENT,
    TYPE_SEGMENT_START,
    TYPE_LINEAR,
    TYPE_LINEAR_START,
};

typedef struct {
    LsmRecords *records;
    guint64 base;
    gboolean ended;
} Reader;

static gboolean is_record(const char *line)
{
    return line[0] == ':' && strspn(line + 1, LSM_HEX_DIGITS) >= 4;
}

static gboolean ihex_match(const LsmInput *input)
{
    return input->text && is_record(lsm_skip_titles(input->text, is_record).at);
}

static gboolean read_record(gpointer state, const char *text, guint line, GError **error)
{
    Reader *reader = state;

    if (reader->ended)
        return lsm_fail(error, LSM_ERROR_INPUT, "there is more after the end-of-file record");
    if (text[0] != ':')
        return lsm_fail(error, LSM_ERROR_INPUT, "an Intel HEX record starts with a colon");

    g_autoptr(GByteArray) record = lsm_record_parse(text + 1, 5, 0, error);
    if (!record)
        return FALSE;

    const guint8 *data = record->data + 4;
    guint size = record->data[0], address = record->data[1] << 8 | record->data[2], type = record->data[3];
    switch (type) {
    case TYPE_DATA:
        return lsm_records_add(reader->records, reader->base + address, data, size, line, error);
    case TYPE_END:
        reader->ended = TRUE;
        return size == 0 || lsm_fail(error, LSM_ERROR_INPUT, "the end-of-file record holds data");
    case TYPE_SEGMENT:
    case TYPE_LINEAR:
        if (size != 2)
            return lsm_fail(error, LSM_ERROR_INPUT, "an address record holds 2 bytes, not %u", size);
        reader->base = (guint64)(data[0] << 8 | data[1]) << (type == TYPE_LINEAR ? 16 : 4);
        return TRUE;
    case TYPE_SEGMENT_START:
    case TYPE_LINEAR_START:
        return TRUE;
    default:
        return lsm_fail(error, LSM_ERROR_INPUT, "Intel HEX has no record type %02X", type);
    }
}

static gboolean ihex_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    g_auto(LsmRecords) records = lsm_records_new();
    Reader reader = {.records = &records};
    guint line = 0;

    if (!lsm_read_lines(lsm_skip_titles(input->text, is_record), read_record, &reader, &line, error))
        return FALSE;
    if (!reader.ended)
        return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line,
                           "the end-of-file record (:00000001FF) is missing, so the file may be cut short");
    return lsm_records_finish(&records, tables, error);
}

static GBytes *ihex_write(const LsmPayload *payload, GError **error)
{
    GString *out = g_string_new(NULL);
    const GByteArray *bytes = payload->bytes;

    for (guint at = 0; at < bytes->len; at += LSM_RECORD_SIZE) {
        const guint8 head[] = {MIN(LSM_RECORD_SIZE, bytes->len - at), at >> 8, at & 0xff, TYPE_DATA};

        lsm_record_write(g_string_append_c(out, ':'), head, sizeof head, bytes->data + at, head[0], 0);
    }
    return g_string_free_to_bytes(g_string_append(out, ":00000001FF\n"));
}

const LsmFormat lsm_format_ihex = {
    .name = "ihex",
    .title = "Intel HEX",
    .extensions = (const char *const[]){"ihex", "ihx", NULL},
    .match = ihex_match,
    .read = ihex_read,
    .write = ihex_write,
};
