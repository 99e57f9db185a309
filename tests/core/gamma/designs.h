/* Designs for the gamma tests. */
#pragma once

#include "core/gamma/design.h"

/* Applies `settings`, which are KEY=VALUE parted by spaces. The test fails if one is refused. */
void lsm_test_gamma_set(LsmGamma *gamma, const char *settings);
/* Returns a new design for the named chip with those settings, which the caller frees. */
LsmGamma *lsm_test_gamma(const char *chip, const char *settings);
/* Returns the same with every ladder code drawn at random. */
LsmGamma *lsm_test_random_gamma(const char *chip, const char *settings, GRand *random);
