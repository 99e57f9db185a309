/* Plots a temperature series, and the residuals of an ink calibration. */
#include "app/plot/tune/series.h"

#include "app/plot/tune/chart.h"
#include "core/project/otp.h"
#include "core/project/tune/series.h"
#include "core/waveform/ink/calibrate.h"

#include <math.h>

#define MARGIN_CELSIUS 5

static LsmChart chart_in(double width, double height)
{
    return (LsmChart){.box = {.x = 60, .y = 30, .width = MAX(width - 80, 1), .height = MAX(height - 72, 1)}};
}

static void draw_titles(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, const char *y,
                        const char *x)
{
    lsm_draw_text(cr, theme->text, 10, 14, LSM_TEXT_BOLD, "%s", y);
    lsm_draw_text(cr, theme->dim, chart->box.x + chart->box.width / 2, chart->box.y + chart->box.height + 29,
                  LSM_TEXT_CENTRE, "%s", x);
}

/* Sets the axes to show the panel's range, and every end of a slot that is not open. Returns the basis of the
 * durations. */
static LsmBasis fit_slots(const LsmProject *project, LsmChart *chart, double ms[LSM_MAX_SLOTS])
{
    int low = project->panel.min_temperature, high = project->panel.max_temperature;
    LsmBasis basis = LSM_BASIS_DATASHEET;
    chart->y[1] = 1;
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);
        if (!wf)
            continue;
        LsmClock clock = lsm_clock(wf, &project->panel);
        ms[i] = lsm_clock_duration(&clock);
        basis = MAX(basis, clock.basis);
        chart->y[1] = fmax(chart->y[1], 1.08 * ms[i]);
        low = slot->low > LSM_TEMPERATURE_MIN ? MIN(low, slot->low) : low;
        high = slot->high < 127 * LSM_DEGREE ? MAX(high, slot->high) : high;
    }
    chart->x[0] = (double)MIN(low, high) / LSM_DEGREE - MARGIN_CELSIUS;
    chart->x[1] = (double)MAX(low, high) / LSM_DEGREE + MARGIN_CELSIUS;
    return basis;
}

static void draw_step(cairo_t *cr, const LsmTheme *theme, guint mode, double x0, double x1, double y)
{
    static const double dashes[] = {4, 2};
    cairo_save(cr);
    lsm_set_colour(cr, theme->series[mode - 1]);
    cairo_set_line_width(cr, 3);
    cairo_set_dash(cr, dashes, mode == 2 ? G_N_ELEMENTS(dashes) : 0, 0);
    cairo_move_to(cr, x0, y);
    cairo_line_to(cr, x1, y);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void draw_dot(cairo_t *cr, LsmColour colour, double x, double y)
{
    lsm_set_colour(cr, colour);
    cairo_new_path(cr);
    cairo_arc(cr, x, y, 4, 0, 2 * G_PI);
    cairo_fill(cr);
}

static void draw_legend(cairo_t *cr, const LsmTheme *theme, const LsmChart *chart, guint modes)
{
    double x = chart->box.x + chart->box.width;
    x -= lsm_draw_text(cr, theme->dim, x, 14, LSM_TEXT_SMALL | LSM_TEXT_RIGHT,
                       "a range with your own waveform") +
         9;
    draw_dot(cr, theme->text, x, 14);
    for (guint mode = 2; mode >= 1; mode--) {
        if (!((modes >> mode) & 1))
            continue;
        x -= lsm_draw_text(cr, theme->dim, x - 14, 14, LSM_TEXT_SMALL | LSM_TEXT_RIGHT, "mode %u", mode) + 36;
        draw_step(cr, theme, mode, x, x + 17, 14);
    }
}

void lsm_plot_series(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data)
{
    const LsmProject *project = data;
    LsmChart chart = chart_in(width, height);
    double ms[LSM_MAX_SLOTS] = {0};
    LsmBasis basis = fit_slots(project, &chart, ms);
    g_autofree char *title = g_strdup_printf(
        "Duration (%s)", basis == LSM_BASIS_UNKNOWN ? "if the rate is 50 Hz" : lsm_basis_name(basis));
    double left = lsm_chart_x(&chart, (double)project->panel.min_temperature / LSM_DEGREE);
    double right = lsm_chart_x(&chart, (double)project->panel.max_temperature / LSM_DEGREE);
    lsm_fill_rectangle(cr, theme->stripe, left, chart.box.y, right - left, chart.box.height);
    lsm_chart_x_ticks(cr, theme, &chart, lsm_chart_number_label);
    lsm_chart_y_ticks(cr, theme, &chart, lsm_chart_duration_label);
    draw_titles(cr, theme, &chart, title, "°C; the panel's range is shaded");

    guint modes = 0;
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);
        if (!wf)
            continue;
        double x0 = lsm_chart_x(&chart, fmax((double)slot->low / LSM_DEGREE, chart.x[0]));
        double x1 = lsm_chart_x(&chart, fmin((double)slot->high / LSM_DEGREE, chart.x[1]));
        draw_step(cr, theme, wf->mode, x0, x1, lsm_chart_y(&chart, ms[i]));
        if (!wf->series.anchor)
            draw_dot(cr, theme->text, (x0 + x1) / 2, lsm_chart_y(&chart, ms[i]));
        modes |= 1u << wf->mode;
    }
    draw_legend(cr, theme, &chart, modes);
}

void lsm_plot_calibration(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data)
{
    const GArray *samples = data;
    LsmChart chart = chart_in(width, height);
    double low = 100, high = 0, worst = 1;
    for (guint i = 0; i < samples->len; i++) {
        const LsmInkSample *sample = &g_array_index(samples, LsmInkSample, i);
        low = fmin(low, sample->measured);
        high = fmax(high, sample->measured);
        worst = fmax(worst, fabs(sample->modelled - sample->measured));
    }
    chart.x[0] = fmin(low, high) - 3;
    chart.x[1] = fmax(low, high) + 3;
    chart.y[0] = -1.2 * worst;
    chart.y[1] = 1.2 * worst;
    lsm_chart_x_ticks(cr, theme, &chart, lsm_chart_number_label);
    lsm_chart_y_ticks(cr, theme, &chart, lsm_chart_number_label);
    draw_titles(cr, theme, &chart, "Model less measurement, L*", "Measured lightness, L*");
    double zero = lsm_chart_y(&chart, 0);
    lsm_draw_line(cr, theme->dim, chart.box.x, zero, chart.box.x + chart.box.width, zero);
    for (guint i = 0; i < samples->len; i++) {
        const LsmInkSample *sample = &g_array_index(samples, LsmInkSample, i);
        draw_dot(cr, theme->accent, lsm_chart_x(&chart, sample->measured),
                 lsm_chart_y(&chart, sample->modelled - sample->measured));
    }
}
