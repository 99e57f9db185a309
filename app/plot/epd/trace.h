/* One LUT's levels as shapes. There are never more spans than pixels, however long the LUT is. */
#pragma once

#include "app/plot/epd/timeline.h"

typedef struct {
    double from, to;  /* in pixels */
    guint levels;     /* a bit for each: several where the phases are narrower than a pixel */
    int group, phase; /* the phase is -1 where the span holds several */
} LsmSpan;

/* LsmSpan, from left to right. */
GArray *lsm_trace_spans(const LsmTimeline *timeline, const LsmTimeAxis *axis, const LsmTrack *track);
void lsm_trace_fill(cairo_t *cr, const LsmTheme *theme, const LsmLane *lane, const GArray *spans);
void lsm_trace_outline(cairo_t *cr, LsmColour colour, const LsmLane *lane, const GArray *spans,
                       gboolean dashed);
