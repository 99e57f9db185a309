/* The serial numbers, the counts and the stopping rules of a lot. */
#include "core/device/burn/lot.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/device/burn/report.h"

#include <math.h>
#include <string.h>

struct LsmLot {
    LsmBurnPlan *plan;
    GString *counted; /* the next serial number, or NULL */
    /* Both are sets of serial numbers: those that any firing has had, and those that are refused. */
    GHashTable *fired, *taken;
    guint outcomes[LSM_PANEL_OUTCOMES];
    guint failures_in_a_row;
    char *last_serial; /* of the last panel that was burnt, or NULL */
    GString *last;     /* what became of the last panel */
    const char *stop_reason;
};

const char *lsm_panel_outcome_name(LsmPanelOutcome outcome)
{
    static const char *const names[] = {"burnt", "failed", "set aside", "untouched"};

    return names[outcome];
}

LsmLot *lsm_lot_new(LsmBurnPlan *plan, const char *first_serial, GError **error)
{
    g_autoptr(LsmLot) lot = g_new(LsmLot, 1);

    *lot = (LsmLot){.plan = lsm_burn_plan_ref(plan),
                    .fired = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                    .taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                    .last = g_string_new(NULL)};
    if (!first_serial)
        return g_steal_pointer(&lot);

    lot->counted = g_string_new(first_serial);
    if (!lot->counted->len || !g_ascii_isdigit(lot->counted->str[lot->counted->len - 1]))
        g_string_append(lot->counted, "001");

    g_autoptr(LsmBurnPlan) trial = lsm_burn_plan_with_serial(plan, lot->counted->str, error);
    return trial ? g_steal_pointer(&lot) : NULL;
}

void lsm_lot_free(LsmLot *lot)
{
    lsm_burn_plan_unref(lot->plan);
    if (lot->counted)
        g_string_free(lot->counted, TRUE);
    g_hash_table_unref(lot->fired);
    g_hash_table_unref(lot->taken);
    g_free(lot->last_serial);
    g_string_free(lot->last, TRUE);
    g_free(lot);
}

/* Counts in the text itself, so that leading zeros stay and no length of number overflows. */
static void count_up(GString *serial)
{
    gsize end = serial->len;

    while (end && serial->str[end - 1] == '9')
        serial->str[--end] = '0';
    if (end && g_ascii_isdigit(serial->str[end - 1]))
        serial->str[end - 1]++;
    else
        g_string_insert_c(serial, (gssize)end, '1');
}

void lsm_lot_remember(LsmLot *lot, const char *serial, LsmBurnKind kind, gboolean ran_to_end)
{
    g_hash_table_add(lot->fired, g_strdup(serial));
    /* A panel keeps its serial number while its parts are burnt one by one, or while it is being finished. */
    if (ran_to_end && (kind == LSM_BURN_ALL || kind == lot->plan->request.kind))
        g_hash_table_add(lot->taken, g_strdup(serial));
    while (lot->counted && g_hash_table_contains(lot->fired, lot->counted->str))
        count_up(lot->counted);
}

const char *lsm_lot_next_serial(const LsmLot *lot)
{
    return lot->counted ? lot->counted->str : NULL;
}

LsmBurnPlan *lsm_lot_plan_panel(const LsmLot *lot, const char *typed, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(typed));
    const char *serial = *trimmed ? trimmed : lsm_lot_next_serial(lot);

    if (!serial && lot->plan->request.serial_in_user_id) {
        lsm_fail(error, LSM_ERROR_INPUT, "this panel needs a serial number for its user ID");
        return NULL;
    }
    if (!serial)
        return lsm_burn_plan_ref(lot->plan);
    if (g_hash_table_contains(lot->taken, serial)) {
        lsm_fail(error, LSM_ERROR_REFUSED, "the serial number “%s” belongs to a panel that is burnt already",
                 serial);
        return NULL;
    }
    return lsm_burn_plan_with_serial(lot->plan, serial, error);
}

static LsmPanelOutcome outcome_of(const LsmBurnResult *result, const GError *failure)
{
    if (!failure)
        return LSM_PANEL_BURNT;
    if (result->verdict != LSM_VERDICT_NOT_FIRED)
        return LSM_PANEL_FAILED;
    return result->burnt_before ? LSM_PANEL_SET_ASIDE : LSM_PANEL_UNTOUCHED;
}

static const char *find_stop_reason(const LsmLot *lot, LsmLink *link, const LsmBurnResult *result,
                                    const GError *failure)
{
    if (!failure)
        return NULL;
    if (!link->bridge->driver->busy(link->bridge, &(gboolean){FALSE}, NULL))
        return "the bridge has failed";
    if (link->supply_on)
        return "the programming supply may still be on";
    if (link->firing)
        return "the chip may still be programming";
    if (lot->failures_in_a_row >= LSM_LOT_MAX_FAILURES_IN_A_ROW)
        return G_STRINGIFY(LSM_LOT_MAX_FAILURES_IN_A_ROW) " panels in a row have failed, so check the "
                                                          "programming supply and the wiring";
    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return "the burn was stopped";
    /* What is left is a refusal that every panel would meet, such as wiring that cannot read. */
    if (!result->burnt_before && !result->answered && !g_error_matches(failure, LSM_ERROR, LSM_ERROR_DEVICE))
        return "the next panel would be refused too";
    return NULL;
}

static const char *advice_for_burnt(const LsmLot *lot, const LsmBurnPlan *plan, const LsmBurnResult *result)
{
    gboolean holds_plan = TRUE;

    if (result->found_serial && g_strcmp0(result->found_serial, lot->last_serial) == 0)
        return "It is the panel that was burnt last, and has not been swapped.";
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        holds_plan = holds_plan && (!plan->parts[kind].planned || result->states[kind] == LSM_PART_HELD);
    if (holds_plan && lot->outcomes[LSM_PANEL_BURNT])
        return "It is burnt already, or the last panel has not been swapped.";
    return "It is burnt already.";
}

static void describe_panel(LsmLot *lot, const LsmBurnPlan *plan, const LsmBurnResult *result,
                           LsmPanelOutcome outcome)
{
    const char *serial = lsm_burn_serial(plan, result);

    g_string_printf(lot->last, "Panel %u", lsm_lot_panels(lot));
    if (serial)
        g_string_append_printf(lot->last, " (%s)", serial);
    if (outcome == LSM_PANEL_SET_ASIDE) {
        g_string_append_printf(lot->last, ": set aside. %s", advice_for_burnt(lot, plan, result));
        return;
    }

    g_autofree char *lacking = result->fired ? lsm_burn_list_remaining(plan, result) : NULL;
    g_string_append_printf(lot->last, ": %s%s%s.", lsm_verdict_name(result->verdict),
                           lacking ? "; it still lacks " : "", lacking ? lacking : "");
}

LsmPanelOutcome lsm_lot_count(LsmLot *lot, LsmLink *link, const LsmBurnPlan *plan,
                              const LsmBurnResult *result, const GError *failure)
{
    LsmPanelOutcome outcome = outcome_of(result, failure);
    const char *serial = lsm_burn_serial(plan, result);

    lot->outcomes[outcome]++;
    if (outcome == LSM_PANEL_FAILED)
        lot->failures_in_a_row++;
    if (outcome == LSM_PANEL_BURNT) {
        lot->failures_in_a_row = 0;
        lsm_replace_text(&lot->last_serial, plan->serial);
    }
    if (serial)
        lsm_lot_remember(lot, serial, plan->request.kind, outcome == LSM_PANEL_BURNT);
    describe_panel(lot, plan, result, outcome);
    lot->stop_reason = find_stop_reason(lot, link, result, failure);
    return outcome;
}

void lsm_lot_stop(LsmLot *lot, const char *reason)
{
    lot->stop_reason = reason;
}

const char *lsm_lot_stop_reason(const LsmLot *lot)
{
    return lot->stop_reason;
}

guint lsm_lot_panels(const LsmLot *lot)
{
    guint count = 0;

    for (guint outcome = 0; outcome < LSM_PANEL_OUTCOMES; outcome++)
        count += lot->outcomes[outcome];
    return count;
}

guint lsm_lot_outcomes(const LsmLot *lot, LsmPanelOutcome outcome)
{
    return lot->outcomes[outcome];
}

double lsm_lot_yield(const LsmLot *lot)
{
    guint tried = lot->outcomes[LSM_PANEL_BURNT] + lot->outcomes[LSM_PANEL_FAILED];

    return tried ? (double)lot->outcomes[LSM_PANEL_BURNT] / tried : NAN;
}

char *lsm_lot_describe(const LsmLot *lot)
{
    GString *out = g_string_new("Lot:");

    for (guint outcome = 0; outcome < LSM_PANEL_OUTCOMES; outcome++) {
        if (outcome != LSM_PANEL_UNTOUCHED || lot->outcomes[outcome])
            g_string_append_printf(out, "%s %u %s", outcome ? "," : "", lot->outcomes[outcome],
                                   lsm_panel_outcome_name(outcome));
    }
    if (!isnan(lsm_lot_yield(lot)))
        g_string_append_printf(out, "; yield %s%%", lsm_pretty(100 * lsm_lot_yield(lot), 1).text);
    return g_string_free(out, FALSE);
}

char *lsm_lot_describe_last(const LsmLot *lot)
{
    return g_strdup(lot->last->str);
}
