/* The register writes among a source file's cells. */
#pragma once

#include "formats/gamma/block.h"
#include "formats/gamma/cells.h"

/* The addresses at which these chips and their kin have gamma registers. */
#define LSM_FIRST_GAMMA_ADDRESS 0x30
#define LSM_LAST_GAMMA_ADDRESS 0x3D

typedef struct {
    LsmFoundWrite write;
    guint cell; /* of the address, which has the place */
} LsmSourceWrite;

/* Numbers the register names that the file does not define, where the names give it away: R30H, LCD_REG_48 or
 * GAMMA_CTRL_1, and the rest of their series. The last needs `chip`, which may be NULL. Returns a name that
 * seems to be a gamma register's and stays undefined, or NULL. */
const LsmToken *lsm_cells_guess_names(LsmCells *cells, const LsmTftChip *chip);

/* LsmSourceWrite, in the order of the cells. Addresses past the gamma registers are left out. */
GArray *lsm_cells_find_writes(const LsmCells *cells);
