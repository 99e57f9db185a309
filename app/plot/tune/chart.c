/* Scales values into a chart, and draws its grid and labels. */
#include "app/plot/tune/chart.h"

#include <math.h>
#include <string.h>

LsmText lsm_chart_number_label(double value)
{
    return lsm_pretty(value, 2);
}

LsmText lsm_chart_duration_label(double ms)
{
    return ms == 0 ? lsm_pretty(0, 0) : lsm_pretty_duration(ms);
}

double lsm_chart_x(const LsmChart *chart, double value)
{
    return chart->box.x + chart->box.width * (value - chart->x[0]) / (chart->x[1] - chart->x[0]);
}

double lsm_chart_y(const LsmChart *chart, double value)
{
    return chart->box.y + chart->box.height * (chart->y[1] - value) / (chart->y[1] - chart->y[0]);
}

void lsm_chart_x_ticks(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, LsmLabelFunc label)
{
    double step = lsm_tick_step((chart->x[1] - chart->x[0]) * 60 / MAX(chart->box.width, 60));
    double bottom = chart->box.y + chart->box.height;
    for (gint64 i = (gint64)ceil(chart->x[0] / step); (double)i * step <= chart->x[1]; i++) {
        double x = lsm_chart_x(chart, (double)i * step);
        lsm_draw_line(cr, theme->grid, x, chart->box.y, x, bottom);
        lsm_draw_text(cr, theme->dim, x, bottom + 11, LSM_TEXT_SMALL | LSM_TEXT_CENTRE, "%s",
                      label((double)i * step).text);
    }
}

void lsm_chart_y_ticks(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, LsmLabelFunc label)
{
    double step = lsm_tick_step((chart->y[1] - chart->y[0]) * 28 / MAX(chart->box.height, 28));
    for (gint64 i = (gint64)ceil(chart->y[0] / step); (double)i * step <= chart->y[1]; i++) {
        double y = lsm_chart_y(chart, (double)i * step);
        lsm_draw_line(cr, theme->grid, chart->box.x, y, chart->box.x + chart->box.width, y);
        lsm_draw_text(cr, theme->dim, chart->box.x - 6, y, LSM_TEXT_SMALL | LSM_TEXT_RIGHT, "%s",
                      label((double)i * step).text);
    }
}

GBytes *lsm_chart_render(const char *path, int width, int height, LsmDrawFunc draw, gconstpointer data,
                         GError **error)
{
    const char *dot = strrchr(path, '.');
    g_autofree char *format = g_ascii_strdown(dot && !strchr(dot, '/') ? dot + 1 : "png", -1);
    return lsm_plot_render(format, lsm_theme(FALSE), width, height, draw, data, error);
}
