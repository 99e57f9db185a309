/* Frame-by-frame references and random waveforms, which share nothing with the code under test. */
#pragma once

#include "core/waveform/timing.h"

typedef struct {
    guint8 level[LSM_LUTS]; /* VSS past a LUT's end */
    double ms;              /* 20 where the rate is unknown */
} RefFrame;

/* A GArray of RefFrame. */
GArray *ref_expand(const LsmWaveform *wf);
#define REF_FRAME(frames, i) (&g_array_index(frames, RefFrame, i))
/* What the ink sees. */
double ref_volts(const LsmWaveform *wf, const RefFrame *frame, guint lut);
/* The net V·ms of each closed cycle, and 0 for one that the waveform lacks. */
void ref_cycles(const LsmWaveform *wf, double nets[LSM_PIXEL_LUTS]);

typedef struct {
    guint groups, frames, runs; /* the most of each */
    gboolean unlinked;          /* where the chip allows it */
    gboolean vcom, vsh2;        /* whether they are used */
} RefShape;

LsmWaveform *ref_random(GRand *rand, const LsmEpdChip *chip, guint mode, RefShape shape);
const LsmEpdChip *ref_random_chip(GRand *rand);

/* Sets a group of every LUT. `levels` has four characters (0 + - h) for each LUT that it names, parted
 * by spaces, as in "+-00 -+00". */
void ref_set_group(LsmWaveform *wf, guint group, const char *levels, const guint frames[LSM_MAX_PHASES],
                   guint runs);
#define REF_FRAMES(...) ((const guint[LSM_MAX_PHASES]){__VA_ARGS__})
/* Every field at its largest, with levels that alternate. */
LsmWaveform *ref_largest(const char *chip);
/* The corpus as a GPtrArray of LsmWaveform named "path:symbol", or NULL after marking the test skipped. */
GPtrArray *ref_corpus(void);
