/* Reads the measurements that the tuning aids take from CSV files. */
#pragma once

#include "core/project/tune/series.h"
#include "core/waveform/ink/calibrate.h"
#include "formats/base/input.h"

/* Adds the points of a table with the columns `celsius` and `scale` to `series`. On failure it returns FALSE
 * and sets `error`. */
gboolean lsm_scale_table_read(const LsmInput *input, LsmSeries *series, GError **error);

/* Returns a GArray of LsmInkSample, or NULL with `error` set. The caller owns it, and it points into
 * `project`. Each row has `lightness` in CIE L*, and may have `start`, which is black or white. A row that
 * measures one pulse has `volts`, and `ms` or `frames`. A row that measures a LUT has `lut`, and may have
 * `waveform`, and `ms` or `frames` for a reading part-way. If it names no waveform it means `wf`, or the
 * project's only one if that is NULL. */
GArray *lsm_ink_samples_read(const LsmInput *input, const LsmProject *project, const LsmWaveform *wf,
                             GError **error);
