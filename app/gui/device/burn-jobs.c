/* The Burn dialog's jobs: the rehearsal, one panel, and the panels of a lot. */
#include "app/gui/device/burn-dialog.h"

#include "app/gui/device/jobs.h"
#include "app/gui/widgets/dialogs.h"
#include "core/base/error.h"
#include "core/device/burn/report.h"

typedef struct {
    LsmBurnDialog *dialog; /* the job holds a reference to its window */
    LsmBurnPlan *plan;
    char *token;
    LsmBurnSetup setup;
    LsmBurnResult result;
    gboolean counted; /* by the lot; it is not where the bridge would not open */

    GMutex lock;          /* of the two below */
    LsmBurnResult so_far; /* without its text */
    gboolean has_advanced;
} Job;

static void job_free(gpointer data)
{
    Job *job = data;

    g_signal_handlers_disconnect_by_data(job->dialog->station, job);
    g_object_unref(job->dialog->window);
    lsm_burn_plan_unref(job->plan);
    g_free(job->token);
    lsm_burn_result_clear(&job->result);
    g_mutex_clear(&job->lock);
    g_free(job);
}

static void on_advanced(const LsmBurnResult *result, gpointer data)
{
    Job *job = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);

    job->so_far = *result;
    job->so_far.found_serial = job->so_far.warning = job->so_far.detail = NULL;
    job->has_advanced = TRUE;
}

static void show_advance(Job *job)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);

    if (job->has_advanced && job->dialog->widgets && job->dialog->phase == LSM_BURN_BURNING)
        lsm_burn_show_checklist(job->dialog, job->plan, &job->so_far);
    job->has_advanced = FALSE;
}

static gboolean start(LsmBurnDialog *self, const LsmJob *kind, LsmBurnPlan *plan)
{
    Job *job = g_new(Job, 1);

    *job = (Job){.dialog = self,
                 .plan = lsm_burn_plan_ref(plan),
                 .setup = {.log = self->log,
                           .consent = lsm_burn_dialog_consent(self),
                           .advanced = on_advanced,
                           .data = job}};
    job->setup.consent.token = job->token = g_strdup(job->setup.consent.token);
    g_object_ref(self->window);
    g_mutex_init(&job->lock);
    lsm_burn_result_clear(&job->result);
    g_signal_connect_swapped(self->station, "changed", G_CALLBACK(show_advance), job);
    lsm_burn_show_checklist(self, plan, NULL);
    return lsm_station_start(self->station, kind, job);
}

static gboolean rehearse_work(LsmSession *session, gpointer data, GError **error)
{
    Job *job = data;

    return lsm_burn_rehearse(&session->link, job->plan, job->setup.consent.blind, &job->result, error);
}

static void rehearse_done(LsmStation *station, gpointer data, const GError *error)
{
    const Job *job = data;
    LsmBurnDialog *self = job->dialog;

    if (!lsm_station_show_failure(station, error)) {
        const char *warning = job->result.warning;
        g_autofree char *text =
            g_strdup_printf("Rehearsed: %s. Nothing has been burnt.%s%s", job->result.detail,
                            warning ? "\nWarning: " : "", warning ? warning : "");

        lsm_station_set_result(station, FALSE, text);
    }
    if (!self->widgets)
        return;

    g_autofree char *prompt = g_strdup_printf("A burn through “%s” cannot be undone.\nTo confirm, type %s",
                                              station->spec, job->plan->token);
    self->rehearsed = !error && job->plan == self->plan;
    gtk_label_set_text(lsm_burn_widget(self, "status"), station->result);
    gtk_label_set_text(lsm_burn_widget(self, "prompt"), error ? "" : prompt);
    lsm_burn_show_checklist(self, job->plan, &job->result);
    lsm_burn_dialog_enter(self, LSM_BURN_CONFIRMING, error ? "rehearse" : "token");
}

void lsm_burn_dialog_rehearse(LsmBurnDialog *self)
{
    static const LsmJob job = {
        .title = "Rehearse the burn", .work = rehearse_work, .done = rehearse_done, .free = job_free};

    self->rehearsed = FALSE;
    gtk_label_set_text(lsm_burn_widget(self, "status"), "Rehearsing…");
    lsm_burn_dialog_enter(self, LSM_BURN_CONFIRMING, NULL);
    start(self, &job, self->plan);
}

static gboolean burn_work(LsmSession *session, gpointer data, GError **error)
{
    Job *job = data;

    if (!job->dialog->lot)
        return lsm_burn_logged(session, &job->setup, job->plan, &job->result, error);
    lsm_burn_next(session, &job->setup, job->dialog->lot, job->plan, &job->result, error);
    job->counted = TRUE;
    return !*error;
}

/* Only a panel that lacks nothing is shown as a success. */
static void show_verdict(const Job *job, gboolean failed, const char *text)
{
    static const char *const headings[] = {
        [LSM_VERDICT_NOT_FIRED] = "Nothing Was Burnt",
        [LSM_VERDICT_VERIFIED] = "Burn Verified",
        [LSM_VERDICT_FAILED] = "Burn Failed",
        [LSM_VERDICT_NOT_VERIFIABLE] = "Burn Not Verifiable",
        [LSM_VERDICT_UNFINISHED] = "Panel Not Finished",
    };
    const LsmBurnResult *result = &job->result;
    g_autofree char *lacking = lsm_burn_list_remaining(job->plan, result);
    const char *heading = headings[!failed && lacking ? LSM_VERDICT_UNFINISHED : result->verdict];
    const char *style = failed                                               ? "error"
                        : lacking || result->verdict != LSM_VERDICT_VERIFIED ? "warning"
                                                                             : "success";

    if (job->counted && result->burnt_before) {
        heading = "Set This Panel Aside";
        style = "warning";
    }
    lsm_burn_show_outcome(job->dialog, heading, style, text);
}

static void show_log_path(const LsmBurnDialog *self, const char *lead)
{
    g_autofree char *path = lsm_burn_log_path();
    g_autofree char *shown = g_filename_display_name(path);
    g_autofree char *text = g_strconcat(lead, "Log: ", shown, NULL);

    gtk_label_set_text(lsm_burn_widget(self, "ending"), text);
}

void lsm_burn_dialog_end_lot(LsmBurnDialog *self)
{
    const char *reason = lsm_lot_stop_reason(self->lot);
    g_autofree char *counts = lsm_lot_describe(self->lot);
    g_autofree char *text =
        g_strdup_printf("The lot has ended%s%s.\n%s\n", reason ? ", as " : "", reason ? reason : "", counts);

    show_log_path(self, text);
    lsm_burn_dialog_enter(self, LSM_BURN_ENDED, "close");
    lsm_station_set_result(self->station, reason != NULL, g_strchomp(text));
}

static void wait_for_panel(LsmBurnDialog *self)
{
    /* A failure here shows when the next panel is planned. */
    lsm_burn_log_recall(self->log, self->lot, NULL);
    if (lsm_lot_stop_reason(self->lot)) {
        lsm_burn_dialog_end_lot(self);
        return;
    }

    const char *counted = lsm_lot_next_serial(self->lot);
    g_autofree char *counts = lsm_lot_describe(self->lot);
    g_autofree char *prompt =
        g_strdup_printf("Connect panel %u and power it.", lsm_lot_panels(self->lot) + 1);
    gtk_label_set_text(lsm_burn_widget(self, "counts"), counts);
    gtk_label_set_text(lsm_burn_widget(self, "next_prompt"), prompt);
    /* It is selected when it gets the focus, so a scanned number replaces it. */
    gtk_editable_set_text(lsm_burn_widget(self, "next_serial"), counted ? counted : "");
    lsm_burn_dialog_enter(self, LSM_BURN_WAITING, "next_serial");
}

static void burn_done(LsmStation *station, gpointer data, const GError *error)
{
    const Job *job = data;
    LsmBurnDialog *self = job->dialog;
    g_autofree char *cause = error ? lsm_error_describe(error) : NULL;
    g_autofree char *result = lsm_burn_describe_result(job->plan, &job->result, cause);
    g_autofree char *panel = job->counted ? lsm_lot_describe_last(self->lot) : NULL;
    g_autofree char *text = panel ? g_strjoin("\n", panel, result, NULL) : g_strdup(result);

    lsm_station_set_result(station, error != NULL, text);
    if (!self->widgets)
        return;
    lsm_burn_show_checklist(self, job->plan, &job->result);
    show_verdict(job, error != NULL, text);
    if (self->lot) {
        wait_for_panel(self);
    } else {
        show_log_path(self, "");
        lsm_burn_dialog_enter(self, LSM_BURN_ENDED, "close");
    }
}

static void start_burn(LsmBurnDialog *self, LsmBurnPlan *plan)
{
    static const LsmJob job = {
        .title = "Burn", .burns = TRUE, .work = burn_work, .done = burn_done, .free = job_free};

    if (start(self, &job, plan))
        lsm_burn_dialog_enter(self, LSM_BURN_BURNING, NULL);
}

void lsm_burn_dialog_burn(LsmBurnDialog *self)
{
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(lsm_burn_widget(self, "serial"))));
    const char *serial = *typed ? typed : NULL;
    g_autoptr(LsmBurnPlan) plan = NULL;
    g_autoptr(GError) error = NULL;

    if (!self->log)
        self->log = lsm_burn_log_open(NULL, &error);
    if (self->log && gtk_check_button_get_active(lsm_burn_widget(self, "lot")))
        self->lot = lsm_lot_new(self->plan, serial, &error);
    else if (self->log)
        plan = lsm_burn_plan_single(self->plan, serial, NULL, &error);

    if (error)
        lsm_show_error(self->window, "Nothing Was Burnt", error);
    else if (self->lot)
        wait_for_panel(self);
    else
        start_burn(self, plan);
}

void lsm_burn_dialog_burn_next(LsmBurnDialog *self)
{
    GtkEditable *entry = lsm_burn_widget(self, "next_serial");
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmBurnPlan) plan =
        lsm_burn_plan_next(self->lot, self->log, gtk_editable_get_text(entry), &error);

    if (plan) {
        start_burn(self, plan);
        return;
    }

    /* This is no dialog, which the next scan's Enter would dismiss unread. */
    g_autofree char *reason = lsm_error_describe(error);
    g_autofree char *text = g_strconcat("Refused: ", reason, NULL);
    lsm_burn_show_checklist(self, self->plan, NULL);
    lsm_burn_show_outcome(self, "Nothing Was Burnt", "error", text);
    wait_for_panel(self);
}
