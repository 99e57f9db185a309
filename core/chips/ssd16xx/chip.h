/* What the row of an SSD16xx holds beyond what every e-paper chip has. */
#pragma once

#include "core/waveform/codec.h"

/* The registers of a setting that are not rails. */
#define LSM_SSD16XX_REG_EOPT ((LsmRegister)(LSM_REG_FIRST_OWN + 0))
#define LSM_SSD16XX_REG_DUMMY_LINES ((LsmRegister)(LSM_REG_FIRST_OWN + 1))
#define LSM_SSD16XX_REG_GATE_WIDTH ((LsmRegister)(LSM_REG_FIRST_OWN + 2))

/* The codes first, first + step, and so on up to last. A step of 0 makes the range empty. */
typedef struct {
    guint8 first, last, step;
} LsmCodeRange;

typedef struct {
    LsmEpdChip epd;

    /* The codes that the datasheet lists for each rail. A VSH code with bit 7 set is in the fine range. */
    LsmCodeRange vgh, vsh_coarse, vsh1_fine, vsh2_fine, vsl, vcom;
    gboolean vgh_zero_is_20v;

    /* The rates of the 16 FR codes, or NULL on a chip whose frame rate follows from its line time. */
    const LsmRate *rates;
} LsmSsd16xxChip;

/* The family's chips, in a list that ends with NULL. */
extern const LsmEpdChip *const lsm_ssd16xx_chips[];

/* Returns the whole row of a chip, which must be of this family. */
static inline const LsmSsd16xxChip *lsm_ssd16xx_chip(const LsmEpdChip *chip)
{
    return (const LsmSsd16xxChip *)chip;
}
