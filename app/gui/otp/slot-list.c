/* Lists the slots in the order in which the chip searches them. */
#include "app/gui/otp/page.h"
#include "app/gui/widgets/widgets.h"
#include "core/project/check/coverage.h"
#include "core/project/otp.h"

enum {
    NUMBER,
    RANGE,
    MODE,
    WAVEFORM,
    REMARK,
    COLUMNS
};

char *lsm_otp_slot_describe(const LsmProject *project, guint slot)
{
    const LsmSlot *own = lsm_project_slot(project, slot);
    g_autofree char *range = lsm_span_describe(project->chip, own->low, own->high);

    return g_strdup_printf("Slot %u: %s, mode %u, %s", slot, own->waveform ? own->waveform : "blank",
                           lsm_otp_slot_mode(project, slot), range);
}

static GtkWidget *row_new(void)
{
    static const int widths[COLUMNS] = {[NUMBER] = 2, [RANGE] = 20, [MODE] = 7};
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 10, "margin-start", 8, "margin-end", 8,
                                  "margin-top", 1, "margin-bottom", 1, NULL);

    for (guint i = 0; i < COLUMNS; i++) {
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", i == NUMBER ? 1.0 : 0.0, "width-chars",
                                        widths[i], "hexpand", i == WAVEFORM, "ellipsize",
                                        i == WAVEFORM ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);

        gtk_widget_add_css_class(label, i == REMARK ? "warning" : "numeric");
        gtk_box_append(GTK_BOX(box), label);
    }
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
}

static void fill_row(GtkListBoxRow *row, const LsmProject *project, guint index)
{
    const LsmSlot *slot = lsm_project_slot(project, index);
    const LsmWaveform *wf = lsm_project_slot_waveform(project, index);
    g_autofree char *range =
        g_strdup_printf("%s < T ≤ %s °C", lsm_pretty((double)slot->low / LSM_DEGREE, 4).text,
                        lsm_pretty((double)slot->high / LSM_DEGREE, 4).text);
    g_autofree char *mode = g_strdup_printf("mode %u", lsm_otp_slot_mode(project, index));
    g_autofree char *name = lsm_otp_slot_describe(project, index);
    LsmText number = lsm_number(index, 0);
    const char *remark = !wf                                  ? ""
                         : !lsm_otp_slot_wins(project, index) ? "never loaded"
                         : wf->mode_guessed                   ? "mode guessed"
                                                              : "";
    const char *texts[COLUMNS] = {number.text, range, mode, wf ? wf->name : "(blank)", remark};
    GtkWidget *label = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));

    for (guint i = 0; i < COLUMNS; i++, label = gtk_widget_get_next_sibling(label)) {
        if (!g_str_equal(gtk_label_get_text(GTK_LABEL(label)), texts[i])) {
            gtk_label_set_text(GTK_LABEL(label), texts[i]);
            lsm_describe(row, name, NULL);
        }
    }
}

void lsm_otp_slots_refresh(LsmOtpPage *self)
{
    const LsmProject *project = self->bands.project;
    GtkListBox *list = GTK_LIST_BOX(self->slots);
    g_autofree char *title =
        g_strdup_printf("Slots: %u of %u", project->slots->len, project->chip->otp_slots);

    /* Rows are hidden and not removed, so that the keyboard's focus stays in the list. */
    for (guint i = 0; i < project->chip->otp_slots; i++) {
        if (i < project->slots->len && !gtk_list_box_get_row_at_index(list, (int)i))
            gtk_list_box_append(list, row_new());

        GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, (int)i);
        if (i < project->slots->len)
            fill_row(row, project, i);
        if (row)
            gtk_widget_set_visible(GTK_WIDGET(row), i < project->slots->len);
    }
    gtk_label_set_text(GTK_LABEL(self->slots_title), title);

    GtkListBoxRow *selected = gtk_list_box_get_row_at_index(list, self->bands.selected);
    if (selected && selected != gtk_list_box_get_selected_row(list)) {
        gtk_list_box_select_row(list, selected);
        if (gtk_widget_get_focus_child(self->slots))
            gtk_widget_grab_focus(GTK_WIDGET(selected));
    }
}

static void on_selected(LsmOtpPage *self, GtkListBoxRow *row)
{
    if (row && !self->refreshing)
        lsm_otp_page_select(self, gtk_list_box_row_get_index(row));
}

static void on_activated(LsmOtpPage *self)
{
    gtk_widget_grab_focus(self->low);
}

void lsm_otp_slots_connect(LsmOtpPage *self)
{
    GtkWidget *empty = lsm_label_new(
        "A slot tells the chip which waveform to load from its OTP in a range of "
        "temperatures. Add one for each range, or let Fill Series make them all from one waveform.",
        "dim-label");

    g_object_set(empty, "margin-start", 18, "margin-end", 18, "margin-top", 18, "valign", GTK_ALIGN_START,
                 NULL);
    gtk_list_box_set_placeholder(GTK_LIST_BOX(self->slots), empty);
    gtk_list_box_set_activate_on_single_click(GTK_LIST_BOX(self->slots), FALSE);
    g_signal_connect_object(self->slots, "row-selected", G_CALLBACK(on_selected), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->slots, "row-activated", G_CALLBACK(on_activated), self, G_CONNECT_SWAPPED);
    lsm_follow_selection(GTK_LIST_BOX(self->slots));
    lsm_otp_add_slot_keys(self, self->slots);
}
