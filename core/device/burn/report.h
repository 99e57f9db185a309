/* Plans and results in words, for the command line, the window and the log alike. All of it is plain text,
 * and the caller frees what these functions return. */
#pragma once

#include "core/device/burn/burn.h"

/* Names the chosen parts, as in "the waveforms and the options". Returns NULL where none is chosen. */
char *lsm_burn_list_parts(const gboolean chosen[LSM_BURN_PARTS]);
/* Names the parts that the panel lacks in the same way. */
char *lsm_burn_list_remaining(const LsmBurnPlan *plan, const LsmBurnResult *result);

/* Says where the flows come from, as in "the datasheet's". */
char *lsm_burn_describe_flows(const LsmBurnPlan *plan);
/* Returns the chip, each part's content, the hash, the warnings and the notes, in lines. */
char *lsm_burn_describe_plan(const LsmBurnPlan *plan);
/* Returns every step on a line, with long payloads cut short. */
char *lsm_burn_describe_steps(const LsmBurnPlan *plan);
/* Returns one clause on what a rehearsal has found. */
char *lsm_burn_describe_rehearsal(const LsmBurnPlan *plan, const LsmBurnResult *result);
/* Returns a sentence on what the panel lacks and what to do about that. Returns NULL where it lacks nothing,
 * or where its OTP has not been looked at. */
char *lsm_burn_describe_remaining(const LsmBurnPlan *plan, const LsmBurnResult *result);
/* Returns the verdict, the readings and what the panel lacks, in lines. `reason` stands in for the result's
 * own detail unless it is NULL; with "" the verdict stands alone. */
char *lsm_burn_describe_result(const LsmBurnPlan *plan, const LsmBurnResult *result, const char *reason);

typedef enum {
    LSM_MARK_OPEN, /* It is still to come, or was never reached. */
    LSM_MARK_DONE,
    LSM_MARK_DOUBT,
    LSM_MARK_FAILED,
} LsmMark;

/* One line of a burn's checklist. */
typedef struct {
    const char *title;
    const char *content; /* Lines on what is to be done, which the plan owns. */
    const char *status;  /* A few words on how it went, or "". */
    LsmMark mark;
} LsmBurnItem;

#define LSM_BURN_MAX_ITEMS (LSM_BURN_PARTS + 3)

/* Fills in the checklist as it stands with this result, and returns how many items it has. A part that the
 * project gives and the plan leaves out is among them. Nothing needs to be freed. */
guint lsm_burn_checklist(const LsmBurnPlan *plan, const LsmBurnResult *result,
                         LsmBurnItem items[LSM_BURN_MAX_ITEMS]);
