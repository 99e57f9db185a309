#include "formats/format.h"

#include "core/base/error.h"
#include "formats/bytes/formats.h"
#include "formats/gamma/formats.h"
#include "formats/source/reader.h"

#include <string.h>

/* A sequence writes this by itself. */
static const LsmFormat text = {"text", "Plain text", (const char *const[]){"txt", "trace", NULL}};

static const LsmFormat *const formats[] = {
    /* The stricter a format's look, the earlier it is asked. */
    &lsm_format_ihex,
    &lsm_format_srec,
    &lsm_format_fbtft,
    &lsm_format_gamma_words,
    &lsm_format_dump,
    &lsm_format_csv,
    &lsm_format_hex,
    &lsm_format_binary,
    &lsm_format_source,
    /* Only written. */
    &lsm_format_c,
    &lsm_format_python,
    &lsm_format_rust,
    &lsm_format_devicetree,
    &text,
    NULL,
};

const LsmFormat *const *lsm_formats(void)
{
    return formats;
}

const LsmFormat *lsm_format_find(const char *name)
{
    for (const LsmFormat *const *format = formats; *format; format++) {
        if (g_ascii_strcasecmp((*format)->name, name) == 0)
            return *format;
    }
    return NULL;
}

gboolean lsm_format_has_extension(const LsmFormat *format, const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;

    for (const char *const *extension = format->extensions; dot && extension && *extension; extension++) {
        if (g_ascii_strcasecmp(dot + 1, *extension) == 0)
            return TRUE;
    }
    return FALSE;
}

const LsmFormat *lsm_format_of_path(const char *path)
{
    for (const LsmFormat *const *format = formats; *format; format++) {
        if (lsm_format_has_extension(*format, path))
            return *format;
    }
    return NULL;
}

GPtrArray *lsm_formats_read(const LsmInput *input, GError **error)
{
    g_autoptr(GPtrArray) tables = lsm_tables_new();

    if (!g_bytes_get_size(input->bytes) || (input->text && !input->text[strspn(input->text, " \t\n")])) {
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0, "the input is empty");
        return NULL;
    }
    for (const LsmFormat *const *format = formats; *format; format++) {
        if (!(*format)->match || !(*format)->match(input))
            continue;
        if ((*format)->read(input, tables, error))
            return g_steal_pointer(&tables);
        lsm_error_locate(error, input->name, 0);
        return NULL;
    }
    lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0, "this is in no format that can be imported");
    return NULL;
}
