/* What the files of the Burn dialog share. burn-dialog.c makes the plan and takes the consent, burn-jobs.c
 * rehearses and burns, and burn-view.c shows warnings and the checklist. */
#pragma once

#include "app/gui/device/station.h"
#include "formats/device/burn-session.h"

/* Each has its own row of controls at the bottom of the dialog. */
typedef enum {
    LSM_BURN_CONFIRMING,
    LSM_BURN_BURNING,
    LSM_BURN_WAITING, /* for the next panel of a lot */
    LSM_BURN_ENDED,
} LsmBurnPhase;

/* The dialog's window owns this, and a job holds a reference to that window. */
typedef struct {
    LsmStation *station;
    GtkWindow *window;
    GtkBuilder *widgets; /* NULL once the window is closed */
    LsmBurnPhase phase;

    GPtrArray *vendor_flows, *vendor_paths;
    GPtrArray *findings;
    LsmBurnPlan *plan;  /* NULL where it is refused */
    gboolean rehearsed; /* this plan */

    /* While a job runs, only its thread may touch these two. */
    LsmBurnLog *log;
    LsmLot *lot; /* NULL for a single panel */
} LsmBurnDialog;

/* Returns the widget that has this ID in burn.ui. */
static inline gpointer lsm_burn_widget(const LsmBurnDialog *self, const char *id)
{
    return gtk_builder_get_object(self->widgets, id);
}

/* burn-dialog.c */
/* The token is the entry's own text. */
LsmBurnConsent lsm_burn_dialog_consent(const LsmBurnDialog *self);
/* Shows the phase's controls, and gives the focus to the widget with the ID `focus`. */
void lsm_burn_dialog_enter(LsmBurnDialog *self, LsmBurnPhase phase, const char *focus);

/* burn-jobs.c */
void lsm_burn_dialog_rehearse(LsmBurnDialog *self);
/* Burns one panel, or starts a lot. */
void lsm_burn_dialog_burn(LsmBurnDialog *self);
void lsm_burn_dialog_burn_next(LsmBurnDialog *self);
void lsm_burn_dialog_end_lot(LsmBurnDialog *self);

/* burn-view.c */
/* Shows the refusal, which may be NULL, the check's findings and the plan's warnings. */
void lsm_burn_show_warnings(const LsmBurnDialog *self, const char *refusal);
/* With NULL for `result`, shows the checklist of a panel that has not been asked. Without a plan there is
 * none. */
void lsm_burn_show_checklist(const LsmBurnDialog *self, const LsmBurnPlan *plan, const LsmBurnResult *result);
/* Shows how a burn went above the checklist. `style` is "success", "warning" or "error". */
void lsm_burn_show_outcome(const LsmBurnDialog *self, const char *heading, const char *style,
                           const char *text);
