/* The plan of a burn, its rehearsal and the typed confirmation. */
#include "app/gui/device/jobs.h"

#include "app/gui/widgets/dialogs.h"
#include "app/gui/widgets/widgets.h"
#include "core/base/error.h"
#include "formats/device/burn-log.h"
#include "formats/device/sequence-text.h"

typedef struct {
    LsmStation *station;
    GtkWindow *dialog;
    GtkWidget *what, *vendor_button, *text, *assumed, *blind, *rehearse, *status, *prompt, *token, *burn;
    LsmSequence *vendor;
    char *vendor_path;
    LsmBurnPlan *plan;  /* NULL where it is refused */
    gboolean rehearsed; /* this plan */
} BurnDialog;

typedef struct {
    LsmBurnPlan *plan;
    char *token;
    LsmBurnConsent consent;
    LsmBurnResult result;
    GtkWindow *dialog; /* weak */
} Burning;

static BurnDialog *state_of(gpointer dialog)
{
    return g_object_get_data(dialog, "burn");
}

static void state_free(gpointer data)
{
    BurnDialog *self = data;

    g_object_unref(self->station);
    lsm_sequence_free(self->vendor);
    g_free(self->vendor_path);
    lsm_burn_plan_free(self->plan);
    g_free(self);
}

static LsmBurnPlan *make_plan(const BurnDialog *self, GPtrArray *findings, GError **error)
{
    LsmDocument *document = self->station->document;
    const LsmProject *project = lsm_document_project(document);
    LsmBurnKind kind = project->gamma ? LSM_BURN_VCOM : gtk_drop_down_get_selected(GTK_DROP_DOWN(self->what));

    lsm_findings_extend(findings, lsm_document_input_findings(document));
    return lsm_burn_plan(&(LsmBurnRequest){project, kind, .vendor = self->vendor}, findings, error);
}

static LsmBurnConsent consent_of(const BurnDialog *self)
{
    return (LsmBurnConsent){gtk_editable_get_text(GTK_EDITABLE(self->token)),
                            gtk_check_button_get_active(GTK_CHECK_BUTTON(self->assumed)),
                            gtk_check_button_get_active(GTK_CHECK_BUTTON(self->blind))};
}

static void update_buttons(GtkWindow *dialog)
{
    const BurnDialog *self = state_of(dialog);
    LsmBurnConsent consent = consent_of(self);
    gboolean idle = !self->station->worker;

    gtk_widget_set_sensitive(self->what, idle);
    gtk_widget_set_sensitive(self->vendor_button, idle);
    gtk_widget_set_sensitive(self->rehearse, idle && self->plan);
    gtk_widget_set_sensitive(self->token, self->rehearsed);
    gtk_widget_set_sensitive(self->burn,
                             idle && self->rehearsed && lsm_burn_check_consent(self->plan, &consent, NULL));
}

static char *describe(const BurnDialog *self, const GPtrArray *findings, GError **error)
{
    GString *text = g_string_new(NULL);

    if (*error) {
        if (lsm_error_line(*error))
            lsm_error_locate(error, self->vendor_path, 0);

        g_autofree char *reason = lsm_error_describe(*error);
        g_string_append_printf(text, "Refused: %s\n\n", reason);
    }
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = g_ptr_array_index(findings, i);

        if (finding->severity > LSM_SEVERITY_NOTE && !finding->waived)
            g_string_append_printf(text, "%s: %s%s%s\n\n", lsm_severity_name(finding->severity),
                                   finding->subject ? finding->subject : "", finding->subject ? ": " : "",
                                   finding->message);
    }

    g_autofree char *plan = self->plan ? lsm_burn_plan_describe(self->plan) : g_strdup("");
    return g_string_free(g_string_append(text, plan), FALSE);
}

static void replan(GtkWindow *dialog)
{
    BurnDialog *self = state_of(dialog);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GError) error = NULL;

    lsm_burn_plan_free(self->plan);
    self->plan = make_plan(self, findings, &error);
    self->rehearsed = FALSE;

    g_autofree char *text = describe(self, findings, &error);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->text)), text, -1);
    gtk_widget_set_visible(self->assumed, self->plan && lsm_burn_is_assumed(self->plan));
    gtk_widget_set_visible(self->blind, self->plan && self->plan->chip.tft);
    gtk_button_set_label(GTK_BUTTON(self->vendor_button),
                         self->vendor ? "Use Built-in _Flow" : "Vendor’s _Flow…");
    gtk_accessible_reset_property(GTK_ACCESSIBLE(self->vendor_button), GTK_ACCESSIBLE_PROPERTY_LABEL);
    gtk_label_set_text(GTK_LABEL(self->status), self->plan ? "A rehearsal tries everything but the firing."
                                                           : "This burn is refused; the reason is above.");
    gtk_label_set_text(GTK_LABEL(self->prompt), "The token to type appears after the rehearsal.");
    gtk_editable_set_text(GTK_EDITABLE(self->token), "");
    update_buttons(dialog);
}

static void on_vendor_chosen(gpointer dialog, const char *path)
{
    BurnDialog *self = state_of(dialog);
    g_autoptr(GError) error = NULL;

    self->vendor = lsm_sequence_load(path, &error);
    g_free(self->vendor_path);
    self->vendor_path = g_strdup(path);
    if (error)
        lsm_show_error(dialog, "Cannot Read the Vendor’s Flow", error);
    replan(dialog);
}

static void on_vendor(GtkWindow *dialog)
{
    BurnDialog *self = state_of(dialog);

    if (!self->vendor) {
        lsm_choose_open(dialog, "Open the Vendor’s Flow", on_vendor_chosen);
        return;
    }
    g_clear_pointer(&self->vendor, lsm_sequence_free);
    replan(dialog);
}

static void burning_free(gpointer data)
{
    Burning *burning = data;

    lsm_burn_plan_free(burning->plan);
    g_free(burning->token);
    lsm_burn_result_clear(&burning->result);
    g_clear_weak_pointer(&burning->dialog);
    g_free(burning);
}

/* The job gets a plan of its own, and the token shows that it is the same. */
static void start(GtkWindow *dialog, const LsmJob *job)
{
    const BurnDialog *self = state_of(dialog);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    LsmBurnPlan *plan = make_plan(self, findings, NULL);
    if (!plan) {
        replan(dialog);
        return;
    }

    Burning *burning = g_new0(Burning, 1);
    burning->plan = plan;
    burning->consent = consent_of(self);
    burning->consent.token = burning->token = g_strdup(burning->consent.token);
    lsm_burn_result_clear(&burning->result);
    g_set_weak_pointer(&burning->dialog, dialog);
    lsm_station_start(self->station, job, burning);
}

static gboolean rehearse_work(LsmSession *session, gpointer data, GError **error)
{
    Burning *burning = data;

    return lsm_burn_rehearse(&session->link, burning->plan, burning->consent.blind, &burning->result, error);
}

static void rehearse_done(LsmStation *station, gpointer data, const GError *error)
{
    const Burning *burning = data;
    BurnDialog *self = burning->dialog ? state_of(burning->dialog) : NULL;

    if (!lsm_station_show_failure(station, error)) {
        g_autofree char *text =
            g_strdup_printf("Rehearsed: %s. Nothing has been burnt.", burning->result.detail);

        lsm_station_set_result(station, FALSE, text);
    }
    if (!self || !self->plan)
        return;

    g_autofree char *prompt = g_strdup_printf("A burn through “%s” cannot be undone.\nTo confirm, type %s",
                                              station->spec, self->plan->token);
    self->rehearsed = !error;
    gtk_label_set_text(GTK_LABEL(self->status), station->result);
    gtk_label_set_text(GTK_LABEL(self->prompt), error ? "" : prompt);

    update_buttons(burning->dialog);
    gtk_widget_grab_focus(error ? self->rehearse : self->token);
}

static void on_rehearse(GtkWindow *dialog)
{
    static const LsmJob job = {"Rehearse the burn", .work = rehearse_work, .done = rehearse_done,
                               .free = burning_free};

    state_of(dialog)->rehearsed = FALSE;
    gtk_label_set_text(GTK_LABEL(state_of(dialog)->status), "Rehearsing…");
    start(dialog, &job);
}

static gboolean burn_work(LsmSession *session, gpointer data, GError **error)
{
    Burning *burning = data;

    return lsm_burn_logged(session, burning->plan, &burning->consent, NULL, &burning->result, error);
}

static void burn_done(LsmStation *station, gpointer data, const GError *error)
{
    static const char *const headings[] = {"Nothing Was Burnt", "Burn Verified", "Burn Failed",
                                           "Burn Not Verifiable"};
    const Burning *burning = data;
    g_autofree char *cause = error ? lsm_error_describe(error) : NULL;
    g_autofree char *result = lsm_burn_result_describe(burning->plan, &burning->result, cause);
    g_autofree char *log = lsm_burn_log_path();
    g_autofree char *text = g_strdup_printf("%s\nLog: %s", result, log);
    GtkWidget *dialog =
        adw_message_dialog_new(GTK_WINDOW(station->window), headings[burning->result.verdict], text);

    lsm_station_set_result(station, error != NULL, text);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", "_Close");
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_burn(GtkWindow *dialog)
{
    static const LsmJob job = {"Burn", .burns = TRUE, .work = burn_work, .done = burn_done,
                               .free = burning_free};

    start(dialog, &job);
    gtk_window_close(dialog);
}

static GtkWidget *take(GtkBuilder *builder, const char *name)
{
    return GTK_WIDGET(gtk_builder_get_object(builder, name));
}

static void connect_all(const BurnDialog *self)
{
    const struct {
        gpointer object;
        const char *signal;
        void (*handler)(GtkWindow *dialog);
    } handlers[] = {
        {self->what, "notify::selected", replan},   {self->vendor_button, "clicked", on_vendor},
        {self->rehearse, "clicked", on_rehearse},   {self->burn, "clicked", on_burn},
        {self->assumed, "toggled", update_buttons}, {self->blind, "toggled", update_buttons},
        {self->token, "changed", update_buttons},   {self->station, "changed", update_buttons},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_connect_object(handlers[i].object, handlers[i].signal, G_CALLBACK(handlers[i].handler),
                                self->dialog, G_CONNECT_SWAPPED);
}

static void on_destroy(GtkWindow *dialog)
{
    g_signal_handlers_disconnect_by_data(state_of(dialog)->station, dialog);
}

void lsm_device_burn(LsmWindow *window)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource("/org/lutsmith/Lutsmith/device/burn.ui");
    BurnDialog *self = g_new(BurnDialog, 1);

    lsm_window_show_page(window, "device");
    *self = (BurnDialog){g_object_ref(lsm_station_of_window(window)),
                         NULL,
                         take(builder, "what"),
                         take(builder, "vendor"),
                         take(builder, "text"),
                         take(builder, "assumed"),
                         take(builder, "blind"),
                         take(builder, "rehearse"),
                         take(builder, "status"),
                         take(builder, "prompt"),
                         take(builder, "token"),
                         take(builder, "burn")};
    self->dialog = lsm_dialog_new(window, "Burn OTP", take(builder, "content"), NULL, NULL);
    g_object_set_data_full(G_OBJECT(self->dialog), "burn", self, state_free);
    g_signal_connect(self->dialog, "unrealize", G_CALLBACK(on_destroy), NULL);
    /* A TFT's OTP holds nothing but VCOM. */
    if (lsm_document_project(self->station->document)->gamma)
        gtk_string_list_splice(GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(self->what))), 0,
                               LSM_BURN_VCOM, NULL);
    connect_all(self);
    replan(self->dialog);
    gtk_window_set_default_size(self->dialog, 760, 640);
    gtk_window_set_focus(self->dialog, self->text);
    gtk_window_present(self->dialog);
}
