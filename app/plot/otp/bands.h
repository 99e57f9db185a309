/* The OTP slots as bands over a temperature axis, with what the chip would load above those of each mode. */
#pragma once

#include "app/plot/canvas.h"
#include "core/project/project.h"

typedef struct {
    const LsmProject *project;
    int low, high; /* the temperatures at the two ends of the axis */
    int selected;  /* a slot, or -1 */
    int probe;     /* a temperature */
    guint probe_mode;
} LsmBands;

typedef enum {
    LSM_BANDS_NOTHING,
    LSM_BANDS_PROBE, /* the ruler, and the strips of what is loaded */
    LSM_BANDS_LOW,
    LSM_BANDS_HIGH,
    LSM_BANDS_BODY,
} LsmBandsPart;

typedef struct {
    LsmBandsPart part;
    int slot;   /* or -1 */
    guint mode; /* or 0 on the ruler */
} LsmBandsHit;

#define LSM_BANDS_GUTTER 64.0
#define LSM_BANDS_MARGIN 14.0
#define LSM_BANDS_RULER 40.0
#define LSM_BANDS_STRIP 22.0
#define LSM_BANDS_LANE 28.0

/* A slot lies below every earlier one that it overlaps, so the lowest band at a temperature wins. */
typedef struct {
    double mode_top[2], slot_top[LSM_MAX_SLOTS], height;
} LsmBandsLayout;

/* Sets the axis to show the operating range and every end of a range but the chip's extremes. */
void lsm_bands_fit(LsmBands *bands);
LsmBandsLayout lsm_bands_layout(const LsmProject *project);
/* Kept within the axis. */
double lsm_bands_x(const LsmBands *bands, double width, int temperature);
double lsm_bands_celsius(const LsmBands *bands, double width, double x);
/* The left and right of a band, which is never too thin to grab. */
void lsm_bands_extent(const LsmBands *bands, double width, guint slot, double *left, double *right);
LsmBandsHit lsm_bands_hit(const LsmBands *bands, double width, double x, double y);

/* The same for all slots of one waveform. */
LsmColour lsm_slot_colour(const LsmTheme *theme, const LsmProject *project, guint slot);
/* An LsmDrawFunc of LsmBands. */
void lsm_bands_draw(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data);
