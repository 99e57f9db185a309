/* The Compare dialog, which draws another waveform over the timeline and lists the differences while the user
 * edits. */
#include "formats/compare.h"
#include "app/gui/inspect/choices.h"
#include "app/gui/inspect/dialogs.h"
#include "app/gui/inspect/name-menu.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "app/gui/window/files.h"

#define MAX_ROWS 200

typedef struct {
    LsmDocument *document; /* It outlives the dialog. */
    GPtrArray *choices;
    GtkDropDown *menu;
    GtkWidget *summary, *list;
    gboolean filling;
} Comparison;

static void comparison_free(gpointer data)
{
    Comparison *comparison = data;

    g_ptr_array_unref(comparison->choices);
    g_free(comparison);
}

static Comparison *comparison_of(gpointer dialog)
{
    return g_object_get_data(dialog, "comparison");
}

static const LsmChoice *chosen(const Comparison *self)
{
    guint index = gtk_drop_down_get_selected(self->menu);

    return index < self->choices->len ? self->choices->pdata[index] : NULL;
}

static void show_differences(const Comparison *self, const GPtrArray *differences)
{
    for (GtkWidget *row; (row = gtk_widget_get_first_child(self->list));)
        gtk_list_box_remove(GTK_LIST_BOX(self->list), row);
    for (guint i = 0; i < MIN(differences->len, MAX_ROWS); i++) {
        const LsmDifference *difference = differences->pdata[i];
        g_autofree char *text = lsm_difference_describe(difference);
        GtkWidget *label = lsm_label_new(text, difference->kind == LSM_DIFFERENCE_EFFECT ? "heading" : NULL);
        GtkWidget *row =
            g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", difference->key != NULL, NULL);

        g_object_set(label, "margin-start", 8, "margin-end", 8, "margin-top", 3, "margin-bottom", 3, NULL);
        g_object_set_data_full(G_OBJECT(row), "key", g_strdup(difference->key), g_free);
        gtk_list_box_append(GTK_LIST_BOX(self->list), lsm_describe(row, text, NULL));
    }
}

/* The effects, such as a change of duration, sum up the other differences, so they are listed first. */
static int effects_first(gconstpointer a, gconstpointer b)
{
    return ((*(LsmDifference *const *)b)->kind == LSM_DIFFERENCE_EFFECT) -
           ((*(LsmDifference *const *)a)->kind == LSM_DIFFERENCE_EFFECT);
}

static char *summarise(const LsmChoice *choice, const LsmWaveform *own, guint count)
{
    if (!count)
        return g_strdup("No differences");
    return g_strdup_printf("%u difference%s: %s → %s%s", count, count == 1 ? "" : "s", choice->label,
                           own ? own->name : "this project", count > MAX_ROWS ? "; not all are listed" : "");
}

static void refresh(GtkWidget *dialog)
{
    const Comparison *self = comparison_of(dialog);
    const LsmChoice *choice = chosen(self);

    if (self->filling)
        return;

    const LsmProject *project = lsm_document_project(self->document);
    const LsmWaveform *own = lsm_document_waveform(self->document), *other = NULL;
    const LsmProject *source = choice ? lsm_choice_project(choice, self->document) : NULL;
    if (source && own)
        other = lsm_project_find(source, choice->waveform ? choice->waveform : own->name);
    if (other || lsm_document_overlay(self->document))
        lsm_document_set_overlay(self->document, other == own ? NULL : other);
    if (!gtk_widget_get_visible(dialog))
        return;

    g_autoptr(GPtrArray) differences = lsm_differences_new();
    gboolean comparable = other || (source && !project->chip);
    if (comparable) {
        /* Both waveforms are known to exist, so this cannot fail. Both are timed on the document's panel. */
        LsmCompared before = {.project = source, .waveform = other ? other->name : NULL};
        LsmCompared after = {.project = project, .waveform = own ? own->name : NULL, .is_project = TRUE};

        lsm_compare(before, after, differences, NULL);
    }
    g_ptr_array_sort(differences, effects_first);
    show_differences(self, differences);

    g_autofree char *summary = comparable
                                   ? summarise(choice, own, differences->len)
                                   : g_strdup("Nothing to compare with: choose a waveform, or open a file");
    gtk_label_set_text(GTK_LABEL(self->summary), summary);
}

/* Lists the choices afresh, and selects the one with this label, or else the first. */
static void fill(GtkWidget *dialog, const char *label)
{
    Comparison *self = comparison_of(dialog);
    g_autofree char *wanted = g_strdup(label);
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    guint selected = 0;

    self->filling = TRUE;
    lsm_choices_list_own(self->choices, self->document);
    for (guint i = 0; i < self->choices->len; i++)
        gtk_string_list_append(labels, ((const LsmChoice *)self->choices->pdata[i])->label);
    for (guint i = self->choices->len; i-- > 0;) {
        if (g_strcmp0(((const LsmChoice *)self->choices->pdata[i])->label, wanted) == 0)
            selected = i;
    }
    gtk_drop_down_set_model(self->menu, G_LIST_MODEL(labels));
    gtk_drop_down_set_selected(self->menu, selected);
    self->filling = FALSE;
    refresh(dialog);
}

static void open_file(gpointer dialog, const char *path)
{
    const Comparison *self = comparison_of(dialog);
    g_autoptr(GError) error = NULL;

    if (lsm_choices_read(self->choices, self->document, path, &error))
        fill(dialog, NULL);
    else
        lsm_show_error(dialog, "Cannot Compare", error);
}

static void on_open(GtkWidget *dialog)
{
    lsm_choose_open(dialog, "Compare With", open_file);
}

static void on_activated(GtkWidget *dialog, GObject *row)
{
    const LsmWaveform *own = lsm_document_waveform(comparison_of(dialog)->document);

    lsm_window_reveal(lsm_window_of(dialog), own ? own->name : NULL, g_object_get_data(row, "key"));
}

static GtkWidget *dialog_new(LsmWindow *window, LsmDocument *document)
{
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 10, 12),
              *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *open = gtk_button_new_with_mnemonic("_Open File…");
    GtkWidget *dialog = GTK_WIDGET(lsm_dialog_new(window, "Compare", box, NULL, NULL));
    Comparison *self = g_new(Comparison, 1);

    *self = (Comparison){.document = document,
                         .choices = lsm_choices_new(),
                         .menu = g_object_new(GTK_TYPE_DROP_DOWN, "hexpand", TRUE, NULL),
                         .summary = lsm_label_new("", "dim-label"),
                         .list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL)};
    g_object_set_data_full(G_OBJECT(dialog), "comparison", self, comparison_free);
    g_object_set(dialog, "modal", FALSE, "hide-on-close", TRUE, "default-width", 400, "default-height", 440,
                 NULL);
    lsm_drop_down_shorten(self->menu);
    gtk_box_append(GTK_BOX(bar), lsm_describe(self->menu, "Compare with", "What to compare with"));
    gtk_box_append(GTK_BOX(bar), open);
    gtk_box_append(GTK_BOX(box), bar);
    gtk_box_append(GTK_BOX(box), self->summary);
    gtk_box_append(GTK_BOX(box), lsm_scrolled_new(lsm_describe(self->list, "Differences", NULL)));
    g_signal_connect_object(self->menu, "notify::selected", G_CALLBACK(refresh), dialog, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(refresh), dialog, G_CONNECT_SWAPPED);
    g_signal_connect_object(open, "clicked", G_CALLBACK(on_open), dialog, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->list, "row-activated", G_CALLBACK(on_activated), dialog, G_CONNECT_SWAPPED);
    return dialog;
}

static void discard(gpointer dialog)
{
    gtk_window_destroy(dialog);
    g_object_unref(dialog);
}

/* Returns the label of the choice to start with. That is another waveform of the project, unless there is
 * none or there are unsaved edits. NULL then selects the first choice, which is the saved version. */
static const char *first_choice(LsmDocument *document)
{
    const GPtrArray *waveforms = lsm_document_project(document)->waveforms;

    if (waveforms->len < 2 || (lsm_document_saved(document) && lsm_document_is_modified(document)))
        return NULL;
    return ((const LsmWaveform *)waveforms->pdata[waveforms->pdata[0] == lsm_document_waveform(document)])
        ->name;
}

void lsm_show_compare(LsmWindow *window)
{
    LsmDocument *document = lsm_window_document(window);
    GtkWidget *dialog = g_object_get_data(G_OBJECT(document), "compare-dialog");

    if (!dialog) {
        dialog = dialog_new(window, document);
        g_object_set_data_full(G_OBJECT(document), "compare-dialog", g_object_ref(dialog), discard);
    }
    if (lsm_document_waveform(document))
        lsm_window_show_page(window, "waveform");
    gtk_window_present(GTK_WINDOW(dialog));

    const LsmChoice *choice = chosen(comparison_of(dialog));
    fill(dialog, choice ? choice->label : first_choice(document));
}

void lsm_stop_comparing(LsmWindow *window)
{
    g_object_set_data(G_OBJECT(lsm_window_document(window)), "compare-dialog", NULL);
    lsm_document_set_overlay(lsm_window_document(window), NULL);
}
