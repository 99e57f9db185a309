/* Every plot shares these colours, lines and text, and is written to a file through here. Plots use only
 * Cairo and Pango, so the command line can draw what the window does. */
#pragma once

#include <pango/pangocairo.h>

typedef struct {
    double r, g, b, a;
} LsmColour;

typedef struct {
    LsmColour background, text, dim, grid, stripe, accent, good, warning, error;
    LsmColour level[4];  /* It is indexed by LsmLevel. */
    LsmColour series[6]; /* These are for curves and bands that only need to differ. */
} LsmTheme;

/* Returns the light or the dark theme, which is static. */
const LsmTheme *lsm_theme(gboolean dark);
void lsm_set_colour(cairo_t *cr, LsmColour colour);
/* Returns `colour` made more transparent. An `alpha` of 1 leaves it as it is. */
LsmColour lsm_faded(LsmColour colour, double alpha);
void lsm_fill_rectangle(cairo_t *cr, LsmColour colour, double x, double y, double width, double height);
/* Draws a line one device-independent pixel wide, which is sharp if it is horizontal or vertical. */
void lsm_draw_line(cairo_t *cr, LsmColour colour, double x0, double y0, double x1, double y1);

typedef enum {
    LSM_TEXT_LEFT = 0,
    LSM_TEXT_CENTRE = 1,
    LSM_TEXT_RIGHT = 2,
    LSM_TEXT_BOLD = 4,
    LSM_TEXT_SMALL = 8,
} LsmTextStyle;

/* Draws plain text, never markup, centred vertically on `y`. `style` combines LsmTextStyle flags. Returns the
 * width of the text. */
double lsm_draw_text(cairo_t *cr, LsmColour colour, double x, double y, guint style, const char *format, ...)
    G_GNUC_PRINTF(6, 7);
double lsm_text_width(cairo_t *cr, guint style, const char *text);
/* Returns the smallest of 1, 2, 5, 10, 20 and so on that is at least `least`. */
double lsm_tick_step(double least);

/* Draws a plot of `data` in an area of this size. */
typedef void (*LsmDrawFunc)(cairo_t *cr, const LsmTheme *theme, double width, double height,
                            gconstpointer data);
/* Has `draw` plot `data` on the theme's background, and returns the contents of a file, which the caller
 * owns. `format` is "png", "svg" or "pdf". On failure it returns NULL and sets `error`. */
GBytes *lsm_plot_render(const char *format, const LsmTheme *theme, int width, int height, LsmDrawFunc draw,
                        gconstpointer data, GError **error);
