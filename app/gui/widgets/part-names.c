/* Gives accessible names to the inner parts of GTK's own widgets, as each is shown. */
#include "app/gui/widgets/part-names.h"

#include "app/gui/widgets/widgets.h"

static void name_after(GtkWidget *part, GtkWidget *source)
{
    gtk_accessible_reset_property(GTK_ACCESSIBLE(part), GTK_ACCESSIBLE_PROPERTY_LABEL);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(part), GTK_ACCESSIBLE_RELATION_LABELLED_BY, source, NULL,
                                   -1);
}

static void name_toggle(GtkWidget *toggle)
{
    GtkWidget *owner = gtk_widget_get_parent(toggle), *outer = gtk_widget_get_parent(owner);

    if (GTK_IS_DROP_DOWN(owner))
        name_after(toggle, owner);
    else if (GTK_IS_MENU_BUTTON(owner) && ADW_IS_SPLIT_BUTTON(outer))
        lsm_describe(toggle, adw_split_button_get_dropdown_tooltip(ADW_SPLIT_BUTTON(outer)), NULL);
}

static void name_by_label(GtkWidget *label)
{
    GtkWidget *parent = gtk_widget_get_parent(label);
    GtkWidget *item = GTK_IS_BOX(parent) ? gtk_widget_get_parent(parent) : parent;

    if (gtk_label_get_use_underline(GTK_LABEL(label)) &&
        (GTK_IS_BUTTON(parent) || GTK_IS_CHECK_BUTTON(parent)))
        name_after(parent, label);
    else if (GTK_IS_LIST_VIEW(gtk_widget_get_parent(item)) &&
             gtk_widget_get_ancestor(item, GTK_TYPE_DROP_DOWN))
        name_after(item, label);
}

static void name_list(GtkWidget *list)
{
    AdwPreferencesGroup *group =
        ADW_PREFERENCES_GROUP(gtk_widget_get_ancestor(list, ADW_TYPE_PREFERENCES_GROUP));

    if (group && !*adw_preferences_group_get_title(group))
        lsm_describe(list, "Settings", NULL);
}

static gboolean on_map(GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
    GtkWidget *widget = g_value_get_object(values);

    if (GTK_IS_TOGGLE_BUTTON(widget))
        name_toggle(widget);
    else if (GTK_IS_LABEL(widget))
        name_by_label(widget);
    else if (GTK_IS_LIST_BOX(widget))
        name_list(widget);
    return TRUE;
}

void lsm_name_parts(void)
{
    /* A signal exists only once its class does. */
    g_autoptr(GTypeClass) class = g_type_class_ref(GTK_TYPE_WIDGET);

    g_signal_add_emission_hook(g_signal_lookup("map", G_TYPE_FROM_CLASS(class)), 0, on_map, NULL, NULL);
}
