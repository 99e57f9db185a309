/* Rounds many lengths at once so that sums over them stay exact. */
#pragma once

#include <glib.h>

#define LSM_SUMS 8
/* How many steps a result may lie from the nearest. */
#define LSM_ROUNDING_WINDOW 2

typedef struct {
    double ideal;
    guint step;              /* the result is a multiple of this, and never 0 */
    guint spare;             /* a length that may be chosen however far it is from the ideal, or 0 */
    double runs;             /* how much an error in it counts */
    double weight[LSM_SUMS]; /* of one frame in each sum */
    guint result;
} LsmLength;

/* Sets the results near the ideals so that each weighted sum is its target, or as near as they allow. A
 * sum that does not matter has weights and a target of 0. A frame should weigh about 1. */
void lsm_round_lengths(LsmLength *lengths, guint count, const double targets[LSM_SUMS]);
