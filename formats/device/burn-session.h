/* Burns through an open bridge, with their lines in the log. The command line and the window both burn by
 * these functions. */
#pragma once

#include "formats/device/burn-log.h"
#include "formats/device/session.h"

/* What stays the same for every panel. It owns nothing. */
typedef struct {
    LsmBurnLog *log;
    LsmBurnConsent consent;
    /* Called as LsmBurnObserver's is, unless it is NULL. */
    void (*advanced)(const LsmBurnResult *result, gpointer data);
    gpointer data;
} LsmBurnSetup;

/* Returns a reference to the plan for a panel that is burnt on its own. `serial` may be NULL. Fails where
 * the serial number is unfit, missing though the user ID needs one, or in the log for a finished panel. */
LsmBurnPlan *lsm_burn_plan_single(LsmBurnPlan *plan, const char *serial, const char *log_path,
                                  GError **error);

/* As lsm_burn(). One line is in the log before the first firing, so that a crash leaves a record, and
 * nothing is fired without it. Another gives the result. */
gboolean lsm_burn_logged(LsmSession *session, const LsmBurnSetup *setup, const LsmBurnPlan *plan,
                         LsmBurnResult *result, GError **error);

/* Returns a reference to the plan for the lot's next panel, as lsm_lot_plan_panel() does, once the lot knows
 * every serial number in the log. */
LsmBurnPlan *lsm_burn_plan_next(LsmLot *lot, LsmBurnLog *log, const char *typed, GError **error);

/* Burns the next panel of a lot, logs it and counts it. The error is that panel's; the lot goes on unless
 * lsm_lot_stop_reason() says otherwise. On the virtual bridge the panel is whatever the state file holds by
 * then, and without a state file each panel after the first is a blank chip. */
LsmPanelOutcome lsm_burn_next(LsmSession *session, const LsmBurnSetup *setup, LsmLot *lot,
                              const LsmBurnPlan *plan, LsmBurnResult *result, GError **error);
