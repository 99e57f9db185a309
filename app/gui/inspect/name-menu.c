/* Shortens the name that the button of a drop-down shows. */
#include "app/gui/inspect/name-menu.h"

#define MAX_CHARACTERS 28

static void on_setup(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item,
                            g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                         "max-width-chars", MAX_CHARACTERS, NULL));
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

void lsm_drop_down_shorten(GtkDropDown *menu)
{
    g_autoptr(GObject) factory = G_OBJECT(gtk_signal_list_item_factory_new());

    g_signal_connect(factory, "setup", G_CALLBACK(on_setup), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
    gtk_drop_down_set_list_factory(menu, gtk_drop_down_get_factory(menu));
    gtk_drop_down_set_factory(menu, GTK_LIST_ITEM_FACTORY(factory));
}
