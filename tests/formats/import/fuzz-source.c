/* Reads any text as source code, through to a project, and searches it as `scan` does. Every place that comes
 * out must lie within the text. */
#include "formats/import/import.h"
#include "formats/import/sift.h"
#include "formats/import/source.h"
#include "tests/fuzz/fuzz.h"

static void check_place(const LsmInput *input, const LsmSourcePlace *place)
{
    if (place->written != LSM_WRITTEN_NOWHERE)
        g_assert_cmpuint(place->offset + place->length, <=, input->length);
}

static void check_table(const LsmInput *input, const LsmTable *table)
{
    g_assert_true(!table->project != !table->error);
    g_assert_true(!table->error || g_utf8_validate(table->error->message, -1, NULL));
    g_assert_true(!table->symbol || g_utf8_validate(table->symbol, -1, NULL));
    if (!table->found)
        return;
    LSM_EACH (const LsmDatum, byte, table->found->bytes)
        check_place(input, &byte->place);
    LSM_EACH (const LsmFoundRegister, reg, table->found->registers)
        check_place(input, &reg->values->place);
}

static void read_as(const char *name, GBytes *bytes)
{
    g_autoptr(LsmInput) input = lsm_input_new(name, bytes);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) skimmed = lsm_tables_new();
    g_autoptr(GPtrArray) tables = lsm_import_all(input, &(LsmImportHints){.any_relative = TRUE}, &error);

    g_assert_true(!tables != !error);
    g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
    for (guint i = 0; tables && i < tables->len; i++)
        check_table(input, tables->pdata[i]);
    if (input->text && lsm_source_sift(input->text, input->length, lsm_language_detect(name, input->text)) &&
        input->length % 4 == 0)
        lsm_source_skim(input, skimmed, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* A first line such as "// .go" chooses the language. Other text is read as the language that it looks
     * like. */
    static const char *const names[] = {"/none/a.c",   "/none/a.rs", "/none/a.py", "/none/a.go",
                                        "/none/a.zig", "/none/a.js", "/none/a.ex", "/none/a.dts"};
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    const char *name = "<stdin>";

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *extension = strrchr(names[i], '.');

        name = size >= 8 && memmem(data, 8, extension, strlen(extension)) ? names[i] : name;
    }
    read_as(name, bytes);
    return 0;
}
