/* Finds the SSD12xx ladders whose levels have the least squared miss from target voltages.
 *
 * It goes through the 32768 settings of the amplitude and gradient codes, and finds the best taps for each by
 * dynamic programming (chain.h). Lower bounds let it skip nearly all of them.
 *
 * The squared miss is a quadratic in the eight tap voltages, whose matrix is tridiagonal and diagonally
 * dominant. Around any point it therefore lies above a quadratic with no cross terms, in which each tap keeps
 * what its row of the matrix has left after the neighbours. The least value of such a bound takes only six
 * roundings to find. Two are used: one around the best real-valued taps, and one around the best setting so
 * far. */
#include "core/chips/ssd12xx/fit.h"

#include "core/base/error.h"
#include "core/chips/ssd12xx/chain.h"
#include "core/chips/ssd12xx/power.h"
#include "core/gamma/levels.h"

#include <math.h>

/* A setting must win by this much, in V², so that a tie leaves the registers as they are. */
#define MARGIN 1e-11

/* The squared miss of the levels between two taps:
 * uu·u² + 2·ul·u·l + ll·l² − 2·ut·u − 2·lt·l + tt, in the upper and the lower tap's voltage. */
typedef struct {
    double uu, ul, ll, ut, lt, tt;
} Span;

/* A lower bound on the squared miss: `least`, plus each tap's stiffness times its squared distance from
 * `centre`. */
typedef struct {
    double centre[LSM_TAPS];
    double least;
} Bound;

typedef struct {
    const double *target;
    Span spans[LSM_LAST_TAP];
    double stiffness[LSM_TAPS];
    Bound relaxed;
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
    for (guint level = lsm_ssd12xx_taps[tap].level + 1; level < lsm_ssd12xx_taps[tap + 1].level; level++) {
        double lower = lsm_ssd12xx_level_share(tap, level), upper = 1 - lower;
        span.uu += upper * upper;
        span.ul += upper * lower;
        span.ll += lower * lower;
        span.ut += upper * target[level];
        span.lt += lower * target[level];
        span.tt += square(target[level]);
    }
    return span;
}

/* Returns the bound that touches the squared miss at these taps. */
static Bound bound_at(const Problem *problem, const double *taps)
{
    Bound bound = {0};
    double slope[LSM_TAPS] = {0}; /* half the gradient */
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++) {
        const Span *span = &problem->spans[tap];
        bound.least += span_cost(problem, tap, taps[tap], taps[tap + 1], INFINITY);
        slope[tap] += span->uu * taps[tap] + span->ul * taps[tap + 1] - span->ut;
        slope[tap + 1] += span->ul * taps[tap] + span->ll * taps[tap + 1] - span->lt;
    }
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        double miss = taps[tap] - problem->target[lsm_ssd12xx_taps[tap].level];
        slope[tap] += miss;
        bound.centre[tap] = taps[tap] - slope[tap] / problem->stiffness[tap];
        bound.least += square(miss) - square(slope[tap]) / problem->stiffness[tap];
    }
    return bound;
}

/* Finds the best real-valued taps. It solves the normal equations by elimination down the chain and
 * substitution back up. */
static void solve_relaxed(Problem *problem)
{
    static const Span none = {0};
    double diagonal[LSM_TAPS], right[LSM_TAPS];
    for (guint tap = 0; tap < LSM_TAPS; tap++) {
        const Span *above = tap > 0 ? &problem->spans[tap - 1] : &none;
        const Span *below = tap < LSM_LAST_TAP ? &problem->spans[tap] : &none;
        diagonal[tap] = 1 + above->ll + below->uu;
        right[tap] = problem->target[lsm_ssd12xx_taps[tap].level] + above->lt + below->ut;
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
    problem->relaxed = bound_at(problem, ideal);
}

static void set_up(Problem *problem, const LsmGamma *gamma, LsmPolarity polarity, const double *target)
{
    problem->target = target;
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++)
        problem->spans[tap] = sum_span(target, tap);
    for (guint code = 0; code < LSM_LADDER_CODES; code++)
        problem->range[code] = lsm_gamma_range(gamma, LSM_SSD12XX_LADDER_FIELD(polarity, code));
    solve_relaxed(problem);
}

static LsmFieldRange tap_range(const Problem *problem, guint tap)
{
    return tap == 0 || tap == LSM_LAST_TAP ? (LsmFieldRange){.first = 0, .last = 0}
                                           : problem->range[lsm_ssd12xx_tap_code(tap)];
}

static gboolean could_beat(const Problem *problem, const Bound *bound, const LsmTapGrid *grid, double limit)
{
    double total = bound->least + square(grid->top[0] - bound->centre[0]) +
                   square(grid->top[LSM_LAST_TAP] - bound->centre[LSM_LAST_TAP]);
    for (guint tap = 1; tap < LSM_LAST_TAP && total < limit; tap++) {
        LsmFieldRange range = tap_range(problem, tap);
        double drop = grid->top[tap] - bound->centre[tap], steps = drop / grid->step[tap] + 0.5;
        guint code = (guint)CLAMP(steps, range.first, range.last);
        total += problem->stiffness[tap] * square(drop - code * grid->step[tap]);
    }
    return total < limit;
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
            chain.cost[tap][i] = square(chain.volts[tap][i] - problem->target[lsm_ssd12xx_taps[tap].level]);
        }
    }
    guint8 chosen[LSM_TAPS];
    double cost = lsm_ssd12xx_chain_solve(&chain, limit, chosen);
    for (guint tap = 1; cost < limit && tap < LSM_LAST_TAP; tap++)
        ladder->code[lsm_ssd12xx_tap_code(tap)] = tap_range(problem, tap).first + chosen[tap];
    return cost;
}

/* Counts through the amplitude and gradient codes like an odometer. Returns FALSE after the last. */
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

/* Moves `bound` to touch this ladder, and returns the ladder's squared miss. */
static double centre_bound(const Problem *problem, const LsmTftChip *chip, double vlcd63,
                           const LsmLadder *ladder, Bound *bound)
{
    double volts[LSM_GREYS], taps[LSM_TAPS];
    lsm_ssd12xx_ladder_volts(chip, ladder, vlcd63, volts);
    for (guint tap = 0; tap < LSM_TAPS; tap++)
        taps[tap] = volts[lsm_ssd12xx_taps[tap].level];
    *bound = bound_at(problem, taps);
    return LSM_GREYS * square(lsm_levels_miss(volts, problem->target).rms);
}

/* Improves on `best`, and returns its cost. */
static double search(const Problem *problem, const LsmTftChip *chip, double vlcd63, LsmLadder *best)
{
    Bound near_best;
    double least = centre_bound(problem, chip, vlcd63, best, &near_best);

    /* The coarse pass only finds a good setting early, for the bound to work with. */
    static const guint strides[] = {3, 1};
    for (guint pass = 0; pass < G_N_ELEMENTS(strides); pass++) {
        LsmLadder ladder;
        for (guint code = 0; code < LSM_LADDER_CODES; code++)
            ladder.code[code] = problem->range[code].first;
        do {
            LsmTapGrid grid = lsm_ssd12xx_ladder_grid(chip, &ladder, vlcd63);
            double limit = least - MARGIN;
            if (could_beat(problem, &problem->relaxed, &grid, limit) &&
                could_beat(problem, &near_best, &grid, limit) &&
                solve_taps(problem, &grid, limit, &ladder) < limit) {
                *best = ladder;
                least = centre_bound(problem, chip, vlcd63, best, &near_best);
            }
        } while (advance(problem, &ladder, strides[pass]));
    }
    return least;
}

gboolean lsm_ssd12xx_fit_volts(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error)
{
    g_autoptr(GArray) supplies = lsm_ssd12xx_fit_supplies(gamma, freedom & LSM_FREE_VLCD63);
    if (supplies->len == 0)
        return lsm_fail(error, LSM_ERROR_REFUSED, "there is nothing to fit: VRH stops VLCD63");

    Problem problems[LSM_POLARITIES];
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++)
        set_up(&problems[polarity], gamma, polarity, target->at[polarity]);

    double least = INFINITY;
    for (guint i = 0; i < supplies->len; i++) {
        LsmGamma *trial = &g_array_index(supplies, LsmGamma, i);
        double cost = 0;
        for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
            LsmLadder ladder = lsm_ssd12xx_ladder(trial, polarity);
            cost += search(&problems[polarity], trial->chip, lsm_ssd12xx_power(trial).vlcd63, &ladder);
            lsm_ssd12xx_set_ladder(trial, polarity, &ladder);
        }
        if (cost < least - MARGIN) {
            least = cost;
            *gamma = *trial;
        }
    }
    return TRUE;
}
