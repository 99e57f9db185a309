/* Builds the short runs of steps from which every job on an SSD16xx is made. */
#include "core/chips/ssd16xx/device/steps.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/payloads.h"

LsmStep *lsm_ssd16xx_reset(LsmSequence *sequence)
{
    lsm_sequence_reset(sequence);
    return lsm_sequence_busy(sequence, LSM_BUSY_DEADLINE_MS);
}

void lsm_ssd16xx_start(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_ssd16xx_reset(sequence);
    lsm_ssd16xx_run(sequence, LSM_SSD16XX_SOFT_RESET, LSM_BUSY_DEADLINE_MS);
    if (lsm_ssd16xx_chip(chip)->needs_block_control) {
        lsm_sequence_put(sequence, LSM_SSD16XX_ANALOG_BLOCK, 0x54);
        lsm_sequence_put(sequence, LSM_SSD16XX_DIGITAL_BLOCK, 0x3B);
    }
}

LsmStep *lsm_ssd16xx_expect_answer(LsmSequence *sequence)
{
    return lsm_sequence_expect(sequence, LSM_SSD16XX_READ_STATUS, (guint8[]){LSM_SSD16XX_STATUS_PRESENT},
                               (guint8[]){LSM_SSD16XX_STATUS_MASK}, 1,
                               "no panel answers; check its cable and supply, and that SDA comes back to the "
                               "bridge (docs/wiring.md)");
}

void lsm_ssd16xx_sleep(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_sequence_put(sequence, LSM_SSD16XX_SLEEP, lsm_ssd16xx_chip(chip)->sleep_mode);
}

LsmStep *lsm_ssd16xx_run(LsmSequence *sequence, guint8 code, guint64 deadline_ms)
{
    lsm_sequence_command(sequence, code, NULL, 0);
    return lsm_sequence_busy(sequence, deadline_ms);
}

LsmStep *lsm_ssd16xx_activate(LsmSequence *sequence, guint8 stages)
{
    lsm_sequence_put(sequence, LSM_SSD16XX_STAGES, stages);
    return lsm_ssd16xx_run(sequence, LSM_SSD16XX_ACTIVATE, LSM_BUSY_DEADLINE_MS);
}

void lsm_ssd16xx_window_at(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window)
{
    guint first = window->x, last = window->x + (window->width - 1) / 8 * 8 + 7;
    guint top = window->bottom_up ? window->height - 1 : 0, bottom = window->height - 1 - top;

    lsm_sequence_put(sequence, LSM_SSD16XX_ENTRY_MODE, window->bottom_up ? 0x01 : 0x03);
    if (lsm_ssd16xx_chip(chip)->x_in_pixels)
        lsm_sequence_put(sequence, LSM_SSD16XX_X_WINDOW, first & 0xFF, first >> 8, last & 0xFF, last >> 8);
    else
        lsm_sequence_put(sequence, LSM_SSD16XX_X_WINDOW, first / 8, last / 8);
    lsm_sequence_put(sequence, LSM_SSD16XX_Y_WINDOW, top & 0xFF, top >> 8, bottom & 0xFF, bottom >> 8);
}

void lsm_ssd16xx_rewind_to(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window)
{
    guint top = window->bottom_up ? window->height - 1 : 0;

    if (lsm_ssd16xx_chip(chip)->x_in_pixels)
        lsm_sequence_put(sequence, LSM_SSD16XX_X_COUNTER, window->x & 0xFF, window->x >> 8);
    else
        lsm_sequence_put(sequence, LSM_SSD16XX_X_COUNTER, window->x / 8);
    lsm_sequence_put(sequence, LSM_SSD16XX_Y_COUNTER, top & 0xFF, top >> 8);
}

void lsm_ssd16xx_window(LsmSequence *sequence, const LsmEpdChip *chip, guint width, guint height)
{
    lsm_ssd16xx_window_at(sequence, chip, &(LsmRamWindow){.width = width, .height = height});
}

void lsm_ssd16xx_rewind(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_ssd16xx_rewind_to(sequence, chip, &(LsmRamWindow){0});
}

/* Appends the command that writes `count` registers from `first` on, unless the waveform knows none of them.
 */
static void put_registers(LsmSequence *sequence, const LsmWaveform *wf, guint8 code, LsmRegister first,
                          guint count)
{
    guint8 data[3];
    gboolean known = FALSE;

    for (guint i = 0; i < count; i++) {
        known = known || lsm_waveform_knows(wf, first + i);
        data[i] = lsm_waveform_register(wf, first + i);
    }
    if (known)
        lsm_sequence_command(sequence, code, data, count);
}

void lsm_ssd16xx_setting(LsmSequence *sequence, const LsmWaveform *wf)
{
    put_registers(sequence, wf, LSM_SSD16XX_END_OPTION, LSM_SSD16XX_REG_EOPT, 1);
    put_registers(sequence, wf, LSM_SSD16XX_GATE_VOLTAGE, LSM_REG_VGH, 1);
    put_registers(sequence, wf, LSM_SSD16XX_SOURCE_VOLTAGE, LSM_REG_VSH1, 3);
    put_registers(sequence, wf, LSM_SSD16XX_DUMMY_LINES, LSM_SSD16XX_REG_DUMMY_LINES, 1);
    put_registers(sequence, wf, LSM_SSD16XX_GATE_WIDTH, LSM_SSD16XX_REG_GATE_WIDTH, 1);
    lsm_sequence_command(sequence, LSM_SSD16XX_WRITE_LUT, wf->bytes, wf->chip->lut_size);
}
