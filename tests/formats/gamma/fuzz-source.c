/* The register importer, with the first byte choosing the language; and the two bare formats. */
#include "formats/gamma/formats.h"
#include "formats/gamma/source.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"ssd1298.c", "a.py", "a.rs", "a.c"};
    if (size == 0)
        return 0;
    g_autoptr(GBytes) bytes = g_bytes_new(data + 1, size - 1);
    g_autoptr(LsmInput) input = lsm_input_new(names[data[0] % G_N_ELEMENTS(names)], bytes);
    g_autoptr(GPtrArray) tables = lsm_tables_new();
    const LsmFormat *formats[] = {&lsm_format_fbtft, &lsm_format_gamma_words};
    for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->match(input))
            formats[i]->read(input, tables, NULL);
    g_autoptr(LsmSource) source = input->text ? lsm_source_new(input, NULL) : NULL;
    if (source)
        lsm_gamma_find_tables(source, input, tables);
    for (guint i = 0; i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];
        g_assert_true(!table->project != !table->error);
    }
    return 0;
}
