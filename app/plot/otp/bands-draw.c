/* Paints the bands of the OTP slots, with their ruler and the strips that show what the chip would load. */
#include "app/plot/otp/bands.h"

#include "core/project/check/coverage.h"
#include "core/project/otp.h"

#include <math.h>

#define TICK_SPACING 48
#define HATCH_SPACING 7
#define BAND_HEIGHT (LSM_BANDS_LANE - 4)

typedef struct {
    cairo_t *cr;
    const LsmTheme *theme;
    const LsmBands *bands;
    double width;
    LsmBandsLayout layout;
} Painter;

static double x_of(const Painter *p, int temperature)
{
    return lsm_bands_x(p->bands, p->width, temperature);
}

static LsmText degrees(int temperature)
{
    return lsm_pretty((double)temperature / LSM_DEGREE, 2);
}

static void hatch(cairo_t *cr, LsmColour colour, double left, double top, double width, double height)
{
    cairo_save(cr);
    cairo_rectangle(cr, left, top, width, height);
    cairo_clip(cr);
    for (int offset = -(int)height; offset < width; offset += HATCH_SPACING) {
        cairo_move_to(cr, left + offset, top + height);
        cairo_rel_line_to(cr, height, -height);
    }
    lsm_set_colour(cr, colour);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    cairo_restore(cr);
}

/* Draws the first of the texts that fits between two places. Their list ends with NULL. */
static void label(const Painter *p, LsmColour colour, double left, double right, double y, guint style,
                  const char *const *texts)
{
    for (; *texts; texts++) {
        if (lsm_text_width(p->cr, style, *texts) + 6 <= right - left) {
            lsm_draw_text(p->cr, colour, (left + right) / 2, y, style | LSM_TEXT_CENTRE, "%s", *texts);
            return;
        }
    }
}

static void draw_ruler(const Painter *p)
{
    const LsmPanel *panel = &p->bands->project->panel;
    double left = x_of(p, panel->min_temperature), right = x_of(p, panel->max_temperature);
    double span = (double)(p->bands->high - p->bands->low) / LSM_DEGREE;
    int step =
        LSM_DEGREE * (int)fmax(lsm_tick_step(span * TICK_SPACING / fmax(p->width - LSM_BANDS_GUTTER, 1)), 1);
    g_autofree char *text =
        g_strdup_printf("operating range, %s to %s °C", degrees(panel->min_temperature).text,
                        degrees(panel->max_temperature).text);

    lsm_fill_rectangle(p->cr, p->theme->stripe, left, 0, right - left, p->layout.height);
    lsm_draw_line(p->cr, p->theme->dim, left, 1, right, 1);
    label(p, p->theme->dim, left, right, 10, LSM_TEXT_SMALL, (const char *[]){text, "operating", NULL});
    lsm_draw_text(p->cr, p->theme->dim, 8, LSM_BANDS_RULER - 13, LSM_TEXT_SMALL, "°C");
    for (int t = step * (int)ceil((double)p->bands->low / step); t <= p->bands->high; t += step) {
        lsm_draw_line(p->cr, p->theme->grid, x_of(p, t), LSM_BANDS_RULER - 5, x_of(p, t), p->layout.height);
        lsm_draw_text(p->cr, p->theme->dim, x_of(p, t), LSM_BANDS_RULER - 13,
                      LSM_TEXT_CENTRE | LSM_TEXT_SMALL, "%s", degrees(t).text);
    }
}

static void draw_gap(const Painter *p, const LsmSpan *span, double top)
{
    double left = x_of(p, span->low), right = x_of(p, span->high);
    LsmSpan part;

    hatch(p->cr, lsm_faded(p->theme->dim, 0.4), left, top, right - left, LSM_BANDS_STRIP);
    if (!lsm_span_in_operation(p->bands->project, span, &part))
        return;

    /* Even a gap of a sixteenth of a degree must be visible. */
    right = x_of(p, part.high);
    left = fmin(x_of(p, part.low), right - 4);
    lsm_fill_rectangle(p->cr, p->theme->error, left, top, right - left, LSM_BANDS_STRIP);
    label(p, p->theme->background, left, right, top + LSM_BANDS_STRIP / 2, LSM_TEXT_SMALL | LSM_TEXT_BOLD,
          (const char *[]){"gap: no update", "gap", "!", NULL});
}

static void draw_served(const Painter *p, const LsmSpan *span, double top)
{
    double left = x_of(p, span->low), right = x_of(p, span->high);
    g_autofree char *full =
        g_strdup_printf(span->matches > 1 ? "overlap: slot %d wins" : "slot %d", span->slot);
    g_autofree char *brief = g_strdup_printf(span->matches > 1 ? "%d wins" : "%d", span->slot);

    if (right <= left)
        return;
    lsm_fill_rectangle(p->cr, lsm_faded(lsm_slot_colour(p->theme, p->bands->project, span->slot), 0.16), left,
                       top, right - left, LSM_BANDS_STRIP);
    if (span->matches > 1)
        hatch(p->cr, lsm_faded(p->theme->warning, 0.55), left, top, right - left, LSM_BANDS_STRIP);
    lsm_draw_line(p->cr, p->theme->dim, right, top, right, top + LSM_BANDS_STRIP);
    label(p, p->theme->text, left, right, top + LSM_BANDS_STRIP / 2, LSM_TEXT_SMALL,
          (const char *[]){full, brief, lsm_number(span->slot, 0).text, NULL});
}

static void draw_mode(const Painter *p, guint mode)
{
    g_autoptr(GArray) spans = lsm_otp_coverage(p->bands->project, mode);
    double top = p->layout.mode_top[mode - 1], middle = top + LSM_BANDS_STRIP / 2;
    const LsmSpan *first = &g_array_index(spans, LsmSpan, 0);

    lsm_draw_text(p->cr, p->theme->text, 8, middle, LSM_TEXT_BOLD | LSM_TEXT_SMALL, "Mode %u", mode);
    if (!lsm_otp_uses_mode(p->bands->project, mode) && spans->len == 1 && first->slot < 0) {
        lsm_draw_text(p->cr, p->theme->dim, LSM_BANDS_GUTTER + 6, middle, LSM_TEXT_SMALL,
                      "No slot has a waveform of this mode");
        return;
    }
    for (const LsmSpan *span = first; span < first + spans->len; span++) {
        if (span->slot >= 0)
            draw_served(p, span, top);
    }
    for (const LsmSpan *span = first; span < first + spans->len; span++) {
        if (span->slot < 0)
            draw_gap(p, span, top);
    }
}

/* An end that lies past the axis is drawn as an arrow point, and any other as a handle to drag. */
static void outline_band(const Painter *p, const LsmSlot *slot, double left, double right, double top)
{
    double open_left = slot->low < p->bands->low ? 7 : 0, open_right = slot->high > p->bands->high ? 7 : 0;

    cairo_move_to(p->cr, left + open_left + 1, top);
    cairo_line_to(p->cr, right - open_right - 1, top);
    cairo_line_to(p->cr, right - 1, top + BAND_HEIGHT / 2);
    cairo_line_to(p->cr, right - open_right - 1, top + BAND_HEIGHT);
    cairo_line_to(p->cr, left + open_left + 1, top + BAND_HEIGHT);
    cairo_line_to(p->cr, left + 1, top + BAND_HEIGHT / 2);
    cairo_close_path(p->cr);
}

static void draw_band(const Painter *p, guint index)
{
    const LsmProject *project = p->bands->project;
    const LsmSlot *slot = lsm_project_slot(project, index);
    gboolean selected = p->bands->selected == (int)index, wins = lsm_otp_slot_wins(project, index);
    LsmColour colour = lsm_slot_colour(p->theme, project, index);
    double left, right, top = p->layout.slot_top[index] + 0.5;

    lsm_bands_extent(p->bands, p->width, index, &left, &right);
    outline_band(p, slot, left, right, top);
    lsm_set_colour(p->cr, lsm_faded(colour, wins ? 0.35 : 0.08));
    cairo_fill_preserve(p->cr);
    lsm_set_colour(p->cr, selected ? p->theme->text : colour);
    cairo_set_line_width(p->cr, selected ? 2 : 1);
    cairo_set_dash(p->cr, (const double[]){4, 3}, wins ? 0 : 2, 0);
    cairo_stroke(p->cr);
    cairo_set_dash(p->cr, NULL, 0, 0);

    g_autofree char *name = g_strdup_printf("%u · %s", index, slot->waveform ? slot->waveform : "blank");
    g_autofree char *full =
        wins ? g_strdup_printf("%s · %s…%s", name, degrees(slot->low).text, degrees(slot->high).text)
             : g_strdup_printf("%s · never loaded", name);
    label(p, p->theme->text, left + 2, right - 2, top + BAND_HEIGHT / 2,
          LSM_TEXT_SMALL | (selected ? LSM_TEXT_BOLD : 0),
          (const char *[]){full, name, lsm_number(index, 0).text, NULL});
}

static void draw_probe(const Painter *p)
{
    double x = x_of(p, p->bands->probe), top = p->layout.mode_top[p->bands->probe_mode - 1];

    lsm_draw_line(p->cr, p->theme->accent, x, LSM_BANDS_RULER - 6, x, p->layout.height);
    cairo_move_to(p->cr, x, top + 3);
    cairo_rel_line_to(p->cr, -6, -9);
    cairo_rel_line_to(p->cr, 13, 0);
    lsm_set_colour(p->cr, p->theme->accent);
    cairo_fill(p->cr);
}

void lsm_bands_draw(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data)
{
    const LsmBands *bands = data;
    const Painter painter = {
        .cr = cr, .theme = theme, .bands = bands, .width = width, .layout = lsm_bands_layout(bands->project)};

    draw_ruler(&painter);
    draw_mode(&painter, 1);
    draw_mode(&painter, 2);
    for (guint i = 0; i < bands->project->slots->len; i++)
        draw_band(&painter, i);
    draw_probe(&painter);
}
