/* Shows one chart of the Gamma page, follows the pointer over it, and lets taps be moved by mouse and by key.
 */
#include "app/gui/gamma/chart-view.h"

#include "app/gui/widgets/widgets.h"

#include <math.h>

/* How near the pointer must come to a handle, in pixels. */
#define GRAB_RADIUS 12
/* Codes can lie a pixel apart, so a drag is geared down to at least this much travel for each. */
#define TRAVEL_PER_CODE 6

typedef struct {
    LsmDocument *document;
    LsmGammaSession *session;
    LsmChart chart;
    GtkWidget *area;

    gboolean dragging;
    double start_volts, volts_per_pixel;
} ChartView;

static const struct {
    const char *name, *help;
} texts[LSM_CHARTS] = {
    [LSM_CHART_VOLTAGES] =
        {.name = "Source voltages",
         .help = "What each grey’s source line gets in the positive and the negative polarity. Drag a tap, "
                 "or choose one with Left and Right and move it with Up and Down."},
    [LSM_CHART_PANEL] =
        {.name = "Panel curve",
         .help = "How much light passes at each voltage across the crystal. Dots are the readings."},
    [LSM_CHART_LUMINANCE] = {.name = "Luminance by grey",
                             .help = "The modelled light of each grey, against the target."},
    [LSM_CHART_ERROR] = {.name = "Error by grey",
                         .help = "How much lighter than the target each grey is, in CIE L*. Within the band, "
                                 "that is hard to see."},
    [LSM_CHART_DC] = {.name = "Residual DC by grey",
                      .help = "Half the difference between the two polarities across the crystal. It "
                              "flickers. VCOM shifts the whole line; only symmetric ladders make it flat."},
};

static void view_free(gpointer data)
{
    g_object_unref(((ChartView *)data)->document);
    g_free(data);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const ChartView *self = data;
    LsmGammaView view = lsm_gamma_session_view(self->session);
    lsm_draw_chart(cr, lsm_current_theme(), width, height, self->chart, &view);
}

static LsmAxes axes_of(const ChartView *self, const LsmGammaView *view)
{
    return lsm_chart_axes(self->chart, view, gtk_widget_get_width(self->area),
                          gtk_widget_get_height(self->area));
}

static gboolean tap_at(const ChartView *self, double x, double y, LsmTap *found)
{
    LsmGammaView view = lsm_gamma_session_view(self->session);
    LsmAxes axes = axes_of(self, &view);
    double least = GRAB_RADIUS;
    for (guint i = 0; self->chart == LSM_CHART_VOLTAGES && i < lsm_gamma_n_taps(view.gamma); i++) {
        LsmTap tap = lsm_gamma_nth_tap(view.gamma, i);
        double tap_x, tap_y;
        lsm_tap_position(&view, &axes, tap, &tap_x, &tap_y);
        if (hypot(x - tap_x, y - tap_y) < least) {
            least = hypot(x - tap_x, y - tap_y);
            *found = tap;
        }
    }
    return least < GRAB_RADIUS;
}

static int grey_at(const ChartView *self, double x)
{
    LsmGammaView view = lsm_gamma_session_view(self->session);
    LsmAxes axes = axes_of(self, &view);
    int nearest = -1;
    double least = GRAB_RADIUS;
    for (int grey = 0; grey < LSM_GREYS; grey++) {
        double miss =
            fabs(x - lsm_axes_x(&axes, self->chart == LSM_CHART_PANEL ? fabs(view.now->drive[grey]) : grey));
        if (miss < least) {
            least = miss;
            nearest = grey;
        }
    }
    return nearest;
}

static void on_motion(GtkEventControllerMotion *motion, double x, double y, ChartView *self)
{
    LsmTap tap;
    if (self->dragging)
        return;
    gtk_widget_set_cursor_from_name(self->area, tap_at(self, x, y, &tap) ? "ns-resize" : NULL);
    lsm_gamma_session_point(self->session, grey_at(self, x));
}

static void on_leave(GtkEventControllerMotion *motion, ChartView *self)
{
    lsm_gamma_session_point(self->session, -1);
}

static void on_drag_begin(GtkGestureDrag *drag, double x, double y, ChartView *self)
{
    LsmTap tap = {0};
    gtk_widget_grab_focus(self->area);
    lsm_document_seal(self->document);
    self->dragging = tap_at(self, x, y, &tap);
    lsm_gamma_session_select(self->session, self->dragging ? &tap : NULL);

    LsmGammaView view = lsm_gamma_session_view(self->session);
    LsmAxes axes = axes_of(self, &view);
    double step = fabs(lsm_gamma_tap_volts(view.gamma, tap, 1) - lsm_gamma_tap_volts(view.gamma, tap, 0));
    self->start_volts = view.now->levels.at[tap.polarity][lsm_gamma_tap_level(view.gamma, tap)];
    self->volts_per_pixel = fmin((axes.y_max - axes.y_min) / axes.height, step / TRAVEL_PER_CODE);
}

static void on_drag_update(GtkGestureDrag *drag, double dx, double dy, ChartView *self)
{
    LsmGammaView view = lsm_gamma_session_view(self->session);
    if (!self->dragging || !view.selected)
        return;
    LsmTap tap = *view.selected;
    lsm_gamma_edit_field(self->document, lsm_gamma_tap_field(view.gamma, tap),
                         lsm_gamma_snap_tap(view.gamma, tap, self->start_volts - dy * self->volts_per_pixel));
}

static void on_drag_end(GtkGestureDrag *drag, double dx, double dy, ChartView *self)
{
    self->dragging = FALSE;
    lsm_document_seal(self->document);
}

/* Moves a tap by one code: upwards where `up` is 1, and downwards where it is -1. */
static void nudge(const ChartView *self, const LsmGamma *gamma, LsmTap tap, int up)
{
    guint field = lsm_gamma_tap_field(gamma, tap);
    gboolean rises_with_code = lsm_gamma_tap_volts(gamma, tap, 1) > lsm_gamma_tap_volts(gamma, tap, 0);
    int code = (int)lsm_gamma_field(gamma, field) + (rises_with_code ? up : -up);
    if (code < 0 || code > (int)lsm_tft_field_max(gamma->chip, field))
        gtk_widget_error_bell(self->area);
    else
        lsm_gamma_edit_field(self->document, field, code);
}

/* Returns the tap of the other polarity whose grey is nearest to this one's. */
static LsmTap opposite_tap(const LsmGamma *gamma, LsmTap tap)
{
    int grey = (int)lsm_gamma_tap_grey(gamma, tap), least = G_MAXINT;
    LsmTap nearest = tap;
    for (guint i = 0; i < lsm_gamma_n_taps(gamma); i++) {
        LsmTap other = lsm_gamma_nth_tap(gamma, i);
        int distance = ABS((int)lsm_gamma_tap_grey(gamma, other) - grey);
        if (other.polarity != tap.polarity && distance < least) {
            least = distance;
            nearest = other;
        }
    }
    return nearest;
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state,
                       ChartView *self)
{
    LsmGammaView view = lsm_gamma_session_view(self->session);
    LsmTap tap = view.selected ? *view.selected : (LsmTap){0};
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    int rightwards = lsm_gamma_level_of(view.gamma, tap.polarity, 0) == 0 ? 1 : -1;
    int along = key == GDK_KEY_Right ? rightwards : key == GDK_KEY_Left ? -rightwards : 0;
    if (along) {
        tap.index = view.selected
                        ? CLAMP((int)tap.index + along, 0, (int)lsm_gamma_model(view.gamma)->n_taps - 1)
                        : 0;
    } else if (key == GDK_KEY_space) {
        tap = opposite_tap(view.gamma, tap);
    } else if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
        if (view.selected)
            nudge(self, view.gamma, tap, key == GDK_KEY_Up ? 1 : -1);
    } else if (gdk_keyval_to_lower(key) == GDK_KEY_l && view.selected) {
        lsm_gamma_edit_lock(self->document, lsm_gamma_tap_field(view.gamma, tap),
                            !lsm_gamma_is_locked(view.gamma, lsm_gamma_tap_field(view.gamma, tap)));
    } else {
        return FALSE;
    }
    lsm_gamma_session_select(self->session, &tap);
    lsm_gamma_session_point(self->session, (int)lsm_gamma_tap_grey(lsm_document_gamma(self->document), tap));
    return TRUE;
}

static void describe_selection(GtkWidget *area)
{
    const ChartView *self = g_object_get_data(G_OBJECT(area), "view");
    LsmGammaView view = lsm_gamma_session_view(self->session);
    g_autofree char *text = view.selected ? lsm_tap_describe(&view, *view.selected) : NULL;
    gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text ? text : texts[self->chart].help, -1);
}

/* The tooltip appears only over the title, so that it does not cover the curves. */
static gboolean on_tooltip(GtkWidget *area, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip,
                           ChartView *self)
{
    LsmGammaView view = lsm_gamma_session_view(self->session);
    gtk_tooltip_set_text(tooltip, texts[self->chart].help);
    return by_keyboard || y < axes_of(self, &view).top;
}

static void add_editing(ChartView *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(self->area, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(self->area, keys);
    gtk_widget_set_focusable(self->area, TRUE);
    g_signal_connect_object(self->session, "view-changed", G_CALLBACK(describe_selection), self->area,
                            G_CONNECT_SWAPPED);
    lsm_follow_document(self->area, self->document, G_CALLBACK(describe_selection));
}

GtkWidget *lsm_chart_view_new(LsmDocument *document, LsmChart chart)
{
    ChartView *self = g_new(ChartView, 1);
    *self = (ChartView){
        .document = g_object_ref(document), .session = lsm_gamma_session_of(document), .chart = chart};
    self->area = lsm_canvas_new(document, texts[chart].name, draw, self);
    g_object_set_data_full(G_OBJECT(self->area), "view", self, view_free);
    g_object_set(self->area, "hexpand", TRUE, "vexpand", TRUE, "has-tooltip", TRUE, NULL);
    g_signal_connect(self->area, "query-tooltip", G_CALLBACK(on_tooltip), self);
    g_signal_connect_object(self->session, "view-changed", G_CALLBACK(gtk_widget_queue_draw), self->area,
                            G_CONNECT_SWAPPED);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(self->area, motion);
    if (chart == LSM_CHART_VOLTAGES)
        add_editing(self);
    return self->area;
}
