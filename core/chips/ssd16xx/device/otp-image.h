/* An SSD16xx's waveform OTP is written and read through its black and white RAM. These are the steps that
 * read it, and what their replies mean. */
#pragma once

#include "core/bus/sequence.h"
#include "core/waveform/chip.h"

/* Fails with LSM_ERROR_REFUSED where the chip's image is larger than the RAM plane that it must pass through.
 */
gboolean lsm_ssd16xx_image_fits_ram(const LsmEpdChip *chip, GError **error);

/* Appends steps that stop the sequence, with `meaning` in the error, unless that RAM starts with `bytes`. */
void lsm_ssd16xx_expect_ram(LsmSequence *sequence, const LsmEpdChip *chip, GBytes *bytes,
                            const char *meaning);

/* Appends steps that read the image twice, under `tag` and the next one, and leave the clock on. Each time
 * RAM is first overwritten with another filling, so that what was left there can never pass for the OTP. */
void lsm_ssd16xx_read_otp(LsmSequence *sequence, const LsmEpdChip *chip, guint tag);

/* Returns the image in those two replies, which the caller owns. It returns NULL with an error where they
 * differ, and NULL without one where the chip left its RAM as it was. */
GBytes *lsm_ssd16xx_otp_from_replies(const GByteArray *first, const GByteArray *second, GError **error);
