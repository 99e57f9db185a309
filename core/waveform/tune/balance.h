/* Cancelling a waveform's net drive. */
#pragma once

#include "core/waveform/check/check.h"

/* Brings every closed cycle within one frame of zero, with drive that comes before the one that sets the
 * final shade: in idle phases, which costs no time, and then in added frames. A cycle that is within one
 * frame already is left alone. A failure changes nothing. What was done is added to `notes`, a list of
 * findings. */
gboolean lsm_balance(LsmWaveform *wf, const LsmPanel *panel, GPtrArray *notes, GError **error);

/* The same for the cycles in a mask, by their order in lsm_waveform_cycles(), and to within `frames`. */
gboolean lsm_balance_cycles(LsmWaveform *wf, const LsmPanel *panel, guint mask, double frames,
                            GPtrArray *notes, GError **error);

/* "L0", or "L1+L2". */
char *lsm_cycle_label(const LsmWaveform *wf, const LsmCycle *cycle);
