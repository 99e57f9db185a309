/* Fills the menus of the header bar: the main menu, the tools and the recent projects. */
#include "app/gui/window/private.h"
#include "app/gui/window/recent.h"

static void fill_recent_menu(LsmWindow *self)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_auto(GStrv) paths = lsm_recent_paths();

    for (guint i = 0; paths[i]; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        g_autoptr(GString) label = g_string_new(name);

        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-path", "^ay", paths[i]);
        g_menu_append_item(menu, item);
    }
    if (!paths[0])
        g_menu_append(menu, "No Recent Projects", "win.none");
    adw_split_button_set_menu_model(self->open_button, G_MENU_MODEL(menu));
}

static void fill_main_menu(GtkMenuButton *button, gpointer data)
{
    g_autoptr(GMenu) menu = g_menu_new(), styles = g_menu_new();

    if (gtk_menu_button_get_menu_model(button))
        return;
    g_menu_append(styles, "As the System", "app.style::system");
    g_menu_append(styles, "Light", "app.style::light");
    g_menu_append(styles, "Dark", "app.style::dark");
    for (LsmMenu which = LSM_MENU_FILE; which <= LSM_MENU_HELP; which++) {
        g_autoptr(GMenuModel) section = lsm_menu_new(which);

        if (which == LSM_MENU_HELP)
            g_menu_prepend_submenu(G_MENU(section), "Appearance", G_MENU_MODEL(styles));
        g_menu_append_section(menu, NULL, section);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

void lsm_window_add_menus(LsmWindow *self)
{
    g_autoptr(GMenuModel) tools = lsm_menu_new(LSM_MENU_TOOLS);

    gtk_menu_button_set_create_popup_func(self->menu_button, fill_main_menu, NULL, NULL);
    gtk_menu_button_set_menu_model(self->tools_button, tools);
    fill_recent_menu(self);
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill_recent_menu), self,
                            G_CONNECT_SWAPPED);
}
