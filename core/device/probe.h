/* Asks a chip what it can tell without changing the picture or the OTP. */
#pragma once

#include "core/device/identify.h"

typedef struct {
    gboolean answered; /* FALSE for a TFT on a serial wire, which cannot be asked */
    guint device_code; /* of a TFT; the rest are of e-paper */
    guint8 status;
    int temperature; /* by the internal sensor */
    guint8 vcom;     /* as a reset loads it from OTP */
    guint8 options[LSM_MAX_OPTIONS];
    guint8 user_id[LSM_USER_ID_SIZE];
    LsmIdentity identity;
} LsmProbe;

/* A missing panel is LSM_ERROR_DEVICE, and a chip that is clearly not the link's is LSM_ERROR_REFUSED. */
gboolean lsm_probe(LsmLink *link, LsmProbe *probe, GError **error);
/* The same where the link's chip is only a guess. A chip that is clearly another becomes the link's. */
gboolean lsm_probe_any(LsmLink *link, LsmProbe *probe, GError **error);
/* Lines for people. */
char *lsm_probe_describe(LsmController chip, const LsmProbe *probe);
/* "−1.5 V (0x3C)". */
char *lsm_vcom_describe(const LsmEpdChip *chip, guint8 code);
