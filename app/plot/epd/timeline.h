/* Lays out and draws the timeline of a waveform, which has a ruler and a lane for each LUT, with groups,
 * repeats and net drive. Nothing here owns memory, and a layout must not outlive its waveform. */
#pragma once

#include "app/plot/canvas.h"
#include "core/waveform/timing.h"
#include "core/waveform/track.h"

/* Says what a timeline shows. */
typedef struct {
    const LsmWaveform *wf;
    const LsmPanel *panel;      /* The panel, or NULL for the chip's default. */
    const LsmWaveform *overlay; /* A second waveform that is drawn dashed, or NULL. */
    double playhead;            /* The playhead in frames, or a negative number for none. */
    const LsmField *cursor;     /* The selected field, or NULL. */
    /* The part on show, in the axis's unit. A span of 0 shows all. */
    double start, span;
} LsmTimelineScene;

/* Converts between frames and the unit of the axis, in pieces that each have one frame rate. The unit is
 * milliseconds, or frames if a frame rate is unknown. */
typedef struct {
    gboolean in_frames;
    guint n_pieces;
    /* These give the start of each piece, and then the end. */
    double frame[LSM_MAX_GROUPS + 1], time[LSM_MAX_GROUPS + 1];
    /* The length of a frame in each piece, and then past the end. */
    double frame_time[LSM_MAX_GROUPS + 1];
} LsmTimeAxis;

typedef struct {
    guint lut;
    LsmTrack track;
    double top, height; /* These give the part of the lane that holds the trace. */
    double bracket_y;   /* The height of its repeat brackets, if it has its own timing. */
} LsmLane;

/* A scene laid out at one size. */
typedef struct {
    LsmTimelineScene scene; /* Its start and its span are filled in. */
    LsmTotals totals;
    LsmTimeAxis axis, overlay_axis;
    double length; /* The length of the longer of the two waveforms, in the axis's unit. */
    double left, right, top, bottom, ruler_bottom;
    guint n_lanes;
    LsmLane lanes[LSM_LUTS];
} LsmTimeline;

/* What lies under a point. */
typedef struct {
    const LsmLane *lane;        /* It is NULL outside the lanes. */
    gboolean on_phase, on_edge; /* The edge is the end of the phase. */
    guint group, phase;
    guint64 end; /* The frame at which this run of the phase ends. */
    guint runs;  /* How often the phase has run, counting this run. */
} LsmTimelineHit;

/* Fills in `timeline` for `scene` at this size in pixels. */
void lsm_timeline_layout(LsmTimeline *timeline, const LsmTimelineScene *scene, double width, double height);
/* These five convert between a frame, a time in the axis's unit, and an x in pixels. Each is named for its
 * result. */
double lsm_axis_time(const LsmTimeAxis *axis, double frame);
double lsm_axis_frame(const LsmTimeAxis *axis, double time);
double lsm_timeline_x(const LsmTimeline *timeline, const LsmTimeAxis *axis, double frame);
double lsm_timeline_time(const LsmTimeline *timeline, double x);
double lsm_timeline_frame(const LsmTimeline *timeline, const LsmTimeAxis *axis, double x);
/* These two convert between a level and a y in pixels within a lane. */
double lsm_lane_y(const LsmLane *lane, LsmLevel level);
LsmLevel lsm_lane_level(const LsmLane *lane, double y);
/* Returns what lies under a point. The result points into `timeline`. */
LsmTimelineHit lsm_timeline_hit(const LsmTimeline *timeline, double x, double y);

void lsm_timeline_draw(cairo_t *cr, const LsmTheme *theme, const LsmTimeline *timeline);
/* Lays out and draws an LsmTimelineScene. It is an LsmDrawFunc. */
void lsm_timeline_plot(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer scene);
/* Draws only the traces of a waveform, small enough for a row of a list. */
void lsm_timeline_thumbnail(cairo_t *cr, const LsmTheme *theme, double width, double height,
                            const LsmWaveform *wf);
