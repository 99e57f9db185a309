/* Runs the stages of a master activation on a virtual SSD16xx. */
#include "core/chips/ssd16xx/virtual/chip.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/panel.h"
#include "core/project/otp.h"

/* How the switching time is shared out is modelled. */
#define CLOCK_MS 1
#define ANALOG_ON_MS 90
#define ANALOG_OFF_MS (LSM_SSD16XX_SWITCHING_MS - ANALOG_ON_MS - 2 * CLOCK_MS)

static LsmWaveform *loaded_waveform(const LsmVirtual *self, guint mode)
{
    const LsmEpdChip *chip = self->chip.epd;
    LsmWaveform *wf =
        lsm_waveform_decode(chip, mode, "loaded", registers_of(self)->lut, chip->lut_size, NULL);

    for (guint reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (chip->register_offset[reg])
            lsm_waveform_set(wf, LSM_REGISTER_FIELD(reg), registers_of(self)->setting[reg]);
    }
    return wf;
}

static void display(LsmVirtual *self, guint mode)
{
    const LsmEpdChip *chip = self->chip.epd;

    if (!lsm_ssd16xx_virtual_is_on(self, TRUE))
        return;
    if (lsm_ssd16xx_chip(chip)->needs_block_control &&
        !(registers_of(self)->analog_block_set && registers_of(self)->digital_block_set))
        lsm_virtual_complain(self, "an update needs 74 54 and 7E 3B after each reset");
    if (!registers_of(self)->has_lut) {
        lsm_virtual_complain(self, "the display does not update: %s",
                             registers_of(self)->stages & LSM_STAGE_LOAD_LUT
                                 ? "no OTP slot has this temperature and mode"
                                 : "no LUT has been written or loaded");
        return;
    }

    g_autoptr(LsmWaveform) wf = loaded_waveform(self, mode);
    LsmPreview preview;
    self->shown[LSM_X] = self->has_panel
                             ? self->panel.width
                             : 8 * (MAX(self->counter.start[LSM_X], self->counter.end[LSM_X]) + 1);
    self->shown[LSM_X] = MIN(self->shown[LSM_X], chip->sources);
    self->shown[LSM_Y] = self->has_panel ? self->panel.height : registers_of(self)->gates;
    if (lsm_virtual_run_waveform(self, wf, lsm_ssd16xx_virtual_gates(self), &preview) &&
        lsm_ssd16xx_gates_open(chip, registers_of(self)->setting[LSM_REG_VGH]))
        lsm_ssd16xx_virtual_move_ink(self, &preview);
    /* Modelled on one panel, whose second update saw other planes than were written. */
    if (registers_of(self)->options[lsm_ssd16xx_chip(chip)->ping_pong_byte] &
        lsm_ssd16xx_chip(chip)->ping_pong_bit[mode - 1])
        registers_of(self)->planes_swapped = !registers_of(self)->planes_swapped;
}

void lsm_ssd16xx_virtual_activate(LsmVirtual *self)
{
    Registers *regs = registers_of(self);
    guint mode = regs->stages & LSM_STAGE_MODE_2 ? 2 : 1;

    if (regs->stages & LSM_STAGE_CLOCK_ON) {
        regs->clock = TRUE;
        lsm_virtual_occupy(self, CLOCK_MS);
    }
    if (regs->stages & LSM_STAGE_ANALOG_ON && lsm_ssd16xx_virtual_is_on(self, FALSE)) {
        regs->analog = TRUE;
        lsm_virtual_occupy(self, ANALOG_ON_MS);
    }
    /* No external sensor is fitted, so with that one chosen the register keeps what was written. */
    if (regs->stages & LSM_STAGE_LOAD_TEMPERATURE && regs->internal_sensor)
        regs->temperature = lsm_temperature_sense(self->chip.epd, self->celsius);
    if (regs->stages & LSM_STAGE_LOAD_LUT && lsm_ssd16xx_virtual_is_on(self, FALSE))
        lsm_ssd16xx_virtual_search(self, mode);
    if (regs->stages & LSM_STAGE_DISPLAY)
        display(self, mode);
    if (regs->stages & LSM_STAGE_ANALOG_OFF) {
        regs->analog = FALSE;
        lsm_virtual_occupy(self, ANALOG_OFF_MS);
    }
    if (regs->stages & LSM_STAGE_CLOCK_OFF) {
        regs->clock = FALSE;
        lsm_virtual_occupy(self, CLOCK_MS);
    }
}
