/* Works out the voltages of the SSD12xx's resistor ladder, from section 11 of the SSD1283A's datasheet and
 * section 9 of the SSD1298's. */
#include "core/chips/ssd12xx/ladder.h"

#include "core/chips/ssd12xx/power.h"

#define FIXED_RESISTANCE 128
#define GRADIENT_STEP 4

#define TAP(at, code)                                                                                        \
    {                                                                                                        \
        .level = (at), .field = {                                                                            \
            LSM_SSD12XX_LADDER_FIELD(LSM_POSITIVE, code),                                                    \
            LSM_SSD12XX_LADDER_FIELD(LSM_NEGATIVE, code)                                                     \
        }                                                                                                    \
    }

const LsmTftTap lsm_ssd12xx_taps[LSM_TAPS] = {
    TAP(0, LSM_VR0),      TAP(1, LSM_PK0),      TAP(8, LSM_PK0 + 1), TAP(20, LSM_PK0 + 2),
    TAP(43, LSM_PK0 + 3), TAP(55, LSM_PK0 + 4), TAP(62, LSM_PK5),    TAP(63, LSM_VR1),
};

static const struct {
    guint8 offset;             /* the fixed resistance above the tap, in units of R */
    guint8 step;               /* what each code of its micro adjustment adds to that */
    guint8 past_pr0, past_pr1; /* 1 where the tap lies below that gradient resistor */
} taps[LSM_TAPS] = {
    {.offset = 0, .step = 0, .past_pr0 = 0, .past_pr1 = 0},
    {.offset = 5, .step = 4, .past_pr0 = 0, .past_pr1 = 0},
    {.offset = 33, .step = 1, .past_pr0 = 1, .past_pr1 = 0},
    {.offset = 45, .step = 1, .past_pr0 = 1, .past_pr1 = 0},
    {.offset = 68, .step = 1, .past_pr0 = 1, .past_pr1 = 0},
    {.offset = 80, .step = 1, .past_pr0 = 1, .past_pr1 = 0},
    {.offset = 87, .step = 4, .past_pr0 = 1, .past_pr1 = 1},
    {.offset = 120, .step = 0, .past_pr0 = 1, .past_pr1 = 1},
};

LsmLadderCode lsm_ssd12xx_tap_code(guint tap)
{
    if (tap == 0)
        return LSM_VR0;
    return tap == LSM_LAST_TAP ? LSM_VR1 : LSM_PK0 + tap - 1;
}

double lsm_ssd12xx_level_share(guint tap_above, guint level)
{
    /* V1 to V8 are unevenly spaced, at these forty-eighths. V62 to V55 are their mirror image. */
    static const guint8 uneven[] = {0, 18, 25, 32, 36, 40, 44, 48};
    guint first = lsm_ssd12xx_taps[tap_above].level, last = lsm_ssd12xx_taps[tap_above + 1].level;
    if (tap_above == 1)
        return uneven[level - first] / 48.0;
    if (tap_above == LSM_LAST_TAP - 2)
        return 1 - uneven[last - level] / 48.0;
    return (double)(level - first) / (last - first);
}

LsmLadder lsm_ssd12xx_ladder(const LsmGamma *gamma, LsmPolarity polarity)
{
    LsmLadder ladder;
    for (guint code = 0; code < LSM_LADDER_CODES; code++)
        ladder.code[code] = lsm_gamma_field(gamma, LSM_SSD12XX_LADDER_FIELD(polarity, code));
    return ladder;
}

void lsm_ssd12xx_set_ladder(LsmGamma *gamma, LsmPolarity polarity, const LsmLadder *ladder)
{
    for (guint code = 0; code < LSM_LADDER_CODES; code++)
        lsm_gamma_set_field(gamma, LSM_SSD12XX_LADDER_FIELD(polarity, code), ladder->code[code]);
}

guint lsm_ssd12xx_ladder_total(const LsmTftChip *chip, const LsmLadder *ladder)
{
    const guint8 *code = ladder->code;
    return FIXED_RESISTANCE + LSM_SSD12XX_CHIP(chip)->vr0_step * code[LSM_VR0] +
           GRADIENT_STEP * (code[LSM_PR0] + code[LSM_PR1]) + code[LSM_VR1];
}

LsmTapGrid lsm_ssd12xx_ladder_grid(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63)
{
    const guint8 *code = ladder->code;
    double unit = vlcd63 / lsm_ssd12xx_ladder_total(chip, ladder);
    LsmTapGrid grid;
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        guint above =
            LSM_SSD12XX_CHIP(chip)->vr0_step * code[LSM_VR0] + taps[tap].offset +
            GRADIENT_STEP * (taps[tap].past_pr0 * code[LSM_PR0] + taps[tap].past_pr1 * code[LSM_PR1]);
        grid.top[tap] = vlcd63 - unit * above;
        grid.step[tap] = unit * taps[tap].step;
    }
    return grid;
}

void lsm_ssd12xx_ladder_volts(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63,
                              double volts[LSM_GREYS])
{
    LsmTapGrid grid = lsm_ssd12xx_ladder_grid(chip, ladder, vlcd63);
    for (guint tap = 0; tap < LSM_TAPS; tap++)
        volts[lsm_ssd12xx_taps[tap].level] =
            grid.top[tap] - grid.step[tap] * ladder->code[lsm_ssd12xx_tap_code(tap)];
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++) {
        guint first = lsm_ssd12xx_taps[tap].level, last = lsm_ssd12xx_taps[tap + 1].level;
        for (guint level = first + 1; level < last; level++)
            volts[level] = volts[first] + lsm_ssd12xx_level_share(tap, level) * (volts[last] - volts[first]);
    }
}

void lsm_ssd12xx_levels(const LsmGamma *gamma, LsmLevels *levels)
{
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        LsmLadder ladder = lsm_ssd12xx_ladder(gamma, polarity);
        lsm_ssd12xx_ladder_volts(gamma->chip, &ladder, lsm_ssd12xx_power(gamma).vlcd63, levels->at[polarity]);
    }
}

/* V0 is the highest level. It drives the crystal hardest while VCOM is low, and V63 does while it is high. */
guint lsm_ssd12xx_level_of(const LsmGamma *gamma, LsmPolarity polarity, guint grey)
{
    gboolean straight = (lsm_gamma_field(gamma, LSM_SSD12XX_REV) == 1) == (polarity == LSM_POSITIVE);
    return straight ? grey : LSM_LAST_GREY - grey;
}
