/* Makes sure that the chip on the panel is the one that a job is for. How its chips are told apart is each
 * family's own business. This is what follows from the answer. */
#pragma once

#include "core/bus/link.h"
#include "core/device/controller.h"

typedef enum {
    LSM_IDENTITY_UNASKED, /* The wiring cannot read, or the family has no way to ask. */
    LSM_IDENTITY_UNCLEAR, /* The answer is no known chip's. A job warns of that, and goes on. */
    LSM_IDENTITY_MATCH,
    LSM_IDENTITY_MISMATCH,
} LsmIdentityVerdict;

/* This is plain data that owns nothing. */
typedef struct {
    LsmIdentityVerdict verdict;
    const LsmEpdChip *expected; /* The link's chip. */
    const LsmEpdChip *found;    /* The expected chip, or the first other one that fits; otherwise NULL. */
    guint length;               /* How many bytes its LUT register gave back, or 0 where that is not known. */
    gboolean silent;            /* Nothing at all could be read. */
} LsmIdentity;

/* The names "unasked", "unclear", "match" and "mismatch", indexed by LsmIdentityVerdict. */
extern const char *const lsm_identity_names[];

/* Asks the chip on `link` and fills in `identity`. It touches neither the picture nor the OTP, but it may
 * change registers, so what follows must start with a reset, as every job does. It fails only where the link
 * does; a mismatch is no failure. */
gboolean lsm_identify(LsmLink *link, LsmIdentity *identity, GError **error);

/* Does the same at the start of a job. A mismatch powers the panel down and fails with LSM_ERROR_REFUSED.
 * After LSM_IDENTITY_UNCLEAR the caller goes on, and shows lsm_identity_describe() as a warning. */
gboolean lsm_confirm_chip(LsmLink *link, LsmIdentity *identity, GError **error);

/* Returns a sentence for people, which the caller frees, or NULL for LSM_IDENTITY_UNASKED. */
char *lsm_identity_describe(const LsmIdentity *identity);
