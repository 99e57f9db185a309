/* A row of a form that edits one key of the project, and shows a refused value's error in place of its
 * hint. */
#include "app/gui/widgets/widgets.h"
#include "core/project/keys.h"

typedef struct {
    LsmDocument *document;
    char *key, *title, *hint;
    GtkWidget *control;
    const char *const *choices; /* The choices of a drop-down, or NULL. */
    gboolean typed;             /* Whether there is typed text that has not been committed. */
} Row;

static void row_free(gpointer data)
{
    Row *row = data;

    g_free(row->key);
    g_free(row->title);
    g_free(row->hint);
    g_free(row);
}

static Row *row_of(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), "row");
}

static void show_problem(GtkWidget *widget, const char *problem)
{
    Row *row = row_of(widget);
    g_autofree char *markup = g_markup_escape_text(problem ? problem : row->hint, -1);

    adw_action_row_set_subtitle(ADW_ACTION_ROW(widget), markup);
    if (problem)
        gtk_widget_add_css_class(widget, "error");
    else
        gtk_widget_remove_css_class(widget, "error");
}

static guint choice_index(const Row *row, const char *text)
{
    for (guint i = 0; row->choices[i]; i++) {
        if (g_str_equal(row->choices[i], text))
            return i;
    }
    return GTK_INVALID_LIST_POSITION;
}

static void refresh(GtkWidget *widget)
{
    Row *row = row_of(widget);
    g_autofree char *value = lsm_project_get(lsm_document_project(row->document), row->key);
    const char *text =
        !value || (g_str_equal(value, "none") && !g_str_equal(row->key, "project.title")) ? "" : value;

    if (row->choices)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(row->control), choice_index(row, text));
    else if (GTK_IS_SWITCH(row->control))
        gtk_switch_set_active(GTK_SWITCH(row->control), g_str_equal(text, "yes"));
    else if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(row->control)), text))
        gtk_editable_set_text(GTK_EDITABLE(row->control), text);
    row->typed = FALSE;
    show_problem(widget, NULL);
}

static void apply(GtkWidget *widget, const char *text)
{
    Row *row = row_of(widget);
    g_autofree char *label = g_strconcat("Set ", row->title, NULL);
    g_autofree char *prefix = g_strconcat(row->key, ": ", NULL);
    g_autoptr(GError) error = NULL;

    if (lsm_document_set(row->document, row->key, text, label, &error))
        refresh(widget);
    else
        show_problem(widget,
                     error->message + (g_str_has_prefix(error->message, prefix) ? strlen(prefix) : 0));
}

static void on_toggled(GtkWidget *widget)
{
    apply(widget, gtk_switch_get_active(GTK_SWITCH(row_of(widget)->control)) ? "yes" : "no");
}

static void on_chosen(GtkWidget *widget)
{
    Row *row = row_of(widget);
    guint chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(row->control));
    g_autofree char *value = lsm_project_get(lsm_document_project(row->document), row->key);

    if (value && chosen != GTK_INVALID_LIST_POSITION && chosen != choice_index(row, value))
        apply(widget, row->choices[chosen]);
}

static void on_typed(GtkWidget *widget)
{
    row_of(widget)->typed = TRUE;
}

static void commit_text(GtkWidget *widget)
{
    Row *row = row_of(widget);

    if (row->typed) {
        g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(row->control)));

        row->typed = FALSE;
        apply(widget, text);
    }
}

static GtkWidget *entry_new(GtkWidget *widget, LsmDocument *document, int length)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", MAX(length, 9), "max-width-chars",
                                    MAX(length, 9), "placeholder-text", "none", NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();

    g_signal_connect_object(entry, "changed", G_CALLBACK(on_typed), widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(entry, "activate", G_CALLBACK(commit_text), widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(focus, "leave", G_CALLBACK(commit_text), widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "flush", G_CALLBACK(commit_text), widget, G_CONNECT_SWAPPED);
    g_signal_connect(widget, "unmap", G_CALLBACK(commit_text), NULL);
    gtk_widget_add_controller(entry, focus);
    return entry;
}

GtkWidget *lsm_property_choice_row_new(LsmDocument *document, const char *key, const char *title,
                                       const char *hint, const char *const *choices)
{
    GtkWidget *widget = adw_action_row_new();
    g_autofree char *value = lsm_project_get(lsm_document_project(document), key);
    g_autofree char *markup = g_markup_escape_text(title, -1);
    Row *row = g_new(Row, 1);

    *row = (Row){.document = document,
                 .key = g_strdup(key),
                 .title = g_strdup(title),
                 .hint = g_strdup(hint ? hint : ""),
                 .choices = choices};
    g_object_set_data_full(G_OBJECT(widget), "row", row, row_free);
    gboolean is_text = g_str_equal(key, "project.title");
    if (choices) {
        row->control = gtk_drop_down_new_from_strings(choices);
        gtk_drop_down_set_selected(GTK_DROP_DOWN(row->control), choice_index(row, value ? value : ""));
        g_signal_connect_object(row->control, "notify::selected", G_CALLBACK(on_chosen), widget,
                                G_CONNECT_SWAPPED);
    } else if (!is_text && (g_strcmp0(value, "yes") == 0 || g_strcmp0(value, "no") == 0)) {
        row->control = g_object_new(GTK_TYPE_SWITCH, "active", value[0] == 'y', NULL);
        g_signal_connect_object(row->control, "notify::active", G_CALLBACK(on_toggled), widget,
                                G_CONNECT_SWAPPED);
    } else {
        row->control = entry_new(widget, document, is_text ? 36 : (int)strlen(value ? value : ""));
    }
    gtk_widget_set_valign(row->control, GTK_ALIGN_CENTER);
    gtk_widget_set_focusable(widget, FALSE);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(widget), markup);
    adw_action_row_add_suffix(ADW_ACTION_ROW(widget), lsm_describe(row->control, title, NULL));
    lsm_follow_document(widget, document, G_CALLBACK(refresh));
    return widget;
}

GtkWidget *lsm_property_row_new(LsmDocument *document, const char *key, const char *title, const char *hint)
{
    return lsm_property_choice_row_new(document, key, title, hint, NULL);
}
