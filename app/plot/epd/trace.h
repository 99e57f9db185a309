/* Turns the levels of one LUT into shapes. There are never more spans than pixels, however long the LUT
 * is. */
#pragma once

#include "app/plot/epd/timeline.h"

/* A span is a stretch of a lane that is drawn as one rectangle. */
typedef struct {
    double from, to; /* Its left and its right, in pixels. */
    /* A bit for each level in it. Several are set where phases are narrower than a pixel. */
    guint levels;
    int group, phase; /* The phase is -1 if the span holds several. */
} LsmSpan;

/* Returns the LsmSpan of the visible part of `track`, from left to right. The caller owns the array. */
GArray *lsm_trace_spans(const LsmTimeline *timeline, const LsmTimeAxis *axis, const LsmTrack *track);
/* Fill the spans with the colours of their levels, and draw the line around them. */
void lsm_trace_fill(cairo_t *cr, const LsmTheme *theme, const LsmLane *lane, const GArray *spans);
void lsm_trace_outline(cairo_t *cr, LsmColour colour, const LsmLane *lane, const GArray *spans,
                       gboolean dashed);
