/* Gamma registers in driver source. */
#pragma once

#include "formats/source/source.h"

#define LSM_MAX_GAMMA_BLOCKS 256
#define LSM_MAX_REGISTER_WRITES 20000

/* Adds an LsmTable for each block of gamma registers and each fbtft gamma string. The input's name and text
 * may tell the chip. */
void lsm_gamma_find_tables(LsmSource *source, const LsmInput *input, GPtrArray *tables);
