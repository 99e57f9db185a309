/* Draws the lightness of each LUT over time, and words what the ink model predicts. */
#include "app/plot/tune/lightness.h"

#include "app/plot/tune/chart.h"
#include "core/base/number.h"

#include <math.h>

#define RULER 22
#define GAP 10
#define NAME_X 12

static double y_of(const LsmPreview *preview, cairo_rectangle_t box, double position)
{
    return box.y + box.height * (1 - pow(position, preview->model.ink.curve));
}

static LsmColour ink_colour(const LsmPreview *preview, double position)
{
    double grey = lsm_preview_grey(&preview->model.ink, position) / 255.0;
    return (LsmColour){.r = grey, .g = grey, .b = grey, .a = 1};
}

/* A column that holds many frames shows all that the ink does in them, so no flash is missed. */
static void trace(cairo_t *cr, const LsmPreview *preview, guint lut, guint start, cairo_rectangle_t box)
{
    const LsmClock *clock = &preview->model.clock;
    double duration = lsm_clock_duration(clock);
    LsmPixel pixel = lsm_pixel_at(start);
    guint64 done = 0;
    cairo_move_to(cr, box.x, y_of(preview, box, pixel.position));
    for (int column = 1, columns = (int)ceil(box.width); column <= columns; column++) {
        guint64 frame =
            column == columns ? lsm_clock_frames(clock) : lsm_clock_frame(clock, duration * column / columns);
        if (frame == done)
            continue;
        double before = pixel.lowest = pixel.highest = pixel.position;
        lsm_ink_advance(&preview->model, lut, done, frame, &pixel);
        double x = box.x + box.width * lsm_clock_ms(clock, frame) / duration;
        if (pixel.highest - pixel.lowest > fabs(pixel.position - before) + 1e-6) {
            cairo_line_to(cr, x, y_of(preview, box, pixel.lowest));
            cairo_line_to(cr, x, y_of(preview, box, pixel.highest));
        }
        cairo_line_to(cr, x, y_of(preview, box, pixel.position));
        done = frame;
    }
    cairo_stroke(cr);
}

static gboolean leaves_ghost(const LsmPreview *preview, const LsmOutcome *outcome)
{
    return !preview->partial && outcome->final[1] - outcome->final[0] > 0.02;
}

static void draw_result(cairo_t *cr, const LsmTheme *theme, const LsmPreview *preview,
                        const LsmOutcome *outcome, cairo_rectangle_t box)
{
    const LsmInk *ink = &preview->model.ink;
    double x = box.x + box.width + GAP, middle = box.y + box.height / 2;
    double final = outcome->final[outcome->start], other = outcome->final[!outcome->start];
    gboolean ghost = leaves_ghost(preview, outcome);
    lsm_fill_rectangle(cr, theme->dim, x - 1, middle - 11, 22, 22);
    lsm_fill_rectangle(cr, ink_colour(preview, final), x, middle - 10, 20, 20);
    lsm_draw_text(cr, theme->text, x + 27, middle - (ghost ? 7 : 0), 0, "L* %s",
                  lsm_pretty(lsm_ink_lightness(ink, final), 0).text);
    if (ghost)
        lsm_draw_text(cr, theme->warning, x + 27, middle + 8, LSM_TEXT_SMALL, "or %s",
                      lsm_pretty(lsm_ink_lightness(ink, other), 0).text);
}

static void draw_lane(cairo_t *cr, const LsmTheme *theme, const LsmPreview *preview, guint lut,
                      cairo_rectangle_t box)
{
    static const double dashes[] = {3, 3};
    const LsmOutcome *outcome = &preview->luts[lut];
    double middle = box.y + box.height / 2;
    lsm_fill_rectangle(cr, theme->stripe, box.x, box.y, box.width, box.height);
    lsm_draw_text(cr, theme->text, NAME_X, middle - 7, LSM_TEXT_BOLD, "%s", outcome->name);
    lsm_draw_text(cr, theme->dim, NAME_X, middle + 8, LSM_TEXT_SMALL, "bits %u%u", lut >> 1, lut & 1);
    if (!outcome->modelled) {
        lsm_draw_text(cr, theme->dim, box.x + box.width / 2, middle, LSM_TEXT_CENTRE,
                      "for the third colour, which is not modelled");
        return;
    }
    if (box.height > 30) {
        lsm_draw_text(cr, theme->dim, box.x - 5, box.y + 6, LSM_TEXT_SMALL | LSM_TEXT_RIGHT, "white");
        lsm_draw_text(cr, theme->dim, box.x - 5, box.y + box.height - 6, LSM_TEXT_SMALL | LSM_TEXT_RIGHT,
                      "black");
    }
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    lsm_set_colour(cr, theme->accent);
    cairo_set_line_width(cr, 2);
    trace(cr, preview, lut, outcome->start, box);
    /* A full update must work whether the old pixel was black or white, so both are drawn. */
    cairo_set_line_width(cr, 1);
    cairo_set_dash(cr, dashes, G_N_ELEMENTS(dashes), 0);
    if (!preview->partial)
        trace(cr, preview, lut, !outcome->start, box);
    cairo_restore(cr);
    draw_result(cr, theme, preview, outcome, box);
}

void lsm_plot_lightness(cairo_t *cr, const LsmTheme *theme, cairo_rectangle_t box, const LsmPreview *preview,
                        double cursor_ms)
{
    double duration = lsm_clock_duration(&preview->model.clock);
    guint lanes = preview->luts[LSM_PIXEL_LUTS - 1].name ? LSM_PIXEL_LUTS : LSM_PIXEL_LUTS - 1;
    LsmChart chart = {
        .box = {.x = box.x, .y = box.y, .width = MAX(box.width, 1), .height = box.height - RULER},
        .x = {0, duration}};
    if (duration > 0)
        lsm_chart_x_ticks(cr, theme, &chart, lsm_chart_duration_label);
    double pitch = chart.box.height / lanes;
    for (guint lut = 0; lut < lanes; lut++)
        draw_lane(cr, theme, preview, lut,
                  (cairo_rectangle_t){.x = box.x,
                                      .y = box.y + lut * pitch + GAP / 2.0,
                                      .width = chart.box.width,
                                      .height = pitch - GAP});
    if (duration > 0 && !isnan(cursor_ms))
        lsm_fill_rectangle(cr, theme->error, round(lsm_chart_x(&chart, MIN(cursor_ms, duration))) - 1, box.y,
                           2, chart.box.height);
}

char *lsm_outcome_text(const LsmPreview *preview, guint lut)
{
    const LsmOutcome *outcome = &preview->luts[lut];
    LsmText from[2];
    for (guint shade = 0; shade < 2; shade++)
        from[shade] = lsm_pretty(lsm_ink_lightness(&preview->model.ink, outcome->final[shade]), 0);
    if (!outcome->modelled)
        return g_strdup("is for the third colour, which is not modelled");
    if (leaves_ghost(preview, outcome))
        return g_strdup_printf("ends at L* %s from black, but %s from white", from[0].text, from[1].text);
    return g_strdup_printf("ends at L* %s", from[outcome->start].text);
}

char *lsm_build_up_text(const LsmPreview *preview, const LsmBuildUp *kind)
{
    return g_strdup_printf("%s: %s V·frames, ends at L* %s", kind->title,
                           lsm_pretty_signed(kind->net_volt_frames, 0).text,
                           lsm_pretty(lsm_ink_lightness(&preview->model.ink, kind->position), 0).text);
}

char *lsm_preview_headline(const LsmPreview *preview)
{
    const LsmClock *clock = &preview->model.clock;
    g_autofree char *model = lsm_ink_describe(&preview->model.ink);
    return g_strdup_printf("%" G_GUINT64_FORMAT " flash%s · %s (%s) · %s", preview->flashes,
                           preview->flashes == 1 ? "" : "es",
                           lsm_pretty_duration(lsm_clock_duration(clock)).text,
                           clock->basis == LSM_BASIS_UNKNOWN ? "if the unknown frame rate is 50 Hz"
                                                             : lsm_basis_name(clock->basis),
                           model);
}
