#include "app/cli/device/bench.h"
#include "app/cli/device/commands.h"
#include "app/cli/import/input.h"
#include "core/base/number.h"
#include "core/epd/rail.h"
#include "formats/device/burn-log.h"
#include "formats/device/sequence-text.h"

#include <math.h>

static char *what, *token, *sequence_path, *log_path;
static gboolean assumed_flow, blind, strict;

typedef struct {
    const LsmBurnPlan *plan;
    LsmBurnConsent consent;
    LsmBurnResult result;
} Job;

static gboolean job(LsmSession *session, gpointer data, GError **error)
{
    Job *burn = data;

    if (!token)
        return lsm_burn_rehearse(&session->link, burn->plan, blind, &burn->result, error);
    return lsm_burn_logged(session, burn->plan, &burn->consent, log_path, &burn->result, error);
}

static LsmBurnPlan *make_plan(const LsmCli *cli, GError **error)
{
    const char *path = cli->args[0];
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    guint kind = 0;

    if (!what || !lsm_parse_choice(what, lsm_burn_kinds, &kind, NULL)) {
        lsm_fail(error, LSM_ERROR_USAGE, "say what to burn: --what waveforms, --what options or --what vcom");
        return NULL;
    }
    if (cli->waveform && kind != LSM_BURN_VCOM) {
        lsm_fail(error, LSM_ERROR_USAGE,
                 "--waveform is for sensing VCOM; the image holds the project's slots");
        return NULL;
    }

    g_autoptr(LsmProject) project = lsm_cli_load(cli, path, FALSE, findings, error);
    g_autoptr(LsmSequence) vendor = project && sequence_path ? lsm_sequence_load(sequence_path, error) : NULL;
    LsmBurnRequest request = {project, kind, .vendor = vendor, .strict = strict};
    if (!project || (sequence_path && !vendor) ||
        (cli->waveform && !(request.wf = lsm_project_pick(project, cli->waveform, error))))
        return NULL;

    LsmBurnPlan *plan = lsm_burn_plan(&request, findings, error);
    lsm_bench_warn(path, findings);
    if (!plan)
        lsm_error_locate(error, *error && lsm_error_line(*error) ? sequence_path : path, 0);
    return plan;
}

static void print_json(const Job *burn, gboolean ok)
{
    const LsmBurnPlan *plan = burn->plan;
    const LsmBurnResult *result = &burn->result;
    g_autoptr(JsonBuilder) json = lsm_json_new();
    g_autofree char *description = lsm_burn_plan_describe(plan);

    lsm_json_string(json, "chip", lsm_controller_name(plan->chip));
    lsm_json_string(json, "what", lsm_burn_kinds[plan->kind]);
    lsm_json_string(json, "sha256", plan->hash);
    lsm_json_string(json, "flow", plan->by_vendor ? "vendor" : lsm_basis_name(plan->basis));
    lsm_json_string(json, "plan", description);
    lsm_json_boolean(json, "rehearsal", !token);
    lsm_json_string(json, "token", ok || token ? plan->token : NULL);
    lsm_json_string(json, "result", lsm_verdict_name(result->verdict));
    lsm_json_string(json, "detail", result->detail);
    lsm_json_number(json, "crc", result->crc == LSM_UNSET ? NAN : (double)result->crc);
    lsm_json_number(json, "sensed_vcom",
                    result->sensed_vcom == LSM_UNSET
                        ? NAN
                        : lsm_rail_volts(plan->chip.epd, LSM_REG_VCOM, result->sensed_vcom));
    lsm_json_print(json);
}

static void print_rehearsal(const LsmCli *cli, const Job *burn)
{
    if (burn->result.detail)
        lsm_bench_say(cli, "Rehearsal: %s.", burn->result.detail);
    else
        lsm_bench_say(cli, "Rehearsal: no bridge was given, so no chip has been asked.");
    if (lsm_burn_is_assumed(burn->plan) && !assumed_flow)
        lsm_bench_say(cli,
                      "As the flow is assumed, the burn also needs --assumed-flow, or the vendor's steps "
                      "with --sequence FILE.");
    lsm_bench_say(cli,
                  "Nothing has been burnt. A burn cannot be undone; to go ahead, repeat the command with\n"
                  "--confirm %s",
                  burn->plan->token);
}

static void print_result(const LsmCli *cli, const Job *burn, gboolean ok)
{
    /* After a failure the error that follows gives the reason. */
    g_autofree char *text = lsm_burn_result_describe(burn->plan, &burn->result, ok ? NULL : "");

    lsm_bench_say(cli, "%s", text);
}

static gboolean run(LsmCli *cli, GError **error)
{
    g_autoptr(LsmBurnPlan) plan = make_plan(cli, error);
    if (!plan)
        return FALSE;

    Job burn = {plan, {token, assumed_flow, blind}};
    lsm_burn_result_clear(&burn.result);
    lsm_bench_options.in_use[0] = sequence_path;
    lsm_bench_options.in_use[1] = log_path;
    if (token && !lsm_burn_check_consent(plan, &burn.consent, error))
        return FALSE;
    if (!cli->json) {
        g_autofree char *description = token ? g_strdup(plan->summary->str) : lsm_burn_plan_describe(plan);

        lsm_bench_say(cli, "%s", description);
    }

    gboolean on_paper = !token && !lsm_bench_spec() && !lsm_bench_options.trace && !lsm_bench_options.vcd;
    gboolean ok = on_paper || lsm_bench_run(cli, plan->chip, NULL, job, &burn, error);
    if (cli->json)
        print_json(&burn, ok);
    else if (token)
        print_result(cli, &burn, ok);
    else if (ok)
        print_rehearsal(cli, &burn);
    if (strict && burn.result.verdict == LSM_VERDICT_NOT_VERIFIABLE)
        cli->status = LSM_EXIT_FOUND;
    lsm_burn_result_clear(&burn.result);
    return ok;
}

static const GOptionEntry options[] = {
    {"what", 0, 0, G_OPTION_ARG_STRING, &what, "The part of the OTP", "waveforms|options|vcom"},
    {"confirm", 0, 0, G_OPTION_ARG_STRING, &token, "Burn, with the token that the rehearsal printed",
     "TOKEN"},
    LSM_BENCH_ENTRIES,
    {"assumed-flow", 0, 0, G_OPTION_ARG_NONE, &assumed_flow,
     "Accept a flow that the chip's datasheet does not give", NULL},
    {"sequence", 0, 0, G_OPTION_ARG_FILENAME, &sequence_path,
     "The vendor's flow, in place of the built-in one", "FILE"},
    {"blind", 0, 0, G_OPTION_ARG_NONE, &blind, "Accept a TFT that cannot answer, as on a serial wire", NULL},
    {"strict", 0, 0, G_OPTION_ARG_NONE, &strict, "Refuse warnings too, and exit with 1 when not verifiable",
     NULL},
    {"log", 0, 0, G_OPTION_ARG_FILENAME, &log_path, "The log; by default ~/.local/state/lutsmith/burns.csv",
     "FILE"},
    {NULL},
};

const LsmCommand lsm_command_burn = {
    .name = "burn",
    .usage = "PROJECT --what WHAT --bridge SPEC [--confirm TOKEN]",
    .summary = "Rehearse programming the OTP, or with a token do it",
    .details =
        "Without --confirm it prints the plan, tries all but the firing, and prints the token.\n"
        "With it the result is verified, failed (exit status 3) or not verifiable.\n"
        "vcom burns panel.vcom, or where that is not set what the chip senses; on a TFT it burns VCM.\n"
        "No burn has been tried on hardware yet: read docs/burning.md first.\n\n"
        "Example:\n"
        "  lutsmith burn badge.lutsmith --what waveforms --bridge virtual:state=chip.state\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM,
    .options = options,
    .run = run,
};
