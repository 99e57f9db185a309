/* The fits against searches that take no short cuts. */
#include "core/base/error.h"
#include "core/base/finding.h"
#include "core/chips/registry.h"
#include "core/chips/ssd12xx/fit.h"
#include "core/chips/ssd12xx/ladder.h"
#include "core/chips/ssd12xx/power.h"
#include "core/gamma/fit.h"
#include "core/gamma/keys.h"
#include "core/gamma/response.h"
#include "tests/core/gamma/designs.h"

#include <math.h>

static const char *const chips[] = {"ssd1298", "ssd1283a"};

static double squared_miss(const LsmGamma *gamma, const LsmLadder *ladder, const double *target)
{
    double volts[LSM_GREYS], sum = 0;
    lsm_ssd12xx_ladder_volts(gamma->chip, ladder, lsm_ssd12xx_power(gamma).vlcd63, volts);
    for (guint level = 0; level < LSM_GREYS; level++)
        sum += (volts[level] - target[level]) * (volts[level] - target[level]);
    return sum;
}

/* Counts through the unlocked ladder fields of the design from 0. FALSE after the last setting. */
static gboolean advance(LsmGamma *gamma, LsmFieldSet fields)
{
    for (guint field = 0; field < LSM_SSD12XX_LADDER_FIELDS; field++) {
        if (!(fields >> field & 1))
            continue;
        guint code = (lsm_gamma_field(gamma, field) + 1) & lsm_tft_field_max(gamma->chip, field);
        lsm_gamma_set_field(gamma, field, code);
        if (code)
            return TRUE;
    }
    return FALSE;
}

static void rewind_fields(LsmGamma *gamma, LsmFieldSet fields)
{
    for (guint field = 0; field < LSM_SSD12XX_LADDER_FIELDS; field++)
        if (fields >> field & 1)
            lsm_gamma_set_field(gamma, field, 0);
}

static void assert_locks_held(const LsmGamma *before, const LsmGamma *after)
{
    for (guint field = 0; field < LSM_SSD12XX_FIELDS; field++)
        if (lsm_gamma_is_locked(before, field))
            g_assert_cmpuint(lsm_gamma_field(after, field), ==, lsm_gamma_field(before, field));
}

/* Near a legal setting, far from any, or mere noise. */
static void draw_target(LsmLevels *target, const char *chip, guint kind, GRand *random)
{
    g_autoptr(LsmGamma) other = lsm_test_random_gamma(chip, "", random);
    lsm_gamma_levels(other, target);
    for (guint i = 0; i < LSM_POLARITIES * LSM_GREYS; i++) {
        double *volts = &target->at[i / LSM_GREYS][i % LSM_GREYS],
               along = 1 - (double)(i % LSM_GREYS) / LSM_LAST_GREY;
        *volts = kind == 0   ? *volts + g_rand_double_range(random, -0.03, 0.03)
                 : kind == 1 ? 5 * along * along
                             : g_rand_double_range(random, 0, 5);
    }
}

static void test_volts_against_exhaustive(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint round = 0; round < 36; round++) {
        g_autoptr(LsmGamma) gamma = lsm_test_random_gamma(chips[round % 2], "", random);
        LsmFieldSet open = 0;
        while (__builtin_popcountll(open) < 4)
            open |= 1U << g_rand_int_range(random, 0, LSM_LADDER_CODES);
        gamma->locks = ~open & ((1U << LSM_SSD12XX_LADDER_FIELDS) - 1);
        LsmLevels target;
        draw_target(&target, chips[round % 2], round % 3, random);

        g_autoptr(LsmGamma) trial = lsm_gamma_copy(gamma);
        double least = INFINITY;
        rewind_fields(trial, open);
        do {
            LsmLadder ladder = lsm_ssd12xx_ladder(trial, LSM_POSITIVE);
            least = fmin(least, squared_miss(trial, &ladder, target.at[0]));
        } while (advance(trial, open));

        g_autoptr(LsmGamma) fitted = lsm_gamma_copy(gamma);
        g_assert_true(lsm_gamma_fit_volts(fitted, &target, 0, NULL));
        LsmLadder ladder = lsm_ssd12xx_ladder(fitted, LSM_POSITIVE);
        g_assert_cmpfloat_with_epsilon(squared_miss(fitted, &ladder, target.at[0]), least, 1e-9);
        assert_locks_held(gamma, fitted);
    }
}

/* Dynamic programming with no bounds and no closed forms. */
static double plain_chain(const LsmGamma *gamma, const double *target, double share[LSM_GREYS])
{
    LsmLadder ladder = lsm_ssd12xx_ladder(gamma, LSM_POSITIVE);
    LsmTapGrid grid = lsm_ssd12xx_ladder_grid(gamma->chip, &ladder, lsm_ssd12xx_power(gamma).vlcd63);
    double best[LSM_TAPS][LSM_TAP_CODES] = {{pow(grid.top[0] - target[0], 2)}};
    for (guint tap = 1; tap < LSM_TAPS; tap++) {
        for (guint here = 0; here < (tap < LSM_LAST_TAP ? LSM_TAP_CODES : 1); here++) {
            best[tap][here] = INFINITY;
            for (guint above = 0; above < (tap > 1 ? LSM_TAP_CODES : 1); above++) {
                double upper = grid.top[tap - 1] - above * grid.step[tap - 1],
                       lower = grid.top[tap] - here * grid.step[tap];
                double sum = best[tap - 1][above];
                for (guint level = lsm_ssd12xx_taps[tap - 1].level + 1; level <= lsm_ssd12xx_taps[tap].level;
                     level++) {
                    double miss = upper + share[level] * (lower - upper) - target[level];
                    sum += miss * miss;
                }
                best[tap][here] = MIN(best[tap][here], sum);
            }
        }
    }
    return best[LSM_LAST_TAP][0];
}

static void test_volts_in_the_whole_space(void)
{
    double share[LSM_GREYS] = {0};
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++)
        for (guint level = lsm_ssd12xx_taps[tap].level + 1; level <= lsm_ssd12xx_taps[tap + 1].level; level++)
            share[level] = lsm_ssd12xx_level_share(tap, level);
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint round = 0; round < 4; round++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma(chips[round % 2], "");
        LsmLevels target;
        draw_target(&target, chips[round % 2], round % 3, random);
        double least = INFINITY;
        do
            least = fmin(least, plain_chain(gamma, target.at[0], share));
        while (advance(gamma, (1U << LSM_PK0) - 1));
        g_assert_true(lsm_gamma_fit_volts(gamma, &target, 0, NULL));
        LsmLadder ladder = lsm_ssd12xx_ladder(gamma, LSM_POSITIVE);
        g_assert_cmpfloat_with_epsilon(squared_miss(gamma, &ladder, target.at[0]), least, 1e-9);
    }
}

static void test_volts_recovers_a_setting(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (guint round = 0; round < 8; round++) {
        g_autoptr(LsmGamma) hidden =
            lsm_test_random_gamma(chips[round % 2], round < 4 ? "" : "vrh=8", random);
        g_autoptr(LsmGamma) gamma = lsm_test_gamma(chips[round % 2], "");
        LsmLevels target, made;
        lsm_gamma_levels(hidden, &target);
        g_assert_true(lsm_gamma_fit_volts(gamma, &target, round < 4 ? 0 : LSM_FREE_VLCD63, NULL));
        lsm_gamma_levels(gamma, &made);
        g_assert_cmpfloat(lsm_levels_miss_both(&made, &target).max, <, 1e-9);
    }
}

/* What lsm_gamma_fit() says it minimises, from the model alone. */
static double objective(const LsmGamma *gamma)
{
    const LsmCurve *curve = lsm_gamma_curve(gamma);
    LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
    LsmLevels levels;
    lsm_gamma_levels(gamma, &levels);
    double light[LSM_GREYS];
    for (guint grey = 0; grey < LSM_GREYS; grey++) {
        double positive = levels.at[0][lsm_gamma_level_of(gamma, LSM_POSITIVE, grey)] - power.vcoml;
        double negative = power.vcomh - levels.at[1][lsm_gamma_level_of(gamma, LSM_NEGATIVE, grey)];
        light[grey] = lsm_curve_look_up(curve->share, (positive + negative) / 2);
    }
    double sum = pow(100 - lsm_lightness(light[LSM_LAST_GREY]), 2);
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        sum += pow(lsm_lightness(light[grey] / light[LSM_LAST_GREY]) -
                       lsm_lightness(lsm_target_luminance(gamma->target, curve->floor, grey)),
                   2);
    return sum;
}

static gboolean is_symmetric(const LsmGamma *gamma)
{
    LsmLadder positive = lsm_ssd12xx_ladder(gamma, LSM_POSITIVE),
              negative = lsm_ssd12xx_ladder(gamma, LSM_NEGATIVE);
    if (lsm_ssd12xx_ladder_total(gamma->chip, &positive) != lsm_ssd12xx_ladder_total(gamma->chip, &negative))
        return FALSE;
    LsmLevels levels;
    lsm_gamma_levels(gamma, &levels);
    for (guint level = 1; level < LSM_GREYS; level++)
        if (fabs(levels.at[0][level] + levels.at[1][LSM_LAST_GREY - level] - levels.at[0][0] -
                 levels.at[1][LSM_LAST_GREY]) > 1e-9)
            return FALSE;
    return TRUE;
}

static void test_gamma_against_exhaustive(void)
{
    static const char *const panels[] = {"rev=1 vdv=8", "rev=0 target=srgb", "rev=1 vdv=2 target=2.6"};
    static const char *const spaces[] = {"vrp0,vrp1,vrn0,vrn1", "prp0,prn1,pkp2,pkn3,pkp3,pkn2",
                                         "pkp0,pkn5,pkp1,pkn4,vrp1,vrn0", "prp1,prn0,pkp4,pkn1,pkp5,pkn0"};
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (guint round = 0; round < 12; round++) {
        g_autoptr(LsmGamma) gamma = lsm_test_random_gamma(chips[round / 6], panels[round % 3], random);
        for (guint field = 0; field < (guint)LSM_LADDER_CODES; field++)
            lsm_gamma_mirror_field(gamma, field);
        LsmFieldSet open;
        g_assert_true(lsm_gamma_parse_locks(gamma->chip, spaces[round % 4], &open, NULL));
        gamma->locks = ~open & ((1U << LSM_SSD12XX_LADDER_FIELDS) - 1);

        /* The negative PK and PR have one symmetric code each, so they need not be counted through. */
        LsmFieldSet counted = open & ((1U << (LSM_LADDER_CODES + LSM_PR0)) - 1);
        g_autoptr(LsmGamma) trial = lsm_gamma_copy(gamma);
        double least = INFINITY;
        rewind_fields(trial, counted);
        do {
            for (guint field = (guint)LSM_PR0; field < (guint)LSM_LADDER_CODES; field++)
                if (open >> field & 1)
                    lsm_gamma_mirror_field(trial, field);
            least = is_symmetric(trial) ? fmin(least, objective(trial)) : least;
        } while (advance(trial, counted));

        g_autoptr(LsmGamma) fitted = lsm_gamma_copy(gamma);
        g_assert_true(lsm_gamma_fit(fitted, 0, NULL));
        g_assert_true(is_symmetric(fitted));
        g_assert_cmpfloat_with_epsilon(objective(fitted), least, 1e-4 * least);
        assert_locks_held(gamma, fitted);
    }
}

static void test_gamma_settles(void)
{
    g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1283a", "curve=normally-white feedthrough=0.4");
    g_assert_true(lsm_gamma_fit(gamma, LSM_FREE_VCM, NULL));
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    g_assert_cmpuint(lsm_gamma_field(gamma, LSM_SSD12XX_REV), ==, 1);
    g_assert_cmpfloat(response.error_rms, <, 1);
    g_assert_cmpfloat(response.white, >, 0.97);
    g_assert_cmpfloat(fabs(response.dc_middle), <, 0.03);

    g_autoptr(LsmGamma) again = lsm_gamma_copy(gamma);
    g_assert_true(lsm_gamma_fit(again, 0, NULL));
    g_assert_true(lsm_gamma_equal(again, gamma));
}

static void test_gamma_with_locks_at_odds(void)
{
    g_autoptr(LsmGamma) gamma =
        lsm_test_gamma("ssd1298", "pkp2=1 pkn3=1 prp0=1 prn1=5 lock=pkp2,pkn3,prp0,prn1");
    g_autoptr(LsmGamma) fitted = lsm_gamma_copy(gamma);
    g_assert_true(lsm_gamma_fit(fitted, 0, NULL));
    assert_locks_held(gamma, fitted);
    g_assert_cmpfloat(objective(fitted), <, objective(gamma));
    g_assert_cmpuint(lsm_gamma_field(fitted, LSM_SSD12XX_LADDER_FIELD(0, LSM_PK0)) +
                         lsm_gamma_field(fitted, LSM_SSD12XX_LADDER_FIELD(1, LSM_PK5)),
                     ==, 7);
}

static void test_freedom_stays_safe(void)
{
    /* The target wants 6 V, and twice VCI is 5.2 V. */
    g_autoptr(LsmGamma) wanted = lsm_test_gamma("ssd1298", "vrh=2");
    g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1298", "vci=2.6");
    LsmLevels target;
    lsm_gamma_levels(wanted, &target);
    g_assert_true(lsm_gamma_fit_volts(gamma, &target, LSM_FREE_VLCD63, NULL));
    g_assert_cmpfloat_with_epsilon(lsm_ssd12xx_power(gamma).vlcd63, 5.14, 1e-9);
}

static void test_refusals(void)
{
    static const char *const settings[] = {"vrh=7", "vcomg=0", "vdv=15", "curve=normally-white lock=rev"};
    for (guint i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1283a", settings[i]);
        g_autoptr(LsmGamma) copy = lsm_gamma_copy(gamma);
        g_autoptr(GError) error = NULL;
        g_assert_false(lsm_gamma_fit(copy, 0, &error));
        g_assert_error(error, LSM_ERROR, LSM_ERROR_REFUSED);
        g_assert_true(lsm_gamma_equal(copy, gamma));
    }
}

static void test_retarget(void)
{
    for (guint from = 0; from < G_N_ELEMENTS(chips); from++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma(chips[from], "rev=1 vdv=10 notp=1 vcm=40 target=2.4");
        g_assert_true(lsm_gamma_fit(gamma, 0, NULL));
        g_autoptr(GPtrArray) findings = lsm_findings_new();
        g_autoptr(LsmGamma) carried =
            lsm_gamma_retarget(gamma, lsm_tft_chip_find(chips[1 - from]), findings, NULL);
        LsmResponse before, after;
        lsm_gamma_respond(gamma, &before);
        lsm_gamma_respond(carried, &after);
        g_assert_cmpstr(carried->chip->name, ==, chips[1 - from]);
        g_assert_true(lsm_ssd12xx_power_is_safe(carried));
        g_assert_cmpfloat(lsm_levels_miss_both(&after.levels, &before.levels).rms, <, 0.015);
        g_assert_cmpfloat_with_epsilon(after.effective_gamma, before.effective_gamma, 0.06);
        g_assert_cmpfloat_with_epsilon(after.dc_middle, before.dc_middle, 0.06);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fit/volts/exhaustive", test_volts_against_exhaustive);
    g_test_add_func("/fit/volts/whole-space", test_volts_in_the_whole_space);
    g_test_add_func("/fit/volts/recovers", test_volts_recovers_a_setting);
    g_test_add_func("/fit/volts/safe", test_freedom_stays_safe);
    g_test_add_func("/fit/gamma/exhaustive", test_gamma_against_exhaustive);
    g_test_add_func("/fit/gamma/settles", test_gamma_settles);
    g_test_add_func("/fit/gamma/locks-at-odds", test_gamma_with_locks_at_odds);
    g_test_add_func("/fit/gamma/refusals", test_refusals);
    g_test_add_func("/fit/retarget", test_retarget);
    return g_test_run();
}
