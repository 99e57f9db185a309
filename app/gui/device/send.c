/* The window's jobs that send a picture, and that keep a running TFT up to date. */
#include "app/gui/device/jobs.h"

#include "core/gamma/design.h"
#include "formats/device/picture.h"

#include <math.h>

typedef struct {
    LsmProject *project;
    char *picture, *old;
    LsmGamma *before; /* what a running TFT has */
    LsmSendRequest request;
    LsmSendReport report;
    char *wiring_note; /* or NULL */
} Sending;

static Sending *sending_new(const LsmStation *station)
{
    const LsmWaveform *current = lsm_document_waveform(station->document);
    gboolean partial = current && lsm_send_is_partial(current);
    Sending *sending = g_new0(Sending, 1);

    sending->project = lsm_project_copy(lsm_document_project(station->document));
    sending->picture = g_strdup(station->picture);
    sending->old = partial ? g_strdup(station->old) : NULL;
    sending->request = (LsmSendRequest){
        sending->project, current ? lsm_project_find(sending->project, current->name) : NULL,
        current && !partial ? station->palette : LSM_UNSET, .prepare = station->prepare, .measure = TRUE};
    return sending;
}

static void sending_free(gpointer data)
{
    Sending *sending = data;

    lsm_project_free(sending->project);
    g_free(sending->picture);
    g_free(sending->old);
    g_free(sending->wiring_note);
    g_clear_pointer(&sending->before, lsm_gamma_free);
    g_free(sending);
}

static gboolean send_work(LsmSession *session, gpointer data, GError **error)
{
    Sending *sending = data;
    LsmSendRequest request = sending->request;
    g_autoptr(LsmImage) picture = NULL;
    g_autoptr(LsmImage) old = NULL;

    if (!lsm_picture_open_for(&request, sending->picture, &picture, error) ||
        !lsm_picture_open_for(&request, sending->old, &old, error))
        return FALSE;
    request.picture = picture;
    request.old = old;
    sending->wiring_note = lsm_session_wiring_note(session, &sending->project->panel);
    return lsm_send(&session->link, &request, &sending->report, error);
}

static void now_showing(LsmStation *station, Sending *sending)
{
    g_clear_pointer(&station->showing, lsm_gamma_free);
    if (sending->project->gamma && station->session && g_str_equal(station->session->spec, station->spec))
        station->showing = lsm_gamma_copy(sending->project->gamma);
    lsm_station_catch_up(station);
}

static char *describe(const Sending *sending)
{
    g_autofree char *report = lsm_send_describe(&sending->report);
    g_auto(GStrv) warnings = lsm_send_warnings(&sending->report);
    GString *text = g_string_new(report);

    for (char **warning = warnings; *warning; warning++)
        g_string_append_printf(text, "\nWarning: %s", *warning);
    if (sending->wiring_note)
        g_string_append_printf(text, "\nWarning: %s", sending->wiring_note);
    return g_string_free(text, FALSE);
}

static void send_done(LsmStation *station, gpointer data, const GError *error)
{
    Sending *sending = data;

    if (lsm_station_show_failure(station, error)) {
        station->send_again = FALSE;
        return;
    }

    g_autofree char *text = describe(sending);
    station->report = sending->report;
    station->offer_chip = sending->project->chip;
    if (!isnan(sending->report.hz) && sending->report.measured)
        station->offer = LSM_OFFER_RATE;
    lsm_station_set_result(station, FALSE, text);
    now_showing(station, sending);
}

static const LsmJob send_job = {.title = "Send", .work = send_work, .done = send_done, .free = sending_free};

static gboolean is_sound(const LsmStation *station, GError **error)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    const LsmWaveform *wf = lsm_document_waveform(station->document);

    lsm_findings_extend(findings, lsm_document_input_findings(station->document));
    return lsm_send_check(lsm_document_project(station->document), wf, findings, error);
}

static void on_forced(LsmStation *station)
{
    if (!station->document || !station->window)
        return;
    station->forced = TRUE;
    lsm_station_start(station, &send_job, sending_new(station));
}

static void send(LsmStation *station)
{
    g_autoptr(GError) error = NULL;

    if (lsm_document_project(station->document)->chip && !lsm_document_waveform(station->document)) {
        lsm_window_toast(station->window, "There is no waveform to send");
        return;
    }
    if (is_sound(station, &error)) {
        station->forced = FALSE;
        lsm_station_start(station, &send_job, sending_new(station));
        return;
    }

    g_autofree char *body = g_strdup_printf("Nothing has been sent: %s.", error->message);
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(station->window), "Send in Spite of Errors?", body);
    adw_message_dialog_add_responses(ADW_MESSAGE_DIALOG(dialog), "close", "_Cancel", "force", "_Send Anyway",
                                     NULL);
    adw_message_dialog_set_response_appearance(ADW_MESSAGE_DIALOG(dialog), "force", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    g_signal_connect_object(dialog, "response::force", G_CALLBACK(on_forced), station, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static gboolean changes_work(LsmSession *session, gpointer data, GError **error)
{
    const Sending *sending = data;

    return lsm_send_changes(&session->link, sending->project->gamma, sending->before, error);
}

static void changes_done(LsmStation *station, gpointer data, const GError *error)
{
    if (!lsm_station_show_failure(station, error))
        now_showing(station, data);
}

static const LsmJob changes_job = {.title = "Write the changed registers",
                                   .quiet = TRUE,
                                   .work = changes_work,
                                   .done = changes_done,
                                   .free = sending_free};

void lsm_device_send(LsmWindow *window)
{
    LsmStation *station = lsm_station_of_window(window);
    const LsmJob *running = lsm_station_job(station);

    if (running == &send_job || running == &changes_job)
        station->send_again = TRUE;
    else
        send(station);
}

void lsm_station_catch_up(LsmStation *self)
{
    if (self->worker || !self->window || !self->document)
        return;
    if (self->send_again) {
        self->send_again = FALSE;
        send(self);
        return;
    }

    const LsmGamma *gamma = lsm_document_project(self->document)->gamma;
    g_autoptr(GError) error = NULL;
    if (!self->live || !self->showing || !gamma || gamma->chip != self->showing->chip)
        return;
    if (!self->forced && !is_sound(self, &error)) {
        g_autofree char *text = g_strconcat("Not sent: ", error->message, NULL);

        lsm_station_set_result(self, TRUE, text);
        return;
    }
    if (self->failed)
        lsm_station_set_result(self, FALSE, "The panel follows the registers again.");
    if (!lsm_tft_panel_equal(&gamma->panel, &self->showing->panel)) {
        send(self);
    } else if (!lsm_gamma_same_registers(gamma, self->showing)) {
        Sending *sending = sending_new(self);

        sending->before = lsm_gamma_copy(self->showing);
        lsm_station_start(self, &changes_job, sending);
    }
}
