/* Lets the pointer and the keyboard select and move the temperature bands. */
#include "app/gui/otp/page.h"
#include "app/gui/widgets/widgets.h"
#include "core/project/check/ranges.h"

#include <math.h>

#define DRAG_THRESHOLD 3

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
    lsm_bands_draw(cr, lsm_current_theme(), width, height, lsm_otp_page_bands(self));
}

static LsmBandsHit hit_at(LsmOtpPage *self, double x, double y)
{
    return lsm_bands_hit(lsm_otp_page_bands(self), gtk_widget_get_width(self->bands_area), x, y);
}

static double celsius_at(LsmOtpPage *self, double x)
{
    return lsm_bands_celsius(&self->bands, gtk_widget_get_width(self->bands_area), x);
}

static void on_motion(LsmOtpPage *self, double x, double y)
{
    static const char *const cursors[] = {[LSM_BANDS_PROBE] = "crosshair",
                                          [LSM_BANDS_LOW] = "ew-resize",
                                          [LSM_BANDS_HIGH] = "ew-resize",
                                          [LSM_BANDS_BODY] = "grab"};

    if (!self->before_drag)
        gtk_widget_set_cursor_from_name(self->bands_area, cursors[hit_at(self, x, y).part]);
}

static gboolean on_tooltip(LsmOtpPage *self, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
    LsmBandsHit hit = hit_at(self, x, y);

    if (self->before_drag || hit.part == LSM_BANDS_NOTHING)
        return FALSE;
    if (hit.part == LSM_BANDS_PROBE) {
        gtk_tooltip_set_text(tooltip, "What the chip loads at each temperature. Click or drag to probe.");
        return TRUE;
    }

    g_autofree char *slot = lsm_otp_slot_describe(self->bands.project, hit.slot);
    g_autofree char *text =
        g_strconcat(slot, "\nDrag the band or an end. Neighbours follow, unless Shift is held.", NULL);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void on_drag_begin(LsmOtpPage *self, double x, double y)
{
    gtk_widget_grab_focus(self->bands_area);
    self->dragged = hit_at(self, x, y);
    self->drag_moved = FALSE;
    g_clear_pointer(&self->before_drag, lsm_project_free);
    self->before_drag = lsm_document_draft(self->document, NULL);
    if (self->dragged.slot >= 0)
        lsm_otp_page_select(self, self->dragged.slot);
    else if (self->dragged.part == LSM_BANDS_PROBE)
        lsm_otp_page_probe(self, round(celsius_at(self, x)), self->dragged.mode);
}

static void on_drag_update(LsmOtpPage *self, double dx, double dy, GtkGestureDrag *gesture)
{
    gboolean alone =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) & GDK_SHIFT_MASK;
    double start = 0;

    self->drag_moved |= fabs(dx) >= DRAG_THRESHOLD;
    if (!self->before_drag || !self->drag_moved || self->dragged.part == LSM_BANDS_NOTHING)
        return;
    gtk_gesture_drag_get_start_point(gesture, &start, NULL);

    double celsius = celsius_at(self, start + dx);
    if (self->dragged.part == LSM_BANDS_PROBE) {
        lsm_otp_page_probe(self, round(celsius), 0);
        return;
    }

    LsmProject *draft = lsm_project_copy(self->before_drag);
    if (self->dragged.part == LSM_BANDS_BODY)
        lsm_range_shift(draft, self->dragged.slot, LSM_DEGREE * (int)round(celsius - celsius_at(self, start)),
                        !alone);
    else
        lsm_range_move_end(draft, self->dragged.slot, self->dragged.part == LSM_BANDS_HIGH,
                           LSM_DEGREE * (int)round(celsius), !alone);
    lsm_document_commit_live(self->document, draft, "Move Range");
}

static void on_drag_end(LsmOtpPage *self)
{
    g_clear_pointer(&self->before_drag, lsm_project_free);
    lsm_document_seal(self->document);
    lsm_otp_page_select(self, self->bands.selected);
}

/* Moves to the next whole degree in this direction. */
static void nudge(LsmOtpPage *self, int direction, GdkModifierType state)
{
    const LsmBands *bands = lsm_otp_page_bands(self);
    gboolean high = !(state & GDK_CONTROL_MASK);

    if (bands->selected < 0)
        return;

    const LsmSlot *slot = lsm_project_slot(bands->project, bands->selected);
    double now = (double)(high ? slot->high : slot->low) / LSM_DEGREE;
    LsmProject *draft = lsm_document_draft(self->document, NULL);
    lsm_range_move_end(draft, bands->selected, high,
                       LSM_DEGREE * (int)(direction > 0 ? floor(now) + 1 : ceil(now) - 1),
                       !(state & GDK_SHIFT_MASK));
    lsm_document_commit(self->document, draft, "Move Range");
}

static gboolean on_key(LsmOtpPage *self, guint key, guint code, GdkModifierType state)
{
    if (state & GDK_ALT_MASK)
        return FALSE;
    if (key == GDK_KEY_Escape && self->before_drag)
        lsm_document_commit_live(self->document, g_steal_pointer(&self->before_drag), "Move Range");
    else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        nudge(self, key == GDK_KEY_Right ? 1 : -1, state);
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        lsm_otp_page_select(self, self->bands.selected + (key == GDK_KEY_Down ? 1 : -1));
    else
        return FALSE;
    return TRUE;
}

GtkWidget *lsm_otp_bands_new(LsmOtpPage *self)
{
    GtkWidget *area = lsm_canvas_new(self->document, "Temperature ranges", draw, self);
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    GtkEventController *motion = gtk_event_controller_motion_new(), *keys = gtk_event_controller_key_new();

    g_object_set(area, "focusable", TRUE, "has-tooltip", TRUE, NULL);
    g_signal_connect_object(area, "query-tooltip", G_CALLBACK(on_tooltip), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(drag, "drag-begin", G_CALLBACK(on_drag_begin), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(drag, "drag-update", G_CALLBACK(on_drag_update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(drag, "drag-end", G_CALLBACK(on_drag_end), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(motion, "motion", G_CALLBACK(on_motion), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(area, drag);
    gtk_widget_add_controller(area, motion);
    gtk_widget_add_controller(area, keys);
    lsm_otp_add_slot_keys(self, area);
    return area;
}
