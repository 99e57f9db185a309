/* What a family of chips supplies to a burn: its content, its steps and its comparisons. The files beside
 * this one hold what all families share, and spell no opcode. Private to this folder. */
#pragma once

#include "core/device/burn/burn.h"
#include "core/device/virtual/controller.h"

/* The functions that play steps leave the panel powered down when they fail. */
typedef struct {
    gboolean has_part[LSM_BURN_PARTS];

    /* Sets the fields of the plan's own project as the burn will leave them, before it is checked. */
    void (*assume_burnt)(LsmProject *project, const LsmBurnRequest *request);
    /* Whether a finished panel has this part. */
    gboolean (*gives)(const LsmBurnPlan *plan, LsmBurnKind kind);
    /* Sets the part's content and summary, or refuses it. */
    gboolean (*plan_content)(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error);
    /* Sets the plan's basis, warnings, notes and steps, with the built-in flow for each planned part. */
    gboolean (*plan_steps)(LsmBurnPlan *plan, GError **error);

    /* Plays the survey, and sets what the result says of the chip as it was found. */
    gboolean (*survey)(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                       GError **error);
    /* The part whose content a firing step programs, or LSM_UNSET for anything else. */
    int (*fired_part)(const LsmStep *step);
    /* The last check of what a flow has read, before the part's content is fired. It notes a sensed VCOM in
     * the result. */
    gboolean (*check_staged)(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmFeedback *feedback,
                             LsmBurnResult *result, GError **error);
    /* Plays the part's comparison and sets its state. For OTP that cannot be read it sets the detail too. */
    gboolean (*compare)(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnPart *part,
                        LsmBurnResult *result, GError **error);
    /* Play the plan's `loading` and `refresh`, and set the result's members of those names. They may be NULL
     * in a family that never plans such steps. */
    gboolean (*load)(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error);
    gboolean (*refresh)(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error);

    /* The rest serve a vendor's flow. This one adds the step with the part's content as its payload, and
     * returns NULL where that command has no content. */
    LsmStep *(*fill_in)(LsmSequence *flow, const LsmBurnPlan *plan, const LsmBurnPart *part, guint8 code);
    /* Returns NULL if the firing at this index is waited for, and otherwise says what must follow it. */
    const char *(*missing_wait)(const LsmBurnPlan *plan, const LsmSequence *flow, guint index);
    /* Returns a copy of the flow in which what is staged is read back before each firing. */
    LsmSequence *(*guard)(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmSequence *flow);
    /* Fills in what a blank virtual chip holds after a burn of this part alone. */
    void (*expected_otp)(const LsmBurnPlan *plan, const LsmBurnPart *part, LsmVirtualOtp *otp);
    /* The part that a flow for this one may fire first, or LSM_UNSET. */
    int fires_first[LSM_BURN_PARTS];
} LsmBurnFamily;

extern const LsmBurnFamily lsm_ssd16xx_burn, lsm_ssd12xx_burn;

const LsmBurnFamily *lsm_burn_family(LsmController chip);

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
