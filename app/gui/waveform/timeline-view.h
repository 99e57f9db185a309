/* The inside of the timeline view, which timeline-view.c, timeline-pointer.c and timeline-zoom.c share. Times
 * are in the unit of the timeline's axis. */
#pragma once

#include "app/gui/waveform/editor.h"
#include "app/plot/epd/timeline.h"

typedef enum {
    LSM_DRAG_NONE,
    LSM_DRAG_EDGE,
    LSM_DRAG_LEVEL,
    LSM_DRAG_PAN,
    LSM_DRAG_PLAYHEAD,
} LsmTimelineDrag;

typedef struct {
    LsmDocument *document;
    GtkWidget *area;
    GtkAdjustment *scroll;
    double start, span;          /* The part on show. A span of 0 shows all. */
    double pointer_x, pointer_y; /* They are negative while the pointer is elsewhere. */
    guint shown; /* A hash of the waveform's name and mode, to notice when another is shown. */

    /* The rest describes the drag that is under way, as things were when it began. */
    LsmTimelineDrag drag;
    LsmTimeline grabbed;
    LsmField field;
    guint frames; /* The length of the phase. */
    guint runs;   /* How often the phase has run up to the edge that is dragged. */
    guint lane;
    double grab_x, grab_y;
    gboolean moved; /* Whether the pointer has since moved too far for a click. */
} LsmTimelineView;

/* Lays the current waveform out at the view's size, or returns FALSE if there is no waveform. */
gboolean lsm_timeline_view_lay_out(LsmTimelineView *self, LsmTimeline *timeline);

/* ---- timeline-pointer.c ---- */

void lsm_timeline_view_connect_pointer(LsmTimelineView *self);
/* Marks the edge or the level that the pointer would change. */
void lsm_timeline_view_draw_hover(LsmTimelineView *self, cairo_t *cr, const LsmTimeline *timeline);
/* This is the `field_at` of the view's LsmEditorClass. */
gboolean lsm_timeline_view_field_at(gpointer data, double x, double y, LsmField *field);

/* ---- timeline-zoom.c ---- */

void lsm_timeline_view_connect_scrolling(LsmTimelineView *self);
/* Shows the time from `start` for `span`, as far as the waveform allows. A span of 0 shows all. */
void lsm_timeline_view_show_part(LsmTimelineView *self, double start, double span);
/* Returns the time at which the cursor's phase first runs, or NAN if the cursor is not in a group. */
double lsm_timeline_view_cursor_time(LsmTimelineView *self, const LsmTimeline *timeline);
