/* A temperature table from waveforms that were tuned at a few temperatures. */
#pragma once

#include "core/project/project.h"

#define LSM_ROOM_CELSIUS 25.0
#define LSM_MAX_SCALE_POINTS 1000

/* How much longer the ink needs at a temperature. Only the ratios matter. */
typedef struct {
    double celsius, scale;
} LsmScalePoint;

typedef struct {
    char *waveform;
    double celsius; /* at which it was tuned */
} LsmAnchor;

typedef struct {
    GArray *anchors; /* LsmAnchor; each mode among them gets slots of its own */
    GArray *points;  /* LsmScalePoint, ascending; with none, a guessed table stands in */
    GArray *edges;   /* int, ascending: the ends of the ranges */
    /* With no edges, the panel's range is cut into this many (0: one for every 5 °C, as far as there is
     * room), and the outer two reach to the ends of the chip's scale. */
    guint ranges;
} LsmSeries;

LsmSeries *lsm_series_new(void);
void lsm_series_free(LsmSeries *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmSeries, lsm_series_free)

void lsm_series_add_anchor(LsmSeries *series, const char *waveform, double celsius);
gboolean lsm_series_parse_tuned_at(LsmSeries *series, const char *waveform, const char *celsius,
                                   GError **error);
/* "NAME@CELSIUS", or "NAME" for room temperature. */
gboolean lsm_series_parse_anchor(LsmSeries *series, const LsmProject *project, const char *text,
                                 GError **error);
/* In any order. Refuses a second point at one temperature. */
gboolean lsm_series_add_point(LsmSeries *series, double celsius, double scale, GError **error);
/* "0:2.8, 25:1, 50:0.6". */
gboolean lsm_series_parse_points(LsmSeries *series, const char *text, GError **error);
/* "0, 10, 20, 35". */
gboolean lsm_series_parse_edges(LsmSeries *series, const LsmEpdChip *chip, const char *text, GError **error);
/* The table in use, as lsm_series_parse_points() takes it. */
char *lsm_series_format_points(const LsmSeries *series);
/* Geometric between the points, and level beyond them. */
double lsm_series_scale_at(const LsmSeries *series, double celsius);

/* Replaces the slots of the anchors' modes with gap-free ranges. Each gets the nearest anchor, scaled to
 * the middle of the range. Waveforms of an earlier series that lose their slots go, unless they were
 * edited. A failure changes nothing. `notes` is a list of findings. */
gboolean lsm_series_fill(LsmProject *project, const LsmSeries *series, GPtrArray *notes, GError **error);
