/* Asks a chip what it can tell, without changing the picture or the OTP. */
#pragma once

#include "core/device/identify.h"

#define LSM_MAX_PROBE_READINGS 8

/* One thing that a chip has told, such as its temperature. Each family has its own. */
typedef struct {
    const char *key;   /* Its static name in JSON: "temperature". */
    const char *title; /* Its static name for people: "Temperature". */
    char text[96];     /* Its value for people: "25 °C". */
    /* JSON gives `number` where this is set, and otherwise the text. The number is NAN where there is none.
     */
    gboolean is_number;
    double number;
} LsmProbeReading;

/* This is plain data that owns nothing. */
typedef struct {
    gboolean answered; /* This is FALSE where the chip cannot be asked on this wiring. */
    LsmIdentity identity;
    LsmProbeReading readings[LSM_MAX_PROBE_READINGS];
    guint n_readings;
} LsmProbe;

/* Asks the chip on `link` and fills in `probe`. It fails with LSM_ERROR_DEVICE where no panel answers, and
 * with LSM_ERROR_REFUSED where the chip is clearly not the link's. */
gboolean lsm_probe(LsmLink *link, LsmProbe *probe, GError **error);
/* Does the same where the link's chip is only a guess. A chip that is clearly another becomes the link's. */
gboolean lsm_probe_any(LsmLink *link, LsmProbe *probe, GError **error);

/* With these a family adds a reading to `probe`. The text is copied. */
void lsm_probe_add_text(LsmProbe *probe, const char *key, const char *title, const char *text);
void lsm_probe_add_number(LsmProbe *probe, const char *key, const char *title, double number,
                          const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Returns what `chip` has told as lines for people, which the caller frees. */
char *lsm_probe_describe(LsmController chip, const LsmProbe *probe);
/* Returns a VCOM code as "−1.5 V (0x3C)". The caller frees the text. */
char *lsm_vcom_describe(const LsmEpdChip *chip, guint8 code);
