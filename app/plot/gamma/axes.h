/* A chart's frame, scales and curves. */
#pragma once

#include "app/plot/canvas.h"

typedef struct {
    double left, top, width, height; /* of the area that the curves use */
    double x_max, x_step;            /* x starts at 0 */
    double y_min, y_max;
} LsmAxes;

typedef enum {
    LSM_STROKE_SOLID,
    LSM_STROKE_DASHED,
    LSM_STROKE_DOTTED,
} LsmStroke;

/* Returns axes for the 64 greys, in a chart of this size, with room for a title and a legend. */
LsmAxes lsm_axes_for_greys(double width, double height, double y_min, double y_max);
/* These turn a value into its position in the chart. */
double lsm_axes_x(const LsmAxes *axes, double x);
double lsm_axes_y(const LsmAxes *axes, double y);

/* Draws the grid and the scales, with `title` above them and `x_title` below. */
void lsm_axes_draw(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const char *title,
                   const char *x_title);
/* Draws a line through `count` values, evenly spread from x = 0 to x_max. Nothing is drawn where they are
 * NAN. */
void lsm_axes_curve(cairo_t *cr, const LsmAxes *axes, const double *values, guint count, LsmColour colour,
                    LsmStroke stroke);
/* Draws one entry of the legend at `*x`, and moves `*x` on to the place for the next. */
void lsm_axes_legend(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, double *x, LsmColour colour,
                     LsmStroke stroke, const char *text);
