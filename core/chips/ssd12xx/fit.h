/* The SSD12xx's fits, which are the operations `fit_volts`, `fit_gamma` and `retarget` of LsmGammaModel.
 * core/gamma/fit.h describes their arguments and results. Both fits are exact: they find the best of all the
 * settings that they may choose from. */
#pragma once

#include "core/gamma/model.h"

/* The bits of a fit's `freedom`, in the order of the model's list. */
enum {
    LSM_FREE_VLCD63 = 1 << 0,
    LSM_FREE_VDV = 1 << 1,
    LSM_FREE_VCM = 1 << 2, /* to remove the residual DC, or to hold it where the feed-through is not known */
};

gboolean lsm_ssd12xx_fit_volts(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error);
gboolean lsm_ssd12xx_fit_gamma(LsmGamma *gamma, guint freedom, GError **error);
gboolean lsm_ssd12xx_retarget(const LsmGamma *from, LsmGamma *to, GPtrArray *findings, GError **error);

/* Returns the power settings that a fit may try, as an array of LsmGamma that the caller unrefs. They borrow
 * the design's curve. The design itself comes first, unless its VLCD63 is stopped. Then comes each other safe
 * setting that `freedom` and the locks allow. */
GArray *lsm_ssd12xx_fit_supplies(const LsmGamma *gamma, guint freedom);
