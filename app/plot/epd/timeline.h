/* The timeline of a waveform: a lane for each LUT over a ruler, with groups, repeats and net drive. */
#pragma once

#include "app/plot/canvas.h"
#include "core/waveform/timing.h"
#include "core/waveform/track.h"

typedef struct {
    const LsmWaveform *wf;
    const LsmPanel *panel;      /* or NULL */
    const LsmWaveform *overlay; /* drawn dashed; or NULL */
    double playhead;            /* in frames; negative for none */
    const LsmField *cursor;     /* or NULL */
    /* The part on show, in the axis's unit. A span of 0 shows all. */
    double start, span;
} LsmTimelineScene;

/* Frames against milliseconds, or against themselves where a frame rate is unknown. */
typedef struct {
    gboolean in_frames;
    guint n_pieces;
    double frame[LSM_MAX_GROUPS + 1], time[LSM_MAX_GROUPS + 1]; /* where each piece starts, and the end */
    double frame_time[LSM_MAX_GROUPS + 1];                      /* the last is for what lies past the end */
} LsmTimeAxis;

typedef struct {
    guint lut;
    LsmTrack track;
    double top, height; /* of the part with the trace */
    double bracket_y;   /* of its repeat brackets, where it has its own timing */
} LsmLane;

/* A scene laid out at one size. */
typedef struct {
    LsmTimelineScene scene; /* with the start and the span filled in */
    LsmTotals totals;
    LsmTimeAxis axis, overlay_axis;
    double length; /* of the longer of the two waveforms, on the axis */
    double left, right, top, bottom, ruler_bottom;
    guint n_lanes;
    LsmLane lanes[LSM_LUTS];
} LsmTimeline;

/* What lies under a point. */
typedef struct {
    const LsmLane *lane;        /* NULL off the lanes */
    gboolean on_phase, on_edge; /* the edge is the phase's end */
    guint group, phase;
    guint64 end; /* of this run of the phase, in frames */
    guint runs;  /* of the phase up to here, this one included */
} LsmTimelineHit;

void lsm_timeline_layout(LsmTimeline *timeline, const LsmTimelineScene *scene, double width, double height);
double lsm_axis_time(const LsmTimeAxis *axis, double frame);
double lsm_axis_frame(const LsmTimeAxis *axis, double time);
double lsm_timeline_x(const LsmTimeline *timeline, const LsmTimeAxis *axis, double frame);
double lsm_timeline_time(const LsmTimeline *timeline, double x);
double lsm_timeline_frame(const LsmTimeline *timeline, const LsmTimeAxis *axis, double x);
double lsm_lane_y(const LsmLane *lane, LsmLevel level);
LsmLevel lsm_lane_level(const LsmLane *lane, double y);
LsmTimelineHit lsm_timeline_hit(const LsmTimeline *timeline, double x, double y);

void lsm_timeline_draw(cairo_t *cr, const LsmTheme *theme, const LsmTimeline *timeline);
/* Lays out and draws an LsmTimelineScene; an LsmDrawFunc. */
void lsm_timeline_plot(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer scene);
/* The traces alone, for a list. */
void lsm_timeline_thumbnail(cairo_t *cr, const LsmTheme *theme, double width, double height,
                            const LsmWaveform *wf);
