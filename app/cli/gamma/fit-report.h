/* The report of `fit`, which sets a design before and after the fit side by side. */
#pragma once

#include "core/gamma/model.h"

/* These print it as text and as JSON. `target` holds the wanted voltages, and is NULL after a fit to gamma.
 */
void lsm_fit_print(const LsmGamma *before, const LsmGamma *after, const LsmLevels *target);
void lsm_fit_print_json(const LsmGamma *before, const LsmGamma *after, const LsmLevels *target);
