/* Runs fits in a thread, and commits their results to the document unless it has changed meanwhile. */
#include "app/gui/gamma/fitting.h"

#include "app/gui/gamma/session.h"
#include "app/gui/widgets/dialogs.h"
#include "core/base/number.h"
#include "core/gamma/check.h"
#include "core/gamma/fit.h"

typedef struct {
    LsmGamma *before; /* the design when the fit started */
    LsmGamma *result;
    LsmLevels *volts; /* or NULL */
    guint freedom;
    gboolean live;
    GWeakRef window;
} Job;

/* The state of the refits that follow the target slider. Each document has one. */
typedef struct {
    gboolean again;   /* the slider has moved since the running fit started */
    LsmGamma *origin; /* what a run of refits started from, */
    LsmGamma *latest; /* and what it has come to */
} Refits;

static void job_free(gpointer data)
{
    Job *job = data;
    lsm_gamma_free(job->before);
    lsm_gamma_free(job->result);
    g_free(job->volts);
    g_weak_ref_clear(&job->window);
    g_free(job);
}

static void refits_free(gpointer data)
{
    Refits *refits = data;
    lsm_gamma_free(refits->origin);
    lsm_gamma_free(refits->latest);
    g_free(refits);
}

static Refits *refits_of(LsmDocument *document)
{
    if (!g_object_get_data(G_OBJECT(document), "gamma-refits"))
        g_object_set_data_full(G_OBJECT(document), "gamma-refits", g_new0(Refits, 1), refits_free);
    return g_object_get_data(G_OBJECT(document), "gamma-refits");
}

static gboolean same_but_for_target(const LsmGamma *a, const LsmGamma *b)
{
    LsmGamma aimed = *a;
    aimed.target = b->target;
    return lsm_gamma_equal(&aimed, b);
}

static void run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    GError *error = NULL;
    if (job->volts ? lsm_gamma_fit_volts(job->result, job->volts, job->freedom, &error)
                   : lsm_gamma_fit(job->result, job->freedom, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static double figure_of(const Job *job, const LsmGamma *gamma)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    return job->volts ? 1000 * lsm_levels_miss_both(&response.levels, job->volts).rms : response.error_rms;
}

static void announce(LsmWindow *window, const Job *job)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "Fitted: %s → %s %s rms", lsm_pretty(figure_of(job, job->before), 2).text,
                    lsm_pretty(figure_of(job, job->result), 2).text, job->volts ? "mV" : "L*");
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    lsm_gamma_review_fit(job->before, job->result, notes);
    for (guint i = 0; i < notes->len; i++)
        g_string_append_printf(text, " · %s", ((LsmFinding *)notes->pdata[i])->message);
    lsm_window_toast(window, "%s", text->str);
}

static void commit(LsmWindow *window, LsmDocument *document, const Job *job)
{
    LsmProject *draft = lsm_document_draft(document, NULL);
    job->result->target = draft->gamma->target;
    lsm_gamma_free(draft->gamma);
    draft->gamma = lsm_gamma_copy(job->result);
    if (job->live) {
        Refits *refits = refits_of(document);
        lsm_gamma_free(refits->latest);
        refits->latest = lsm_gamma_copy(job->result);
        lsm_document_commit_live(document, draft, LSM_TARGET_LABEL);
    } else {
        lsm_document_commit(document, draft, job->volts ? "Fit to Voltages" : "Fit Gamma");
        announce(window, job);
    }
}

static void on_done(GObject *source, GAsyncResult *result, gpointer data)
{
    LsmDocument *document = LSM_DOCUMENT(source);
    Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(LsmWindow) window = g_weak_ref_get(&job->window);
    g_autoptr(GError) error = NULL;
    gboolean fitted = g_task_propagate_boolean(G_TASK(result), &error), again = refits_of(document)->again;
    refits_of(document)->again = FALSE;
    g_object_set(lsm_gamma_session_of(document), "busy", FALSE, NULL);
    if (!window || !gtk_widget_get_visible(GTK_WIDGET(window)) || lsm_window_document(window) != document)
        return;

    const LsmGamma *now = lsm_document_gamma(document);
    if (!fitted && job->live)
        lsm_window_toast(window, "Not refitted: %s", error->message);
    else if (!fitted)
        lsm_show_error(window, "Cannot Fit", error);
    else if (again ? same_but_for_target(job->before, now) : lsm_gamma_equal(job->before, now))
        commit(window, document, job);
    else
        lsm_window_toast(window, "The fit was dropped, because the design changed while it ran");
    /* An undo meanwhile has taken the slider's step away. */
    if (fitted && again && g_strcmp0(lsm_document_undo_label(document), LSM_TARGET_LABEL) == 0)
        lsm_gamma_start_refit(window);
}

static void start(LsmWindow *window, const LsmGamma *from, const LsmLevels *volts, gboolean live)
{
    LsmDocument *document = lsm_window_document(window);
    LsmGammaSession *session = lsm_gamma_session_of(document);
    Job *job = g_new(Job, 1);
    *job = (Job){
        .before = lsm_gamma_copy(lsm_document_gamma(document)),
        .result = lsm_gamma_copy(from),
        .volts = volts ? g_memdup2(volts, sizeof *volts) : NULL,
        .freedom = lsm_gamma_session_freedom(session),
        .live = live,
    };
    job->result->target = job->before->target;
    g_weak_ref_init(&job->window, window);
    g_object_set(session, "busy", TRUE, NULL);

    g_autoptr(GTask) task = g_task_new(document, NULL, on_done, NULL);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, run);
}

void lsm_gamma_start_fit(LsmWindow *window, const LsmLevels *volts)
{
    LsmDocument *document = lsm_window_document(window);
    if (lsm_gamma_session_option(lsm_gamma_session_of(document), "busy"))
        lsm_window_toast(window, "A fit is still running");
    else
        start(window, lsm_document_gamma(document), volts, FALSE);
}

void lsm_gamma_start_refit(LsmWindow *window)
{
    LsmDocument *document = lsm_window_document(window);
    Refits *refits = refits_of(document);
    const LsmGamma *gamma = lsm_document_gamma(document);
    refits->again = lsm_gamma_session_option(lsm_gamma_session_of(document), "busy");
    if (refits->again)
        return;
    /* A fit holds the residual DC near where it finds it. From one refit to the next, that would drift. */
    if (!refits->latest || !same_but_for_target(refits->latest, gamma)) {
        lsm_gamma_free(refits->origin);
        refits->origin = lsm_gamma_copy(gamma);
    }
    start(window, refits->origin, NULL, TRUE);
}
