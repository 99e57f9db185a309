/* Rising curves through points that may be noisy. */
#pragma once

#include <glib.h>

/* A point, with how much it counts. */
typedef struct {
    double x, y, weight;
} LsmKnot;

/* All take knots by strictly rising x. */

/* Replaces each y by a smoothing spline's. Cross-validation chooses the stiffness, so clean data stay put. */
void lsm_knots_smooth(LsmKnot *knots, guint count);
/* Replaces the y by the nearest, in least squares, that never fall. */
void lsm_knots_make_rising(LsmKnot *knots, guint count);
/* A cubic through rising knots that rises too, and is flat beyond them. */
double lsm_knots_interpolate(const LsmKnot *knots, guint count, double x);
