/* The window's jobs that probe a panel, read its waveforms and sense its VCOM. */
#include "app/gui/device/jobs.h"

#include "app/gui/widgets/dialogs.h"
#include "core/base/error.h"
#include "core/device/probe.h"
#include "core/device/read.h"

gboolean lsm_station_show_failure(LsmStation *self, const GError *error)
{
    if (!error)
        return FALSE;

    g_autofree char *text = lsm_error_describe(error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        lsm_station_set_result(self, FALSE,
                               "Cancelled. The panel is powered down, and its OTP is untouched.");
    } else {
        g_autofree char *line = g_strconcat("Failed: ", text, NULL);

        lsm_station_set_result(self, TRUE, line);
    }
    return TRUE;
}

static gboolean probe_work(LsmSession *session, gpointer probe, GError **error)
{
    return lsm_probe(&session->link, probe, error);
}

static void probe_done(LsmStation *station, gpointer probe, const GError *error)
{
    if (lsm_station_show_failure(station, error))
        return;

    g_autofree char *text =
        lsm_probe_describe(lsm_controller_of(lsm_document_project(station->document)), probe);
    lsm_station_set_result(station, FALSE, text);
}

static LsmStation *show_station(LsmWindow *window)
{
    lsm_window_show_page(window, "device");
    return lsm_station_of_window(window);
}

void lsm_device_probe(LsmWindow *window)
{
    static const LsmJob job = {.title = "Probe", .work = probe_work, .done = probe_done, .free = g_free};

    lsm_station_start(show_station(window), &job, g_new0(LsmProbe, 1));
}

typedef struct {
    LsmProject *project; /* the open one, and then what was read */
    LsmReadMethod method;
    guint8 vcom;
} Reading;

static Reading *reading_new(LsmWindow *window)
{
    Reading *reading = g_new0(Reading, 1);

    reading->project = lsm_project_copy(lsm_document_project(lsm_window_document(window)));
    return reading;
}

static void reading_free(gpointer data)
{
    Reading *reading = data;

    g_clear_pointer(&reading->project, lsm_project_free);
    g_free(reading);
}

static gboolean read_work(LsmSession *session, gpointer data, GError **error)
{
    Reading *reading = data;
    g_autoptr(LsmProject) open = g_steal_pointer(&reading->project);

    reading->project = lsm_read_waveforms(&session->link, &open->panel, &reading->method, error);
    return reading->project != NULL;
}

static void read_done(LsmStation *station, gpointer data, const GError *error)
{
    Reading *reading = data;

    if (lsm_station_show_failure(station, error))
        return;

    guint slots = reading->project->slots->len;
    g_autofree char *text =
        slots ? g_strdup_printf("Read %u slot%s into a new window.\n%s", slots, slots == 1 ? "" : "s",
                                lsm_read_basis(reading->project->chip, reading->method))
              : g_strdup_printf("The waveform OTP is blank.\n%s",
                                lsm_read_basis(reading->project->chip, reading->method));
    lsm_station_set_result(station, FALSE, text);
    if (!slots)
        return;

    g_autoptr(LsmDocument) document = lsm_document_new(g_steal_pointer(&reading->project));
    LsmWindow *window = lsm_window_new(gtk_window_get_application(GTK_WINDOW(station->window)));
    /* It exists nowhere else, so closing the window must ask. */
    lsm_document_set_saved(document, NULL);
    lsm_window_open_document(window, document, "factory");
    lsm_window_show_page(window, "otp");
    gtk_window_present(GTK_WINDOW(window));
}

void lsm_device_read(LsmWindow *window)
{
    static const LsmJob job = {
        .title = "Read the waveforms", .work = read_work, .done = read_done, .free = reading_free};

    lsm_station_start(show_station(window), &job, reading_new(window));
}

static gboolean sense_work(LsmSession *session, gpointer data, GError **error)
{
    Reading *reading = data;

    return lsm_sense_vcom(&session->link, &reading->project->panel, lsm_sensing_waveform(reading->project),
                          &reading->vcom, error);
}

static void sense_done(LsmStation *station, gpointer data, const GError *error)
{
    const Reading *reading = data;

    if (lsm_station_show_failure(station, error))
        return;

    g_autofree char *vcom = lsm_vcom_describe(reading->project->chip, reading->vcom);
    g_autofree char *text = g_strconcat("Sensed VCOM: ", vcom, NULL);
    station->offer = LSM_OFFER_VCOM;
    station->offer_chip = reading->project->chip;
    station->sensed_vcom = reading->vcom;
    lsm_station_set_result(station, FALSE, text);
}

void lsm_device_sense(LsmWindow *window)
{
    static const LsmJob job = {
        .title = "Sense VCOM", .work = sense_work, .done = sense_done, .free = reading_free};

    lsm_station_start(show_station(window), &job, reading_new(window));
}

void lsm_device_keep(LsmWindow *window)
{
    LsmStation *station = lsm_station_of_window(window);
    g_autoptr(LsmProject) draft = lsm_document_draft(station->document, NULL);
    g_autoptr(GError) error = NULL;
    LsmOffer offer = station->offer;

    if (offer == LSM_OFFER_NOTHING || draft->chip != station->offer_chip) {
        lsm_window_toast(window, "Nothing has been measured: send a waveform, or sense VCOM");
        return;
    }
    if (offer == LSM_OFFER_VCOM) {
        draft->panel.vcom = station->sensed_vcom;
    } else if (!lsm_send_keep_rate(draft, &station->report, &error)) {
        lsm_show_error(window, "Cannot Keep the Frame Rate", error);
        return;
    }
    station->offer = LSM_OFFER_NOTHING;
    lsm_document_commit(station->document, g_steal_pointer(&draft),
                        offer == LSM_OFFER_VCOM ? "Keep VCOM" : "Keep Frame Rate");
    lsm_window_toast(window, "Kept in the project’s panel settings%s",
                     station->glass ? ", though it is only the virtual chip’s" : "");
    lsm_station_changed(station);
}
