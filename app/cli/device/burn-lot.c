/* `burn --lot`: asks on the terminal for each next panel, and reports on the lot. */
#include "app/cli/device/burn-job.h"

#include "core/device/burn/report.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

/* A longer line is cut here, which still leaves it too long for a serial number. */
#define MAX_LINE 1024

typedef struct {
    const LsmBurnJob *job;
    LsmLot *lot;
    LsmBurnSetup setup;
    JsonBuilder *json;                /* with its array of panels open */
    gboolean lacking[LSM_BURN_PARTS]; /* in any panel that has been fired */
    guint refused_serials;
    int status;
} Run;

/* Waits without a deadline, as nothing is powered meanwhile. It reads byte by byte, so that nothing waits in
 * a buffer for the next question. Returns FALSE at the end of the input or on Ctrl-C. */
static gboolean read_line(GCancellable *cancellable, GString *line)
{
    struct pollfd fds[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                           {.fd = g_cancellable_get_fd(cancellable), .events = POLLIN}};
    char byte = '\0';

    while (byte != '\n') {
        int ready = poll(fds, G_N_ELEMENTS(fds), -1);

        if (ready < 0 && errno == EINTR)
            continue;
        if (ready < 0 || fds[1].revents || read(STDIN_FILENO, &byte, 1) != 1)
            break;
        /* A NUL would hide the rest of the line, so it becomes another character that is refused. */
        if (line->len < MAX_LINE)
            g_string_append_c(line, byte ? byte : '\x7f');
    }
    g_cancellable_release_fd(cancellable);
    return byte == '\n';
}

static gboolean is_one_of(const char *text, const char *const *words)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);

    return g_strv_contains(words, lower);
}

/* Returns the serial number that was typed, "" for none, or NULL to end the lot. */
static char *ask_for_panel(const Run *run, GCancellable *cancellable)
{
    const char *counted = lsm_lot_next_serial(run->lot);
    g_autoptr(GString) line = g_string_new(NULL);

    if (g_cancellable_is_cancelled(cancellable))
        return NULL;
    /* A key that was pressed during the last burn is no answer. */
    tcflush(STDIN_FILENO, TCIFLUSH);
    fprintf(stderr, ">>> Next panel (%u%s%s): connect it and power it.\n    %s, or type end.\n",
            lsm_lot_panels(run->lot) + 1, counted ? ", serial number " : "", counted ? counted : "",
            counted                                     ? "Press Enter, or type or scan another serial number"
            : run->job->plan->request.serial_in_user_id ? "Type or scan its serial number"
                                                        : "Press Enter, or type or scan its serial number");
    if (!read_line(cancellable, line)) {
        if (line->len)
            lsm_cli_message(NULL, 0, "warning", "the last line has no end, so no panel was burnt for it");
        return NULL;
    }

    const char *answer = g_strstrip(line->str);
    if (is_one_of(answer, (const char *[]){"end", "done", "stop", "quit", "q", "no", "n", NULL}))
        return NULL;
    return g_strdup(is_one_of(answer, (const char *[]){"yes", "y", NULL}) ? "" : answer);
}

static void raise_status(Run *run, int status)
{
    run->status = MAX(run->status, status);
}

static void report_failure(Run *run, const GError *failure)
{
    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        lsm_cli_message(NULL, 0, "error", "%s; the panel is powered down, and its OTP is untouched",
                        failure->message);
    else
        lsm_cli_report(failure);
    raise_status(run,
                 g_error_matches(failure, LSM_ERROR, LSM_ERROR_DEVICE) ? LSM_EXIT_DEVICE : LSM_EXIT_FOUND);
}

static void record_panel(Run *run, const LsmBurnPlan *plan, const LsmBurnResult *result,
                         LsmPanelOutcome outcome)
{
    lsm_json_object(run->json, NULL);
    lsm_json_number(run->json, "panel", lsm_lot_panels(run->lot));
    lsm_json_string(run->json, "outcome", lsm_panel_outcome_name(outcome));
    lsm_burn_json_result(run->json, plan, result);
    json_builder_end_object(run->json);
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        run->lacking[kind] |= result->fired && lsm_burn_lacks(plan, result, kind);
}

static void burn_panel(Run *run, LsmSession *session, const LsmBurnPlan *plan)
{
    g_auto(LsmBurnResult) result = {0};
    g_autoptr(GError) failure = NULL;
    LsmPanelOutcome outcome = lsm_burn_next(session, &run->setup, run->lot, plan, &result, &failure);

    record_panel(run, plan, &result, outcome);
    if (result.warning)
        lsm_cli_message(NULL, 0, "warning", "%s", result.warning);
    if (failure)
        report_failure(run, failure);
    if (plan->request.strict && result.verdict == LSM_VERDICT_NOT_VERIFIABLE)
        raise_status(run, LSM_EXIT_FOUND);

    g_autofree char *last = lsm_lot_describe_last(run->lot);
    g_autofree char *counts = lsm_lot_describe(run->lot);
    lsm_bench_say(run->job->cli, "%s\n%s", last, counts);
}

static gboolean burn_panels(LsmSession *session, gpointer data, GError **error)
{
    Run *run = data;

    while (!lsm_lot_stop_reason(run->lot)) {
        /* This comes before the question, which names the next serial number. */
        if (!lsm_burn_log_recall(run->setup.log, run->lot, error))
            return FALSE;

        g_autofree char *typed = ask_for_panel(run, session->link.cancellable);
        if (!typed)
            break;

        g_autoptr(GError) refusal = NULL;
        g_autoptr(LsmBurnPlan) plan = lsm_burn_plan_next(run->lot, run->setup.log, typed, &refusal);
        if (plan) {
            burn_panel(run, session, plan);
        } else {
            run->refused_serials++;
            report_failure(run, refusal);
        }
    }
    return TRUE;
}

static void print_json(const Run *run)
{
    static const char *const keys[] = {[LSM_PANEL_BURNT] = "burnt",
                                       [LSM_PANEL_FAILED] = "failed",
                                       [LSM_PANEL_SET_ASIDE] = "set_aside",
                                       [LSM_PANEL_UNTOUCHED] = "untouched"};
    JsonBuilder *json = run->json;

    json_builder_end_array(json);
    for (LsmPanelOutcome outcome = 0; outcome < LSM_PANEL_OUTCOMES; outcome++)
        lsm_json_number(json, keys[outcome], lsm_lot_outcomes(run->lot, outcome));
    lsm_json_number(json, "yield", lsm_lot_yield(run->lot));
    lsm_json_number(json, "refused_serials", run->refused_serials);
    lsm_json_string(json, "next_serial", lsm_lot_next_serial(run->lot));
    lsm_json_string(json, "stopped", lsm_lot_stop_reason(run->lot));
    lsm_json_array(json, "remaining");
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++) {
        if (run->lacking[kind])
            lsm_json_string(json, NULL, lsm_burn_kinds[kind]);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

static void print_ending(const Run *run)
{
    const LsmCli *cli = run->job->cli;
    g_autofree char *counts = lsm_lot_describe(run->lot);
    g_autofree char *lacking = lsm_burn_list_parts(run->lacking);

    lsm_bench_say(cli, "The lot has ended.\n%s", counts);
    if (lacking)
        lsm_bench_say(cli, "Not every panel is finished: the log tells which still lack %s.", lacking);
    if (lsm_lot_next_serial(run->lot))
        lsm_bench_say(cli, "The next serial number is %s.", lsm_lot_next_serial(run->lot));
}

gboolean lsm_burn_run_lot(const LsmBurnJob *job, GError **error)
{
    const LsmBurnPlan *plan = job->plan;
    g_autoptr(LsmLot) lot = lsm_lot_new(job->plan, job->serial, error);
    g_autoptr(LsmBurnLog) log = lot ? lsm_burn_log_open(job->log_path, error) : NULL;
    if (!log)
        return FALSE;

    g_autoptr(JsonBuilder) json = lsm_burn_json_new(job, TRUE);
    Run run = {.job = job, .lot = lot, .setup = {.log = log, .consent = job->consent}, .json = json};
    lsm_json_array(json, "panels");

    gboolean ok =
        lsm_bench_run(job->cli, plan->chip, &plan->request.project->panel, burn_panels, &run, error);
    if (lsm_lot_stop_reason(lot))
        lsm_cli_message(NULL, 0, "error", "the lot stops here: %s", lsm_lot_stop_reason(lot));
    if (job->cli->json)
        print_json(&run);
    else if (ok || lsm_lot_panels(lot))
        print_ending(&run);
    /* A script must not take a lot without a panel for a success. */
    job->cli->status = lsm_lot_panels(lot) ? run.status : LSM_EXIT_FOUND;
    return ok;
}
