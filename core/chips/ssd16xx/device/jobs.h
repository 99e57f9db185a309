/* The SSD16xx's side of the jobs on a panel. core/device/family.h describes the functions that go into its
 * table. */
#pragma once

#include "core/device/family.h"

/* send.c */
extern const LsmEpdSteps lsm_ssd16xx_update_steps;

/* probe.c */
typedef struct {
    guint8 status;
    int temperature; /* As the chip's own sensor reads it. */
    guint8 vcom;     /* This and the rest are as a reset loads them from OTP. */
    guint8 options[LSM_MAX_OPTIONS];
    guint8 user_id[LSM_USER_ID_SIZE];
} LsmSsd16xxAnswers;

/* Asks the chip on `link` and fills in `answers`. It fails with LSM_ERROR_DEVICE where no panel answers. */
gboolean lsm_ssd16xx_ask(LsmLink *link, LsmSsd16xxAnswers *answers, GError **error);
gboolean lsm_ssd16xx_probe(LsmLink *link, LsmProbe *probe, GError **error);

/* identify.c */
gboolean lsm_ssd16xx_identify(LsmLink *link, LsmIdentity *identity, GError **error);
char *lsm_ssd16xx_identity_evidence(const LsmIdentity *identity);

/* read.c */
gboolean lsm_ssd16xx_check_read_method(const LsmEpdChip *chip, LsmReadMethod method, GError **error);
LsmProject *lsm_ssd16xx_read_waveforms(LsmLink *link, LsmReadMethod *method, GError **error);
const char *lsm_ssd16xx_read_basis(LsmReadMethod method);
