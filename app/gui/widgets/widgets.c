/* Builds the small widgets that every page uses, and keeps a widget up to date with the document. */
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

static GtkAdjustment *adjustment_of(GtkWidget *list)
{
    GtkWidget *scrolled = gtk_widget_get_ancestor(list, GTK_TYPE_SCROLLED_WINDOW);

    return scrolled ? gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scrolled)) : NULL;
}

static void scroll_to_selection(gpointer data)
{
    g_autoptr(GtkWidget) list = data;
    GtkAdjustment *adjustment = adjustment_of(list);
    GtkListBoxRow *row = adjustment ? gtk_list_box_get_selected_row(GTK_LIST_BOX(list)) : NULL;
    graphene_rect_t box;

    if (row && gtk_widget_compute_bounds(GTK_WIDGET(row), list, &box) && box.size.height > 0)
        gtk_adjustment_clamp_page(adjustment, box.origin.y, box.origin.y + box.size.height);
}

/* The scroll waits for an idle moment. A new row has no place until it is laid out, and scrolling during a
 * layout moves only the scroll bar. */
static void scroll_soon(GtkListBox *list)
{
    g_idle_add_once(scroll_to_selection, g_object_ref(list));
}

static void on_row_selected(GtkListBox *list, GtkListBoxRow *row)
{
    if (row)
        scroll_soon(list);
}

static gboolean on_list_key(GtkWidget *list, guint key, guint code, GdkModifierType state)
{
    if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab)
        return FALSE;
    gtk_widget_set_can_focus(list, FALSE);
    gtk_widget_child_focus(GTK_WIDGET(gtk_widget_get_root(list)),
                           state & GDK_SHIFT_MASK ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
    gtk_widget_set_can_focus(list, TRUE);
    return TRUE;
}

void lsm_follow_selection(GtkListBox *list)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_list_key), list);
    gtk_widget_add_controller(GTK_WIDGET(list), keys);
    g_signal_connect(list, "row-selected", G_CALLBACK(on_row_selected), NULL);
    g_signal_connect_object(adjustment_of(GTK_WIDGET(list)), "changed", G_CALLBACK(scroll_soon), list,
                            G_CONNECT_SWAPPED);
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

static void remove_menu(gpointer data)
{
    g_autoptr(GtkWidget) menu = data;

    if (gtk_widget_get_parent(menu))
        gtk_widget_unparent(menu);
}

/* The item's action runs after this signal, and needs the menu in its window. */
static void on_menu_closed(GtkPopover *menu)
{
    g_idle_add_once(remove_menu, g_object_ref(menu));
}

void lsm_popup_menu(GtkWidget *parent, GMenuModel *model, double x, double y)
{
    GtkWidget *menu = gtk_popover_menu_new_from_model(model);
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(parent));

    if (focus)
        g_signal_connect_object(menu, "closed", G_CALLBACK(gtk_widget_grab_focus), focus, G_CONNECT_SWAPPED);
    gtk_widget_set_parent(menu, parent);
    gtk_widget_set_halign(menu, GTK_ALIGN_START);
    gtk_popover_set_has_arrow(GTK_POPOVER(menu), FALSE);
    gtk_popover_set_pointing_to(GTK_POPOVER(menu),
                                &(GdkRectangle){.x = (int)x, .y = (int)y, .width = 1, .height = 1});
    g_signal_connect(menu, "closed", G_CALLBACK(on_menu_closed), NULL);
    gtk_popover_popup(GTK_POPOVER(menu));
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
