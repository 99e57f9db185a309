/* Lays out and draws the OTP slots as bands along a temperature axis. Above the bands of each display mode, a
 * strip shows which slot the chip would load. Temperatures are in units of 1/LSM_DEGREE °C. */
#pragma once

#include "app/plot/canvas.h"
#include "core/project/project.h"

typedef struct {
    const LsmProject *project;
    int low, high; /* The temperatures at the two ends of the axis. */
    int selected;  /* The selected slot, or -1. */
    int probe;     /* The temperature of the marker that the user moves. */
    guint probe_mode;
} LsmBands;

typedef enum {
    LSM_BANDS_NOTHING,
    LSM_BANDS_PROBE, /* The ruler, or a strip that shows what is loaded. */
    LSM_BANDS_LOW,
    LSM_BANDS_HIGH,
    LSM_BANDS_BODY,
} LsmBandsPart;

typedef struct {
    LsmBandsPart part;
    int slot;   /* It is -1 if there is no band there. */
    guint mode; /* It is 0 on the ruler. */
} LsmBandsHit;

#define LSM_BANDS_GUTTER 64.0
#define LSM_BANDS_MARGIN 14.0
#define LSM_BANDS_RULER 40.0
#define LSM_BANDS_STRIP 22.0
#define LSM_BANDS_LANE 28.0

/* Each slot lies below every earlier one that it overlaps. So the chip loads the lowest band at a
 * temperature, or the highest where its first match wins. */
typedef struct {
    double mode_top[2], slot_top[LSM_MAX_SLOTS], height;
} LsmBandsLayout;

/* Sets the axis to show the panel's operating range, and every end of a slot's range that is not at the
 * chip's limits. */
void lsm_bands_fit(LsmBands *bands);
LsmBandsLayout lsm_bands_layout(const LsmProject *project);
/* Convert a temperature to an x within the axis, and an x to degrees Celsius. */
double lsm_bands_x(const LsmBands *bands, double width, int temperature);
double lsm_bands_celsius(const LsmBands *bands, double width, double x);
/* Stores the left and the right of a slot's band, which is never too thin to grab. */
void lsm_bands_extent(const LsmBands *bands, double width, guint slot, double *left, double *right);
/* Returns what lies under a point. */
LsmBandsHit lsm_bands_hit(const LsmBands *bands, double width, double x, double y);

/* Returns the colour of a slot, which all slots of one waveform share. */
LsmColour lsm_slot_colour(const LsmTheme *theme, const LsmProject *project, guint slot);
/* Draws the LsmBands that `data` points to. It is an LsmDrawFunc. */
void lsm_bands_draw(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
