/* Walks the registry: whatever is exported, in any format, imports back to the same bytes. */
#include "core/chips/registry.h"
#include "core/project/otp.h"
#include "formats/export.h"
#include "formats/format.h"
#include "formats/import/import.h"

#define ROUNDS 4
#define AWKWARD_NAME                                                                                         \
    "=1 */ \"a\", b; ?"                                                                                      \
    "?/ \\"

static LsmProject *random_project(const LsmEpdChip *chip, guint mode, GRand *rand)
{
    LsmProject *project = lsm_project_new(chip);
    guint8 bytes[LSM_MAX_SETTING];

    for (gsize i = 0; i < sizeof bytes; i++)
        bytes[i] = g_rand_int(rand);

    LsmWaveform *wf = lsm_waveform_decode(chip, mode, AWKWARD_NAME, bytes, chip->setting_size, NULL);
    wf->notes = g_strdup("*/ x = {1, 2}; /*\n'''\n# coding: nothing\nends in \\");
    lsm_project_add(project, wf);
    g_assert_true(lsm_project_add_slot(project, LSM_TEMPERATURE_MIN, 5 * LSM_DEGREE, wf->name, NULL));
    g_assert_true(lsm_project_add_slot(project, 0, 0, NULL, NULL));
    g_assert_true(lsm_project_add_slot(project, -LSM_DEGREE, lsm_temperature_max(chip), wf->name, NULL));
    return project;
}

static GBytes *export_as(const LsmProject *project, const char *what, const char *format)
{
    g_autoptr(GError) error = NULL;
    GBytes *bytes = lsm_export(&(LsmExportRequest){project, what, format, .force = TRUE}, NULL, &error);

    g_assert_no_error(error);
    return bytes;
}

static void assert_round_trip(const LsmProject *project, const char *what, const char *format)
{
    const LsmWaveform *wf = project->waveforms->pdata[0];
    g_autoptr(GBytes) file = export_as(project, what, format);
    g_autofree char *name = g_strconcat("exported.", lsm_format_find(format)->extensions[0], NULL);
    g_autoptr(LsmInput) input = lsm_input_new(name, file);
    g_autoptr(GError) error = NULL;

    g_test_message("%s mode %u: %s as %s", wf->chip->name, wf->mode, what, format);
    g_autoptr(LsmProject) back =
        lsm_import(input, &(LsmImportHints){.chip = wf->chip->name, .mode = wf->mode}, NULL, &error);
    g_assert_no_error(error);

    g_autoptr(GBytes) again = export_as(back, what, "bin");
    g_autoptr(GBytes) expected =
        g_str_equal(what, "otp")
            ? lsm_otp_encode(project, NULL)
            : g_bytes_new(wf->bytes, g_str_equal(what, "lut") ? wf->chip->lut_size : wf->chip->setting_size);
    g_assert_true(g_bytes_equal(again, expected));
}

static void clear_reserved_tail(LsmWaveform *wf)
{
    for (guint at = wf->chip->lut_size; at < wf->chip->setting_size; at++) {
        if (lsm_waveform_has(wf, (LsmField){LSM_FIELD_RESERVED, .index = at}))
            wf->bytes[at] = 0;
    }
}

static void test_round_trip(gconstpointer data)
{
    const LsmExportKind *kind = NULL;
    g_autoptr(GRand) rand = g_rand_new_with_seed(1680);
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);

    for (gsize i = 0; i < count * ROUNDS; i++) {
        g_autoptr(LsmProject) project = random_project(chips[i / ROUNDS], 1 + i % 2, rand);

        kind = lsm_export_kind(project, data, NULL);
        for (const char *const *format = kind->formats; *format; format++) {
            /* Which a devicetree has no place for. */
            if (g_str_equal(*format, "devicetree"))
                clear_reserved_tail(project->waveforms->pdata[0]);
            assert_round_trip(project, kind->name, *format);
        }
    }
}

static void test_registry(void)
{
    for (const LsmExportKind *const *kind = lsm_export_kinds(); *kind; kind++) {
        for (const char *const *name = (*kind)->formats; *name; name++) {
            const LsmFormat *format = lsm_format_find(*name);

            g_assert_nonnull(format);
            g_autofree char *path = g_strconcat("a.b/c.", format->extensions[0], NULL);
            g_assert_cmpstr(lsm_export_format_for(*kind, path, NULL), ==, *name);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/registry", test_registry);
    g_test_add_data_func("/export/round-trip/lut", "lut", test_round_trip);
    g_test_add_data_func("/export/round-trip/setting", "setting", test_round_trip);
    g_test_add_data_func("/export/round-trip/otp", "otp", test_round_trip);
    return g_test_run();
}
