#include "core/project/otp.h"
#include "core/project/tune/series.h"
#include "presets/presets.h"
#include "tests/core/waveform/tune/reference.h"

#include <string.h>

static GPtrArray *notes;

static gboolean fill(LsmProject *project, const char *anchors, const char *points, const char *edges,
                     GError **error)
{
    g_autoptr(LsmSeries) series = lsm_series_new();
    g_auto(GStrv) names = g_strsplit(anchors, " ", -1);
    for (char **name = names; *name; name++)
        g_assert_true(lsm_series_parse_anchor(series, project, *name, NULL));
    g_ptr_array_set_size(notes, 0);
    return (!points || lsm_series_parse_points(series, points, error)) &&
           (!edges || lsm_series_parse_edges(series, project->chip, edges, error)) &&
           lsm_series_fill(project, series, notes, error);
}

static gboolean noted(const char *rule)
{
    for (guint i = 0; i < notes->len; i++)
        if (g_str_equal(((LsmFinding *)notes->pdata[i])->rule, rule))
            return TRUE;
    return FALSE;
}

static double slot_ms(const LsmProject *project, guint slot)
{
    return lsm_waveform_totals(lsm_project_slot_waveform(project, slot), &project->panel).ms;
}

static void test_every_preset(void)
{
    gsize count = 0;
    const LsmPreset *presets = lsm_presets(&count);
    for (gsize p = 0; p < count; p++) {
        g_autoptr(LsmProject) project = lsm_preset_open(presets[p].name, NULL);
        if (!project->chip || project->slots->len)
            continue;
        project->panel.min_temperature = -20 * LSM_DEGREE;
        g_assert_true(fill(project, "grey4", NULL, NULL, NULL) && noted("guessed-scale"));
        g_assert_cmpuint(project->slots->len, ==, 14);
        int reached = LSM_TEMPERATURE_MIN;
        for (guint i = 0; i < project->slots->len; i++) {
            double nets[LSM_PIXEL_LUTS];
            g_assert_cmpint(lsm_project_slot(project, i)->low, ==, reached);
            reached = lsm_project_slot(project, i)->high;
            ref_cycles(lsm_project_slot_waveform(project, i), nets);
            for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++)
                g_assert_cmpfloat_with_epsilon(nets[lut], 0, 1e-3);
        }
        g_assert_cmpint(reached, >=, 127 * LSM_DEGREE);
        g_autoptr(GBytes) image = lsm_otp_encode(project, NULL);
        g_assert_nonnull(image);
    }
}

static void test_follows_the_table(void)
{
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1683-4in2", NULL);
    g_assert_true(fill(project, "full@25", "25:1, 5:4", "0,10,20,30,40", NULL));
    g_assert_false(noted("guessed-scale"));
    g_assert_true(noted("beyond-table") && noted("uncovered"));
    double tuned = slot_ms(project, 2);
    g_assert_cmpstr(lsm_project_slot(project, 2)->waveform, ==, "full");
    g_assert_cmpfloat(slot_ms(project, 0), ==, 4 * tuned);
    g_assert_cmpfloat(slot_ms(project, 1), ==, 2 * tuned);
    g_assert_cmpfloat(slot_ms(project, 3), ==, tuned);
}

static void test_nearest_anchor(void)
{
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1680-2in9", NULL);
    g_assert_true(fill(project, "full@5 fast@35", "0:2,50:1", "0,10,20,30,40,50", NULL));
    static const char *const names[] = {"full", "full-15C", "fast-25C", "fast", "fast-45C"};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        g_assert_cmpstr(lsm_project_slot(project, i)->waveform, ==, names[i]);
}

static void test_replaces_its_own_mode(void)
{
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1680-2in9", NULL);
    g_assert_true(fill(project, "full partial", NULL, NULL, NULL));
    g_assert_cmpuint(project->slots->len, ==, 20);
    g_assert_true(fill(project, "fast", NULL, "-128,20,127", NULL));
    g_assert_cmpuint(project->slots->len, ==, 12);
    g_assert_cmpuint(project->waveforms->len, ==, 4 + 9 + 1);
    g_assert_cmpint(lsm_otp_select(project, 22 * LSM_DEGREE, 2), ==, 4);
}

static void test_refusals_change_nothing(void)
{
    static const struct {
        const char *anchors, *points, *edges, *message;
    } cases[] = {
        {"full fast", NULL, NULL, "a slot holds only one"},
        {"full partial", NULL, NULL, "no mode bits"},
        {"full", "0:1", NULL, "two temperatures"},
        {"full", "0:1,0:2", NULL, "two scales"},
        {"full", "0:0,9:2", NULL, "above 0"},
        {"full", "0:1000,25:1", NULL, "time scale must be"},
        {"full", NULL, "5,5", "must rise"},
        {"full", NULL, "0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26", "25 slots"},
    };
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1619a-4in2", NULL);
    g_assert_true(fill(project, "full", NULL, NULL, NULL));
    g_autoptr(LsmProject) before = lsm_project_copy(project);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(fill(project, cases[i].anchors, cases[i].points, cases[i].edges, &error));
        g_assert_nonnull(strstr(error->message, cases[i].message));
        g_assert_true(lsm_project_equal(project, before));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    notes = lsm_findings_new();
    g_test_add_func("/series/every-preset", test_every_preset);
    g_test_add_func("/series/follows-the-table", test_follows_the_table);
    g_test_add_func("/series/nearest-anchor", test_nearest_anchor);
    g_test_add_func("/series/replaces-its-own-mode", test_replaces_its_own_mode);
    g_test_add_func("/series/refusals", test_refusals_change_nothing);
    return g_test_run();
}
