/* Two linear axes. */
#pragma once

#include "app/plot/canvas.h"
#include "core/base/number.h"

typedef struct {
    cairo_rectangle_t box;
    double x[2], y[2]; /* at the left and the right, and at the bottom and the top */
} LsmChart;

typedef LsmText (*LsmLabelFunc)(double value);
LsmText lsm_chart_number_label(double value);
LsmText lsm_chart_duration_label(double ms);

double lsm_chart_x(const LsmChart *chart, double value);
double lsm_chart_y(const LsmChart *chart, double value);
/* Grid lines, with their labels below the box or to its left. */
void lsm_chart_x_ticks(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, LsmLabelFunc label);
void lsm_chart_y_ticks(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, LsmLabelFunc label);

/* In the light theme, as PNG, SVG or PDF by the path's extension; PNG where it has none. */
GBytes *lsm_chart_render(const char *path, int width, int height, LsmDrawFunc draw, gconstpointer data,
                         GError **error);
