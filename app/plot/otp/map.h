/* Draws a map of the OTP image, with a box for each slot's setting and, below those, one for each slot's
 * temperature range. */
#pragma once

#include "app/plot/canvas.h"
#include "core/project/project.h"

typedef struct {
    const LsmProject *project;
    int selected; /* The selected slot, or -1. */
} LsmMapScene;

/* Returns the height in pixels that the map of this chip needs. The layout of its OTP must be known. */
double lsm_otp_map_height(const LsmEpdChip *chip);
/* Returns the slot whose box is under a point, or -1. `*is_range` is set to whether that is the box of its
 * range. */
int lsm_otp_map_hit(const LsmEpdChip *chip, double width, double x, double y, gboolean *is_range);
/* Draws the LsmMapScene that `data` points to. It is an LsmDrawFunc. */
void lsm_otp_map_draw(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
