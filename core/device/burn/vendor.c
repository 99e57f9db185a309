/* A vendor's burn flow is not taken on trust: it is checked step by step, and then tried on a virtual chip.
 */
#include "core/device/burn/family.h"

#include "core/base/error.h"
#include "core/device/virtual/bridge.h"

#include <string.h>

static gboolean refuse(const LsmStep *step, const char *why, GError **error)
{
    return lsm_fail_at(error, LSM_ERROR_REFUSED, NULL, step->line, "command 0x%02X %s", step->code, why);
}

static gboolean check_firings(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmSequence *flow,
                              GError **error)
{
    const LsmBurnFamily *family = plan->chip.family->burn;
    gboolean fired[LSM_BURN_PARTS] = {FALSE};

    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);

        if (!lsm_step_fires(plan->chip, step))
            continue;
        int kind = family->fired_part(step);
        if (kind == LSM_UNSET || (kind != (int)part->kind && kind != family->fires_first[part->kind]))
            return refuse(step, "programs another part of the OTP than this flow is for", error);
        if (fired[kind])
            return refuse(step, "fires a second time, and a firing is never repeated", error);

        const char *missing = family->missing_wait(plan, flow, i);
        if (missing)
            return refuse(step, missing, error);
        fired[kind] = TRUE;
    }
    return TRUE;
}

static gboolean allow(const LsmStep *step, const LsmFeedback *feedback, gpointer data, GError **error)
{
    return TRUE;
}

static gboolean try_out(LsmBurnPlan *plan, const LsmBurnPart *part, GError **error)
{
    LsmTarget target = lsm_controller_target(plan->chip);
    LsmVirtual *chip = lsm_virtual_new_for(plan->chip);
    g_autoptr(LsmBridge) bridge =
        lsm_virtual_bridge_new(chip, &(LsmVirtualSetup){.wire = lsm_virtual_wire(&target)});
    LsmLink link = {.chip = plan->chip, .bridge = bridge, .permit = allow};
    LsmVirtualOtp wanted = *lsm_virtual_otp(chip);
    g_autoptr(GError) cause = NULL;
    /* A burn comes to these steps from its survey, and so does the trial. */
    gboolean ran =
        lsm_link_play(&link, plan->survey, NULL, &cause) && lsm_link_play(&link, part->flow, NULL, &cause);
    g_autofree char *complaint = lsm_virtual_take_complaint(chip);
    const char *reason = cause ? cause->message : complaint;

    plan->chip.family->burn->expected_otp(plan, part, &wanted);
    if (!ran || memcmp(&wanted, lsm_virtual_otp(chip), sizeof wanted) != 0)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "on a virtual chip these steps do not program exactly the project's %s%s%s",
                        lsm_burn_kinds[part->kind], reason ? ": " : "", reason ? reason : "");
    if (complaint)
        lsm_burn_say(plan->warnings, "The virtual chip objects to the vendor's steps: %s.", complaint);
    return TRUE;
}

/* The part's rehearsal stays the built-in one, as an undocumented command among the vendor's might program.
 */
static gboolean adopt(LsmBurnPlan *plan, LsmBurnPart *part, const LsmSequence *vendor, GError **error)
{
    const LsmBurnFamily *family = plan->chip.family->burn;
    g_autoptr(LsmSequence) flow = lsm_sequence_new();
    gboolean supply_on = FALSE;

    flow->stage = "The vendor's steps";
    for (guint i = 0; i < vendor->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(vendor, i);
        LsmStep *copy = step->wants_content ? family->fill_in(flow, plan, part, step->code)
                                            : lsm_sequence_add_copy(flow, step);

        if (!copy)
            return refuse(step, "has no $content in this burn", error);
        copy->line = step->line;
        if (step->supply != LSM_SUPPLY_SAME)
            supply_on = step->supply == LSM_SUPPLY_ON;
    }
    if (!check_firings(plan, part, flow, error))
        return FALSE;
    if (supply_on)
        lsm_sequence_ask(flow, LSM_SUPPLY_OFF, "Switch the programming supply off.");

    g_clear_pointer(&part->preparation, lsm_sequence_free);
    lsm_sequence_free(part->flow);
    part->flow = family->guard(plan, part, flow);
    part->by_vendor = TRUE;
    return try_out(plan, part, error);
}

/* A flow is for the part that it fires last. Returns NULL where it fires none. */
static LsmBurnPart *part_of_flow(LsmBurnPlan *plan, const LsmSequence *flow)
{
    for (guint i = flow->steps->len; i-- > 0;) {
        const LsmStep *step = lsm_sequence_step(flow, i);
        int kind = lsm_step_fires(plan->chip, step) ? plan->chip.family->burn->fired_part(step) : LSM_UNSET;

        if (kind != LSM_UNSET)
            return &plan->parts[kind];
    }
    return NULL;
}

gboolean lsm_burn_adopt_flows(LsmBurnPlan *plan, GError **error)
{
    const GPtrArray *flows = plan->request.vendor_flows;

    if (flows->len && plan->request.kind != LSM_BURN_ALL)
        return adopt(plan, &plan->parts[plan->request.kind], flows->pdata[flows->len - 1], error);
    for (guint i = 0; i < flows->len; i++) {
        LsmBurnPart *part = part_of_flow(plan, flows->pdata[i]);

        if (!part || !part->planned)
            return lsm_fail(error, LSM_ERROR_REFUSED,
                            "a vendor's flow fires none of the parts that the project gives a panel");
        if (part->by_vendor)
            return lsm_fail(error, LSM_ERROR_REFUSED, "two of the vendor's flows are for %s; give one",
                            lsm_burn_kinds[part->kind]);
        if (!adopt(plan, part, flows->pdata[i], error))
            return FALSE;
    }
    return TRUE;
}

guint lsm_burn_faulty_flow(const LsmBurnRequest *request)
{
    guint last = request->vendor_flows->len - 1;

    for (guint i = 0; request->kind == LSM_BURN_ALL && i < last; i++) {
        g_autoptr(GPtrArray) findings = lsm_findings_new();
        g_autoptr(GPtrArray) flow = g_ptr_array_new();
        LsmBurnRequest alone = *request;

        g_ptr_array_add(flow, request->vendor_flows->pdata[i]);
        alone.vendor_flows = flow;

        g_autoptr(LsmBurnPlan) plan = lsm_burn_plan(&alone, findings, NULL);
        if (!plan)
            return i;
    }
    return last;
}
