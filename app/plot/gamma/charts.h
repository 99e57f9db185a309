/* The charts of a gamma design, for the window and for `plot`. */
#pragma once

#include "app/plot/gamma/axes.h"
#include "core/gamma/response.h"

typedef enum {
    LSM_CHART_VOLTAGES,
    LSM_CHART_PANEL,
    LSM_CHART_LUMINANCE,
    LSM_CHART_ERROR,
    LSM_CHART_DC,
    LSM_CHARTS,
} LsmChart;

/* What the charts show. It owns nothing. */
typedef struct {
    const LsmGamma *gamma;
    const LsmResponse *now;     /* the response of `gamma` */
    const LsmResponse *earlier; /* drawn faintly, or NULL */
    const LsmTap *selected;     /* or NULL */
    int grey;                   /* the one whose values are shown, or -1 */
} LsmGammaView;

/* Draws one chart in an area of `width` by `height`. */
void lsm_draw_chart(cairo_t *cr, const LsmTheme *theme, double width, double height, LsmChart chart,
                    const LsmGammaView *view);
/* Returns the scales that a chart of this size uses. */
LsmAxes lsm_chart_axes(LsmChart chart, const LsmGammaView *view, double width, double height);
/* Stores in `x` and `y` where a tap's handle is in the chart of voltages, whose scales are `axes`. */
void lsm_tap_position(const LsmGammaView *view, const LsmAxes *axes, LsmTap tap, double *x, double *y);
/* Returns text such as "V20 = 3.19 V · PKP2 = 4", which the caller frees. */
char *lsm_tap_describe(const LsmGammaView *view, LsmTap tap);

#define LSM_GAMMA_PLOT_WIDTH 1100
#define LSM_GAMMA_PLOT_HEIGHT 720
/* Draws all the charts under a heading. This is an LsmDrawFunc, and `data` is an LsmGamma. */
void lsm_draw_gamma(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
