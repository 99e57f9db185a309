/* A map of the OTP image: a cell for each slot's setting, and below those one for each range. */
#pragma once

#include "app/plot/canvas.h"
#include "core/project/project.h"

typedef struct {
    const LsmProject *project;
    int selected; /* a slot, or -1 */
} LsmOtpMap;

double lsm_otp_map_height(const LsmEpdChip *chip);
/* The slot whose cell is there, or -1. `is_range` tells which of its two cells. */
int lsm_otp_map_hit(const LsmEpdChip *chip, double width, double x, double y, gboolean *is_range);
/* An LsmDrawFunc of LsmOtpMap. */
void lsm_otp_map_draw(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
