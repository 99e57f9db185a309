/* What is wrong with a waveform or a project. docs/rules.md describes each rule. */
#pragma once

#include "core/project/project.h"

/* Adds the findings of every waveform and of the OTP table, or of the gamma design. Then marks those
 * that the project waives, the ones already in the list included. */
void lsm_project_check(const LsmProject *project, GPtrArray *findings);
/* The same for what a burn would hold: the OTP table and the waveforms in its slots. */
void lsm_project_check_otp(const LsmProject *project, GPtrArray *findings);
/* One waveform, without waivers. `panel` may be NULL for the chip's default. */
void lsm_waveform_check(const LsmWaveform *wf, const LsmPanel *panel, GPtrArray *findings);
/* Returns whether both the waveform and the panel have a VCOM, and the two differ. */
gboolean lsm_waveform_contradicts_vcom(const LsmWaveform *wf, const LsmPanel *panel);

gboolean lsm_waiver_covers(const LsmWaiver *waiver, const LsmFinding *finding);
/* Gives each finding the reason of the first waiver that covers it. */
void lsm_project_apply_waivers(const LsmProject *project, GPtrArray *findings);
/* `subject` and `key` may be NULL, for any. A waiver of the same things gets the new reason. */
gboolean lsm_project_waive(LsmProject *project, const char *rule, const char *subject, const char *key,
                           const char *reason, GError **error);

/* A way for a pixel to end as it began, over which the drive should add up to nothing: each LUT alone
 * in a full update; stay-black, stay-white, and there-and-back in a partial one. */
typedef struct {
    guint n_luts; /* 1, or 2 for there-and-back */
    guint luts[2];
    gboolean in_time;  /* the next three are in V·ms, as every rate is known; otherwise in V·frames */
    double net, total; /* total is without the sign; NAN where a rail in use is undefined */
    double tolerance;  /* one frame of VSH1 or 2% of the total, whichever is more */
    double net_volt_frames;
} LsmCycle;

/* Returns how many. */
guint lsm_waveform_cycles(const LsmWaveform *wf, const LsmPanel *panel, LsmCycle cycles[LSM_PIXEL_LUTS]);
/* Also TRUE where the net drive is unknown. */
gboolean lsm_cycle_is_balanced(const LsmCycle *cycle);
