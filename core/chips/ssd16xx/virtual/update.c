/* Master activation, and what it does to the virtual glass. */
#include "core/device/virtual/model.h"

#include "core/chips/ssd16xx/device/panel.h"
#include "core/project/otp.h"

#include <math.h>

/* How the switching time is shared out is modelled. */
#define CLOCK_MS 1
#define ANALOG_ON_MS 90
#define ANALOG_OFF_MS (LSM_EPD_SWITCHING_MS - ANALOG_ON_MS - 2 * CLOCK_MS)
/* Where no datasheet gives the frame rate. */
#define STAND_IN_HZ 50

static LsmWaveform *loaded_waveform(const LsmVirtual *self, guint mode)
{
    const LsmEpdChip *chip = self->chip.epd;
    LsmWaveform *wf = lsm_waveform_decode(chip, mode, "loaded", self->epd.lut, chip->lut_size, NULL);

    for (guint reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (chip->register_offset[reg])
            lsm_waveform_set(wf, LSM_REGISTER_FIELD(reg), self->epd.setting[reg]);
    }
    return wf;
}

static void display(LsmVirtual *self, guint mode)
{
    const LsmEpdChip *chip = self->chip.epd;

    if (!lsm_virtual_epd_is_on(self, TRUE))
        return;
    if (chip->needs_block_control && self->epd.blocks != 3)
        lsm_virtual_complain(self, "an update needs 74 54 and 7E 3B after each reset");
    if (!self->epd.has_lut) {
        lsm_virtual_complain(self, "the display does not update: %s",
                             self->epd.stages & LSM_STAGE_LOAD_LUT
                                 ? "no OTP slot has this temperature and mode"
                                 : "no LUT has been written or loaded");
        return;
    }

    g_autoptr(LsmWaveform) wf = loaded_waveform(self, mode);
    g_autoptr(GError) error = NULL;
    LsmPanel panel = self->panel;
    LsmPreview preview;
    panel.height = lsm_virtual_epd_gates(self);

    LsmTotals totals = lsm_waveform_totals(wf, &panel);
    double ms = isnan(totals.ms) ? 1000.0 * (double)totals.frames / STAND_IN_HZ : totals.ms;
    lsm_virtual_epd_occupy(self, ms / self->traits.speed);
    self->shown[X] =
        self->has_panel ? panel.width : 8 * (MAX(self->counter.start[X], self->counter.end[X]) + 1);
    self->shown[X] = MIN(self->shown[X], chip->sources);
    self->shown[Y] = self->has_panel ? self->panel.height : self->epd.gates;
    if (!lsm_preview_init(&preview, wf, &panel, &error))
        lsm_virtual_complain(self, "%s", error->message);
    else if (lsm_epd_gates_open(chip, self->epd.setting[LSM_REG_VGH]))
        lsm_virtual_epd_move_ink(self, &preview);
    /* Modelled on one panel, whose second update saw other planes than were written. */
    if (self->epd.options[chip->ping_pong_byte] & chip->ping_pong_bit[mode - 1])
        self->epd.planes_swapped = !self->epd.planes_swapped;
}

void lsm_virtual_epd_activate(LsmVirtual *self)
{
    EpdRegisters *regs = &self->epd;
    guint mode = regs->stages & LSM_STAGE_MODE_2 ? 2 : 1;

    if (regs->stages & LSM_STAGE_CLOCK_ON) {
        regs->clock = TRUE;
        lsm_virtual_epd_occupy(self, CLOCK_MS);
    }
    if (regs->stages & LSM_STAGE_ANALOG_ON && lsm_virtual_epd_is_on(self, FALSE)) {
        regs->analog = TRUE;
        lsm_virtual_epd_occupy(self, ANALOG_ON_MS);
    }
    /* No external sensor is fitted, so with that one chosen the register keeps what was written. */
    if (regs->stages & LSM_STAGE_LOAD_TEMPERATURE && regs->internal_sensor)
        regs->temperature = lsm_temperature_sense(self->chip.epd, self->celsius);
    if (regs->stages & LSM_STAGE_LOAD_LUT && lsm_virtual_epd_is_on(self, FALSE))
        lsm_virtual_epd_search(self, mode);
    if (regs->stages & LSM_STAGE_DISPLAY)
        display(self, mode);
    if (regs->stages & LSM_STAGE_ANALOG_OFF) {
        regs->analog = FALSE;
        lsm_virtual_epd_occupy(self, ANALOG_OFF_MS);
    }
    if (regs->stages & LSM_STAGE_CLOCK_OFF) {
        regs->clock = FALSE;
        lsm_virtual_epd_occupy(self, CLOCK_MS);
    }
}
