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
/* Returns the voltage of a source level. Where the waveform's rail is unknown, the power-on value stands
 * in. */
double lsm_level_volts(const LsmWaveform *wf, LsmLevel level);
/* Returns the voltage across the ink at a source level and a VCOM level. A floating VCOM gives 0. */
double lsm_drive_volts(const LsmWaveform *wf, LsmLevel source, LsmLevel vcom);

LsmTotals lsm_waveform_totals(const LsmWaveform *wf, const LsmPanel *panel);
/* Stores in net[i] the net volt-frames of `lut` after frames[i] frames. Both arrays have `count` items,
 * and `frames` must ascend. */
void lsm_waveform_net_trace(const LsmWaveform *wf, guint lut, const guint64 *frames, double *net,
                            gsize count);
