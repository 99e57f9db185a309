/* The checks on the SSD12xx's registers and supplies. docs/rules.md describes each rule. */
#pragma once

#include "core/gamma/design.h"

/* Adds what is wrong with the design to `findings`, a list of LsmFinding. */
void lsm_ssd12xx_check(const LsmGamma *gamma, GPtrArray *findings);
