/* Rehearses a plan and burns it, part by part, and gives the verdict. */
#include "core/device/burn/family.h"

#include "core/base/error.h"
#include "core/device/burn/report.h"

typedef struct {
    LsmLink *link;
    const LsmBurnPlan *plan;
    const LsmBurnFamily *family;
    LsmBurnObserver observer;
    LsmBurnResult *result;
    const LsmBurnPart *part; /* The part that is being burnt. */
} Burn;

const char *lsm_verdict_name(LsmVerdict verdict)
{
    static const char *const names[] = {"not fired", "verified", "failed", "not verifiable", "unfinished"};

    return names[verdict];
}

void lsm_burn_result_clear(LsmBurnResult *result)
{
    g_free(result->found_serial);
    g_free(result->warning);
    g_free(result->detail);
    *result = (LsmBurnResult){.crc = LSM_UNSET, .sensed_vcom = LSM_UNSET};
}

void lsm_burn_warn(LsmBurnResult *result, const char *sentence)
{
    g_autofree char *earlier = result->warning;

    result->warning = earlier ? g_strjoin(" ", earlier, sentence, NULL) : g_strdup(sentence);
}

gboolean lsm_burn_lacks(const LsmBurnPlan *plan, const LsmBurnResult *result, LsmBurnKind kind)
{
    LsmPartState state = result->states[kind];

    /* Options that differ only by their serial number are those of another finished panel. */
    if (kind == LSM_BURN_OPTIONS && result->found_serial)
        return FALSE;
    return plan->parts[kind].given && state != LSM_PART_HELD && state != LSM_PART_VERIFIED &&
           state != LSM_PART_UNREADABLE;
}

const char *lsm_burn_serial(const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    gboolean holds_it = plan->request.serial_in_user_id && result->states[LSM_BURN_OPTIONS] == LSM_PART_HELD;

    return result->fired || holds_it ? plan->serial : result->found_serial;
}

/* Returns how many of the planned parts are in this state. */
static guint count_parts(const LsmBurnPlan *plan, const LsmBurnResult *result, LsmPartState state)
{
    guint count = 0;

    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        count += plan->parts[kind].planned && result->states[kind] == state;
    return count;
}

static gboolean has_parts_to_fire(const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    return count_parts(plan, result, LSM_PART_BLANK) || count_parts(plan, result, LSM_PART_UNKNOWN);
}

static gboolean refuse_burnt_part(const LsmBurnPart *part, LsmBurnResult *result, GError **error)
{
    result->burnt_before = TRUE;
    if (result->found_serial)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "this chip's OTP is not blank: it is burnt already, with the serial number “%s”",
                        result->found_serial);
    return lsm_fail(
        error, LSM_ERROR_REFUSED, "this chip's OTP for %s is not blank: %s", lsm_burn_kinds[part->kind],
        result->states[part->kind] == LSM_PART_HELD ? "it holds this very content already"
                                                    : "it holds other content, and a burnt bit stays burnt");
}

static gboolean refuse_finished_panel(LsmBurnResult *result, gboolean checked, GError **error)
{
    result->burnt_before = TRUE;
    return lsm_fail(error, LSM_ERROR_REFUSED,
                    "this chip's OTP is not blank: it holds this very content already, in every part%s",
                    checked ? ", and passes every check" : "");
}

/* Only a whole burn passes over a part that is there already. */
static gboolean accept_states(const LsmBurnPlan *plan, LsmBurnResult *result, GError **error)
{
    for (const LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        LsmPartState state = result->states[part->kind];

        if (part->planned &&
            (state == LSM_PART_OTHER || (state == LSM_PART_HELD && plan->request.kind != LSM_BURN_ALL)))
            return refuse_burnt_part(part, result, error);
    }
    return TRUE;
}

static gboolean survey(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                       GError **error)
{
    if (!lsm_controller_equal(link->chip, plan->chip))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the plan is for another chip than the bridge was opened for");
    if (!plan->chip.family->burn->survey(link, plan, blind, result, error))
        return FALSE;
    if (accept_states(plan, result, error))
        return TRUE;
    lsm_link_abandon(link);
    return FALSE;
}

static gboolean rehearse_part(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnPart *part,
                              LsmBurnResult *result, GError **error)
{
    const LsmBurnFamily *family = plan->chip.family->burn;
    g_auto(LsmFeedback) feedback = {0};

    if (!lsm_link_play(link, part->rehearsal, &feedback, error))
        return FALSE;
    if (family->judge_rehearsal)
        family->judge_rehearsal(plan, part, &feedback, result);
    return TRUE;
}

gboolean lsm_burn_rehearse(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                           GError **error)
{
    lsm_burn_result_clear(result);
    if (!survey(link, plan, blind, result, error))
        return FALSE;
    if (!has_parts_to_fire(plan, result)) {
        lsm_link_abandon(link);
        return refuse_finished_panel(result, FALSE, error);
    }
    for (const LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        if (part->planned && result->states[part->kind] != LSM_PART_HELD &&
            !rehearse_part(link, plan, part, result, error))
            return FALSE;
    }
    result->detail = lsm_burn_describe_rehearsal(plan, result);
    return TRUE;
}

static void advance(const Burn *burn)
{
    if (burn->observer.advanced)
        burn->observer.advanced(burn->result, burn->observer.data);
}

static gboolean permit(const LsmStep *step, const LsmFeedback *feedback, gpointer data, GError **error)
{
    Burn *burn = data;
    gboolean is_content = burn->family->fired_part(step) == (int)burn->part->kind;

    if (is_content && !burn->family->check_staged(burn->plan, burn->part, feedback, burn->result, error))
        return FALSE;
    if (!burn->result->fired && burn->observer.announce &&
        !burn->observer.announce(burn->observer.data, error))
        return FALSE;
    burn->result->fired = TRUE;
    if (is_content)
        burn->result->states[burn->part->kind] = LSM_PART_FIRED;
    return TRUE;
}

/* The link lets a firing through only during this call. */
static gboolean fire(Burn *burn, const LsmSequence *steps, GError **error)
{
    burn->link->permit = permit;
    burn->link->permit_data = burn;
    gboolean ok = lsm_link_play(burn->link, steps, NULL, error);
    burn->link->permit = NULL;
    burn->link->permit_data = NULL;
    return ok;
}

/* Each part is compared before the next is fired, and a part that is there already is compared too. */
static gboolean burn_part(Burn *burn, const LsmBurnPart *part, GError **error)
{
    LsmBurnResult *result = burn->result;
    gboolean held = result->states[part->kind] == LSM_PART_HELD;

    burn->part = part;
    if (!held && part->preparation && !result->prepared && !fire(burn, part->preparation, error))
        return FALSE;
    if ((!held && !fire(burn, part->flow, error)) ||
        !burn->family->compare(burn->link, burn->plan, part, result, error))
        return FALSE;
    if (held)
        result->states[part->kind] = LSM_PART_HELD;
    advance(burn);
    return TRUE;
}

static gboolean run(Burn *burn, const LsmBurnConsent *consent, GError **error)
{
    const LsmBurnPlan *plan = burn->plan;

    if (!lsm_burn_check_consent(plan, consent, error))
        return FALSE;
    if (plan->request.serial_in_user_id && !plan->serial)
        return lsm_fail(error, LSM_ERROR_USAGE, "the user ID is to hold a serial number, and none was given");
    if (!survey(burn->link, plan, consent->blind, burn->result, error))
        return FALSE;
    advance(burn);
    for (const LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        if (part->planned && !burn_part(burn, part, error))
            return FALSE;
    }
    if (plan->loading && !burn->family->load(burn->link, plan, burn->result, error))
        return FALSE;
    advance(burn);
    if (plan->refresh && !burn->family->refresh(burn->link, plan, burn->result, error))
        return FALSE;
    /* This comes last, so that a panel whose burn stopped after its last firing still gets its checks. */
    return burn->result->fired || refuse_finished_panel(burn->result, TRUE, error);
}

static LsmVerdict verdict_of_stop(const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    if (count_parts(plan, result, LSM_PART_FAILED) || result->loading == LSM_PROOF_FAILED ||
        result->refresh == LSM_PROOF_FAILED)
        return LSM_VERDICT_FAILED;
    if (!result->fired)
        return LSM_VERDICT_NOT_FIRED;
    if (!has_parts_to_fire(plan, result))
        return LSM_VERDICT_NOT_VERIFIABLE;
    return plan->request.kind == LSM_BURN_ALL ? LSM_VERDICT_UNFINISHED : LSM_VERDICT_FAILED;
}

/* Returns the words that go before the reason why a burn stopped. */
static const char *lead_in(const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    if (!result->fired)
        return "";
    if (result->verdict == LSM_VERDICT_UNFINISHED)
        return "the burn stopped part of the way: ";
    if (plan->request.kind != LSM_BURN_ALL && has_parts_to_fire(plan, result) &&
        plan->chip.family->burn->after_first_firing)
        return plan->chip.family->burn->after_first_firing;
    return "it was fired, and then: ";
}

gboolean lsm_burn(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnConsent *consent,
                  const LsmBurnObserver *observer, LsmBurnResult *result, GError **error)
{
    Burn burn = {.link = link, .plan = plan, .family = plan->chip.family->burn, .result = result};
    g_autoptr(GError) cause = NULL;

    if (observer)
        burn.observer = *observer;
    lsm_burn_result_clear(result);
    link->firings = 0;
    gboolean ok = run(&burn, consent, &cause);
    link->firings = 0;
    if (ok) {
        gboolean unreadable = count_parts(plan, result, LSM_PART_UNREADABLE) > 0;

        result->verdict = unreadable ? LSM_VERDICT_NOT_VERIFIABLE : LSM_VERDICT_VERIFIED;
        if (!unreadable)
            result->detail = g_strdup(
                "the chip's own copy was overwritten, and the OTP twice reloaded exactly as planned");
        return TRUE;
    }

    result->verdict = verdict_of_stop(plan, result);
    g_free(result->detail);
    result->detail = g_strconcat(lead_in(plan, result), cause->message, NULL);
    /* After a firing nothing counts as merely refused or cancelled. */
    if (result->fired)
        return lsm_fail(error, LSM_ERROR_DEVICE, "%s", result->detail);
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}
