/* Finds what is wrong with one waveform. docs/rules.md describes each rule. */
#pragma once

#include "core/base/finding.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Adds the waveform's findings to `findings`, without regard to waivers. `panel` may be NULL for the chip's
 * default one. */
void lsm_waveform_check(const LsmWaveform *wf, const LsmPanel *panel, GPtrArray *findings);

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
