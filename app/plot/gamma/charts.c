/* Draws the five charts of a gamma design: source voltages, the panel's curve, luminance, error and residual
 * DC. */
#include "app/plot/gamma/charts.h"

#include "core/base/number.h"

#include <math.h>

#define LEGEND_START 10
#define HANDLE 4.5
#define REACH 13

static LsmColour earlier_colour(const LsmTheme *theme)
{
    return lsm_faded(theme->dim, 0.9);
}

static void widen(double *low, double *high, const double *values)
{
    for (guint grey = 0; grey < LSM_GREYS; grey++) {
        *low = fmin(*low, values[grey]);
        *high = fmax(*high, values[grey]);
    }
}

LsmAxes lsm_chart_axes(LsmChart chart, const LsmGammaView *view, double width, double height)
{
    const LsmResponse *now = view->now, *earlier = view->earlier ? view->earlier : now;
    double low = 0, high = 1;
    if (chart == LSM_CHART_VOLTAGES) {
        lsm_gamma_widen_range(view->gamma, &low, &high);
        low -= 0.15;
        high += 0.15;
    } else if (chart == LSM_CHART_ERROR) {
        /* A much worse earlier setting runs off the chart rather than flatten this one. */
        high = 1.15 * fmin(fmax(fmax(now->error_max, fmin(earlier->error_max, 4 * now->error_max)), 1), 100);
        low = -high;
    } else if (chart == LSM_CHART_DC) {
        low = high = isnan(view->gamma->feedthrough) ? NAN : 0;
        widen(&low, &high, now->dc);
        widen(&low, &high, earlier->dc);
        low = isnan(low) ? -50 : 1000 * low - 50;
        high = isnan(high) ? 50 : 1000 * high + 50;
    } else {
        high = 104;
    }
    LsmAxes axes = lsm_axes_for_greys(width, height, low, high);
    if (chart == LSM_CHART_PANEL) {
        axes.x_max = ceil(fmax(fmax(now->drive[0], now->drive[LSM_LAST_GREY]), 4.5));
        axes.x_step = 1;
    }
    return axes;
}

static void draw_scaled(cairo_t *cr, const LsmAxes *axes, const double *values, double scale,
                        LsmColour colour, LsmStroke stroke)
{
    double scaled[LSM_GREYS];
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        scaled[grey] = scale * values[grey];
    lsm_axes_curve(cr, axes, scaled, LSM_GREYS, colour, stroke);
}

/* Draws a curve of this design over that of the earlier one, and returns where the legend goes on. */
static double draw_pair(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const double *now,
                        const double *earlier, double scale, const char *label)
{
    double x = LEGEND_START;
    if (earlier)
        draw_scaled(cr, axes, earlier, scale, earlier_colour(theme), LSM_STROKE_DOTTED);
    draw_scaled(cr, axes, now, scale, theme->accent, LSM_STROKE_SOLID);
    lsm_axes_legend(cr, theme, axes, &x, theme->accent, LSM_STROKE_SOLID, label);
    if (earlier)
        lsm_axes_legend(cr, theme, axes, &x, earlier_colour(theme), LSM_STROKE_DOTTED, "earlier");
    return x;
}

void lsm_tap_position(const LsmGammaView *view, const LsmAxes *axes, LsmTap tap, double *x, double *y)
{
    guint level = lsm_gamma_tap_level(view->gamma, tap);
    *x = lsm_axes_x(axes, lsm_gamma_level_of(view->gamma, tap.polarity, level));
    *y = lsm_axes_y(axes, view->now->levels.at[tap.polarity][level]);
}

char *lsm_tap_describe(const LsmGammaView *view, LsmTap tap)
{
    guint level = lsm_gamma_tap_level(view->gamma, tap);
    guint field = lsm_gamma_tap_field(view->gamma, tap);
    return g_strdup_printf("V%u = %s V · %s = %u%s", level,
                           lsm_pretty(view->now->levels.at[tap.polarity][level], 3).text,
                           view->gamma->chip->fields[field].title, lsm_gamma_field(view->gamma, field),
                           lsm_gamma_is_locked(view->gamma, field) ? ", locked" : "");
}

/* A handle is round on the positive ladder and square on the negative. It is hollow where its field is
 * locked. */
static void draw_handle(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmGammaView *view,
                        LsmTap tap, double size)
{
    double x, y;
    lsm_tap_position(view, axes, tap, &x, &y);
    gboolean locked = lsm_gamma_is_locked(view->gamma, lsm_gamma_tap_field(view->gamma, tap));
    cairo_new_path(cr);
    if (tap.polarity == LSM_POSITIVE)
        cairo_arc(cr, x, y, size, 0, 2 * G_PI);
    else
        cairo_rectangle(cr, x - 0.9 * size, y - 0.9 * size, 1.8 * size, 1.8 * size);
    lsm_set_colour(cr, locked ? theme->background : theme->series[tap.polarity]);
    cairo_fill_preserve(cr);
    lsm_set_colour(cr, locked ? theme->series[tap.polarity] : theme->background);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}

/* Marks the places that the selected tap can take. */
static void draw_reach(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmGammaView *view)
{
    LsmTap tap = *view->selected;
    guint last = lsm_tft_field_max(view->gamma->chip, lsm_gamma_tap_field(view->gamma, tap));
    double x, y;
    lsm_tap_position(view, axes, tap, &x, &y);
    double from = lsm_axes_y(axes, lsm_gamma_tap_volts(view->gamma, tap, 0));
    double to = lsm_axes_y(axes, lsm_gamma_tap_volts(view->gamma, tap, last));
    lsm_fill_rectangle(cr, lsm_faded(theme->series[tap.polarity], 0.2), x - REACH, from, 2 * REACH,
                       to - from);
    /* Where the codes crowd, only the ends are marked. */
    for (guint code = 0; code <= last; code += fabs(to - from) >= 4 * last ? 1 : last) {
        double place = lsm_axes_y(axes, lsm_gamma_tap_volts(view->gamma, tap, code));
        lsm_draw_line(cr, theme->series[tap.polarity], x - REACH, place, x + REACH, place);
    }
    draw_handle(cr, theme, axes, view, tap, HANDLE + 2);
}

static void draw_rail(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmTftRail *rail,
                      double volts)
{
    /* The labels of the two kinds stand apart, as their voltages can be close. */
    double place = rail->kind == LSM_TFT_RAIL_LADDER ? 0.3 : 0.65;
    const double level[] = {volts, volts};
    if (isnan(volts))
        return;
    lsm_axes_curve(cr, axes, level, G_N_ELEMENTS(level), lsm_faded(theme->series[2], 0.8), LSM_STROKE_DOTTED);
    double y = lsm_axes_y(axes, volts);
    lsm_draw_text(cr, theme->dim, axes->left + place * axes->width, y + (volts > 0.5 ? 9 : -9),
                  LSM_TEXT_SMALL | LSM_TEXT_CENTRE, "%s = %s V", rail->title, lsm_pretty(volts, 2).text);
}

static void draw_voltages(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmGammaView *view)
{
    const LsmResponse *now = view->now;
    double x = LEGEND_START;
    lsm_axes_draw(cr, theme, axes, "Source voltage, V", "grey");
    if (isnan(now->levels.at[LSM_POSITIVE][0]))
        return;
    for (const LsmTftRail *rail = lsm_gamma_model(view->gamma)->rails; rail && rail->key; rail++)
        if (rail->kind != LSM_TFT_RAIL_SWING)
            draw_rail(cr, theme, axes, rail, rail->volts(view->gamma));
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        LsmStroke stroke = polarity == LSM_POSITIVE ? LSM_STROKE_SOLID : LSM_STROKE_DASHED;
        if (view->earlier)
            draw_scaled(cr, axes, view->earlier->source[polarity], 1, earlier_colour(theme),
                        LSM_STROKE_DOTTED);
        draw_scaled(cr, axes, now->source[polarity], 1, theme->series[polarity], stroke);
        lsm_axes_legend(cr, theme, axes, &x, theme->series[polarity], stroke, lsm_polarity_name(polarity));
    }
    if (view->earlier)
        lsm_axes_legend(cr, theme, axes, &x, earlier_colour(theme), LSM_STROKE_DOTTED, "earlier");
    for (guint i = 0; i < lsm_gamma_n_taps(view->gamma); i++)
        draw_handle(cr, theme, axes, view, lsm_gamma_nth_tap(view->gamma, i), HANDLE);
    if (view->selected) {
        g_autofree char *text = lsm_tap_describe(view, *view->selected);
        draw_reach(cr, theme, axes, view);
        lsm_draw_text(cr, theme->text, axes->left + axes->width, 16, LSM_TEXT_RIGHT, "%s", text);
    }
}

static void draw_panel(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmGammaView *view)
{
    enum {
        SAMPLES = 200
    };
    const LsmCurve *curve = view->now->curve;
    lsm_axes_draw(cr, theme, axes, "Panel's transmittance, %", "volts across the crystal");
    double values[SAMPLES], x = LEGEND_START;
    for (guint i = 0; i < SAMPLES; i++)
        values[i] = 100 * lsm_curve_look_up(curve->share, axes->x_max * i / (SAMPLES - 1));
    gboolean generic = curve->source == LSM_CURVE_GENERIC;
    LsmStroke stroke = generic ? LSM_STROKE_DASHED : LSM_STROKE_SOLID;
    LsmColour colour = generic ? theme->warning : theme->series[3];
    lsm_axes_curve(cr, axes, values, SAMPLES, colour, stroke);

    for (guint i = 0; i < curve->count; i += 1 + curve->count / SAMPLES) {
        double percent = fmin(100 * curve->points[i].luminance / curve->peak, axes->y_max);
        if (curve->points[i].volts <= axes->x_max)
            lsm_fill_rectangle(cr, lsm_faded(theme->text, 0.7),
                               lsm_axes_x(axes, curve->points[i].volts) - 1.5,
                               lsm_axes_y(axes, percent) - 1.5, 3, 3);
    }
    g_autofree char *label = lsm_curve_describe(curve);
    lsm_axes_legend(cr, theme, axes, &x, colour, stroke, label);
}

static void draw_luminance(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmGammaView *view)
{
    lsm_axes_draw(cr, theme, axes, "Luminance, % of white", "grey");
    double x = draw_pair(cr, theme, axes, view->now->luminance,
                         view->earlier ? view->earlier->luminance : NULL, 100, "modelled");
    draw_scaled(cr, axes, view->now->target, 100, theme->series[2], LSM_STROKE_DASHED);
    lsm_axes_legend(cr, theme, axes, &x, theme->series[2], LSM_STROKE_DASHED, "target");
}

static void draw_error(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmGammaView *view)
{
    /* Within one L*, a difference is hard to see. */
    double band = lsm_axes_y(axes, 1);
    lsm_fill_rectangle(cr, lsm_faded(theme->good, 0.12), axes->left, band, axes->width,
                       lsm_axes_y(axes, -1) - band);
    lsm_axes_draw(cr, theme, axes, "Error, L*", "grey");
    g_autofree char *label = g_strdup_printf("%s rms", lsm_pretty(view->now->error_rms, 2).text);
    draw_pair(cr, theme, axes, view->now->error, view->earlier ? view->earlier->error : NULL, 1, label);
}

static void draw_dc(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, const LsmGammaView *view)
{
    lsm_axes_draw(cr, theme, axes, "Residual DC, mV", "grey");
    draw_pair(cr, theme, axes, view->now->dc, view->earlier ? view->earlier->dc : NULL, 1000,
              isnan(view->gamma->feedthrough) ? "before feed-through" : "after feed-through");
}

/* Marks the grey under the pointer, and writes its value. */
static void draw_cursor(cairo_t *cr, const LsmTheme *theme, const LsmAxes *axes, LsmChart chart,
                        const LsmGammaView *view)
{
    const LsmResponse *now = view->now;
    int grey = view->grey;
    double place = chart == LSM_CHART_PANEL ? fabs(now->drive[grey]) : grey;
    if (isnan(place))
        return;
    double x = lsm_axes_x(axes, place), right = axes->left + axes->width;
    lsm_draw_line(cr, theme->dim, x, axes->top, x, axes->top + axes->height);

    const double values[LSM_CHARTS] = {
        [LSM_CHART_PANEL] = now->drive[grey],
        [LSM_CHART_LUMINANCE] = 100 * now->luminance[grey],
        [LSM_CHART_ERROR] = now->error[grey],
        [LSM_CHART_DC] = 1000 * now->dc[grey],
    };
    static const char *const units[LSM_CHARTS] = {[LSM_CHART_PANEL] = "V",
                                                  [LSM_CHART_LUMINANCE] = "%",
                                                  [LSM_CHART_ERROR] = "L*",
                                                  [LSM_CHART_DC] = "mV"};
    double y = axes->top + axes->height + 26;
    if (chart == LSM_CHART_VOLTAGES)
        lsm_draw_text(cr, theme->text, right, y, LSM_TEXT_SMALL | LSM_TEXT_RIGHT, "grey %d: %s V and %s V",
                      grey, lsm_pretty(now->source[LSM_POSITIVE][grey], 3).text,
                      lsm_pretty(now->source[LSM_NEGATIVE][grey], 3).text);
    else
        lsm_draw_text(cr, theme->text, right, y, LSM_TEXT_SMALL | LSM_TEXT_RIGHT, "%s %s",
                      lsm_pretty(values[chart], chart == LSM_CHART_DC ? 0 : 2).text, units[chart]);
}

void lsm_draw_chart(cairo_t *cr, const LsmTheme *theme, double width, double height, LsmChart chart,
                    const LsmGammaView *view)
{
    static void (*const draw[LSM_CHARTS])(cairo_t *, const LsmTheme *, const LsmAxes *,
                                          const LsmGammaView *) = {
        [LSM_CHART_VOLTAGES] = draw_voltages,
        [LSM_CHART_PANEL] = draw_panel,
        [LSM_CHART_LUMINANCE] = draw_luminance,
        [LSM_CHART_ERROR] = draw_error,
        [LSM_CHART_DC] = draw_dc,
    };
    LsmAxes axes = lsm_chart_axes(chart, view, width, height);
    draw[chart](cr, theme, &axes, view);
    if (view->grey >= 0)
        draw_cursor(cr, theme, &axes, chart, view);

    const char *reason = lsm_gamma_why_unknown(view->gamma);
    if (reason && chart == LSM_CHART_VOLTAGES)
        lsm_draw_text(cr, theme->warning, axes.left + axes.width / 2, axes.top + axes.height / 4,
                      LSM_TEXT_CENTRE, "⚠ %s", reason);
}

void lsm_draw_gamma(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data)
{
    /* In thirds of the width, and in shares of the height under the heading. */
    static const struct {
        double column, columns, top, height;
    } places[LSM_CHARTS] = {
        [LSM_CHART_VOLTAGES] = {.column = 0, .columns = 2, .top = 0, .height = 0.6},
        [LSM_CHART_PANEL] = {.column = 2, .columns = 1, .top = 0, .height = 0.6},
        [LSM_CHART_LUMINANCE] = {.column = 0, .columns = 1, .top = 0.6, .height = 0.4},
        [LSM_CHART_ERROR] = {.column = 1, .columns = 1, .top = 0.6, .height = 0.4},
        [LSM_CHART_DC] = {.column = 2, .columns = 1, .top = 0.6, .height = 0.4},
    };
    const double heading = 34;
    const LsmGamma *gamma = data;
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    LsmGammaView view = {.gamma = gamma, .now = &response, .grey = -1};

    g_autofree char *target = lsm_target_describe(gamma->target);
    double x = 24 + lsm_draw_text(cr, theme->text, 10, 18, LSM_TEXT_BOLD, "%s", gamma->chip->title);
    lsm_draw_text(cr, theme->dim, x, 18, LSM_TEXT_LEFT,
                  "target %s · modelled: gamma %s, contrast %s:1, worst error %s L*", target,
                  lsm_pretty(response.effective_gamma, 2).text, lsm_pretty(response.contrast, 0).text,
                  lsm_pretty(response.error_max, 1).text);
    for (LsmChart chart = 0; chart < LSM_CHARTS; chart++) {
        cairo_save(cr);
        cairo_translate(cr, round(width * places[chart].column / 3),
                        round(heading + (height - heading) * places[chart].top));
        lsm_draw_chart(cr, theme, width * places[chart].columns / 3,
                       (height - heading) * places[chart].height, chart, &view);
        cairo_restore(cr);
    }
}
