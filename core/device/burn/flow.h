/* The steps of a burn. Private to this folder. */
#pragma once

#include "core/device/burn/burn.h"

enum {
    TAG_FIRST = 1, /* two readings of the OTP, before the burn or after it */
    TAG_SECOND,
    TAG_WAITS,
    TAG_CRC,
    TAG_SENSED, /* the reply to 0x2D after sensing */
    TAG_STAGED, /* and again before firing; or a TFT's device code */
};

/* The datasheet's flow. A TFT's design has nOTP = 1. */
LsmSequence *lsm_burn_flow(const LsmBurnPlan *plan, const LsmProject *project, const LsmWaveform *wf);
/* A flow, with what it has staged read back before each firing. */
LsmSequence *lsm_burn_guard(const LsmBurnPlan *plan, const LsmSequence *flow);
/* A guarded flow up to its first firing, without the questions. */
LsmSequence *lsm_burn_rehearsal(const LsmBurnPlan *plan, const LsmSequence *flow);
LsmSequence *lsm_burn_before(const LsmBurnPlan *plan);
LsmSequence *lsm_burn_after(const LsmBurnPlan *plan);

/* The command that a firing step stands for: 0x17 names it in its payload. */
guint8 lsm_burn_fired_code(const LsmStep *step);

/* The vendor's steps with the content filled in and guarded. Refuses them unless, played on a virtual chip,
 * they program exactly the plan's content. What else that chip objects to goes to the plan's notes. */
LsmSequence *lsm_burn_adopt(LsmBurnPlan *plan, const LsmSequence *vendor, GError **error);
