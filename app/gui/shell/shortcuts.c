/* The shortcuts window, made from the features' own lists. */
#include "app/gui/shell/shell.h"

static void append_shortcut(GString *xml, const char *accel, const char *label)
{
    g_autoptr(GString) title = g_string_new(label);

    g_string_replace(title, "…", "", 0);
    g_autofree char *child = g_markup_printf_escaped(
        "<child><object class='GtkShortcutsShortcut'><property name='accelerator'>%s</property>"
        "<property name='title'>%s</property></object></child>",
        accel, title->str);
    g_string_append(xml, child);
}

static void append_group(GString *xml, const LsmFeature *feature, LsmDocument *document)
{
    g_autoptr(GString) shortcuts = g_string_new(NULL);

    /* Keys of pages that this project lacks would not work. */
    if (document && feature->pages && !lsm_when_holds(feature->pages->when, document))
        return;
    for (const LsmGuiCommand *command = feature->commands; command && command->name; command++) {
        if (command->accel)
            append_shortcut(shortcuts, command->accel, command->label);
    }
    for (const LsmKeyHelp *key = feature->keys; key && key->accel; key++)
        append_shortcut(shortcuts, key->accel, key->label);

    g_autofree char *title = g_markup_escape_text(feature->title, -1);
    if (shortcuts->len)
        g_string_append_printf(xml,
                               "<child><object class='GtkShortcutsGroup'><property "
                               "name='title'>%s</property>%s</object></child>",
                               title, shortcuts->str);
}

/* Before GTK 4.14 only GtkBuilder can fill a GtkShortcutsWindow. */
void lsm_show_shortcuts(LsmWindow *window)
{
    g_autoptr(GString) xml = g_string_new("<interface><object class='GtkShortcutsWindow' id='window'>"
                                          "<property name='modal'>1</property>"
                                          "<child><object class='GtkShortcutsSection'>"
                                          "<property name='max-height'>14</property>");

    for (const LsmFeature *const *feature = lsm_features; *feature; feature++)
        append_group(xml, *feature, window->document);
    g_string_append(xml, "</object></child></object></interface>");

    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml->str, -1);
    GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    gtk_window_set_transient_for(shortcuts, GTK_WINDOW(window));
    gtk_window_present(shortcuts);
}
