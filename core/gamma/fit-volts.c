/* The exact least-squares fit to target voltages.
 *
 * The squared miss is a quadratic in the eight tap voltages, with a tridiagonal matrix Q that is diagonally
 * dominant. So it is at least its value at the best real-valued taps, plus each tap's squared distance from
 * there times what its row of Q has left after the neighbours. That bound takes eight roundings, and rules
 * out nearly all of the 32768 amplitude and gradient settings before their chains are solved. */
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

typedef struct {
    const double *target;
    Span spans[LSM_LAST_TAP];
    double ideal[LSM_TAPS];     /* the best real-valued taps */
    double least;               /* their cost */
    double stiffness[LSM_TAPS]; /* what a tap's distance from them costs at least */
    LsmCodeRange range[LSM_LADDER_CODES];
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
    double *ideal = problem->ideal;
    ideal[LSM_LAST_TAP] = right[LSM_LAST_TAP] / diagonal[LSM_LAST_TAP];
    problem->least = square(ideal[LSM_LAST_TAP] - problem->target[LSM_LAST_GREY]);
    for (int tap = LSM_LAST_TAP - 1; tap >= 0; tap--) {
        ideal[tap] = (right[tap] - problem->spans[tap].ul * ideal[tap + 1]) / diagonal[tap];
        problem->least += square(ideal[tap] - problem->target[lsm_tap_level[tap]]) +
                          span_cost(problem, tap, ideal[tap], ideal[tap + 1], INFINITY);
    }
}

static void pose(Problem *problem, const LsmGamma *gamma, LsmPolarity polarity, const double *target)
{
    problem->target = target;
    for (guint tap = 0; tap < LSM_LAST_TAP; tap++)
        problem->spans[tap] = sum_span(target, tap);
    for (guint code = 0; code < LSM_LADDER_CODES; code++)
        problem->range[code] = lsm_fit_range(gamma, LSM_TFT_LADDER_FIELD(polarity, code));
    relax(problem);
}

static LsmCodeRange tap_range(const Problem *problem, guint tap)
{
    return tap == 0 || tap == LSM_LAST_TAP ? (LsmCodeRange){0, 0} : problem->range[lsm_tap_code(tap)];
}

static gboolean could_beat(const Problem *problem, const LsmTapGrid *grid, double limit)
{
    double bound = problem->least + square(grid->top[0] - problem->ideal[0]) +
                   square(grid->top[LSM_LAST_TAP] - problem->ideal[LSM_LAST_TAP]);
    for (guint tap = 1; tap < LSM_LAST_TAP && bound < limit; tap++) {
        LsmCodeRange range = tap_range(problem, tap);
        double drop = grid->top[tap] - problem->ideal[tap], steps = drop / grid->step[tap] + 0.5;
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
        LsmCodeRange range = tap_range(problem, tap);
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

/* Improves on `best`, and returns its cost. */
static double search(const Problem *problem, const LsmTftChip *chip, double vlcd63, LsmLadder *best)
{
    double volts[LSM_GREYS];
    lsm_ladder_volts(chip, best, vlcd63, volts);
    double least = LSM_GREYS * square(lsm_levels_miss(volts, problem->target).rms);

    /* The coarse pass only finds a good setting early, for the bound to work with. */
    static const guint strides[] = {3, 1};
    for (guint pass = 0; pass < G_N_ELEMENTS(strides); pass++) {
        LsmLadder ladder;
        for (guint code = 0; code < LSM_LADDER_CODES; code++)
            ladder.code[code] = problem->range[code].first;
        do {
            LsmTapGrid grid = lsm_ladder_grid(chip, &ladder, vlcd63);
            if (!could_beat(problem, &grid, least - MARGIN))
                continue;
            double cost = solve_taps(problem, &grid, least - MARGIN, &ladder);
            if (cost < least) {
                least = cost;
                *best = ladder;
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
