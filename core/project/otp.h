/* OTP images: every slot's setting, then every slot's temperature range. */
#pragma once

#include "core/base/number.h"
#include "core/project/project.h"

gsize lsm_otp_size(const LsmEpdChip *chip);
gsize lsm_otp_range_size(const LsmEpdChip *chip);
gsize lsm_otp_range_offset(const LsmEpdChip *chip, guint slot);

/* The step of the chip's temperatures, and the highest. The lowest is always -128 °C. */
int lsm_temperature_step(const LsmEpdChip *chip);
int lsm_temperature_max(const LsmEpdChip *chip);
#define LSM_TEMPERATURE_MIN (-128 * LSM_DEGREE)
gboolean lsm_temperature_check(const LsmEpdChip *chip, int temperature, GError **error);
/* Degrees as text. Refuses what the chip cannot hold, but takes 127.9 as the datasheets write 0x7FF. */
gboolean lsm_temperature_parse(const LsmEpdChip *chip, const char *text, int *temperature, GError **error);
/* "LOW:HIGH". */
gboolean lsm_range_parse(const LsmEpdChip *chip, const char *text, int *low, int *high, GError **error);
/* What the chip's register holds at a real temperature: rounded down to its step. */
int lsm_temperature_sense(const LsmEpdChip *chip, double celsius);
LsmText lsm_temperature_text(int temperature);

void lsm_otp_pack_range(const LsmEpdChip *chip, int low, int high, guint8 *bytes);
void lsm_otp_unpack_range(const LsmEpdChip *chip, const guint8 *bytes, int *low, int *high);

/* Refuses a project without slots, or with a slot whose waveform has unknown registers. */
GBytes *lsm_otp_encode(const LsmProject *project, GError **error);
/* `options` is the payload of 0x37, or NULL. Without it every slot gets `mode`, and with mode 0 each
 * slot's mode is guessed and marked so. Equal settings become one waveform. */
LsmProject *lsm_otp_decode(const LsmEpdChip *chip, const guint8 *image, gsize size, const guint8 *options,
                           guint mode, GError **error);
/* The slot that the chip would load: the last match among those of the mode. -1 for none. */
int lsm_otp_select(const LsmProject *project, int temperature, guint mode);
/* A blank slot is in mode 1 unless the options say otherwise. */
guint lsm_otp_slot_mode(const LsmProject *project, guint slot);

/* The payload of 0x37: options_size bytes. */
void lsm_options_encode(const LsmProject *project, guint8 *bytes);
/* Sets the options, and the modes of the slots' waveforms. A waveform that serves slots of both
 * modes is split in two. */
void lsm_options_decode(LsmProject *project, const guint8 *bytes);

gboolean lsm_options_equal(const LsmOptions *a, const LsmOptions *b);
/* The bits of a byte of 0x37 that have no name, the mode bits among them. */
guint8 lsm_options_unnamed_bits(const LsmEpdChip *chip, guint byte);

/* The likelier mode of a LUT or setting, from its bytes alone. */
guint lsm_guess_mode(const LsmEpdChip *chip, const guint8 *bytes);
