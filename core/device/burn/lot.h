/* A lot: panel after panel with one plan. It gives out the serial numbers, counts the outcomes, and decides
 * when to stop. The caller asks for each next panel, burns it, and keeps the log. */
#pragma once

#include "core/device/burn/burn.h"

/* A fault of the bench would otherwise scrap every panel of the lot. */
#define LSM_LOT_MAX_FAILURES_IN_A_ROW 3

typedef enum {
    LSM_PANEL_BURNT,     /* Every step of the plan ran. */
    LSM_PANEL_FAILED,    /* It was fired and did not pass, or was left unfinished. */
    LSM_PANEL_SET_ASIDE, /* It was burnt already. */
    LSM_PANEL_UNTOUCHED, /* It did not answer, or the burn was stopped before a firing. */
    LSM_PANEL_OUTCOMES,
} LsmPanelOutcome;

/* Returns "burnt", "failed", "set aside" or "untouched". */
const char *lsm_panel_outcome_name(LsmPanelOutcome outcome);

typedef struct LsmLot LsmLot;

/* Starts a lot, which keeps a reference to the plan. Unless `first_serial` is NULL, serial numbers are
 * counted from it by its last digits, and "001" is added to one that ends in none. Returns NULL where the
 * plan cannot take that serial number. */
LsmLot *lsm_lot_new(LsmBurnPlan *plan, const char *first_serial, GError **error);
void lsm_lot_free(LsmLot *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmLot, lsm_lot_free)

/* Tells the lot of an earlier burn that fired a panel with this serial number. Counting passes over it.
 * If that burn was of `kind` and ran to its end, the number is refused for the same parts. */
void lsm_lot_remember(LsmLot *lot, const char *serial, LsmBurnKind kind, gboolean ran_to_end);

/* Returns the serial number that the next panel gets unless one is typed, or NULL where none are counted. The
 * lot owns it until it is next changed. */
const char *lsm_lot_next_serial(const LsmLot *lot);
/* Returns a reference to the plan for the next panel. `typed` is its serial number, or "" for the counted one
 * or none; spaces around it do not count. Fails for a serial number that is in use or unfit, and the lot
 * may then go on with another. */
LsmBurnPlan *lsm_lot_plan_panel(const LsmLot *lot, const char *typed, GError **error);

/* Counts a panel by what lsm_burn() gave for it. `failure` is that call's error, or NULL. After a failure
 * the link is tried, to tell a bad panel from a bad bridge. */
LsmPanelOutcome lsm_lot_count(LsmLot *lot, LsmLink *link, const LsmBurnPlan *plan,
                              const LsmBurnResult *result, const GError *failure);
/* Ends the lot for a reason of the caller's, which is a static clause. */
void lsm_lot_stop(LsmLot *lot, const char *reason);
/* Says why the lot must not go on, or returns NULL where it may. The lot owns the text. */
const char *lsm_lot_stop_reason(const LsmLot *lot);

/* These return how many panels have been counted in all, and with one outcome. */
guint lsm_lot_panels(const LsmLot *lot);
guint lsm_lot_outcomes(const LsmLot *lot, LsmPanelOutcome outcome);
/* Returns the burnt panels' share of the burnt and the failed ones, from 0 to 1, or NAN while there are none.
 */
double lsm_lot_yield(const LsmLot *lot);

/* These return plain text that the caller frees: the counts and the yield on one line, and a sentence on
 * what became of the panel that was counted last. */
char *lsm_lot_describe(const LsmLot *lot);
char *lsm_lot_describe_last(const LsmLot *lot);
