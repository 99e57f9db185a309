#include "core/gamma/symmetry.h"

#include <stdlib.h>

LsmPairChoices lsm_pair_choices(const LsmGamma *gamma, LsmLadderCode code)
{
    LsmFieldRange own = lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(LSM_POSITIVE, code));
    LsmFieldRange other =
        lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(LSM_NEGATIVE, lsm_ladder_partner(code)));
    LsmPairChoices choices = {.code = {{own.first, other.first}}};
    for (guint value = own.first; value <= own.last; value++) {
        guint mirrored = code >= LSM_PK0 ? LSM_TAP_CODES - 1 - value : value;
        if (mirrored < other.first || mirrored > other.last)
            continue;
        choices.code[choices.count][LSM_POSITIVE] = value;
        choices.code[choices.count++][LSM_NEGATIVE] = mirrored;
    }
    /* Both are locked, and at odds. */
    choices.count = MAX(choices.count, 1);
    return choices;
}

void lsm_pair_choose(LsmLadderPair *pair, LsmLadderCode code, const LsmPairChoices *choices, guint index)
{
    pair->of[LSM_POSITIVE].code[code] = choices->code[index][LSM_POSITIVE];
    pair->of[LSM_NEGATIVE].code[lsm_ladder_partner(code)] = choices->code[index][LSM_NEGATIVE];
}

static int imbalance(const LsmTftChip *chip, const LsmLadderPair *pair)
{
    return (int)lsm_ladder_total(chip, &pair->of[LSM_POSITIVE]) -
           (int)lsm_ladder_total(chip, &pair->of[LSM_NEGATIVE]);
}

gboolean lsm_pair_slide(const LsmGamma *gamma, LsmLadderPair *pair, int steps)
{
    const int moves[] = {[LSM_VR0] = steps, [LSM_VR1] = -steps * (int)gamma->chip->vr0_step};
    LsmLadderPair moved = *pair;
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        for (LsmLadderCode code = LSM_VR0; code <= LSM_VR1; code++) {
            LsmFieldRange range = lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(polarity, code));
            int value = pair->of[polarity].code[code] + moves[code];
            if (value < (int)range.first || value > (int)range.last)
                return FALSE;
            moved.of[polarity].code[code] = value;
        }
    }
    if (imbalance(gamma->chip, pair) != 0)
        return FALSE;
    *pair = moved;
    return TRUE;
}

/* Completes a pair with the VRN1 that evens its totals best, and keeps it if none so far is more even. */
static void offer(const LsmGamma *gamma, LsmLadderPair pair, GArray *pairs, int *least)
{
    LsmFieldRange range = lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(LSM_NEGATIVE, LSM_VR1));
    pair.of[LSM_NEGATIVE].code[LSM_VR1] = 0;
    int lack = imbalance(gamma->chip, &pair), code = CLAMP(lack, (int)range.first, (int)range.last);
    pair.of[LSM_NEGATIVE].code[LSM_VR1] = code;
    if (abs(lack - code) < *least) {
        *least = abs(lack - code);
        g_array_set_size(pairs, 0);
    }
    if (abs(lack - code) == *least && !lsm_pair_slide(gamma, &pair, -1))
        g_array_append_val(pairs, pair);
}

GArray *lsm_pair_amplitudes(const LsmGamma *gamma)
{
    /* Gradients that are locked at odds make the totals differ, by the same amount in every choice. */
    LsmLadderPair pair = {0};
    for (LsmLadderCode code = LSM_PR0; code <= LSM_PR1; code++) {
        LsmPairChoices choices = lsm_pair_choices(gamma, code);
        lsm_pair_choose(&pair, code, &choices, 0);
    }
    LsmFieldRange vrp0 = lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(LSM_POSITIVE, LSM_VR0));
    LsmFieldRange vrp1 = lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(LSM_POSITIVE, LSM_VR1));
    LsmFieldRange vrn0 = lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(LSM_NEGATIVE, LSM_VR0));
    guint8 *positive = pair.of[LSM_POSITIVE].code, *negative = pair.of[LSM_NEGATIVE].code;
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof pair);
    int least = G_MAXINT;
    for (positive[LSM_VR0] = vrp0.first; positive[LSM_VR0] <= vrp0.last; positive[LSM_VR0]++)
        for (positive[LSM_VR1] = vrp1.first; positive[LSM_VR1] <= vrp1.last; positive[LSM_VR1]++)
            for (negative[LSM_VR0] = vrn0.first; negative[LSM_VR0] <= vrn0.last; negative[LSM_VR0]++)
                offer(gamma, pair, pairs, &least);
    return pairs;
}
