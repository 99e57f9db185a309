/* Each LUT's lightness over time, by the ink model, and the drive that builds up over many updates. */
#pragma once

#include "app/plot/canvas.h"
#include "core/waveform/ink/preview.h"

/* The room that the labels take either side of the lanes. */
#define LSM_LIGHTNESS_MARGIN 92

/* A lane for each LUT over a ruler, with the update running across `box`. `cursor_ms` may be NAN. */
void lsm_plot_lightness(cairo_t *cr, const LsmTheme *theme, cairo_rectangle_t box, const LsmPreview *preview,
                        double cursor_ms);

/* "ends at L* 20", or both values where the old pixel shows through. */
char *lsm_outcome_text(const LsmPreview *preview, guint lut);
/* "stays black: +150 V·frames, ends at L* 20". */
char *lsm_build_up_text(const LsmPreview *preview, const LsmBuildUp *kind);
/* "2 flashes · 1.78 s (derived) · uncalibrated model". */
char *lsm_preview_headline(const LsmPreview *preview);
