/* Frame rates against the datasheets, and the closed forms against a plain expansion. */
#include "core/chips/registry.h"
#include "core/waveform/edit.h"
#include "core/waveform/timing.h"
#include "core/waveform/track.h"
#include "tests/support/support.h"

#include <math.h>

static LsmLevel track_level(const LsmWaveform *wf, guint lut, guint64 frame)
{
    LsmTrack track;

    lsm_track_init(&track, wf, lut);
    return lsm_track_level(&track, frame, NULL);
}

static void test_ssd1675a_rates(void)
{
    /* The two tables under command 0x3B: gates, Hz, and the parameters of 0x3A and 0x3B. */
    static const guint rows[][3] = {
        {296, 15, 0x7D0E},  {296, 20, 0x140E},  {296, 25, 0x2A0D},  {296, 30, 0x520C},  {296, 35, 0x1C0C},
        {296, 40, 0x470B},  {296, 45, 0x1E0B},  {296, 50, 0x300A},  {296, 55, 0x110A},  {296, 60, 0x2509},
        {296, 65, 0x0B09},  {296, 70, 0x2C08},  {296, 75, 0x1508},  {296, 80, 0x0108},  {296, 85, 0x1E07},
        {296, 90, 0x0C07},  {296, 95, 0x3606},  {296, 100, 0x2506}, {296, 105, 0x1506}, {296, 110, 0x0706},
        {296, 115, 0x2605}, {296, 120, 0x1805}, {296, 125, 0x0B05}, {296, 135, 0x2804}, {296, 140, 0x1C04},
        {296, 145, 0x1104}, {296, 150, 0x0704}, {296, 155, 0x2B03}, {296, 160, 0x2003}, {296, 165, 0x1603},
        {296, 170, 0x0D03}, {296, 175, 0x0403}, {296, 180, 0x3302}, {296, 185, 0x2902}, {296, 190, 0x2002},
        {296, 195, 0x1802}, {296, 200, 0x1002}, {152, 25, 0x650E},  {152, 30, 0x3A0E},  {152, 35, 0x1C0E},
        {152, 40, 0x060E},  {152, 45, 0x240D},  {152, 50, 0x110D},  {152, 55, 0x020D},  {152, 60, 0x250C},
        {152, 65, 0x160C},  {152, 70, 0x0A0C},  {152, 75, 0x2C0B},  {152, 80, 0x1F0B},  {152, 85, 0x150B},
        {152, 90, 0x0B0B},  {152, 95, 0x020B},  {152, 100, 0x140A}, {152, 105, 0x0C0A}, {152, 110, 0x040A},
        {152, 115, 0x1509}, {152, 120, 0x0E09}, {152, 125, 0x0809}, {152, 130, 0x0109}, {152, 135, 0x1808},
        {152, 145, 0x0C08}, {152, 150, 0x0608}, {152, 155, 0x0108}, {152, 160, 0x1507}, {152, 165, 0x1007},
        {152, 170, 0x0B07}, {152, 175, 0x0607}, {152, 180, 0x0207}, {152, 185, 0x1C06}, {152, 190, 0x1706},
        {152, 195, 0x1206}, {152, 200, 0x0E06},
    };
    const LsmEpdChip *chip = lsm_epd_chip_find("ssd1675a");
    LsmPanel panel = lsm_panel_default(chip);

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        panel.height = rows[i][0];
        LsmRate rate = lsm_chip_rate(chip, &panel, rows[i][2]);

        g_assert_cmpfloat_with_epsilon(rate.hz / rows[i][1], 1, 0.006);
        g_assert_cmpint(rate.basis, ==, LSM_BASIS_DERIVED);
    }
    g_assert_cmpint(lsm_chip_rate(chip, &panel, 0x300F).basis, ==, LSM_BASIS_UNKNOWN);
}

static void test_rate_codes(void)
{
    /* The basis of each code from 0 to 15: L is listed in the chip's datasheet, D derived, A assumed. */
    static const struct {
        const char *chip, *bases;
    } rows[] = {
        {.chip = "ssd1683", .bases = "-LLLLL--DLLLL---"},
        {.chip = "ssd1680", .bases = "-ADAAAAAAAAAAAAA"},
        {.chip = "ssd1681", .bases = "-ADAAAAAAAAAAAAA"},
        {.chip = "ssd1677", .bases = "DDDDDADADAAADAAD"},
    };
    static const char letters[] = "LMDA-";

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        for (guint code = 0; code < 16; code++) {
            LsmRate rate = lsm_chip_rate(lsm_epd_chip_find(rows[i].chip), NULL, code);
            /* Codes 1 to 15 follow the SSD1680A's table, of which the SSD1683's Table 6-7 is a part. */
            double hz = code == 0 ? 15 : code <= 8 ? 25.0 * code : 37.5 + 25.0 * (code - 9);

            g_assert_cmpint(letters[rate.basis], ==, rows[i].bases[code]);
            g_assert_true(rows[i].bases[code] == '-' ? isnan(rate.hz) : rate.hz == hz);
        }
    }
}

static void test_measured_rate_wins(void)
{
    const LsmEpdChip *chip = lsm_epd_chip_find("ssd1680");
    LsmPanel panel = lsm_panel_default(chip);

    g_assert_true(lsm_panel_set_rate(&panel, 6, 148.5, NULL));
    g_assert_cmpfloat(lsm_chip_rate(chip, &panel, 6).hz, ==, 148.5);
    g_assert_cmpint(lsm_chip_rate(chip, &panel, 6).basis, ==, LSM_BASIS_MEASURED);
}

static guint nearest_code(const char *chip, double hz)
{
    guint code = G_MAXUINT;

    g_assert_true(lsm_chip_nearest_rate(lsm_epd_chip_find(chip), NULL, hz, &code));
    return code;
}

static void test_undocumented_codes_are_chosen_only_on_request(void)
{
    g_assert_cmpuint(nearest_code("ssd1683", 190), ==, 5);
    g_assert_cmpuint(nearest_code("ssd1683", 200), ==, 8);
    g_assert_cmpuint(nearest_code("ssd1677", 12.5), ==, 1);
    g_assert_cmpuint(nearest_code("ssd1677", 15), ==, 0);
    g_assert_cmpuint(nearest_code("ssd1677", 198), ==, 8);
}

static void test_new_ssd1677_waveform(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1677"), 1, "new");

    /* Drivers send five bytes of 22, which is the code with the most evidence behind it. */
    g_assert_cmpmem(wf->bytes + 100, 5, "\x22\x22\x22\x22\x22", 5);
    lsm_waveform_set_group(wf, 0, 0, &(LsmGroup){.frames = {10}, .pair_runs = {1, 1}, .runs = 1});
    g_assert_cmpfloat(lsm_waveform_totals(wf, NULL).ms, ==, 200);
    g_assert_cmpint(lsm_waveform_totals(wf, NULL).basis, ==, LSM_BASIS_DERIVED);
}

static double number_in(GHashTable *row, const char *column)
{
    return g_ascii_strtod(g_hash_table_lookup(row, column), NULL);
}

/* GxEPD2 records how long its refreshes take, and how long the booster takes to switch. */
static void test_recorded_times(void)
{
    g_autoptr(GPtrArray) rows = lsm_test_corpus("refresh-times.csv");

    for (guint i = 0; rows && i < rows->len; i++) {
        GHashTable *row = rows->pdata[i];
        const LsmEpdChip *chip = lsm_epd_chip_find(g_hash_table_lookup(row, "chip"));
        LsmPanel panel = lsm_panel_default(chip);
        gboolean by_line = chip->rate_kind == LSM_RATE_BY_REGISTERS;

        /* The line time depends on the gates, and those rows are of 2.13-inch panels with 250. */
        if (by_line) {
            g_assert_true(g_str_has_prefix(g_hash_table_lookup(row, "panel"), "2.13"));
            panel.height = 250;
        }
        LsmRate rate = lsm_chip_rate(chip, &panel, (guint)number_in(row, "rate_code"));
        double recorded_ms = number_in(row, "measured_ms") - number_in(row, "switching_ms");
        double predicted_ms = 1000 * number_in(row, "frames") / rate.hz;

        g_test_message("%s: %.1f ms predicted, %.1f ms recorded", chip->name, predicted_ms, recorded_ms);
        g_assert_cmpfloat_with_epsilon(predicted_ms / recorded_ms, 1, by_line ? 0.03 : 0.016);
        g_assert_cmpint(rate.basis, <=, LSM_BASIS_DERIVED);
    }
}

static void test_rates_by_group(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1680"), 1, "two rates");

    /* 10 frames of 15 V at 50 Hz, then 10 of −15 V at 100 Hz. An empty group's rate does not count. */
    lsm_waveform_set_group(wf, 0, 0, &(LsmGroup){{LSM_LEVEL_VSH1}, {10}, {1, 1}, 1});
    lsm_waveform_set_group(wf, 0, 1, &(LsmGroup){{LSM_LEVEL_VSL}, {10}, {1, 1}, 1});
    wf->bytes[144] = 0x24;
    wf->bytes[145] = 0x00;
    LsmTotals totals = lsm_waveform_totals(wf, NULL);
    g_assert_cmpfloat(totals.ms, ==, 300);
    g_assert_cmpint(totals.basis, ==, LSM_BASIS_ASSUMED);
    g_assert_cmpfloat(totals.luts[0].net_volt_frames, ==, 0);
    g_assert_cmpfloat(totals.luts[0].net_volt_ms, ==, 1500);

    wf->bytes[144] = 0x20;
    g_assert_true(isnan(lsm_waveform_totals(wf, NULL).ms));
}

static GByteArray *expand(const LsmWaveform *wf, guint lut)
{
    GByteArray *levels = g_byte_array_new();

    for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
        LsmGroup group = lsm_waveform_group(wf, lut, g);

        for (guint pair = 0; pair < 2 * group.runs; pair++) {
            for (guint step = 0; step < 2 * group.pair_runs[pair % 2]; step++) {
                guint phase = 2 * (pair % 2) + step % 2;

                for (guint frame = 0; frame < group.frames[phase]; frame++)
                    g_byte_array_append(levels, &(guint8){group.level[phase]}, 1);
            }
        }
    }
    return levels;
}

static void compare_with_expansion(const LsmWaveform *wf, guint lut)
{
    static const double volts[] = {0, 15, -14, 5};
    g_autoptr(GByteArray) source = expand(wf, lut), vcom = expand(wf, LSM_LUT_VCOM);
    LsmTotals totals = lsm_waveform_totals(wf, NULL);
    double net = 0, total = 0;

    for (guint64 frame = 0; frame < MAX(source->len, vcom->len); frame++) {
        guint s = frame < source->len ? source->data[frame] : 0,
              v = frame < vcom->len ? vcom->data[frame] : 0;
        double drive = v == 3 ? 0 : volts[s] - volts[v], traced[2];

        if (frame % 97 == 0) {
            lsm_waveform_net_trace(wf, lut, (guint64[]){frame / 2, frame}, traced, 2);
            g_assert_cmpfloat(traced[1], ==, net);
            g_assert_cmpuint(track_level(wf, lut, frame), ==, s);
        }
        net += drive;
        total += fabs(drive);
    }
    g_assert_cmpuint(totals.luts[lut].frames, ==, source->len);
    g_assert_cmpfloat(totals.luts[lut].net_volt_frames, ==, net);
    g_assert_cmpfloat(totals.luts[lut].total_volt_frames, ==, total);
}

static void test_closed_forms(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1683);
    static const char *const chips[] = {"ssd1675a", "ssd1680", "ssd1683", "ssd1683", "ssd1683"};

    for (guint round = 0; round < 200; round++) {
        g_autoptr(LsmWaveform) wf =
            lsm_test_random_waveform(random, lsm_epd_chip_find(chips[round % 5]), 1 + round % 2, TRUE);

        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSH1), 0x41);
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSH2), 0xA8);
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSL), 0x2E);
        if (round % 5 == 3)
            lsm_waveform_link(wf, 0);
        for (guint n = 0; round % 3 == 0 && n < 4 * LSM_MAX_PHASES; n++)
            lsm_waveform_set(
                wf, (LsmField){LSM_FIELD_LEVEL, LSM_LUT_VCOM, n / LSM_MAX_PHASES, n % LSM_MAX_PHASES}, 0);
        for (guint lut = 0; lut < LSM_PIXEL_LUTS && lsm_waveform_lut_name(wf, lut); lut++)
            compare_with_expansion(wf, lut);
    }
}

/* Long state repeats of unequal periods are what the overlap's tables of running sums are for. */
static void test_vcom_out_of_step(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);

    for (guint round = 0; round < 60; round++) {
        g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1683"), 2, "drifting");

        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSL), 0x2E);
        for (guint n = 0; n < 3 * LSM_LUTS; n++) {
            LsmGroup group = {.runs = g_rand_int_range(random, 0, 9)};

            for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
                group.level[phase] = g_rand_int_range(random, 0, LSM_LEVELS);
                group.frames[phase] = g_rand_int_range(random, 0, round % 2 ? 5 : 14);
                group.pair_runs[phase / 2] = g_rand_int_range(random, 0, 50);
            }
            lsm_waveform_set_group(wf, n % LSM_LUTS, n / LSM_LUTS, &group);
        }
        compare_with_expansion(wf, round % LSM_PIXEL_LUTS);
    }
}

static void test_levels_of_a_stretch(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(12);

    for (guint round = 0; round < 100; round++) {
        g_autoptr(LsmWaveform) wf = lsm_test_random_waveform(random, lsm_epd_chip_find("ssd1683"), 2, TRUE);
        g_autoptr(GByteArray) levels = expand(wf, 0);
        LsmTrack track;

        lsm_track_init(&track, wf, 0);
        for (guint from = 0; from <= levels->len; from += 3) {
            for (guint to = from, expected = 0; to <= levels->len + 2; to++) {
                g_assert_cmpuint(lsm_track_levels(&track, from, to), ==, expected);
                expected |= 1u << (to < levels->len ? levels->data[to] : LSM_LEVEL_VSS);
            }
        }
    }
}

static void test_totals_follow_every_edit(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1680"), 1, "edited");
    LsmPanel panel = lsm_panel_default(wf->chip);

    lsm_waveform_set_group(wf, 0, 0, &(LsmGroup){{LSM_LEVEL_VSH1}, {10}, {1, 1}, 1});
    g_assert_cmpfloat(lsm_waveform_totals(wf, &panel).ms, ==, 200);
    lsm_panel_set_rate(&panel, 2, 50, NULL);
    g_assert_cmpint(lsm_waveform_totals(wf, &panel).basis, ==, LSM_BASIS_MEASURED);
    lsm_panel_set_rate(&panel, 2, 40, NULL);
    g_assert_cmpfloat(lsm_waveform_totals(wf, &panel).ms, ==, 250);
    lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSH1), 0);
    g_assert_true(isnan(lsm_waveform_totals(wf, &panel).luts[0].net_volt_frames));
    lsm_waveform_forget(wf, LSM_REG_VSH1);
    g_assert_cmpfloat(lsm_waveform_totals(wf, &panel).luts[0].net_volt_frames, ==, 150);
}

static void test_largest(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1680"), 1, "largest");

    memset(wf->bytes, 0x55, 12);
    memset(wf->bytes + 60, 0xFF, 84);
    LsmTotals totals = lsm_waveform_totals(wf, NULL);
    g_assert_cmpuint(totals.frames, ==, 12ULL * 4 * 255 * 256 * 256);
    g_assert_cmpfloat(totals.luts[0].net_volt_frames, ==, 15.0 * 12 * 4 * 255 * 256 * 256);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/timing/ssd1675a-rates", test_ssd1675a_rates);
    g_test_add_func("/timing/rate-codes", test_rate_codes);
    g_test_add_func("/timing/measured-rate-wins", test_measured_rate_wins);
    g_test_add_func("/timing/undocumented-codes", test_undocumented_codes_are_chosen_only_on_request);
    g_test_add_func("/timing/new-ssd1677-waveform", test_new_ssd1677_waveform);
    g_test_add_func("/timing/recorded-times", test_recorded_times);
    g_test_add_func("/timing/rates-by-group", test_rates_by_group);
    g_test_add_func("/timing/closed-forms", test_closed_forms);
    g_test_add_func("/timing/vcom-out-of-step", test_vcom_out_of_step);
    g_test_add_func("/timing/levels-of-a-stretch", test_levels_of_a_stretch);
    g_test_add_func("/timing/totals-follow-every-edit", test_totals_follow_every_edit);
    g_test_add_func("/timing/largest", test_largest);
    return g_test_run();
}
