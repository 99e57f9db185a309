/* Finds what is wrong with one waveform. docs/rules.md describes each rule. */
#pragma once

#include "core/base/finding.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Adds the waveform's findings to `findings`, without regard to waivers. `panel` may be NULL for the chip's
 * default one. */
void lsm_waveform_check(const LsmWaveform *wf, const LsmPanel *panel, GPtrArray *findings);

/* A cycle is a way for a pixel to end as it began, over which its drive should add up to zero. In a full
 * update each LUT is a cycle by itself. In a partial update the cycles are staying black, staying white, and
 * going from black to white and back. */
typedef struct {
    guint n_luts; /* 1, or 2 for the cycle that goes there and back. */
    guint luts[2];
    gboolean
        in_time;  /* Every rate is known, so the next three are in V·ms. Otherwise they are in V·frames. */
    double net;   /* This and `total` are NAN where the code of a rail in use is undefined. */
    double total; /* The drive added up without its sign. */
    double tolerance; /* One frame of VSH1, or 2% of the total if that is more. */
    double net_volt_frames;
} LsmCycle;

/* Fills in the waveform's cycles, and returns how many there are. */
guint lsm_waveform_cycles(const LsmWaveform *wf, const LsmPanel *panel, LsmCycle cycles[LSM_PIXEL_LUTS]);

/* Returns whether the net drive is within the tolerance. A cycle whose drive is unknown counts as balanced.
 */
gboolean lsm_cycle_is_balanced(const LsmCycle *cycle);
