/* Plots of what the tuning aids made. Both are LsmDrawFuncs. */
#pragma once

#include "app/plot/canvas.h"

/* The duration of each slot against its temperatures. `data` is an LsmProject. */
void lsm_plot_series(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
/* The residuals against measured lightness. `data` is a GArray of LsmInkSample. */
void lsm_plot_calibration(cairo_t *cr, const LsmTheme *theme, double width, double height,
                          gconstpointer data);
