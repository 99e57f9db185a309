/* Cancels a waveform's net drive.
 *
 * Like generate.h, scale.h and retarget.h beside it, this works on a schedule and then packs it for the
 * chip. compensation.h finds room for the drive that balancing adds. Scaling rounds with rounding.h, and
 * balances what rounding leaves. */
#pragma once

#include "core/waveform/check/check.h"

/* Brings every closed cycle within one frame of zero, with drive that comes before the one that sets the
 * final shade: in idle phases, which costs no time, and then in added frames. A cycle that is within one
 * frame already is left alone. A failure changes nothing. What was done is added to `notes`, a list of
 * findings. */
gboolean lsm_balance(LsmWaveform *wf, const LsmPanel *panel, GPtrArray *notes, GError **error);

/* Does the same to within `frames` frames, for some cycles only. Bit n of `mask` selects cycle n of
 * lsm_waveform_cycles(). */
gboolean lsm_balance_cycles(LsmWaveform *wf, const LsmPanel *panel, guint mask, double frames,
                            GPtrArray *notes, GError **error);

/* Returns the names of a cycle's LUTs, such as "L0" or "L1+L2". The caller frees the text. */
char *lsm_cycle_label(const LsmWaveform *wf, const LsmCycle *cycle);
