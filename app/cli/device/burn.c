/* The `burn` command: its options, its plan, and the rehearsal or burn of one panel. */
#include "app/cli/device/burn-job.h"
#include "app/cli/device/commands.h"
#include "app/cli/findings.h"
#include "app/cli/input.h"
#include "core/base/number.h"
#include "core/device/burn/report.h"
#include "formats/base/file.h"
#include "formats/device/sequence-text.h"

#include <string.h>

static char *what, *token, *log_path, *serial, **sequence_paths;
static gboolean assumed_flow, blind, strict, lot, serial_in_user_id, sense_vcom, show_steps;

typedef struct {
    const LsmBurnJob *job;
    LsmBurnResult result;
} Panel;

static gboolean work(LsmSession *session, gpointer data, GError **error)
{
    Panel *panel = data;

    if (!token)
        return lsm_burn_rehearse(&session->link, panel->job->plan, blind, &panel->result, error);

    g_autoptr(LsmBurnLog) log = lsm_burn_log_open(log_path, error);
    return log && lsm_burn_logged(session, &(LsmBurnSetup){.log = log, .consent = panel->job->consent},
                                  panel->job->plan, &panel->result, error);
}

static gboolean check_options(const LsmCli *cli, guint *kind, GError **error)
{
    if (!what || !lsm_parse_choice(what, lsm_burn_kinds, kind, NULL))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "say what to burn: --what all, or one part by --what waveforms, --what options or "
                        "--what vcom");
    if ((cli->waveform || sense_vcom) && *kind != LSM_BURN_VCOM && *kind != LSM_BURN_ALL)
        return lsm_fail(error, LSM_ERROR_USAGE, "%s is for sensing VCOM, which this burn does not do",
                        cli->waveform ? "--waveform" : "--sense-vcom");
    if (serial && !serial[strspn(serial, " ")])
        return lsm_fail(error, LSM_ERROR_USAGE, "--serial is empty; give a serial number or leave it out");
    if (lot && token && g_str_equal(cli->args[0], "-"))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "a lot reads its answers from standard input, so the project must be a file");
    return TRUE;
}

static gboolean load_flows(GPtrArray *flows, GError **error)
{
    for (char **path = sequence_paths; path && *path; path++) {
        LsmSequence *flow = lsm_sequence_load(*path, error);

        if (!flow)
            return FALSE;
        g_ptr_array_add(flows, flow);
        if (lsm_file_same(*path, lsm_bench_options.trace ? lsm_bench_options.trace : "") ||
            lsm_file_same(*path, lsm_bench_options.vcd ? lsm_bench_options.vcd : ""))
            lsm_bench_options.in_use[0] = *path;
    }
    return TRUE;
}

static LsmBurnPlan *make_plan(const LsmCli *cli, GError **error)
{
    const char *path = cli->args[0];
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GPtrArray) flows = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_sequence_free);
    guint kind = 0;

    if (!check_options(cli, &kind, error))
        return NULL;

    g_autoptr(LsmProject) project = lsm_cli_load(cli, path, LSM_LOAD_EXACT, findings, error);
    LsmBurnRequest request = {.project = project,
                              .kind = kind,
                              .vendor_flows = flows,
                              .strict = strict,
                              .sense_vcom = sense_vcom,
                              .serial_in_user_id = serial_in_user_id};
    if (!project || !load_flows(flows, error) ||
        (cli->waveform && !(request.wf = lsm_project_pick(project, cli->waveform, error))))
        return NULL;

    LsmBurnPlan *plan = lsm_burn_plan(&request, findings, error);
    lsm_findings_print_problems(path, findings);
    if (!plan && flows->len && lsm_error_line(*error))
        path = sequence_paths[lsm_burn_faulty_flow(&request)];
    if (!plan)
        lsm_error_locate(error, path, 0);
    return plan;
}

/* Returns a reference to the plan that is to be played, which in the burn of one panel has its serial number.
 * A rehearsal only sees that the number will do. */
static LsmBurnPlan *apply_serial(LsmBurnPlan *plan, GError **error)
{
    if (token && !lot)
        return lsm_burn_plan_single(plan, serial, log_path, error);
    if (serial && !lot)
        return lsm_burn_plan_with_serial(plan, serial, error);

    g_autoptr(LsmLot) trial = lsm_lot_new(plan, serial, error);
    return trial ? lsm_burn_plan_ref(plan) : NULL;
}

static void print_plan(const LsmCli *cli, const LsmBurnPlan *plan)
{
    g_autofree char *summary = lsm_burn_describe_plan(plan);
    g_autofree char *steps = show_steps ? lsm_burn_describe_steps(plan) : NULL;

    lsm_bench_say(cli, "%s", summary);
    if (steps)
        lsm_bench_say(cli, "%s", steps);
}

static gboolean run_panel(const LsmBurnJob *job, GError **error)
{
    const LsmBurnPlan *plan = job->plan;
    Panel panel = {.job = job};
    gboolean on_paper = !token && !lsm_bench_spec() && !lsm_bench_options.trace && !lsm_bench_options.vcd;

    lsm_burn_result_clear(&panel.result);
    gboolean ok =
        on_paper || lsm_bench_run(job->cli, plan->chip, &plan->request.project->panel, work, &panel, error);
    if (job->cli->json) {
        g_autoptr(JsonBuilder) json = lsm_burn_json_new(job, ok || token);

        lsm_burn_json_result(json, plan, &panel.result);
        lsm_json_print(json);
    } else if (token) {
        lsm_burn_print_result(job, &panel.result, ok);
    } else if (ok) {
        lsm_burn_print_rehearsal(job, &panel.result);
    }
    if (strict && panel.result.verdict == LSM_VERDICT_NOT_VERIFIABLE)
        job->cli->status = LSM_EXIT_FOUND;
    lsm_burn_result_clear(&panel.result);
    return ok;
}

static gboolean run(LsmCli *cli, GError **error)
{
    LsmBurnJob job = {.cli = cli,
                      .consent = {.token = token, .assumed_flow = assumed_flow, .blind = blind},
                      .log_path = log_path,
                      .serial = serial};
    g_autofree char *usual_log = lsm_burn_log_path();
    g_autoptr(LsmBurnPlan) general = make_plan(cli, error);
    if (!general || (token && !lsm_burn_check_consent(general, &job.consent, error)))
        return FALSE;

    g_autoptr(LsmBurnPlan) plan = apply_serial(general, error);
    if (!plan)
        return FALSE;
    job.plan = plan;
    if (!cli->json)
        print_plan(cli, plan);
    lsm_bench_options.in_use[1] = log_path ? log_path : usual_log;

    gboolean ok = lot && token ? lsm_burn_run_lot(&job, error) : run_panel(&job, error);
    lsm_bench_options.in_use[1] = NULL;
    return ok;
}

static const GOptionEntry options[] = {
    {"what", 0, 0, G_OPTION_ARG_STRING, &what, "Every part of the OTP that the project gives, or one",
     "all|waveforms|options|vcom"},
    {"confirm", 0, 0, G_OPTION_ARG_STRING, &token, "Burn, with the token that the rehearsal printed",
     "TOKEN"},
    LSM_BENCH_ENTRIES,
    {"lot", 0, 0, G_OPTION_ARG_NONE, &lot, "Burn panel after panel, until the input ends", NULL},
    {"serial", 0, 0, G_OPTION_ARG_FILENAME, &serial,
     "The panel's serial number; in a lot the first, which is counted up", "TEXT"},
    {"serial-in-user-id", 0, 0, G_OPTION_ARG_NONE, &serial_in_user_id,
     "Burn the serial number into the user ID, after the project's own bytes", NULL},
    {"sense-vcom", 0, 0, G_OPTION_ARG_NONE, &sense_vcom,
     "Burn the VCOM that each chip senses, whatever panel.vcom says", NULL},
    {"steps", 0, 0, G_OPTION_ARG_NONE, &show_steps, "List every command of the burn", NULL},
    {"assumed-flow", 0, 0, G_OPTION_ARG_NONE, &assumed_flow,
     "Accept a flow that the chip's datasheet does not give", NULL},
    {"sequence", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &sequence_paths,
     "The vendor's flow, in place of the built-in one; with --what all, once for each part", "FILE"},
    {"blind", 0, 0, G_OPTION_ARG_NONE, &blind, "Accept a TFT that cannot answer, as on a serial wire", NULL},
    {"strict", 0, 0, G_OPTION_ARG_NONE, &strict, "Refuse warnings too, and exit with 1 when not verifiable",
     NULL},
    {"log", 0, 0, G_OPTION_ARG_FILENAME, &log_path, "The log; by default ~/.local/state/lutsmith/burns.csv",
     "FILE"},
    {NULL},
};

const LsmCommand lsm_command_burn = {
    .name = "burn",
    .usage = "PROJECT --what WHAT --bridge SPEC [--confirm TOKEN] [--lot]",
    .summary = "Rehearse programming the OTP, or with a token do it",
    .details =
        "Without --confirm it prints the plan, tries all but the firing, and prints the token.\n"
        "With it the result is verified or not verifiable, or else failed or unfinished (exit status 3).\n"
        "all burns VCOM, the waveforms and the options, as far as the project gives them, and finishes a\n"
        "panel that has some of them. vcom burns panel.vcom, or where that is not set what the chip senses;\n"
        "on a TFT it burns VCM. No burn has been tried on hardware yet: read docs/burning.md first.\n\n"
        "Examples:\n"
        "  lutsmith burn badge.lutsmith --what all --bridge virtual:state=chip.state\n"
        "  lutsmith burn badge.lutsmith --what all --bridge virtual --confirm TOKEN --lot --serial B0001\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM,
    .options = options,
    .run = run,
};
