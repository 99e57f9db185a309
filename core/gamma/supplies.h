/* The power settings that a fit may try. */
#pragma once

#include "core/gamma/fit.h"

/* LsmGamma, as shallow copies that are not freed one by one: the design itself where its VLCD63 runs, then
 * the same with each other safe setting that `freedom` allows. */
GArray *lsm_fit_supplies(const LsmGamma *gamma, guint freedom);
