/* Finds how two gamma designs differ. */
#pragma once

#include "core/gamma/design.h"

/* Adds the differences from `a` to `b` to `differences`, a list of LsmDifference. The chips may differ. What
 * is known of the panel and wanted of it counts only as a label, so that a project equals the driver that it
 * was exported to. */
void lsm_gamma_diff(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences);
