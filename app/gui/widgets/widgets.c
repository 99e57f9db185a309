#include "app/gui/widgets/widgets.h"

const LsmTheme *lsm_current_theme(void)
{
    return lsm_theme(adw_style_manager_get_dark(adw_style_manager_get_default()));
}

GtkWidget *lsm_describe(gpointer widget, const char *name, const char *tooltip)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    if (tooltip)
        gtk_widget_set_tooltip_text(widget, tooltip);
    return widget;
}

GtkWidget *lsm_label_new(const char *text, const char *css_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, NULL);

    if (css_class)
        gtk_widget_add_css_class(label, css_class);
    return label;
}

void lsm_label_update(GtkLabel *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
}

GtkWidget *lsm_icon_button_new(const char *icon, const char *name, const char *action)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon);

    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    return lsm_describe(button, name, name);
}

GtkWidget *lsm_box_new(GtkOrientation orientation, int spacing, int margin)
{
    return g_object_new(GTK_TYPE_BOX, "orientation", orientation, "spacing", spacing, "margin-start", margin,
                        "margin-end", margin, "margin-top", margin, "margin-bottom", margin, NULL);
}

GtkWidget *lsm_scrolled_new(GtkWidget *child)
{
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "child", child, "scroll-to-focus", TRUE, NULL);

    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy", GTK_POLICY_NEVER,
                        "vexpand", TRUE, NULL);
}

GtkWidget *lsm_canvas_new(LsmDocument *document, const char *name, GtkDrawingAreaDrawFunc draw, gpointer data)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    GCallback redraw = G_CALLBACK(gtk_widget_queue_draw);

    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, data, NULL);
    gtk_widget_add_css_class(area, "canvas");
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", redraw, area, G_CONNECT_SWAPPED);
    if (document) {
        g_signal_connect_object(document, "changed", redraw, area, G_CONNECT_SWAPPED);
        g_signal_connect_object(document, "view-changed", redraw, area, G_CONNECT_SWAPPED);
    }
    return lsm_describe(area, name, NULL);
}

typedef void (*RefreshFunc)(GtkWidget *widget);

static void refresh_if_shown(GtkWidget *widget)
{
    RefreshFunc refresh = (RefreshFunc)g_object_get_data(G_OBJECT(widget), "lsm-refresh");

    if (gtk_widget_get_mapped(widget))
        refresh(widget);
}

void lsm_follow_document(gpointer widget, LsmDocument *document, GCallback refresh)
{
    g_object_set_data(widget, "lsm-refresh", (gpointer)refresh);
    g_object_set_data_full(widget, "lsm-document", g_object_ref(document), g_object_unref);
    g_signal_connect_object(document, "changed", G_CALLBACK(refresh_if_shown), widget, G_CONNECT_SWAPPED);
    g_signal_connect_after(widget, "map", G_CALLBACK(refresh_if_shown), NULL);
    ((RefreshFunc)refresh)(widget);
}
