/* Chooses which part of the timeline is on show, from the wheel, the scroll bar and the zoom commands. */
#include "app/gui/waveform/timeline-view.h"

#include <math.h>

#define FEWEST_FRAMES_SHOWN 4

static void on_scrollbar(GtkAdjustment *scroll, LsmTimelineView *self)
{
    self->start = gtk_adjustment_get_value(scroll);
    gtk_widget_queue_draw(self->area);
}

void lsm_timeline_view_show_part(LsmTimelineView *self, double start, double span)
{
    LsmTimeline whole;

    self->span = 0;
    if (!lsm_timeline_view_lay_out(self, &whole))
        return;

    double least = lsm_axis_time(&whole.axis, FEWEST_FRAMES_SHOWN), most = whole.scene.span;
    self->span = span <= 0 || MAX(span, least) >= most ? 0 : MAX(span, least);
    self->start = self->span ? CLAMP(start, 0, most - self->span) : 0;
    if (self->span)
        gtk_adjustment_configure(self->scroll, self->start, 0, most, self->span / 10, self->span, self->span);
    gtk_widget_set_visible(gtk_widget_get_next_sibling(self->area), self->span > 0);
    gtk_widget_queue_draw(self->area);
}

static void zoom(LsmTimelineView *self, const LsmTimeline *timeline, double time, double factor)
{
    lsm_timeline_view_show_part(self, time - (time - timeline->scene.start) / factor,
                                timeline->scene.span / factor);
}

double lsm_timeline_view_cursor_time(LsmTimelineView *self, const LsmTimeline *timeline)
{
    LsmField cursor = lsm_document_cursor(self->document);
    LsmTrack track;

    if (cursor.kind >= LSM_FIELD_REGISTER)
        return NAN;
    lsm_track_init(&track, timeline->scene.wf, cursor.lut);

    const LsmGroup *group = &track.groups[cursor.group];
    guint phase = cursor.kind <= LSM_FIELD_FRAMES ? cursor.index : 0;
    guint before = (phase >= 2 ? (group->frames[0] + group->frames[1]) * group->pair_runs[0] : 0) +
                   (phase % 2 ? group->frames[phase - 1] : 0);
    return lsm_axis_time(&timeline->axis, (double)(track.start[cursor.group] + before));
}

void lsm_timeline_view_zoom(GtkWidget *view, double factor)
{
    LsmTimelineView *self = g_object_get_data(G_OBJECT(view), "view");
    LsmTimeline timeline;

    if (factor <= 0 || !lsm_timeline_view_lay_out(self, &timeline)) {
        lsm_timeline_view_show_part(self, 0, 0);
        return;
    }

    double time = lsm_timeline_view_cursor_time(self, &timeline), start = timeline.scene.start,
           span = timeline.scene.span;
    zoom(self, &timeline, time >= start && time <= start + span ? time : start + span / 2, factor);
}

static gboolean on_scroll(GtkEventController *scroll, double dx, double dy, LsmTimelineView *self)
{
    LsmTimeline timeline;

    if (self->drag != LSM_DRAG_NONE || !lsm_timeline_view_lay_out(self, &timeline))
        return FALSE;
    if (gtk_event_controller_get_current_event_state(scroll) & GDK_CONTROL_MASK)
        zoom(self, &timeline, lsm_timeline_time(&timeline, MAX(self->pointer_x, timeline.left)),
             pow(1.25, -dy));
    else
        lsm_timeline_view_show_part(self, self->start + (dx + dy) * self->span / 10, self->span);
    return TRUE;
}

void lsm_timeline_view_connect_scrolling(LsmTimelineView *self)
{
    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect(self->scroll, "value-changed", G_CALLBACK(on_scrollbar), self);
    gtk_widget_add_controller(self->area, scroll);
}
