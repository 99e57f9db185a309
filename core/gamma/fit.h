/* Choosing the registers. A fit leaves the design's locked fields alone, and a failure changes nothing. */
#pragma once

#include "core/gamma/ladder.h"

/* What a fit may change besides the ladders. It never takes them past the datasheet's maximums. */
typedef enum {
    LSM_FREE_VLCD63 = 1 << 0,
    LSM_FREE_VDV = 1 << 1, /* in a fit for gamma */
    LSM_FREE_VCM = 1 << 2, /* likewise: to null the residual DC, or without a feed-through to hold it */
} LsmFitFreedom;

/* The setting with the least sum of squared misses, of all 2^33 for each polarity. */
gboolean lsm_gamma_fit_volts(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error);

/* The symmetric setting with the least sum of squared L* errors against the design's target. White's
 * shortfall from the panel's brightest counts as one more grey, so that shape is not bought with light.
 * Of the settings that give those same greys, it takes the one that moves the residual DC least. REV is set
 * to suit the panel. */
gboolean lsm_gamma_fit(LsmGamma *gamma, guint freedom, GError **error);

/* In volts. */
typedef struct {
    double rms, max;
} LsmMiss;

LsmMiss lsm_levels_miss(const double *volts, const double *target);
LsmMiss lsm_levels_miss_both(const LsmLevels *levels, const LsmLevels *target);

/* The same voltages and the same panel on another chip, as nearly as that can make them. What did not carry
 * over, and how near the rest came, is added to `findings`. */
LsmGamma *lsm_gamma_retarget(const LsmGamma *gamma, const LsmTftChip *chip, GPtrArray *findings,
                             GError **error);
