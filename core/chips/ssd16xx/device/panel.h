/* The steps that fit an SSD16xx to its glass. Each function that takes `sequence` appends to it. */
#pragma once

#include "core/chips/ssd16xx/device/steps.h"
#include "core/waveform/panel.h"

/* Sets the booster, where the panel or the chip calls for that, and the number and order of the gates. */
void lsm_ssd16xx_booster_and_gates(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel);

/* Does that, and sets the RAM window, the border and the sources. It follows lsm_ssd16xx_start(). `partial`
 * says which kind of update comes first. */
void lsm_ssd16xx_fit_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel,
                           gboolean partial);

/* Sets the address counter to the top left pixel of the glass, for a plane of rows from the top. */
void lsm_ssd16xx_rewind_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel);

/* Returns the payload of 0x3C for a full or a partial update. */
guint8 lsm_ssd16xx_border(const LsmPanel *panel, gboolean partial);

/* Switches RAM ping-pong off until the next reset, where the chip has it. That takes the whole register of
 * 0x37, so the slots' mode bits are cleared too, and no LUT may be loaded from OTP afterwards. */
void lsm_ssd16xx_stop_ping_pong(LsmSequence *sequence, const LsmEpdChip *chip, gboolean spare_vcom);

/* Returns the gate order that the third byte of 0x01 selects. */
LsmGateOrder lsm_ssd16xx_scan_order(guint8 scan);

/* Returns whether the gates open at this code of VGH. */
gboolean lsm_ssd16xx_gates_open(const LsmEpdChip *chip, guint8 vgh);
