/* Text decoding, and the readers of hex text, dumps, records and the CSV grid. */
#include "core/project/check/check.h"
#include "formats/bytes/formats.h"
#include "tests/fuzz/fuzz.h"

static void try_format(const LsmFormat *format, const LsmInput *input)
{
    g_autoptr(GPtrArray) tables = lsm_tables_new();
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GError) error = NULL;

    if (!format->match(input))
        return;
    if (!format->read(input, tables, &error)) {
        g_assert_true(error && g_utf8_validate(error->message, -1, NULL));
        return;
    }
    g_assert_cmpuint(tables->len, ==, 1);

    const LsmTable *table = tables->pdata[0];
    if (table->project)
        lsm_project_check(table->project, findings);
    else
        g_assert_cmpuint(g_bytes_get_size(table->bytes), <=, LSM_MAX_DATA_SIZE);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const LsmFormat *formats[] = {&lsm_format_ihex, &lsm_format_srec, &lsm_format_dump, &lsm_format_csv,
                                  &lsm_format_hex};
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(LsmInput) input = lsm_input_new("fuzz", bytes);

    g_assert_true(!input->text || g_utf8_validate_len(input->text, input->length, NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        try_format(formats[i], input);
    return 0;
}
