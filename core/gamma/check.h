/* What is wrong with a design. docs/rules.md describes each rule. */
#pragma once

#include "core/base/finding.h"
#include "core/gamma/design.h"

void lsm_gamma_check(const LsmGamma *gamma, GPtrArray *findings);
/* Its two halves: the registers and the supplies, and what they do to the greys. */
void lsm_gamma_check_registers(const LsmGamma *gamma, GPtrArray *findings);
void lsm_gamma_check_greys(const LsmGamma *gamma, GPtrArray *findings);

/* What a fit did that needs more than copying the ten gamma words. */
void lsm_gamma_review_fit(const LsmGamma *before, const LsmGamma *after, GPtrArray *findings);
