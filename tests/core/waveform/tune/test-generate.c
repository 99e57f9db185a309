#include "core/chips/registry.h"
#include "core/waveform/tune/generate.h"
#include "tests/core/waveform/tune/reference.h"

#include <math.h>
#include <string.h>

static void test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (guint i = 0; i < 300; i++) {
        const LsmEpdChip *chip = ref_random_chip(rand);
        LsmPanel panel = lsm_panel_default(chip);
        LsmRecipe recipe = {.kind = i % LSM_RECIPE_KINDS, .hz = 50};
        recipe.flashes = g_rand_int_range(rand, 1, 9);
        recipe.flash_ms = g_rand_double_range(rand, 20, 2400);
        recipe.light_ms = g_rand_double_range(rand, 20, 300);
        recipe.dark_ms = recipe.light_ms + g_rand_double_range(rand, 30, 600);
        recipe.drive_ms = recipe.dark_ms + g_rand_double_range(rand, 30, 2000);
        recipe.volts = g_rand_int_range(rand, 9, 18);
        g_autoptr(GError) error = NULL;
        g_autoptr(LsmWaveform) wf = lsm_generate(chip, &panel, &recipe, &error);
        g_assert_no_error(error);

        double nets[LSM_PIXEL_LUTS];
        ref_cycles(wf, nets);
        for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++)
            g_assert_cmpfloat_with_epsilon(nets[lut], 0, 1e-3);
        g_autoptr(GArray) frames = ref_expand(wf);
        double pulses = recipe.kind == LSM_RECIPE_PARTIAL ? 0 : 2 * recipe.flashes;
        double ms = (pulses ? 2 : 1) * recipe.drive_ms + pulses * recipe.flash_ms,
               frame = REF_FRAME(frames, 0)->ms;
        g_assert_cmpfloat_with_epsilon((frames->len - 1) * frame, ms, (pulses + 2) * frame / 2);
        g_assert_cmpfloat(fabs(ref_volts(wf, REF_FRAME(frames, 0), 1)), ==, recipe.volts);
    }
}

static void test_refusals(void)
{
    const LsmEpdChip *chip = lsm_epd_chip_find("ssd1680");
    LsmPanel panel = lsm_panel_default(chip);
    LsmRecipe recipe = lsm_recipe_default(LSM_RECIPE_PARTIAL);
    g_assert_false(lsm_recipe_set(&recipe, "flashes", "2", NULL));
    g_assert_false(lsm_recipe_set(&recipe, "volts", "14.5", NULL));
    g_assert_false(lsm_recipe_set(&recipe, "drive-ms", "0", NULL));
    panel.max_source_volts = 12;
    g_assert_null(lsm_generate(chip, &panel, &recipe, NULL));

    g_autoptr(GError) error = NULL;
    recipe = lsm_recipe_default(LSM_RECIPE_GREY4);
    g_assert_true(lsm_recipe_set(&recipe, "volts", "12 V", NULL) &&
                  lsm_recipe_set(&recipe, "dark-ms", "105", NULL));
    g_assert_null(lsm_generate(chip, &panel, &recipe, &error));
    g_assert_nonnull(strstr(error->message, "5, 5 and 20 frames"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/generate/random", test_random);
    g_test_add_func("/generate/refusals", test_refusals);
    return g_test_run();
}
