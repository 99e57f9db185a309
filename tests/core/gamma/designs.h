/* Designs for the gamma tests. */
#pragma once

#include "core/gamma/design.h"

/* `settings` are KEY=VALUE, parted by spaces. */
void lsm_test_gamma_set(LsmGamma *gamma, const char *settings);
LsmGamma *lsm_test_gamma(const char *chip, const char *settings);
/* With every ladder code drawn at random. */
LsmGamma *lsm_test_random_gamma(const char *chip, const char *settings, GRand *random);
