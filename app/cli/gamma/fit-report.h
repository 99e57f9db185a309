/* Before and after a fit. */
#pragma once

#include "core/gamma/ladder.h"

/* `target` is NULL after a fit for gamma. */
void lsm_fit_print(const LsmGamma *before, const LsmGamma *after, const LsmLevels *target);
void lsm_fit_print_json(const LsmGamma *before, const LsmGamma *after, const LsmLevels *target);
