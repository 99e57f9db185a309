/* What the `burn` command prints, as text and as JSON. */
#include "app/cli/device/burn-job.h"

#include "core/device/burn/report.h"
#include "core/waveform/rail.h"

#include <math.h>

JsonBuilder *lsm_burn_json_new(const LsmBurnJob *job, gboolean with_token)
{
    const LsmBurnPlan *plan = job->plan;
    JsonBuilder *json = lsm_json_new();
    g_autofree char *summary = lsm_burn_describe_plan(plan);
    g_autofree char *steps = lsm_burn_describe_steps(plan);
    g_autofree char *description = g_strjoin("\n", summary, steps, NULL);

    lsm_json_string(json, "chip", lsm_controller_name(plan->chip));
    lsm_json_string(json, "what", lsm_burn_kinds[plan->request.kind]);
    lsm_json_string(json, "sha256", plan->hash);
    lsm_json_string(json, "flow", lsm_burn_is_by_vendor(plan) ? "vendor" : lsm_basis_name(plan->basis));
    lsm_json_string(json, "plan", description);
    lsm_json_array(json, "warnings");
    for (guint i = 0; i < plan->warnings->len; i++)
        lsm_json_string(json, NULL, g_ptr_array_index(plan->warnings, i));
    json_builder_end_array(json);
    lsm_json_boolean(json, "rehearsal", !job->consent.token);
    lsm_json_string(json, "token", with_token ? plan->token : NULL);
    return json;
}

static void put_parts(JsonBuilder *json, const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    static const char *const states[] = {
        [LSM_PART_UNKNOWN] = "unknown",   [LSM_PART_BLANK] = "blank",
        [LSM_PART_HELD] = "held",         [LSM_PART_OTHER] = "other",
        [LSM_PART_FIRED] = "fired",       [LSM_PART_UNREADABLE] = "not verifiable",
        [LSM_PART_VERIFIED] = "verified", [LSM_PART_FAILED] = "failed",
    };

    lsm_json_object(json, "parts");
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++) {
        if (plan->parts[kind].planned || plan->parts[kind].given)
            lsm_json_string(json, lsm_burn_kinds[kind], states[result->states[kind]]);
    }
    json_builder_end_object(json);
    lsm_json_array(json, "remaining");
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++) {
        if (lsm_burn_lacks(plan, result, kind))
            lsm_json_string(json, NULL, lsm_burn_kinds[kind]);
    }
    json_builder_end_array(json);
}

void lsm_burn_json_result(JsonBuilder *json, const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    static const char *const proofs[] = {[LSM_PROOF_NOT_RUN] = NULL,
                                         [LSM_PROOF_PASSED] = "passed",
                                         [LSM_PROOF_UNSEEN] = "unseen",
                                         [LSM_PROOF_FAILED] = "failed"};

    lsm_json_string(json, "result", lsm_verdict_name(result->verdict));
    lsm_json_string(json, "detail", result->detail);
    lsm_json_string(json, "warning", result->warning);
    lsm_json_string(json, "serial", lsm_burn_serial(plan, result));
    lsm_json_number(json, "crc", result->crc == LSM_UNSET ? NAN : (double)result->crc);
    lsm_json_number(json, "sensed_vcom",
                    result->sensed_vcom == LSM_UNSET
                        ? NAN
                        : lsm_rail_volts(plan->chip.epd, LSM_REG_VCOM, result->sensed_vcom));
    put_parts(json, plan, result);
    lsm_json_string(json, "loading", proofs[result->loading]);
    lsm_json_string(json, "refresh", proofs[result->refresh]);
}

void lsm_burn_print_rehearsal(const LsmBurnJob *job, const LsmBurnResult *result)
{
    const LsmCli *cli = job->cli;

    if (result->detail)
        lsm_bench_say(cli, "Rehearsal: %s.", result->detail);
    else
        lsm_bench_say(cli, "Rehearsal: no bridge was given, so no chip has been asked.");
    if (result->warning)
        lsm_bench_say(cli, "Warning: %s", result->warning);
    if (lsm_burn_is_assumed(job->plan) && !job->consent.assumed_flow)
        lsm_bench_say(cli,
                      "As the flow is assumed, the burn also needs --assumed-flow, or the vendor's steps "
                      "with --sequence FILE.");
    lsm_bench_say(cli,
                  "Nothing has been burnt. A burn cannot be undone; to go ahead, repeat the command with\n"
                  "--confirm %s",
                  job->plan->token);
}

void lsm_burn_print_result(const LsmBurnJob *job, const LsmBurnResult *result, gboolean ok)
{
    static const char marks[] = {
        [LSM_MARK_OPEN] = ' ', [LSM_MARK_DONE] = 'x', [LSM_MARK_DOUBT] = '?', [LSM_MARK_FAILED] = '!'};
    g_autofree char *text = lsm_burn_describe_result(job->plan, result, ok ? NULL : "");
    LsmBurnItem items[LSM_BURN_MAX_ITEMS];
    guint count = result->surveyed ? lsm_burn_checklist(job->plan, result, items) : 0;

    for (guint i = 0; i < count; i++)
        lsm_bench_say(job->cli, "[%c] %s%s%s", marks[items[i].mark], items[i].title,
                      *items[i].status ? ": " : "", items[i].status);
    lsm_bench_say(job->cli, "%s", text);
}
