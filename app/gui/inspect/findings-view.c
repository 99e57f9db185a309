/* Sorts the document's findings and shows them as a list, a moment after each edit. */
#include "app/gui/inspect/findings-view.h"

#include "app/gui/inspect/finding-row.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/merge-findings.h"

#define MAX_ROWS 40
/* Laying out text costs more than drawing the timeline, so a drag does not wait for it. */
#define DELAY_MS 100

typedef struct {
    LsmDocument *document;
    GtkWidget *summary, *list, *more, *minor;
    guint timer;
} View;

static View *view_of(gpointer widget)
{
    return g_object_get_data(widget, "view");
}

static void view_free(gpointer data)
{
    View *view = data;

    g_clear_handle_id(&view->timer, g_source_remove);
    g_free(view);
}

static gboolean is_minor(const LsmFinding *finding)
{
    return finding->waived || finding->severity == LSM_SEVERITY_NOTE;
}

/* Ranks the most severe findings first, and among equals those of the current waveform. */
static int rank(const LsmFinding *finding, const char *current)
{
    gboolean near = !finding->subject || g_strcmp0(finding->subject, current) == 0;

    return 2 * (finding->waived ? -1 : (int)finding->severity) + near;
}

static int by_rank(gconstpointer a, gconstpointer b, gpointer current)
{
    return rank(*(const LsmFinding *const *)b, current) - rank(*(const LsmFinding *const *)a, current);
}

static GPtrArray *list_findings(LsmDocument *document, gboolean with_minor, const char *current)
{
    const GPtrArray *findings = lsm_document_findings(document);
    GPtrArray *listed = g_ptr_array_new();

    for (guint i = 0; i < findings->len; i++) {
        if (with_minor || !is_minor(findings->pdata[i]))
            g_ptr_array_add(listed, findings->pdata[i]);
    }
    g_ptr_array_sort_with_data(listed, by_rank, (gpointer)current);
    return listed;
}

static void show_counts(const View *view, guint listed)
{
    const GPtrArray *findings = lsm_document_findings(view->document);
    guint errors = lsm_findings_count(findings, LSM_SEVERITY_ERROR);
    guint warnings = lsm_findings_count(findings, LSM_SEVERITY_WARNING),
          minor = findings->len - errors - warnings;
    g_autofree char *counts = g_strdup_printf("%u error%s, %u warning%s", errors, errors == 1 ? "" : "s",
                                              warnings, warnings == 1 ? "" : "s");
    g_autofree char *more = g_strdup_printf("… and %u more", listed - MIN(listed, MAX_ROWS));
    g_autofree char *offer = g_strdup_printf("Notes and waived (%u)", minor);

    gtk_label_set_text(GTK_LABEL(view->summary), errors + warnings ? counts : "No errors or warnings");
    gtk_label_set_text(GTK_LABEL(view->more), more);
    gtk_widget_set_visible(view->more, listed > MAX_ROWS);
    gtk_check_button_set_label(GTK_CHECK_BUTTON(view->minor), offer);
    gtk_widget_set_visible(lsm_describe(view->minor, offer, NULL), minor > 0);
    gtk_widget_set_visible(view->list, listed > 0);
}

static void refresh(GtkWidget *widget)
{
    const View *view = view_of(widget);
    const LsmWaveform *wf = lsm_document_waveform(view->document);
    g_autoptr(GPtrArray) listed = list_findings(
        view->document, gtk_check_button_get_active(GTK_CHECK_BUTTON(view->minor)), wf ? wf->name : NULL);

    for (guint i = 0; i < MAX_ROWS; i++) {
        GtkWidget *row = GTK_WIDGET(gtk_list_box_get_row_at_index(GTK_LIST_BOX(view->list), (int)i));

        if (!row && i < listed->len) {
            row = lsm_finding_row_new();
            gtk_list_box_append(GTK_LIST_BOX(view->list), row);
        }
        if (i < listed->len)
            lsm_finding_row_show(row, listed->pdata[i]);
        if (row)
            gtk_widget_set_visible(row, i < listed->len);
    }
    show_counts(view, listed->len);
}

static gboolean on_timer(gpointer widget)
{
    view_of(widget)->timer = 0;
    refresh(widget);
    return G_SOURCE_REMOVE;
}

static void refresh_soon(GtkWidget *widget)
{
    View *view = view_of(widget);

    if (!view->timer)
        view->timer = g_timeout_add(DELAY_MS, on_timer, widget);
}

static void on_destroy(GtkWidget *widget)
{
    g_clear_handle_id(&view_of(widget)->timer, g_source_remove);
}

static void on_activated(GtkListBox *list, GtkWidget *row)
{
    lsm_finding_row_open(row);
}

GtkWidget *lsm_findings_view_new(LsmDocument *document)
{
    GtkWidget *widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    View *view = g_new(View, 1);

    *view = (View){.document = document,
                   .summary = lsm_label_new("", "heading"),
                   .list = gtk_list_box_new(),
                   .more = lsm_label_new("", "dim-label"),
                   .minor = gtk_check_button_new()};
    g_object_set_data_full(G_OBJECT(widget), "view", view, view_free);
    gtk_list_box_set_selection_mode(GTK_LIST_BOX(view->list), GTK_SELECTION_NONE);
    gtk_widget_add_css_class(view->list, "boxed-list");
    gtk_widget_add_css_class(view->minor, "caption");
    gtk_box_append(GTK_BOX(widget), view->summary);
    gtk_box_append(GTK_BOX(widget), lsm_describe(view->list, "Findings", NULL));
    gtk_box_append(GTK_BOX(widget), view->more);
    gtk_box_append(GTK_BOX(widget), view->minor);
    g_signal_connect(view->list, "row-activated", G_CALLBACK(on_activated), NULL);
    g_signal_connect_object(view->minor, "toggled", G_CALLBACK(refresh), widget, G_CONNECT_SWAPPED);
    g_signal_connect(widget, "destroy", G_CALLBACK(on_destroy), NULL);
    refresh(widget);
    lsm_follow_document(widget, document, G_CALLBACK(refresh_soon));
    return widget;
}

void lsm_reveal_next_finding(LsmWindow *window)
{
    LsmDocument *document = lsm_window_document(window);
    g_autoptr(GPtrArray) listed = list_findings(document, FALSE, NULL);
    guint turn = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(document), "next-finding"));

    if (!listed->len) {
        lsm_window_toast(window, "No errors or warnings");
        return;
    }

    const LsmFinding *finding = listed->pdata[turn % listed->len];
    g_object_set_data(G_OBJECT(document), "next-finding", GUINT_TO_POINTER(turn + 1));
    lsm_window_toast(window, "%s (%u of %u): %.*s", finding->rule, turn % listed->len + 1, listed->len,
                     (int)strcspn(finding->message, ";"), finding->message);

    g_auto(GStrv) keys = lsm_finding_keys(finding);
    lsm_window_reveal(window, finding->subject, keys[0]);
}
