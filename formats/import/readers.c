/* Lists the formats that can be imported, and hands an input to the first that recognises it. */
#include "formats/import/readers.h"

#include "core/base/error.h"
#include "formats/bytes/formats.h"
#include "formats/gamma/formats.h"
#include "formats/import/source.h"

#include <string.h>

/* The more distinctive a format is, the earlier it is asked. Source code takes any text, so it comes last. */
static const LsmFormat *const readers[] = {
    &lsm_format_ihex, &lsm_format_srec, &lsm_format_fbtft,  &lsm_format_gamma_words, &lsm_format_dump,
    &lsm_format_csv,  &lsm_format_hex,  &lsm_format_binary, &lsm_format_source,      NULL,
};

gboolean lsm_input_is_data(const LsmInput *input)
{
    for (const LsmFormat *const *format = readers; *format != &lsm_format_source; format++) {
        if ((*format)->match(input))
            return TRUE;
    }
    return FALSE;
}

GPtrArray *lsm_formats_read(const LsmInput *input, GError **error)
{
    g_autoptr(GPtrArray) tables = lsm_tables_new();

    if (!g_bytes_get_size(input->bytes) || (input->text && !input->text[strspn(input->text, " \t\n")])) {
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0, "the input is empty");
        return NULL;
    }
    for (const LsmFormat *const *format = readers; *format; format++) {
        if (!(*format)->match(input))
            continue;
        if ((*format)->read(input, tables, error))
            return g_steal_pointer(&tables);
        lsm_error_locate(error, input->name, 0);
        return NULL;
    }
    lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0, "this is in no format that can be imported");
    return NULL;
}
