/* Adds the actions for importing and pasting to the window. */
#include "app/gui/import/feature.h"
#include "app/gui/import/open.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/window/files.h"
#include "formats/base/file.h"

static void import_path(gpointer window, const char *path)
{
    g_autoptr(GError) error = NULL;
    LsmInput *input = lsm_input_open(path, &error);

    if (input)
        lsm_window_import(window, input, TRUE);
    else
        lsm_show_error(window, "Cannot Import", error);
}

static void import(LsmWindow *window)
{
    lsm_choose_open(window, "Import", import_path);
}

static void on_clipboard_text(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(LsmWindow) window = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

    /* The window may have been closed while the clipboard's owner answered. */
    if (!gtk_widget_get_visible(GTK_WIDGET(window)))
        return;
    if (!text || !*text)
        lsm_window_toast(window, "The clipboard holds no text. Copy a table’s bytes first.");
    else if (strlen(text) > LSM_MAX_FILE_SIZE)
        lsm_window_toast(window, "The clipboard holds more than the limit of %d MiB",
                         LSM_MAX_FILE_SIZE >> 20);
    else
        lsm_window_import_text(window, text);
}

static void paste(LsmWindow *window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL, on_clipboard_text,
                                  g_object_ref(window));
}

static const LsmGuiCommand commands[] = {
    {"import", "Import…", "<Control>i", LSM_MENU_EXCHANGE, LSM_AT_ANY_TIME, import},
    {"paste", "Paste Bytes", "<Control>v", LSM_MENU_EXCHANGE, LSM_AT_ANY_TIME, paste, .after_widgets = TRUE},
    {0},
};

const LsmFeature lsm_import_feature = {.title = "Importing", .commands = commands};
