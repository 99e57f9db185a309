/* The export dialog. It shows what lsm_export() gives, so its refusals are the command line's. */
#include "app/gui/inspect/dialogs.h"
#include "app/gui/inspect/name-menu.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "app/gui/window/files.h"
#include "core/base/error.h"
#include "core/base/merge-findings.h"
#include "core/base/number.h"
#include "formats/export.h"
#include "formats/format.h"

#define MAX_PROBLEMS 4
#define DUMP_WIDTH 16

G_DECLARE_FINAL_TYPE(LsmExportView, lsm_export_view, LSM, EXPORT_VIEW, GtkBox)

struct _LsmExportView {
    GtkBox parent;

    GtkDropDown *what, *waveform, *format;
    GtkWidget *name, *summary, *refusal, *problems, *force, *preview, *status, *copy, *accept;
    LsmDocument *document;
    GPtrArray *kinds; /* The kinds of export that the project has. */
    GBytes *contents; /* The bytes to write, or NULL while the export is refused. */
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(LsmExportView, lsm_export_view, GTK_TYPE_BOX)

/* The next export is usually like the last. */
static const char *last_kind, *last_format;

static const LsmExportKind *chosen_kind(LsmExportView *self)
{
    return self->kinds->pdata[gtk_drop_down_get_selected(self->what)];
}

static const LsmFormat *chosen_format(LsmExportView *self)
{
    return lsm_format_find(chosen_kind(self)->formats[gtk_drop_down_get_selected(self->format)]);
}

static const char *chosen_waveform(LsmExportView *self)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(self->waveform);

    return item && chosen_kind(self)->per_waveform ? gtk_string_object_get_string(item) : NULL;
}

static void show_text(GtkWidget *label, const char *text)
{
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_visible(label, *text);
}

static void show_problems(LsmExportView *self, const GPtrArray *all)
{
    g_autoptr(GPtrArray) findings = lsm_findings_merge(all);
    g_autoptr(GString) text = g_string_new(NULL);
    guint count = 0;

    for (LsmSeverity severity = LSM_SEVERITY_ERROR; severity > LSM_SEVERITY_NOTE; severity--) {
        for (guint i = 0; i < findings->len; i++) {
            const LsmFinding *finding = findings->pdata[i];

            if (finding->severity == severity && !finding->waived && count++ < MAX_PROBLEMS)
                g_string_append_printf(text, "%s%s%s%s: %s", text->len ? "\n" : "",
                                       severity == LSM_SEVERITY_ERROR ? "Error" : "Warning",
                                       finding->subject ? " in " : "",
                                       finding->subject ? finding->subject : "", finding->message);
        }
    }
    if (count > MAX_PROBLEMS)
        g_string_append_printf(text, "\n… and %u more in the findings list", count - MAX_PROBLEMS);
    show_text(self->problems, text->str);
}

static void show_contents(LsmExportView *self)
{
    gsize size = 0;
    const guint8 *data = self->contents ? g_bytes_get_data(self->contents, &size) : NULL;
    gboolean is_text = size && !g_str_equal(chosen_format(self)->name, "bin");
    g_autoptr(GString) text = g_string_new_len(is_text ? (const char *)data : "", is_text ? (gssize)size : 0);
    g_autofree char *status = g_strdup_printf("%zu bytes%s", size, is_text ? " of text" : ", shown in hex");

    for (gsize at = 0; !is_text && at < size; at += DUMP_WIDTH) {
        g_autofree char *row = lsm_hex_string(data + at, MIN(DUMP_WIDTH, size - at));

        g_string_append_printf(text, "%04zx: %s\n", at, row);
    }
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->preview)), text->str,
                             (int)text->len);
    gtk_label_set_text(GTK_LABEL(self->status), size ? status : "");
    gtk_widget_set_sensitive(self->copy, is_text);
    gtk_widget_set_sensitive(self->accept, self->contents != NULL);
}

/* Returns those faults of the imported files that bear on this export, in a list that the caller frees. */
static GPtrArray *input_findings(LsmExportView *self)
{
    const GPtrArray *all = lsm_document_input_findings(self->document);
    const char *waveform = chosen_waveform(self);
    GPtrArray *findings = lsm_findings_new();

    if (waveform)
        lsm_findings_extend(findings, all);
    for (guint i = findings->len; i-- > 0;) {
        if (g_strcmp0(((const LsmFinding *)findings->pdata[i])->subject, waveform) != 0)
            g_ptr_array_remove_index(findings, i);
    }
    return findings;
}

static void refresh(LsmExportView *self)
{
    if (self->filling)
        return;

    const LsmExportKind *kind = chosen_kind(self);
    const char *format = chosen_format(self)->name, *name = gtk_editable_get_text(GTK_EDITABLE(self->name));
    gboolean named = g_strv_contains((const char *[]){"c", "python", "rust", NULL}, format);
    const LsmExportRequest request = {.project = lsm_document_project(self->document),
                                      .what = kind->name,
                                      .format = format,
                                      .waveform = chosen_waveform(self),
                                      .name = named && *name ? name : NULL,
                                      .force = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->force))};
    g_autoptr(GPtrArray) findings = input_findings(self);
    g_autoptr(GError) error = NULL;

    last_kind = kind->name;
    last_format = format;
    g_clear_pointer(&self->contents, g_bytes_unref);
    self->contents = lsm_export(&request, findings, &error);

    g_autofree char *refusal = error ? g_strconcat("Not exported: ", error->message, NULL) : g_strdup("");
    show_text(self->summary, kind->summary);
    show_text(self->refusal, refusal);
    show_problems(self, findings);
    show_contents(self);
    gtk_widget_set_visible(self->name, named);
    gtk_widget_set_visible(self->force, kind->permanent && lsm_findings_count(findings, LSM_SEVERITY_ERROR));
}

static void on_kind_chosen(LsmExportView *self)
{
    const LsmExportKind *kind = chosen_kind(self);
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    guint usual = 0;

    for (guint i = 0; kind->formats[i]; i++) {
        gtk_string_list_append(titles, lsm_format_find(kind->formats[i])->title);
        if (g_strcmp0(kind->formats[i], last_format) == 0)
            usual = i;
    }
    self->filling = TRUE;
    gtk_drop_down_set_model(self->format, G_LIST_MODEL(titles));
    gtk_drop_down_set_selected(self->format, usual);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->force), FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->waveform), chosen_waveform(self) != NULL);
    self->filling = FALSE;
    refresh(self);
}

static void on_copy(LsmExportView *self)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(self->contents, &size);
    g_autofree char *text = g_strndup(data, size);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
    gtk_label_set_text(GTK_LABEL(self->status), "Copied to the clipboard");
}

static void write_to(LsmExportView *self, const char *path)
{
    g_autoptr(GError) error = NULL;

    if (lsm_save_output(self, path, self->contents, "Exported", &error))
        gtk_window_close(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
    else
        lsm_show_error(self, "Not Exported", error);
}

/* The response is "cancel", or the name of the format to write. */
static void on_format_answer(LsmExportView *self, const char *response, GObject *question)
{
    const char *const *formats = chosen_kind(self)->formats;

    /* The export dialog may close now, and libadwaita 1.2 would go on using it as the question's parent. */
    gtk_window_set_transient_for(GTK_WINDOW(question), NULL);
    for (guint i = 0; formats[i]; i++) {
        if (!g_str_equal(formats[i], response))
            continue;
        gtk_drop_down_set_selected(self->format, i);
        /* Where the new format is refused, the dialog now says why. */
        if (self->contents)
            write_to(self, g_object_get_data(question, "path"));
    }
}

static void ask_format(LsmExportView *self, const char *path, const LsmFormat *named)
{
    const LsmFormat *chosen = chosen_format(self);
    const char *fitting = lsm_export_format_for(chosen_kind(self), path, NULL);
    const char *title = fitting ? lsm_format_find(fitting)->title : named->title;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body =
        g_strdup_printf("The name “%s” stands for %s, but the chosen format is %s.%s", name, title,
                        chosen->title, fitting ? " Which should the file hold?" : "");
    AdwMessageDialog *question = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
        GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), "The Name and the Format Disagree", body));

    adw_message_dialog_add_responses(question, "cancel", "_Cancel", chosen->name, chosen->title, NULL);
    if (fitting) {
        adw_message_dialog_add_response(question, fitting, title);
        adw_message_dialog_set_response_appearance(question, fitting, ADW_RESPONSE_SUGGESTED);
    }
    adw_message_dialog_set_default_response(question, fitting ? fitting : "cancel");
    adw_message_dialog_set_close_response(question, "cancel");
    g_object_set_data_full(G_OBJECT(question), "path", g_strdup(path), g_free);
    g_signal_connect_object(question, "response", G_CALLBACK(on_format_answer), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(question));
}

static void save_to(gpointer widget, const char *path)
{
    LsmExportView *self = widget;
    const LsmFormat *named = lsm_format_of_path(path);

    if (named && !lsm_format_has_extension(chosen_format(self), path))
        ask_format(self, path, named);
    else
        write_to(self, path);
}

static void on_accept(LsmExportView *self)
{
    const char *stem = chosen_waveform(self);
    g_autofree char *name =
        g_strdup_printf("%s-%s.%s", stem ? stem : lsm_project_chip_name(lsm_document_project(self->document)),
                        chosen_kind(self)->name, chosen_format(self)->extensions[0]);

    lsm_choose_save(self, "Export To", name, save_to);
}

static void finalize(GObject *object)
{
    LsmExportView *self = LSM_EXPORT_VIEW(object);

    g_clear_pointer(&self->contents, g_bytes_unref);
    g_ptr_array_unref(self->kinds);
    g_object_unref(self->document);
    G_OBJECT_CLASS(lsm_export_view_parent_class)->finalize(object);
}

static void lsm_export_view_class_init(LsmExportViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lutsmith/Lutsmith/inspect/export-view.ui");
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, what);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, waveform);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, format);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, name);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, summary);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, refusal);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, problems);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, force);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, preview);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, status);
    gtk_widget_class_bind_template_child(widget_class, LsmExportView, copy);
}

static void lsm_export_view_init(LsmExportView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lsm_drop_down_shorten(self->waveform);
    self->kinds = g_ptr_array_new();
}

static void fill(LsmExportView *self, const char *wanted)
{
    const LsmProject *project = lsm_document_project(self->document);
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    guint usual = 0, current = 0;

    for (const LsmExportKind *const *kind = lsm_export_kinds(); *kind; kind++) {
        if (!(*kind)->applies(project))
            continue;
        if (g_strcmp0((*kind)->name, wanted) == 0)
            usual = self->kinds->len;
        g_ptr_array_add(self->kinds, (gpointer)*kind);
        gtk_string_list_append(titles, (*kind)->title);
    }
    for (guint i = 0; i < project->waveforms->len; i++)
        gtk_string_list_append(names, ((const LsmWaveform *)project->waveforms->pdata[i])->name);
    g_ptr_array_find(project->waveforms, lsm_document_waveform(self->document), &current);
    gtk_drop_down_set_model(self->what, G_LIST_MODEL(titles));
    gtk_drop_down_set_selected(self->what, usual);
    gtk_drop_down_set_model(self->waveform, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(self->waveform, current);
}

void lsm_show_export_of(LsmWindow *window, const char *what)
{
    LsmExportView *self = g_object_new(lsm_export_view_get_type(), NULL);
    GtkWindow *dialog = lsm_dialog_new(window, "Export", GTK_WIDGET(self), "_Export…", &self->accept);
    const struct {
        gpointer source;
        const char *signal;
        void (*handler)(LsmExportView *);
    } handlers[] = {
        {.source = self->what, .signal = "notify::selected", .handler = on_kind_chosen},
        {.source = self->waveform, .signal = "notify::selected", .handler = refresh},
        {.source = self->format, .signal = "notify::selected", .handler = refresh},
        {.source = self->name, .signal = "changed", .handler = refresh},
        {.source = self->force, .signal = "toggled", .handler = refresh},
        {.source = self->copy, .signal = "clicked", .handler = on_copy},
        {.source = self->accept, .signal = "clicked", .handler = on_accept},
    };

    self->document = g_object_ref(lsm_window_document(window));
    fill(self, what);
    for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_connect_object(handlers[i].source, handlers[i].signal, G_CALLBACK(handlers[i].handler), self,
                                G_CONNECT_SWAPPED);
    on_kind_chosen(self);
    gtk_window_set_default_size(dialog, 900, 600);
    gtk_window_set_focus(dialog, self->contents ? self->accept : NULL);
    gtk_window_present(dialog);
}

void lsm_show_export(LsmWindow *window)
{
    const LsmWaveform *wf = lsm_document_waveform(lsm_window_document(window));
    guint8 setting[LSM_MAX_SETTING];
    /* The whole setting is offered first where its registers are known, because a driver whose table ends in
     * voltages would read past a bare LUT that was pasted in its place. */
    const char *default_kind = wf && lsm_waveform_encode(wf, setting, NULL) ? "setting" : NULL;

    lsm_show_export_of(window, last_kind ? last_kind : default_kind);
}
