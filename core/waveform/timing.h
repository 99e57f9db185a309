/* Works out how long a waveform takes, and how much drive each LUT gives the ink. Repeats are never expanded.
 */
#pragma once

#include "core/waveform/rate.h"

/* Drive is voltage times time. The voltage is the source level less VCOM's swing. */
typedef struct {
    guint64 frames;
    double net_volt_frames, net_volt_ms;     /* The drive, summed with its sign. */
    double total_volt_frames, total_volt_ms; /* The drive, summed without its sign. */
} LsmLutTotals;

/* Every figure in milliseconds is NAN where a frame rate is unknown. */
typedef struct {
    guint64 frames; /* The length of the longest LUT. */
    double ms;
    LsmBasis basis;              /* How the time is known. */
    gboolean power_on_rails;     /* A rail that is in use is unknown, so its power-on value stands in. */
    LsmLutTotals luts[LSM_LUTS]; /* The VCOM LUT has only its frames. */
} LsmTotals;

/* Returns the register that sets the voltage of a level other than VSS. The chip may lack it. */
LsmRegister lsm_level_rail(const LsmEpdChip *chip, LsmLevel level);
/* Returns the voltage of a source level. Where the waveform's rail is unknown, the power-on value stands
 * in. */
double lsm_level_volts(const LsmWaveform *wf, LsmLevel level);
/* Returns the voltage across the ink at a source level and a VCOM level. A floating VCOM gives 0. */
double lsm_drive_volts(const LsmWaveform *wf, LsmLevel source, LsmLevel vcom);

/* Returns the waveform's totals on `panel`, which may be NULL for the chip's full size. They are cached, so
 * asking again for the same bytes is cheap. */
LsmTotals lsm_waveform_totals(const LsmWaveform *wf, const LsmPanel *panel);
/* Stores in net[i] the net volt-frames of `lut` after frames[i] frames. Both arrays have `count` items,
 * and `frames` must ascend. */
void lsm_waveform_net_trace(const LsmWaveform *wf, guint lut, const guint64 *frames, double *net,
                            gsize count);
