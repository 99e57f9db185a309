/* Compares the SSD12xx's ladder, supplies and OTP with its datasheets, and tries its keys. */
#include "core/chips/ssd12xx/ladder.h"
#include "core/chips/ssd12xx/power.h"
#include "core/chips/ssd12xx/vcom-otp.h"
#include "core/gamma/keys.h"
#include "core/gamma/response.h"
#include "tests/core/gamma/designs.h"
#include "tests/support/support.h"

#include <math.h>

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon(a, b, 1e-9)

static void test_corpus(void)
{
    g_autoptr(GPtrArray) rows = lsm_test_corpus("gamma.tsv");
    for (guint i = 0; rows && i < rows->len; i++) {
        GHashTable *row = rows->pdata[i];
        g_autoptr(LsmGamma) gamma =
            lsm_test_gamma(g_hash_table_lookup(row, "chip"), g_hash_table_lookup(row, "registers"));
        g_assert_true(lsm_gamma_set(gamma, "vrh", g_hash_table_lookup(row, "vrh"), NULL));
        LsmLevels levels;
        lsm_gamma_levels(gamma, &levels);
        for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
            g_auto(GStrv) wanted = g_strsplit(g_hash_table_lookup(row, lsm_polarity_name(polarity)), " ", -1);
            g_assert_cmpuint(g_strv_length(wanted), ==, LSM_GREYS);
            for (guint level = 0; level < LSM_GREYS; level++)
                g_assert_cmpfloat_with_epsilon(levels.at[polarity][level],
                                               g_ascii_strtod(wanted[level], NULL), 0.0001);
        }
    }
}

/* The datasheets' tap tables, worked by hand: SUM = 128 + VR0 + 8 + 12 + 6. */
static void test_taps(void)
{
    static const struct {
        const char *chip, *settings;
        double vlcd63, above;
    } cases[] = {{"ssd1298", "r3a=0x0603 vrh=12", 5.0, 6}, {"ssd1283a", "r38=0x0603 vrh=10", 4.65, 3}};
    static const double places[LSM_TAPS] = {0, 9, 43, 56, 80, 93, 131, 140};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma(cases[i].chip, cases[i].settings);
        lsm_test_gamma_set(gamma, "r30=0x0201 r31=0x0403 r32=0x0605 r33=0x0302");
        LsmLevels levels;
        lsm_gamma_levels(gamma, &levels);
        const double *v = levels.at[LSM_POSITIVE];
        for (guint tap = 0; tap < LSM_TAPS; tap++)
            assert_near(v[lsm_ssd12xx_taps[tap].level],
                        cases[i].vlcd63 * (1 - (cases[i].above + places[tap]) / (154 + cases[i].above)));
        assert_near(v[2], v[8] + (v[1] - v[8]) * 30 / 48);
        assert_near(v[9], v[20] + (v[8] - v[20]) * 11 / 12);
        assert_near(v[60], v[62] + (v[55] - v[62]) * 25 / 48);
        assert_near(levels.at[LSM_NEGATIVE][63], cases[i].vlcd63 * 8 / 128);
    }
}

/* Rows of the datasheets' power tables, as shares of Vref or of VLCD63. */
static void test_power(void)
{
    static const struct {
        const char *chip, *settings;
        double vlcd63, amplitude, vcomh;
    } cases[] = {
        {"ssd1298", "", 2.245, 1.11, 0.76},
        {"ssd1298", "r0d=2 r0e=0x2000 r1e=0x80", 3.0, 0.60, 0.35},
        {"ssd1298", "r0d=3 r0e=0x2E00 r1e=0x81", 1.78, 1.02, 0.36},
        {"ssd1298", "vrh=15 vdv=16", 2.725, 1.05, 0.76},
        {"ssd1298", "vdv=22 otp=0x20", 2.245, 1.23, 0.67},
        {"ssd1283a", "", 2.325, 0.99, 0.90},
        {"ssd1283a", "r12=0x0688 vdv=0 r1e=0xBF", 2.03, 0.54, 0.99},
        {"ssd1283a", "r12=0x068E vdv=14 r1f=0", 2.775, 0.96, 0.36},
        {"ssd1283a", "vrh=0 vdv=22 vcmr=0x30 otp=0x31", 1.33, 1.17, 0.37},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma(cases[i].chip, cases[i].settings);
        LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
        assert_near(power.vlcd63, 2 * cases[i].vlcd63);
        assert_near(power.amplitude, power.vlcd63 * cases[i].amplitude);
        assert_near(power.vcomh, power.vlcd63 * cases[i].vcomh);
        assert_near(power.vcoml, power.vlcd63 * (0.9475 * cases[i].vcomh - cases[i].amplitude));
    }
    static const char *const gaps[] = {"vrh=7", "vrh=15", "vcomg=0", "vdv=15", "vdv=23"};
    for (guint i = 0; i < G_N_ELEMENTS(gaps); i++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1283a", gaps[i]);
        LsmResponse response;
        lsm_gamma_respond(gamma, &response);
        g_assert_nonnull(lsm_gamma_why_unknown(gamma));
        g_assert_true(isnan(response.luminance[10]) && isnan(response.error_rms) &&
                      isnan(response.dc_middle));
    }
}

/* The six examples of the SSD1283A's section 21. */
static void test_vcom_otp(void)
{
    static const struct {
        const char *settings;
        guint code;
    } readings[] = {{"otp=0", 0x36}, {"otp=0 r1f=0x0030", 0x30}, {"otp=0 r1f=0x0030 notp=1 vcm=0x36", 0x36}};
    for (guint i = 0; i < G_N_ELEMENTS(readings); i++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1283a", readings[i].settings);
        g_assert_cmpuint(lsm_ssd12xx_power(gamma).vcomh_code, ==, readings[i].code);
    }
    static const struct {
        const char *settings;
        guint bits, code;
        gboolean needs_vcmr;
    } burns[] = {{"r1e=0x00B0", 0x06, 0x30, FALSE},
                 {"r1e=0x00B0 vcmr=0x30", 0x00, 0x30, TRUE},
                 {"r1e=0x00B1 vcmr=0x30", 0x01, 0x31, TRUE}};
    for (guint i = 0; i < G_N_ELEMENTS(burns); i++) {
        g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1283a", burns[i].settings);
        LsmVcomOtp plan = lsm_ssd12xx_otp_plan(gamma);
        g_assert_cmpuint(plan.bits, ==, burns[i].bits);
        g_assert_true(plan.possible && plan.needed == (burns[i].bits != 0) &&
                      plan.needs_vcmr == burns[i].needs_vcmr);
        gamma->settings[LSM_SSD12XX_OTP_BITS] = (int)plan.bits;
        lsm_test_gamma_set(gamma, "notp=0");
        g_assert_cmpuint(lsm_ssd12xx_power(gamma).vcomh_code, ==, burns[i].code);
    }
    g_autoptr(LsmGamma) fired = lsm_test_gamma("ssd1283a", "r1e=0x00B1 otp=0x06");
    g_assert_false(lsm_ssd12xx_otp_plan(fired).possible);
    g_assert_cmpint(lsm_ssd12xx_otp_plan(fired).vcmr_instead, ==, 0x37);
}

static void test_crystal(void)
{
    /* With all codes 0, V0 is 5 V and V63 is 5 × 8/128 V. VCOMH is 4 V and VCOML 3.79 − 4.5 V. */
    g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1298", "vrh=12 vdv=10 notp=1 vcm=45 feedthrough=0.5");
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    assert_near(response.crystal[LSM_POSITIVE][0], 5.71);
    assert_near(response.crystal[LSM_NEGATIVE][0], 3.6875);
    assert_near(response.drive[0], 4.69875);
    assert_near(response.dc[0], 0.51125);
    g_assert_cmpfloat(response.luminance[0], <, 0.01);

    /* Each code of VCM moves VCOM's centre by 0.97375 × 50 mV, so the nearest leaves half of that at most. */
    LsmGamma trimmed = *gamma;
    lsm_test_gamma_set(&trimmed, "vcm=trim");
    g_assert_cmpfloat(fabs(lsm_gamma_dc_middle(&trimmed)), <=, 0.0244);

    lsm_test_gamma_set(gamma, "rev=0");
    lsm_gamma_respond(gamma, &response);
    assert_near(response.drive[63], 4.69875);
    g_assert_false(response.curve->normally_white);
}

static void test_mirror(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint round = 0; round < 50; round++) {
        g_autoptr(LsmGamma) gamma = lsm_test_random_gamma(round % 2 ? "ssd1298" : "ssd1283a", "", random);
        for (guint field = 0; field < (guint)LSM_LADDER_CODES; field++)
            lsm_gamma_mirror_field(gamma, field);
        LsmResponse response;
        lsm_gamma_respond(gamma, &response);
        assert_near(response.dc_spread, 0);
        for (guint tap = 0; tap < LSM_TAPS; tap++)
            g_assert_cmpuint(lsm_gamma_snap_tap(gamma, (LsmTap){.polarity = LSM_POSITIVE, .index = tap},
                                                response.levels.at[0][lsm_ssd12xx_taps[tap].level] + 1e-5),
                             ==, lsm_gamma_field(gamma, (guint)lsm_ssd12xx_tap_code(tap)));
    }
}

static void test_keys(void)
{
    g_autoptr(LsmGamma) gamma = lsm_test_gamma(
        "ssd1298", "R3Ah=0x1F0F pkn5=6 vlcd63=5.14 vcomh=4.11 vcom-amplitude=5.4V lock=r30,vrh");
    g_assert_cmphex(lsm_gamma_word(gamma, 8), ==, 0x1F0F);
    g_assert_cmphex(lsm_gamma_word(gamma, 6), ==, 0x0600);
    g_assert_cmpuint(lsm_gamma_field(gamma, LSM_SSD12XX_VRH), ==, 13);
    g_assert_cmpuint(lsm_gamma_field(gamma, LSM_SSD12XX_VCM), ==, 45);
    g_assert_cmpuint(lsm_gamma_field(gamma, LSM_SSD12XX_VDV), ==, 16);
    g_autofree char *locks = lsm_gamma_get(gamma, "lock");
    g_assert_cmpstr(locks, ==, "pkp0,pkp1,vrh");

    static const char *const refused[][2] = {
        {"pkp0", "8"},     {"r30", "0x10000"}, {"r30", "0707"},    {"r38", "1"},       {"vcmr", "1"},
        {"vlcd63", "5.1"}, {"target", "9"},    {"lock", "pkp0,x"}, {"curve", "a.csv"}, {"vci", "5"},
        {"otp", "64"},     {"vrh", "-1"},      {"vcm", "trim"}};
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(LsmGamma) copy = lsm_gamma_copy(gamma);
        g_autoptr(GError) error = NULL;
        g_assert_false(lsm_gamma_set(copy, refused[i][0], refused[i][1], &error));
        g_assert_nonnull(error);
        g_assert_true(lsm_gamma_equal(copy, gamma));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gamma/corpus", test_corpus);
    g_test_add_func("/gamma/taps", test_taps);
    g_test_add_func("/gamma/power", test_power);
    g_test_add_func("/gamma/vcom-otp", test_vcom_otp);
    g_test_add_func("/gamma/crystal", test_crystal);
    g_test_add_func("/gamma/mirror", test_mirror);
    g_test_add_func("/gamma/keys", test_keys);
    return g_test_run();
}
