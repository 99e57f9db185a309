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
    {.name = "new",
     .label = "New Project…",
     .accel = "<Control>n",
     .menu = LSM_MENU_FILE,
     .when = LSM_AT_ANY_TIME,
     .run = lsm_window_show_welcome},
    {.name = "new-window",
     .label = "New Window",
     .accel = "<Control><Shift>n",
     .menu = LSM_MENU_FILE,
     .when = LSM_AT_ANY_TIME,
     .run = run_new_window},
    {.name = "open",
     .label = "Open…",
     .accel = "<Control>o",
     .menu = LSM_MENU_FILE,
     .when = LSM_AT_ANY_TIME,
     .run = run_open},
    {.name = "save",
     .label = "Save",
     .accel = "<Control>s",
     .menu = LSM_MENU_FILE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_window_save},
    {.name = "save-as",
     .label = "Save As…",
     .accel = "<Control><Shift>s",
     .menu = LSM_MENU_FILE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_window_save_as},
    {.name = "undo",
     .label = "Undo",
     .accel = "<Control>z",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_PROJECT,
     .run = run_undo},
    {.name = "redo",
     .label = "Redo",
     .accel = "<Control><Shift>z",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_PROJECT,
     .run = run_redo},
    {.name = "settings",
     .label = "Project and Panel…",
     .accel = "<Control>comma",
     .menu = LSM_MENU_PROJECT,
     .when = LSM_WITH_PROJECT,
     .run = lsm_show_project_settings},
    {.name = "shortcuts",
     .label = "Keyboard Shortcuts",
     .accel = "<Control>question",
     .menu = LSM_MENU_HELP,
     .when = LSM_AT_ANY_TIME,
     .run = lsm_show_shortcuts},
    {.name = "about",
     .label = "About Lutsmith",
     .accel = NULL,
     .menu = LSM_MENU_HELP,
     .when = LSM_AT_ANY_TIME,
     .run = run_about},
    {.name = "close",
     .label = "Close Window",
     .accel = "<Control>w",
     .menu = LSM_MENU_NONE,
     .when = LSM_AT_ANY_TIME,
     .run = run_close},
    {.name = "quit",
     .label = "Quit",
     .accel = "<Control>q",
     .menu = LSM_MENU_HELP,
     .when = LSM_AT_ANY_TIME,
     .run = run_quit},
    {NULL},
};

static const LsmKeyHelp keys[] = {
    {.accel = "<Alt>1...4", .label = "Go to a page"}, {.accel = "F10", .label = "Main menu"}, {NULL}};

const LsmFeature lsm_shell_feature = {.title = "General", .commands = commands, .keys = keys};
