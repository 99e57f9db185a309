/* What the fits share: the codes and the power settings that they may try. */
#pragma once

#include "core/gamma/fit.h"

typedef struct {
    guint first, last;
} LsmCodeRange;

/* Every code, or just the present one where the field is locked. */
LsmCodeRange lsm_fit_range(const LsmGamma *gamma, LsmTftField field);

/* LsmGamma, as shallow copies that are not freed one by one: the design itself where its VLCD63 runs, then
 * the same with each other safe setting that `freedom` allows. */
GArray *lsm_fit_supplies(const LsmGamma *gamma, guint freedom);
