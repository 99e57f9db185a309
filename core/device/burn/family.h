/* The part of a family's table that a burn calls: the content of each part of the OTP, the steps, and the
 * comparisons. The files beside this one hold what all families share, and spell no opcode.
 *
 * A function that fails returns FALSE with an error. One that takes a link leaves the panel powered down
 * then. */
#pragma once

#include "core/device/burn/burn.h"
#include "core/device/virtual/controller.h"

struct LsmBurnFamily {
    gboolean has_part[LSM_BURN_PARTS];
    gboolean senses_vcom;  /* A burn can take the VCOM that each chip senses. */
    gboolean reads_back;   /* The chips give back what is written to them, so a rehearsal tests that. */
    gboolean may_be_blind; /* The chips cannot answer on every wiring, and the user may accept that. */
    /* The title of the chip whose flows are assumed for those whose datasheets print none, or NULL. */
    const char *flows_assumed_from;

    /* Sets the fields of the plan's own project as the burn will leave them, before it is checked. */
    void (*assume_burnt)(LsmProject *project, const LsmBurnRequest *request);
    /* Returns whether the project gives a finished panel this part. */
    gboolean (*gives)(const LsmBurnPlan *plan, LsmBurnKind kind);
    /* Sets the part's content and summary, or refuses it. */
    gboolean (*plan_content)(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error);
    /* Sets the plan's basis, warnings, notes and steps, with the built-in flow for each planned part. */
    gboolean (*plan_steps)(LsmBurnPlan *plan, GError **error);

    /* Plays the survey, and sets what the result says of the chip as it was found. With `blind`, a chip that
     * cannot answer is accepted. */
    gboolean (*survey)(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                       GError **error);
    /* Adds warnings to the result from what the part's rehearsal has read. It may be NULL. */
    void (*judge_rehearsal)(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmFeedback *feedback,
                            LsmBurnResult *result);
    /* Returns the part whose content a firing step programs, or LSM_UNSET for anything else. */
    int (*fired_part)(const LsmStep *step);
    /* Checks what a flow has read back, just before the part's content is fired. It notes a sensed VCOM in
     * the result. */
    gboolean (*check_staged)(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmFeedback *feedback,
                             LsmBurnResult *result, GError **error);
    /* Plays the part's comparison and sets its state. For OTP that cannot be read it sets the detail too. */
    gboolean (*compare)(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnPart *part,
                        LsmBurnResult *result, GError **error);
    /* These play the plan's `loading` and `refresh`, and set the result's members of those names. They may be
     * NULL in a family that never plans such steps. */
    gboolean (*load)(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error);
    gboolean (*refresh)(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error);

    /* The rest serve a vendor's flow. This one appends the command `code` with the part's content as its
     * payload, and returns that step, or NULL where the command carries no content. */
    LsmStep *(*fill_in)(LsmSequence *flow, const LsmBurnPlan *plan, const LsmBurnPart *part, guint8 code);
    /* Returns NULL if the firing at this index is waited for, and otherwise says what must follow it. */
    const char *(*missing_wait)(const LsmBurnPlan *plan, const LsmSequence *flow, guint index);
    /* Returns a copy of the flow that reads back, before each firing, what is about to be burnt. The caller
     * frees it. */
    LsmSequence *(*guard)(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmSequence *flow);
    /* Changes `otp`, which is blank, to what a virtual chip holds after a burn of this part alone. */
    void (*expected_otp)(const LsmBurnPlan *plan, const LsmBurnPart *part, LsmVirtualOtp *otp);
    /* For each part, the other part that its flow may fire first, or LSM_UNSET. */
    int fires_first[LSM_BURN_PARTS];
    /* What to tell the user when a burn of one part stops after that first firing, or NULL. */
    const char *after_first_firing;
};

/* Adds a sentence to a plan's warnings or notes. */
void lsm_burn_say(GPtrArray *sentences, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds a sentence to the result's warning. */
void lsm_burn_warn(LsmBurnResult *result, const char *sentence);
/* Appends every step of the plan. Payloads longer than `limit` bytes are cut short, unless that is 0. */
void lsm_burn_print_steps(const LsmBurnPlan *plan, gsize limit, GString *out);

/* Puts the request's vendor's flows in place of the built-in ones, with the content filled in and guarded.
 * Refuses a flow unless, played on a virtual chip, it programs exactly its part's content. What else that
 * chip objects to goes to the plan's warnings. */
gboolean lsm_burn_adopt_flows(LsmBurnPlan *plan, GError **error);
