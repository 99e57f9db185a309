/* Tells the e-paper chips apart by the size of their LUT register.
 *
 * They all have the same chip ID. But command 0x33 gives back what 0x32 wrote, so a long pattern comes back
 * only as far as the register reaches. No datasheet lists 0x33, though public firmware tells chips apart this
 * way. So only a length that is another chip's, twice over, counts as a mismatch. */
#pragma once

#include "core/bus/link.h"

typedef enum {
    LSM_IDENTITY_UNASKED, /* the wire cannot read, or the chip is a TFT */
    LSM_IDENTITY_UNCLEAR, /* the answer is no known chip's; warn, and go on */
    LSM_IDENTITY_MATCH,
    LSM_IDENTITY_MISMATCH,
} LsmIdentityVerdict;

/* Plain data that owns nothing. */
typedef struct {
    LsmIdentityVerdict verdict;
    const LsmEpdChip *expected; /* the link's chip */
    const LsmEpdChip *found;    /* the expected chip, or the first other one that fits; otherwise NULL */
    guint length;               /* how many bytes came back; 0 for none, or where two tries differed */
    gboolean silent;            /* not even its status could be read */
} LsmIdentity;

/* "unasked", "unclear", "match" and "mismatch", by LsmIdentityVerdict. */
extern const char *const lsm_identity_names[];

/* Asks the chip on `link` and fills in `identity`. It touches neither the picture nor the OTP, but it leaves
 * a pattern in the LUT register, so what follows must start with a reset, as every job does. It fails only
 * where the link does; a mismatch is no failure. */
gboolean lsm_identify(LsmLink *link, LsmIdentity *identity, GError **error);

/* The same, for the start of a job: a mismatch powers the panel down and fails with LSM_ERROR_REFUSED. After
 * LSM_IDENTITY_UNCLEAR the caller goes on, and shows lsm_identity_describe() as a warning. */
gboolean lsm_confirm_chip(LsmLink *link, LsmIdentity *identity, GError **error);

/* Returns a sentence for people, which the caller frees, or NULL for LSM_IDENTITY_UNASKED. */
char *lsm_identity_describe(const LsmIdentity *identity);
