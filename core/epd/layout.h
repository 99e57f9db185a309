/* Where a family of chips keeps the fields of its LUT. Nothing outside this folder needs it. */
#pragma once

#include "core/epd/field.h"

struct LsmLayout {
    const char *lut_names[2][LSM_LUTS]; /* in mode 1 and mode 2 */
    /* Asked only for fields of the LUT that the chip has. */
    LsmBits (*locate)(const LsmEpdChip *chip, guint mode, LsmField field);
};

extern const LsmLayout lsm_layout_shared;
extern const LsmLayout lsm_layout_per_lut;
