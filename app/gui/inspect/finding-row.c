/* Shows one finding in a row, with the buttons that mend or waive it. */
#include "app/gui/inspect/finding-row.h"

#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/merge-findings.h"
#include "core/project/check/check.h"
#include "core/project/tune/remedy.h"

#define FOLDED_LINES 3

typedef struct {
    LsmFinding finding; /* A copy of those parts of the finding that a waiver needs. */
    GtkWidget *icon, *title, *message, *advice, *balance, *mend, *waive;
} Row;

static void row_free(gpointer data)
{
    Row *row = data;

    g_free(row->finding.subject);
    g_free(row->finding.key);
    g_free(row->finding.waived);
    g_free(row);
}

static Row *row_of(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), "row");
}

static void unfold(const Row *row, gboolean open)
{
    gtk_label_set_ellipsize(GTK_LABEL(row->message), open ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
    gtk_label_set_lines(GTK_LABEL(row->message), open ? -1 : FOLDED_LINES);
    gtk_widget_set_visible(row->advice, open || row->finding.waived);
}

static void on_reason_changed(GtkEditable *entry, GtkWidget *accept)
{
    const char *text = gtk_editable_get_text(entry);

    gtk_widget_set_sensitive(accept, text[strspn(text, " \t")] != '\0');
}

static void on_waive_accepted(GtkWidget *entry)
{
    const LsmWaiver *waiver = g_object_get_data(G_OBJECT(entry), "waiver");
    LsmDocument *document = lsm_window_document(lsm_window_of(entry));
    g_autoptr(LsmProject) draft = lsm_document_draft(document, NULL);
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) keys = lsm_finding_keys(&(LsmFinding){.key = waiver->key});

    /* A merged finding gets a waiver for each of its keys, and one without a key gets a single waiver. */
    for (guint i = 0; i == 0 || (keys[0] && keys[i]); i++) {
        if (!lsm_project_waive(draft, waiver->rule, waiver->subject, keys[i],
                               gtk_editable_get_text(GTK_EDITABLE(entry)), &error)) {
            lsm_show_error(entry, "Cannot Waive", error);
            return;
        }
    }
    lsm_document_commit(document, g_steal_pointer(&draft), "Waive Finding");
    gtk_window_close(GTK_WINDOW(gtk_widget_get_root(entry)));
}

static void ask_reason(GtkWidget *widget, const Row *row)
{
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 12, 18), *accept = NULL;
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "placeholder-text",
                                    "Why this is acceptable", NULL);

    g_object_set_data_full(G_OBJECT(entry), "waiver",
                           lsm_waiver_new(row->finding.rule, row->finding.subject, row->finding.key, NULL),
                           (GDestroyNotify)lsm_waiver_free);
    gtk_box_append(GTK_BOX(box), lsm_label_new(gtk_label_get_text(GTK_LABEL(row->message)), NULL));
    gtk_box_append(GTK_BOX(box), lsm_describe(entry, "Reason", NULL));
    gtk_box_append(GTK_BOX(box),
                   lsm_label_new("The reason is saved in the project. A waived finding fails no "
                                 "check, and stops no export or burn.",
                                 "dim-label"));

    GtkWindow *dialog = lsm_dialog_new(widget, "Waive Finding", box, "_Waive", &accept);
    gtk_widget_set_sensitive(accept, FALSE);
    g_signal_connect_object(entry, "changed", G_CALLBACK(on_reason_changed), accept, 0);
    g_signal_connect_object(accept, "clicked", G_CALLBACK(on_waive_accepted), entry, G_CONNECT_SWAPPED);
    gtk_window_set_default_size(dialog, 480, -1);
    gtk_window_set_focus(dialog, entry);
    gtk_window_present(dialog);
}

static void on_waive(GtkWidget *widget)
{
    const Row *row = row_of(widget);
    LsmDocument *document = lsm_window_document(lsm_window_of(widget));

    if (!row->finding.waived) {
        ask_reason(widget, row);
        return;
    }

    LsmProject *draft = lsm_document_draft(document, NULL);
    for (guint i = draft->waivers->len; i-- > 0;) {
        if (lsm_waiver_covers(draft->waivers->pdata[i], &row->finding))
            g_ptr_array_remove_index(draft->waivers, i);
    }
    lsm_document_commit(document, draft, "Remove Waiver");
}

static void on_balance(GtkWidget *widget)
{
    LsmWindow *window = lsm_window_of(widget);

    lsm_document_select(lsm_window_document(window), row_of(widget)->finding.subject);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.balance", NULL);
}

void lsm_mend_findings(LsmWindow *window, const char *rule)
{
    LsmDocument *document = lsm_window_document(window);
    g_autoptr(LsmProject) draft = lsm_document_draft(document, NULL);
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    g_autoptr(GError) error = NULL;

    if (!lsm_project_mend(draft, rule, notes, &error)) {
        lsm_show_error(window, "Nothing Was Mended", error);
        return;
    }
    if (lsm_project_equal(draft, lsm_document_project(document))) {
        lsm_window_toast(window,
                         "No series is outdated, and no waveform holds another VCOM than the panel’s");
        return;
    }
    lsm_document_commit(document, g_steal_pointer(&draft),
                        rule ? lsm_remedy_find(rule)->title : "Mend Findings");

    const LsmFinding *first = notes->len ? notes->pdata[0] : NULL;
    if (first)
        lsm_window_toast(window, "Mended. %s: %s%s", first->subject, first->message,
                         notes->len > 1 ? " …" : "");
}

static void on_mend(GtkWidget *widget)
{
    lsm_mend_findings(lsm_window_of(widget), row_of(widget)->finding.rule);
}

static GtkWidget *add_button(GtkWidget *widget, GtkWidget *box, const char *label, GCallback clicked)
{
    GtkWidget *button = gtk_button_new_with_label(label);

    gtk_widget_add_css_class(button, "flat");
    gtk_widget_add_css_class(button, "caption-heading");
    g_signal_connect_object(button, "clicked", clicked, widget, G_CONNECT_SWAPPED);
    gtk_box_append(GTK_BOX(box), button);
    return button;
}

GtkWidget *lsm_finding_row_new(void)
{
    GtkWidget *box = lsm_box_new(GTK_ORIENTATION_VERTICAL, 2, 6);
    GtkWidget *head = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *buttons = g_object_new(GTK_TYPE_BOX, "halign", GTK_ALIGN_END, NULL);
    GtkWidget *widget = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    Row *row = g_new(Row, 1);

    *row =
        (Row){.icon = g_object_new(GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL),
              .title = lsm_label_new("", "caption-heading"),
              .message = lsm_label_new("", "caption"),
              .advice = lsm_label_new("", "caption")};
    g_object_set_data_full(G_OBJECT(widget), "row", row, row_free);
    row->balance = add_button(widget, buttons, "Balance…", G_CALLBACK(on_balance));
    row->mend = add_button(widget, buttons, "Mend", G_CALLBACK(on_mend));
    row->waive = add_button(widget, buttons, "Waive…", G_CALLBACK(on_waive));
    gtk_widget_add_css_class(row->advice, "dim-label");
    gtk_box_append(GTK_BOX(head), row->icon);
    gtk_box_append(GTK_BOX(head), row->title);
    gtk_box_append(GTK_BOX(box), head);
    gtk_box_append(GTK_BOX(box), row->message);
    gtk_box_append(GTK_BOX(box), row->advice);
    gtk_box_append(GTK_BOX(box), buttons);
    return widget;
}

/* Updates the parts of the row that change only when it shows a different finding. */
static void adopt(GtkWidget *widget, const LsmFinding *finding)
{
    static const struct {
        const char *name, *icon, *css_class;
    } looks[] = {
        [LSM_SEVERITY_NOTE] = {.name = "Note",
                               .icon = "dialog-information-symbolic",
                               .css_class = "dim-label"},
        [LSM_SEVERITY_WARNING] = {.name = "Warning",
                                  .icon = "dialog-warning-symbolic",
                                  .css_class = "warning"},
        [LSM_SEVERITY_ERROR] = {.name = "Error", .icon = "dialog-error-symbolic", .css_class = "error"},
        {.name = "Waived", .icon = "object-select-symbolic", .css_class = "dim-label"},
    };
    Row *row = row_of(widget);
    const LsmRemedy *remedy = lsm_remedy_find(finding->rule);
    guint look = finding->waived ? G_N_ELEMENTS(looks) - 1 : finding->severity;
    g_autofree char *title =
        g_strdup_printf("%s: %s%s%s", looks[look].name, finding->rule, finding->subject ? " in " : "",
                        finding->subject ? finding->subject : "");

    g_free(row->finding.subject);
    g_free(row->finding.key);
    g_free(row->finding.waived);
    row->finding = (LsmFinding){.rule = finding->rule,
                                .severity = finding->severity,
                                .subject = g_strdup(finding->subject),
                                .key = g_strdup(finding->key),
                                .waived = g_strdup(finding->waived)};
    lsm_label_update(GTK_LABEL(row->title), title);
    lsm_describe(widget, title, NULL);
    gtk_image_set_from_icon_name(GTK_IMAGE(row->icon), looks[look].icon);
    gtk_widget_set_css_classes(row->icon, (const char *[]){looks[look].css_class, NULL});
    gtk_widget_set_visible(row->balance, !finding->waived && g_str_equal(finding->rule, "dc-imbalance"));
    gtk_widget_set_visible(row->mend, remedy && !finding->waived);
    if (remedy)
        gtk_button_set_label(GTK_BUTTON(lsm_describe(row->mend, remedy->title, NULL)), remedy->title);
    gtk_button_set_label(GTK_BUTTON(row->waive), finding->waived ? "Remove Waiver" : "Waive…");
    lsm_describe(row->waive, gtk_button_get_label(GTK_BUTTON(row->waive)), NULL);
    unfold(row, FALSE);
}

void lsm_finding_row_show(GtkWidget *widget, const LsmFinding *finding)
{
    const Row *row = row_of(widget);
    const LsmFinding *own = &row->finding;
    g_autofree char *advice = finding->waived   ? g_strconcat("Reason: ", finding->waived, NULL)
                              : finding->advice ? g_strconcat("To mend it: ", finding->advice, NULL)
                                                : g_strdup("");
    g_autofree char *message = g_strdup(finding->message);

    message[0] = g_ascii_toupper(message[0]);
    g_autofree char *tooltip = g_strconcat(message, *advice ? "\n\n" : "", advice, NULL);

    if (g_strcmp0(own->rule, finding->rule) != 0 || own->severity != finding->severity ||
        g_strcmp0(own->subject, finding->subject) != 0 || g_strcmp0(own->key, finding->key) != 0 ||
        g_strcmp0(own->waived, finding->waived) != 0)
        adopt(widget, finding);
    lsm_label_update(GTK_LABEL(row->message), message);
    lsm_label_update(GTK_LABEL(row->advice), advice);
    if (g_strcmp0(gtk_widget_get_tooltip_text(widget), tooltip) != 0)
        gtk_widget_set_tooltip_text(widget, tooltip);
}

void lsm_finding_row_open(GtkWidget *widget)
{
    const Row *row = row_of(widget);
    g_auto(GStrv) keys = lsm_finding_keys(&row->finding);

    unfold(row, TRUE);
    lsm_window_reveal(lsm_window_of(widget), row->finding.subject, keys[0]);
}
