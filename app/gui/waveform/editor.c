/* Turns a click, a key or typed text in any view of the waveform into an edit of the document. */
#include "app/gui/waveform/editor.h"

#include "app/gui/waveform/feature.h"
#include "app/gui/widgets/widgets.h"
#include "core/waveform/describe.h"
#include "core/waveform/edit.h"
#include "core/waveform/keys.h"
#include "core/waveform/value.h"

#include <math.h>

void lsm_editor_set(LsmDocument *document, LsmField field, guint code, gboolean live)
{
    LsmWaveform *wf = NULL;
    LsmProject *draft = lsm_document_draft(document, &wf);
    g_autofree char *title = lsm_field_title(wf->chip, wf->mode, field);
    g_autofree char *label = g_strconcat("Set ", title, NULL);

    if (lsm_document_linked(document))
        lsm_waveform_set_linked(wf, field, code);
    else
        lsm_waveform_set(wf, field, code);
    (live ? lsm_document_commit_live : lsm_document_commit)(document, draft, label);
}

void lsm_editor_type(GtkWidget *widget, LsmDocument *document, LsmField field, const char *text)
{
    /* The text is parsed on a copy, so that a bad value changes nothing. Only its code is kept. */
    g_autoptr(LsmWaveform) wf = lsm_waveform_copy(lsm_document_waveform(document));
    g_autofree char *key = lsm_field_key(wf->chip, wf->mode, field);
    g_autoptr(GError) error = NULL;

    if (lsm_waveform_set_key(wf, &lsm_document_project(document)->panel, key, text, &error))
        lsm_editor_set(document, field, lsm_waveform_get(wf, field), FALSE);
    else if (lsm_window_of(widget))
        lsm_window_toast(lsm_window_of(widget), "%s", error->message);
}

void lsm_editor_nudge(LsmDocument *document, LsmField field, int by)
{
    const LsmWaveform *wf = lsm_document_waveform(document);
    int code = (int)lsm_waveform_get(wf, field) + by;

    lsm_editor_set(document, field, CLAMP(code, 0, (int)lsm_waveform_max_code(wf, field)), FALSE);
}

gboolean lsm_editor_level_key(guint key, LsmLevel *level)
{
    gunichar c = g_unichar_tolower(gdk_keyval_to_unicode(key));

    if (c >= '0' && c <= '3')
        *level = c - '0';
    else if (c == 'h' || c == 'l' || c == 's')
        *level = c == 'h' ? LSM_LEVEL_VSH1 : c == 'l' ? LSM_LEVEL_VSL : LSM_LEVEL_VSS;
    else
        return FALSE;
    return TRUE;
}

int lsm_editor_nudge_key(guint key)
{
    gunichar c = gdk_keyval_to_unicode(key);

    return c == '+' || c == '=' ? 1 : c == '-' ? -1 : 0;
}

static char *describe_value(const LsmWaveform *wf, const LsmPanel *panel, LsmField field)
{
    g_autofree char *value = lsm_value_format(wf, field);
    guint code = lsm_waveform_get(wf, field);
    LsmRate rate = lsm_waveform_rate(wf, panel, field.kind < LSM_FIELD_REGISTER ? field.group : 0);

    switch (field.kind) {
    case LSM_FIELD_LEVEL:
        if (field.lut == LSM_LUT_VCOM)
            break;
        return g_strdup_printf("%s, %s V", value, lsm_pretty(lsm_level_volts(wf, code), 2).text);
    case LSM_FIELD_FRAMES:
        return g_strdup_printf("%s frames%s%s", value, isnan(rate.hz) ? "" : ", ",
                               isnan(rate.hz) ? "" : lsm_pretty_duration(code * 1000 / rate.hz).text);
    case LSM_FIELD_STATE_REPEAT:
    case LSM_FIELD_GROUP_REPEAT:
        return g_strdup_printf("×%s (%s code %u)", value, field.kind == LSM_FIELD_GROUP_REPEAT ? "RP" : "SR",
                               code);
    case LSM_FIELD_RATE:
        return g_strdup_printf("FR %u, %s", code, lsm_describe_rate(rate).text);
    case LSM_FIELD_XON:
        return g_strdup(code ? "all gates on" : "normal gate scan");
    case LSM_FIELD_REGISTER:
        return g_strdup(lsm_describe_register(wf, field.index).text);
    default:
        break;
    }
    return g_steal_pointer(&value);
}

char *lsm_editor_describe(LsmDocument *document, LsmField field)
{
    const LsmWaveform *wf = lsm_document_waveform(document);
    LsmBits bits = {0};

    if (!wf || !lsm_field_locate(wf->chip, wf->mode, field, &bits))
        return g_strdup("");

    g_autofree char *title = lsm_field_title(wf->chip, wf->mode, field);
    g_autofree char *value = describe_value(wf, &lsm_document_project(document)->panel, field);
    title[0] = g_ascii_toupper(title[0]);
    return g_strdup_printf("%s: %s · byte %u", title, value, bits.offset);
}

typedef struct {
    LsmDocument *document;
    const LsmEditorClass *class;
    gpointer state;
} Canvas;

static void canvas_free(gpointer data)
{
    Canvas *canvas = data;

    g_object_unref(canvas->document);
    g_free(canvas->state);
    g_free(canvas);
}

static gboolean on_tooltip(GtkWidget *area, int x, int y, gboolean keyboard, GtkTooltip *tooltip,
                           Canvas *canvas)
{
    LsmField field = lsm_document_cursor(canvas->document);

    if (!keyboard && !canvas->class->field_at(canvas->state, x, y, &field))
        return FALSE;

    g_autofree char *text = lsm_editor_describe(canvas->document, field);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void describe_cursor(GtkWidget *area)
{
    const Canvas *canvas = g_object_get_data(G_OBJECT(area), "canvas");

    if (gtk_widget_has_focus(area)) {
        g_autofree char *text = lsm_editor_describe(canvas->document, lsm_document_cursor(canvas->document));

        gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
    }
}

static void on_right_click(GtkGesture *click, int count, double x, double y, Canvas *canvas)
{
    GtkWidget *area = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(click));
    g_autoptr(GMenuModel) model = lsm_menu_new(LSM_MENU_GROUP);
    LsmField field;

    gtk_widget_grab_focus(area);
    lsm_document_flush(canvas->document);
    if (canvas->class->field_at(canvas->state, x, y, &field))
        lsm_document_set_cursor(canvas->document, field);
    lsm_popup_menu(area, model, x, y);
}

GtkWidget *lsm_editor_canvas_new(LsmDocument *document, const LsmEditorClass *class, gpointer state)
{
    GtkWidget *area = lsm_canvas_new(document, class->name, class->draw, state);
    GtkEventController *keys = gtk_event_controller_key_new(), *shortcuts = gtk_shortcut_controller_new();
    GtkGesture *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);
    Canvas *canvas = g_new(Canvas, 1);

    *canvas = (Canvas){.document = g_object_ref(document), .class = class, .state = state};
    g_object_set_data_full(G_OBJECT(area), "canvas", canvas, canvas_free);
    g_object_set(area, "focusable", TRUE, "has-tooltip", TRUE, NULL);
    g_signal_connect(area, "query-tooltip", G_CALLBACK(on_tooltip), canvas);
    g_signal_connect(area, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(class->key_pressed), state);
    g_signal_connect(click, "pressed", G_CALLBACK(on_right_click), canvas);
    g_signal_connect_object(document, "changed", G_CALLBACK(describe_cursor), area, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "view-changed", G_CALLBACK(describe_cursor), area, G_CONNECT_SWAPPED);

    for (const LsmGuiCommand *command = lsm_waveform_feature.commands; command->name; command++) {
        if (command->in_views)
            lsm_add_shortcut(shortcuts, command->accel, command->name);
    }
    gtk_widget_add_controller(area, shortcuts);
    gtk_widget_add_controller(area, keys);
    gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(click));
    return area;
}
