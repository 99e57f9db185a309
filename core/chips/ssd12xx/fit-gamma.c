/* Finds the symmetric pair of SSD12xx ladders whose greys come nearest to a gamma target.
 *
 * A grey's drive is half the difference of a positive level and the mirrored negative one, so between two
 * taps it is interpolated as the levels are, and the pairs of taps form one chain. Black and white depend on
 * the amplitude and gradient codes alone. Everything here is in the order of the positive ladder's levels. */
#include "core/chips/ssd12xx/fit.h"

#include "core/base/error.h"
#include "core/chips/ssd12xx/chain.h"
#include "core/chips/ssd12xx/power.h"
#include "core/chips/ssd12xx/symmetry.h"
#include "core/gamma/response.h"

#include <math.h>

/* A setting must win by this much, in L*², so that rounding does not decide a tie. */
#define MARGIN 1e-9
/* This shares no factor with the numbers of choices, so the coarse pass samples them evenly. */
#define COARSE_STRIDE 61
#define MOST_TRIMS 4

typedef struct {
    const LsmCurve *curve;
    double wanted[LSM_GREYS]; /* L* */
    double share[LSM_GREYS];
    guint white_tap;
    LsmPairChoices choices[LSM_LADDER_CODES]; /* for every code but the amplitudes */
    GArray *amplitudes;

    LsmSsd12xxPower power; /* of the supply being tried */
    double scale;          /* one over the cube root of the white being tried */

    double least;
    const LsmGamma *best_supply;
    LsmLadderPair best;
} Search;

static inline double error_at(const Search *search, guint level, double drive)
{
    return lsm_lightness_of_root(lsm_curve_look_up(search->curve->root, drive) * search->scale) -
           search->wanted[level];
}

static double span_cost(gconstpointer data, guint tap, double upper, double lower, double budget)
{
    const Search *search = data;
    double cost = 0;
    for (guint level = lsm_ssd12xx_taps[tap].level + 1;
         level < lsm_ssd12xx_taps[tap + 1].level && cost < budget; level++) {
        double error = error_at(search, level, upper + search->share[level] * (lower - upper));
        cost += error * error;
    }
    return cost;
}

/* Returns the least that a level can cost with its drive anywhere from `low` to `high`. The curve is monotone
 * on each side of 0 V. */
static double level_bound(const Search *search, guint level, double high, double low)
{
    if (low < 0 && high > 0) {
        high = MAX(high, -low);
        low = 0;
    }
    double a = error_at(search, level, high), b = error_at(search, level, low);
    return a * b <= 0 ? 0 : MIN(a * a, b * b);
}

/* Fills in the chain's lower bounds for its spans, and returns whether it is still worth solving. A tap's
 * first choice is its highest drive, and its last is its lowest. */
static gboolean could_beat(const Search *search, LsmChain *chain, double limit)
{
    /* The middle of the ladder has the most levels and the least freedom, so it fails soonest. */
    static const guint8 order[] = {3, 2, 4, 1, 5};
    double bound = 0;
    for (guint i = 0; i < G_N_ELEMENTS(order); i++) {
        guint tap = order[i];
        const double *upper = chain->volts[tap], *lower = chain->volts[tap + 1];
        double upper_low = upper[chain->choices[tap] - 1], lower_low = lower[chain->choices[tap + 1] - 1];
        for (guint level = lsm_ssd12xx_taps[tap].level + 1; level < lsm_ssd12xx_taps[tap + 1].level;
             level++) {
            double share = search->share[level];
            chain->span_bound[tap] += level_bound(search, level, upper[0] + share * (lower[0] - upper[0]),
                                                  upper_low + share * (lower_low - upper_low));
            if (bound + chain->span_bound[tap] >= limit)
                return FALSE;
        }
        bound += chain->span_bound[tap];
    }
    return TRUE;
}

static void try_setting(Search *search, const LsmGamma *supply, LsmLadderPair pair)
{
    static const LsmPairChoices fixed = {.count = 1};
    const LsmSsd12xxPower *power = &search->power;
    LsmTapGrid positive = lsm_ssd12xx_ladder_grid(supply->chip, &pair.of[LSM_POSITIVE], power->vlcd63);
    LsmTapGrid negative = lsm_ssd12xx_ladder_grid(supply->chip, &pair.of[LSM_NEGATIVE], power->vlcd63);
    double tops[LSM_TAPS];
    for (guint tap = 0; tap < LSM_TAPS; tap++)
        tops[tap] = (positive.top[tap] - power->vcoml + power->vcomh - negative.top[LSM_LAST_TAP - tap]) / 2;

    double white =
        MAX(lsm_curve_look_up(search->curve->root, tops[search->white_tap]), cbrt(LSM_LEAST_WHITE));
    search->scale = 1 / white;
    guint black_tap = LSM_LAST_TAP - search->white_tap;
    double shortfall = 100 - lsm_lightness_of_root(white);
    double black = error_at(search, lsm_ssd12xx_taps[black_tap].level, tops[black_tap]);
    double limit = search->least - MARGIN - shortfall * shortfall;
    if (black * black >= limit)
        return;

    LsmChain chain = {.span_cost = span_cost, .data = search};
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        const LsmPairChoices *choices =
            tap % LSM_LAST_TAP ? &search->choices[lsm_ssd12xx_tap_code(tap)] : &fixed;
        chain.choices[tap] = choices->count;
        for (guint i = 0; i < choices->count; i++)
            chain.volts[tap][i] =
                tops[tap] - (positive.step[tap] * choices->code[i][LSM_POSITIVE] -
                             negative.step[LSM_LAST_TAP - tap] * choices->code[i][LSM_NEGATIVE]) /
                                2;
    }
    if (!could_beat(search, &chain, limit - black * black))
        return;
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        for (guint i = 0; i < chain.choices[tap]; i++) {
            double error = error_at(search, lsm_ssd12xx_taps[tap].level, chain.volts[tap][i]);
            chain.cost[tap][i] = error * error;
        }
    }

    guint8 chosen[LSM_TAPS];
    double cost = lsm_ssd12xx_chain_solve(&chain, limit, chosen);
    if (cost >= limit)
        return;
    for (guint tap = 1; tap < LSM_LAST_TAP; tap++)
        lsm_ssd12xx_pair_choose(&pair, lsm_ssd12xx_tap_code(tap), &search->choices[lsm_ssd12xx_tap_code(tap)],
                                chosen[tap]);
    search->least = cost + shortfall * shortfall;
    search->best = pair;
    search->best_supply = supply;
}

static void try_supply(Search *search, const LsmGamma *supply, guint stride)
{
    const LsmPairChoices *pr0 = &search->choices[LSM_PR0], *pr1 = &search->choices[LSM_PR1];
    guint amplitudes = search->amplitudes->len;
    search->power = lsm_ssd12xx_power(supply);
    if (isnan(search->power.vcoml))
        return;
    for (guint i = 0; i < amplitudes * pr0->count * pr1->count; i += stride) {
        LsmLadderPair pair = g_array_index(search->amplitudes, LsmLadderPair, i % amplitudes);
        lsm_ssd12xx_pair_choose(&pair, LSM_PR0, pr0, i / amplitudes % pr0->count);
        lsm_ssd12xx_pair_choose(&pair, LSM_PR1, pr1, i / amplitudes / pr0->count);
        try_setting(search, supply, pair);
    }
}

static void set_up(Search *search, const LsmGamma *gamma)
{
    *search = (Search){.curve = lsm_gamma_curve(gamma), .least = INFINITY};
    search->white_tap = lsm_gamma_level_of(gamma, LSM_POSITIVE, LSM_LAST_GREY) == 0 ? 0 : LSM_LAST_TAP;
    for (guint level = 0; level < LSM_GREYS; level++)
        search->wanted[level] = lsm_lightness(lsm_target_luminance(
            gamma->target, search->curve->floor, lsm_gamma_level_of(gamma, LSM_POSITIVE, level)));
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++)
        for (guint level = lsm_ssd12xx_taps[tap].level; level < lsm_ssd12xx_taps[tap + 1].level; level++)
            search->share[level] = lsm_ssd12xx_level_share(tap, level);
    for (LsmLadderCode code = LSM_PR0; code < LSM_LADDER_CODES; code++)
        search->choices[code] = lsm_ssd12xx_pair_choices(gamma, code);
}

/* Lowering both ladders together leaves the greys alone. This gives the design the pair at the height that
 * leaves the residual DC nearest to `goal`. */
static void apply_pair(LsmGamma *gamma, LsmLadderPair pair, double goal)
{
    LsmGamma trial = *gamma;
    double least = NAN;
    do {
        for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++)
            lsm_ssd12xx_set_ladder(&trial, polarity, &pair.of[polarity]);
        double miss = fabs(lsm_gamma_dc_middle(&trial) - goal);
        if (!(miss >= least)) {
            least = miss;
            *gamma = trial;
        }
    } while (lsm_ssd12xx_pair_slide(gamma, &pair, 1));
}

static gboolean fit_ladders(LsmGamma *gamma, guint freedom, double dc_goal, GError **error)
{
    g_autoptr(GArray) supplies = lsm_ssd12xx_fit_supplies(gamma, freedom);
    g_autoptr(GArray) amplitudes = lsm_ssd12xx_pair_amplitudes(gamma);
    Search search;
    set_up(&search, gamma);
    search.amplitudes = amplitudes;
    /* The coarse pass only finds a good setting early, for the bounds to work with. */
    static const guint strides[] = {COARSE_STRIDE, 1};
    for (guint pass = 0; pass < G_N_ELEMENTS(strides); pass++)
        for (guint i = 0; i < supplies->len; i++)
            try_supply(&search, &g_array_index(supplies, LsmGamma, i), strides[pass]);

    if (!search.best_supply)
        return lsm_fail(error, LSM_ERROR_REFUSED, "the voltage across the crystal is not known: %s",
                        lsm_gamma_why_unknown(gamma));
    *gamma = *search.best_supply;
    apply_pair(gamma, search.best, dc_goal);
    return TRUE;
}

static gboolean suit_rev(LsmGamma *gamma, GError **error)
{
    guint rev = lsm_gamma_curve(gamma)->normally_white ? 1 : 0;
    if (lsm_gamma_field(gamma, LSM_SSD12XX_REV) == rev)
        return TRUE;
    if (lsm_gamma_is_locked(gamma, LSM_SSD12XX_REV))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "REV is locked at %u, which shows this panel a negative picture", 1 - rev);
    lsm_gamma_set_field(gamma, LSM_SSD12XX_REV, rev);
    return TRUE;
}

static gboolean trim_vcom(LsmGamma *gamma, double goal)
{
    if (lsm_gamma_is_locked(gamma, LSM_SSD12XX_VCM) ||
        (lsm_gamma_is_locked(gamma, LSM_SSD12XX_NOTP) && !lsm_gamma_field(gamma, LSM_SSD12XX_NOTP)))
        return FALSE;
    guint code = lsm_ssd12xx_trimmed_vcm(gamma, goal);
    if (code == lsm_ssd12xx_power(gamma).vcomh_code)
        return FALSE;
    lsm_gamma_set_field(gamma, LSM_SSD12XX_NOTP, 1);
    lsm_gamma_set_field(gamma, LSM_SSD12XX_VCM, code);
    return TRUE;
}

gboolean lsm_ssd12xx_fit_gamma(LsmGamma *gamma, guint freedom, GError **error)
{
    /* Without a feed-through there is no knowing where the DC is nil. VCOMH may have been trimmed by eye,
     * so the DC is held where it was. */
    double dc_goal = isnan(gamma->feedthrough) ? lsm_gamma_dc_middle(gamma) : 0;
    if (isnan(dc_goal))
        dc_goal = 0;

    LsmGamma trial = *gamma;
    if (!suit_rev(&trial, error) || !fit_ladders(&trial, freedom, dc_goal, error))
        return FALSE;
    /* A twentieth of VCOMH reaches VCOM's swing, so a trim is worth another fit, which may move the DC again.
     */
    for (guint round = 0; (freedom & LSM_FREE_VCM) && trim_vcom(&trial, dc_goal) && round < MOST_TRIMS;
         round++)
        if (!fit_ladders(&trial, 0, dc_goal, error))
            return FALSE;
    *gamma = trial;
    return TRUE;
}
