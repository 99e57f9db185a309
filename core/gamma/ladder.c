/* SSD1283A section 11; SSD1298 section 9. */
#include "core/gamma/ladder.h"

#include "core/gamma/power.h"

#include <math.h>
#include <stdlib.h>

#define FIXED_RESISTANCE 128
#define GRADIENT_STEP 4

const guint8 lsm_tap_level[LSM_TAPS] = {0, 1, 8, 20, 43, 55, 62, 63};

static const struct {
    guint8 offset, step;       /* in units of R */
    guint8 past_pr0, past_pr1; /* 1 where the tap lies below that gradient resistor */
} taps[LSM_TAPS] = {
    {0, 0, 0, 0},  {5, 4, 0, 0},  {33, 1, 1, 0}, {45, 1, 1, 0},
    {68, 1, 1, 0}, {80, 1, 1, 0}, {87, 4, 1, 1}, {120, 0, 1, 1},
};

LsmLadderCode lsm_tap_code(guint tap)
{
    if (tap == 0)
        return LSM_VR0;
    return tap == LSM_LAST_TAP ? LSM_VR1 : LSM_PK0 + tap - 1;
}

double lsm_level_share(guint tap_above, guint level)
{
    /* In forty-eighths, from V1 to V7. V62 to V56 are their mirror image. */
    static const guint8 uneven[] = {0, 18, 25, 32, 36, 40, 44, 48};
    guint first = lsm_tap_level[tap_above], last = lsm_tap_level[tap_above + 1];
    if (tap_above == 1)
        return uneven[level - first] / 48.0;
    if (tap_above == LSM_LAST_TAP - 2)
        return 1 - uneven[last - level] / 48.0;
    return (double)(level - first) / (last - first);
}

LsmLadder lsm_gamma_ladder(const LsmGamma *gamma, LsmPolarity polarity)
{
    LsmLadder ladder;
    for (guint code = 0; code < LSM_LADDER_CODES; code++)
        ladder.code[code] = lsm_gamma_field(gamma, LSM_TFT_LADDER_FIELD(polarity, code));
    return ladder;
}

void lsm_gamma_set_ladder(LsmGamma *gamma, LsmPolarity polarity, const LsmLadder *ladder)
{
    for (guint code = 0; code < LSM_LADDER_CODES; code++)
        lsm_gamma_set_field(gamma, LSM_TFT_LADDER_FIELD(polarity, code), ladder->code[code]);
}

guint lsm_ladder_total(const LsmTftChip *chip, const LsmLadder *ladder)
{
    const guint8 *code = ladder->code;
    return FIXED_RESISTANCE + chip->vr0_step * code[LSM_VR0] +
           GRADIENT_STEP * (code[LSM_PR0] + code[LSM_PR1]) + code[LSM_VR1];
}

LsmTapGrid lsm_ladder_grid(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63)
{
    const guint8 *code = ladder->code;
    double unit = vlcd63 / lsm_ladder_total(chip, ladder);
    LsmTapGrid grid;
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        guint above =
            chip->vr0_step * code[LSM_VR0] + taps[tap].offset +
            GRADIENT_STEP * (taps[tap].past_pr0 * code[LSM_PR0] + taps[tap].past_pr1 * code[LSM_PR1]);
        grid.top[tap] = vlcd63 - unit * above;
        grid.step[tap] = unit * taps[tap].step;
    }
    return grid;
}

void lsm_ladder_volts(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63, double volts[LSM_GREYS])
{
    LsmTapGrid grid = lsm_ladder_grid(chip, ladder, vlcd63);
    for (guint tap = 0; tap < LSM_TAPS; tap++)
        volts[lsm_tap_level[tap]] = grid.top[tap] - grid.step[tap] * ladder->code[lsm_tap_code(tap)];
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++) {
        guint first = lsm_tap_level[tap], last = lsm_tap_level[tap + 1];
        for (guint level = first + 1; level < last; level++)
            volts[level] = volts[first] + lsm_level_share(tap, level) * (volts[last] - volts[first]);
    }
}

void lsm_gamma_levels(const LsmGamma *gamma, LsmLevels *levels)
{
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        LsmLadder ladder = lsm_gamma_ladder(gamma, polarity);
        lsm_ladder_volts(gamma->chip, &ladder, lsm_tft_power(gamma).vlcd63, levels->at[polarity]);
    }
}

/* That the positive ladder serves the half in which VCOM is low is assumed, by convention. */
guint lsm_gamma_level_of(const LsmGamma *gamma, LsmPolarity polarity, guint grey)
{
    gboolean straight = (lsm_gamma_field(gamma, LSM_TFT_REV) == 1) == (polarity == LSM_POSITIVE);
    return straight ? grey : LSM_LAST_GREY - grey;
}

double lsm_gamma_tap_volts(const LsmGamma *gamma, LsmPolarity polarity, guint tap, guint code)
{
    LsmLadder ladder = lsm_gamma_ladder(gamma, polarity);
    ladder.code[lsm_tap_code(tap)] = code;
    LsmTapGrid grid = lsm_ladder_grid(gamma->chip, &ladder, lsm_tft_power(gamma).vlcd63);
    return grid.top[tap] - grid.step[tap] * code;
}

guint lsm_gamma_snap_tap(const LsmGamma *gamma, LsmPolarity polarity, guint tap, double volts)
{
    LsmTftField field = LSM_TFT_LADDER_FIELD(polarity, lsm_tap_code(tap));
    guint nearest = lsm_gamma_field(gamma, field);
    double least = INFINITY;
    for (guint code = 0; code <= lsm_tft_field_max(gamma->chip, field); code++) {
        double miss = fabs(lsm_gamma_tap_volts(gamma, polarity, tap, code) - volts);
        if (miss < least) {
            least = miss;
            nearest = code;
        }
    }
    return nearest;
}

LsmLadderCode lsm_ladder_partner(LsmLadderCode code)
{
    return code >= LSM_PK0 ? LSM_PK0 + LSM_PK5 - code : code ^ 1U;
}

/* Makes a polarity's two amplitude resistors add up to the other's, moving `kept` as little as it can. */
static void even_out(LsmGamma *gamma, LsmPolarity polarity, LsmLadderCode kept)
{
    LsmLadder own = lsm_gamma_ladder(gamma, polarity), other = lsm_gamma_ladder(gamma, !polarity),
              trial = own;
    LsmTftField vr0 = LSM_TFT_LADDER_FIELD(polarity, LSM_VR0), vr1 = LSM_TFT_LADDER_FIELD(polarity, LSM_VR1);
    LsmFieldRange range0 = lsm_gamma_range(gamma, vr0), range1 = lsm_gamma_range(gamma, vr1);
    guint8 *code = trial.code;
    int step = (int)gamma->chip->vr0_step, least = G_MAXINT;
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

void lsm_gamma_mirror_field(LsmGamma *gamma, LsmTftField field)
{
    LsmPolarity other = field / LSM_LADDER_CODES == LSM_POSITIVE ? LSM_NEGATIVE : LSM_POSITIVE;
    LsmLadderCode code = field % LSM_LADDER_CODES, partner = lsm_ladder_partner(code);
    guint value = lsm_gamma_field(gamma, field);
    if (code <= LSM_VR1) {
        even_out(gamma, other, code);
    } else if (!lsm_gamma_is_locked(gamma, LSM_TFT_LADDER_FIELD(other, partner))) {
        lsm_gamma_set_field(gamma, LSM_TFT_LADDER_FIELD(other, partner),
                            code >= LSM_PK0 ? LSM_TAP_CODES - 1 - value : value);
    }
}
