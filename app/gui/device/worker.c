/* Runs a job in a thread. The two sides share only a mailbox, which the main one empties on a timer. */
#include "app/gui/device/station.h"

#include "core/gamma/design.h"

#include <glib-unix.h>

#define TICK_MS 50
#define LOG_BYTES 10
#define LOG_LINES 4000

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};

struct LsmWorker {
    const LsmJob *job;
    gpointer data;
    char *spec;
    LsmController chip;
    LsmPanel panel;
    LsmSession *session;
    GCancellable *cancellable;
    GString *trace;
    LsmImage *glass;

    guint timer, signals[G_N_ELEMENTS(ending_signals)];
    GtkWindow *dialog; /* weak */

    GMutex lock; /* It guards all the members below. */
    GCond answered;
    GString *lines;
    const char *stage;
    double fraction;
    gboolean fired;
    char *question; /* NULL unless one is waiting */
    gboolean answer;
};

static void on_step(const LsmStep *step, const guint8 *reply, gpointer data)
{
    LsmWorker *worker = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);

    lsm_step_print(step, reply, LOG_BYTES, worker->lines);
    g_string_append_c(worker->lines, '\n');
    worker->fired |= lsm_step_fires(worker->chip, step);
}

static void on_progress(const char *stage, double fraction, gpointer data)
{
    LsmWorker *worker = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);

    worker->stage = stage;
    worker->fraction = fraction;
}

static gboolean on_ask(const LsmStep *step, GCancellable *cancellable, gpointer data)
{
    LsmWorker *worker = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    gint64 deadline = g_get_monotonic_time() + LSM_ASK_DEADLINE_S * G_TIME_SPAN_SECOND;

    worker->question = g_strdup(step->text);
    worker->answer = FALSE;
    while (worker->question && !g_cancellable_is_cancelled(cancellable) && g_get_monotonic_time() < deadline)
        g_cond_wait_until(&worker->answered, &worker->lock,
                          g_get_monotonic_time() + TICK_MS * G_TIME_SPAN_MILLISECOND);
    g_clear_pointer(&worker->question, g_free);
    return worker->answer;
}

static gboolean work(LsmWorker *worker, GError **error)
{
    /* A project can be moved to another chip while it is open. */
    if (worker->session && (!g_str_equal(worker->session->spec, worker->spec) ||
                            !lsm_controller_equal(worker->session->link.chip, worker->chip)))
        g_clear_pointer(&worker->session, lsm_session_free);
    if (!worker->session)
        worker->session = lsm_session_open(worker->spec, worker->chip, NULL, NULL, error);

    LsmSession *session = worker->session;
    if (!session)
        return FALSE;
    lsm_session_set_panel(session, &worker->panel);
    session->link.listener =
        (LsmListener){.step = on_step, .progress = on_progress, .ask = on_ask, .data = worker};
    session->link.cancellable = worker->cancellable;
    session->link.trace = worker->trace;

    gboolean ok = worker->job->work(session, worker->data, error);
    ok = lsm_session_save(session, ok ? error : NULL) && ok;
    if (session->virtual_chip)
        worker->glass = lsm_virtual_image(session->virtual_chip);
    /* An adapter is let go, so that the command line can use it, unless it keeps a TFT running. */
    if (!(ok && worker->chip.tft) && !(session->virtual_chip && !session->state_path))
        g_clear_pointer(&worker->session, lsm_session_free);
    return ok;
}

static void in_thread(GTask *task, gpointer station, gpointer worker, GCancellable *cancellable)
{
    GError *error = NULL;

    if (work(worker, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_response(LsmStation *self, const char *response, AdwMessageDialog *dialog)
{
    LsmWorker *worker = self->worker;

    if (!worker || worker->dialog != GTK_WINDOW(dialog))
        return;
    g_clear_weak_pointer(&worker->dialog);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    /* An answer counts only for the question that it was given to. */
    if (g_strcmp0(worker->question, adw_message_dialog_get_body(dialog)) != 0)
        return;
    worker->answer = g_str_equal(response, "done");
    g_clear_pointer(&worker->question, g_free);
    g_cond_signal(&worker->answered);
}

static void show_question(LsmStation *self, const char *question)
{
    LsmWorker *worker = self->worker;
    GtkWindow *shown = worker->dialog;

    if (shown && g_strcmp0(question, adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(shown))) != 0) {
        g_clear_weak_pointer(&worker->dialog);
        gtk_window_destroy(shown);
    }
    if (worker->dialog || !question || !self->window)
        return;

    GtkWindow *parent = self->front ? self->front : GTK_WINDOW(self->window);
    GtkWidget *dialog = adw_message_dialog_new(parent, "Your Turn at the Bench", question);
    adw_message_dialog_add_responses(ADW_MESSAGE_DIALOG(dialog), "stop", "_Stop", "done", "_Done", NULL);
    adw_message_dialog_set_response_appearance(ADW_MESSAGE_DIALOG(dialog), "done", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_close_response(ADW_MESSAGE_DIALOG(dialog), "stop");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_response), self, G_CONNECT_SWAPPED);
    g_set_weak_pointer(&worker->dialog, GTK_WINDOW(dialog));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void add_to_log(GtkTextBuffer *log, const char *text)
{
    GtkTextIter start, end;

    gtk_text_buffer_get_end_iter(log, &end);
    gtk_text_buffer_insert(log, &end, text, -1);
    if (gtk_text_buffer_get_line_count(log) <= LOG_LINES)
        return;
    gtk_text_buffer_get_start_iter(log, &start);
    gtk_text_buffer_get_iter_at_line(log, &end, gtk_text_buffer_get_line_count(log) - LOG_LINES);
    gtk_text_buffer_delete(log, &start, &end);
}

static gboolean tick(gpointer data)
{
    LsmStation *self = data;
    LsmWorker *worker = self->worker;

    g_mutex_lock(&worker->lock);
    g_autofree char *lines = g_strdup(worker->lines->str);
    g_autofree char *question = g_strdup(worker->question);
    g_string_truncate(worker->lines, 0);
    self->stage = worker->stage;
    self->fraction = worker->fraction;
    g_mutex_unlock(&worker->lock);

    if (*lines)
        add_to_log(self->log, lines);
    show_question(self, question);
    lsm_station_changed(self);
    return G_SOURCE_CONTINUE;
}

static void take_glass(LsmStation *self, const LsmImage *image)
{
    g_clear_object(&self->glass);
    if (!image)
        return;

    g_autoptr(GBytes) rgb = g_bytes_new(image->rgb, (gsize)image->width * image->height * 3);
    self->glass =
        gdk_memory_texture_new(image->width, image->height, GDK_MEMORY_R8G8B8, rgb, 3 * image->width);
}

static void worker_free(LsmWorker *worker)
{
    g_source_remove(worker->timer);
    for (gsize i = 0; i < G_N_ELEMENTS(worker->signals); i++)
        g_clear_handle_id(&worker->signals[i], g_source_remove);
    worker->job->free(worker->data);
    g_free(worker->spec);
    g_object_unref(worker->cancellable);
    g_string_free(worker->trace, TRUE);
    g_string_free(worker->lines, TRUE);
    lsm_image_free(worker->glass);
    g_mutex_clear(&worker->lock);
    g_cond_clear(&worker->answered);
    g_free(worker);
}

static void on_done(GObject *object, GAsyncResult *result, gpointer data)
{
    LsmStation *self = LSM_STATION(object);
    LsmWorker *worker = self->worker;
    g_autoptr(GError) error = NULL;

    if (g_task_propagate_boolean(G_TASK(result), &error))
        lsm_station_remember_spec(self);
    else
        g_clear_pointer(&self->showing, lsm_gamma_free);
    tick(self);
    self->worker = NULL;
    self->session = worker->session;
    take_glass(self, worker->glass);
    if (!worker->job->quiet)
        g_string_assign(self->trace, worker->trace->str);
    if (self->window && !worker->job->quiet)
        lsm_window_hold(self->window, NULL);
    if (self->window && self->document)
        worker->job->done(self, worker->data, error);
    worker_free(worker);
    lsm_station_changed(self);
}

static gboolean on_signal(gpointer station)
{
    lsm_station_cancel(station);
    return G_SOURCE_CONTINUE;
}

static void begin(LsmStation *self, const LsmJob *job)
{
    g_autofree char *heading = g_strdup_printf("# %s, by %s\n", job->title, self->spec);

    add_to_log(self->log, heading);
    g_clear_pointer(&self->showing, lsm_gamma_free);
    g_clear_pointer(&self->result, g_free);
    self->offer = LSM_OFFER_NOTHING;
    lsm_window_hold(self->window, "The panel is busy. Wait, or cancel on the Device page.");
}

gboolean lsm_station_start(LsmStation *self, const LsmJob *job, gpointer data)
{
    if (self->worker) {
        lsm_window_toast(self->window, "The panel is busy");
        job->free(data);
        return FALSE;
    }

    const LsmProject *project = lsm_document_project(self->document);
    LsmWorker *worker = self->worker = g_new(LsmWorker, 1);
    *worker = (LsmWorker){.job = job,
                          .data = data,
                          .spec = g_strdup(self->spec),
                          .chip = lsm_controller_of(project),
                          .panel = project->panel,
                          .session = g_steal_pointer(&self->session),
                          .cancellable = g_cancellable_new(),
                          .trace = g_string_new(NULL),
                          .timer = g_timeout_add(TICK_MS, tick, self),
                          .lines = g_string_new(NULL),
                          .stage = job->title};
    g_mutex_init(&worker->lock);
    g_cond_init(&worker->answered);
    for (gsize i = 0; job->burns && i < G_N_ELEMENTS(ending_signals); i++)
        worker->signals[i] = g_unix_signal_add(ending_signals[i], on_signal, self);
    if (!job->quiet)
        begin(self, job);
    tick(self);

    g_autoptr(GTask) task = g_task_new(self, NULL, on_done, NULL);
    g_task_set_task_data(task, worker, NULL);
    g_task_run_in_thread(task, in_thread);
    return TRUE;
}

const LsmJob *lsm_station_job(const LsmStation *self)
{
    return self->worker ? self->worker->job : NULL;
}

void lsm_station_cancel(LsmStation *self)
{
    self->send_again = FALSE;
    if (self->worker)
        g_cancellable_cancel(self->worker->cancellable);
}

gboolean lsm_station_can_cancel(const LsmStation *self)
{
    if (!self->worker)
        return FALSE;

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->worker->lock);
    return !self->worker->fired;
}
