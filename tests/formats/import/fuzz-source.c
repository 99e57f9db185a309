/* Any text as source of each language, through to a project, and the quick search beside it. */
#include "formats/import/import.h"
#include "formats/import/sift.h"
#include "formats/import/source.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"/none/a.c", "/none/a.rs", "/none/a.py", "/none/a.dts", "<stdin>"};
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(LsmInput) input = lsm_input_new(names[i], bytes);
        g_autoptr(GError) error = NULL;
        g_autoptr(GPtrArray) skimmed = lsm_tables_new();
        g_autoptr(GPtrArray) tables = lsm_import_all(input, &(LsmImportHints){.any_relative = TRUE}, &error);

        g_assert_true(!tables != !error);
        g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
        for (guint k = 0; tables && k < tables->len; k++) {
            const LsmTable *table = tables->pdata[k];

            g_assert_true(!table->project != !table->error);
            g_assert_true(!table->error || g_utf8_validate(table->error->message, -1, NULL));
            g_assert_true(!table->symbol || g_utf8_validate(table->symbol, -1, NULL));
        }
        if (input->text &&
            lsm_source_sift(input->text, input->length, lsm_language_detect(names[i], input->text)))
            lsm_source_skim(input, skimmed, NULL);
    }
    return 0;
}
