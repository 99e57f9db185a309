/* Tests how a panel's curve follows tables and noisy readings. */
#include "core/gamma/fit.h"
#include "core/gamma/monotone.h"
#include "core/gamma/response.h"
#include "tests/core/gamma/designs.h"

#include <math.h>

/* A panel that is not the generic one, in cd/m². */
static double panel(double volts)
{
    return 0.8 + 240 / (1 + pow(volts / 2.0, 9));
}

static double gauss(GRand *random)
{
    return sqrt(-2 * log(1 - g_rand_double(random))) * cos(2 * G_PI * g_rand_double(random));
}

static void test_pooling(void)
{
    LsmKnot knots[] = {{0, 1, 1}, {1, 5, 1}, {2, 2, 2}, {3, 4, 1}};
    lsm_knots_make_rising(knots, G_N_ELEMENTS(knots));
    static const double wanted[] = {1, 3, 3, 4};
    for (guint i = 0; i < G_N_ELEMENTS(knots); i++)
        g_assert_cmpfloat_with_epsilon(knots[i].y, wanted[i], 1e-12);
}

static void test_table(void)
{
    LsmCurvePoint points[21];
    for (guint i = 0; i < G_N_ELEMENTS(points); i++)
        points[i] = (LsmCurvePoint){5 - 0.25 * i, panel(5 - 0.25 * i)};
    g_autoptr(LsmCurve) curve = lsm_curve_new(LSM_CURVE_TABLE, points, G_N_ELEMENTS(points), NULL);
    g_assert_true(curve->normally_white);
    for (guint i = 0; i < 500; i++) {
        double shown = curve->peak * lsm_curve_look_up(curve->share, i / 100.0);
        g_assert_cmpfloat_with_epsilon(lsm_lightness(shown / 240.8), lsm_lightness(panel(i / 100.0) / 240.8),
                                       i % 25 ? 0.3 : 1e-6);
    }
}

static double true_error(const LsmGamma *gamma)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    double squares = 0;
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        squares += pow(lsm_lightness(panel(response.drive[grey]) / panel(response.drive[LSM_LAST_GREY])) -
                           lsm_lightness(lsm_target_luminance(2.2, 0.8 / 240.8, grey)),
                       2);
    return sqrt(squares / LSM_GREYS);
}

/* A fit to readings with 3% of noise does nearly as well on the true panel as a fit to the true curve. */
static void test_noisy_readings(void)
{
    LsmCurvePoint points[501];
    for (guint i = 0; i < G_N_ELEMENTS(points); i++)
        points[i] = (LsmCurvePoint){i / 100.0, panel(i / 100.0)};
    g_autoptr(LsmGamma) ideal = lsm_test_gamma("ssd1298", "vrh=12 vdv=10");
    lsm_gamma_take_curve(ideal, lsm_curve_new(LSM_CURVE_TABLE, points, G_N_ELEMENTS(points), NULL));
    g_assert_true(lsm_gamma_fit(ideal, 0, NULL));

    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (guint round = 0; round < 6; round++) {
        g_autoptr(LsmGamma) gamma = lsm_test_random_gamma("ssd1298", "vrh=12 vdv=10", random);
        LsmResponse response;
        lsm_gamma_respond(gamma, &response);
        LsmReading readings[LSM_GREYS];
        for (guint grey = 0; grey < LSM_GREYS; grey++)
            readings[grey] = (LsmReading){grey, panel(response.drive[grey]) * (1 + 0.03 * gauss(random))};
        lsm_gamma_take_curve(gamma, lsm_curve_from_readings(gamma, readings, LSM_GREYS, NULL));
        const LsmCurve *curve = gamma->curve;
        for (guint i = 0; i < LSM_CURVE_STEPS; i++)
            g_assert_cmpfloat(curve->share[i + 1], <=, curve->share[i] + 1e-12);

        double raw = 0, smooth = 0;
        for (guint grey = 0; grey < LSM_GREYS; grey++) {
            double truth = lsm_lightness(panel(response.drive[grey]) / 240.8);
            raw += pow(lsm_lightness(readings[grey].luminance / 240.8) - truth, 2);
            smooth += pow(
                lsm_lightness(curve->peak * lsm_curve_look_up(curve->share, response.drive[grey]) / 240.8) -
                    truth,
                2);
        }
        g_assert_cmpfloat(smooth, <, 0.6 * raw);

        g_assert_true(lsm_gamma_fit(gamma, 0, NULL));
        g_assert_cmpfloat(true_error(gamma), <, true_error(ideal) + 0.6);
    }
}

static void test_refusals(void)
{
    static const struct {
        LsmCurvePoint points[5];
        const char *why;
    } cases[] = {
        {{{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}}, "hardly changes"},
        {{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}}, "every luminance"},
        {{{0, 0}, {1, 9}, {2, 9}, {3, 9}, {4, 0}}, "neither rises"},
        {{{1, 0}, {1, 1}, {1, 2}, {2, 3}, {2, 4}}, "different voltages"},
        {{{0, 0}, {1, 1}, {2, -2}, {3, 3}, {4, 4}}, "point 3"},
        {{{10, 0}, {11, 1}, {12, 2}, {13, 3}, {14, 4}}, "hardly changes"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(lsm_curve_new(LSM_CURVE_TABLE, cases[i].points, G_N_ELEMENTS(cases[i].points), &error));
        g_assert_nonnull(strstr(error->message, cases[i].why));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/curve/pooling", test_pooling);
    g_test_add_func("/curve/table", test_table);
    g_test_add_func("/curve/noisy-readings", test_noisy_readings);
    g_test_add_func("/curve/refusals", test_refusals);
    return g_test_run();
}
