/* The steps that fit an e-paper chip to its glass. */
#include "core/chips/ssd16xx/device/panel.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/waveform/rail.h"

#define BORDER_FLOATS 0xC0

static const guint8 scan_bytes[] = {
    [LSM_GATES_INTERLACED] = 0,
    [LSM_GATES_INTERLACED_SWAPPED] = LSM_EPD_SCAN_SWAPPED,
    [LSM_GATES_SPLIT] = LSM_EPD_SCAN_SPLIT,
    [LSM_GATES_SPLIT_SWAPPED] = LSM_EPD_SCAN_SPLIT | LSM_EPD_SCAN_SWAPPED,
};

LsmGateOrder lsm_epd_scan_order(guint8 scan)
{
    LsmGateOrder order = LSM_GATES_INTERLACED;

    while (scan_bytes[order] != (scan & (LSM_EPD_SCAN_SPLIT | LSM_EPD_SCAN_SWAPPED)))
        order++;
    return order;
}

void lsm_epd_booster_and_gates(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel)
{
    guint last = panel->height - 1;

    if (panel->booster.size)
        lsm_sequence_command(sequence, LSM_SSD16XX_SOFT_START, panel->booster.bytes, panel->booster.size);
    else if (chip->soft_start_size)
        lsm_sequence_command(sequence, LSM_SSD16XX_SOFT_START, chip->soft_start, chip->soft_start_size);
    if (panel->wiring.gate_order != LSM_GATES_FROM_OTP)
        lsm_sequence_put(sequence, LSM_SSD16XX_GATES, last & 0xFF, last >> 8,
                         scan_bytes[panel->wiring.gate_order]);
}

/* Narrowing the sources moves the first column of RAM to the first of the middle ones. */
static gboolean is_narrow(const LsmEpdChip *chip, const LsmPanel *panel)
{
    return panel->width <= chip->narrow_sources &&
           lsm_panel_first_source(panel, chip) == lsm_chip_first_narrow_source(chip);
}

/* The SSD1677 cannot scan backwards, so reversed gates are served by the way in which RAM is filled. */
static LsmRamWindow window_of(const LsmEpdChip *chip, const LsmPanel *panel)
{
    return (LsmRamWindow){
        .x = is_narrow(chip, panel) ? 0 : lsm_panel_first_source(panel, chip),
        .width = panel->width,
        .height = panel->height,
        .bottom_up = panel->wiring.gate_direction == LSM_GATES_REVERSE,
    };
}

guint8 lsm_epd_border(const LsmPanel *panel, gboolean partial)
{
    if (partial && panel->partial_border != LSM_UNSET)
        return panel->partial_border;
    return panel->border == LSM_UNSET ? BORDER_FLOATS : panel->border;
}

void lsm_epd_fit_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel, gboolean partial)
{
    LsmRamWindow window = window_of(chip, panel);
    guint8 ram_options[] = {0x00, is_narrow(chip, panel) ? LSM_EPD_NARROW_SOURCES : 0x00};

    lsm_epd_booster_and_gates(sequence, chip, panel);
    lsm_epd_window_at(sequence, chip, &window);
    lsm_sequence_put(sequence, LSM_SSD16XX_BORDER, lsm_epd_border(panel, partial));
    lsm_sequence_command(sequence, LSM_SSD16XX_RAM_OPTIONS, ram_options, chip->update_control_size);
}

void lsm_epd_rewind_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel)
{
    LsmRamWindow window = window_of(chip, panel);

    lsm_epd_rewind_to(sequence, chip, &window);
}

void lsm_epd_stop_ping_pong(LsmSequence *sequence, const LsmEpdChip *chip, gboolean spare_vcom)
{
    guint8 options[LSM_MAX_OPTIONS] = {spare_vcom ? LSM_EPD_SPARE_VCOM : 0};

    if (chip->ping_pong_byte)
        lsm_sequence_command(sequence, LSM_SSD16XX_WRITE_OPTIONS, options, chip->options_size);
}

/* The SSD1675B powers on below its range, and does not drive. The SSD1675A powers on above its range, and a
 * public driver works without ever setting VGH. */
gboolean lsm_epd_gates_open(const LsmEpdChip *chip, guint8 vgh)
{
    return vgh >= lsm_ssd16xx_chip(chip)->vgh.first ||
           lsm_rail_status(chip, LSM_REG_VGH, vgh) != LSM_CODE_UNDEFINED;
}

gboolean lsm_epd_check_rails(const LsmWaveform *wf, const LsmPanel *panel, GError **error)
{
    const LsmEpdChip *chip = wf->chip;
    guint8 vgh = lsm_waveform_register(wf, LSM_REG_VGH);

    if (vgh == chip->power_on[LSM_REG_VGH] && !lsm_epd_gates_open(chip, vgh))
        return lsm_fail(
            error, LSM_ERROR_REFUSED,
            "“%s” leaves VGH at the %s's power-on code 0x%02X, which is no voltage, so the panel would "
            "not be driven; set the waveform's key vgh from the panel's datasheet, such as vgh=19",
            wf->name, chip->title, vgh);
    if (panel->vcom != LSM_UNSET && lsm_rail_status(chip, LSM_REG_VCOM, panel->vcom) == LSM_CODE_UNDEFINED)
        return lsm_fail(
            error, LSM_ERROR_REFUSED,
            "the panel's VCOM code 0x%02X is no voltage of the %s; set panel.vcom from the panel's "
            "datasheet",
            (guint)panel->vcom, chip->title);
    return TRUE;
}
