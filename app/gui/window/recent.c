/* Keeps the recent projects in GTK's list of recent files, in a group of their own. */
#include "app/gui/window/recent.h"

#include <gtk/gtk.h>

#define MIME_TYPE "application/x-lutsmith"
#define MAX_RECENT 8

static int newest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GStrv lsm_recent_paths(void)
{
    GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    guint count = 0;

    for (GList *item = items; item && count < MAX_RECENT; item = item->next) {
        g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);

        if (path && gtk_recent_info_has_group(item->data, LSM_APP_ID) &&
            g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            g_strv_builder_add(paths, path);
            count++;
        }
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
    return g_strv_builder_end(paths);
}

void lsm_recent_add(const char *path)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    GtkRecentData data = {.mime_type = MIME_TYPE,
                          .app_name = "Lutsmith",
                          .app_exec = "lutsmith-gui %f",
                          .groups = (char *[]){LSM_APP_ID, NULL}};

    /* GTK warns where the folder of its list is missing, as it is in a new account. */
    if (uri && g_mkdir_with_parents(g_get_user_data_dir(), 0700) == 0)
        gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}
