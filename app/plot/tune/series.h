/* Plots the results of two tuning aids. Both functions are an LsmDrawFunc. */
#pragma once

#include "app/plot/canvas.h"

/* Plots the duration of each OTP slot against its temperatures. `data` is an LsmProject. */
void lsm_plot_series(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
/* Plots the residuals of a calibration against the measured lightness. `data` is a GArray of LsmInkSample. */
void lsm_plot_calibration(cairo_t *cr, const LsmTheme *theme, double width, double height,
                          gconstpointer data);
