/* Lets the pointer edit the timeline: a click or a vertical drag sets a level, a drag of an edge sets a
 * length, a drag on the ruler moves the playhead, and any other drag pans. */
#include "app/gui/waveform/timeline-view.h"
#include "app/gui/widgets/widgets.h"

#include <math.h>

/* A pointer that moves by fewer pixels than this has clicked, and not dragged. */
#define DRAG_THRESHOLD 4

/* A level that this chip does not define is not offered to the pointer. */
static LsmLevel level_at(const LsmEpdChip *chip, const LsmLane *lane, double y)
{
    LsmLevel level = lsm_lane_level(lane, y);

    return level == LSM_LEVEL_VSH2 && lane->lut == LSM_LUT_VCOM && !chip->vcom_floats ? LSM_LEVEL_VSH1
                                                                                      : level;
}

/* A click sets the level at its height, but one on the pulse itself only selects it. */
static LsmLevel level_of_click(const LsmEpdChip *chip, const LsmTimelineHit *hit, double y)
{
    LsmLevel level = hit->lane->track.groups[hit->group].level[hit->phase];
    double zero = lsm_lane_y(hit->lane, LSM_LEVEL_VSS), edge = lsm_lane_y(hit->lane, level);

    return fabs(y - zero) > 2 && y >= MIN(zero, edge) && y <= MAX(zero, edge) ? level
                                                                              : level_at(chip, hit->lane, y);
}

void lsm_timeline_view_draw_hover(LsmTimelineView *self, cairo_t *cr, const LsmTimeline *timeline)
{
    const LsmTheme *theme = lsm_current_theme();
    LsmTimelineHit hit = lsm_timeline_hit(timeline, self->pointer_x, self->pointer_y);

    if (!hit.on_phase || self->drag != LSM_DRAG_NONE)
        return;

    guint frames = hit.lane->track.groups[hit.group].frames[hit.phase];
    double from =
        MAX(round(lsm_timeline_x(timeline, &timeline->axis, (double)(hit.end - frames))), timeline->left);
    double to = round(lsm_timeline_x(timeline, &timeline->axis, (double)hit.end));
    if (hit.on_edge)
        lsm_fill_rectangle(cr, theme->accent, to - 1, hit.lane->top, 3, hit.lane->height);
    else
        lsm_fill_rectangle(
            cr, theme->accent, from,
            lsm_lane_y(hit.lane, level_of_click(timeline->scene.wf->chip, &hit, self->pointer_y)) - 1,
            to - from, 3);
}

static void on_motion(GtkEventController *motion, double x, double y, LsmTimelineView *self)
{
    LsmTimeline timeline;

    if (self->drag != LSM_DRAG_NONE || (x == self->pointer_x && y == self->pointer_y) ||
        !lsm_timeline_view_lay_out(self, &timeline))
        return;
    self->pointer_x = x;
    self->pointer_y = y;

    LsmTimelineHit hit = lsm_timeline_hit(&timeline, x, y);
    gtk_widget_set_cursor_from_name(self->area, hit.on_edge ? "col-resize" : hit.on_phase ? "pointer" : NULL);
    gtk_widget_queue_draw(self->area);
}

static void on_leave(GtkEventController *motion, LsmTimelineView *self)
{
    self->pointer_x = self->pointer_y = -1;
    gtk_widget_queue_draw(self->area);
}

static LsmField field_of(const LsmTimelineHit *hit)
{
    return (LsmField){.kind = hit->on_edge ? LSM_FIELD_FRAMES : LSM_FIELD_LEVEL,
                      .lut = hit->lane->lut,
                      .group = hit->group,
                      .index = hit->phase};
}

gboolean lsm_timeline_view_field_at(gpointer data, double x, double y, LsmField *field)
{
    LsmTimeline timeline;
    LsmTimelineHit hit =
        lsm_timeline_view_lay_out(data, &timeline) ? lsm_timeline_hit(&timeline, x, y) : (LsmTimelineHit){0};

    if (hit.on_phase)
        *field = field_of(&hit);
    return hit.on_phase;
}

static void on_drag_update(GtkGestureDrag *drag, double dx, double dy, LsmTimelineView *self)
{
    const LsmTimeline *then = &self->grabbed;
    const LsmEpdChip *chip = lsm_document_project(self->document)->chip;
    double time = lsm_timeline_time(then, self->grab_x + dx) - lsm_timeline_time(then, self->grab_x);

    self->moved |= hypot(dx, dy) > DRAG_THRESHOLD;
    if (self->drag == LSM_DRAG_PAN) {
        lsm_timeline_view_show_part(self, then->scene.start - time, self->span);
    } else if (self->drag == LSM_DRAG_PLAYHEAD) {
        double frame = lsm_timeline_frame(then, &then->axis, self->grab_x + dx);

        lsm_document_set_playhead(self->document, MIN(frame, (double)then->totals.frames));
    } else if (self->drag == LSM_DRAG_LEVEL && self->moved) {
        lsm_editor_set(self->document, self->field,
                       level_at(chip, &then->lanes[self->lane], self->grab_y + dy), TRUE);
    } else if (self->drag == LSM_DRAG_EDGE) {
        /* Every earlier run of the phase grows too, and the edge stays under the pointer. */
        double start = (double)then->lanes[self->lane].track.start[self->field.group];
        double frame_time = lsm_axis_time(&then->axis, start + 1) - lsm_axis_time(&then->axis, start);
        double frames = round(self->frames + time / frame_time / self->runs);

        lsm_editor_set(self->document, self->field, (guint)CLAMP(frames, 0, chip->max_frames), TRUE);
    }
}

static void on_drag_begin(GtkGestureDrag *drag, double x, double y, LsmTimelineView *self)
{
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));

    gtk_widget_grab_focus(self->area);
    lsm_document_flush(self->document);
    if (button == GDK_BUTTON_SECONDARY || !lsm_timeline_view_lay_out(self, &self->grabbed))
        return;

    LsmTimelineHit hit = lsm_timeline_hit(&self->grabbed, x, y);
    self->grab_x = x;
    self->grab_y = y;
    self->moved = FALSE;
    if (button == GDK_BUTTON_PRIMARY && hit.on_phase) {
        self->drag = hit.on_edge ? LSM_DRAG_EDGE : LSM_DRAG_LEVEL;
        self->field = field_of(&hit);
        self->lane = hit.lane - self->grabbed.lanes;
        self->frames = hit.lane->track.groups[hit.group].frames[hit.phase];
        self->runs = hit.runs;
        lsm_document_set_cursor(self->document, self->field);
    } else if (button == GDK_BUTTON_PRIMARY && y < self->grabbed.ruler_bottom) {
        self->drag = LSM_DRAG_PLAYHEAD;
        on_drag_update(drag, 0, 0, self);
    } else {
        self->drag = LSM_DRAG_PAN;
    }
}

static void on_drag_end(GtkGestureDrag *drag, double dx, double dy, LsmTimelineView *self)
{
    if (self->drag == LSM_DRAG_LEVEL && !self->moved) {
        LsmTimelineHit hit = lsm_timeline_hit(&self->grabbed, self->grab_x, self->grab_y);

        lsm_editor_set(self->document, self->field,
                       level_of_click(lsm_document_project(self->document)->chip, &hit, self->grab_y), FALSE);
    }
    self->drag = LSM_DRAG_NONE;
    self->pointer_x = self->pointer_y = -1;
    lsm_document_seal(self->document);
    lsm_timeline_view_show_part(self, self->start, self->span);
}

void lsm_timeline_view_connect_pointer(LsmTimelineView *self)
{
    GtkGesture *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, NULL);
    GtkEventController *motion = gtk_event_controller_motion_new();

    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(self->area, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(self->area, motion);
}
