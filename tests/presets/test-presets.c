#include "core/chips/registry.h"
#include "core/project/check/check.h"
#include "core/project/otp.h"
#include "core/waveform/ink/preview.h"
#include "formats/project/project-file.h"
#include "presets/presets.h"

#include <string.h>

static LsmProject *open_preset(const char *name)
{
    g_autoptr(GError) error = NULL;
    LsmProject *project = lsm_preset_open(name, &error);
    g_assert_no_error(error);
    return project;
}

static void check_waveform(const LsmProject *project, const LsmWaveform *wf)
{
    guint8 setting[LSM_MAX_SETTING];
    g_assert_true(lsm_waveform_encode(wf, setting, NULL));
    g_assert_nonnull(strstr(wf->notes, "untried"));
    g_assert_cmpint(lsm_waveform_infer_update(wf), ==, wf->update);

    LsmCycle cycles[LSM_PIXEL_LUTS];
    for (guint i = 0, n = lsm_waveform_cycles(wf, &project->panel, cycles); i < n; i++)
        g_assert_cmpfloat(cycles[i].net_volt_frames, ==, 0);
}

/* Whatever was there before, the model must end on the shade that the RAM bits ask for. */
static void check_shades(const LsmProject *project, const LsmWaveform *wf)
{
    LsmPreview preview;
    gboolean grey = g_str_equal(wf->name, "grey4");
    g_assert_true(lsm_preview_init(&preview, wf, &project->panel, NULL));
    g_assert_cmpint(preview.palette, ==, grey ? LSM_PALETTE_GREY4 : LSM_PALETTE_MONO);
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && preview.luts[lut].name; lut++) {
        const LsmOutcome *outcome = &preview.luts[lut];
        g_assert_cmpfloat_with_epsilon(outcome->final[outcome->start], grey ? lut / 3.0 : lut & 1, 0.05);
    }
}

static void test_preset(gconstpointer data)
{
    const LsmPreset *preset = data;
    g_autoptr(LsmProject) project = open_preset(preset->name);
    g_assert_cmpstr(lsm_project_chip_name(project), ==, preset->chip);
    g_assert_true(g_str_has_prefix(preset->name, preset->chip));
    g_assert_nonnull(strstr(project->notes, "untried starting point"));

    g_autoptr(GBytes) bytes = lsm_project_write(project, NULL);
    g_autoptr(LsmProject) again = lsm_project_read(bytes, preset->name, NULL);
    g_assert_true(again && lsm_project_equal(project, again));

    g_autoptr(GPtrArray) findings = lsm_findings_new();
    lsm_project_check(project, findings);
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];
        /* The SSD1298 presets keep the VCOM of working drivers, although it is outside the datasheet. */
        gboolean is_expected = g_str_equal(preset->chip, "ssd1298") &&
                               g_str_has_prefix(finding->message, "VCOML is −0.03 V, above");
        if (finding->severity != LSM_SEVERITY_NOTE && !is_expected)
            g_test_fail_printf("%s: %s", finding->rule, finding->message);
    }
    for (guint i = 0; project->chip && i < project->waveforms->len; i++) {
        check_waveform(project, project->waveforms->pdata[i]);
        if (project->slots->len == 0)
            check_shades(project, project->waveforms->pdata[i]);
    }
}

static void test_every_chip(void)
{
    static const char *const kinds[] = {"full", "fast", "partial", "grey4"};
    gsize n_chips = 0, n_presets = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&n_chips);
    const LsmPreset *presets = lsm_presets(&n_presets);
    for (gsize c = 0; c < n_chips; c++) {
        gsize p = 0;
        while (p < n_presets && !g_str_equal(presets[p].chip, chips[c]->name))
            p++;
        g_assert_cmpuint(p, <, n_presets);
        g_autoptr(LsmProject) project = open_preset(presets[p].name);
        for (guint k = 0; k < G_N_ELEMENTS(kinds); k++)
            g_assert_nonnull(lsm_project_find(project, kinds[k]));
    }
}

static void test_temperature_table(void)
{
    g_autoptr(LsmProject) project = open_preset("ssd1680-otp");
    g_assert_cmpuint(project->slots->len, ==, 36);
    for (guint mode = 1; mode <= 2; mode++) {
        double colder = G_MAXDOUBLE;
        for (int temperature = LSM_TEMPERATURE_MIN + 1; temperature < 128 * LSM_DEGREE; temperature++) {
            int slot = lsm_otp_select(project, temperature, mode);
            g_assert_cmpint(slot, >=, 0);
            double ms = lsm_waveform_totals(lsm_project_slot_waveform(project, slot), &project->panel).ms;
            g_assert_cmpfloat(ms, <=, colder);
            colder = ms;
        }
    }
}

static void test_unknown_name(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lsm_preset_open("ssd1680", &error));
    g_assert_nonnull(strstr(error->message, LSM_STARTER_PRESET));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gsize count = 0;
    const LsmPreset *presets = lsm_presets(&count);
    for (gsize i = 0; i < count; i++) {
        g_autofree char *path = g_strconcat("/presets/each/", presets[i].name, NULL);
        g_test_add_data_func(path, &presets[i], test_preset);
    }
    g_test_add_func("/presets/every-chip", test_every_chip);
    g_test_add_func("/presets/temperature-table", test_temperature_table);
    g_test_add_func("/presets/unknown-name", test_unknown_name);
    return g_test_run();
}
