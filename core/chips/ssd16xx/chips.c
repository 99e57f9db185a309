/* One row for each chip, from Solomon Systech's datasheets. CONTRIBUTING.md says where each fact
 * is found, and docs/verification.md how sure it is. */
#include "core/chips/ssd16xx/chip.h"

#include "core/chips/ssd16xx/family.h"

#include <math.h>

// clang-format off
#define UNKNOWN {NAN, LSM_BASIS_UNKNOWN}
#define LISTED(hz) {hz, LSM_BASIS_DATASHEET}
#define DERIVED(hz) {hz, LSM_BASIS_DERIVED}
#define TIMED(hz) {hz, LSM_BASIS_DERIVED, .undocumented = TRUE}
#define ASSUMED(hz) {hz, LSM_BASIS_ASSUMED}

/* The SSD1683's Table 6-7. It omits code 8, which has been timed at about 200 Hz on one panel. */
static const LsmRate ssd1683_rates[16] = {
    UNKNOWN,       LISTED(25),   LISTED(50),   LISTED(75),
    LISTED(100),   LISTED(125),  UNKNOWN,      UNKNOWN,
    TIMED(200),    LISTED(37.5), LISTED(62.5), LISTED(87.5),
    LISTED(112.5), UNKNOWN,      UNKNOWN,      UNKNOWN,
};

/* The SSD1680's and SSD1681's datasheets say only "25 Hz to 200 Hz". Code 2 follows from the refresh times
 * that GxEPD2 records. The other codes are taken from the table of a relative, the SSD1680A. */
static const LsmRate ssd1680_rates[16] = {
    UNKNOWN,        ASSUMED(25),    DERIVED(50),    ASSUMED(75),
    ASSUMED(100),   ASSUMED(125),   ASSUMED(150),   ASSUMED(175),
    ASSUMED(200),   ASSUMED(37.5),  ASSUMED(62.5),  ASSUMED(87.5),
    ASSUMED(112.5), ASSUMED(137.5), ASSUMED(162.5), ASSUMED(187.5),
};

/* The SSD1677's datasheet has no table either. Code 2 follows from GxEPD2's refresh times. The other derived
 * codes have been timed on one panel, where they came within 2.1% of the SSD1680A's table, and code 0, which
 * that table lacks, gave 15 Hz. The rest are taken from that table. */
static const LsmRate ssd1677_rates[16] = {
    TIMED(15),      DERIVED(25),    DERIVED(50),    DERIVED(75),
    DERIVED(100),   ASSUMED(125),   DERIVED(150),   ASSUMED(175),
    DERIVED(200),   ASSUMED(37.5),  ASSUMED(62.5),  ASSUMED(87.5),
    DERIVED(112.5), ASSUMED(137.5), ASSUMED(162.5), DERIVED(187.5),
};

/* VGH, VSH1, VSH2 and VSL always follow one another. */
#define RAILS_AT(offset) \
    [LSM_REG_VGH] = (offset), [LSM_REG_VSH1] = (offset) + 1, [LSM_REG_VSH2] = (offset) + 2, \
    [LSM_REG_VSL] = (offset) + 3
#define LINE_TIME_AT(offset) [LSM_SSD16XX_REG_DUMMY_LINES] = (offset), [LSM_SSD16XX_REG_GATE_WIDTH] = (offset) + 1

#define POWER_ON(vgh, dummy_lines) \
    .epd.power_on = {[LSM_SSD16XX_REG_EOPT] = 0x02, [LSM_REG_VGH] = (vgh), [LSM_REG_VSH1] = 0x41, [LSM_REG_VSH2] = 0xA8, \
                 [LSM_REG_VSL] = 0x32, [LSM_SSD16XX_REG_DUMMY_LINES] = (dummy_lines), [LSM_SSD16XX_REG_GATE_WIDTH] = 0x0A}
#define USUAL_VSH .vsh_coarse = {0x23, 0x4B, 1}, .vsh1_fine = {0x8E, 0xCE, 1}, .vsh2_fine = {0x8E, 0xCE, 1}
#define USUAL_VCOM .vcom = {0x08, 0x78, 4}

#define SHARED_TIMING(n_groups) \
    .epd.lut_names = {{"L0", "L1", "L2", "L3", "VCOM"}, {"L0", "L1", "L2", "L3", "VCOM"}}, \
    .epd.groups = {n_groups, n_groups}, .epd.phases = 4, .epd.max_frames = 255, .epd.min_runs = 1, .epd.max_runs = 256, \
    .epd.temperature_bits = 12
#define SEVEN_OPTION_BYTES .options_size = 7, .version_offset = 5, .version_size = 2
#define TEN_OPTION_BYTES \
    .options_size = 10, .epd.has_mode_bits = TRUE, .ping_pong_byte = 5, .ping_pong_bit = {0, 0x40}, \
    .version_offset = 6, .version_size = 4

#define LINE_TIME_FIELDS \
    .epd.rate_kind = LSM_RATE_BY_REGISTERS, .epd.rate_code_mask = 0x7F0F, \
    .epd.rate_registers = {LSM_SSD16XX_REG_DUMMY_LINES, LSM_SSD16XX_REG_GATE_WIDTH}, \
    USUAL_VSH, .vsl = {0x1A, 0x3A, 2}, USUAL_VCOM, \
    .needs_block_control = TRUE, .update_control_size = 1, .epd.booster_size = 4, .sleep_mode = 0x01, \
    .has_lut_read = TRUE, .reads_registers = TRUE

/* Their sections 9.2 and 9.3 give the burn flows. */
#define SSD1675A_FIELDS \
    LINE_TIME_FIELDS, SHARED_TIMING(7), .epd.lut_size = 70, .epd.setting_size = 76, \
    .epd.register_offset = {RAILS_AT(70), LINE_TIME_AT(74)}, .vgh = {0x03, 0x17, 1}, \
    .epd.otp_slots = 25, SEVEN_OPTION_BYTES, .epd.burn_basis = LSM_BASIS_DATASHEET

#define SSD1680_FIELDS \
    SHARED_TIMING(12), .epd.lut_size = 153, .epd.setting_size = 159, .epd.has_state_repeats = TRUE, .epd.has_xon = TRUE, \
    .epd.register_offset = {[LSM_SSD16XX_REG_EOPT] = 153, RAILS_AT(154), [LSM_REG_VCOM] = 158}, POWER_ON(0x00, 0), \
    .vgh = {0x03, 0x17, 1}, .vgh_zero_is_20v = TRUE, USUAL_VSH, .vsl = {0x0A, 0x3A, 2}, USUAL_VCOM, \
    .epd.rate_kind = LSM_RATE_BY_GROUP, .epd.rate_code_mask = 0x0F, .rates = ssd1680_rates, \
    .epd.otp_slots = 36, TEN_OPTION_BYTES, .epd.burn_basis = LSM_BASIS_ASSUMED, .epd.booster_size = 4, .sleep_mode = 0x01, \
    .has_lut_read = TRUE

static const LsmSsd16xxChip chips[] = {
    {
        .epd.family = &lsm_ssd16xx_family, .epd.name = "ssd1675a", .epd.title = "SSD1675A", .epd.sources = 160, .epd.gates = 296,
        SSD1675A_FIELDS, POWER_ON(0x19, 0x30),
        .epd.has_mode_bits = TRUE, .ping_pong_byte = 4, .ping_pong_bit = {0x80, 0x40},
    },
    {
        .epd.family = &lsm_ssd16xx_family, .epd.name = "ssd1680", .epd.title = "SSD1680", .epd.sources = 176, .epd.gates = 296,
        SSD1680_FIELDS, .update_control_size = 2, .epd.narrow_sources = 160,
    },
    {
        .epd.family = &lsm_ssd16xx_family, .epd.name = "ssd1683", .epd.title = "SSD1683", .epd.sources = 400, .epd.gates = 300,
        .epd.lut_names = {{"B", "W", "R", NULL, "VCOM"}, {"BB", "WB", "BW", "WW", "VCOM"}},
        .epd.groups = {8, 6}, .epd.phases = 4, .epd.max_frames = 63, .epd.min_runs = 0, .epd.max_runs = 255,
        .epd.lut_size = 227, .epd.setting_size = 233,
        .epd.timing_per_lut = TRUE, .epd.has_state_repeats = TRUE, .epd.has_xon = TRUE,
        .epd.vcom_floats = TRUE,
        .epd.register_offset = {[LSM_SSD16XX_REG_EOPT] = 227, RAILS_AT(228), [LSM_REG_VCOM] = 232}, POWER_ON(0x00, 0),
        .vgh = {0x03, 0x17, 1}, .vgh_zero_is_20v = TRUE,
        .vsh_coarse = {0x21, 0x4B, 1}, .vsh2_fine = {0x8E, 0xCC, 1}, .vsl = {0x0A, 0x3A, 2}, USUAL_VCOM,
        .epd.rate_kind = LSM_RATE_BY_WAVEFORM, .epd.rate_code_mask = 0x0F, .rates = ssd1683_rates,
        .epd.otp_slots = 24, .epd.temperature_bits = 8, TEN_OPTION_BYTES, .epd.burn_basis = LSM_BASIS_ASSUMED,
        .update_control_size = 2, .has_auto_program = TRUE, .epd.booster_size = 4, .sleep_mode = 0x01,
    },
    {
        .epd.family = &lsm_ssd16xx_family, .epd.name = "ssd1681", .epd.title = "SSD1681", .epd.sources = 200, .epd.gates = 200,
        SSD1680_FIELDS, .update_control_size = 1,
    },
    {
        .epd.family = &lsm_ssd16xx_family, .epd.name = "ssd1619a", .epd.title = "SSD1619A", .epd.sources = 400, .epd.gates = 300,
        SSD1675A_FIELDS, POWER_ON(0x19, 0x2C),
    },
    {
        .epd.family = &lsm_ssd16xx_family, .epd.name = "ssd1675b", .epd.title = "SSD1675B", .epd.sources = 160, .epd.gates = 296,
        LINE_TIME_FIELDS, SHARED_TIMING(10), .epd.lut_size = 100, .epd.setting_size = 107,
        .epd.register_offset = {RAILS_AT(100), [LSM_REG_VCOM] = 104, LINE_TIME_AT(105)}, POWER_ON(0x00, 0x30),
        .vgh = {0x07, 0x17, 1},
        .epd.otp_slots = 36, TEN_OPTION_BYTES, .lacks_spare_vcom = TRUE, .epd.burn_basis = LSM_BASIS_ASSUMED,
    },
    {
        .epd.family = &lsm_ssd16xx_family, .epd.name = "ssd1677", .epd.title = "SSD1677", .epd.sources = 960, .epd.gates = 680,
        SHARED_TIMING(10), .epd.lut_size = 105, .epd.setting_size = 112,
        .epd.register_offset = {RAILS_AT(105), [LSM_REG_VCOM] = 109}, POWER_ON(0x00, 0),
        .vgh = {0x07, 0x17, 1}, .vgh_zero_is_20v = TRUE,
        .vsh_coarse = {0x23, 0x4B, 1}, .vsh2_fine = {0x8E, 0xCE, 1}, .vsl = {0x1A, 0x3A, 2},
        .vcom = {0x08, 0xA0, 4},
        /* The datasheet says only "5 bytes for frame rate". Drivers fill them as the SSD1680's nibbles. */
        .epd.rate_kind = LSM_RATE_BY_GROUP, .epd.rate_code_mask = 0x0F, .rates = ssd1677_rates,
        .epd.otp_slots = 34, TEN_OPTION_BYTES, .lacks_spare_vcom = TRUE, .epd.burn_basis = LSM_BASIS_ASSUMED,
        .x_in_pixels = TRUE, .update_control_size = 1, .has_lut_read = TRUE, .sleep_mode = 0x03,
        .soft_start = {0xAE, 0xC7, 0xC3, 0xC0, 0x40}, .has_soft_start = TRUE, .epd.booster_size = 5,
    },
};
// clang-format on

const LsmEpdChip *const lsm_ssd16xx_chips[] = {
    &chips[0].epd, &chips[1].epd, &chips[2].epd, &chips[3].epd,
    &chips[4].epd, &chips[5].epd, &chips[6].epd, NULL,
};
