/* Draws each LUT's lightness over time by the ink model, and words the results. The caller frees each
 * string. */
#pragma once

#include "app/plot/canvas.h"
#include "core/waveform/ink/preview.h"

/* The room in pixels that the labels take on either side of the lanes. */
#define LSM_LIGHTNESS_MARGIN 92

/* Draws a ruler and a lane for each LUT, with the update running across `box`. `cursor_ms` places a cursor,
 * or is NAN for none. */
void lsm_plot_lightness(cairo_t *cr, const LsmTheme *theme, cairo_rectangle_t box, const LsmPreview *preview,
                        double cursor_ms);

/* Returns text such as "ends at L* 20". It gives two values if the old pixel makes a difference. */
char *lsm_outcome_text(const LsmPreview *preview, guint lut);
/* Returns text such as "stays black: +150 V·frames, ends at L* 20". */
char *lsm_build_up_text(const LsmPreview *preview, const LsmBuildUp *kind);
/* Returns text such as "2 flashes · 1.78 s (derived) · uncalibrated model". */
char *lsm_preview_headline(const LsmPreview *preview);
