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

typedef struct {
    LsmPolarity polarity;
    guint index;
} LsmTap;

static inline LsmTftField lsm_tap_field(LsmTap tap)
{
    return LSM_TFT_LADDER_FIELD(tap.polarity, lsm_tap_code(tap.index));
}

typedef struct {
    const LsmGamma *gamma;
    const LsmResponse *now;
    const LsmResponse *earlier; /* drawn faintly, or NULL */
    const LsmTap *selected;     /* or NULL */
    int grey;                   /* the one whose values are shown, or -1 */
} LsmGammaView;

void lsm_draw_chart(cairo_t *cr, const LsmTheme *theme, double width, double height, LsmChart chart,
                    const LsmGammaView *view);
/* The scales that a chart of this size uses. */
LsmAxes lsm_chart_axes(LsmChart chart, const LsmGammaView *view, double width, double height);
/* Where a tap's handle is in the voltage chart. */
void lsm_tap_position(const LsmGammaView *view, const LsmAxes *axes, LsmTap tap, double *x, double *y);
/* "V20 = 3.19 V · PKP2 = 4". */
char *lsm_tap_describe(const LsmGammaView *view, LsmTap tap);

#define LSM_GAMMA_PLOT_WIDTH 1100
#define LSM_GAMMA_PLOT_HEIGHT 720
/* All the charts under a heading: an LsmDrawFunc, whose data is an LsmGamma. */
void lsm_draw_gamma(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
