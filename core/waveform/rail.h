/* Converts between the codes of the rails and volts. The rails are the registers VGH, VSH1, VSH2, VSL and
 * VCOM. */
#pragma once

#include "core/waveform/chip.h"

typedef enum {
    LSM_CODE_DEFINED,   /* in the datasheet's list */
    LSM_CODE_BETWEEN,   /* not listed, but between listed codes (or VCOM's power-on 0): the formula holds */
    LSM_CODE_UNDEFINED, /* cannot be interpreted */
} LsmCodeStatus;

gboolean lsm_register_is_rail(LsmRegister reg);
LsmCodeStatus lsm_rail_status(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
/* Returns the voltage of a code, or NAN for an undefined one. */
double lsm_rail_volts(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
/* Fills in the defined codes, one for each voltage, from the smallest magnitude up. Returns how many. */
guint lsm_rail_codes(const LsmEpdChip *chip, LsmRegister rail, guint8 codes[256]);
/* Returns the defined code whose voltage is nearest to `volts`. */
guint8 lsm_rail_nearest(const LsmEpdChip *chip, LsmRegister rail, double volts);
/* Stores the code of exactly this voltage. Where there is none it fails, and the error names the nearest
 * voltages that the chip has. */
gboolean lsm_rail_encode(const LsmEpdChip *chip, LsmRegister rail, double volts, guint8 *code,
                         GError **error);
