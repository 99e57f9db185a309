/* The Burn dialog: what to burn, its plan, and the typed confirmation. */
#include "app/gui/device/burn-dialog.h"

#include "app/gui/device/jobs.h"
#include "app/gui/widgets/dialogs.h"
#include "app/gui/window/files.h"
#include "core/base/error.h"
#include "core/device/burn/report.h"
#include "formats/device/sequence-text.h"

static const struct {
    LsmBurnKind kind;
    const char *title;
} choices[] = {
    {.kind = LSM_BURN_ALL, .title = "The whole panel"},
    {.kind = LSM_BURN_VCOM, .title = "Only VCOM"},
    {.kind = LSM_BURN_WAVEFORMS, .title = "Only the waveforms and their ranges"},
    {.kind = LSM_BURN_OPTIONS, .title = "Only the options and the user ID"},
};

static void dialog_free(gpointer data)
{
    LsmBurnDialog *self = data;

    g_object_unref(self->station);
    g_ptr_array_unref(self->vendor_flows);
    g_ptr_array_unref(self->vendor_paths);
    g_ptr_array_unref(self->findings);
    g_clear_pointer(&self->plan, lsm_burn_plan_unref);
    g_clear_pointer(&self->log, lsm_burn_log_free);
    g_clear_pointer(&self->lot, lsm_lot_free);
    g_free(self);
}

static gboolean is_ticked(const LsmBurnDialog *self, const char *id)
{
    return gtk_widget_get_visible(lsm_burn_widget(self, id)) &&
           gtk_check_button_get_active(lsm_burn_widget(self, id));
}

static void set_visible(const LsmBurnDialog *self, const char *id, gboolean visible)
{
    gtk_widget_set_visible(lsm_burn_widget(self, id), visible);
}

static void set_sensitive(const LsmBurnDialog *self, const char *id, gboolean sensitive)
{
    gtk_widget_set_sensitive(lsm_burn_widget(self, id), sensitive);
}

LsmBurnConsent lsm_burn_dialog_consent(const LsmBurnDialog *self)
{
    return (LsmBurnConsent){.token = gtk_editable_get_text(lsm_burn_widget(self, "token")),
                            .assumed_flow = is_ticked(self, "assumed"),
                            .blind = is_ticked(self, "blind")};
}

static void update_controls(LsmBurnDialog *self)
{
    LsmBurnConsent consent = lsm_burn_dialog_consent(self);
    const LsmStation *station = self->station;
    gboolean idle = !station->worker;

    set_sensitive(self, "choices", idle);
    set_sensitive(self, "rehearse", idle && self->plan);
    set_sensitive(self, "token", self->rehearsed);
    set_sensitive(self, "burn",
                  idle && self->rehearsed && lsm_burn_check_consent(self->plan, &consent, NULL));
    set_sensitive(self, "stop", lsm_station_can_cancel(station));
    if (self->phase == LSM_BURN_BURNING && !idle) {
        gtk_progress_bar_set_text(lsm_burn_widget(self, "progress"), station->stage);
        gtk_progress_bar_set_fraction(lsm_burn_widget(self, "progress"), station->fraction);
    }
}

void lsm_burn_dialog_enter(LsmBurnDialog *self, LsmBurnPhase phase, const char *focus)
{
    static const char *const rows[] = {[LSM_BURN_CONFIRMING] = "confirming",
                                       [LSM_BURN_BURNING] = "burning",
                                       [LSM_BURN_WAITING] = "waiting",
                                       [LSM_BURN_ENDED] = "ended"};

    /* GTK warns when an entry is hidden or disabled while it has the focus. */
    gtk_window_set_focus(self->window, NULL);
    self->phase = phase;
    for (guint i = 0; i < G_N_ELEMENTS(rows); i++)
        set_visible(self, rows[i], i == phase);
    set_visible(self, "choices", phase == LSM_BURN_CONFIRMING);
    /* They have been read and accepted by now, and the outcome needs their place. */
    set_visible(self, "warnings", phase == LSM_BURN_CONFIRMING);
    if (phase == LSM_BURN_CONFIRMING || phase == LSM_BURN_BURNING)
        set_visible(self, "outcome", FALSE);
    update_controls(self);
    if (focus)
        gtk_widget_grab_focus(lsm_burn_widget(self, focus));
}

static LsmBurnKind chosen_kind(const LsmBurnDialog *self)
{
    GObject *item = gtk_drop_down_get_selected_item(lsm_burn_widget(self, "what"));

    for (gsize i = 0; item && i < G_N_ELEMENTS(choices); i++) {
        if (g_str_equal(choices[i].title, gtk_string_object_get_string(GTK_STRING_OBJECT(item))))
            return choices[i].kind;
    }
    return LSM_BURN_ALL;
}

/* Returns the reason where the plan is refused, and otherwise NULL. */
static char *make_plan(LsmBurnDialog *self)
{
    LsmDocument *document = self->station->document;
    LsmBurnRequest request = {.project = lsm_document_project(document),
                              .kind = chosen_kind(self),
                              .vendor_flows = self->vendor_flows,
                              .sense_vcom = is_ticked(self, "sense"),
                              .serial_in_user_id = is_ticked(self, "in_user_id")};
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&self->plan, lsm_burn_plan_unref);
    g_ptr_array_set_size(self->findings, 0);
    lsm_findings_extend(self->findings, lsm_document_input_findings(document));
    self->plan = lsm_burn_plan(&request, self->findings, &error);
    if (self->plan)
        return NULL;
    if (self->vendor_flows->len && lsm_error_line(error))
        lsm_error_locate(&error, self->vendor_paths->pdata[lsm_burn_faulty_flow(&request)], 0);

    g_autofree char *reason = lsm_error_describe(error);
    return g_strconcat("Refused: ", reason, NULL);
}

static void show_listing(const LsmBurnDialog *self)
{
    g_autofree char *summary = self->plan ? lsm_burn_describe_plan(self->plan) : NULL;
    g_autofree char *steps = self->plan ? lsm_burn_describe_steps(self->plan) : NULL;
    g_autofree char *text = g_strjoin("\n", summary, steps, NULL);

    gtk_text_buffer_set_text(gtk_text_view_get_buffer(lsm_burn_widget(self, "text")), text, -1);
    set_visible(self, "listing", self->plan != NULL);
}

static void replan(LsmBurnDialog *self)
{
    const LsmProject *project = lsm_document_project(self->station->document);
    LsmBurnKind kind = chosen_kind(self);

    set_visible(self, "in_user_id",
                lsm_burn_has_part(project, LSM_BURN_OPTIONS) &&
                    (kind == LSM_BURN_ALL || kind == LSM_BURN_OPTIONS));
    set_visible(self, "sense", project->chip && (kind == LSM_BURN_ALL || kind == LSM_BURN_VCOM));
    set_visible(self, "built_in", self->vendor_flows->len > 0);
    self->rehearsed = FALSE;
    /* The token's entry is about to be disabled, and must not have the focus then. */
    if (gtk_widget_get_focus_child(lsm_burn_widget(self, "token")))
        gtk_widget_grab_focus(lsm_burn_widget(self, "what"));

    g_autofree char *refusal = make_plan(self);
    lsm_burn_show_warnings(self, refusal);
    lsm_burn_show_checklist(self, self->plan, NULL);
    show_listing(self);
    set_visible(self, "assumed", self->plan && lsm_burn_is_assumed(self->plan));
    set_visible(self, "blind", self->plan && lsm_burn_may_be_blind(self->plan));
    gtk_label_set_text(lsm_burn_widget(self, "status"), self->plan
                                                            ? "A rehearsal tries everything but the firing."
                                                            : "This burn is refused; the reason is above.");
    gtk_label_set_text(lsm_burn_widget(self, "prompt"), "The token to type appears after the rehearsal.");
    gtk_editable_set_text(lsm_burn_widget(self, "token"), "");
    update_controls(self);
}

static void on_vendor_chosen(gpointer window, const char *path)
{
    LsmBurnDialog *self = g_object_get_data(window, "burn");
    g_autoptr(GError) error = NULL;
    LsmSequence *flow = lsm_sequence_load(path, &error);

    if (!flow) {
        lsm_show_error(window, "Cannot Read the Vendor’s Flow", error);
        return;
    }
    g_ptr_array_add(self->vendor_flows, flow);
    g_ptr_array_add(self->vendor_paths, g_strdup(path));
    replan(self);
}

static void on_vendor(LsmBurnDialog *self)
{
    lsm_choose_open(self->window, "Open the Vendor’s Flow", on_vendor_chosen);
}

static void on_built_in(LsmBurnDialog *self)
{
    gtk_widget_grab_focus(lsm_burn_widget(self, "vendor"));
    g_ptr_array_set_size(self->vendor_flows, 0);
    g_ptr_array_set_size(self->vendor_paths, 0);
    replan(self);
}

static void on_stop(LsmBurnDialog *self)
{
    lsm_station_cancel(self->station);
}

static void on_close(LsmBurnDialog *self)
{
    gtk_window_close(self->window);
}

static const struct {
    const char *id, *signal;
    void (*handler)(LsmBurnDialog *self);
} handlers[] = {
    {"what", "notify::selected", replan},
    {"in_user_id", "toggled", replan},
    {"sense", "toggled", replan},
    {"vendor", "clicked", on_vendor},
    {"built_in", "clicked", on_built_in},
    {"rehearse", "clicked", lsm_burn_dialog_rehearse},
    {"assumed", "toggled", update_controls},
    {"token", "changed", update_controls},
    {"burn", "clicked", lsm_burn_dialog_burn},
    {"stop", "clicked", on_stop},
    {"next", "clicked", lsm_burn_dialog_burn_next},
    {"next_serial", "activate", lsm_burn_dialog_burn_next},
    {"end", "clicked", lsm_burn_dialog_end_lot},
    {"close", "clicked", on_close},
};

/* A burn keeps its dialog open, so that its outcome is always seen. */
static gboolean on_close_request(LsmBurnDialog *self)
{
    if (self->phase == LSM_BURN_BURNING)
        return TRUE;
    gtk_window_set_focus(self->window, NULL);
    return FALSE;
}

static void on_unrealize(LsmBurnDialog *self)
{
    g_signal_handlers_disconnect_by_data(self->station, self);
    for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_handlers_disconnect_by_data(lsm_burn_widget(self, handlers[i].id), self);
    g_clear_weak_pointer(&self->station->front);
    g_clear_object(&self->widgets);
}

static void fill_choices(const LsmBurnDialog *self)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
        if (lsm_burn_has_part(lsm_document_project(self->station->document), choices[i].kind))
            gtk_string_list_append(titles, choices[i].title);
    }
    gtk_drop_down_set_model(lsm_burn_widget(self, "what"), G_LIST_MODEL(titles));
}

void lsm_device_burn(LsmWindow *window)
{
    LsmBurnDialog *self = g_new(LsmBurnDialog, 1);

    lsm_window_show_page(window, "device");
    *self = (LsmBurnDialog){
        .station = g_object_ref(lsm_station_of_window(window)),
        .widgets = gtk_builder_new_from_resource("/org/lutsmith/Lutsmith/device/burn.ui"),
        .vendor_flows = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_sequence_free),
        .vendor_paths = g_ptr_array_new_with_free_func(g_free),
        .findings = lsm_findings_new(),
    };
    self->window = lsm_dialog_new(window, "Burn OTP", lsm_burn_widget(self, "content"), NULL, NULL);
    g_object_set_data_full(G_OBJECT(self->window), "burn", self, dialog_free);
    g_set_weak_pointer(&self->station->front, self->window);
    fill_choices(self);
    for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_connect_swapped(lsm_burn_widget(self, handlers[i].id), handlers[i].signal,
                                 G_CALLBACK(handlers[i].handler), self);
    g_signal_connect_swapped(self->station, "changed", G_CALLBACK(update_controls), self);
    g_signal_connect_swapped(self->window, "close-request", G_CALLBACK(on_close_request), self);
    g_signal_connect_swapped(self->window, "unrealize", G_CALLBACK(on_unrealize), self);
    replan(self);
    lsm_burn_dialog_enter(self, LSM_BURN_CONFIRMING, self->plan ? "rehearse" : "what");
    gtk_window_set_default_size(self->window, 880, 620);
    gtk_window_present(self->window);
}
