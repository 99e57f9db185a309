/* The short runs of steps from which every job on an SSD16xx is made. Each function appends to `sequence`,
 * and the sequence owns any step that is returned. */
#pragma once

#include "core/bus/sequence.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/waveform/waveform.h"

/* How long an update takes to switch its power on and off, as a public driver timed it on an SSD1680. */
#define LSM_SSD16XX_SWITCHING_MS 231

#define LSM_STAGES_POWER_ON (LSM_STAGE_CLOCK_ON | LSM_STAGE_ANALOG_ON)
#define LSM_STAGES_POWER_OFF (LSM_STAGE_ANALOG_OFF | LSM_STAGE_CLOCK_OFF)
#define LSM_STAGES_LOAD                                                                                      \
    (LSM_STAGE_CLOCK_ON | LSM_STAGE_LOAD_TEMPERATURE | LSM_STAGE_LOAD_LUT | LSM_STAGE_CLOCK_OFF)

/* Pulses RESET and waits for BUSY. It returns the wait. */
LsmStep *lsm_ssd16xx_reset(LsmSequence *sequence);
/* Resets the chip by its pin and by command, and sets the block controls where the chip has them. */
void lsm_ssd16xx_start(LsmSequence *sequence, const LsmEpdChip *chip);
/* Reads the status, and stops the sequence unless a chip answers. It returns the read. */
LsmStep *lsm_ssd16xx_expect_answer(LsmSequence *sequence);
/* Sends the chip into deep sleep, which only a reset ends. */
void lsm_ssd16xx_sleep(LsmSequence *sequence, const LsmEpdChip *chip);
/* Sends a command that has no data, and waits for BUSY. It returns the wait. */
LsmStep *lsm_ssd16xx_run(LsmSequence *sequence, guint8 code, guint64 deadline_ms);
/* Runs the LSM_STAGE bits in `stages` by commands 0x22 and 0x20, and waits for BUSY. It returns the wait. */
LsmStep *lsm_ssd16xx_activate(LsmSequence *sequence, guint8 stages);

/* A part of RAM that starts at its first row. */
typedef struct {
    guint x, width, height; /* These are in pixels, and `x` is a multiple of 8. */
    gboolean bottom_up;     /* It is filled from its last row to its first. */
} LsmRamWindow;

/* Sets the entry mode and the window. */
void lsm_ssd16xx_window_at(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window);
/* Sets the address counter to where the filling of that window starts. */
void lsm_ssd16xx_rewind_to(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window);
/* These do the same for a window that starts at the first pixel of RAM, and is filled from the top. */
void lsm_ssd16xx_window(LsmSequence *sequence, const LsmEpdChip *chip, guint width, guint height);
void lsm_ssd16xx_rewind(LsmSequence *sequence, const LsmEpdChip *chip);

/* Sends the registers that the waveform knows, except VCOM, and then its LUT. */
void lsm_ssd16xx_setting(LsmSequence *sequence, const LsmWaveform *wf);
