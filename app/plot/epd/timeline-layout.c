/* Works out where things lie on a timeline, and what lies under a point. */
#include "app/plot/epd/timeline.h"

#include <math.h>

#define LABEL_WIDTH 112
#define RULER_HEIGHT 22
#define GROUPS_HEIGHT 18
#define BRACKETS_HEIGHT 24
#define OWN_BRACKETS_HEIGHT 11
#define EDGE_REACH 4

static void axis_init(LsmTimeAxis *axis, const LsmWaveform *wf, const LsmPanel *panel, gboolean in_frames)
{
    LsmTrack track;

    /* Rates differ between groups only where all LUTs share their timing. */
    lsm_track_init(&track, wf, 0);
    *axis = (LsmTimeAxis){.in_frames = in_frames};
    double usual = 1000 / lsm_waveform_rate(wf, panel, 0).hz;
    for (guint g = 0; g < track.n_groups && !in_frames; g++) {
        guint n = axis->n_pieces;

        if (track.start[g + 1] == track.start[g])
            continue;
        usual = axis->frame_time[n] = 1000 / lsm_waveform_rate(wf, panel, g).hz;
        axis->frame[n + 1] = (double)track.start[g + 1];
        axis->time[n + 1] = axis->time[n] + (axis->frame[n + 1] - axis->frame[n]) * usual;
        axis->n_pieces++;
    }
    axis->frame_time[axis->n_pieces] = in_frames || isnan(usual) ? 1 : usual;
}

double lsm_axis_time(const LsmTimeAxis *axis, double frame)
{
    guint n = 0;

    while (n < axis->n_pieces && frame >= axis->frame[n + 1])
        n++;
    return axis->time[n] + (frame - axis->frame[n]) * axis->frame_time[n];
}

double lsm_axis_frame(const LsmTimeAxis *axis, double time)
{
    guint n = 0;

    while (n < axis->n_pieces && time >= axis->time[n + 1])
        n++;
    return axis->frame[n] + (time - axis->time[n]) / axis->frame_time[n];
}

static void lay_out_lanes(LsmTimeline *timeline)
{
    const LsmWaveform *wf = timeline->scene.wf;
    double own = wf->chip->timing_per_lut && !lsm_waveform_linked(wf) ? OWN_BRACKETS_HEIGHT : 0;

    timeline->top = timeline->ruler_bottom + GROUPS_HEIGHT + (own ? 0 : BRACKETS_HEIGHT);
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        if (lsm_waveform_lut_name(wf, lut))
            timeline->lanes[timeline->n_lanes++].lut = lut;
    }

    double pitch = (timeline->bottom - timeline->top) / timeline->n_lanes;
    for (guint i = 0; i < timeline->n_lanes; i++) {
        LsmLane *lane = &timeline->lanes[i];

        lsm_track_init(&lane->track, wf, lane->lut);
        lane->top = floor(timeline->top + i * pitch) + own;
        lane->height = floor(pitch) - own;
        lane->bracket_y = own ? lane->top - own / 2 + 2 : 0;
    }
}

void lsm_timeline_layout(LsmTimeline *timeline, const LsmTimelineScene *scene, double width, double height)
{
    LsmTotals totals = lsm_waveform_totals(scene->wf, scene->panel);
    LsmTotals other = scene->overlay ? lsm_waveform_totals(scene->overlay, scene->panel) : totals;
    gboolean in_frames = !totals.frames || MAX(totals.basis, other.basis) == LSM_BASIS_UNKNOWN;

    *timeline = (LsmTimeline){.scene = *scene,
                              .totals = totals,
                              .left = LABEL_WIDTH,
                              .right = MAX(width - 8, LABEL_WIDTH + 1),
                              .bottom = height,
                              .ruler_bottom = RULER_HEIGHT};
    axis_init(&timeline->axis, scene->wf, scene->panel, in_frames);
    axis_init(&timeline->overlay_axis, scene->overlay ? scene->overlay : scene->wf, scene->panel, in_frames);
    timeline->length = MAX(lsm_axis_time(&timeline->axis, (double)totals.frames),
                           lsm_axis_time(&timeline->overlay_axis, (double)other.frames));
    if (scene->span <= 0) {
        /* The whole waveform is shown with some room after it, so that its last edge can be dragged
         * outwards. */
        timeline->scene.start = 0;
        timeline->scene.span = timeline->length > 0 ? timeline->length * 1.03 : 50;
    }
    lay_out_lanes(timeline);
}

double lsm_timeline_x(const LsmTimeline *timeline, const LsmTimeAxis *axis, double frame)
{
    double share = (lsm_axis_time(axis, frame) - timeline->scene.start) / timeline->scene.span;

    /* Cairo's coordinates have only 24 bits, so points far outside the view are brought nearer. */
    return timeline->left + CLAMP(share, -2, 3) * (timeline->right - timeline->left);
}

double lsm_timeline_time(const LsmTimeline *timeline, double x)
{
    return timeline->scene.start +
           (x - timeline->left) / (timeline->right - timeline->left) * timeline->scene.span;
}

double lsm_timeline_frame(const LsmTimeline *timeline, const LsmTimeAxis *axis, double x)
{
    return MAX(lsm_axis_frame(axis, lsm_timeline_time(timeline, x)), 0);
}

/* The heights do not follow the voltages, so that each level is easy to click whatever the rails are. */
double lsm_lane_y(const LsmLane *lane, LsmLevel level)
{
    static const double heights[] = {[LSM_LEVEL_VSH1] = 1, [LSM_LEVEL_VSL] = -1, [LSM_LEVEL_VSH2] = 0.5};

    return round(lane->top + lane->height * (0.5 - 0.38 * heights[level]));
}

LsmLevel lsm_lane_level(const LsmLane *lane, double y)
{
    LsmLevel best = LSM_LEVEL_VSS;

    for (LsmLevel level = LSM_LEVEL_VSH1; level <= LSM_LEVEL_VSH2; level++) {
        if (fabs(lsm_lane_y(lane, level) - y) < fabs(lsm_lane_y(lane, best) - y))
            best = level;
    }
    return best;
}

static void hit_frame(LsmTimelineHit *hit, guint64 frame)
{
    const LsmTrack *track = &hit->lane->track;
    LsmBlock block = lsm_track_block(track, frame);

    hit->on_phase = block.group < track->n_groups;
    if (!hit->on_phase)
        return;

    const LsmGroup *group = &track->groups[block.group];
    guint64 run = (frame - track->start[block.group]) / (lsm_group_frames(group) / group->runs);
    guint64 into = (frame - block.start) % block.period;
    gboolean second = into >= block.first;
    hit->group = block.group;
    hit->phase = 2 * block.pair + second;
    hit->end = frame - into + (second ? block.period : block.first);
    hit->runs = run * group->pair_runs[block.pair] + (frame - block.start) / block.period + 1;
}

LsmTimelineHit lsm_timeline_hit(const LsmTimeline *timeline, double x, double y)
{
    LsmTimelineHit hit = {0};

    for (guint i = 0; i < timeline->n_lanes && y >= timeline->top; i++) {
        if (!hit.lane && y < timeline->lanes[i].top + timeline->lanes[i].height)
            hit.lane = &timeline->lanes[i];
    }
    if (!hit.lane || x < timeline->left)
        return hit;

    guint64 frame = (guint64)lsm_timeline_frame(timeline, &timeline->axis, x);
    hit_frame(&hit, frame);

    /* A point near either edge of the phase hits that edge, but the middle of a narrow phase still takes
     * clicks. */
    guint64 start = hit.on_phase ? hit.end - hit.lane->track.groups[hit.group].frames[hit.phase]
                                 : lsm_track_frames(&hit.lane->track);
    double to_start = x - lsm_timeline_x(timeline, &timeline->axis, (double)start);
    double to_end = hit.on_phase ? lsm_timeline_x(timeline, &timeline->axis, (double)hit.end) - x : INFINITY;
    double reach = MIN(EDGE_REACH, (to_start + to_end) / 3);
    if (to_end <= reach) {
        hit.on_edge = TRUE;
    } else if (start && to_start <= reach) {
        hit_frame(&hit, start - 1);
        hit.on_edge = TRUE;
    }
    return hit;
}
