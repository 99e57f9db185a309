/* A chart is a box with two linear axes. The plots of the tuning aids are built on it. */
#pragma once

#include "app/plot/canvas.h"
#include "core/base/number.h"

typedef struct {
    cairo_rectangle_t box;
    double x[2], y[2]; /* The values at the left and the right, and at the bottom and the top. */
} LsmChart;

/* Returns the label of a tick. */
typedef LsmText (*LsmLabelFunc)(double value);
LsmText lsm_chart_number_label(double value);
LsmText lsm_chart_duration_label(double ms);

/* Convert a value to its place in pixels. */
double lsm_chart_x(const LsmChart *chart, double value);
double lsm_chart_y(const LsmChart *chart, double value);
/* Draw the grid lines of one axis, with their labels below the box or to its left. */
void lsm_chart_x_ticks(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, LsmLabelFunc label);
void lsm_chart_y_ticks(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, LsmLabelFunc label);

/* Calls lsm_plot_render() with the light theme, and the format that the extension of `path` names, or PNG if
 * it has none. It does not write the file. */
GBytes *lsm_chart_render(const char *path, int width, int height, LsmDrawFunc draw, gconstpointer data,
                         GError **error);
