/* The Patch Driver dialog. It only shows a plan and asks; formats/patch decides what may be written. */
#include "app/gui/patch/dialog.h"

#include "app/gui/patch/diff-view.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/error.h"
#include "formats/patch/patch.h"

#define MAX_NOTES 50
#define MAX_NOTES_HEIGHT 220 /* above a diff */
#define WIDTH 860

typedef struct {
    LsmWindow *window;
    LsmPatch *patch; /* The plan that is on show, or NULL if there is none. */
    GtkWidget *summary, *notes, *notes_frame, *diff, *diff_frame, *accept;
    GtkWidget *only_current, *expressions;
} Dialog;

static const struct {
    const char *word, *css_class;
} kinds[] = {
    [LSM_PATCH_REFUSAL] = {.word = "Refused", .css_class = "error"},
    [LSM_PATCH_UNPLACED] = {.word = "By hand", .css_class = "warning"},
    [LSM_PATCH_WARNING] = {.word = "Warning", .css_class = "warning"},
    [LSM_PATCH_REMARK] = {.word = "Note", .css_class = "dim-label"},
};

static void dialog_free(gpointer data)
{
    Dialog *self = data;

    g_clear_pointer(&self->patch, lsm_patch_free);
    g_free(self);
}

static gboolean is_ticked(GtkWidget *check)
{
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(check));
}

static void add_note(const Dialog *self, const LsmPatchNote *note)
{
    g_autofree char *name = g_path_get_basename(note->file);
    g_autofree char *text = note->line ? g_strdup_printf("%s, line %u: %s", name, note->line, note->message)
                                       : g_strdup_printf("%s: %s", name, note->message);
    GtkWidget *row = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 8, 0),
              *body = lsm_box_new(GTK_ORIENTATION_VERTICAL, 4, 0);
    GtkWidget *word = lsm_label_new(kinds[note->kind].word, kinds[note->kind].css_class);

    g_object_set(word, "wrap", FALSE, "width-chars", 8, "valign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(word, "heading");
    gtk_widget_set_hexpand(body, TRUE);
    gtk_box_append(GTK_BOX(body), lsm_label_new(text, NULL));
    if (note->lines) {
        GtkWidget *lines = lsm_label_new(note->lines, "monospace");

        gtk_label_set_selectable(GTK_LABEL(lines), TRUE);
        gtk_box_append(GTK_BOX(body), lines);
    }
    gtk_box_append(GTK_BOX(row), word);
    gtk_box_append(GTK_BOX(row), body);
    gtk_box_append(GTK_BOX(self->notes), row);
}

/* Returns text such as "3 places in epd.c and 1 place in lut.h". */
static char *list_files(const LsmPatch *patch)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < patch->files->len; i++) {
        const LsmPatchFile *file = patch->files->pdata[i];

        g_string_append_printf(text, "%s%u place%s in %s", i ? " and " : "", file->changes,
                               file->changes == 1 ? "" : "s", file->title);
    }
    return g_string_free(text, FALSE);
}

static char *summarise(const LsmPatch *patch)
{
    g_autofree char *files = list_files(patch);
    gboolean is_incomplete = lsm_patch_has(patch, LSM_PATCH_UNPLACED);

    if (lsm_patch_has(patch, LSM_PATCH_REFUSAL))
        return g_strdup("The driver cannot be patched.");
    if (*files)
        return g_strdup_printf("This changes %s.%s", files,
                               is_incomplete ? " The rest must be done by hand." : "");
    return g_strdup(is_incomplete ? "These changes must be made by hand."
                                  : "The driver already has what the project has.");
}

/* A scrolled window does not ask how tall wrapped text is, and would hide the last of the lines to add. */
static void fit_notes(const Dialog *self)
{
    int width = 0, height = 0;

    gtk_widget_measure(self->notes, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    gtk_widget_measure(self->notes, GTK_ORIENTATION_VERTICAL, MAX(width, WIDTH - 60), NULL, &height, NULL,
                       NULL);
    gtk_scrolled_window_set_min_content_height(GTK_SCROLLED_WINDOW(self->notes_frame),
                                               MIN(height, MAX_NOTES_HEIGHT));
}

static void show_plan(const Dialog *self)
{
    const LsmPatch *patch = self->patch;
    g_autoptr(GString) diff = g_string_new(NULL);

    for (GtkWidget *row; (row = gtk_widget_get_first_child(self->notes));)
        gtk_box_remove(GTK_BOX(self->notes), row);
    for (guint i = 0; patch && i < MIN(patch->notes->len, MAX_NOTES); i++)
        add_note(self, patch->notes->pdata[i]);
    if (patch && patch->notes->len > MAX_NOTES)
        gtk_box_append(GTK_BOX(self->notes),
                       lsm_label_new("There are more, which `lutsmith patch --dry-run` lists.", "dim-label"));
    for (guint i = 0; patch && i < patch->files->len; i++)
        g_string_append(diff, ((const LsmPatchFile *)patch->files->pdata[i])->readable_diff->str);
    fit_notes(self);
    lsm_diff_view_set(self->diff, diff->str);
    gtk_widget_set_visible(self->diff_frame, diff->len > 0);
    gtk_widget_set_visible(self->notes_frame, !diff->len || (patch && patch->notes->len));
    gtk_widget_set_vexpand(self->notes_frame, diff->len == 0);
    gtk_widget_set_visible(self->expressions,
                           is_ticked(self->expressions) || (patch && patch->has_expressions));
    gtk_widget_set_sensitive(self->accept, diff->len > 0);
}

static void follow(gconstpointer patch, LsmProject *project)
{
    lsm_patch_follow(patch, project);
}

static void plan(GtkWidget *dialog)
{
    Dialog *self = g_object_get_data(G_OBJECT(dialog), "patch");
    LsmDocument *document = lsm_window_document(self->window);
    const LsmWaveform *wf = lsm_document_waveform(document);
    const LsmPatchRequest request = {.waveform = wf && is_ticked(self->only_current) ? wf->name : NULL,
                                     .replace_expressions = is_ticked(self->expressions)};
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&self->patch, lsm_patch_free);
    self->patch = lsm_patch_plan(lsm_document_project(document), &request, &error);

    g_autofree char *summary = self->patch ? summarise(self->patch) : lsm_error_describe(error);
    g_autofree char *valid = g_utf8_make_valid(summary, -1);

    gtk_label_set_text(GTK_LABEL(self->summary), valid);
    show_plan(self);
    /* There is nothing to confirm where the driver was brought up to date by hand. */
    if (self->patch && !self->patch->files->len)
        lsm_document_amend(document, follow, self->patch);
}

/* The record of what the driver holds is no edit. Undo leaves it alone, so that an edit can be undone and the
 * old value patched back. A project that was saved stays saved. */
static void on_accept(GtkWidget *dialog)
{
    const Dialog *self = g_object_get_data(G_OBJECT(dialog), "patch");
    LsmDocument *document = lsm_window_document(self->window);
    gboolean was_saved = lsm_window_path(self->window) && !lsm_document_is_modified(document);
    g_autoptr(GError) error = NULL;

    if (!lsm_patch_write(self->patch, &error)) {
        plan(dialog);
        lsm_show_error(dialog, "The Driver Was Not Patched", error);
        return;
    }

    g_autofree char *files = list_files(self->patch);

    lsm_document_amend(document, follow, self->patch);
    lsm_window_toast(self->window, "Patched %s", files);
    if (was_saved)
        lsm_window_save(self->window);
    gtk_window_destroy(GTK_WINDOW(dialog));
}

static GtkWidget *build_content(Dialog *self)
{
    LsmDocument *document = lsm_window_document(self->window);
    const LsmWaveform *wf = lsm_document_waveform(document);
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 10, 12);
    g_autofree char *only = g_strdup_printf("Write only “%s”", wf ? wf->name : "");

    self->summary = lsm_label_new("", "heading");
    self->only_current = gtk_check_button_new_with_label(only);
    self->expressions = gtk_check_button_new_with_mnemonic("_Replace macros and expressions with numbers");
    self->notes = lsm_box_new(GTK_ORIENTATION_VERTICAL, 8, 0);
    self->notes_frame = lsm_scrolled_new(self->notes);
    self->diff = lsm_describe(lsm_diff_view_new(), "Changes", NULL);
    self->diff_frame =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->diff, "has-frame", TRUE, "vexpand", TRUE, NULL);
    gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(self->notes_frame), FALSE);
    gtk_widget_set_visible(self->only_current,
                           wf && wf->origin.path && lsm_document_project(document)->waveforms->len > 1);
    gtk_box_append(GTK_BOX(box), self->summary);
    gtk_box_append(GTK_BOX(box), self->only_current);
    gtk_box_append(GTK_BOX(box), self->expressions);
    gtk_box_append(GTK_BOX(box), self->notes_frame);
    gtk_box_append(GTK_BOX(box), self->diff_frame);
    return box;
}

void lsm_show_patch(LsmWindow *window)
{
    Dialog *self = g_new0(Dialog, 1);

    self->window = window;

    GtkWindow *dialog = lsm_dialog_new(window, "Patch Driver", build_content(self), "_Patch", &self->accept);

    g_object_set_data_full(G_OBJECT(dialog), "patch", self, dialog_free);
    gtk_window_set_default_size(dialog, WIDTH, 600);
    g_signal_connect_object(self->only_current, "toggled", G_CALLBACK(plan), dialog, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->expressions, "toggled", G_CALLBACK(plan), dialog, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->accept, "clicked", G_CALLBACK(on_accept), dialog, G_CONNECT_SWAPPED);
    plan(GTK_WIDGET(dialog));
    gtk_window_present(dialog);
}
