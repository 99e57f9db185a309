/* Tests the scaling and the dithering of pictures, and the test patterns. */
#include "core/image/image.h"

#include <string.h>

static LsmImage *image_from_shades(const guint8 *shades, guint width, guint height, LsmPalette palette)
{
    LsmImage *image = lsm_image_new(width, height);

    for (gsize i = 0; i < (gsize)width * height; i++)
        memcpy(image->rgb + 3 * i, lsm_palette_colour(palette, shades[i]), 3);
    return image;
}

static LsmImage *flat(guint width, guint height, guint8 red, guint8 green, guint8 blue)
{
    LsmImage *image = lsm_image_new(width, height);

    for (gsize i = 0; i < (gsize)width * height; i++)
        memcpy(image->rgb + 3 * i, (guint8[]){red, green, blue}, 3);
    return image;
}

static void test_fit_keeps_the_shape(void)
{
    g_autoptr(LsmImage) wide = flat(40, 10, 0, 0, 0);
    g_autoptr(LsmImage) fitted = lsm_image_fit(wide, 8, 8, FALSE);

    for (guint y = 0; y < 8; y++)
        g_assert_cmpuint(*lsm_image_pixel(fitted, 0, y), ==, y == 3 || y == 4 ? 0 : 255);
}

static void test_fit_averages(void)
{
    g_autoptr(LsmImage) image = lsm_image_new(2, 2);

    memset(image->rgb, 0, 3);

    g_autoptr(LsmImage) dot = lsm_image_fit(image, 1, 1, FALSE);
    g_assert_cmpuint(dot->rgb[0], ==, 191);
}

static void test_fit_turns_clockwise(void)
{
    g_autoptr(LsmImage) landscape = lsm_image_new(4, 2);

    memset(landscape->rgb, 0, 3);

    g_autoptr(LsmImage) portrait = lsm_image_fit(landscape, 2, 4, TRUE);
    for (guint i = 0; i < 8; i++)
        g_assert_cmpuint(portrait->rgb[3 * i], ==, i == 1 ? 0 : 255);
}

static void test_dither_keeps_the_mean(void)
{
    for (LsmPalette palette = LSM_PALETTE_MONO; palette <= LSM_PALETTE_RED; palette++) {
        for (guint grey = 0; grey <= 255; grey += 51) {
            g_autoptr(LsmImage) image = flat(100, 100, grey, grey, grey);
            g_autofree guint8 *shades = lsm_image_dither(image, palette);
            double sum = 0;

            for (guint i = 0; i < 10000; i++) {
                const guint8 *ink = lsm_palette_colour(palette, shades[i]);

                /* A grey never takes red ink. */
                g_assert_cmpuint(ink[0], ==, ink[1]);
                sum += ink[0];
            }
            g_assert_cmpfloat_with_epsilon(sum / 10000, grey, 2);
        }
    }
}

static void test_own_colours_come_out_exactly(void)
{
    for (LsmPalette palette = LSM_PALETTE_MONO; palette <= LSM_PALETTE_RED; palette++) {
        guint8 shades[35];

        for (guint i = 0; i < sizeof shades; i++)
            shades[i] = i * i / 3 % lsm_palette_size(palette);

        g_autoptr(LsmImage) image = image_from_shades(shades, 7, 5, palette);
        g_autofree guint8 *again = lsm_image_dither(image, palette);
        g_assert_cmpmem(again, sizeof shades, shades, sizeof shades);
    }
}

static void test_patterns(void)
{
    gsize count = 0;
    const LsmPattern *patterns = lsm_patterns(&count);
    g_autoptr(LsmImage) ramp = lsm_pattern_draw("ramp", 64, 1, LSM_PALETTE_FULL);

    for (gsize i = 0; i < count; i++) {
        g_autoptr(LsmImage) dot = lsm_pattern_draw(patterns[i].name, 1, 1, LSM_PALETTE_RED);
        g_autoptr(LsmImage) odd = lsm_pattern_draw(patterns[i].name, 37, 3, LSM_PALETTE_FULL);

        g_assert_true(dot && odd);
    }
    for (guint level = 0; level < 64; level++)
        g_assert_cmpuint(*lsm_image_pixel(ramp, level, 0) >> 2, ==, level);
    g_assert_null(lsm_pattern_draw("plaid", 8, 8, LSM_PALETTE_MONO));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/image/fit-keeps-the-shape", test_fit_keeps_the_shape);
    g_test_add_func("/image/fit-averages", test_fit_averages);
    g_test_add_func("/image/fit-turns-clockwise", test_fit_turns_clockwise);
    g_test_add_func("/image/dither-keeps-the-mean", test_dither_keeps_the_mean);
    g_test_add_func("/image/own-colours-come-out-exactly", test_own_colours_come_out_exactly);
    g_test_add_func("/image/patterns", test_patterns);
    return g_test_run();
}
