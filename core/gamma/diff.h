/* How two designs differ. */
#pragma once

#include "core/gamma/design.h"

/* Adds LsmDifference. The chips may differ. What is known of the panel and wanted of it counts as a label, so
 * that a project and the driver that it was exported to are the same. */
void lsm_gamma_diff(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences);
