/* The measurements that the tuning aids read from CSV. */
#pragma once

#include "core/project/tune/series.h"
#include "core/waveform/ink/calibrate.h"
#include "formats/base/input.h"

/* Columns `celsius` and `scale`. The points are added to the series. */
gboolean lsm_scale_table_read(const LsmInput *input, LsmSeries *series, GError **error);

/* A GArray of LsmInkSample, which point into the project. Each row has `lightness` (CIE L*), may have
 * `start` (black or white), and has either
 *   `volts` and `ms` or `frames`: one pulse; or
 *   `lut`, and may have `waveform` and `ms` or `frames`: a LUT, at its end or part-way.
 * `wf` serves where no waveform is named; with NULL, the project's only one does. */
GArray *lsm_ink_samples_read(const LsmInput *input, const LsmProject *project, const LsmWaveform *wf,
                             GError **error);
