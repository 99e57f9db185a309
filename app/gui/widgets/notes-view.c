/* A box of text that edits the notes of a project or of a waveform as the user types. */
#include "app/gui/widgets/widgets.h"
#include "core/project/keys.h"

typedef struct {
    LsmDocument *document;
    gboolean of_project, refreshing;
    GtkTextBuffer *buffer;
    LsmReportFunc report;
} Notes;

static char *typed_text(const Notes *notes)
{
    char *text = NULL;

    g_object_get(notes->buffer, "text", &text, NULL);
    return text;
}

static void refresh(GtkWidget *view)
{
    Notes *notes = g_object_get_data(G_OBJECT(view), "notes");
    const LsmWaveform *wf = lsm_document_waveform(notes->document);
    const char *text = notes->of_project ? lsm_document_project(notes->document)->notes
                       : wf              ? wf->notes
                                         : NULL;
    g_autofree char *shown = typed_text(notes);

    notes->refreshing = TRUE;
    if (!g_str_equal(shown, text ? text : ""))
        gtk_text_buffer_set_text(notes->buffer, text ? text : "", -1);
    notes->refreshing = FALSE;
}

static void on_typed(GtkWidget *view)
{
    Notes *notes = g_object_get_data(G_OBJECT(view), "notes");

    if (notes->refreshing)
        return;

    LsmWaveform *wf = NULL;
    g_autoptr(LsmProject) draft = lsm_document_draft(notes->document, &wf);
    g_autofree char *text = typed_text(notes);
    g_autoptr(GError) error = NULL;
    if (lsm_project_set(draft, wf, notes->of_project ? "project.notes" : "notes", text, &error))
        lsm_document_commit_live(notes->document, g_steal_pointer(&draft), "Edit Notes");
    else
        notes->report(view, error->message);
}

GtkWidget *lsm_notes_view_new(LsmDocument *document, gboolean of_project, LsmReportFunc report)
{
    GtkWidget *view =
        g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, "left-margin",
                     8, "right-margin", 8, "top-margin", 6, "bottom-margin", 6, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    Notes *notes = g_new(Notes, 1);

    *notes = (Notes){.document = document,
                     .of_project = of_project,
                     .report = report,
                     .buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view))};
    g_object_set_data_full(G_OBJECT(view), "notes", notes, g_free);
    gtk_text_buffer_set_enable_undo(notes->buffer, FALSE);
    g_signal_connect_object(notes->buffer, "changed", G_CALLBACK(on_typed), view, G_CONNECT_SWAPPED);
    g_signal_connect_object(focus, "leave", G_CALLBACK(lsm_document_seal), document, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(view, focus);
    lsm_describe(view, of_project ? "Project notes" : "Waveform notes", NULL);
    lsm_follow_document(view, document, G_CALLBACK(refresh));
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "hscrollbar-policy", GTK_POLICY_NEVER,
                        "has-frame", TRUE, "min-content-height", 110, NULL);
}
