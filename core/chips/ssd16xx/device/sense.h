/* VCOM sensing on an SSD16xx, as section 9.2 of the SSD1675A's datasheet gives it. In each function `wf`
 * gives the voltages and the timing, and may be NULL for an empty waveform. */
#pragma once

#include "core/bus/link.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Appends steps 6 to 9 of that section, for a chip whose clock is on. They leave the result in the VCOM
 * register. */
void lsm_ssd16xx_sensing(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel,
                         const LsmWaveform *wf);
/* Appends the same steps, after those that reset and start the chip. */
void lsm_ssd16xx_sensing_from_reset(LsmSequence *steps, const LsmEpdChip *chip, const LsmPanel *panel,
                                    const LsmWaveform *wf);

/* Fails where a sensed code is outside the datasheet's range, as it is without a panel or a booster. */
gboolean lsm_ssd16xx_check_sensed_vcom(const LsmEpdChip *chip, guint8 code, GError **error);

/* Plays the sensing on `link`, stores the result in `code`, and checks it in that way. */
gboolean lsm_ssd16xx_sense_vcom(LsmLink *link, const LsmPanel *panel, const LsmWaveform *wf, guint8 *code,
                                GError **error);
