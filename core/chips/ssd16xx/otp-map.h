/* The OTP of an SSD16xx. Its image holds every slot's setting, and then every slot's temperature range. Its
 * options are the data of command 0x37, followed by the user ID of command 0x38. */
#pragma once

#include "core/chips/ssd16xx/chip.h"
#include "core/project/otp.h"

extern const LsmOtpMap lsm_ssd16xx_otp_map;

/* Returns where a slot's temperature range starts in the image. */
gsize lsm_ssd16xx_range_offset(const LsmEpdChip *chip, guint slot);

/* Convert between a temperature range and its two or three bytes in the image. */
void lsm_ssd16xx_pack_range(const LsmEpdChip *chip, int low, int high, guint8 *bytes);
void lsm_ssd16xx_unpack_range(const LsmEpdChip *chip, const guint8 *bytes, int *low, int *high);

/* Writes the project's data for command 0x37 to `bytes`, which has room for the chip's options_size. */
void lsm_ssd16xx_encode_options(const LsmProject *project, guint8 *bytes);

/* Sets the project's options, and the modes of its slots, from the data of command 0x37. */
void lsm_ssd16xx_decode_options(LsmProject *project, const guint8 *bytes);

/* Returns whether the project selects the OTP's spare VCOM. */
gboolean lsm_ssd16xx_selects_spare_vcom(const LsmProject *project);

/* Get and set the ten bytes of the user ID. The result points into the project. */
const guint8 *lsm_ssd16xx_user_id(const LsmProject *project);
void lsm_ssd16xx_set_user_id(LsmProject *project, const guint8 *user_id);

/* These are the operations of the map that concern the options. core/project/otp-map.h describes them. */
LsmOptionTable lsm_ssd16xx_option_table(const LsmEpdChip *chip);
LsmBits lsm_ssd16xx_locate_mode(const LsmEpdChip *chip, guint slot);
void lsm_ssd16xx_move_options(const LsmProject *from, LsmProject *to, GPtrArray *notes);
