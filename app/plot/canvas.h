/* What every plot shares: colours, text, and files. */
#pragma once

#include <pango/pangocairo.h>

typedef struct {
    double r, g, b, a;
} LsmColour;

typedef struct {
    LsmColour background, text, dim, grid, stripe, accent, good, warning, error;
    LsmColour level[4];  /* by LsmLevel */
    LsmColour series[6]; /* for curves and bands that only need to differ */
} LsmTheme;

const LsmTheme *lsm_theme(gboolean dark);
void lsm_set_colour(cairo_t *cr, LsmColour colour);
LsmColour lsm_faded(LsmColour colour, double alpha);
void lsm_fill_rectangle(cairo_t *cr, LsmColour colour, double x, double y, double width, double height);
/* One device-independent pixel wide, and sharp where it is level or upright. */
void lsm_draw_line(cairo_t *cr, LsmColour colour, double x0, double y0, double x1, double y1);

typedef enum {
    LSM_TEXT_LEFT = 0,
    LSM_TEXT_CENTRE = 1,
    LSM_TEXT_RIGHT = 2,
    LSM_TEXT_BOLD = 4,
    LSM_TEXT_SMALL = 8,
} LsmTextStyle;

/* Plain text, never markup, with its middle at y. Returns its width. */
double lsm_draw_text(cairo_t *cr, LsmColour colour, double x, double y, guint style, const char *format, ...)
    G_GNUC_PRINTF(6, 7);
double lsm_text_width(cairo_t *cr, guint style, const char *text);
/* The smallest of 1, 2, 5, 10, 20, … that is at least `least`. */
double lsm_tick_step(double least);

typedef void (*LsmDrawFunc)(cairo_t *cr, const LsmTheme *theme, double width, double height,
                            gconstpointer data);
/* Draws on the theme's background. `format` is "png", "svg" or "pdf". */
GBytes *lsm_plot_render(const char *format, const LsmTheme *theme, int width, int height, LsmDrawFunc draw,
                        gconstpointer data, GError **error);
