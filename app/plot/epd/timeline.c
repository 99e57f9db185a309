/* Draws a timeline that timeline-layout.c has laid out: its ruler, groups, repeats, lanes and net drive. */
#include "app/plot/epd/timeline.h"

#include "app/plot/epd/trace.h"
#include "core/base/number.h"

#include <math.h>

#define NET_STEP 3 /* The number of pixels between samples of the net drive. */

enum {
    OVERLAY_SERIES = 3,
    NET_SERIES = 5
};

typedef struct {
    cairo_t *cr;
    const LsmTheme *theme;
    const LsmTimeline *timeline;
} Painter;

static double x_of(const Painter *p, guint64 frame)
{
    return round(lsm_timeline_x(p->timeline, &p->timeline->axis, (double)frame));
}

static void draw_ruler(const Painter *p)
{
    const LsmTimeline *t = p->timeline;
    double pixels = (t->right - t->left) / t->scene.span;
    double step = MAX(lsm_tick_step((t->scene.start + t->scene.span > 1e6 ? 110 : 70) / pixels), 1);
    gboolean in_seconds = !t->axis.in_frames && step >= 1000;

    for (gint64 i = (gint64)ceil(t->scene.start / step); (double)i * step <= t->scene.start + t->scene.span;
         i++) {
        double time = (double)i * step, x = t->left + (time - t->scene.start) * pixels;

        lsm_draw_line(p->cr, p->theme->dim, x, t->ruler_bottom - 7, x, t->ruler_bottom);
        if (x + step * pixels * 0.6 < t->right)
            lsm_draw_text(p->cr, p->theme->dim, x + 4, t->ruler_bottom / 2, LSM_TEXT_SMALL, "%s%s",
                          lsm_number(in_seconds ? time / 1000 : time, 0).text,
                          t->axis.in_frames ? ""
                          : in_seconds      ? " s"
                                            : " ms");
    }
    lsm_draw_line(p->cr, p->theme->grid, t->left, t->ruler_bottom, t->right, t->ruler_bottom);
}

static void draw_bracket(const Painter *p, double from, double to, double y, guint runs)
{
    const LsmTimeline *t = p->timeline;
    g_autofree char *text = g_strdup_printf("×%u", runs);
    double half = lsm_text_width(p->cr, LSM_TEXT_SMALL, text) / 2 + 3;
    double low = MAX(from, t->left), high = MIN(to, t->right), middle = (low + high) / 2;

    if (runs < 2 || high - low < 6)
        return;
    if (high - low > 2 * half + 4)
        lsm_draw_text(p->cr, p->theme->text, middle, y, LSM_TEXT_SMALL | LSM_TEXT_CENTRE, "%s", text);
    else
        half = 0;
    lsm_fill_rectangle(p->cr, p->theme->dim, from + 2, round(y), round(middle - half) - from - 2, 1);
    lsm_fill_rectangle(p->cr, p->theme->dim, round(middle + half), round(y), to - 2 - round(middle + half),
                       1);
    lsm_fill_rectangle(p->cr, p->theme->dim, from + 2, round(y), 1, 4);
    lsm_fill_rectangle(p->cr, p->theme->dim, to - 3, round(y), 1, 4);
}

/* Draws the bracket of a group's repeat, and below it those of its phase pairs in each run that is wide
 * enough. If there is room for only one line, a repeated group hides the brackets of its pairs. */
static void draw_brackets(const Painter *p, const LsmTrack *track, double y, double pairs_y)
{
    guint64 first = (guint64)lsm_timeline_frame(p->timeline, &p->timeline->axis, p->timeline->left);

    for (guint g = 0; g < track->n_groups; g++) {
        const LsmGroup *group = &track->groups[g];
        guint64 frame = MAX(first, track->start[g]), end = track->start[g + 1];
        double from = x_of(p, track->start[g]), to = x_of(p, end);

        if (frame >= end)
            continue;
        draw_bracket(p, from, to, y, group->runs);
        if (group->runs > 1 &&
            (y == pairs_y || x_of(p, frame + lsm_group_frames(group) / group->runs) - x_of(p, frame) < 40))
            continue;
        while (frame < end && x_of(p, frame) < p->timeline->right) {
            LsmBlock block = lsm_track_block(track, frame);

            draw_bracket(p, x_of(p, block.start), x_of(p, block.end), pairs_y, group->pair_runs[block.pair]);
            frame = block.end;
        }
    }
}

/* Returns the lane whose groups are named at the top. If the LUTs have separate timings, it is the
 * cursor's. */
static const LsmLane *leading_lane(const LsmTimeline *t)
{
    for (guint i = 0; t->scene.cursor && i < t->n_lanes; i++) {
        if (t->lanes[i].lut == t->scene.cursor->lut)
            return &t->lanes[i];
    }
    return &t->lanes[0];
}

static void draw_groups(const Painter *p)
{
    const LsmTimeline *t = p->timeline;
    const LsmLane *lane = leading_lane(t);
    const LsmField *cursor = t->scene.cursor;
    gboolean shaded = FALSE;

    for (guint g = 0; g < lane->track.n_groups; g++) {
        double from = x_of(p, lane->track.start[g]), to = x_of(p, lane->track.start[g + 1]);
        double low = MAX(from, t->left), room = MIN(to, t->right) - low;
        gboolean selected = cursor && cursor->kind < LSM_FIELD_REGISTER && cursor->group == g;

        if (lane->track.start[g] == lane->track.start[g + 1])
            continue;
        if (shaded && room > 0)
            lsm_fill_rectangle(p->cr, p->theme->stripe, low, t->ruler_bottom + 1, room,
                               (lane->bracket_y ? t->top : t->bottom) - t->ruler_bottom);
        shaded = !shaded;
        if (room > 14)
            lsm_draw_text(p->cr, selected ? p->theme->accent : p->theme->dim, low + 4, t->ruler_bottom + 10,
                          LSM_TEXT_SMALL | (selected ? LSM_TEXT_BOLD : 0), "%s%u", room > 60 ? "Group " : "",
                          g);
    }
    if (!lane->bracket_y)
        draw_brackets(p, &lane->track, t->top - 18, t->top - 7);
}

static gboolean is_selected(const LsmTimeline *t, const LsmLane *lane, const LsmSpan *span)
{
    const LsmField *cursor = t->scene.cursor;

    if (!cursor || cursor->kind >= LSM_FIELD_RATE || cursor->group != span->group)
        return FALSE;
    if (cursor->lut != lane->lut && (cursor->kind == LSM_FIELD_LEVEL || lane->bracket_y))
        return FALSE;
    if (cursor->kind == LSM_FIELD_GROUP_REPEAT || span->phase < 0)
        return TRUE;
    return cursor->index == (cursor->kind == LSM_FIELD_STATE_REPEAT ? span->phase / 2 : span->phase);
}

static void draw_phases(const Painter *p, const LsmLane *lane, const GArray *spans)
{
    for (guint i = 0; i < spans->len; i++) {
        const LsmSpan *span = &g_array_index(spans, LsmSpan, i);

        if (is_selected(p->timeline, lane, span))
            cairo_rectangle(p->cr, span->from, lane->top + 1, span->to - span->from, lane->height - 1);
    }
    lsm_set_colour(p->cr, lsm_faded(p->theme->accent, 0.16));
    cairo_fill(p->cr);
    for (guint i = 0; i < spans->len; i++) {
        const LsmSpan *span = &g_array_index(spans, LsmSpan, i);

        if (span->to - span->from > 4)
            cairo_rectangle(p->cr, span->to, lane->top + 1, 1, lane->height - 1);
    }
    cairo_rectangle(p->cr, p->timeline->left, lsm_lane_y(lane, LSM_LEVEL_VSS), p->timeline->right, 1);
    lsm_set_colour(p->cr, p->theme->grid);
    cairo_fill(p->cr);
}

/* Samples of each pixel lane's running net drive, on one scale. */
typedef struct {
    guint count;
    double *x, *net[LSM_PIXEL_LUTS];
    double peak;
} NetTraces;

static NetTraces sample_net(const LsmTimeline *t)
{
    guint most = (guint)((t->right - t->left) / NET_STEP) + 2;
    g_autofree guint64 *frames = g_new(guint64, most);
    NetTraces traces = {.x = g_new(double, most)};

    for (guint i = 0; i < most; i++) {
        double frame = lsm_timeline_frame(t, &t->axis, t->left + i * NET_STEP);
        guint64 whole = MIN((guint64)(i + 1 < most ? floor(frame) : ceil(frame)), t->totals.frames);

        if (traces.count && frames[traces.count - 1] == whole)
            continue;
        frames[traces.count] = whole;
        traces.x[traces.count++] = lsm_timeline_x(t, &t->axis, (double)whole);
    }
    for (guint lut = 0; lut < t->n_lanes && t->lanes[lut].lut != LSM_LUT_VCOM; lut++) {
        traces.net[lut] = g_new(double, most);
        lsm_waveform_net_trace(t->scene.wf, lut, frames, traces.net[lut], traces.count);
        for (guint i = 0; i < traces.count; i++)
            traces.peak = fmax(traces.peak, fabs(traces.net[lut][i]));
    }
    return traces;
}

static void draw_net(const Painter *p, const LsmLane *lane, const NetTraces *traces)
{
    const double *net = traces->net[lane->lut];
    double zero = lsm_lane_y(lane, LSM_LEVEL_VSS) + 0.5, scale = lane->height * 0.44 / MAX(traces->peak, 1);

    for (guint i = 0; i < traces->count && !isnan(net[i]); i++) {
        /* A point on the line between its neighbours only slows the stroke. */
        if (i && i + 1 < traces->count) {
            double share = (traces->x[i] - traces->x[i - 1]) / (traces->x[i + 1] - traces->x[i - 1]);

            if (fabs(net[i - 1] + (net[i + 1] - net[i - 1]) * share - net[i]) * scale < 0.02)
                continue;
        }
        cairo_line_to(p->cr, traces->x[i], zero - net[i] * scale);
    }
    lsm_set_colour(p->cr, p->theme->series[NET_SERIES]);
    cairo_set_line_width(p->cr, 1.5);
    cairo_set_line_join(p->cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_stroke(p->cr);
}

static void draw_lane(const Painter *p, const LsmLane *lane, const NetTraces *traces)
{
    const LsmTimeline *t = p->timeline;
    g_autoptr(GArray) spans = lsm_trace_spans(t, &t->axis, &lane->track);

    draw_phases(p, lane, spans);
    lsm_trace_fill(p->cr, p->theme, lane, spans);
    lsm_trace_outline(p->cr, p->theme->text, lane, spans, FALSE);
    if (lane->bracket_y)
        draw_brackets(p, &lane->track, lane->bracket_y, lane->bracket_y);
    if (t->scene.overlay) {
        LsmTrack track;

        lsm_track_init(&track, t->scene.overlay, lane->lut);
        g_autoptr(GArray) others = lsm_trace_spans(t, &t->overlay_axis, &track);
        lsm_trace_outline(p->cr, p->theme->series[OVERLAY_SERIES], lane, others, TRUE);
    }
    if (lane->lut != LSM_LUT_VCOM)
        draw_net(p, lane, traces);
}

static void draw_label(const Painter *p, const LsmLane *lane)
{
    const LsmTimeline *t = p->timeline;
    double top = lane->bracket_y ? lane->bracket_y - 7 : lane->top,
           middle = (top + lane->top + lane->height) / 2;
    double net = t->totals.luts[lane->lut].net_volt_frames;
    gboolean millions = fabs(net) >= 1e6;
    gboolean two_lines = lane->lut != LSM_LUT_VCOM && lane->top + lane->height - top >= 28;
    double y = two_lines ? middle - 7 : middle;
    double width = lsm_draw_text(p->cr, p->theme->text, 8, y, LSM_TEXT_BOLD, "%s",
                                 lsm_waveform_lut_name(t->scene.wf, lane->lut));

    lsm_fill_rectangle(p->cr, p->theme->grid, 0, floor(top), t->right, 1);
    if (lane->lut != LSM_LUT_VCOM)
        lsm_draw_text(p->cr, p->theme->series[NET_SERIES], width + 14, y, LSM_TEXT_SMALL, "net %s%s",
                      lsm_pretty_signed(millions ? net / 1e6 : net, fabs(net) < 1000).text,
                      millions ? " M" : "");
    if (two_lines)
        lsm_draw_text(p->cr, p->theme->dim, 8, middle + 8, LSM_TEXT_SMALL, "%s",
                      lsm_waveform_lut_role(t->scene.wf, lane->lut));
}

static void draw_corner(const Painter *p)
{
    const LsmTimeline *t = p->timeline;

    if (t->axis.in_frames)
        lsm_draw_text(p->cr, p->theme->dim, 8, t->ruler_bottom / 2, LSM_TEXT_SMALL, "frames");
    else
        lsm_draw_text(p->cr, p->theme->dim, 8, t->ruler_bottom / 2, LSM_TEXT_SMALL, "time (%s)",
                      lsm_basis_name(t->totals.basis));
    lsm_draw_text(p->cr, p->theme->series[NET_SERIES], 8, t->ruler_bottom + 9, LSM_TEXT_SMALL,
                  "— net, V·frames");
    if (t->scene.overlay && !t->lanes[0].bracket_y)
        lsm_draw_text(p->cr, p->theme->series[OVERLAY_SERIES], 8, t->ruler_bottom + 25, LSM_TEXT_SMALL,
                      "- - compared");
}

void lsm_timeline_draw(cairo_t *cr, const LsmTheme *theme, const LsmTimeline *timeline)
{
    Painter p = {.cr = cr, .theme = theme, .timeline = timeline};
    NetTraces traces = sample_net(timeline);

    cairo_save(cr);
    cairo_rectangle(cr, timeline->left, 0, timeline->right - timeline->left, timeline->bottom);
    cairo_clip(cr);
    draw_groups(&p);
    draw_ruler(&p);
    for (guint i = 0; i < timeline->n_lanes; i++)
        draw_lane(&p, &timeline->lanes[i], &traces);
    if (timeline->scene.playhead >= 0)
        lsm_fill_rectangle(cr, theme->error,
                           round(lsm_timeline_x(timeline, &timeline->axis, timeline->scene.playhead)), 0, 2,
                           timeline->bottom);
    cairo_restore(cr);

    draw_corner(&p);
    for (guint i = 0; i < timeline->n_lanes; i++)
        draw_label(&p, &timeline->lanes[i]);
    g_free(traces.x);
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++)
        g_free(traces.net[lut]);
}

void lsm_timeline_plot(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer scene)
{
    LsmTimeline timeline;

    lsm_timeline_layout(&timeline, scene, width, height);
    lsm_timeline_draw(cr, theme, &timeline);
}
