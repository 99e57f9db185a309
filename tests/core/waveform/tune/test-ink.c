#include "core/base/finding.h"
#include "core/chips/registry.h"
#include "core/waveform/ink/calibrate.h"
#include "core/waveform/ink/preview.h"
#include "presets/presets.h"
#include "tests/core/waveform/tune/reference.h"

#include <math.h>

static void step(const LsmWaveform *wf, const LsmInk *ink, const RefFrame *frame, guint lut, LsmPixel *pixel)
{
    double push = ref_volts(wf, frame, lut) * frame->ms;
    pixel->position =
        fmin(1, fmax(0, pixel->position - push / (push > 0 ? ink->black_travel : ink->white_travel)));
    pixel->lowest = fmin(pixel->lowest, pixel->position);
    pixel->highest = fmax(pixel->highest, pixel->position);
    gboolean light = pixel->position > 0.649 || (pixel->light && pixel->position >= 0.351);
    pixel->swings += light != pixel->light;
    pixel->light = light;
}

static void test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (guint i = 0; i < 500; i++) {
        RefShape shape = {3,   i % 2 ? 3 : 12, i % 3 ? 6 : 30, g_rand_boolean(rand), g_rand_boolean(rand),
                          TRUE};
        g_autoptr(LsmWaveform) wf = ref_random(rand, ref_random_chip(rand), 2, shape);
        if (wf->chip->rate_kind == LSM_RATE_BY_GROUP)
            lsm_waveform_set_rate_code(wf, 1, 4);
        LsmPanel panel = lsm_panel_default(wf->chip);
        panel.ink.black_travel = g_rand_double_range(rand, 3000, i % 4 ? 6000 : 90000);
        panel.ink.white_travel = panel.ink.black_travel * g_rand_double_range(rand, 0.95, 1.05);
        LsmInkModel model;
        g_assert_true(lsm_ink_model_init(&model, wf, &panel, NULL));

        g_autoptr(GArray) frames = ref_expand(wf);
        guint lut = i % LSM_PIXEL_LUTS, from = g_rand_int_range(rand, 0, (int)frames->len / 4 + 1);
        guint to = frames->len - g_rand_int_range(rand, 0, (int)frames->len / 4 + 1);
        LsmPixel expected = lsm_pixel_at(g_rand_boolean(rand)), pixel = expected;
        for (guint k = from; k < to; k++)
            step(wf, &panel.ink, REF_FRAME(frames, k), lut, &expected);
        lsm_ink_advance(&model, lut, from, to, &pixel);
        g_assert_cmpfloat_with_epsilon(pixel.position, expected.position, 1e-7);
        g_assert_cmpfloat_with_epsilon(pixel.lowest, expected.lowest, 1e-7);
        g_assert_cmpfloat_with_epsilon(pixel.highest, expected.highest, 1e-7);
        g_assert_cmpuint(pixel.swings, ==, expected.swings);
    }
}

/* Each of the 12 × 256 × 512 pairs of phases is one flash. */
static void test_largest(void)
{
    g_autoptr(LsmWaveform) wf = ref_largest("ssd1680");
    LsmPanel panel = lsm_panel_default(wf->chip);
    LsmPreview preview;
    g_assert_true(lsm_preview_init(&preview, wf, &panel, NULL));
    g_assert_cmpuint(preview.flashes, ==, 12 * 256 * 512);
    g_assert_cmpfloat(preview.luts[0].final[0], ==, 1);
}

static void test_build_up(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1680"), 2, "w");
    wf->update = LSM_UPDATE_PARTIAL;
    ref_set_group(wf, 0, "00-0 -000 ++00 00+0", REF_FRAMES(5, 1, 1), 1);
    LsmPanel panel = lsm_panel_default(wf->chip);
    LsmPreview preview;
    LsmBuildUp kinds[LSM_PIXEL_LUTS];
    g_assert_true(lsm_preview_init(&preview, wf, &panel, NULL));
    g_assert_cmpuint(lsm_preview_build_up(&preview, 5, kinds), ==, 3);
    g_assert_cmpfloat(kinds[0].net_volt_frames, ==, -75);
    g_assert_cmpfloat_with_epsilon(kinds[0].position, 5 / 16.0, 1e-6);
    g_assert_cmpfloat_with_epsilon(kinds[1].position, 11 / 16.0, 1e-6);
    g_assert_cmpfloat(kinds[2].net_volt_frames, ==, (3 * 6 - 2 * 5) * 15);
    g_assert_cmpfloat_with_epsilon(kinds[2].position, 8 / 16.0, 1e-6);
}

static void test_pictures(void)
{
    static const guint8 old[] = {0, 0, 1, 1}, new[] = {0, 1, 0, 1}, with_red[] = {0, 1, 2, 2};
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1680-2in9", NULL);
    LsmPreview preview;
    g_assert_true(lsm_preview_init(&preview, lsm_project_find(project, "partial"), &project->panel, NULL));
    g_autoptr(LsmImage) first = lsm_preview_frame(&preview, old, new, 4, 1, 0);
    g_autoptr(LsmImage) last = lsm_preview_frame(&preview, old, new, 4, 1, G_MAXUINT64);
    /* L* 20 and 75 are 48 and 185 in sRGB. */
    for (guint x = 0; x < 4; x++) {
        g_assert_cmpuint(lsm_image_pixel(first, x, 0)[0], ==, old[x] ? 185 : 48);
        g_assert_cmpuint(lsm_image_pixel(last, x, 0)[0], ==, new[x] ? 185 : 48);
    }
    project->panel.colours = 3;
    g_assert_true(lsm_preview_init(&preview, lsm_project_find(project, "full"), &project->panel, NULL));
    g_autoptr(LsmImage) red = lsm_preview_frame(&preview, old, with_red, 4, 1, 30);
    g_assert_false(preview.luts[2].modelled);
    g_assert_cmpmem(lsm_image_pixel(red, 2, 0), 3, lsm_palette_colour(LSM_PALETTE_RED, 2), 3);
}

static void test_calibration(void)
{
    static const LsmInk truth = {7000, 9500, 16, 68, 1.4};
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1683-4in2", NULL);
    const LsmWaveform *wf = lsm_project_find(project, "grey4");
    g_autoptr(GArray) frames = ref_expand(wf);
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(LsmInkSample));
    LsmPixel pixel = lsm_pixel_at(1);
    for (guint i = 0; i < frames->len; i++) {
        step(wf, &truth, REF_FRAME(frames, i), 0, &pixel);
        LsmInkSample sample = {wf, 0, i + 1, .start = 1, .measured = 16 + 52 * pow(pixel.position, 1.4)};
        sample.measured += i % 2 ? 0.3 : -0.3;
        g_array_append_val(samples, sample);
    }
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    g_assert_true(lsm_ink_calibrate(&project->panel, samples, notes, NULL));
    const LsmInk *ink = &project->panel.ink;
    g_assert_cmpfloat_with_epsilon(ink->black_travel, 7000, 200);
    g_assert_cmpfloat_with_epsilon(ink->white_travel, 9500, 200);
    g_assert_cmpfloat_with_epsilon(ink->curve, 1.4, 0.05);
    g_assert_cmpfloat_with_epsilon(ink->black, 16, 0.5);
    g_assert_cmpfloat_with_epsilon(ink->residual, 0.3, 0.02);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ink/random", test_random);
    g_test_add_func("/ink/largest", test_largest);
    g_test_add_func("/ink/build-up", test_build_up);
    g_test_add_func("/ink/pictures", test_pictures);
    g_test_add_func("/ink/calibration", test_calibration);
    return g_test_run();
}
