/* The drop-down of test patterns, and the button beside it that opens a picture file. */
#include "app/gui/tune/picture-choice.h"

#include "app/gui/widgets/widgets.h"
#include "app/gui/window/files.h"
#include "app/gui/window/window.h"
#include "core/image/image.h"

/* The list is "automatic", the patterns, and then the file if there is one. */
static GtkDropDown *list_of(GtkWidget *choice)
{
    return g_object_get_data(G_OBJECT(choice), "list");
}

const char *lsm_picture_choice_source(GtkWidget *choice)
{
    gsize count = 0;
    const LsmPattern *patterns = lsm_patterns(&count);
    guint index = gtk_drop_down_get_selected(list_of(choice));
    if (index > count)
        return g_object_get_data(G_OBJECT(choice), "path");
    return index ? patterns[index - 1].name : NULL;
}

static void use_file(gpointer choice, const char *path)
{
    gsize count = 0;
    lsm_patterns(&count);
    GListModel *model = gtk_drop_down_get_model(list_of(choice));
    const char *const label[] = {"file", NULL};
    g_object_set_data_full(choice, "path", g_strdup(path), g_free);
    lsm_document_add_input(lsm_window_document(lsm_window_of(choice)), path);
    if (g_list_model_get_n_items(model) == count + 1)
        gtk_string_list_splice(GTK_STRING_LIST(model), count + 1, 0, label);
    if (gtk_drop_down_get_selected(list_of(choice)) > count)
        g_object_notify(G_OBJECT(list_of(choice)), "selected");
    gtk_drop_down_set_selected(list_of(choice), count + 1);
}

static void choose_file(GtkWidget *choice)
{
    lsm_choose_open(choice, "Open Picture", use_file);
}

GtkWidget *lsm_picture_choice_new(const char *title, GCallback changed, gpointer owner)
{
    gsize count = 0;
    const LsmPattern *patterns = lsm_patterns(&count);
    GtkStringList *names = gtk_string_list_new((const char *const[]){"automatic", NULL});
    for (gsize i = 0; i < count; i++)
        gtk_string_list_append(names, patterns[i].name);

    g_autofree char *open = g_strconcat(title, " from a file", NULL);
    GtkWidget *choice = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6), *label = lsm_label_new(title, NULL);
    GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(names), NULL);
    GtkWidget *button = lsm_icon_button_new("document-open-symbolic", open, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_box_append(GTK_BOX(choice), label);
    gtk_box_append(
        GTK_BOX(choice),
        lsm_describe(list, title,
                     "A test pattern or your own picture. Automatic is the pattern that suits the job."));
    gtk_box_append(GTK_BOX(choice), button);
    g_object_set_data(G_OBJECT(choice), "list", list);
    g_signal_connect_object(list, "notify::selected", changed, owner, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose_file), choice);
    return choice;
}
