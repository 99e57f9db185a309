/* Turns a project's slots into an OTP image and back, through the map of the chip's family, and says which
 * slot the chip would load. */
#pragma once

#include "core/project/options.h"
#include "core/project/temperature.h"

/* Returns the size of the chip's image in bytes, or 0 where its map is not known. */
gsize lsm_otp_size(const LsmEpdChip *chip);

/* Fails for a chip whose map is not known. */
gboolean lsm_otp_require_map(const LsmEpdChip *chip, GError **error);

/* Returns the project's image, which the caller unrefs. It returns NULL with an error for a project without
 * slots, for a slot whose waveform has unknown registers, and for ranges that the image cannot hold. */
GBytes *lsm_otp_encode(const LsmProject *project, GError **error);

/* Returns the bytes of a slot's range in the image as hexadecimal text, which the caller frees. The waveforms
 * need not be complete. It returns NULL where the image cannot hold the project's ranges. */
char *lsm_otp_range_bytes(const LsmProject *project, guint slot);

/* Returns a project with the slots of an image, which the caller owns. Equal settings become one waveform.
 * `options` is what lsm_options_decode() takes, or NULL. Unless the options give the slots' modes, every slot
 * gets `mode`, and with a `mode` of 0 each slot's mode is guessed and marked so. It returns NULL with an
 * error for bytes that are not an image, or not the options, of this chip. */
LsmProject *lsm_otp_decode(const LsmEpdChip *chip, const guint8 *image, gsize size, GBytes *options,
                           guint mode, GError **error);

/* Adds a slot for a family that is decoding an image. `setting` has the chip's setting_size, or is NULL for a
 * blank slot. `mode` is that of lsm_otp_decode(). */
void lsm_otp_add_decoded_slot(LsmProject *project, int low, int high, const guint8 *setting, guint mode);

/* Returns the slot that the chip would load at this temperature in display mode 1 or 2, or -1 for none. */
int lsm_otp_select(const LsmProject *project, int temperature, guint mode);

/* Returns whether the chip loads the first of the slots that match a temperature, and not the last. */
gboolean lsm_otp_first_match_wins(const LsmEpdChip *chip);

/* Returns the likelier display mode of a LUT or a setting, from its bytes alone. */
guint lsm_guess_mode(const LsmEpdChip *chip, const guint8 *bytes);
