/* The bytes as they are. */
#include "formats/bytes/formats.h"
#include "formats/bytes/payload.h"

#include <string.h>

/* Bytes without zeros can pass for text. They are still binary where the name says so, or where they are
 * one line in no known encoding; this format is asked only after the others that spell out bytes. */
static gboolean binary_match(const LsmInput *input)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(input->bytes, &size);

    if (!input->text)
        return TRUE;
    if (size > LSM_MAX_DATA_SIZE || strstr(input->text, "0x"))
        return FALSE;
    return lsm_format_has_extension(&lsm_format_binary, input->name) ||
           (!strchr(input->text, '\n') && !memchr(data, 0, size) && !g_utf8_validate_len(data, size, NULL));
}

static gboolean binary_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    lsm_tables_add(tables, NULL, 0)->bytes = g_bytes_ref(input->bytes);
    return TRUE;
}

static GBytes *binary_write(const LsmPayload *payload, GError **error)
{
    return g_bytes_new(payload->bytes->data, payload->bytes->len);
}

const LsmFormat lsm_format_binary = {
    .name = "bin",
    .title = "Binary",
    .extensions = (const char *const[]){"bin", NULL},
    .match = binary_match,
    .read = binary_read,
    .write = binary_write,
};
