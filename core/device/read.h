/* A panel's factory waveforms, and the VCOM that its glass wants. */
#pragma once

#include "core/bus/link.h"

typedef enum {
    LSM_READ_AUTO, /* the OTP image; failing that, the LUT register where the chip has that */
    LSM_READ_OTP,  /* 0x31, then 0x27 */
    LSM_READ_LUT,  /* 0x33, at every whole degree in both modes */
} LsmReadMethod;

/* "auto", "otp", "lut", NULL. */
extern const char *const lsm_read_methods[];
/* How the method works and how far it can be trusted. Not for LSM_READ_AUTO. */
const char *lsm_read_basis(LsmReadMethod method);

/* A project with the waveforms, their slots, the options and VCOM; each waveform's notes give its basis.
 * The chip knows nothing of its glass, so that is `panel`, which may be NULL. `method` becomes the one used.
 */
LsmProject *lsm_read_waveforms(LsmLink *link, const LsmPanel *panel, LsmReadMethod *method, GError **error);

/* "slot 0: above 5 up to 10 °C, mode 1, cold". */
char *lsm_slot_describe(const LsmProject *project, guint index);

/* The one that the chip would load at 25 °C, or else the first, or else NULL. */
const LsmWaveform *lsm_sensing_waveform(const LsmProject *project);
/* Takes ten seconds. `wf` gives the voltages and the timing, and may be NULL. */
gboolean lsm_sense_vcom(LsmLink *link, const LsmPanel *panel, const LsmWaveform *wf, guint8 *code,
                        GError **error);
/* Fails where a sensed code is outside the datasheet's range, as it is without a panel or a booster. */
gboolean lsm_check_sensed_vcom(const LsmEpdChip *chip, guint8 code, GError **error);
