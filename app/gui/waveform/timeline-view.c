/* The timeline under the pointer and the keyboard. */
#include "app/gui/waveform/editor.h"
#include "app/gui/widgets/widgets.h"
#include "app/plot/epd/timeline.h"

#include <math.h>

#define FEWEST_FRAMES_SHOWN 4
#define DRAG_THRESHOLD 4 /* pixels */

typedef enum {
    DRAG_NONE,
    DRAG_EDGE,
    DRAG_LEVEL,
    DRAG_PAN,
    DRAG_PLAYHEAD
} Drag;

typedef struct {
    LsmDocument *document;
    GtkWidget *area;
    GtkAdjustment *scroll;
    double start, span;          /* a span of 0 shows all */
    double pointer_x, pointer_y; /* negative while it is elsewhere */
    guint shown;                 /* the hash of the waveform's name */

    Drag drag;
    LsmTimeline grabbed; /* as it was then: the scale holds still during a drag */
    LsmField field;
    guint frames, runs, lane;
    double grab_x, grab_y;
    gboolean moved;
} View;

static gboolean lay_out(View *self, LsmTimeline *timeline)
{
    gboolean held = self->drag == DRAG_EDGE;
    LsmTimelineScene scene = {lsm_document_waveform(self->document),
                              &lsm_document_project(self->document)->panel,
                              lsm_document_overlay(self->document),
                              lsm_document_playhead(self->document),
                              NULL,
                              held ? self->grabbed.scene.start : self->start,
                              held ? self->grabbed.scene.span : self->span};

    if (scene.wf)
        lsm_timeline_layout(timeline, &scene, gtk_widget_get_width(self->area),
                            gtk_widget_get_height(self->area));
    return scene.wf != NULL;
}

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

static void draw_hover(View *self, cairo_t *cr, const LsmTimeline *timeline)
{
    const LsmTheme *theme = lsm_current_theme();
    LsmTimelineHit hit = lsm_timeline_hit(timeline, self->pointer_x, self->pointer_y);

    if (!hit.on_phase || self->drag != DRAG_NONE)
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

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    View *self = data;
    const LsmTheme *theme = lsm_current_theme();
    LsmField cursor = lsm_document_cursor(self->document);
    LsmTimeline timeline;

    lsm_fill_rectangle(cr, theme->background, 0, 0, width, height);
    if (!lay_out(self, &timeline))
        return;
    timeline.scene.cursor = &cursor;
    lsm_timeline_draw(cr, theme, &timeline);
    draw_hover(self, cr, &timeline);
    if (!timeline.totals.frames)
        lsm_draw_text(cr, theme->dim, width / 2.0, timeline.top - 18, LSM_TEXT_CENTRE,
                      "No frames yet. Give a phase a length in the grid below.");
}

static void on_scrollbar(GtkAdjustment *scroll, View *self)
{
    self->start = gtk_adjustment_get_value(scroll);
    gtk_widget_queue_draw(self->area);
}

static void show_part(View *self, double start, double span)
{
    LsmTimeline whole;

    self->span = 0;
    if (!lay_out(self, &whole))
        return;

    double least = lsm_axis_time(&whole.axis, FEWEST_FRAMES_SHOWN), most = whole.scene.span;
    self->span = span <= 0 || MAX(span, least) >= most ? 0 : MAX(span, least);
    self->start = self->span ? CLAMP(start, 0, most - self->span) : 0;
    if (self->span)
        gtk_adjustment_configure(self->scroll, self->start, 0, most, self->span / 10, self->span, self->span);
    gtk_widget_set_visible(gtk_widget_get_next_sibling(self->area), self->span > 0);
    gtk_widget_queue_draw(self->area);
}

static void on_changed(GtkWidget *box)
{
    View *self = g_object_get_data(G_OBJECT(box), "view");
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    guint shown = wf ? g_str_hash(wf->name) + wf->mode : 0;

    if (shown != self->shown)
        self->drag = DRAG_NONE;
    if (self->span && self->drag == DRAG_NONE)
        show_part(self, self->start, shown == self->shown ? self->span : 0);
    self->shown = shown;
}

static void zoom(View *self, const LsmTimeline *timeline, double time, double factor)
{
    show_part(self, time - (time - timeline->scene.start) / factor, timeline->scene.span / factor);
}

/* Where the cursor's phase first runs; NAN where the cursor is not in a group. */
static double cursor_time(View *self, const LsmTimeline *timeline)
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
    View *self = g_object_get_data(G_OBJECT(view), "view");
    LsmTimeline timeline;

    if (factor <= 0 || !lay_out(self, &timeline)) {
        show_part(self, 0, 0);
        return;
    }

    double time = cursor_time(self, &timeline), start = timeline.scene.start, span = timeline.scene.span;
    zoom(self, &timeline, time >= start && time <= start + span ? time : start + span / 2, factor);
}

static gboolean on_scroll(GtkEventController *scroll, double dx, double dy, View *self)
{
    LsmTimeline timeline;

    if (self->drag != DRAG_NONE || !lay_out(self, &timeline))
        return FALSE;
    if (gtk_event_controller_get_current_event_state(scroll) & GDK_CONTROL_MASK)
        zoom(self, &timeline, lsm_timeline_time(&timeline, MAX(self->pointer_x, timeline.left)),
             pow(1.25, -dy));
    else
        show_part(self, self->start + (dx + dy) * self->span / 10, self->span);
    return TRUE;
}

static void on_motion(GtkEventController *motion, double x, double y, View *self)
{
    LsmTimeline timeline;

    if (self->drag != DRAG_NONE || (x == self->pointer_x && y == self->pointer_y) ||
        !lay_out(self, &timeline))
        return;
    self->pointer_x = x;
    self->pointer_y = y;

    LsmTimelineHit hit = lsm_timeline_hit(&timeline, x, y);
    gtk_widget_set_cursor_from_name(self->area, hit.on_edge ? "col-resize" : hit.on_phase ? "pointer" : NULL);
    gtk_widget_queue_draw(self->area);
}

static void on_leave(GtkEventController *motion, View *self)
{
    self->pointer_x = self->pointer_y = -1;
    gtk_widget_queue_draw(self->area);
}

static LsmField field_of(const LsmTimelineHit *hit)
{
    return (LsmField){hit->on_edge ? LSM_FIELD_FRAMES : LSM_FIELD_LEVEL, hit->lane->lut, hit->group,
                      hit->phase};
}

static gboolean field_at(gpointer data, double x, double y, LsmField *field)
{
    LsmTimeline timeline;
    LsmTimelineHit hit = lay_out(data, &timeline) ? lsm_timeline_hit(&timeline, x, y) : (LsmTimelineHit){0};

    if (hit.on_phase)
        *field = field_of(&hit);
    return hit.on_phase;
}

static void on_drag_update(GtkGestureDrag *drag, double dx, double dy, View *self)
{
    const LsmTimeline *then = &self->grabbed;
    const LsmEpdChip *chip = lsm_document_project(self->document)->chip;
    double time = lsm_timeline_time(then, self->grab_x + dx) - lsm_timeline_time(then, self->grab_x);

    self->moved |= hypot(dx, dy) > DRAG_THRESHOLD;
    if (self->drag == DRAG_PAN) {
        show_part(self, then->scene.start - time, self->span);
    } else if (self->drag == DRAG_PLAYHEAD) {
        double frame = lsm_timeline_frame(then, &then->axis, self->grab_x + dx);

        lsm_document_set_playhead(self->document, MIN(frame, (double)then->totals.frames));
    } else if (self->drag == DRAG_LEVEL && self->moved) {
        lsm_editor_set(self->document, self->field,
                       level_at(chip, &then->lanes[self->lane], self->grab_y + dy), TRUE);
    } else if (self->drag == DRAG_EDGE) {
        /* Every earlier run of the phase grows too, and the edge stays under the pointer. */
        double start = (double)then->lanes[self->lane].track.start[self->field.group];
        double frame_time = lsm_axis_time(&then->axis, start + 1) - lsm_axis_time(&then->axis, start);
        double frames = round(self->frames + time / frame_time / self->runs);

        lsm_editor_set(self->document, self->field, (guint)CLAMP(frames, 0, chip->max_frames), TRUE);
    }
}

static void on_drag_begin(GtkGestureDrag *drag, double x, double y, View *self)
{
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));

    gtk_widget_grab_focus(self->area);
    lsm_document_flush(self->document);
    if (button == GDK_BUTTON_SECONDARY || !lay_out(self, &self->grabbed))
        return;

    LsmTimelineHit hit = lsm_timeline_hit(&self->grabbed, x, y);
    self->grab_x = x;
    self->grab_y = y;
    self->moved = FALSE;
    if (button == GDK_BUTTON_PRIMARY && hit.on_phase) {
        self->drag = hit.on_edge ? DRAG_EDGE : DRAG_LEVEL;
        self->field = field_of(&hit);
        self->lane = hit.lane - self->grabbed.lanes;
        self->frames = hit.lane->track.groups[hit.group].frames[hit.phase];
        self->runs = hit.runs;
        lsm_document_set_cursor(self->document, self->field);
    } else if (button == GDK_BUTTON_PRIMARY && y < self->grabbed.ruler_bottom) {
        self->drag = DRAG_PLAYHEAD;
        on_drag_update(drag, 0, 0, self);
    } else {
        self->drag = DRAG_PAN;
    }
}

static void on_drag_end(GtkGestureDrag *drag, double dx, double dy, View *self)
{
    if (self->drag == DRAG_LEVEL && !self->moved) {
        LsmTimelineHit hit = lsm_timeline_hit(&self->grabbed, self->grab_x, self->grab_y);

        lsm_editor_set(self->document, self->field,
                       level_of_click(lsm_document_project(self->document)->chip, &hit, self->grab_y), FALSE);
    }
    self->drag = DRAG_NONE;
    self->pointer_x = self->pointer_y = -1;
    lsm_document_seal(self->document);
    show_part(self, self->start, self->span);
}

/* To the next phase that runs, or the next LUT. */
static void move_cursor(View *self, LsmField cursor, int phases, int luts)
{
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    LsmTimeline timeline;

    for (int lut = cursor.lut + luts; luts && lut >= 0 && lut < LSM_LUTS; lut += luts) {
        if (lsm_waveform_lut_name(wf, lut)) {
            cursor.lut = lut;
            break;
        }
    }
    for (int n = cursor.group * LSM_PHASES + cursor.index + phases;
         phases && n >= 0 && n < (int)lsm_waveform_groups(wf) * LSM_PHASES; n += phases) {
        LsmGroup group = lsm_waveform_group(wf, cursor.lut, n / LSM_PHASES);

        if (lsm_group_phase_frames(&group, n % LSM_PHASES)) {
            cursor.group = n / LSM_PHASES;
            cursor.index = n % LSM_PHASES;
            break;
        }
    }
    lsm_document_set_cursor(self->document, cursor);

    double time = lay_out(self, &timeline) ? cursor_time(self, &timeline) : 0;
    if (self->span && (time < self->start || time > self->start + self->span * 0.95))
        show_part(self, time - self->span / 3, self->span);
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers,
                       gpointer data)
{
    View *self = data;
    LsmField cursor = lsm_document_cursor(self->document);
    int phases = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
        luts = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    LsmLevel level = LSM_LEVEL_VSS;

    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !lsm_document_waveform(self->document))
        return FALSE;
    cursor = (LsmField){LSM_FIELD_LEVEL, cursor.lut, cursor.group,
                        cursor.kind <= LSM_FIELD_FRAMES ? cursor.index : 0};
    if (phases || luts)
        move_cursor(self, cursor, phases, luts);
    else if (lsm_editor_level_key(key, &level))
        lsm_editor_set(self->document, cursor, level, FALSE);
    else if (lsm_editor_nudge_key(key))
        lsm_editor_nudge(self->document, (LsmField){LSM_FIELD_FRAMES, cursor.lut, cursor.group, cursor.index},
                         lsm_editor_nudge_key(key));
    else if (key == GDK_KEY_Escape)
        lsm_document_set_playhead(self->document, -1);
    else
        return FALSE;
    return TRUE;
}

GtkWidget *lsm_timeline_view_new(LsmDocument *document)
{
    static const LsmEditorClass class = {"Timeline", draw, on_key, field_at};
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkGesture *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, NULL);
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    View *self = g_new(View, 1);

    *self =
        (View){document, .scroll = gtk_adjustment_new(0, 0, 1, 0, 0, 1), .pointer_x = -1, .pointer_y = -1};
    self->area = lsm_editor_canvas_new(document, &class, self);
    g_object_set_data(G_OBJECT(box), "view", self);
    g_object_set(self->area, "vexpand", TRUE, "height-request", 200, NULL);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect(motion, "leave", G_CALLBACK(on_leave), self);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect(self->scroll, "value-changed", G_CALLBACK(on_scrollbar), self);
    gtk_widget_add_controller(self->area, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(self->area, motion);
    gtk_widget_add_controller(self->area, scroll);
    gtk_box_append(GTK_BOX(box), self->area);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_SCROLLBAR, "adjustment", self->scroll, "visible", FALSE, NULL));
    lsm_follow_document(box, document, G_CALLBACK(on_changed));
    return box;
}
