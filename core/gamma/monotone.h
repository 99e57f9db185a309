/* Draws rising curves through points that may be noisy. Each function takes `count` knots in the order of
 * their x, no two of which may be equal. */
#pragma once

#include <glib.h>

/* A point, with how much it counts. */
typedef struct {
    double x, y, weight;
} LsmKnot;

/* Replaces each y by that of a smoothing spline. Cross-validation chooses the spline's stiffness, so points
 * without noise stay where they are. */
void lsm_knots_smooth(LsmKnot *knots, guint count);
/* Replaces the y by the nearest values, in least squares, that never fall. */
void lsm_knots_make_rising(LsmKnot *knots, guint count);
/* Returns the value at `x` of a cubic through rising knots. It rises too, and is flat beyond them. */
double lsm_knots_interpolate(const LsmKnot *knots, guint count, double x);
