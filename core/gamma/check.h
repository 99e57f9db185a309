/* What is wrong with a design, and how two differ. docs/rules.md describes each rule. */
#pragma once

#include "core/base/finding.h"
#include "core/gamma/design.h"

void lsm_gamma_check(const LsmGamma *gamma, GPtrArray *findings);
/* Its two halves: the registers and the supplies, and what they do to the greys. */
void lsm_gamma_check_registers(const LsmGamma *gamma, GPtrArray *findings);
void lsm_gamma_check_greys(const LsmGamma *gamma, GPtrArray *findings);

/* A polarity's levels may leave this much more DC on one grey than on another, in volts. */
#define LSM_DC_SPREAD_LIMIT 0.1
