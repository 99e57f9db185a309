/* Cuts the visible part of a LUT into spans without expanding its repeats, and draws them. */
#include "app/plot/epd/trace.h"

#include <math.h>

#define DENSE_STEP 3 /* This is in pixels. */

static gboolean is_single(guint levels)
{
    return (levels & (levels - 1)) == 0;
}

static void append(GArray *spans, LsmSpan span)
{
    LsmSpan *last = spans->len ? &g_array_index(spans, LsmSpan, spans->len - 1) : NULL;

    if (last && last->phase < 0 && span.phase < 0 && last->levels == span.levels && last->group == span.group)
        last->to = span.to;
    else
        g_array_append_val(spans, span);
}

GArray *lsm_trace_spans(const LsmTimeline *timeline, const LsmTimeAxis *axis, const LsmTrack *track)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(LsmSpan));
    guint64 frame = (guint64)lsm_timeline_frame(timeline, axis, timeline->left);

    while (frame < lsm_track_frames(track)) {
        double x = lsm_timeline_x(timeline, axis, (double)frame);
        LsmBlock block = lsm_track_block(track, frame);
        guint64 left = 0;
        LsmLevel level = lsm_track_level(track, frame, &left);
        LsmSpan span = {.from = round(x),
                        .to = 0,
                        .levels = 1u << level,
                        .group = (int)block.group,
                        .phase =
                            (int)(2 * block.pair + ((frame - block.start) % block.period >= block.first))};
        guint64 end = frame + left;

        if (x >= timeline->right)
            break;
        /* Repeats too fine to tell apart become one block of all their levels. */
        const LsmGroup *group = &track->groups[block.group];
        double frame_width = (timeline->right - timeline->left) / timeline->scene.span *
                             (lsm_axis_time(axis, (double)frame + 1) - lsm_axis_time(axis, (double)frame));
        guint64 run = lsm_group_frames(group) / group->runs;
        if (frame_width * block.period < 2 * DENSE_STEP) {
            end = frame_width * (double)run < 4 * DENSE_STEP ? track->start[block.group + 1] : block.end;
            if (end > frame + left) {
                span.levels = lsm_track_levels(track, frame, MIN(end, frame + run));
                span.phase = -1;
            }
        }
        span.to = MAX(round(lsm_timeline_x(timeline, axis, (double)end)), span.from + 1);
        append(spans, span);
        frame = end;
    }
    return spans;
}

void lsm_trace_fill(cairo_t *cr, const LsmTheme *theme, const LsmLane *lane, const GArray *spans)
{
    double zero = lsm_lane_y(lane, LSM_LEVEL_VSS);

    for (LsmLevel level = LSM_LEVEL_VSH1; level <= LSM_LEVEL_VSH2; level++) {
        for (guint i = 0; i < spans->len; i++) {
            const LsmSpan *span = &g_array_index(spans, LsmSpan, i);

            if (span->levels >> level & 1)
                cairo_rectangle(cr, span->from, zero, span->to - span->from, lsm_lane_y(lane, level) - zero);
        }
        lsm_set_colour(cr, lsm_faded(theme->level[level], 0.38));
        cairo_fill(cr);
    }
}

/* Horizontal and vertical lines are drawn as thin rectangles, which Cairo fills much faster than it strokes
 * lines. */
static void add_line(cairo_t *cr, double x, double y, double width, double height, gboolean dashed)
{
    enum {
        DASH = 4,
        PERIOD = 7
    };
    int length = (int)MAX(width, height);

    if (!dashed)
        cairo_rectangle(cr, x, y, width, height);
    for (int at = 0; dashed && at < length; at += PERIOD) {
        if (width > height)
            cairo_rectangle(cr, x + at, y, MIN(DASH, length - at), height);
        else
            cairo_rectangle(cr, x, y + at, width, MIN(DASH, length - at));
    }
}

void lsm_trace_outline(cairo_t *cr, LsmColour colour, const LsmLane *lane, const GArray *spans,
                       gboolean dashed)
{
    double zero = lsm_lane_y(lane, LSM_LEVEL_VSS), previous = zero, thickness = dashed ? 2 : 1;

    for (guint i = 0; i <= spans->len && spans->len; i++) {
        const LsmSpan *span = &g_array_index(spans, LsmSpan, MIN(i, spans->len - 1));
        guint levels = i < spans->len ? span->levels : 1u << LSM_LEVEL_VSS;
        double x = i < spans->len ? span->from : span->to, top = previous, bottom = previous;

        for (LsmLevel level = 0; level < 4; level++) {
            if (!(levels >> level & 1))
                continue;
            previous = lsm_lane_y(lane, level);
            top = MIN(top, previous);
            bottom = MAX(bottom, previous);
            add_line(cr, x, previous, span->to - x, thickness, dashed);
        }
        if (bottom > top || !is_single(levels))
            add_line(cr, x, top, thickness, bottom - top + 1, dashed);
    }
    lsm_set_colour(cr, colour);
    cairo_fill(cr);
}

void lsm_timeline_thumbnail(cairo_t *cr, const LsmTheme *theme, double width, double height,
                            const LsmWaveform *wf)
{
    LsmTimeline timeline;

    lsm_timeline_layout(&timeline, &(LsmTimelineScene){.wf = wf}, width, height);
    timeline.left = 1;
    timeline.right = width - 1;
    for (guint i = 0; i + 1 < timeline.n_lanes; i++) {
        LsmLane *lane = &timeline.lanes[i];
        g_autoptr(GArray) spans = lsm_trace_spans(&timeline, &timeline.axis, &lane->track);

        lane->height = height / (timeline.n_lanes - 1);
        lane->top = i * lane->height;
        lsm_trace_fill(cr, theme, lane, spans);
        lsm_trace_outline(cr, theme->dim, lane, spans, FALSE);
    }
}
