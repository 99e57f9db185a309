/* Lists the formats that can be exported. Those that can be imported are in formats/import/readers.c. */
#include "formats/format.h"

#include "formats/bytes/formats.h"
#include "formats/gamma/formats.h"

/* Plain text has no writer here, because only a sequence is exported so, and it writes the text itself. */
static const LsmFormat text = {
    .name = "text",
    .title = "Plain text",
    .extensions = (const char *const[]){"txt", "trace", NULL},
};

static const LsmFormat *const formats[] = {
    &lsm_format_ihex,
    &lsm_format_srec,
    &lsm_format_fbtft,
    &lsm_format_csv,
    &lsm_format_hex,
    &lsm_format_binary,
    &lsm_format_c,
    &lsm_format_python,
    &lsm_format_rust,
    &lsm_format_devicetree,
    &text,
    NULL,
};

const LsmFormat *lsm_format_find(const char *name)
{
    for (const LsmFormat *const *format = formats; *format; format++) {
        if (g_ascii_strcasecmp((*format)->name, name) == 0)
            return *format;
    }
    return NULL;
}

const LsmFormat *lsm_format_of_path(const char *path)
{
    for (const LsmFormat *const *format = formats; *format; format++) {
        if (lsm_format_has_extension(*format, path))
            return *format;
    }
    return NULL;
}
