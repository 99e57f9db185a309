/* Builds the dialog that lists an input's tables, and imports the chosen ones. */
#include "app/gui/import/chooser.h"

#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/error.h"
#include "formats/import/fit.h"
#include "formats/import/merge.h"

#define MAX_ROWS 300
#define CHIP_KEY "lsm-chip"

typedef struct {
    LsmImportJob *job;
    GtkBuilder *builder;
    GtkWindow *dialog;
    GtkWidget *accept, *picture;
    const LsmTable *table; /* the selected one */
    gboolean filling;      /* the form is being set, not edited */
    /* What accepting would import, or NULL. */
    LsmProject *result;
    GPtrArray *findings;
} Chooser;

static void chooser_free(gpointer data)
{
    Chooser *chooser = data;

    g_clear_pointer(&chooser->result, lsm_project_free);
    g_ptr_array_unref(chooser->findings);
    g_clear_object(&chooser->builder);
    lsm_import_job_free(chooser->job);
    g_free(chooser);
}

static gpointer part(const Chooser *chooser, const char *id)
{
    return gtk_builder_get_object(chooser->builder, id);
}

static gboolean is_on(const Chooser *chooser, const char *id)
{
    return gtk_widget_get_visible(part(chooser, id)) && gtk_check_button_get_active(part(chooser, id));
}

static const char *chosen_chip(const Chooser *chooser)
{
    for (GtkWidget *button = part(chooser, "chip_label"); (button = gtk_widget_get_next_sibling(button));) {
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(button)))
            return g_object_get_data(G_OBJECT(button), CHIP_KEY);
    }
    return NULL;
}

static GBytes *typed_options(const Chooser *chooser, GError **error)
{
    const char *text = gtk_editable_get_text(part(chooser, "options"));
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(LsmInput) input = lsm_input_new("Options", bytes);

    return *text ? lsm_import_options(input, error) : NULL;
}

/* The selected table as the form reads it. NULL without an error where a question is still open. */
static LsmProject *build(const Chooser *chooser, GError **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(GBytes) options = typed_options(chooser, &failure);
    LsmImportHints hints = {chosen_chip(chooser),
                            .mode = is_on(chooser, "mode1") + 2 * is_on(chooser, "mode2"),
                            .options = options};
    g_autoptr(LsmProject) project =
        failure ? NULL : lsm_import_table(chooser->job->input, chooser->table, &hints, &failure);
    const char *name = gtk_editable_get_text(part(chooser, "name"));

    if (project && *name && project->chip && project->waveforms->len == 1 &&
        !lsm_project_rename(project, project->waveforms->pdata[0], name, error))
        return NULL;
    if (failure && failure->code != LSM_ERROR_AMBIGUOUS)
        g_propagate_error(error, g_steal_pointer(&failure));
    return g_steal_pointer(&project);
}

/* Counts the other tables that need no question of their own for this chip, and adds them if asked to. */
static guint take_others(Chooser *chooser, gboolean add)
{
    const LsmImportHints hints = {lsm_project_chip_name(chooser->result)};
    guint count = 0;

    for (guint i = 0; chooser->result->chip && i < MIN(chooser->job->tables->len, MAX_ROWS); i++) {
        const LsmTable *table = chooser->job->tables->pdata[i];
        gboolean other = table != chooser->table && !table->inactive &&
                         (!table->chip || table->chip == chooser->result->chip);
        g_autoptr(LsmProject) project =
            other ? lsm_import_table(chooser->job->input, table, &hints, NULL) : NULL;
        g_autoptr(GPtrArray) added = g_ptr_array_new();

        count += project && project->slots->len == 0;
        if (add && project && project->slots->len == 0 &&
            lsm_import_merge(chooser->result, project, added, NULL) && added->len)
            lsm_import_findings(table, added->pdata[0], chooser->findings);
    }
    return count;
}

static void show_status(const Chooser *chooser, const GError *error)
{
    GtkWidget *label = part(chooser, "status");
    g_autofree char *summary = lsm_table_summary(chooser->table);
    g_autoptr(GString) text = g_string_new(error ? "" : summary);

    if (error && lsm_error_line(error))
        g_string_printf(text, "⚠ Line %u: %s", lsm_error_line(error), error->message);
    else if (error)
        g_string_printf(text, "⚠ %s", error->message);
    else if (!chooser->result && !chosen_chip(chooser))
        g_string_append(text, ".\nThe input does not say which chip this is for. Choose one.");
    else if (!chooser->result)
        g_string_append(text, ".\nThis chip reads the bytes differently in its two modes. Choose one.");

    for (guint i = 0; !error && i < chooser->table->findings->len; i++) {
        const LsmFinding *finding = chooser->table->findings->pdata[i];

        g_string_append_printf(text, "\n%sLine %u: %s", finding->severity == LSM_SEVERITY_NOTE ? "" : "⚠ ",
                               finding->line, finding->message);
    }
    gtk_label_set_text(GTK_LABEL(label), text->str);
    gtk_widget_set_css_classes(label, (const char *[]){error ? "error" : NULL, NULL});
}

static void show_choices(Chooser *chooser)
{
    const LsmProject *target = lsm_import_job_target(chooser->job);
    const char *chip = chosen_chip(chooser);
    gboolean joins = target && chip && g_str_equal(lsm_project_chip_name(target), chip);
    guint others = chooser->result ? take_others(chooser, FALSE) : 0;
    g_autofree char *all =
        g_strdup_printf(others == 1 ? "Take the other table too" : "Take the %u other tables too", others);
    g_autofree char *into = g_strdup_printf(joins ? "Add to the open project"
                                                  : "Opens as a new project: the open one is for the %s",
                                            target ? lsm_project_chip_title(target) : "");

    g_object_set(part(chooser, "all"), "visible", others > 0, "label", all, NULL);
    if (joins != gtk_widget_get_sensitive(part(chooser, "into")))
        gtk_check_button_set_active(part(chooser, "into"), joins);
    g_object_set(part(chooser, "into"), "visible", target && chip, "sensitive", joins, "label", into, NULL);
}

static void refresh(Chooser *chooser)
{
    if (chooser->filling)
        return;

    g_autoptr(GError) error = NULL;

    g_clear_pointer(&chooser->result, lsm_project_free);
    chooser->result = build(chooser, &error);

    g_autoptr(LsmProject) likeliest =
        chooser->result || error ? NULL : lsm_import_likeliest(chooser->job->input, chooser->table);

    lsm_import_picture_set(chooser->picture, chooser->result ? chooser->result : likeliest);
    gtk_widget_set_sensitive(chooser->accept, chooser->result != NULL);
    show_status(chooser, error);
    show_choices(chooser);
}

static void fill_chips(Chooser *chooser)
{
    GtkWidget *row = part(chooser, "chip_row"), *first = NULL;
    gboolean settled;
    g_auto(GStrv) chips = lsm_import_job_chips(chooser->job, chooser->table, &settled);
    g_autofree char *before = g_strdup(chosen_chip(chooser));

    while (gtk_widget_get_last_child(row) != part(chooser, "chip_label"))
        gtk_box_remove(GTK_BOX(row), gtk_widget_get_last_child(row));
    for (GStrv chip = chips; *chip; chip++) {
        g_autofree char *title = g_ascii_strup(*chip, -1);
        /* A file's tables are mostly for one chip, so an answer stands for the next table too. */
        gboolean active = settled ? chip == chips : chips[1] && g_strcmp0(before, *chip) == 0;
        GtkWidget *button =
            g_object_new(GTK_TYPE_CHECK_BUTTON, "label", title, "group", first, "active", active, NULL);

        first = first ? first : button;
        g_object_set_data_full(G_OBJECT(button), CHIP_KEY, g_strdup(*chip), g_free);
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(refresh), chooser);
        gtk_box_append(GTK_BOX(row), button);
    }
    gtk_widget_set_visible(row, first && (chips[1] || !settled));
}

static void fill_modes(const Chooser *chooser, const LsmProject *likeliest)
{
    gboolean has_modes = likeliest && chooser->table->bytes;
    gboolean image = has_modes && lsm_fit(likeliest->chip, lsm_table_size(chooser->table)) == LSM_FIT_OTP;
    LsmModeEvidence evidence = LSM_MODE_GUESSED;
    guint mode = has_modes && !image ? lsm_table_mode(chooser->table, likeliest->chip, &evidence) : 0;

    gtk_widget_set_visible(part(chooser, "mode_row"), has_modes);
    gtk_widget_set_visible(part(chooser, "options_row"), image);
    gtk_widget_set_visible(part(chooser, "mode0"), evidence == LSM_MODE_GUESSED);
    gtk_check_button_set_active(part(chooser, evidence != LSM_MODE_SETTLED ? "mode0"
                                              : mode == 1                  ? "mode1"
                                                                           : "mode2"),
                                TRUE);
    gtk_editable_set_text(part(chooser, "options"), "");
}

static void on_selected(GtkListBox *list, GtkListBoxRow *row, Chooser *chooser)
{
    if (!row)
        return;
    chooser->table = chooser->job->tables->pdata[gtk_list_box_row_get_index(row)];

    g_autoptr(LsmProject) likeliest = lsm_import_likeliest(chooser->job->input, chooser->table);
    gboolean one =
        likeliest && likeliest->chip && likeliest->waveforms->len == 1 && likeliest->slots->len == 0;

    chooser->filling = TRUE;
    fill_chips(chooser);
    fill_modes(chooser, likeliest);
    gtk_widget_set_visible(chooser->picture, likeliest != NULL);
    gtk_widget_set_visible(part(chooser, "name_row"), one);
    gtk_editable_set_text(part(chooser, "name"),
                          one ? ((LsmWaveform *)likeliest->waveforms->pdata[0])->name : "");
    chooser->filling = FALSE;
    refresh(chooser);
}

static void focus_question(const Chooser *chooser)
{
    GtkWidget *chip = gtk_widget_get_next_sibling(part(chooser, "chip_label"));

    gtk_window_set_focus(chooser->dialog, chip && !chosen_chip(chooser) ? chip : part(chooser, "mode1"));
}

static void on_accept(Chooser *chooser)
{
    g_autoptr(GError) error = NULL;

    if (!chooser->result) {
        focus_question(chooser);
        return;
    }
    g_ptr_array_set_size(chooser->findings, 0);
    lsm_import_findings(chooser->table, lsm_import_only_waveform(chooser->result), chooser->findings);
    if (is_on(chooser, "all"))
        take_others(chooser, TRUE);
    if (lsm_import_job_finish(chooser->job, chooser->result, chooser->findings, is_on(chooser, "into"),
                              &error)) {
        gtk_window_destroy(chooser->dialog);
        return;
    }
    refresh(chooser);
    show_status(chooser, error);
}

static void fill_list(Chooser *chooser)
{
    GtkListBox *list = part(chooser, "list");
    GtkWidget *first = NULL;

    for (guint i = 0; i < MIN(chooser->job->tables->len, MAX_ROWS); i++) {
        const LsmTable *table = chooser->job->tables->pdata[i];
        GtkWidget *row = lsm_table_row_new(chooser->job, table);

        gtk_list_box_append(list, row);
        first = !first && !table->inactive && !table->error ? row : first;
    }
    first = first ? first : GTK_WIDGET(gtk_list_box_get_row_at_index(list, 0));
    g_signal_connect(list, "row-selected", G_CALLBACK(on_selected), chooser);
    g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_accept), chooser);
    gtk_list_box_select_row(list, GTK_LIST_BOX_ROW(first));
    gtk_widget_set_visible(part(chooser, "list_pane"), chooser->job->tables->len > 1);
    if (chooser->job->tables->len > 1)
        gtk_window_set_focus(chooser->dialog, first);
    else if (chooser->result)
        gtk_window_set_focus(chooser->dialog, chooser->accept);
    else
        focus_question(chooser);
}

/* The widgets go while the dialog is destroyed, and must not call back from there. */
static void on_unrealize(Chooser *chooser)
{
    g_signal_handlers_disconnect_by_data(part(chooser, "list"), chooser);
    chooser->filling = TRUE;
}

void lsm_import_chooser_show(LsmImportJob *job)
{
    Chooser *chooser = g_new(Chooser, 1);
    g_autofree char *base = g_filename_display_basename(job->input->name);
    g_autofree char *title = job->pasted ? g_strdup("Paste Bytes") : g_strconcat("Import from ", base, NULL);

    *chooser = (Chooser){job, gtk_builder_new_from_resource("/org/lutsmith/Lutsmith/import/chooser.ui"),
                         .picture = lsm_import_picture_new("Preview of the table", -1, 170),
                         .findings = lsm_findings_new()};
    chooser->dialog =
        lsm_dialog_new(job->window, title, part(chooser, "content"), "_Import", &chooser->accept);
    g_object_set_data_full(G_OBJECT(chooser->dialog), "lsm-chooser", chooser, chooser_free);
    gtk_window_set_default_size(chooser->dialog, job->tables->len > 1 ? 900 : 520, 470);
    gtk_box_prepend(part(chooser, "form"), chooser->picture);
    fill_list(chooser);

    for (const char *const *id = (const char *const[]){"mode0", "mode1", "mode2", NULL}; *id; id++)
        g_signal_connect_swapped(part(chooser, *id), "toggled", G_CALLBACK(refresh), chooser);
    g_signal_connect_swapped(part(chooser, "name"), "changed", G_CALLBACK(refresh), chooser);
    g_signal_connect_swapped(part(chooser, "options"), "changed", G_CALLBACK(refresh), chooser);
    g_signal_connect_swapped(chooser->accept, "clicked", G_CALLBACK(on_accept), chooser);
    g_signal_connect_swapped(chooser->dialog, "unrealize", G_CALLBACK(on_unrealize), chooser);
    gtk_window_present(chooser->dialog);
}
