/* Holds the parts that windows are made of, and makes menus and shortcuts from the features' commands. */
#include "app/gui/window/feature.h"

#include "formats/patch/patch.h"

static const LsmWindowParts *installed_parts;

void lsm_window_install_parts(const LsmWindowParts *parts)
{
    installed_parts = parts;
}

const LsmWindowParts *lsm_window_parts(void)
{
    return installed_parts;
}

gboolean lsm_when_holds(LsmWhen when, LsmDocument *document)
{
    if (when == LSM_AT_ANY_TIME || !document)
        return when == LSM_AT_ANY_TIME;

    gboolean is_epd = lsm_document_project(document)->chip != NULL;
    if (when == LSM_WITH_SOURCE)
        return lsm_patch_has_source(lsm_document_project(document));
    if (when == LSM_WITH_WAVEFORM)
        return lsm_document_waveform(document) != NULL;
    return when == LSM_WITH_PROJECT || is_epd == (when == LSM_WITH_EPD);
}

GMenuModel *lsm_menu_new(LsmMenu which)
{
    GMenu *menu = g_menu_new();

    for (const LsmFeature *const *feature = lsm_window_parts()->features; *feature; feature++) {
        for (const LsmGuiCommand *command = (*feature)->commands; command && command->name; command++) {
            if (command->menu != which)
                continue;
            g_autofree char *action = g_strconcat("win.", command->name, NULL);
            g_autoptr(GMenuItem) item = g_menu_item_new(command->label, action);
            if (command->accel)
                g_menu_item_set_attribute(item, "accel", "s", command->accel);
            /* An e-paper project hides the TFT tools, and a TFT project hides the e-paper tools. */
            if (which == LSM_MENU_TOOLS)
                g_menu_item_set_attribute(item, "hidden-when", "s", "action-disabled");
            g_menu_append_item(menu, item);
        }
    }
    return G_MENU_MODEL(menu);
}

GtkShortcut *lsm_add_shortcut(GtkEventController *controller, const char *accel, const char *name)
{
    g_autofree char *action = g_strconcat("win.", name, NULL);
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(accel), gtk_named_action_new(action));

    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
    return shortcut;
}
