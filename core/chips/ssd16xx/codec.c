/* Describes the SSD16xx's registers, modes and frame rates to the shared waveform model. */
#include "core/chips/ssd16xx/codec.h"

#include "core/base/finding.h"
#include "core/base/number.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/waveform/timing.h"

#include <math.h>

/* The end options: discharge the pixels after the last frame, or keep their voltage until the power goes off.
 */
#define EOPT_NORMAL 0x22
#define EOPT_KEEP 0x07

#define MAX_DUMMY_LINES 127
#define FR_CODES 16
#define FR_50_HZ 2

static guint lut_commands(const LsmEpdChip *chip, guint mode, LsmLutCommand commands[LSM_MAX_LUT_COMMANDS])
{
    commands[0] = (LsmLutCommand){.command = LSM_SSD16XX_WRITE_LUT, .size = chip->lut_size};
    return 1;
}

static const char *explain_modes(const LsmEpdChip *chip)
{
    return chip->timing_per_lut
               ? "Bit 3 of command 0x22: 1 is three-colour, 2 is black/white. The bytes stay as they are, "
                 "and "
                 "this chip reads them differently in each mode."
               : "Bit 3 of command 0x22. Drivers use mode 1 for full updates and mode 2 for partial ones.";
}

/* On a chip without FR codes, a frame is one line time for each gate and each dummy line. These line times
 * give every row of the tables under command 0x3B, in all three datasheets, to within 0.6%. */
static LsmRate rate(const LsmEpdChip *chip, guint gates, guint code)
{
    static const guint8 microseconds[] = {0, 0, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158};
    static const LsmRate unknown = {.hz = NAN, .basis = LSM_BASIS_UNKNOWN};
    const LsmRate *rates = lsm_ssd16xx_chip(chip)->rates;
    guint dummy_lines = code >> 8, width = code & 0xFF;

    if (rates)
        return code < FR_CODES ? rates[code] : unknown;
    if (width >= G_N_ELEMENTS(microseconds) || !microseconds[width] || dummy_lines > MAX_DUMMY_LINES)
        return unknown;
    return (LsmRate){.hz = 1e6 / ((gates + dummy_lines) * microseconds[width]), .basis = LSM_BASIS_DERIVED};
}

/* The power-on values of EOPT, VGH and VCOM are not in the datasheets' own lists. */
static void set_usual_values(LsmWaveform *wf)
{
    const LsmEpdChip *chip = wf->chip;

    lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VGH), lsm_rail_nearest(chip, LSM_REG_VGH, 20));
    if (lsm_chip_has_register(chip, LSM_REG_VCOM))
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VCOM), lsm_rail_nearest(chip, LSM_REG_VCOM, -1));
    if (lsm_chip_has_register(chip, LSM_SSD16XX_REG_EOPT))
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_SSD16XX_REG_EOPT), EOPT_NORMAL);
    for (guint group = 0; lsm_ssd16xx_chip(chip)->rates && group < lsm_waveform_groups(wf); group++)
        lsm_waveform_set_rate_code(wf, group, FR_50_HZ);
}

static void check_rail_order(const LsmWaveform *wf, GPtrArray *findings)
{
    double first = lsm_waveform_volts(wf, LSM_REG_VSH1), second = lsm_waveform_volts(wf, LSM_REG_VSH2);

    if (second > first + 1e-6)
        lsm_finding_advise(
            lsm_findings_add(findings, "vsh-order", LSM_SEVERITY_ERROR, wf->name, "vsh2",
                             "VSH2 (%s V) is above VSH1 (%s V); the datasheet requires VSH1 to "
                             "be at least VSH2, and promises neither rail otherwise",
                             lsm_pretty(second, 2).text, lsm_pretty(first, 2).text),
            "lower VSH2, or swap the two rails and their levels");
}

static void check_end_option(const LsmWaveform *wf, GPtrArray *findings)
{
    guint8 code = lsm_waveform_register(wf, LSM_SSD16XX_REG_EOPT);

    if (code != EOPT_NORMAL && code != EOPT_KEEP && code != wf->chip->power_on[LSM_SSD16XX_REG_EOPT])
        lsm_finding_advise(lsm_findings_add(findings, "undefined-code", LSM_SEVERITY_NOTE, wf->name, "eopt",
                                            "EOPT 0x%02X is not in the datasheet, so what the sources do "
                                            "after the last frame is not known",
                                            code),
                           "keep it if it is the panel vendor's; 0x%02X ends normally", EOPT_NORMAL);
}

static void check(const LsmWaveform *wf, GPtrArray *findings)
{
    check_rail_order(wf, findings);
    check_end_option(wf, findings);
}

// clang-format off
const LsmWaveformCodec lsm_ssd16xx_codec = {
    .registers = {
        [LSM_REG_VGH] = {
            .key = "vgh", .title = "VGH", .command = LSM_SSD16XX_GATE_VOLTAGE,
            .help = "The gate voltage that opens a row of transistors",
        },
        [LSM_REG_VSH1] = {
            .key = "vsh1", .title = "VSH1", .command = LSM_SSD16XX_SOURCE_VOLTAGE,
            .help = "The main positive source voltage, which drives a pixel towards black",
        },
        [LSM_REG_VSH2] = {
            .key = "vsh2", .title = "VSH2", .command = LSM_SSD16XX_SOURCE_VOLTAGE,
            .help = "The second positive source voltage, usually for red ink. It is at most VSH1",
        },
        [LSM_REG_VSL] = {
            .key = "vsl", .title = "VSL", .command = LSM_SSD16XX_SOURCE_VOLTAGE,
            .help = "The negative source voltage, which drives a pixel towards white",
        },
        [LSM_REG_VCOM] = {
            .key = "vcom", .title = "VCOM", .command = LSM_SSD16XX_WRITE_VCOM,
            .help = "The common electrode’s DC level, which cancels the panel’s feed-through",
        },
        [LSM_SSD16XX_REG_EOPT] = {
            .key = "eopt", .title = "EOPT", .command = LSM_SSD16XX_END_OPTION,
            .help = "The end option: 0x22 discharges the pixels after the last frame, and 0x07 keeps their voltage",
            .choices = {EOPT_KEEP, EOPT_NORMAL}, .n_choices = 2,
        },
        [LSM_SSD16XX_REG_DUMMY_LINES] = {
            .key = "dummy-lines", .title = "dummy lines", .command = LSM_SSD16XX_DUMMY_LINES,
            .help = "The idle gate lines in each frame. More of them lower the frame rate",
            .last_code = MAX_DUMMY_LINES,
        },
        [LSM_SSD16XX_REG_GATE_WIDTH] = {
            .key = "gate-width", .title = "gate line width", .command = LSM_SSD16XX_GATE_WIDTH,
            .help = "The time of one gate line. A higher code lowers the frame rate",
            .last_code = 15,
        },
    },
    .level_names = {"VSS", "VSH1", "VSL", "VSH2"},
    .vcom_rest_name = "DCVCOM",
    .has_devicetree_binding = TRUE,
    .locate = lsm_ssd16xx_locate,
    .lut_commands = lut_commands,
    .explain_modes = explain_modes,
    .rail_status = lsm_ssd16xx_rail_status,
    .rail_volts = lsm_ssd16xx_rail_volts,
    .rate = rate,
    .set_usual_values = set_usual_values,
    .check = check,
};
// clang-format on
