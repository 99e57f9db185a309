/* The best micro adjustments for fixed amplitude and gradient codes. Each level depends on just the two taps
 * around it, so the taps form a chain, and dynamic programming along it is exact. */
#pragma once

#include "core/gamma/ladder.h"

/* The cost of the levels strictly between a tap and the next. It may stop early once it passes `budget`. */
typedef double (*LsmSpanCost)(gconstpointer data, guint tap, double upper, double lower, double budget);

typedef struct {
    guint choices[LSM_TAPS];
    double volts[LSM_TAPS][LSM_TAP_CODES];
    double cost[LSM_TAPS][LSM_TAP_CODES]; /* of the tap's own level */
    double span_floor[LSM_TAPS];          /* no choice makes the span below a tap cheaper than this */
    LsmSpanCost span_cost;
    gconstpointer data;
} LsmChain;

/* The least total and its choices, or INFINITY where none is below `limit`. No cost may be negative. */
double lsm_chain_solve(const LsmChain *chain, double limit, guint8 chosen[LSM_TAPS]);
