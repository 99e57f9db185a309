/* Runs the dialog of a tuning aid: proposes a change whenever the form is edited, shows it, and commits
 * it. */
#include "app/gui/tune/aid.h"

#include "app/gui/widgets/dialogs.h"
#include "app/plot/epd/timeline.h"
#include "core/base/error.h"
#include "core/project/tune/summary.h"

#include <string.h>

#define TYPING_PAUSE_MS 150
#define CAPTION 20

static void free_aid(gpointer data)
{
    LsmAid *aid = data;
    g_clear_pointer(&aid->draft, lsm_project_free);
    g_object_unref(aid->document);
    g_free(aid->data);
    g_free(aid);
}

LsmAid *lsm_aid_of(gpointer widget)
{
    return g_object_get_data(G_OBJECT(gtk_widget_get_root(widget)), "lsm-aid");
}

static char *report_text(const LsmAid *aid, const GPtrArray *notes)
{
    const LsmProject *before = lsm_document_project(aid->document), *after = aid->draft;
    g_auto(GStrv) remarks = lsm_notes_summary(notes);
    g_auto(GStrv) changes = lsm_change_summary(before, after);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    /* A long list of changes must not push the warnings out of sight. */
    gboolean brief = g_strv_length(changes) <= 2;
    g_strv_builder_addv(builder, (const char **)(brief ? changes : remarks));
    g_strv_builder_addv(builder, (const char **)(brief ? remarks : changes));
    if (lsm_project_equal(before, after))
        g_strv_builder_add(builder, aid->kind->unchanged ? aid->kind->unchanged : "Nothing to change.");
    g_auto(GStrv) lines = g_strv_builder_end(builder);
    return g_strjoinv("\n", lines);
}

static void propose(gpointer data)
{
    LsmAid *aid = data;
    const LsmProject *project = lsm_document_project(aid->document);
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    g_autoptr(GError) error = NULL;
    g_autofree char *text = NULL;

    aid->pending = 0;
    g_clear_pointer(&aid->draft, lsm_project_free);
    aid->draft = lsm_document_draft(aid->document, &aid->wf);
    if (aid->kind->propose(aid, notes, &error)) {
        text = report_text(aid, notes);
        gtk_widget_remove_css_class(aid->report, "error");
    } else {
        g_autofree char *cause = lsm_error_describe(error);
        text = g_strconcat("Not possible: ", cause, NULL);
        gtk_widget_add_css_class(aid->report, "error");
        g_clear_pointer(&aid->draft, lsm_project_free);
        aid->wf = NULL;
    }
    gtk_label_set_text(GTK_LABEL(aid->report), text);
    gtk_widget_set_sensitive(aid->accept, aid->draft && !lsm_project_equal(project, aid->draft));
    gtk_widget_queue_draw(aid->canvas);
}

static void cancel_pending(LsmAid *aid)
{
    g_clear_handle_id(&aid->pending, g_source_remove);
}

void lsm_aid_changed(LsmAid *aid)
{
    cancel_pending(aid);
    aid->pending = g_timeout_add_once(TYPING_PAUSE_MS, propose, aid);
}

/* The user may press Return before the last edit has been proposed, so the proposal is always made afresh. */
static void apply(LsmAid *aid)
{
    cancel_pending(aid);
    propose(aid);
    if (!gtk_widget_get_sensitive(aid->accept))
        return;
    g_autoptr(LsmDocument) document = g_object_ref(aid->document);
    g_autofree char *shown = aid->wf ? g_strdup(aid->wf->name) : NULL;
    LsmProject *draft = g_steal_pointer(&aid->draft);
    const char *label = aid->kind->title;
    gtk_window_destroy(aid->dialog);
    lsm_document_commit(document, draft, label);
    if (shown)
        lsm_document_select(document, shown);
}

static void draw_timeline(cairo_t *cr, const char *caption, const LsmTimelineScene *scene, double width,
                          double height)
{
    const LsmTheme *theme = lsm_current_theme();
    lsm_draw_text(cr, theme->text, 8, CAPTION / 2.0 + 2, LSM_TEXT_BOLD, "%s: %s on the %s", caption,
                  scene->wf->name, scene->wf->chip->title);
    cairo_translate(cr, 0, CAPTION);
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, width, height - CAPTION);
    cairo_clip(cr);
    lsm_timeline_plot(cr, theme, width, height - CAPTION, scene);
    cairo_restore(cr);
    cairo_translate(cr, 0, height - CAPTION);
}

/* Both waveforms are drawn on one time scale, so that a change of length shows. */
static void draw_before_and_after(LsmAid *aid, cairo_t *cr, double width, double height)
{
    const LsmProject *project = lsm_document_project(aid->document);
    LsmTimelineScene after = {.wf = aid->wf, .panel = &aid->draft->panel, .playhead = -1};
    LsmTimelineScene before = {
        .wf = lsm_project_find(project, aid->wf->name), .panel = &project->panel, .playhead = -1};
    if (!before.wf) {
        draw_timeline(cr, "New", &after, width, height);
        return;
    }
    LsmTimeline was, now;
    lsm_timeline_layout(&was, &before, width, height);
    lsm_timeline_layout(&now, &after, width, height);
    if (was.axis.in_frames == now.axis.in_frames)
        before.span = after.span = MAX(was.scene.span, now.scene.span);
    draw_timeline(cr, "Before", &before, width, height / 2);
    draw_timeline(cr, "After", &after, width, height / 2);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    LsmAid *aid = data;
    lsm_fill_rectangle(cr, lsm_current_theme()->background, 0, 0, width, height);
    if (aid->draft && aid->kind->draw)
        aid->kind->draw(aid, cr, width, height);
    else if (aid->draft && aid->wf)
        draw_before_and_after(aid, cr, width, height);
}

static GtkWidget *create_result(LsmAid *aid)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *padded = lsm_box_new(GTK_ORIENTATION_VERTICAL, 0, 10);
    GtkWidget *scrolled = lsm_scrolled_new(padded);
    aid->canvas = lsm_canvas_new(NULL, "The proposed change", draw, aid);
    aid->report = lsm_label_new("", NULL);
    g_object_set(aid->canvas, "hexpand", TRUE, "vexpand", TRUE, NULL);
    g_object_set(scrolled, "vexpand", FALSE, "min-content-height", 120, NULL);
    gtk_box_append(GTK_BOX(padded), aid->report);
    gtk_box_append(GTK_BOX(box), aid->canvas);
    gtk_box_append(GTK_BOX(box), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(box), lsm_describe(scrolled, "What would change", NULL));
    return box;
}

LsmAid *lsm_aid_new(LsmWindow *window, const LsmAidKind *kind, gsize data_size)
{
    LsmAid *aid = g_new0(LsmAid, 1);
    aid->kind = kind;
    aid->document = g_object_ref(lsm_window_document(window));
    aid->data = g_malloc0(data_size);
    aid->form = lsm_box_new(GTK_ORIENTATION_VERTICAL, 8, 14);
    gtk_box_append(GTK_BOX(aid->form), g_object_new(GTK_TYPE_LABEL, "label", kind->intro, "xalign", 0.0,
                                                    "wrap", TRUE, "margin-bottom", 8, NULL));

    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
              *side = lsm_describe(lsm_scrolled_new(aid->form), kind->title, NULL);
    g_object_set(side, "width-request", 300, "hexpand", FALSE, NULL);
    gtk_box_append(GTK_BOX(content), side);
    gtk_box_append(GTK_BOX(content), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    gtk_box_append(GTK_BOX(content), create_result(aid));
    aid->dialog = lsm_dialog_new(window, kind->title, content, kind->accept, &aid->accept);
    gtk_window_set_default_size(aid->dialog, 1120, 680);
    g_object_set_data_full(G_OBJECT(aid->dialog), "lsm-aid", aid, free_aid);
    g_signal_connect_swapped(aid->dialog, "unrealize", G_CALLBACK(cancel_pending), aid);
    g_signal_connect_swapped(aid->accept, "clicked", G_CALLBACK(apply), aid);
    return aid;
}

void lsm_aid_show(LsmAid *aid)
{
    cancel_pending(aid);
    propose(aid);
    gtk_window_present(aid->dialog);
    gtk_widget_grab_focus(aid->first ? aid->first : aid->accept);
}

GtkWidget *lsm_aid_add(LsmAid *aid, const char *title, const char *help, GtkWidget *field)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8), *label = lsm_label_new(title, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_widget_set_valign(field, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(GTK_BOX(row), lsm_describe(field, title, help));
    gtk_box_append(GTK_BOX(aid->form), row);
    aid->first = aid->first ? aid->first : field;
    return field;
}

GtkWidget *lsm_aid_add_entry(LsmAid *aid, const char *title, const char *help, const char *text)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", text, "width-chars", 10, "max-width-chars", 10, NULL);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(lsm_aid_changed), aid);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(apply), aid);
    return lsm_aid_add(aid, title, help, entry);
}

GtkWidget *lsm_aid_add_choice(LsmAid *aid, const char *title, const char *help, const char *const *choices)
{
    GtkWidget *choice = gtk_drop_down_new_from_strings(choices);
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(lsm_aid_changed), aid);
    return lsm_aid_add(aid, title, help, choice);
}

GtkWidget *lsm_aid_add_check(LsmAid *aid, const char *title, const char *help)
{
    GtkWidget *check = gtk_check_button_new();
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(lsm_aid_changed), aid);
    return lsm_aid_add(aid, title, help, check);
}

GtkWidget *lsm_aid_add_button(LsmAid *aid, const char *label, void (*clicked)(LsmAid *aid))
{
    GtkWidget *button = gtk_button_new_with_mnemonic(label);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(clicked), aid);
    gtk_box_append(GTK_BOX(aid->form), button);
    aid->first = aid->first ? aid->first : button;
    return button;
}

const char *lsm_aid_text(GtkWidget *entry)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    text += strspn(text, " \t");
    return *text ? text : NULL;
}
