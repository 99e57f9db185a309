/* Builds the steps that fit an SSD16xx to its glass. */
#include "core/chips/ssd16xx/device/panel.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/waveform/rail.h"

#define BORDER_FLOATS 0xC0

static const guint8 scan_bytes[] = {
    [LSM_GATES_INTERLACED] = 0,
    [LSM_GATES_INTERLACED_SWAPPED] = LSM_SSD16XX_SCAN_SWAPPED,
    [LSM_GATES_SPLIT] = LSM_SSD16XX_SCAN_SPLIT,
    [LSM_GATES_SPLIT_SWAPPED] = LSM_SSD16XX_SCAN_SPLIT | LSM_SSD16XX_SCAN_SWAPPED,
};

LsmGateOrder lsm_ssd16xx_scan_order(guint8 scan)
{
    LsmGateOrder order = LSM_GATES_INTERLACED;

    while (scan_bytes[order] != (scan & (LSM_SSD16XX_SCAN_SPLIT | LSM_SSD16XX_SCAN_SWAPPED)))
        order++;
    return order;
}

void lsm_ssd16xx_booster_and_gates(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel)
{
    guint last = panel->height - 1;

    if (panel->booster.size)
        lsm_sequence_command(sequence, LSM_SSD16XX_SOFT_START, panel->booster.bytes, panel->booster.size);
    else if (lsm_ssd16xx_chip(chip)->has_soft_start)
        lsm_sequence_command(sequence, LSM_SSD16XX_SOFT_START, lsm_ssd16xx_chip(chip)->soft_start,
                             chip->booster_size);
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

guint8 lsm_ssd16xx_border(const LsmPanel *panel, gboolean partial)
{
    if (partial && panel->partial_border != LSM_UNSET)
        return panel->partial_border;
    return panel->border == LSM_UNSET ? BORDER_FLOATS : panel->border;
}

void lsm_ssd16xx_fit_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel,
                           gboolean partial)
{
    LsmRamWindow window = window_of(chip, panel);
    guint8 ram_options[] = {0x00, is_narrow(chip, panel) ? LSM_SSD16XX_NARROW_SOURCES : 0x00};

    lsm_ssd16xx_booster_and_gates(sequence, chip, panel);
    lsm_ssd16xx_window_at(sequence, chip, &window);
    lsm_sequence_put(sequence, LSM_SSD16XX_BORDER, lsm_ssd16xx_border(panel, partial));
    lsm_sequence_command(sequence, LSM_SSD16XX_RAM_OPTIONS, ram_options,
                         lsm_ssd16xx_chip(chip)->update_control_size);
}

void lsm_ssd16xx_rewind_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel)
{
    LsmRamWindow window = window_of(chip, panel);

    lsm_ssd16xx_rewind_to(sequence, chip, &window);
}

void lsm_ssd16xx_stop_ping_pong(LsmSequence *sequence, const LsmEpdChip *chip, gboolean spare_vcom)
{
    guint8 options[LSM_MAX_OPTIONS] = {spare_vcom ? LSM_SSD16XX_SPARE_VCOM : 0};

    if (lsm_ssd16xx_chip(chip)->ping_pong_byte)
        lsm_sequence_command(sequence, LSM_SSD16XX_WRITE_OPTIONS, options,
                             lsm_ssd16xx_chip(chip)->options_size);
}

/* The SSD1675B powers on below its range, and does not drive. The SSD1675A powers on above its range, and a
 * public driver works without ever setting VGH. */
gboolean lsm_ssd16xx_gates_open(const LsmEpdChip *chip, guint8 vgh)
{
    return vgh >= lsm_ssd16xx_chip(chip)->vgh.first ||
           lsm_rail_status(chip, LSM_REG_VGH, vgh) != LSM_CODE_UNDEFINED;
}
