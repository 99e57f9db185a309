/* Reads a panel's factory waveforms, and senses the VCOM that its glass wants. */
#pragma once

#include "core/bus/link.h"
#include "core/device/controller.h"

typedef enum {
    LSM_READ_AUTO, /* The OTP image, or where that shows nothing the LUT register. */
    LSM_READ_OTP,  /* The whole OTP image. */
    LSM_READ_LUT,  /* The LUT register, after the chip has loaded it for each whole degree and mode. */
} LsmReadMethod;

/* The names "auto", "otp" and "lut", indexed by LsmReadMethod, and then NULL. */
extern const char *const lsm_read_methods[];

/* Returns a project with the chip's waveforms, their slots, the options and VCOM, which the caller owns. Each
 * waveform's notes say how it was read. The chip knows nothing of its glass, so that is taken from `panel`,
 * which may be NULL. LSM_READ_AUTO in `method` is replaced by the method that was used. It returns NULL where
 * the chip is not the link's, or cannot be read in that way. */
LsmProject *lsm_read_waveforms(LsmLink *link, const LsmPanel *panel, LsmReadMethod *method, GError **error);
/* Returns static sentences on how the method by which `chip` was read works, and how far it can be trusted.
 */
const char *lsm_read_basis(const LsmEpdChip *chip, LsmReadMethod method);

/* Returns a line such as "slot 0: above 5 up to 10 °C, mode 1, cold", which the caller frees. */
char *lsm_slot_describe(const LsmProject *project, guint index);

/* Returns the project's waveform to sense VCOM with: the one that the chip would load at 25 °C, or else the
 * first. It is NULL where the project has none. */
const LsmWaveform *lsm_sensing_waveform(const LsmProject *project);
/* Has the chip sense VCOM, which takes some seconds, and stores the result in `code`. `wf` gives the voltages
 * and the timing, and may be NULL. It fails where the chip cannot sense, or gives a code outside its range.
 */
gboolean lsm_sense_vcom(LsmLink *link, const LsmPanel *panel, const LsmWaveform *wf, guint8 *code,
                        GError **error);
