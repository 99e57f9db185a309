/* Asks a design's family for its source voltages, and works with the taps that move them. */
#include "core/gamma/levels.h"

#include <math.h>

void lsm_gamma_levels(const LsmGamma *gamma, LsmLevels *levels)
{
    lsm_gamma_model(gamma)->levels(gamma, levels);
}

guint lsm_gamma_level_of(const LsmGamma *gamma, LsmPolarity polarity, guint grey)
{
    return lsm_gamma_model(gamma)->level_of(gamma, polarity, grey);
}

const char *lsm_gamma_why_unknown(const LsmGamma *gamma)
{
    return lsm_gamma_model(gamma)->why_unknown(gamma);
}

guint lsm_gamma_inversion_code(const LsmGamma *gamma)
{
    guint white_code = lsm_gamma_model(gamma)->inversion.white_code;
    return lsm_gamma_suits_normally_white(gamma) ? white_code : 1 - white_code;
}

gboolean lsm_gamma_suits_normally_white(const LsmGamma *gamma)
{
    return lsm_gamma_model(gamma)->inversion.suits_normally_white(gamma);
}

static void widen(double volts, double *low, double *high)
{
    *low = fmin(*low, volts);
    *high = fmax(*high, volts);
}

void lsm_gamma_widen_range(const LsmGamma *gamma, double *low, double *high)
{
    LsmLevels levels;
    lsm_gamma_levels(gamma, &levels);
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++)
        for (guint level = 0; level < LSM_GREYS; level++)
            widen(levels.at[polarity][level], low, high);
    for (const LsmTftRail *rail = lsm_gamma_model(gamma)->rails; rail && rail->key; rail++)
        if (rail->kind != LSM_TFT_RAIL_SWING)
            widen(rail->volts(gamma), low, high);
}

guint lsm_gamma_n_taps(const LsmGamma *gamma)
{
    return LSM_POLARITIES * lsm_gamma_model(gamma)->n_taps;
}

LsmTap lsm_gamma_nth_tap(const LsmGamma *gamma, guint n)
{
    guint per_ladder = lsm_gamma_model(gamma)->n_taps;
    return (LsmTap){.polarity = n / per_ladder, .index = n % per_ladder};
}

guint lsm_gamma_tap_field(const LsmGamma *gamma, LsmTap tap)
{
    return lsm_gamma_model(gamma)->taps[tap.index].field[tap.polarity];
}

guint lsm_gamma_tap_level(const LsmGamma *gamma, LsmTap tap)
{
    return lsm_gamma_model(gamma)->taps[tap.index].level;
}

guint lsm_gamma_tap_grey(const LsmGamma *gamma, LsmTap tap)
{
    return lsm_gamma_level_of(gamma, tap.polarity, lsm_gamma_tap_level(gamma, tap));
}

double lsm_gamma_tap_volts(const LsmGamma *gamma, LsmTap tap, guint code)
{
    LsmGamma trial = *gamma;
    LsmLevels levels;
    lsm_gamma_set_field(&trial, lsm_gamma_tap_field(gamma, tap), code);
    lsm_gamma_levels(&trial, &levels);
    return levels.at[tap.polarity][lsm_gamma_tap_level(gamma, tap)];
}

guint lsm_gamma_snap_tap(const LsmGamma *gamma, LsmTap tap, double volts)
{
    guint field = lsm_gamma_tap_field(gamma, tap), nearest = lsm_gamma_field(gamma, field);
    double least = INFINITY;
    for (guint code = 0; code <= lsm_tft_field_max(gamma->chip, field); code++) {
        double miss = fabs(lsm_gamma_tap_volts(gamma, tap, code) - volts);
        if (miss < least) {
            least = miss;
            nearest = code;
        }
    }
    return nearest;
}

void lsm_gamma_mirror_field(LsmGamma *gamma, guint field)
{
    if (gamma->chip->fields[field].group != LSM_FIELDS_POWER)
        lsm_gamma_model(gamma)->mirror(gamma, field);
}

LsmMiss lsm_levels_miss(const double volts[LSM_GREYS], const double target[LSM_GREYS])
{
    double squares = 0, max = NAN;
    for (guint level = 0; level < LSM_GREYS; level++) {
        double miss = volts[level] - target[level];
        squares += miss * miss;
        max = fmax(max, fabs(miss));
    }
    return (LsmMiss){.rms = sqrt(squares / LSM_GREYS), .max = max};
}

LsmMiss lsm_levels_miss_both(const LsmLevels *levels, const LsmLevels *target)
{
    LsmMiss positive = lsm_levels_miss(levels->at[LSM_POSITIVE], target->at[LSM_POSITIVE]);
    LsmMiss negative = lsm_levels_miss(levels->at[LSM_NEGATIVE], target->at[LSM_NEGATIVE]);
    return (LsmMiss){.rms = hypot(positive.rms, negative.rms) / G_SQRT2,
                     .max = fmax(positive.max, negative.max)};
}
