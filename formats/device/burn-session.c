/* Joins a burn to its log, and a lot to the virtual chip's state file. */
#include "formats/device/burn-session.h"

#include "core/base/error.h"
#include "core/connect/virtual.h"
#include "formats/base/file.h"

typedef struct {
    const LsmBurnSetup *setup;
    LsmBurnLogLine line;
    gboolean log_failed;
} Entry;

static gboolean add_line(Entry *entry, GError **error)
{
    gboolean ok = lsm_burn_log_add(entry->setup->log, &entry->line, error);

    entry->log_failed |= !ok;
    return ok;
}

static gboolean announce(gpointer entry, GError **error)
{
    return add_line(entry, error);
}

static void advanced(const LsmBurnResult *result, gpointer data)
{
    const LsmBurnSetup *setup = ((const Entry *)data)->setup;

    if (setup->advanced)
        setup->advanced(result, setup->data);
}

static gboolean burn(LsmSession *session, Entry *entry, LsmBurnResult *result, GError **error)
{
    LsmBurnObserver observer = {.announce = announce, .advanced = advanced, .data = entry};
    gboolean ok =
        lsm_burn(&session->link, entry->line.plan, &entry->setup->consent, &observer, result, error);

    entry->line.result = result;
    return ok;
}

gboolean lsm_burn_logged(LsmSession *session, const LsmBurnSetup *setup, const LsmBurnPlan *plan,
                         LsmBurnResult *result, GError **error)
{
    Entry entry = {.setup = setup, .line = {.plan = plan, .bridge = session->spec}};
    gboolean ok = burn(session, &entry, result, error);

    return add_line(&entry, ok ? error : NULL) && ok;
}

LsmBurnPlan *lsm_burn_plan_next(LsmLot *lot, LsmBurnLog *log, const char *typed, GError **error)
{
    if (lsm_burn_log_recall(log, lot, error))
        return lsm_lot_plan_panel(lot, typed, error);
    lsm_lot_stop(lot, "the log cannot be read");
    return NULL;
}

LsmBurnPlan *lsm_burn_plan_single(LsmBurnPlan *plan, const char *serial, const char *log_path, GError **error)
{
    g_autoptr(LsmLot) lot = lsm_lot_new(plan, NULL, error);

    if (!serial)
        return lsm_lot_plan_panel(lot, "", error);

    g_autoptr(LsmBurnLog) log = lsm_burn_log_open(log_path, error);
    return log ? lsm_burn_plan_next(lot, log, serial, error) : NULL;
}

static GBytes *blank_state(const LsmSession *session)
{
    g_autoptr(LsmVirtual) blank = lsm_virtual_new_for(lsm_virtual_controller(session->virtual_chip));

    return lsm_virtual_save(blank);
}

/* Stands in for the operator, who puts another panel on the bench. */
static gboolean swap_virtual_chip(LsmSession *session, GError **error)
{
    const char *path = session->state_path;
    gboolean has_file = path && g_file_test(path, G_FILE_TEST_EXISTS);
    g_autoptr(GBytes) saved = has_file ? lsm_file_read(path, error) : NULL;
    if (has_file && !saved)
        return FALSE;

    g_autoptr(GBytes) state = saved && g_bytes_get_size(saved) ? g_bytes_ref(saved) : blank_state(session);
    if (!lsm_virtual_restore(session->virtual_chip, state, error))
        return lsm_error_locate(error, path, 0);
    g_clear_pointer(&session->saved_state, g_bytes_unref);
    session->saved_state = lsm_virtual_save(session->virtual_chip);
    return TRUE;
}

LsmPanelOutcome lsm_burn_next(LsmSession *session, const LsmBurnSetup *setup, LsmLot *lot,
                              const LsmBurnPlan *plan, LsmBurnResult *result, GError **error)
{
    Entry entry = {.setup = setup,
                   .line = {.plan = plan, .bridge = session->spec, .panel = lsm_lot_panels(lot) + 1}};
    gboolean swaps = session->virtual_chip && (session->state_path || lsm_lot_panels(lot));
    GError *failure = NULL;

    lsm_burn_result_clear(result);
    if (swaps && !swap_virtual_chip(session, &failure)) {
        result->detail = g_strdup(failure->message);
        entry.line.result = result;
    } else {
        burn(session, &entry, result, &failure);
    }

    LsmPanelOutcome outcome = lsm_lot_count(lot, &session->link, plan, result, failure);
    add_line(&entry, failure ? NULL : &failure);
    if (entry.log_failed)
        lsm_lot_stop(lot, "the log cannot be written");
    if (!lsm_session_save(session, failure ? NULL : &failure))
        lsm_lot_stop(lot, "the virtual chip's files cannot be written");
    if (failure)
        g_propagate_error(error, failure);
    return outcome;
}
