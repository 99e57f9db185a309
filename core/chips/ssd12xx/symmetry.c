/* Keeps the SSD12xx's two ladders symmetric, for edits by hand and for the fit to a gamma target. */
#include "core/chips/ssd12xx/symmetry.h"

#include <stdlib.h>

/* Returns the code of the other polarity that mirrors this one. */
static LsmLadderCode partner_of(LsmLadderCode code)
{
    return code >= LSM_PK0 ? LSM_PK0 + LSM_PK5 - code : code ^ 1U;
}

/* Makes a polarity's two amplitude resistors add up to the other's, moving `kept` as little as it can. */
static void even_out(LsmGamma *gamma, LsmPolarity polarity, LsmLadderCode kept)
{
    LsmLadder own = lsm_ssd12xx_ladder(gamma, polarity), other = lsm_ssd12xx_ladder(gamma, !polarity),
              trial = own;
    guint vr0 = LSM_SSD12XX_LADDER_FIELD(polarity, LSM_VR0),
          vr1 = LSM_SSD12XX_LADDER_FIELD(polarity, LSM_VR1);
    LsmFieldRange range0 = lsm_gamma_range(gamma, vr0), range1 = lsm_gamma_range(gamma, vr1);
    guint8 *code = trial.code;
    int step = (int)LSM_SSD12XX_CHIP(gamma->chip)->vr0_step, least = G_MAXINT;
    for (code[LSM_VR0] = range0.first; code[LSM_VR0] <= range0.last; code[LSM_VR0]++) {
        for (code[LSM_VR1] = range1.first; code[LSM_VR1] <= range1.last; code[LSM_VR1]++) {
            int lack = step * (other.code[LSM_VR0] - code[LSM_VR0]) + other.code[LSM_VR1] - code[LSM_VR1];
            int cost = 100 * abs(lack) + abs(code[kept] - own.code[kept]);
            if (cost < least) {
                least = cost;
                lsm_gamma_set_field(gamma, vr0, code[LSM_VR0]);
                lsm_gamma_set_field(gamma, vr1, code[LSM_VR1]);
            }
        }
    }
}

void lsm_ssd12xx_mirror(LsmGamma *gamma, guint field)
{
    LsmPolarity other = field / LSM_LADDER_CODES == LSM_POSITIVE ? LSM_NEGATIVE : LSM_POSITIVE;
    LsmLadderCode code = field % LSM_LADDER_CODES, partner = partner_of(code);
    guint value = lsm_gamma_field(gamma, field);
    if (code <= LSM_VR1) {
        even_out(gamma, other, code);
    } else if (!lsm_gamma_is_locked(gamma, LSM_SSD12XX_LADDER_FIELD(other, partner))) {
        lsm_gamma_set_field(gamma, LSM_SSD12XX_LADDER_FIELD(other, partner),
                            code >= LSM_PK0 ? LSM_TAP_CODES - 1 - value : value);
    }
}

LsmPairChoices lsm_ssd12xx_pair_choices(const LsmGamma *gamma, LsmLadderCode code)
{
    LsmFieldRange own = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(LSM_POSITIVE, code));
    LsmFieldRange other = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(LSM_NEGATIVE, partner_of(code)));
    LsmPairChoices choices = {.code = {{own.first, other.first}}};
    for (guint value = own.first; value <= own.last; value++) {
        guint mirrored = code >= LSM_PK0 ? LSM_TAP_CODES - 1 - value : value;
        if (mirrored < other.first || mirrored > other.last)
            continue;
        choices.code[choices.count][LSM_POSITIVE] = value;
        choices.code[choices.count++][LSM_NEGATIVE] = mirrored;
    }
    /* Where both are locked at codes that do not mirror each other, those codes are the only choice. */
    choices.count = MAX(choices.count, 1);
    return choices;
}

void lsm_ssd12xx_pair_choose(LsmLadderPair *pair, LsmLadderCode code, const LsmPairChoices *choices,
                             guint index)
{
    pair->of[LSM_POSITIVE].code[code] = choices->code[index][LSM_POSITIVE];
    pair->of[LSM_NEGATIVE].code[partner_of(code)] = choices->code[index][LSM_NEGATIVE];
}

static int imbalance(const LsmTftChip *chip, const LsmLadderPair *pair)
{
    return (int)lsm_ssd12xx_ladder_total(chip, &pair->of[LSM_POSITIVE]) -
           (int)lsm_ssd12xx_ladder_total(chip, &pair->of[LSM_NEGATIVE]);
}

gboolean lsm_ssd12xx_pair_slide(const LsmGamma *gamma, LsmLadderPair *pair, int steps)
{
    const int moves[] = {
        [LSM_VR0] = steps, [LSM_VR1] = -steps * (int)LSM_SSD12XX_CHIP(gamma->chip)->vr0_step};
    LsmLadderPair moved = *pair;
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        for (LsmLadderCode code = LSM_VR0; code <= LSM_VR1; code++) {
            LsmFieldRange range = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(polarity, code));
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
    LsmFieldRange range = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(LSM_NEGATIVE, LSM_VR1));
    pair.of[LSM_NEGATIVE].code[LSM_VR1] = 0;
    int lack = imbalance(gamma->chip, &pair), code = CLAMP(lack, (int)range.first, (int)range.last);
    pair.of[LSM_NEGATIVE].code[LSM_VR1] = code;
    if (abs(lack - code) < *least) {
        *least = abs(lack - code);
        g_array_set_size(pairs, 0);
    }
    if (abs(lack - code) == *least && !lsm_ssd12xx_pair_slide(gamma, &pair, -1))
        g_array_append_val(pairs, pair);
}

GArray *lsm_ssd12xx_pair_amplitudes(const LsmGamma *gamma)
{
    /* Gradients that are locked at odds make the totals differ, by the same amount in every choice. */
    LsmLadderPair pair = {0};
    for (LsmLadderCode code = LSM_PR0; code <= LSM_PR1; code++) {
        LsmPairChoices choices = lsm_ssd12xx_pair_choices(gamma, code);
        lsm_ssd12xx_pair_choose(&pair, code, &choices, 0);
    }
    LsmFieldRange vrp0 = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(LSM_POSITIVE, LSM_VR0));
    LsmFieldRange vrp1 = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(LSM_POSITIVE, LSM_VR1));
    LsmFieldRange vrn0 = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(LSM_NEGATIVE, LSM_VR0));
    guint8 *positive = pair.of[LSM_POSITIVE].code, *negative = pair.of[LSM_NEGATIVE].code;
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof pair);
    int least = G_MAXINT;
    for (positive[LSM_VR0] = vrp0.first; positive[LSM_VR0] <= vrp0.last; positive[LSM_VR0]++)
        for (positive[LSM_VR1] = vrp1.first; positive[LSM_VR1] <= vrp1.last; positive[LSM_VR1]++)
            for (negative[LSM_VR0] = vrn0.first; negative[LSM_VR0] <= vrn0.last; negative[LSM_VR0]++)
                offer(gamma, pair, pairs, &least);
    return pairs;
}
