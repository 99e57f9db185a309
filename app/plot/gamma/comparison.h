/* Ramps and a picture as a design would show them, beside the target and an earlier design. */
#pragma once

#include "app/plot/canvas.h"
#include "core/gamma/preview.h"

typedef struct {
    const LsmGamma *gamma;
    const LsmGamma *earlier; /* or NULL */
    const LsmImage *picture;
    LsmColourDepth depth;
} LsmGammaComparison;

#define LSM_COMPARISON_WIDTH 1000
#define LSM_COMPARISON_HEIGHT 640
/* Draws the comparison. This is an LsmDrawFunc, and `data` is an LsmGammaComparison. */
void lsm_draw_gamma_comparison(cairo_t *cr, const LsmTheme *theme, double width, double height,
                               gconstpointer data);
