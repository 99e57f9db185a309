/* Finds the best micro adjustments for fixed amplitude and gradient codes. Each level depends on just the two
 * taps around it, so the taps form a chain, and dynamic programming along it is exact. */
#pragma once

#include "core/chips/ssd12xx/ladder.h"

/* Returns the cost of the levels strictly between `tap` and the next, when those two are at `upper` and
 * `lower` volts. `data` is the chain's. It may stop early once it passes `budget`. */
typedef double (*LsmSpanCost)(gconstpointer data, guint tap, double upper, double lower, double budget);

typedef struct {
    guint choices[LSM_TAPS]; /* how many voltages each tap can take */
    double volts[LSM_TAPS][LSM_TAP_CODES];
    double cost[LSM_TAPS][LSM_TAP_CODES]; /* of the tap's own level */
    double span_bound[LSM_TAPS];          /* no choice makes the span below a tap cheaper than this */
    LsmSpanCost span_cost;
    gconstpointer data;
} LsmChain;

/* Returns the least total cost, and stores the index of each tap's choice in `chosen`. It returns INFINITY
 * where no total is below `limit`. No cost may be negative. */
double lsm_ssd12xx_chain_solve(const LsmChain *chain, double limit, guint8 chosen[LSM_TAPS]);
