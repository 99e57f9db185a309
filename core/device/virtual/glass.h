/* The glass of a virtual e-paper panel, which is the same whichever chip drives it. Each byte of
 * LsmVirtual.glass is how far one pixel's ink has moved from black to white, or says that it is red. */
#pragma once

#include "core/device/virtual/model.h"
#include "core/waveform/ink/preview.h"

/* Gives a new chip white glass of the chip's full size. */
void lsm_virtual_add_glass(LsmVirtual *self);

/* Keeps the chip busy for as long as `wf` takes while it scans `gates` gates, and stores what the waveform
 * does to ink in `preview`. Where the ink model cannot say, it complains and returns FALSE. */
gboolean lsm_virtual_run_waveform(LsmVirtual *self, const LsmWaveform *wf, guint gates, LsmPreview *preview);

/* Returns the LUT that drives column `x` of the glass while the gate pin `pin` is on, or LSM_UNSET where
 * nothing does. */
typedef int (*LsmLutAt)(const LsmVirtual *self, guint pin, guint x, gconstpointer data);

/* Moves the ink of every pixel that is shown, by the LUT that `lut_at` gives it. `data` is passed on to that.
 */
void lsm_virtual_move_ink(LsmVirtual *self, const LsmPreview *preview, LsmLutAt lut_at, gconstpointer data);

/* Returns what the glass shows, which the caller frees. */
LsmImage *lsm_virtual_ink_image(const LsmVirtual *self);
