/* Compares the modelled light of a design, and its preview, with published figures. */
#include "core/gamma/preview.h"
#include "core/gamma/response.h"
#include "tests/core/gamma/designs.h"

#include <math.h>
#include <string.h>

/* A panel that follows a power law exactly must be reported as that. */
static void test_figures(void)
{
    g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1298", "vrh=12 vdv=10 target=1.8");
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    LsmCurvePoint points[LSM_GREYS];
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        points[grey] =
            (LsmCurvePoint){.volts = response.drive[grey], .luminance = 1 + 249 * pow(grey / 63.0, 1.8)};
    lsm_gamma_take_curve(gamma, lsm_curve_new(LSM_CURVE_TABLE, points, LSM_GREYS, NULL));
    lsm_gamma_respond(gamma, &response);
    g_assert_cmpfloat_with_epsilon(response.effective_gamma, 1.8, 0.002);
    g_assert_cmpfloat_with_epsilon(response.contrast, 250, 0.5);
    g_assert_cmpfloat(response.error_max, <, 0.02);

    /* Middle grey by CIE 15, and 170 of 255, which is grey 42, by IEC 61966-2-1. */
    g_assert_cmpfloat_with_epsilon(lsm_lightness(0.18), 49.496, 0.001);
    g_assert_cmpfloat_with_epsilon(lsm_lightness(0.001), 0.9033, 0.0001);
    g_assert_cmpfloat_with_epsilon(lsm_target_luminance(LSM_GAMMA_SRGB, 0, 42), 0.40198, 0.00001);
}

static void test_preview(void)
{
    double luminance[LSM_GREYS];
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        luminance[grey] = lsm_target_luminance(LSM_GAMMA_SRGB, 0, grey);
    g_autoptr(LsmImage) picture = lsm_image_new(1, 1);
    memset(picture->rgb, 0x80, 3);
    /* 0x80 is grey 32 of 63; in five bits it is 16, which the chip makes 33. */
    g_autoptr(LsmImage) full = lsm_gamma_preview(luminance, picture, LSM_COLOURS_262K);
    g_autoptr(LsmImage) few = lsm_gamma_preview(luminance, picture, LSM_COLOURS_65K);
    g_assert_cmpmem(full->rgb, 3, "\x82\x82\x82", 3);
    g_assert_cmpmem(few->rgb, 3, "\x86\x82\x86", 3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gamma/figures", test_figures);
    g_test_add_func("/gamma/preview", test_preview);
    return g_test_run();
}
