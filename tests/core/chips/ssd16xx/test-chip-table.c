/* The relatives' rows against figures printed in their datasheets. */
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/waveform/rail.h"
#include "core/waveform/timing.h"

#include <math.h>

/* Figure 6-7 of each: the addresses of the first and the last temperature-range byte. */
static void test_otp_maps(void)
{
    static const struct {
        const char *chip;
        gsize first, last;
    } maps[] = {
        {"ssd1681", 5724, 5831}, {"ssd1619a", 1900, 1974}, {"ssd1675b", 3852, 3959}, {"ssd1677", 3808, 3909}};
    for (guint i = 0; i < G_N_ELEMENTS(maps); i++) {
        const LsmEpdChip *chip = lsm_epd_chip_find(maps[i].chip);
        g_assert_cmpuint(lsm_ssd16xx_range_offset(chip, 0), ==, maps[i].first);
        g_assert_cmpuint(lsm_otp_size(chip), ==, maps[i].last + 1);
    }
}

/* The ends of the tables under commands 0x03, 0x04 and 0x2C. */
static void test_rails(void)
{
    static const struct {
        const char *chip;
        LsmRegister rail;
        double least, most;
    } ends[] = {
        {"ssd1681", LSM_REG_VGH, 10, 20},    {"ssd1681", LSM_REG_VSL, -5, -17},
        {"ssd1681", LSM_REG_VSH1, 2.4, 17},  {"ssd1681", LSM_REG_VCOM, -0.2, -3},
        {"ssd1619a", LSM_REG_VGH, 10, 20},   {"ssd1619a", LSM_REG_VSL, -9, -17},
        {"ssd1675b", LSM_REG_VGH, 12, 20},   {"ssd1675b", LSM_REG_VSL, -9, -17},
        {"ssd1675b", LSM_REG_VSH1, 2.4, 17}, {"ssd1677", LSM_REG_VGH, 12, 20},
        {"ssd1677", LSM_REG_VSH1, 9, 17},    {"ssd1677", LSM_REG_VSH2, 2.4, 17},
        {"ssd1677", LSM_REG_VSL, -9, -17},   {"ssd1677", LSM_REG_VCOM, -0.2, -4},
    };
    for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
        const LsmEpdChip *chip = lsm_epd_chip_find(ends[i].chip);
        guint8 codes[256];
        guint count = lsm_rail_codes(chip, ends[i].rail, codes);
        g_assert_cmpfloat_with_epsilon(lsm_rail_volts(chip, ends[i].rail, codes[0]), ends[i].least, 1e-9);
        g_assert_cmpfloat_with_epsilon(lsm_rail_volts(chip, ends[i].rail, codes[count - 1]), ends[i].most,
                                       1e-9);
    }
}

/* One row for each gate line width, from the tables under command 0x3B. */
static void test_frame_rates(void)
{
    static const struct {
        const char *chip;
        guint gates, code;
        double hz;
    } rows[] = {
        {"ssd1619a", 300, 0x790E, 15},  {"ssd1619a", 300, 0x260D, 25},  {"ssd1619a", 300, 0x4E0C, 30},
        {"ssd1619a", 300, 0x1A0B, 45},  {"ssd1619a", 300, 0x2C0A, 50},  {"ssd1619a", 300, 0x0709, 65},
        {"ssd1619a", 300, 0x1108, 75},  {"ssd1675b", 296, 0x1E07, 85},  {"ssd1675b", 296, 0x2506, 100},
        {"ssd1675b", 212, 0x1C05, 160}, {"ssd1675b", 212, 0x0F04, 200}, {"ssd1675b", 296, 0x2003, 160},
        {"ssd1675b", 296, 0x1002, 200}, {"ssd1675b", 152, 0x110D, 50},
    };
    for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
        const LsmEpdChip *chip = lsm_epd_chip_find(rows[i].chip);
        LsmPanel panel = lsm_panel_default(chip);
        panel.height = rows[i].gates;
        g_assert_cmpfloat_with_epsilon(lsm_chip_rate(chip, &panel, rows[i].code).hz / rows[i].hz, 1, 0.006);
    }
}

/* Under command 0x3B, each datasheet says that its power-on values give 50 Hz. */
static void test_power_on_rate(void)
{
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);
    for (gsize c = 0; c < count; c++) {
        const LsmEpdChip *chip = chips[c];

        guint code =
            chip->power_on[LSM_SSD16XX_REG_DUMMY_LINES] << 8 | chip->power_on[LSM_SSD16XX_REG_GATE_WIDTH];
        if (chip->rate_kind == LSM_RATE_BY_REGISTERS)
            g_assert_cmpfloat_with_epsilon(lsm_chip_rate(chip, NULL, code).hz, 50, 0.2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chip-table/otp-maps", test_otp_maps);
    g_test_add_func("/chip-table/rails", test_rails);
    g_test_add_func("/chip-table/frame-rates", test_frame_rates);
    g_test_add_func("/chip-table/power-on-rate", test_power_on_rate);
    return g_test_run();
}
