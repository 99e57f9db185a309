/* Finds the cheapest choice for each tap of a ladder, by dynamic programming from the top tap down. */
#include "core/chips/ssd12xx/chain.h"

#include <math.h>

/* Stores the least that everything below each tap can cost. */
static void find_bounds(const LsmChain *chain, double below[LSM_TAPS])
{
    below[LSM_LAST_TAP] = 0;
    for (guint tap = LSM_LAST_TAP; tap > 0; tap--) {
        double least = INFINITY;
        for (guint choice = 0; choice < chain->choices[tap]; choice++)
            least = MIN(least, chain->cost[tap][choice]);
        below[tap - 1] = below[tap] + least + chain->span_bound[tap - 1];
    }
}

double lsm_ssd12xx_chain_solve(const LsmChain *chain, double limit, guint8 chosen[LSM_TAPS])
{
    double below[LSM_TAPS], best[LSM_TAPS][LSM_TAP_CODES] = {{chain->cost[0][0]}};
    guint8 from[LSM_TAPS][LSM_TAP_CODES] = {{0}};
    find_bounds(chain, below);

    for (guint tap = 1; tap < LSM_TAPS; tap++) {
        gboolean within_limit = FALSE;
        for (guint here = 0; here < chain->choices[tap]; here++) {
            double budget = limit - below[tap] - chain->cost[tap][here];
            best[tap][here] = INFINITY;
            for (guint above = 0; above < chain->choices[tap - 1]; above++) {
                double so_far = best[tap - 1][above];
                if (so_far + chain->span_bound[tap - 1] >= budget)
                    continue;
                so_far += chain->span_cost(chain->data, tap - 1, chain->volts[tap - 1][above],
                                           chain->volts[tap][here], budget - so_far);
                if (so_far < budget) {
                    budget = so_far;
                    best[tap][here] = so_far + chain->cost[tap][here];
                    from[tap][here] = above;
                    within_limit = TRUE;
                }
            }
        }
        if (!within_limit)
            return INFINITY;
    }

    /* The end taps have no micro adjustment, and so one choice. */
    chosen[LSM_LAST_TAP] = 0;
    for (guint tap = LSM_LAST_TAP; tap > 0; tap--)
        chosen[tap - 1] = from[tap][chosen[tap]];
    return best[LSM_LAST_TAP][0];
}
