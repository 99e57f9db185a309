/* The steps that fit an e-paper chip to its glass, for any job that drives the glass. */
#pragma once

#include "core/chips/ssd16xx/device/steps.h"

/* Sets the booster, where the panel or the chip calls for that, and the number and order of the gates. */
void lsm_epd_booster_and_gates(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel);

/* Does that, and sets the RAM window, the border and the sources. It follows lsm_epd_start(). `partial` says
 * which kind of update comes first. */
void lsm_epd_fit_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel,
                       gboolean partial);

/* Sets the address counter to the top left pixel of the glass, for a plane of rows from the top. */
void lsm_epd_rewind_panel(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel);

/* Returns the payload of 0x3C for a full or a partial update. */
guint8 lsm_epd_border(const LsmPanel *panel, gboolean partial);

/* Switches RAM ping-pong off until the next reset, where the chip has it. That takes the whole register of
 * 0x37, so the slots' mode bits are cleared too, and no LUT may be loaded from OTP afterwards. */
void lsm_epd_stop_ping_pong(LsmSequence *sequence, const LsmEpdChip *chip, gboolean spare_vcom);

/* Returns the gate order that the third byte of 0x01 selects. */
LsmGateOrder lsm_epd_scan_order(guint8 scan);

/* Fails with LSM_ERROR_REFUSED, and names the key to set, where the chip could not drive the glass with the
 * rails that `wf` and `panel` would give it. */
gboolean lsm_epd_check_rails(const LsmWaveform *wf, const LsmPanel *panel, GError **error);
/* Whether the gates open at this code of VGH. */
gboolean lsm_epd_gates_open(const LsmEpdChip *chip, guint8 vgh);
