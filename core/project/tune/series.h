/* A temperature series fills the OTP table from waveforms that were tuned at a few temperatures. Those are
 * its anchors. Every other range gets a member, which is the nearest anchor scaled in time. The functions
 * that read text fail with an error that quotes it. */
#pragma once

#include "core/project/project.h"

#define LSM_ROOM_CELSIUS 25.0
#define LSM_MAX_SCALE_POINTS 1000

/* A point of the scale table says how long the ink needs at a temperature. Only the ratios between the points
 * matter. */
typedef struct {
    double celsius, scale;
} LsmScalePoint;

typedef struct {
    char *waveform;
    double celsius; /* The temperature at which it was tuned. */
} LsmAnchor;

typedef struct {
    GArray *anchors; /* Of LsmAnchor. Each mode among them gets slots of its own. */
    GArray *points;  /* Of LsmScalePoint, ascending. If it is empty, a guessed table is used. */
    GArray *edges;   /* The ends of the ranges, as ascending temperatures of type int. */
    /* Without edges, the panel's operating range is divided into this many, and the outer two reach to the
     * chip's limits. If it is 0 there is one for every 5 °C, as far as there is room. */
    guint ranges;
} LsmSeries;

/* Returns an empty request, which the caller owns. */
LsmSeries *lsm_series_new(void);
void lsm_series_free(LsmSeries *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmSeries, lsm_series_free)

/* Adds the named waveform as an anchor that was tuned at `celsius`. The name is copied. */
void lsm_series_add_anchor(LsmSeries *series, const char *waveform, double celsius);
/* Does the same with the temperature as text. */
gboolean lsm_series_parse_tuned_at(LsmSeries *series, const char *waveform, const char *celsius,
                                   GError **error);
/* Adds an anchor from "NAME@CELSIUS", or from "NAME" for room temperature. The project must have that
 * waveform. */
gboolean lsm_series_parse_anchor(LsmSeries *series, const LsmProject *project, const char *text,
                                 GError **error);
/* Adds a point to the scale table, in any order. It refuses a second point at one temperature, and a scale
 * that is not above 0. */
gboolean lsm_series_add_point(LsmSeries *series, double celsius, double scale, GError **error);
/* Adds the points of a text such as "0:2.8, 25:1, 50:0.6". There must be at least two. */
gboolean lsm_series_parse_points(LsmSeries *series, const char *text, GError **error);
/* Adds the ends of the ranges from a text such as "0, 10, 20, 35". They must rise, and the chip must be able
 * to hold them. */
gboolean lsm_series_parse_edges(LsmSeries *series, const LsmEpdChip *chip, const char *text, GError **error);
/* Returns the scale table in use, as lsm_series_parse_points() takes it. The caller frees it. */
char *lsm_series_format_points(const LsmSeries *series);
/* Returns the scale at a temperature. It is interpolated geometrically between the points, and is constant
 * beyond them. */
double lsm_series_scale_at(const LsmSeries *series, double celsius);

/* Replaces the slots of the anchors' modes with ranges that leave no gap. Each gets the nearest anchor,
 * scaled to the middle of the range. The members of an earlier series that lose their slots are removed,
 * unless they were edited. Remarks are added to the findings in `notes`. A failure leaves the project
 * unchanged. */
gboolean lsm_series_fill(LsmProject *project, const LsmSeries *series, GPtrArray *notes, GError **error);
