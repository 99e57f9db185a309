/* The exact least-squares fit to target voltages.
 *
 * The squared miss is a quadratic in the eight tap voltages, whose matrix Q is tridiagonal and diagonally
 * dominant. Around any point it therefore lies above a bowl with no cross terms, in which each tap keeps what
 * its row of Q has left after the neighbours. A bowl's least value takes six roundings to find. Two bowls,
 * one around the best real-valued taps and one around the best setting so far, rule out nearly all of the
 * 32768 amplitude and gradient settings before their chains are solved. */
#include "core/base/error.h"
#include "core/gamma/chain.h"
#include "core/gamma/power.h"
#include "core/gamma/supplies.h"

#include <math.h>

/* In V². A setting must win by this much, so that a tie leaves the registers as they are. */
#define MARGIN 1e-11

/* uu·u² + 2·ul·u·l + ll·l² − 2·ut·u − 2·lt·l + tt, in the upper and the lower tap's voltage. */
typedef struct {
    double uu, ul, ll, ut, lt, tt;
} Span;

/* `least`, plus each tap's stiffness times its squared distance from `centre`. */
typedef struct {
    double centre[LSM_TAPS];
    double least;
} Bowl;

typedef struct {
    const double *target;
    Span spans[LSM_LAST_TAP];
    double stiffness[LSM_TAPS];
    Bowl relaxed;
    LsmFieldRange range[LSM_LADDER_CODES];
} Problem;

static double span_cost(gconstpointer data, guint tap, double upper, double lower, double budget)
{
    const Span *span = &((const Problem *)data)->spans[tap];
    double cost = upper * (span->uu * upper + 2 * (span->ul * lower - span->ut)) +
                  lower * (span->ll * lower - 2 * span->lt) + span->tt;
    return MAX(cost, 0);
}

static double square(double x)
{
    return x * x;
}

static Span sum_span(const double *target, guint tap)
{
    Span span = {0};
    for (guint level = lsm_tap_level[tap] + 1; level < lsm_tap_level[tap + 1]; level++) {
        double lower = lsm_level_share(tap, level), upper = 1 - lower;
        span.uu += upper * upper;
        span.ul += upper * lower;
        span.ll += lower * lower;
        span.ut += upper * target[level];
        span.lt += lower * target[level];
        span.tt += square(target[level]);
    }
    return span;
}

/* The bowl that touches the squared miss at these taps. */
static Bowl bowl_at(const Problem *problem, const double *taps)
{
    Bowl bowl = {0};
    double slope[LSM_TAPS] = {0}; /* half the gradient */
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++) {
        const Span *span = &problem->spans[tap];
        bowl.least += span_cost(problem, tap, taps[tap], taps[tap + 1], INFINITY);
        slope[tap] += span->uu * taps[tap] + span->ul * taps[tap + 1] - span->ut;
        slope[tap + 1] += span->ul * taps[tap] + span->ll * taps[tap + 1] - span->lt;
    }
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        double miss = taps[tap] - problem->target[lsm_tap_level[tap]];
        slope[tap] += miss;
        bowl.centre[tap] = taps[tap] - slope[tap] / problem->stiffness[tap];
        bowl.least += square(miss) - square(slope[tap]) / problem->stiffness[tap];
    }
    return bowl;
}

/* Solves the normal equations by elimination down the chain and substitution back up. */
static void relax(Problem *problem)
{
    static const Span none = {0};
    double diagonal[LSM_TAPS], right[LSM_TAPS];
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        const Span *above = tap > 0 ? &problem->spans[tap - 1] : &none;
        const Span *below = tap < LSM_LAST_TAP ? &problem->spans[tap] : &none;
        diagonal[tap] = 1 + above->ll + below->uu;
        right[tap] = problem->target[lsm_tap_level[tap]] + above->lt + below->ut;
        problem->stiffness[tap] = diagonal[tap] - above->ul - below->ul;
        if (tap > 0) {
            diagonal[tap] -= square(above->ul) / diagonal[tap - 1];
            right[tap] -= above->ul * right[tap - 1] / diagonal[tap - 1];
        }
    }
    double ideal[LSM_TAPS];
    ideal[LSM_LAST_TAP] = right[LSM_LAST_TAP] / diagonal[LSM_LAST_TAP];
    for (int tap = LSM_LAST_TAP - 1; tap >= 0; tap--)
        ideal[tap] = (right[tap] - problem->spans[tap].ul * ideal[tap + 1]) / diagonal[tap];
    problem->relaxed = bowl_at(problem, ideal);
}

static void pose(Problem *problem, const LsmGamma *gamma, LsmPolarity polarity, const double *target)
{
    problem->target = target;
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++)
        problem->spans[tap] = sum_span(target, tap);
    for (guint code = 0; code < LSM_LADDER_CODES; code++)
        problem->range[code] = lsm_gamma_range(gamma, LSM_TFT_LADDER_FIELD(polarity, code));
    relax(problem);
}

static LsmFieldRange tap_range(const Problem *problem, guint tap)
{
    return tap == 0 || tap == LSM_LAST_TAP ? (LsmFieldRange){0, 0} : problem->range[lsm_tap_code(tap)];
}

static gboolean could_beat(const Problem *problem, const Bowl *bowl, const LsmTapGrid *grid, double limit)
{
    double bound = bowl->least + square(grid->top[0] - bowl->centre[0]) +
                   square(grid->top[LSM_LAST_TAP] - bowl->centre[LSM_LAST_TAP]);
    for (guint tap = 1; tap < LSM_LAST_TAP && bound < limit; tap++) {
        LsmFieldRange range = tap_range(problem, tap);
        double drop = grid->top[tap] - bowl->centre[tap], steps = drop / grid->step[tap] + 0.5;
        guint code = (guint)CLAMP(steps, range.first, range.last);
        bound += problem->stiffness[tap] * square(drop - code * grid->step[tap]);
    }
    return bound < limit;
}

/* Sets the ladder's micro adjustments, where some come in under the limit. */
static double solve_taps(const Problem *problem, const LsmTapGrid *grid, double limit, LsmLadder *ladder)
{
    LsmChain chain = {.span_cost = span_cost, .data = problem};
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        LsmFieldRange range = tap_range(problem, tap);
        chain.choices[tap] = range.last - range.first + 1;
        for (guint i = 0; i < chain.choices[tap]; i++) {
            chain.volts[tap][i] = grid->top[tap] - grid->step[tap] * (range.first + i);
            chain.cost[tap][i] = square(chain.volts[tap][i] - problem->target[lsm_tap_level[tap]]);
        }
    }
    guint8 chosen[LSM_TAPS];
    double cost = lsm_chain_solve(&chain, limit, chosen);
    for (guint tap = 1; cost < limit && tap < LSM_LAST_TAP; tap++)
        ladder->code[lsm_tap_code(tap)] = tap_range(problem, tap).first + chosen[tap];
    return cost;
}

/* Counts through the amplitude and gradient codes like an odometer. FALSE after the last. */
static gboolean advance(const Problem *problem, LsmLadder *ladder, guint stride)
{
    for (guint code = 0; code < LSM_PK0; code++) {
        ladder->code[code] += stride;
        if (ladder->code[code] <= problem->range[code].last)
            return TRUE;
        ladder->code[code] = problem->range[code].first;
    }
    return FALSE;
}

/* Returns the ladder's cost. */
static double touch(const Problem *problem, const LsmTftChip *chip, double vlcd63, const LsmLadder *ladder,
                    Bowl *bowl)
{
    double volts[LSM_GREYS], taps[LSM_TAPS];
    lsm_ladder_volts(chip, ladder, vlcd63, volts);
    for (guint tap = 0; tap < LSM_TAPS; tap++)
        taps[tap] = volts[lsm_tap_level[tap]];
    *bowl = bowl_at(problem, taps);
    return LSM_GREYS * square(lsm_levels_miss(volts, problem->target).rms);
}

/* Improves on `best`, and returns its cost. */
static double search(const Problem *problem, const LsmTftChip *chip, double vlcd63, LsmLadder *best)
{
    Bowl near_best;
    double least = touch(problem, chip, vlcd63, best, &near_best);

    /* The coarse pass only finds a good setting early, for the bound to work with. */
    static const guint strides[] = {3, 1};
    for (guint pass = 0; pass < G_N_ELEMENTS(strides); pass++) {
        LsmLadder ladder;
        for (guint code = 0; code < LSM_LADDER_CODES; code++)
            ladder.code[code] = problem->range[code].first;
        do {
            LsmTapGrid grid = lsm_ladder_grid(chip, &ladder, vlcd63);
            double limit = least - MARGIN;
            if (could_beat(problem, &problem->relaxed, &grid, limit) &&
                could_beat(problem, &near_best, &grid, limit) &&
                solve_taps(problem, &grid, limit, &ladder) < limit) {
                *best = ladder;
                least = touch(problem, chip, vlcd63, best, &near_best);
            }
        } while (advance(problem, &ladder, strides[pass]));
    }
    return least;
}

LsmMiss lsm_levels_miss(const double *volts, const double *target)
{
    LsmMiss miss = {0, NAN};
    for (guint level = 0; level < LSM_GREYS; level++) {
        miss.rms += square(volts[level] - target[level]);
        miss.max = fmax(miss.max, fabs(volts[level] - target[level]));
    }
    miss.rms = sqrt(miss.rms / LSM_GREYS);
    return miss;
}

LsmMiss lsm_levels_miss_both(const LsmLevels *levels, const LsmLevels *target)
{
    LsmMiss positive = lsm_levels_miss(levels->at[LSM_POSITIVE], target->at[LSM_POSITIVE]);
    LsmMiss negative = lsm_levels_miss(levels->at[LSM_NEGATIVE], target->at[LSM_NEGATIVE]);
    return (LsmMiss){hypot(positive.rms, negative.rms) / G_SQRT2, fmax(positive.max, negative.max)};
}

gboolean lsm_gamma_fit_volts(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error)
{
    g_autoptr(GArray) supplies = lsm_fit_supplies(gamma, freedom & LSM_FREE_VLCD63);
    if (supplies->len == 0)
        return lsm_fail(error, LSM_ERROR_REFUSED, "there is nothing to fit: VRH stops VLCD63");

    Problem problems[LSM_POLARITIES];
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++)
        pose(&problems[polarity], gamma, polarity, target->at[polarity]);

    double least = INFINITY;
    for (guint i = 0; i < supplies->len; i++) {
        LsmGamma *trial = &g_array_index(supplies, LsmGamma, i);
        double cost = 0;
        for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
            LsmLadder ladder = lsm_gamma_ladder(trial, polarity);
            cost += search(&problems[polarity], trial->chip, lsm_tft_power(trial).vlcd63, &ladder);
            lsm_gamma_set_ladder(trial, polarity, &ladder);
        }
        if (cost < least - MARGIN) {
            least = cost;
            *gamma = *trial;
        }
    }
    return TRUE;
}
