#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/waveform/tune/balance.h"
#include "tests/core/waveform/tune/reference.h"

#include <math.h>
#include <string.h>

static GPtrArray *notes;

static gboolean balance(LsmWaveform *wf, GError **error)
{
    LsmPanel panel = lsm_panel_default(wf->chip);
    g_ptr_array_set_size(notes, 0);
    return lsm_balance(wf, &panel, notes, error);
}

static guint64 frames_of(const LsmWaveform *wf)
{
    return lsm_waveform_totals(wf, NULL).frames;
}

static LsmWaveform *blank(const char *chip, guint mode)
{
    return lsm_waveform_new(lsm_epd_chip_find(chip), mode, "w");
}

/* A LUT's levels from its last change of polarity to its last driven frame. */
static char *final_drive(const GArray *frames, guint lut)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0, last = 0; i < frames->len; i++) {
        guint level = REF_FRAME(frames, i)->level[lut];
        if (level && (!last || (level == LSM_LEVEL_VSL) != (last == LSM_LEVEL_VSL)))
            g_string_truncate(text, 0);
        last = level ? level : last;
        if (last)
            g_string_append_c(text, " +-h"[level]);
    }
    return g_strchomp(g_string_free(text, FALSE));
}

static void assert_balanced_from(const LsmWaveform *before, const LsmWaveform *after)
{
    g_autoptr(GArray) was = ref_expand(before);
    g_autoptr(GArray) now = ref_expand(after);
    double old_nets[LSM_PIXEL_LUTS], nets[LSM_PIXEL_LUTS], worst = 0, frame = 0;
    ref_cycles(before, old_nets);
    ref_cycles(after, nets);
    for (guint i = 0; i < was->len; i++)
        frame = fmax(frame, 15 * REF_FRAME(was, i)->ms);
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        g_assert_cmpfloat(fabs(nets[lut]), <=, frame + 1e-3);
        worst = fmax(worst, fabs(old_nets[lut]));
        g_autofree char *old_drive = final_drive(was, lut);
        g_autofree char *drive = final_drive(now, lut);
        g_assert_true(g_str_has_suffix(drive, old_drive));
    }
    /* All LUTs are paid side by side, so the worst one bounds the added time. */
    g_assert_cmpfloat(now->len, <=, was->len + (was->len ? ceil(worst / frame) + 1 : 0));
}

static void test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint done = 0;
    for (guint i = 0; i < 400; i++) {
        RefShape shape = {i % 4 ? 4 : 12, 25, 3, i % 3 == 0, i % 5 == 0, i % 7 == 0};
        g_autoptr(LsmWaveform) wf = ref_random(rand, ref_random_chip(rand), 1 + i % 2, shape);
        wf->update = wf->mode == 2 && g_rand_boolean(rand) ? LSM_UPDATE_PARTIAL : LSM_UPDATE_FULL;
        g_autoptr(LsmWaveform) result = lsm_waveform_copy(wf);
        if (!balance(result, NULL)) {
            g_assert_true(lsm_waveform_equal(wf, result));
            continue;
        }
        done++;
        assert_balanced_from(wf, result);
        g_autoptr(LsmWaveform) again = lsm_waveform_copy(result);
        g_assert_true(balance(again, NULL) && lsm_waveform_equal(again, result));
    }
    g_test_message("%u of 400 had room", done);
    g_assert_cmpuint(done, >, 360);
}

static void test_corpus(void)
{
    g_autoptr(GPtrArray) corpus = ref_corpus();
    for (guint i = 0; corpus && i < corpus->len; i++) {
        g_autoptr(LsmWaveform) wf = lsm_waveform_copy(corpus->pdata[i]);
        g_autoptr(GError) error = NULL;
        if (balance(wf, &error))
            assert_balanced_from(corpus->pdata[i], wf);
        else
            g_test_fail_printf("%s", error->message);
    }
}

static void test_new_group(void)
{
    g_autoptr(LsmWaveform) wf = blank("ssd1680", 1);
    ref_set_group(wf, 0, "-+00 +-00", REF_FRAMES(20, 30), 1);
    g_assert_true(balance(wf, NULL));
    g_autoptr(LsmWaveform) expected = blank("ssd1680", 1);
    ref_set_group(expected, 0, "-000 +000", REF_FRAMES(10), 1);
    ref_set_group(expected, 1, "-+00 +-00", REF_FRAMES(20, 30), 1);
    g_assert_cmpmem(wf->bytes, 159, expected->bytes, 159);
}

static void test_idle_phases_cost_no_time(void)
{
    g_autoptr(LsmWaveform) wf = blank("ssd1675a", 1);
    ref_set_group(wf, 0, "0-00 +000", REF_FRAMES(12, 20), 1);
    ref_set_group(wf, 1, "+000 -000", REF_FRAMES(27), 1);
    g_assert_true(balance(wf, NULL));
    double nets[LSM_PIXEL_LUTS];
    ref_cycles(wf, nets);
    g_assert_cmpfloat_with_epsilon(nets[0], 0, 1e-6);
    g_assert_cmpfloat_with_epsilon(nets[1], 0, 1e-6);
    g_assert_cmpuint(frames_of(wf), ==, 59);
}

/* The idle phase lies between the erase and a short grey pulse, where more drive would show. */
static void test_grey_keeps_its_shade(void)
{
    g_autoptr(LsmWaveform) wf = blank("ssd1680", 1);
    ref_set_group(wf, 0, "+-0+", REF_FRAMES(20, 30, 10, 4), 1);
    g_assert_true(balance(wf, NULL));
    g_assert_cmpuint(frames_of(wf), ==, 70);
    g_assert_cmpuint(notes->len, ==, 1);
}

static void test_there_and_back(void)
{
    g_autoptr(LsmWaveform) wf = blank("ssd1680", 2);
    wf->update = LSM_UPDATE_PARTIAL;
    ref_set_group(wf, 0, "000+ --0- +00+ 000-", REF_FRAMES(18, 5, 0, 1), 1);
    g_assert_true(balance(wf, NULL));
    LsmTotals totals = lsm_waveform_totals(wf, NULL);
    g_assert_cmpuint(totals.frames, ==, 29);
    g_assert_cmpfloat(totals.luts[0].net_volt_frames, ==, 15);
    g_assert_cmpfloat(totals.luts[1].net_volt_frames, ==, -19 * 15);
    g_assert_cmpfloat(totals.luts[2].net_volt_frames, ==, 19 * 15);
}

static void test_unequal_rails_and_rates(void)
{
    g_autoptr(LsmWaveform) wf = blank("ssd1680", 1);
    lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSL), 0x1E);
    ref_set_group(wf, 0, "-000", REF_FRAMES(30), 1);
    ref_set_group(wf, 1, "+000", REF_FRAMES(30), 1);
    lsm_waveform_set_rate_code(wf, 0, 4);
    g_assert_true(balance(wf, NULL));
    /* 15 V × 600 ms less 10 V × 300 ms is 600 ms of -10 V. */
    g_assert_cmpfloat(lsm_waveform_totals(wf, NULL).ms, ==, 1500);
    g_assert_cmpfloat(lsm_waveform_totals(wf, NULL).luts[0].net_volt_ms, ==, 0);
}

static void test_no_free_group(void)
{
    g_autoptr(LsmWaveform) wf = blank("ssd1675a", 1);
    for (guint g = 0; g < 7; g++)
        ref_set_group(wf, g, "-+00 +-00", REF_FRAMES(20 + g, 22 + g), 4);
    g_autoptr(LsmWaveform) roomy = lsm_waveform_copy(wf);
    g_assert_true(balance(roomy, NULL));
    assert_balanced_from(wf, roomy);

    for (guint g = 0; g < 7; g++)
        ref_set_group(wf, g, "-+-+ +-+-", REF_FRAMES(20 + g, 22 + g, 3, 9), 4);
    g_autoptr(LsmWaveform) crowded = lsm_waveform_copy(wf);
    g_autoptr(GError) error = NULL;
    g_assert_false(balance(crowded, &error));
    g_assert_error(error, LSM_ERROR, LSM_ERROR_REFUSED);
    g_assert_nonnull(strstr(error->message, "L0 needs 224 frames of VSL"));
    g_assert_true(lsm_waveform_equal(wf, crowded));
}

static void test_largest(void)
{
    g_autoptr(LsmWaveform) wf = ref_largest("ssd1680");
    ref_set_group(wf, 11, "+000", REF_FRAMES(255), 200);
    ref_set_group(wf, 10, "0000", REF_FRAMES(0), 1);
    guint64 frames = frames_of(wf);
    g_assert_true(balance(wf, NULL));
    g_assert_cmpfloat(lsm_waveform_totals(wf, NULL).luts[0].net_volt_frames, ==, 0);
    g_assert_cmpuint(frames_of(wf), ==, frames + 51000);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    notes = lsm_findings_new();
    g_test_add_func("/balance/random", test_random);
    g_test_add_func("/balance/corpus", test_corpus);
    g_test_add_func("/balance/new-group", test_new_group);
    g_test_add_func("/balance/idle-phases", test_idle_phases_cost_no_time);
    g_test_add_func("/balance/grey", test_grey_keeps_its_shade);
    g_test_add_func("/balance/there-and-back", test_there_and_back);
    g_test_add_func("/balance/unequal", test_unequal_rails_and_rates);
    g_test_add_func("/balance/no-free-group", test_no_free_group);
    g_test_add_func("/balance/largest", test_largest);
    return g_test_run();
}
