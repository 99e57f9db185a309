/* The Burn dialog's warnings, checklist and outcome. All of their text is plain, never markup. */
#include "app/gui/device/burn-dialog.h"

#include "app/gui/widgets/widgets.h"
#include "core/base/merge-findings.h"
#include "core/device/burn/report.h"

static GtkWidget *mark_new(LsmMark mark)
{
    static const struct {
        const char *icon, *style;
    } looks[] = {
        [LSM_MARK_OPEN] = {.icon = "radio-symbolic", .style = "dim-label"},
        [LSM_MARK_DONE] = {.icon = "object-select-symbolic", .style = "success"},
        [LSM_MARK_DOUBT] = {.icon = "dialog-warning-symbolic", .style = "warning"},
        [LSM_MARK_FAILED] = {.icon = "dialog-error-symbolic", .style = "error"},
    };
    GtkWidget *image =
        g_object_new(GTK_TYPE_IMAGE, "icon-name", looks[mark].icon, "valign", GTK_ALIGN_START, "margin-top",
                     2, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

    gtk_widget_add_css_class(image, looks[mark].style);
    return image;
}

static void add_warning(GtkBox *box, LsmMark mark, const char *text)
{
    GtkWidget *row = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 8, 0);
    GtkWidget *label = lsm_label_new(text, NULL);

    gtk_widget_set_hexpand(label, TRUE);
    gtk_box_append(GTK_BOX(row), mark_new(mark));
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(box, row);
}

static void add_findings(GtkBox *box, const GPtrArray *findings, LsmSeverity severity)
{
    g_autoptr(GPtrArray) merged = lsm_findings_merge(findings);

    for (guint i = 0; i < merged->len; i++) {
        const LsmFinding *finding = g_ptr_array_index(merged, i);
        if (finding->severity != severity || finding->waived)
            continue;

        g_autofree char *text = g_strconcat(finding->subject ? finding->subject : "",
                                            finding->subject ? ": " : "", finding->message, NULL);
        add_warning(box, severity == LSM_SEVERITY_ERROR ? LSM_MARK_FAILED : LSM_MARK_DOUBT, text);
    }
}

void lsm_burn_show_warnings(const LsmBurnDialog *self, const char *refusal)
{
    GtkBox *box = lsm_burn_widget(self, "warnings");

    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, row);
    if (refusal)
        add_warning(box, LSM_MARK_FAILED, refusal);
    add_findings(box, self->findings, LSM_SEVERITY_ERROR);
    if (self->plan && (lsm_burn_is_assumed(self->plan) || self->vendor_flows->len)) {
        g_autofree char *flows = lsm_burn_describe_flows(self->plan);
        g_autofree char *text = g_strconcat("The flow is ", flows, ".", NULL);

        add_warning(box, LSM_MARK_DOUBT, text);
    }
    for (guint i = 0; self->plan && i < self->plan->warnings->len; i++)
        add_warning(box, LSM_MARK_DOUBT, g_ptr_array_index(self->plan->warnings, i));
    add_findings(box, self->findings, LSM_SEVERITY_WARNING);
}

/* An item's lines stand side by side, but for the indented ones, which are the slots and are folded away. */
static void add_content(GtkBox *box, const char *content)
{
    g_auto(GStrv) lines = g_strsplit(content, "\n", -1);
    g_autoptr(GString) brief = g_string_new(NULL);
    g_autoptr(GString) slots = g_string_new(NULL);

    for (char **line = lines; *line; line++) {
        if (**line == ' ')
            g_string_append_printf(slots, "%s%s", slots->len ? "\n" : "", g_strchug(*line));
        else
            g_string_append_printf(brief, "%s%s", brief->len ? "  ·  " : "", *line);
    }
    if (!slots->len) {
        gtk_box_append(box, lsm_label_new(brief->str, NULL));
        return;
    }

    GtkWidget *expander = gtk_expander_new(brief->str);
    gtk_expander_set_child(GTK_EXPANDER(expander), lsm_label_new(slots->str, NULL));
    gtk_box_append(box, lsm_describe(expander, "Slots", NULL));
}

static GtkWidget *item_row_new(const LsmBurnItem *item)
{
    GtkWidget *line = lsm_box_new(GTK_ORIENTATION_HORIZONTAL, 8, 4);
    GtkWidget *content = lsm_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", item->title, "xalign", 0.0F, "yalign", 0.0F,
                                    "width-chars", 17, NULL);
    GtkWidget *status = g_object_new(GTK_TYPE_LABEL, "label", item->status, "yalign", 0.0F, NULL);
    g_autofree char *name = g_strconcat(item->title, *item->status ? ": " : "", item->status, NULL);

    gtk_widget_set_hexpand(content, TRUE);
    gtk_widget_add_css_class(title, "heading");
    gtk_widget_add_css_class(status, "heading");
    add_content(GTK_BOX(content), item->content);
    gtk_box_append(GTK_BOX(line), mark_new(item->mark));
    gtk_box_append(GTK_BOX(line), title);
    gtk_box_append(GTK_BOX(line), content);
    gtk_box_append(GTK_BOX(line), status);
    return lsm_describe(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", line, "activatable", FALSE, NULL), name,
                        NULL);
}

void lsm_burn_show_checklist(const LsmBurnDialog *self, const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    GtkListBox *list = lsm_burn_widget(self, "checklist");
    const LsmBurnResult unasked = {0};
    LsmBurnItem items[LSM_BURN_MAX_ITEMS];
    guint count = plan ? lsm_burn_checklist(plan, result ? result : &unasked, items) : 0;

    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(list)));)
        gtk_list_box_remove(list, row);
    for (guint i = 0; i < count; i++)
        gtk_list_box_append(list, item_row_new(&items[i]));
    gtk_widget_set_visible(GTK_WIDGET(list), count > 0);
}

void lsm_burn_show_outcome(const LsmBurnDialog *self, const char *heading, const char *style,
                           const char *text)
{
    gtk_label_set_text(lsm_burn_widget(self, "heading"), heading);
    gtk_widget_set_css_classes(lsm_burn_widget(self, "heading"), (const char *[]){"title-2", style, NULL});
    gtk_label_set_text(lsm_burn_widget(self, "result"), text);
    gtk_widget_set_visible(lsm_burn_widget(self, "outcome"), TRUE);
}
