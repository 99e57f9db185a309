/* What the files that burn an SSD16xx share. core/device/burn/family.h describes the functions that go into
 * its table. */
#pragma once

#include "core/chips/ssd16xx/otp-map.h"
#include "core/device/burn/family.h"

/* Where the replies of the survey and of a comparison are found. Each is read twice, and the second reading
 * has the next tag. */
enum {
    TAG_IMAGE = 1,
    TAG_REGISTERS = 3, /* the replies to 0x2D and 0x2E */
    TAG_WAITS = 5,
    TAG_CRC,
};

/* The replies to 0x2D within a flow: after sensing, and again before the firing. */
enum {
    TAG_SENSED = 1,
    TAG_STAGED,
};

static inline gboolean lsm_ssd16xx_wants_spare(const LsmBurnPlan *plan)
{
    return lsm_ssd16xx_selects_spare_vcom(plan->request.project);
}

/* content.c: what is burnt. */
void lsm_ssd16xx_assume_burnt(LsmProject *project, const LsmBurnRequest *request);
gboolean lsm_ssd16xx_gives(const LsmBurnPlan *plan, LsmBurnKind kind);
gboolean lsm_ssd16xx_plan_content(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error);
/* Returns the waveform that VCOM is sensed with, or NULL for an empty one. */
const LsmWaveform *lsm_ssd16xx_sensing_waveform(const LsmBurnPlan *plan);
/* Returns how many bytes of the user ID are the project's own. A serial number follows them. */
gsize lsm_ssd16xx_serial_offset(const LsmBurnPlan *plan);

/* flows.c: the built-in flows, without their guards. The caller frees them. */
LsmSequence *lsm_ssd16xx_flow(const LsmBurnPlan *plan, const LsmBurnPart *part);
/* Fires the choice of the spare VCOM, which a whole burn does apart from VCOM's flow. */
LsmSequence *lsm_ssd16xx_choose_spare(const LsmBurnPlan *plan);

/* checks.c: the steps around a flow. The caller frees them. */
int lsm_ssd16xx_fired_part(const LsmStep *step);
LsmSequence *lsm_ssd16xx_guard(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmSequence *flow);
/* Returns the part's steps up to its first firing, without the questions. Where VCOM is stated, they always
 * sense it too. */
LsmSequence *lsm_ssd16xx_rehearsal(const LsmBurnPlan *plan, const LsmBurnPart *part);
LsmSequence *lsm_ssd16xx_survey_steps(const LsmBurnPlan *plan);
LsmSequence *lsm_ssd16xx_comparison_steps(const LsmBurnPlan *plan, const LsmBurnPart *part);

/* compare.c: what the replies to those steps mean. */
gboolean lsm_ssd16xx_survey(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                            GError **error);
gboolean lsm_ssd16xx_compare(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnPart *part,
                             LsmBurnResult *result, GError **error);

/* vcom.c: what follows from the sensed VCOM. */
void lsm_ssd16xx_judge_rehearsal(const LsmBurnPlan *plan, const LsmBurnPart *part,
                                 const LsmFeedback *feedback, LsmBurnResult *result);
gboolean lsm_ssd16xx_check_staged(const LsmBurnPlan *plan, const LsmBurnPart *part,
                                  const LsmFeedback *feedback, LsmBurnResult *result, GError **error);

/* proof.c: the closing checks of a whole burn. The first sets the plan's `loading` and `refresh`. */
gboolean lsm_ssd16xx_plan_proof(LsmBurnPlan *plan, GError **error);
gboolean lsm_ssd16xx_load(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error);
gboolean lsm_ssd16xx_refresh(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error);
