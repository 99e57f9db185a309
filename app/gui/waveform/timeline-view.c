/* Creates the timeline view, draws it and handles its keys. The pointer is handled in timeline-pointer.c, and
 * zooming in timeline-zoom.c. */
#include "app/gui/waveform/timeline-view.h"

#include "app/gui/widgets/widgets.h"

gboolean lsm_timeline_view_lay_out(LsmTimelineView *self, LsmTimeline *timeline)
{
    /* The scale must not change while an edge is dragged, or the edge would move from under the pointer. */
    gboolean held = self->drag == LSM_DRAG_EDGE;
    LsmTimelineScene scene = {.wf = lsm_document_waveform(self->document),
                              .panel = &lsm_document_project(self->document)->panel,
                              .overlay = lsm_document_overlay(self->document),
                              .playhead = lsm_document_playhead(self->document),
                              .cursor = NULL,
                              .start = held ? self->grabbed.scene.start : self->start,
                              .span = held ? self->grabbed.scene.span : self->span};

    if (scene.wf)
        lsm_timeline_layout(timeline, &scene, gtk_widget_get_width(self->area),
                            gtk_widget_get_height(self->area));
    return scene.wf != NULL;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    LsmTimelineView *self = data;
    const LsmTheme *theme = lsm_current_theme();
    LsmField cursor = lsm_document_cursor(self->document);
    LsmTimeline timeline;

    lsm_fill_rectangle(cr, theme->background, 0, 0, width, height);
    if (!lsm_timeline_view_lay_out(self, &timeline))
        return;
    timeline.scene.cursor = &cursor;
    lsm_timeline_draw(cr, theme, &timeline);
    lsm_timeline_view_draw_hover(self, cr, &timeline);
    if (!timeline.totals.frames)
        lsm_draw_text(cr, theme->dim, width / 2.0, timeline.top - 18, LSM_TEXT_CENTRE,
                      "No frames yet. Give a phase a length in the grid below.");
}

static void on_changed(GtkWidget *box)
{
    LsmTimelineView *self = g_object_get_data(G_OBJECT(box), "view");
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    guint shown = wf ? g_str_hash(wf->name) + wf->mode : 0;

    if (shown != self->shown)
        self->drag = LSM_DRAG_NONE;
    if (self->span && self->drag == LSM_DRAG_NONE)
        lsm_timeline_view_show_part(self, self->start, shown == self->shown ? self->span : 0);
    self->shown = shown;
}

/* Moves the cursor to the next or previous phase that runs, or to the next or previous LUT. */
static void move_cursor(LsmTimelineView *self, LsmField cursor, int phases, int luts)
{
    const LsmWaveform *wf = lsm_document_waveform(self->document);
    LsmTimeline timeline;

    for (int lut = cursor.lut + luts; luts && lut >= 0 && lut < LSM_LUTS; lut += luts) {
        if (lsm_waveform_lut_name(wf, lut)) {
            cursor.lut = lut;
            break;
        }
    }
    for (int n = cursor.group * LSM_MAX_PHASES + cursor.index + phases;
         phases && n >= 0 && n < (int)lsm_waveform_groups(wf) * LSM_MAX_PHASES; n += phases) {
        LsmGroup group = lsm_waveform_group(wf, cursor.lut, n / LSM_MAX_PHASES);

        if (lsm_group_phase_frames(&group, n % LSM_MAX_PHASES)) {
            cursor.group = n / LSM_MAX_PHASES;
            cursor.index = n % LSM_MAX_PHASES;
            break;
        }
    }
    lsm_document_set_cursor(self->document, cursor);

    double time =
        lsm_timeline_view_lay_out(self, &timeline) ? lsm_timeline_view_cursor_time(self, &timeline) : 0;
    if (self->span && (time < self->start || time > self->start + self->span * 0.95))
        lsm_timeline_view_show_part(self, time - self->span / 3, self->span);
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers,
                       gpointer data)
{
    LsmTimelineView *self = data;
    LsmField cursor = lsm_document_cursor(self->document);
    int phases = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
        luts = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    LsmLevel level = LSM_LEVEL_VSS;

    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !lsm_document_waveform(self->document))
        return FALSE;
    cursor = (LsmField){.kind = LSM_FIELD_LEVEL,
                        .lut = cursor.lut,
                        .group = cursor.group,
                        .index = cursor.kind <= LSM_FIELD_FRAMES ? cursor.index : 0};
    if (phases || luts)
        move_cursor(self, cursor, phases, luts);
    else if (lsm_editor_level_key(key, &level))
        lsm_editor_set(self->document, cursor, level, FALSE);
    else if (lsm_editor_nudge_key(key))
        lsm_editor_nudge(
            self->document,
            (LsmField){
                .kind = LSM_FIELD_FRAMES, .lut = cursor.lut, .group = cursor.group, .index = cursor.index},
            lsm_editor_nudge_key(key));
    else if (key == GDK_KEY_Escape)
        lsm_document_set_playhead(self->document, -1);
    else
        return FALSE;
    return TRUE;
}

GtkWidget *lsm_timeline_view_new(LsmDocument *document)
{
    static const LsmEditorClass class = {
        .name = "Timeline", .draw = draw, .key_pressed = on_key, .field_at = lsm_timeline_view_field_at};
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    LsmTimelineView *self = g_new(LsmTimelineView, 1);

    *self = (LsmTimelineView){.document = document,
                              .scroll = gtk_adjustment_new(0, 0, 1, 0, 0, 1),
                              .pointer_x = -1,
                              .pointer_y = -1};
    self->area = lsm_editor_canvas_new(document, &class, self);
    g_object_set_data(G_OBJECT(box), "view", self);
    g_object_set(self->area, "vexpand", TRUE, "height-request", 200, NULL);
    lsm_timeline_view_connect_pointer(self);
    lsm_timeline_view_connect_scrolling(self);
    gtk_box_append(GTK_BOX(box), self->area);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_SCROLLBAR, "adjustment", self->scroll, "visible", FALSE, NULL));
    lsm_follow_document(box, document, G_CALLBACK(on_changed));
    return box;
}
