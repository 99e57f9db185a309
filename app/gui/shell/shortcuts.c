/* Builds the window of keyboard shortcuts from the features' own lists. */
#include "app/gui/shell/shell.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"

#define COLUMNS 2

typedef struct {
    GtkGrid *grid;
    int rows;
} Column;

static void add_shortcut(Column *column, const char *accel, const char *label)
{
    g_autoptr(GString) title = g_string_new(label);

    g_string_replace(title, "…", "", 0);
    gtk_grid_attach(column->grid, gtk_shortcut_label_new(accel), 0, column->rows, 1, 1);
    gtk_grid_attach(column->grid, lsm_label_new(title->str, NULL), 1, column->rows++, 1, 1);
}

static void add_feature(Column *column, const LsmFeature *feature)
{
    GtkWidget *heading = lsm_label_new(feature->title, "heading");

    gtk_widget_set_margin_top(heading, column->rows ? 14 : 0);
    gtk_grid_attach(column->grid, heading, 0, column->rows++, 2, 1);
    for (const LsmGuiCommand *command = feature->commands; command && command->name; command++) {
        if (command->accel)
            add_shortcut(column, command->accel, command->label);
    }
    for (const LsmKeyHelp *key = feature->keys; key && key->accel; key++)
        add_shortcut(column, key->accel, key->label);
}

/* A TFT project does not list the keys of the e-paper pages, nor the other way round. */
static gboolean applies(const LsmFeature *feature, LsmDocument *document)
{
    return !document || !feature->pages || lsm_when_holds(feature->pages->when, document);
}

/* GTK 4.8's own GtkShortcutsWindow warns as soon as it needs a second page. */
void lsm_show_shortcuts(LsmWindow *window)
{
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 36, 24);
    Column columns[COLUMNS];

    for (int i = 0; i < COLUMNS; i++) {
        columns[i] = (Column){.grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 14,
                                                   "hexpand", TRUE, NULL)};
        gtk_box_append(GTK_BOX(box), GTK_WIDGET(columns[i].grid));
    }
    for (const LsmFeature *const *feature = lsm_window_parts()->features; *feature; feature++) {
        if (applies(*feature, lsm_window_document(window)))
            add_feature(&columns[columns[1].rows < columns[0].rows], *feature);
    }

    GtkWindow *dialog = lsm_dialog_new(window, "Keyboard Shortcuts",
                                       lsm_describe(lsm_scrolled_new(box), "Shortcuts", NULL), NULL, NULL);
    gtk_window_set_default_size(dialog, 1000, 620);
    gtk_window_present(dialog);
}
