#include "core/chips/registry.h"
#include "core/waveform/tune/balance.h"
#include "core/waveform/tune/scale.h"
#include "tests/core/waveform/tune/reference.h"

#include <math.h>

static GPtrArray *notes;

static gboolean scale(LsmWaveform *wf, double factor, GError **error)
{
    LsmPanel panel = lsm_panel_default(wf->chip);
    g_ptr_array_set_size(notes, 0);
    return lsm_scale(wf, &panel, factor, notes, error);
}

static double duration(const LsmWaveform *wf)
{
    g_autoptr(GArray) frames = ref_expand(wf);
    double ms = 0;
    for (guint i = 0; i < frames->len; i++)
        ms += REF_FRAME(frames, i)->ms;
    return ms;
}

/* Returns how far the duration is from the one asked for, as a share of it. */
static double assert_scales(const LsmWaveform *wf, double factor)
{
    g_autoptr(LsmWaveform) scaled = lsm_waveform_copy(wf);
    g_autoptr(GError) error = NULL;
    scale(scaled, factor, &error);
    g_assert_no_error(error);
    double was[LSM_PIXEL_LUTS], now[LSM_PIXEL_LUTS];
    ref_cycles(wf, was);
    ref_cycles(scaled, now);
    for (guint i = 0; i < LSM_PIXEL_LUTS; i++)
        if (fabs(was[i]) <= 301)
            g_assert_cmpfloat_with_epsilon(now[i], was[i], 1e-3);
    return fabs(duration(scaled) / duration(wf) / factor - 1);
}

static void test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    double misses = 0;
    guint count = 0;
    while (count < 150) {
        RefShape shape = {2, 20, 3, count % 3 == 0, count % 5 == 0};
        g_autoptr(LsmWaveform) wf = ref_random(rand, ref_random_chip(rand), 1 + count % 2, shape);
        LsmPanel panel = lsm_panel_default(wf->chip);
        if (!lsm_balance_cycles(wf, &panel, G_MAXUINT, 0.5, notes, NULL) || duration(wf) < 400)
            continue;
        double miss = assert_scales(wf, g_rand_double_range(rand, 0.6, 1.8));
        g_assert_cmpfloat(miss, <, 0.4);
        misses += miss;
        count++;
    }
    g_test_message("mean miss %.4f", misses / count);
    g_assert_cmpfloat(misses / count, <, 0.03);
}

static void test_corpus(void)
{
    static const double factors[] = {0.55, 0.8, 1, 1.37, 2.9};
    g_autoptr(GPtrArray) corpus = ref_corpus();
    for (guint i = 0; corpus && i < corpus->len; i++) {
        for (guint k = 0; k < G_N_ELEMENTS(factors); k++) {
            const LsmWaveform *wf = corpus->pdata[i];
            double miss = assert_scales(wf, factors[k]);
            if (duration(wf) > 1000 && miss > 0.15)
                g_test_fail_printf("%s misses %g by %g", wf->name, factors[k], miss);
        }
    }
}

/* Rounded one by one, 3 × 7 against 21 becomes 3 × 9 against 26. */
static void test_rounds_together(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1675a"), 1, "w");
    ref_set_group(wf, 0, "-000", REF_FRAMES(7), 3);
    ref_set_group(wf, 1, "+000", REF_FRAMES(21), 1);
    g_assert_true(scale(wf, 1.25, NULL));
    g_assert_cmpuint(lsm_waveform_group(wf, 0, 0).frames[0], ==, 9);
    g_assert_cmpuint(lsm_waveform_group(wf, 0, 1).frames[0], ==, 27);
}

static void test_overflow_uses_repeats(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1683"), 2, "w");
    ref_set_group(wf, 0, "+-00", REF_FRAMES(50, 50), 20);
    g_assert_cmpfloat(assert_scales(wf, 5.02), <, 0.01);
    g_assert_cmpuint(notes->len, ==, 0);
}

static void test_overflow_lowers_the_rate(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1680"), 1, "w");
    for (guint g = 0; g < 12; g++)
        ref_set_group(wf, g, "+-+-", REF_FRAMES(200, 190 - g, 150 - g, 160), 3);
    g_assert_cmpfloat(assert_scales(wf, 2), <, 0.001);
    g_assert_cmpstr(((LsmFinding *)notes->pdata[0])->rule, ==, "frame-rate");

    g_autoptr(LsmWaveform) before = lsm_waveform_copy(wf);
    g_assert_false(scale(wf, 10, NULL));
    g_assert_true(lsm_waveform_equal(wf, before));
}

static void test_largest(void)
{
    g_autoptr(LsmWaveform) wf = ref_largest("ssd1680");
    double ms = lsm_waveform_totals(wf, NULL).ms;
    g_assert_true(scale(wf, 0.37, NULL));
    g_assert_cmpfloat_with_epsilon(lsm_waveform_totals(wf, NULL).ms / ms, 0.37, 0.005);
}

static void test_parse(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1683"), 2, "w");
    ref_set_group(wf, 0, "+-00", REF_FRAMES(50, 50), 1);
    static const char *const halves[] = {"0.5", "0,5", "50%", "1000ms", "1 s"};
    double factor = 0;
    for (guint i = 0; i < G_N_ELEMENTS(halves); i++) {
        g_assert_true(lsm_scale_parse(wf, NULL, halves[i], &factor, NULL));
        g_assert_cmpfloat_with_epsilon(factor, 0.5, 1e-9);
    }
    g_assert_false(lsm_scale_parse(wf, NULL, "half", &factor, NULL));
    g_assert_false(scale(wf, 0, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    notes = lsm_findings_new();
    g_test_add_func("/scale/random", test_random);
    g_test_add_func("/scale/corpus", test_corpus);
    g_test_add_func("/scale/rounds-together", test_rounds_together);
    g_test_add_func("/scale/overflow-repeats", test_overflow_uses_repeats);
    g_test_add_func("/scale/overflow-rate", test_overflow_lowers_the_rate);
    g_test_add_func("/scale/largest", test_largest);
    g_test_add_func("/scale/parse", test_parse);
    return g_test_run();
}
