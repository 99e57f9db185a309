/* Finds what is wrong with a design. Both functions add to `findings`, a list of LsmFinding, and
 * docs/rules.md describes each rule. */
#pragma once

#include "core/base/finding.h"
#include "core/gamma/design.h"

/* Runs the family's checks on the registers and the supplies, and then the shared checks on the greys. */
void lsm_gamma_check(const LsmGamma *gamma, GPtrArray *findings);

/* Compares a design before and after a fit, and notes what the user must do besides copying the gamma
 * registers: write a power register that changed, or trim the flicker again. */
void lsm_gamma_review_fit(const LsmGamma *before, const LsmGamma *after, GPtrArray *findings);
