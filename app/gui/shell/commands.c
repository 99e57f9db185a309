/* The commands that every window has: new, open, save, undo, help and quit. */
#include "app/gui/shell/shell.h"
#include "app/gui/window/files.h"

static void run_new_window(LsmWindow *window)
{
    LsmWindow *other = lsm_window_new(gtk_window_get_application(GTK_WINDOW(window)));

    lsm_window_show_welcome(other);
    gtk_window_present(GTK_WINDOW(other));
}

static void on_open_path(gpointer window, const char *path)
{
    lsm_window_open_path(window, path);
}

static void run_open(LsmWindow *window)
{
    lsm_choose_open(window, "Open", on_open_path);
}

static void run_undo(LsmWindow *window)
{
    lsm_document_undo(lsm_window_document(window));
}

static void run_redo(LsmWindow *window)
{
    lsm_document_redo(lsm_window_document(window));
}

static void run_about(LsmWindow *window)
{
    adw_show_about_window(
        GTK_WINDOW(window), "application-name", "Lutsmith", "application-icon", LSM_APP_ID, "version",
        LSM_VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
        "A workbench for e-paper waveforms and TFT gamma. It follows the datasheets and has not "
        "been tried on hardware yet.",
        NULL);
}

static void run_close(LsmWindow *window)
{
    gtk_window_close(GTK_WINDOW(window));
}

static void run_quit(LsmWindow *window)
{
    g_autoptr(GList) windows =
        g_list_copy(gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(window))));

    for (GList *item = windows; item; item = item->next)
        gtk_window_close(item->data);
}

static const LsmGuiCommand commands[] = {
    {"new", "New Project…", "<Control>n", LSM_MENU_FILE, LSM_ALWAYS, lsm_window_show_welcome},
    {"new-window", "New Window", "<Control><Shift>n", LSM_MENU_FILE, LSM_ALWAYS, run_new_window},
    {"open", "Open…", "<Control>o", LSM_MENU_FILE, LSM_ALWAYS, run_open},
    {"save", "Save", "<Control>s", LSM_MENU_FILE, LSM_WITH_PROJECT, lsm_window_save},
    {"save-as", "Save As…", "<Control><Shift>s", LSM_MENU_FILE, LSM_WITH_PROJECT, lsm_window_save_as},
    {"undo", "Undo", "<Control>z", LSM_MENU_NONE, LSM_WITH_PROJECT, run_undo},
    {"redo", "Redo", "<Control><Shift>z", LSM_MENU_NONE, LSM_WITH_PROJECT, run_redo},
    {"settings", "Project and Panel…", "<Control>comma", LSM_MENU_PROJECT, LSM_WITH_PROJECT,
     lsm_show_project_settings},
    {"shortcuts", "Keyboard Shortcuts", "<Control>question", LSM_MENU_HELP, LSM_ALWAYS, lsm_show_shortcuts},
    {"about", "About Lutsmith", NULL, LSM_MENU_HELP, LSM_ALWAYS, run_about},
    {"close", "Close Window", "<Control>w", LSM_MENU_NONE, LSM_ALWAYS, run_close},
    {"quit", "Quit", "<Control>q", LSM_MENU_HELP, LSM_ALWAYS, run_quit},
    {NULL},
};

static const LsmKeyHelp keys[] = {{"<Alt>1...4", "Go to a page"}, {"F10", "Main menu"}, {NULL}};

const LsmFeature lsm_shell_feature = {.title = "General", .commands = commands, .keys = keys};
