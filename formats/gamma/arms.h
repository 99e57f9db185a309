/* Which of a file's register writes belong together. */
#pragma once

#include "formats/gamma/writes.h"

/* The gamma writes of one arm of the code: the same region, and the same arm of #if. */
typedef struct {
    guint region, branch, line;
    guint first, end; /* among the writes. An arm that sets the gamma twice over is split in two */
    gboolean is_last; /* of its parts */
    guint addresses;  /* bit n: it writes LSM_FIRST_GAMMA_ADDRESS + n */
    gboolean guessed; /* some address was read off a name */
} LsmArm;

typedef struct {
    LsmSource *source;
    const LsmCells *cells;
    GArray *writes; /* LsmSourceWrite */
    GArray *arms;   /* LsmArm */
} LsmArms;

/* Fills in `arms`. FALSE where there are more than `most`. */
gboolean lsm_arms_find(LsmArms *file, guint most);
/* Whether the arm is to be offered. One that only starts what the arms inside it finish is not. */
gboolean lsm_arm_is_block(const LsmArms *file, const LsmArm *arm);
/* LsmFoundWrite: what each register holds once the arm and the code around it have run. With `borrow`, the
 * power registers that those leave alone come from the rest of the file, where that agrees on them. */
GArray *lsm_arm_outcome(const LsmArms *file, const LsmArm *arm, gboolean borrow);
