/* The `send` command, which shows a picture on a panel, once or each time the project is saved. */
#include "core/device/send.h"
#include "app/cli/device/bench.h"
#include "app/cli/device/commands.h"
#include "app/cli/findings.h"
#include "app/cli/input.h"
#include "core/base/number.h"
#include "core/gamma/design.h"
#include "core/waveform/rail.h"
#include "formats/base/file.h"
#include "formats/device/picture.h"
#include "formats/device/sequence-text.h"
#include "formats/project/project-file.h"

#include <math.h>

#define WATCH_US 200000

static char *picture_source, *old_source, *palette_name, *sequence_path;
static gboolean force, no_prepare, no_identify, keep_rate, watch;

/* The request, and what it points to. */
typedef struct {
    const LsmCli *cli;
    LsmProject *project;
    LsmImage *picture, *old;
    LsmSequence *extra;
    LsmSendRequest request;
    LsmSendReport report;
} Job;

static void job_clear(Job *job)
{
    g_clear_pointer(&job->project, lsm_project_free);
    g_clear_pointer(&job->picture, lsm_image_free);
    g_clear_pointer(&job->old, lsm_image_free);
    g_clear_pointer(&job->extra, lsm_sequence_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static gboolean load_pictures(Job *job, GError **error)
{
    guint palette = 0;

    if (palette_name && !lsm_parse_choice(palette_name, lsm_palette_names, &palette, error)) {
        g_prefix_error(error, "--palette: ");
        return FALSE;
    }
    job->request.palette = palette_name ? (int)palette : LSM_UNSET;
    if (!lsm_picture_open_for(&job->request, picture_source, &job->picture, error) ||
        !lsm_picture_open_for(&job->request, old_source, &job->old, error))
        return FALSE;
    job->request.picture = job->picture;
    job->request.old = job->old;
    return TRUE;
}

static gboolean load(Job *job, GError **error)
{
    const char *path = job->cli->args[0];
    g_autoptr(GPtrArray) findings = lsm_findings_new();

    job->project = lsm_cli_load(job->cli, path, LSM_LOAD_EXACT, findings, error);
    if (!job->project)
        return FALSE;
    job->request = (LsmSendRequest){
        .project = job->project, .prepare = !no_prepare, .measure = keep_rate, .trust_chip = no_identify};
    if (job->project->chip && !(job->request.wf = lsm_project_pick(job->project, job->cli->waveform, error)))
        return lsm_error_locate(error, path, 0);
    if (sequence_path && !(job->request.extra = job->extra = lsm_sequence_load(sequence_path, error)))
        return FALSE;
    if (!load_pictures(job, error))
        return FALSE;

    gboolean sound = lsm_send_check(job->project, job->request.wf, findings, NULL);
    lsm_findings_print_problems(path, findings);
    if (!force && job->request.wf && !lsm_epd_check_rails(job->request.wf, &job->project->panel, error))
        return lsm_error_locate(error, path, 0);
    return sound || force ||
           lsm_fail_at(
               error, LSM_ERROR_REFUSED, path, 0,
               "errors could harm the panel, so nothing was sent; mend or waive them, or add --force");
}

static double vcom_volts(const LsmSendReport *report, int code)
{
    return report->chip && code != LSM_UNSET ? lsm_rail_volts(report->chip, LSM_REG_VCOM, code) : NAN;
}

static void add_vcom(JsonBuilder *json, const LsmSendReport *report)
{
    const LsmSentVcom *vcom = &report->vcom;
    const char *source = vcom->from_panel ? "panel" : vcom->code == LSM_UNSET ? "otp" : "waveform";

    lsm_json_number(json, "vcom", vcom_volts(report, vcom->code));
    lsm_json_string(json, "vcom_source", report->chip ? source : NULL);
    lsm_json_number(json, "vcom_replaced", vcom_volts(report, vcom->replaced));
}

static void print_warnings(const LsmSession *session, const Job *job)
{
    g_auto(GStrv) warnings = lsm_send_warnings(&job->report);
    g_autofree char *wiring = lsm_session_wiring_note(session, &job->project->panel);

    for (char **warning = warnings; *warning; warning++)
        lsm_cli_message(job->cli->args[0], 0, "warning", "%s", *warning);
    if (wiring)
        lsm_cli_message(job->cli->args[0], 0, "warning", "%s", wiring);
}

static void print_report(const Job *job)
{
    const LsmSendReport *report = &job->report;

    if (!job->cli->json) {
        g_autofree char *text = lsm_send_describe(report);

        lsm_bench_say(job->cli, "%s", text);
        if (!isnan(report->hz) && !keep_rate)
            lsm_bench_say(job->cli, "With --keep-rate the rate is measured exactly and kept in the project.");
        return;
    }

    g_autoptr(JsonBuilder) json = lsm_json_new();
    lsm_json_string(json, "chip", lsm_project_chip_name(job->project));
    lsm_json_string(json, "waveform", job->request.wf ? job->request.wf->name : NULL);
    lsm_json_boolean(json, "simulated", report->simulated);
    lsm_json_number(json, "frames", report->timed ? (double)report->frames : NAN);
    lsm_json_number(json, "busy_ms", report->timed ? report->busy_ms : NAN);
    lsm_json_number(json, "switching_ms", report->timed ? report->switching_ms : NAN);
    lsm_json_string(json, "switching_basis",
                    !report->timed     ? NULL
                    : report->measured ? "measured"
                                       : "assumed");
    lsm_json_number(json, "predicted_ms", report->predicted_ms);
    lsm_json_string(json, "predicted_basis", report->timed ? lsm_basis_name(report->basis) : NULL);
    lsm_json_number(json, "frame_rate_hz", report->hz);
    lsm_json_number(json, "steps_left_out", report->left_out);
    add_vcom(json, report);
    lsm_bench_json_identity(json, &report->identity);
    lsm_json_print(json);
}

static gboolean send_once(LsmSession *session, Job *job, GError **error)
{
    /* A watched project may have changed its panel. */
    lsm_session_set_panel(session, &job->project->panel);
    if (!lsm_send(&session->link, &job->request, &job->report, error))
        return FALSE;
    print_warnings(session, job);
    print_report(job);
    return TRUE;
}

/* A version that cannot be sent is reported, and the next one awaited. */
static gboolean send_again(LsmSession *session, Job *job, GError **error)
{
    g_auto(Job) next = {.cli = job->cli};
    g_autoptr(GError) cause = NULL;

    if (load(&next, &cause) && !lsm_controller_equal(lsm_controller_of(next.project), session->link.chip))
        lsm_fail(&cause, LSM_ERROR_USAGE, "the input is now for another chip");
    if (cause) {
        lsm_cli_report(cause);
        return TRUE;
    }
    if (next.project->gamma && lsm_tft_panel_equal(&next.project->gamma->panel, &job->project->gamma->panel)
            ? !lsm_send_changes(&session->link, next.project->gamma, job->project->gamma, error)
            : !send_once(session, &next, error))
        return FALSE;

    Job before = *job;
    *job = next;
    next = before;
    if (!lsm_session_save(session, error))
        return FALSE;
    lsm_bench_say(job->cli, "The change has been sent.");
    return TRUE;
}

static gboolean send_job(LsmSession *session, gpointer data, GError **error)
{
    Job *job = data;
    g_autoptr(GBytes) seen = watch ? lsm_file_read(job->cli->args[0], NULL) : NULL;

    if (!send_once(session, job, error))
        return FALSE;
    if (!watch)
        return TRUE;
    if (!lsm_session_save(session, error))
        return FALSE;
    lsm_bench_say(job->cli, "Watching %s. Ctrl-C ends it.", job->cli->args[0]);
    while (!g_cancellable_is_cancelled(session->link.cancellable)) {
        g_autoptr(GBytes) now = lsm_file_read(job->cli->args[0], NULL);

        if (now && (!seen || !g_bytes_equal(now, seen))) {
            g_clear_pointer(&seen, g_bytes_unref);
            seen = g_steal_pointer(&now);
            if (!send_again(session, job, error))
                return FALSE;
        }
        g_usleep(WATCH_US);
    }
    return TRUE;
}

/* The project is read anew, as an update may take long enough for someone to save the file meanwhile. */
static gboolean save_rate(const Job *job, GError **error)
{
    const char *path = job->cli->args[0];
    g_autoptr(LsmProject) project = lsm_cli_load(job->cli, path, LSM_LOAD_PROJECT_FILE, NULL, error);

    if (!project || !lsm_send_keep_rate(project, &job->report, error) ||
        !lsm_cli_save(job->cli, project, path, error))
        return FALSE;
    if (job->report.simulated)
        lsm_cli_message(path, 0, "warning", "the rate that it now holds as measured is the virtual chip's");
    lsm_bench_say(job->cli, "Kept %s Hz in %s.", lsm_pretty(job->report.hz, 2).text, path);
    return TRUE;
}

static gboolean check_usage(const LsmCli *cli, GError **error)
{
    const char *path = cli->args[0];

    if ((watch || keep_rate) && g_str_equal(path, "-"))
        return lsm_fail(error, LSM_ERROR_USAGE, "--watch and --keep-rate need a file, not standard input");
    if (watch && keep_rate)
        return lsm_fail(error, LSM_ERROR_USAGE, "--watch and --keep-rate do not go together");

    g_autoptr(GBytes) bytes = keep_rate ? lsm_file_read(path, error) : NULL;
    if (bytes && !lsm_project_sniff(bytes))
        return lsm_fail_at(error, LSM_ERROR_USAGE, path, 0,
                           "only a project can keep a rate; import this first");
    return bytes || !keep_rate;
}

static gboolean run(LsmCli *cli, GError **error)
{
    g_auto(Job) job = {.cli = cli};

    lsm_bench_options.in_use[0] = sequence_path;
    lsm_bench_options.in_use[1] = picture_source;
    lsm_bench_options.in_use[2] = old_source;
    if (!check_usage(cli, error) || !load(&job, error))
        return FALSE;
    if (keep_rate && job.project->gamma)
        return lsm_fail(error, LSM_ERROR_USAGE, "--keep-rate is for e-paper");
    return lsm_bench_run(cli, lsm_controller_of(job.project), &job.project->panel, send_job, &job, error) &&
           (!keep_rate || save_rate(&job, error));
}

static const GOptionEntry options[] = {
    LSM_BENCH_ENTRIES,
    {"picture", 0, 0, G_OPTION_ARG_FILENAME, &picture_source, "What to show", "PATTERN|FILE"},
    {"old", 0, 0, G_OPTION_ARG_FILENAME, &old_source, "What a partial update starts from", "PATTERN|FILE"},
    {"no-prepare", 0, 0, G_OPTION_ARG_NONE, &no_prepare, "The glass shows the old picture already", NULL},
    {"palette", 0, 0, G_OPTION_ARG_STRING, &palette_name, "The inks; by default those that suit the waveform",
     "mono|grey4|red"},
    {"sequence", 0, 0, G_OPTION_ARG_FILENAME, &sequence_path, "Steps of your own, played after the start-up",
     "FILE"},
    {"keep-rate", 0, 0, G_OPTION_ARG_NONE, &keep_rate, "Measure the frame rate and keep it in the project",
     NULL},
    {"watch", 0, 0, G_OPTION_ARG_NONE, &watch, "Send again whenever the input is saved", NULL},
    {"no-identify", 0, 0, G_OPTION_ARG_NONE, &no_identify, "Do not ask whether the chip is the project's",
     NULL},
    {"force", 0, 0, G_OPTION_ARG_NONE, &force, "Send in spite of errors", NULL},
    {NULL},
};

const LsmCommand lsm_command_send = {
    .name = "send",
    .usage = "INPUT --bridge SPEC",
    .summary = "Show a picture on a panel with a waveform or gamma registers; never programs OTP",
    .details =
        "PATTERN: card, white, black, checker, stripes, bars, lines, ramp, ramps or flicker.\n"
        "A FILE is turned to suit the panel, scaled and dithered. By default a full waveform shows card, a\n"
        "partial one goes from checker to stripes, and a TFT shows ramps. With --watch a TFT gets only the\n"
        "registers that have changed. Where panel.vcom is set, it is sent in place of the waveform's "
        "VCOM.\n\n"
        "Examples:\n"
        "  lutsmith send badge.lutsmith --waveform full --bridge virtual:png=glass.png\n"
        "  lutsmith send badge.lutsmith --waveform partial --old a.png --picture b.png --bridge ftdi\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM,
    .options = options,
    .run = run,
};
