/* The application: reads the command line and the saved appearance, and opens a window for each file and for
 * each set of recovered edits. */
#include "app/gui/shell/shell.h"
#include "app/gui/widgets/part-names.h"
#include "formats/base/file.h"

#include <locale.h>

static char *settings_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "lutsmith", "settings.ini", NULL);
}

static void apply_style(GSimpleAction *action, const char *style)
{
    g_simple_action_set_state(action, g_variant_new_string(style));
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_str_equal(style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                       : g_str_equal(style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                     : ADW_COLOR_SCHEME_DEFAULT);
}

static void on_style(GSimpleAction *action, GVariant *state, gpointer data)
{
    g_autofree char *path = settings_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GKeyFile) settings = g_key_file_new();

    apply_style(action, g_variant_get_string(state, NULL));
    g_key_file_load_from_file(settings, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    g_key_file_set_string(settings, "window", "style", g_variant_get_string(state, NULL));
    if (g_mkdir_with_parents(folder, 0700) == 0)
        g_key_file_save_to_file(settings, path, NULL);
}

/* Without a compositor, X11 paints the strip beside a popover's arrow black. */
static gboolean on_realize(GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
    GtkWidget *widget = g_value_get_object(values);

    if (GTK_IS_POPOVER(widget) && !gdk_display_is_composited(gtk_widget_get_display(widget)))
        gtk_popover_set_has_arrow(GTK_POPOVER(widget), FALSE);
    return TRUE;
}

static void on_startup(GApplication *application)
{
    static const GActionEntry entries[] = {
        {.name = "style", .parameter_type = "s", .state = "'system'", .change_state = on_style}};
    g_autofree char *path = settings_path();
    g_autoptr(GKeyFile) settings = g_key_file_new();

    /* The window shows numbers as the files and the datasheets write them. */
    setlocale(LC_NUMERIC, "C");
    lsm_name_parts();
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, on_realize, NULL, NULL);
    gtk_window_set_default_icon_name(LSM_APP_ID);
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries), NULL);
    g_key_file_load_from_file(settings, path, G_KEY_FILE_NONE, NULL);
    g_autofree char *style = g_key_file_get_string(settings, "window", "style", NULL);
    if (style)
        apply_style(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(application), "style")), style);
}

static gboolean is_recovered(const GPtrArray *recovered, const char *path, const char *preset)
{
    for (guint i = 0; i < recovered->len; i++) {
        const LsmRecovery *recovery = recovered->pdata[i];

        if (recovery->path ? path && lsm_file_same(recovery->path, path)
                           : g_strcmp0(recovery->name, preset) == 0)
            return TRUE;
    }
    return FALSE;
}

static void open_window(GtkApplication *application, const char *path, const char *preset)
{
    LsmWindow *window = lsm_window_new(application);

    /* Opening may show a dialog, which needs its parent on the screen. */
    gtk_window_present(GTK_WINDOW(window));
    if (path)
        lsm_window_open_path(window, path);
    else if (preset)
        lsm_window_open_preset(window, preset);
    if (!lsm_window_document(window))
        lsm_window_show_welcome(window);
}

static int on_command_line(GtkApplication *application, GApplicationCommandLine *line)
{
    GVariantDict *options = g_application_command_line_get_options_dict(line);
    g_autoptr(GPtrArray) recovered = lsm_recovery_claim_all();
    g_autofree const char **paths = NULL;
    const char *preset = NULL;

    g_variant_dict_lookup(options, "preset", "&s", &preset);
    g_variant_dict_lookup(options, G_OPTION_REMAINING, "^a&ay", &paths);
    for (guint i = 0; paths && paths[i]; i++) {
        if (!is_recovered(recovered, paths[i], NULL))
            open_window(application, paths[i], NULL);
    }
    if (!paths && (preset ? !is_recovered(recovered, NULL, preset) : !recovered->len))
        open_window(application, NULL, preset);
    for (guint i = 0; i < recovered->len; i++) {
        LsmWindow *window = lsm_window_new(application);

        lsm_window_recover(window, recovered->pdata[i]);
        gtk_window_present(GTK_WINDOW(window));
    }
    return 0;
}

static int on_local_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("lutsmith-gui " LSM_VERSION "\n");
    return 0;
}

GtkApplication *lsm_application_new(void)
{
    static const GOptionEntry options[] = {
        {.long_name = "preset",
         .arg = G_OPTION_ARG_STRING,
         .description = "Start from a preset, where no file is given",
         .arg_description = "NAME"},
        {.long_name = "version", .arg = G_OPTION_ARG_NONE, .description = "Print the version"},
        {.long_name = G_OPTION_REMAINING, .arg = G_OPTION_ARG_FILENAME_ARRAY, .arg_description = "[FILE…]"},
        {NULL},
    };
    /* One process for each start, so that a crash in one cannot interrupt another's burn. */
    AdwApplication *application =
        adw_application_new(LSM_APP_ID, G_APPLICATION_NON_UNIQUE | G_APPLICATION_HANDLES_COMMAND_LINE);

    lsm_window_install_parts(&lsm_shell_parts);
    g_application_add_main_option_entries(G_APPLICATION(application), options);
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "handle-local-options", G_CALLBACK(on_local_options), NULL);
    g_signal_connect(application, "command-line", G_CALLBACK(on_command_line), NULL);
    return GTK_APPLICATION(application);
}
