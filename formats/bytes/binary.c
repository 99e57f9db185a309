/* Reads and writes binary files, which hold the bytes and nothing else. */
#include "core/base/error.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/payload.h"

#include <string.h>

#define TEXT_BYTES_PER_ODD 50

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

/* If the input is lines of text apart from a NUL, returns the line of that NUL, and otherwise 0. Such a file
 * is damaged text, and must not be read as a table. */
static guint find_damaged_text(GBytes *bytes)
{
    gsize size = 0, odd = 0;
    const char *data = g_bytes_get_data(bytes, &size), *nul = memchr(data, 0, size);
    guint line = 1;

    for (gsize i = 0; i < size && odd <= size / TEXT_BYTES_PER_ODD; i++)
        odd += !g_ascii_isprint(data[i]) && !g_ascii_isspace(data[i]);
    if (!nul || odd > size / TEXT_BYTES_PER_ODD || !memchr(data, '\n', size))
        return 0;
    for (; data < nul; data++)
        line += *data == '\n';
    return line;
}

static gboolean binary_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    guint line =
        lsm_format_has_extension(&lsm_format_binary, input->name) ? 0 : find_damaged_text(input->bytes);

    if (line)
        return lsm_fail_at(
            error, LSM_ERROR_INPUT, NULL, line,
            "this text holds a NUL byte, so the file is damaged; if it is binary, name it .bin");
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
