/* Frames, time and drive in closed form: repeats are never expanded. `panel` may be NULL for the
 * chip's default. Unknown results are NAN. */
#pragma once

#include "core/waveform/rate.h"

typedef struct {
    guint64 frames;
    double net_volt_frames, net_volt_ms;     /* the source level less VCOM's swing */
    double total_volt_frames, total_volt_ms; /* the same, summed without its sign */
} LsmLutTotals;

typedef struct {
    guint64 frames; /* of the longest LUT */
    double ms;
    LsmBasis basis;              /* of the time */
    gboolean power_on_rails;     /* a rail in use is unknown, and its power-on value stands in */
    LsmLutTotals luts[LSM_LUTS]; /* VCOM has only frames */
} LsmTotals;

/* Returns the register that sets the voltage of a level other than VSS. The chip may lack it. */
LsmRegister lsm_level_rail(const LsmEpdChip *chip, LsmLevel level);
/* The volts of a source level, by the power-on rail where the waveform's is unknown. */
double lsm_level_volts(const LsmWaveform *wf, LsmLevel level);
/* What the ink sees at a source level and a VCOM level. A floating VCOM gives 0. */
double lsm_drive_volts(const LsmWaveform *wf, LsmLevel source, LsmLevel vcom);

LsmTotals lsm_waveform_totals(const LsmWaveform *wf, const LsmPanel *panel);
/* A LUT's net volt-frames after each of `count` ascending numbers of frames. */
void lsm_waveform_net_trace(const LsmWaveform *wf, guint lut, const guint64 *frames, double *net,
                            gsize count);
/* A LUT's level in a frame, and how many frames of that phase are left, this one included.
 * Past its end a LUT rests at VSS and `left` is G_MAXUINT64. `left` may be NULL. */
LsmLevel lsm_waveform_level_at(const LsmWaveform *wf, guint lut, guint64 frame, guint64 *left);
