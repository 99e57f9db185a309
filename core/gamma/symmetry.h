/* The pairs of ladders that are symmetric, or where locks forbid that, as nearly so as they allow. */
#pragma once

#include "core/gamma/ladder.h"

typedef struct {
    LsmLadder of[LSM_POLARITIES];
} LsmLadderPair;

/* The codes that a field of the positive ladder and its partner in the negative one may take together. */
typedef struct {
    guint count;
    guint8 code[LSM_TAP_CODES][LSM_POLARITIES];
} LsmPairChoices;

/* For a gradient or a micro adjustment. */
LsmPairChoices lsm_pair_choices(const LsmGamma *gamma, LsmLadderCode code);
void lsm_pair_choose(LsmLadderPair *pair, LsmLadderCode code, const LsmPairChoices *choices, guint index);

/* LsmLadderPair: every choice of the four amplitude codes, but only the highest of those that are slides of
 * one another. */
GArray *lsm_pair_amplitudes(const LsmGamma *gamma);

/* Lowers both ladders by this many steps of VR0 and keeps their totals. That moves the residual DC and
 * leaves the greys alone. FALSE, with the pair unchanged, where it cannot be done. */
gboolean lsm_pair_slide(const LsmGamma *gamma, LsmLadderPair *pair, int steps);
