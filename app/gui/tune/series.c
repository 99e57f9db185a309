/* The dialog that fills the OTP's temperature slots with scaled copies of a waveform. */
#include "app/plot/tune/series.h"
#include "app/gui/tune/aid.h"
#include "app/gui/tune/tune.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/window/files.h"
#include "core/base/number.h"
#include "core/project/series-state.h"
#include "formats/tune/tune-csv.h"

typedef struct {
    GtkWidget *ranges, *edges, *table;
    GtkWidget *tuned_at[]; /* An entry for each waveform, or NULL for a member of an earlier series. */
} Form;

static gboolean read_form(LsmAid *aid, LsmSeries *series, GError **error)
{
    const Form *form = aid->data;
    for (guint i = 0; i < aid->draft->waveforms->len; i++) {
        const char *text = form->tuned_at[i] ? lsm_aid_text(form->tuned_at[i]) : NULL;
        const LsmWaveform *wf = aid->draft->waveforms->pdata[i];
        if (text && !lsm_series_parse_tuned_at(series, wf->name, text, error))
            return FALSE;
    }
    const char *ranges = lsm_aid_text(form->ranges), *edges = lsm_aid_text(form->edges);
    const char *table = lsm_aid_text(form->table);
    gint64 count = 0;
    gtk_widget_set_sensitive(form->ranges, !edges);
    if (ranges && !edges && !lsm_parse_integer(ranges, 1, LSM_MAX_SLOTS, &count, error))
        return FALSE;
    series->ranges = count;
    return (!edges || lsm_series_parse_edges(series, aid->draft->chip, edges, error)) &&
           (!table || lsm_series_parse_points(series, table, error));
}

static gboolean propose(LsmAid *aid, GPtrArray *notes, GError **error)
{
    g_autoptr(LsmSeries) series = lsm_series_new();
    aid->wf = NULL;
    return read_form(aid, series, error) && lsm_series_fill(aid->draft, series, notes, error);
}

static void draw(LsmAid *aid, cairo_t *cr, double width, double height)
{
    lsm_plot_series(cr, lsm_current_theme(), width, height, aid->draft);
}

static void load_table(gpointer dialog, const char *path)
{
    LsmAid *aid = lsm_aid_of(dialog);
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmSeries) series = lsm_series_new();
    g_autoptr(LsmInput) input = lsm_input_open(path, &error);
    if (!input || !lsm_scale_table_read(input, series, &error)) {
        lsm_show_error(dialog, "Could Not Read the Scale Table", error);
        return;
    }
    g_autofree char *text = lsm_series_format_points(series);
    lsm_document_add_input(aid->document, path);
    gtk_editable_set_text(GTK_EDITABLE(((Form *)aid->data)->table), text);
}

static void choose_table(LsmAid *aid)
{
    lsm_choose_open(aid->dialog, "Open Scale Table", load_table);
}

/* A list needs the form's whole width. */
static GtkWidget *add_list(LsmAid *aid, const char *title, const char *help, const char *placeholder)
{
    GtkWidget *entry = lsm_aid_add_entry(aid, title, help, "");
    gtk_entry_set_placeholder_text(GTK_ENTRY(entry), placeholder);
    g_object_set(gtk_widget_get_parent(entry), "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
    return entry;
}

/* Returns the temperature that an earlier series has for `anchor`, or else room temperature. */
static double tuned_at(const LsmProject *project, const LsmWaveform *anchor)
{
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmSeriesLink *link = &((const LsmWaveform *)project->waveforms->pdata[i])->series;

        if (g_strcmp0(link->anchor, anchor->name) == 0)
            return link->tuned_at;
    }
    return LSM_ROOM_CELSIUS;
}

static void add_anchors(LsmAid *aid)
{
    const LsmProject *project = lsm_document_project(aid->document);
    const LsmWaveform *current = lsm_document_waveform(aid->document);
    Form *form = aid->data;
    gtk_box_append(GTK_BOX(aid->form), lsm_label_new("Tuned at, °C", "heading"));
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];
        if (lsm_series_member_is_untouched(wf) && wf != current)
            continue;
        form->tuned_at[i] = lsm_aid_add_entry(aid, wf->name, "The temperature at which it was tuned",
                                              wf == current ? lsm_number(tuned_at(project, wf), 2).text : "");
        gtk_entry_set_placeholder_text(GTK_ENTRY(form->tuned_at[i]), "not used");
    }
}

void lsm_show_series(LsmWindow *window)
{
    static const LsmAidKind kind = {.title = "Temperature Series",
                                    .accept = "_Fill Slots",
                                    .intro = "Each range gets the nearest tuned waveform, scaled in time.",
                                    .propose = propose,
                                    .draw = draw};
    guint count = lsm_document_project(lsm_window_document(window))->waveforms->len;
    LsmAid *aid = lsm_aid_new(window, &kind, sizeof(Form) + count * sizeof(GtkWidget *));
    Form *form = aid->data;
    g_autoptr(LsmSeries) usual = lsm_series_new();
    g_autofree char *guess = lsm_series_format_points(usual);
    g_autofree char *help = g_strconcat("Pairs of °C and time scale. The guess is ", guess, NULL);

    add_anchors(aid);
    gtk_box_append(GTK_BOX(aid->form), lsm_label_new("Ranges", "heading"));
    form->ranges =
        lsm_aid_add_entry(aid, "Number of ranges", "For each mode, over the panel’s temperatures", "");
    gtk_entry_set_placeholder_text(GTK_ENTRY(form->ranges), "every 5 °C");
    form->edges = add_list(aid, "Or their ends, °C", "Each range serves above one end and up to the next",
                           "such as -10, 0, 15, 30, 50");
    form->table = add_list(aid, "Scale table", help, "a guess; or 0:2.7, 25:1, 50:0.6");
    gtk_widget_set_tooltip_text(lsm_aid_add_button(aid, "_Load Scale Table…", choose_table),
                                "A CSV file with the columns celsius and scale");
    lsm_aid_show(aid);
}
