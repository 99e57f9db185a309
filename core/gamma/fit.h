/* Chooses a design's registers for it. The searches are the family's own.
 *
 * A fit changes `gamma` in place, and leaves its locked fields alone. `freedom` says which supplies it may
 * choose besides the ladders: bit n stands for entry n of the model's `freedoms`. It never takes a supply
 * past the datasheet's maximum. On failure a fit returns FALSE, sets `error` and changes nothing. */
#pragma once

#include "core/gamma/levels.h"

/* Finds, for each polarity, the setting whose levels have the least sum of squared misses from `target`. */
gboolean lsm_gamma_fit_volts(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error);

/* Finds the setting with symmetric polarities that has the least sum of squared errors in L* against the
 * design's target. White's shortfall from the panel's brightest counts as one more grey, so that the fit does
 * not give up light for a better shape. Of the settings that give the same greys, it takes the one that moves
 * the residual DC least. It also sets the chip for normally white or black glass, to suit the panel's curve.
 */
gboolean lsm_gamma_fit(LsmGamma *gamma, guint freedom, GError **error);

/* Returns a new design for `chip` with the same panel and, as nearly as that chip can make them, the same
 * voltages. The caller frees it. How near it came, and what did not carry over, is added to `findings`, a
 * list of LsmFinding. It returns NULL and sets `error` where the chip is of another family, or where the
 * design has no voltages. */
LsmGamma *lsm_gamma_retarget(const LsmGamma *gamma, const LsmTftChip *chip, GPtrArray *findings,
                             GError **error);
