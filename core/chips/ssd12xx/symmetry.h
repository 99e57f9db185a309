/* Symmetry between the SSD12xx's two ladders, which leaves the same DC on every grey.
 *
 * A ladder is its own mirror image, so each code has a partner in the other polarity: PK0 and PK5, PK1 and
 * PK4, PK2 and PK3, and PR0 and PR1. The two are symmetric where each PK is 7 less its partner, each PR
 * equals its partner, and the total resistances are equal. Where the locks of `gamma` forbid that, the
 * functions below come as near as they allow. */
#pragma once

#include "core/chips/ssd12xx/ladder.h"

/* This is the operation `mirror` of LsmGammaModel. */
void lsm_ssd12xx_mirror(LsmGamma *gamma, guint field);

typedef struct {
    LsmLadder of[LSM_POLARITIES];
} LsmLadderPair;

/* The codes that a field of the positive ladder and its partner in the negative one may take together. */
typedef struct {
    guint count;
    guint8 code[LSM_TAP_CODES][LSM_POLARITIES];
} LsmPairChoices;

/* Returns the choices for `code`, which is a gradient or a micro adjustment. */
LsmPairChoices lsm_ssd12xx_pair_choices(const LsmGamma *gamma, LsmLadderCode code);
/* Gives `code` and its partner in `pair` the choice at `index`. */
void lsm_ssd12xx_pair_choose(LsmLadderPair *pair, LsmLadderCode code, const LsmPairChoices *choices,
                             guint index);

/* Returns every choice of the four amplitude codes, as an array of LsmLadderPair that the caller unrefs. Of
 * the choices that lsm_ssd12xx_pair_slide() turns into one another, it lists only the highest. */
GArray *lsm_ssd12xx_pair_amplitudes(const LsmGamma *gamma);

/* Lowers both ladders of `pair` by this many steps of VR0 and keeps their totals. That moves the residual DC
 * and leaves the greys alone. It returns FALSE, and leaves the pair alone, where it cannot be done. */
gboolean lsm_ssd12xx_pair_slide(const LsmGamma *gamma, LsmLadderPair *pair, int steps);
