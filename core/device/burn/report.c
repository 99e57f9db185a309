/* Puts plans and results into words. */
#include "core/device/burn/report.h"

#include "core/device/burn/family.h"
#include "core/device/probe.h"

#define BYTES_SHOWN 16

static const char *const part_titles[] = {"VCOM", "Waveforms", "Options and user ID"};
static const char *const part_phrases[] = {"VCOM", "the waveforms", "the options"};

char *lsm_burn_list_parts(const gboolean chosen[LSM_BURN_PARTS])
{
    GString *out = g_string_new(NULL);
    guint left = 0;

    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        left += chosen[kind] != FALSE;
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++) {
        if (!chosen[kind])
            continue;
        left--;
        g_string_append_printf(out, "%s%s", part_phrases[kind], left > 1 ? ", " : left ? " and " : "");
    }
    return g_string_free(out, out->len == 0);
}

char *lsm_burn_list_remaining(const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    gboolean lacking[LSM_BURN_PARTS];

    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        lacking[kind] = lsm_burn_lacks(plan, result, kind);
    return lsm_burn_list_parts(lacking);
}

char *lsm_burn_describe_flows(const LsmBurnPlan *plan)
{
    g_autofree char *built_in = plan->basis == LSM_BASIS_DATASHEET
                                    ? g_strdup("the datasheet's")
                                    : g_strdup_printf("ASSUMED from the %s's; this chip's datasheet has none",
                                                      plan->chip.family->burn->flows_assumed_from);
    gboolean by_vendor[LSM_BURN_PARTS];

    if (lsm_burn_is_by_vendor(plan))
        return g_strdup("the vendor's, which ran correctly on a virtual chip");
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        by_vendor[kind] = plan->parts[kind].by_vendor;

    g_autofree char *names = lsm_burn_list_parts(by_vendor);
    return names ? g_strdup_printf("the vendor's for %s, and otherwise %s", names, built_in)
                 : g_strdup(built_in);
}

static void append_sentences(GString *out, const char *label, const GPtrArray *sentences)
{
    for (guint i = 0; i < sentences->len; i++)
        g_string_append_printf(out, "%s: %s\n", label, (const char *)g_ptr_array_index(sentences, i));
}

char *lsm_burn_describe_plan(const LsmBurnPlan *plan)
{
    GString *out = g_string_new(NULL);
    g_autofree char *flows = lsm_burn_describe_flows(plan);
    gboolean planned[LSM_BURN_PARTS];

    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        planned[kind] = plan->parts[kind].planned;

    g_autofree char *names = lsm_burn_list_parts(planned);
    g_string_printf(out, "Chip: %s\nOTP: %s", lsm_controller_title(plan->chip),
                    lsm_burn_kinds[plan->request.kind]);
    if (plan->request.kind == LSM_BURN_ALL)
        g_string_append_printf(out, " (%s)", names);
    g_string_append_c(out, '\n');
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++) {
        if (planned[kind])
            g_string_append_printf(out, "%s\n", plan->parts[kind].summary->str);
    }
    g_string_append_printf(out, "SHA-256: %s\nFlow: %s\n", plan->hash, flows);
    append_sentences(out, "Note", plan->notes);
    append_sentences(out, "Warning", plan->warnings);
    return g_string_free(out, FALSE);
}

char *lsm_burn_describe_steps(const LsmBurnPlan *plan)
{
    GString *out = g_string_new(NULL);

    lsm_burn_print_steps(plan, BYTES_SHOWN, out);
    return g_string_free(out, FALSE);
}

/* Names the planned parts that are in this state, or returns NULL. */
static char *list_in_state(const LsmBurnPlan *plan, const LsmBurnResult *result, LsmPartState state)
{
    gboolean chosen[LSM_BURN_PARTS];

    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        chosen[kind] = plan->parts[kind].planned && result->states[kind] == state;
    return lsm_burn_list_parts(chosen);
}

char *lsm_burn_describe_rehearsal(const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    GString *out = g_string_new(result->answered ? "the chip answers" : "the chip does not answer");
    g_autofree char *held = list_in_state(plan, result, LSM_PART_HELD);
    g_autofree char *blank = list_in_state(plan, result, LSM_PART_BLANK);
    g_autofree char *unknown = list_in_state(plan, result, LSM_PART_UNKNOWN);

    if (held)
        g_string_append_printf(out, ", it holds %s already", held);
    if (blank && (held || unknown))
        g_string_append_printf(out, ", its OTP for %s reads as blank", blank);
    else if (blank)
        g_string_append(out, ", its OTP reads as blank");
    if (unknown && (held || blank))
        g_string_append_printf(out, ", its OTP for %s cannot be read", unknown);
    else if (unknown)
        g_string_append(out, ", its OTP cannot be read");
    if (plan->chip.family->burn->reads_back)
        g_string_append(out, ", and it gives back what is written to it");
    return g_string_free(out, FALSE);
}

char *lsm_burn_describe_remaining(const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    g_autofree char *names = result->surveyed ? lsm_burn_list_remaining(plan, result) : NULL;
    gboolean can_be_finished = !result->burnt_before || plan->request.kind != LSM_BURN_ALL;

    if (!names)
        return NULL;
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++) {
        const LsmBurnPart *part = &plan->parts[kind];
        LsmPartState state = result->states[kind];

        if (part->given && (!part->content || state == LSM_PART_OTHER || state == LSM_PART_FAILED ||
                            (state == LSM_PART_FIRED && !part->comparison->steps->len)))
            can_be_finished = FALSE;
    }
    return g_strdup_printf("The panel is NOT finished: it lacks %s.%s", names,
                           can_be_finished ? " A burn of all parts finishes it." : "");
}

char *lsm_burn_describe_result(const LsmBurnPlan *plan, const LsmBurnResult *result, const char *reason)
{
    GString *out = g_string_new(NULL);
    const char *detail = reason ? reason : result->detail;
    g_autofree char *remaining = lsm_burn_describe_remaining(plan, result);

    g_string_printf(out, "Result: %s%s%s", lsm_verdict_name(result->verdict), *detail ? ": " : "", detail);
    if (plan->serial && result->fired)
        g_string_append_printf(out, "\nSerial number: %s", plan->serial);
    if (result->sensed_vcom != LSM_UNSET) {
        g_autofree char *sensed = lsm_vcom_describe(plan->chip.epd, result->sensed_vcom);

        g_string_append_printf(out, "\nSensed VCOM: %s", sensed);
    }
    if (result->crc != LSM_UNSET)
        g_string_append_printf(out, "\nCRC as read: 0x%04X", (guint)result->crc);
    if (result->warning)
        g_string_append_printf(out, "\nWarning: %s", result->warning);
    if (remaining)
        g_string_append_printf(out, "\n%s", remaining);
    return g_string_free(out, FALSE);
}

static LsmBurnItem part_item(const LsmBurnPart *part, const LsmBurnResult *result)
{
    static const LsmBurnItem by_state[] = {
        [LSM_PART_UNKNOWN] = {.status = "cannot be read", .mark = LSM_MARK_OPEN},
        [LSM_PART_BLANK] = {.status = "blank", .mark = LSM_MARK_OPEN},
        [LSM_PART_HELD] = {.status = "there already", .mark = LSM_MARK_DONE},
        [LSM_PART_OTHER] = {.status = "holds other content", .mark = LSM_MARK_FAILED},
        [LSM_PART_FIRED] = {.status = "fired, not compared", .mark = LSM_MARK_DOUBT},
        [LSM_PART_UNREADABLE] = {.status = "fired, cannot be read", .mark = LSM_MARK_DOUBT},
        [LSM_PART_VERIFIED] = {.status = "verified", .mark = LSM_MARK_DONE},
        [LSM_PART_FAILED] = {.status = "failed", .mark = LSM_MARK_FAILED},
    };
    LsmBurnItem item = by_state[result->states[part->kind]];

    item.title = part_titles[part->kind];
    item.content = part->planned ? part->summary->str : "This burn leaves it out.";
    if (part->kind == LSM_BURN_OPTIONS && result->found_serial)
        item.status = "holds another serial number";
    if (!result->surveyed)
        item.status = "";
    if (!part->planned && item.mark == LSM_MARK_OPEN) {
        item.mark = LSM_MARK_DOUBT;
        item.status = result->states[part->kind] == LSM_PART_BLANK ? "still lacking" : item.status;
    }
    return item;
}

static LsmBurnItem proof_item(const char *title, const char *content, LsmProof proof)
{
    static const LsmBurnItem by_proof[] = {
        [LSM_PROOF_NOT_RUN] = {.status = "", .mark = LSM_MARK_OPEN},
        [LSM_PROOF_PASSED] = {.status = "passed", .mark = LSM_MARK_DONE},
        [LSM_PROOF_UNSEEN] = {.status = "the chip does not show it", .mark = LSM_MARK_DOUBT},
        [LSM_PROOF_FAILED] = {.status = "failed", .mark = LSM_MARK_FAILED},
    };
    LsmBurnItem item = by_proof[proof];

    item.title = title;
    item.content = content;
    return item;
}

guint lsm_burn_checklist(const LsmBurnPlan *plan, const LsmBurnResult *result,
                         LsmBurnItem items[LSM_BURN_MAX_ITEMS])
{
    LsmBurnItem chip = {.title = "Chip", .content = "It must answer, and hold nothing else.", .status = ""};
    guint count = 0;

    if (result->surveyed) {
        chip.status = result->answered ? "answers" : "does not answer";
        chip.mark = result->answered && !result->warning ? LSM_MARK_DONE : LSM_MARK_DOUBT;
    }
    items[count++] = chip;
    for (const LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        if (part->planned || part->given)
            items[count++] = part_item(part, result);
    }
    if (plan->loading)
        items[count++] =
            proof_item("Load each slot", "The chip must find each by temperature and mode.", result->loading);
    if (plan->refresh)
        items[count++] = proof_item("Refresh from OTP", "The panel shows the test card.", result->refresh);
    return count;
}
