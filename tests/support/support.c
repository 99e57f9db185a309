#include "tests/support/support.h"

char *lsm_test_path(const char *relative)
{
    const char *root = g_getenv("LSM_SOURCE_DIR");

    return g_build_filename(root ? root : ".", relative, NULL);
}

GPtrArray *lsm_test_corpus(const char *name)
{
    g_autofree char *folder = lsm_test_path("../shared/corpus");
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;

    if (!g_file_get_contents(path, &text, NULL, NULL)) {
        g_test_skip("../shared/corpus is absent");
        return NULL;
    }

    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    const char *separator = g_str_has_suffix(name, ".csv") ? "," : "\t";
    g_auto(GStrv) columns = g_strsplit(lines[0], separator, -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref);
    for (guint i = 1; lines[i]; i++) {
        g_auto(GStrv) cells = g_strsplit(lines[i], separator, -1);
        GHashTable *row = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

        g_assert_cmpuint(g_strv_length(cells), ==, g_strv_length(columns));
        for (guint c = 0; columns[c]; c++)
            g_hash_table_insert(row, g_strdup(columns[c]), g_strdup(cells[c]));
        g_ptr_array_add(rows, row);
    }
    g_assert_cmpuint(rows->len, >, 0);
    return rows;
}

GByteArray *lsm_test_hex(const char *text)
{
    GByteArray *bytes = g_byte_array_new();

    for (char *end; *text; text = end) {
        guint8 byte = g_ascii_strtoull(text, &end, 16);

        g_assert_true(end != text);
        g_byte_array_append(bytes, &byte, 1);
    }
    return bytes;
}

LsmWaveform *lsm_test_random_waveform(GRand *random, const LsmEpdChip *chip, guint mode, gboolean small)
{
    g_autoptr(GArray) fields = lsm_fields(chip, mode);
    guint8 bytes[LSM_MAX_SETTING];

    for (guint i = 0; i < LSM_MAX_SETTING; i++)
        bytes[i] = g_rand_int(random);

    LsmWaveform *wf = lsm_waveform_decode(chip, mode, "random", bytes, chip->setting_size, NULL);
    for (guint i = 0; small && i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);

        if (lsm_field_is_timing(field))
            lsm_waveform_set(wf, field, g_rand_int_range(random, 0, field.kind == LSM_FIELD_FRAMES ? 6 : 4));
    }
    return wf;
}
