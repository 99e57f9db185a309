/* Draws the frame, the scales, the curves and the legend of a gamma chart. */
#include "app/plot/gamma/axes.h"

#include "core/base/number.h"
#include "core/gamma/design.h"

#include <math.h>

#define LEFT 44
#define RIGHT 14
#define TOP 50
#define BOTTOM 36
#define TICK_SPACING 24
#define SAMPLE_WIDTH 16

LsmAxes lsm_axes_for_greys(double width, double height, double y_min, double y_max)
{
    return (LsmAxes){.left = LEFT,
                     .top = TOP,
                     .width = MAX(width - LEFT - RIGHT, 1),
                     .height = MAX(height - TOP - BOTTOM, 1),
                     .x_max = LSM_LAST_GREY,
                     .x_step = width > 400 ? 8 : 16,
                     .y_min = y_min,
                     .y_max = y_max};
}

double lsm_axes_x(const LsmAxes *axes, double x)
{
    return axes->left + axes->width * x / axes->x_max;
}

double lsm_axes_y(const LsmAxes *axes, double y)
{
    return axes->top + axes->height * (axes->y_max - y) / (axes->y_max - axes->y_min);
}

void lsm_axes_draw(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const char *title,
                   const char *x_title)
{
    double right = axes->left + axes->width, bottom = axes->top + axes->height;
    lsm_draw_text(cr, theme->text, 10, 16, LSM_TEXT_BOLD, "%s", title);
    lsm_draw_text(cr, theme->dim, axes->left + axes->width / 2, bottom + 26, LSM_TEXT_SMALL | LSM_TEXT_CENTRE,
                  "%s", x_title);

    for (int tick = 0; tick <= (int)ceil(axes->x_max / axes->x_step); tick++) {
        double value = MIN(tick * axes->x_step, axes->x_max), x = lsm_axes_x(axes, value);
        lsm_draw_line(cr, theme->grid, x, axes->top, x, bottom);
        lsm_draw_text(cr, theme->dim, x, bottom + 11, LSM_TEXT_SMALL | LSM_TEXT_CENTRE, "%s",
                      lsm_pretty(value, 1).text);
    }
    /* lsm_tick_step() counts from 1, so it works in thousandths. */
    double step = lsm_tick_step(1000 * (axes->y_max - axes->y_min) * TICK_SPACING / axes->height) / 1000;
    for (int tick = (int)ceil(axes->y_min / step); tick <= (int)floor(axes->y_max / step); tick++) {
        double y = lsm_axes_y(axes, tick * step);
        lsm_draw_line(cr, tick == 0 ? theme->dim : theme->grid, axes->left, y, right, y);
        lsm_draw_text(cr, theme->dim, axes->left - 7, y, LSM_TEXT_SMALL | LSM_TEXT_RIGHT, "%s",
                      lsm_pretty(tick * step, 3).text);
    }
}

static void stroke_path(cairo_t *cr, LsmColour colour, LsmStroke stroke)
{
    static const double dashes[][2] = {[LSM_STROKE_DASHED] = {6, 3}, [LSM_STROKE_DOTTED] = {1.5, 2.5}};
    cairo_save(cr);
    lsm_set_colour(cr, colour);
    cairo_set_line_width(cr, stroke == LSM_STROKE_DOTTED ? 1.5 : 2);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(cr, dashes[stroke], stroke == LSM_STROKE_SOLID ? 0 : 2, 0);
    cairo_stroke(cr);
    cairo_restore(cr);
}

void lsm_axes_curve(cairo_t *cr, const LsmAxes *axes, const double *values, guint count, LsmColour colour,
                    LsmStroke stroke)
{
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_rectangle(cr, axes->left - 2, axes->top - 2, axes->width + 4, axes->height + 4);
    cairo_clip(cr);
    for (guint i = 0; i < count; i++) {
        /* Cairo's coordinates wrap round far outside the surface. */
        double y = lsm_axes_y(axes, values[i]);
        if (!isnan(y))
            cairo_line_to(cr, axes->left + axes->width * i / (count - 1), CLAMP(y, -1e5, 1e5));
    }
    stroke_path(cr, colour, stroke);
    cairo_restore(cr);
}

void lsm_axes_legend(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, double *x, LsmColour colour,
                     LsmStroke stroke, const char *text)
{
    double y = axes->top - 15;
    cairo_new_path(cr);
    cairo_move_to(cr, *x, y);
    cairo_line_to(cr, *x + SAMPLE_WIDTH, y);
    stroke_path(cr, colour, stroke);
    *x += SAMPLE_WIDTH + 4;
    *x += lsm_draw_text(cr, theme->dim, *x, y, LSM_TEXT_SMALL, "%s", text) + 10;
}
