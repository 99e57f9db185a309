/* The options are what an OTP holds besides its slots, such as a version or a user ID. A project keeps them
 * as bytes, and the table of the chip's family says which key means which bits. */
#pragma once

#include "core/project/otp-map.h"

/* Returns the table of a chip's options, which is empty where its map is not known. */
LsmOptionTable lsm_option_table(const LsmEpdChip *chip);

/* Returns the options of a new project, which are those of an erased OTP. */
LsmOptions lsm_options_erased(const LsmEpdChip *chip);

/* Returns the option of `table` that has this key, in upper or lower case, or NULL where the chip lacks it.
 */
const LsmOption *lsm_options_find(const LsmOptionTable *table, const char *key);

/* Returns the value of one of the project's options as text, which the caller frees. */
char *lsm_options_get(const LsmProject *project, const LsmOption *option);

/* Sets an option from text. Bytes that the text leaves out are erased. A failure changes nothing. */
gboolean lsm_options_set(LsmProject *project, const LsmOption *option, const char *text, GError **error);

/* Returns whether the project has the flag with this key, and has it set. */
gboolean lsm_options_flag(const LsmProject *project, const char *key);

/* Returns the data of all the commands that send the options, one after another, with the mode bit of each
 * slot taken from its waveform. The caller unrefs it. It is empty for a chip that has no such commands. */
GBytes *lsm_options_encode(const LsmProject *project);

/* Sets the options from the data of the first of those commands, or of all of them, and fails for any other
 * size. It also sets the modes of the slots' waveforms. One that serves both modes is split in two. */
gboolean lsm_options_decode(LsmProject *project, const guint8 *bytes, gsize size, GError **error);

/* Returns the display mode of a slot, which is that of its waveform. A blank slot is in mode 1 unless its
 * mode bit is set in the options. */
guint lsm_otp_slot_mode(const LsmProject *project, guint slot);
