/* Turns the features' commands into the window's actions and shortcuts. */
#include "app/gui/window/private.h"

static void on_command(GSimpleAction *action, GVariant *parameter, LsmWindow *self)
{
    const LsmGuiCommand *command = g_object_get_data(G_OBJECT(action), "command");

    if (self->document)
        lsm_document_flush(self->document);
    command->run(self);
}

static void on_open_path(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lsm_window_open_path(self, g_variant_get_bytestring(parameter));
}

static void on_open_preset(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lsm_window_open_preset(self, g_variant_get_string(parameter, NULL));
}

static void on_open_chip(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lsm_window_open_chip(self, g_variant_get_string(parameter, NULL));
}

static void on_page(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    LsmWindow *self = data;
    GtkWidget *bin = self->pages ? gtk_widget_get_first_child(GTK_WIDGET(self->pages)) : NULL;

    for (int i = 1; bin && i < g_variant_get_int32(parameter); i++)
        bin = gtk_widget_get_next_sibling(bin);
    if (bin)
        lsm_window_enter_page(self, bin);
}

void lsm_window_add_actions(LsmWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "open-path", .activate = on_open_path, .parameter_type = "ay"},
        {.name = "open-preset", .activate = on_open_preset, .parameter_type = "s"},
        {.name = "open-chip", .activate = on_open_chip, .parameter_type = "s"},
        {.name = "page", .activate = on_page, .parameter_type = "i"},
    };
    GtkEventController *before = gtk_shortcut_controller_new(), *after = gtk_shortcut_controller_new();

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    for (const LsmFeature *const *feature = lsm_window_parts()->features; *feature; feature++) {
        for (const LsmGuiCommand *command = (*feature)->commands; command && command->name; command++) {
            g_autoptr(GSimpleAction) action = g_simple_action_new(command->name, NULL);

            g_object_set_data(G_OBJECT(action), "command", (gpointer)command);
            g_signal_connect(action, "activate", G_CALLBACK(on_command), self);
            g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
            if (command->accel && !command->in_views)
                lsm_add_shortcut(command->after_widgets ? after : before, command->accel, command->name);
        }
    }
    for (int page = 1; page <= 4; page++) {
        g_autofree char *accel = g_strdup_printf("<Alt>%d", page);

        gtk_shortcut_set_arguments(lsm_add_shortcut(before, accel, "page"), g_variant_new_int32(page));
    }
    lsm_add_shortcut(before, "<Control>y", "redo");
    lsm_add_shortcut(before, "<Control>equal", "zoom-in");
    gtk_event_controller_set_propagation_phase(before, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(self), before);
    gtk_widget_add_controller(GTK_WIDGET(self), after);
}

static void enable(LsmWindow *self, const char *name, gboolean enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)),
                                enabled);
}

void lsm_window_enable_actions(LsmWindow *self)
{
    for (const LsmFeature *const *feature = lsm_window_parts()->features; *feature; feature++) {
        for (const LsmGuiCommand *command = (*feature)->commands; command && command->name; command++) {
            gboolean enabled = lsm_when_holds(command->when, self->document);

            if (enabled && g_str_equal(command->name, "undo"))
                enabled = lsm_document_undo_label(self->document) != NULL;
            if (enabled && g_str_equal(command->name, "redo"))
                enabled = lsm_document_redo_label(self->document) != NULL;
            enable(self, command->name, enabled);
        }
    }
}
