/* Builds the request for a series from text: its anchors, its scale table and the ends of its ranges. */
#include "core/project/tune/series.h"

#include "core/base/error.h"
#include "core/project/otp.h"

#include <math.h>
#include <string.h>

/* No datasheet gives a scale table. This one is a guess, shaped like the viscosity of a light oil. */
static const LsmScalePoint guessed_points[] = {{.celsius = -20, .scale = 8},   {.celsius = -10, .scale = 4.5},
                                               {.celsius = 0, .scale = 2.7},   {.celsius = 10, .scale = 1.75},
                                               {.celsius = 25, .scale = 1.0},  {.celsius = 40, .scale = 0.72},
                                               {.celsius = 50, .scale = 0.62}, {.celsius = 70, .scale = 0.5}};

static void clear_anchor(gpointer anchor)
{
    g_free(((LsmAnchor *)anchor)->waveform);
}

LsmSeries *lsm_series_new(void)
{
    LsmSeries *series = g_new0(LsmSeries, 1);
    series->anchors = g_array_new(FALSE, FALSE, sizeof(LsmAnchor));
    g_array_set_clear_func(series->anchors, clear_anchor);
    series->points = g_array_new(FALSE, FALSE, sizeof(LsmScalePoint));
    series->edges = g_array_new(FALSE, FALSE, sizeof(int));
    return series;
}

void lsm_series_free(LsmSeries *series)
{
    g_array_unref(series->anchors);
    g_array_unref(series->points);
    g_array_unref(series->edges);
    g_free(series);
}

static gboolean check_celsius(double celsius, GError **error)
{
    return fabs(celsius) <= 128 ||
           lsm_fail(error, LSM_ERROR_USAGE, "%s °C is outside -128 to 128 °C", lsm_number(celsius, 2).text);
}

void lsm_series_add_anchor(LsmSeries *series, const char *waveform, double celsius)
{
    LsmAnchor anchor = {.waveform = g_strdup(waveform), .celsius = celsius};
    g_array_append_val(series->anchors, anchor);
}

gboolean lsm_series_parse_tuned_at(LsmSeries *series, const char *waveform, const char *celsius,
                                   GError **error)
{
    double value = 0;
    if (!lsm_parse_number(celsius, "°C", &value, error) || !check_celsius(value, error)) {
        g_prefix_error(error, "the temperature of “%s”: ", waveform);
        return FALSE;
    }
    lsm_series_add_anchor(series, waveform, value);
    return TRUE;
}

gboolean lsm_series_parse_anchor(LsmSeries *series, const LsmProject *project, const char *text,
                                 GError **error)
{
    const char *at = lsm_project_find(project, text) ? NULL : strrchr(text, '@');
    g_autofree char *name = at ? g_strndup(text, at - text) : g_strdup(text);
    const LsmWaveform *wf = lsm_project_pick(project, *name ? name : NULL, error);
    return wf && lsm_series_parse_tuned_at(series, wf->name,
                                           at ? at + 1 : lsm_number(LSM_ROOM_CELSIUS, 0).text, error);
}

gboolean lsm_series_add_point(LsmSeries *series, double celsius, double scale, GError **error)
{
    GArray *points = series->points;
    if (!check_celsius(celsius, error))
        return FALSE;
    if (scale <= 0)
        return lsm_fail(error, LSM_ERROR_USAGE, "the scale at %s °C must be above 0, not %s",
                        lsm_number(celsius, 2).text, lsm_number(scale, 4).text);
    if (points->len == LSM_MAX_SCALE_POINTS)
        return lsm_fail(error, LSM_ERROR_USAGE, "a scale table has at most %d points", LSM_MAX_SCALE_POINTS);
    guint at = 0;
    while (at < points->len && g_array_index(points, LsmScalePoint, at).celsius < celsius)
        at++;
    if (at < points->len && g_array_index(points, LsmScalePoint, at).celsius == celsius)
        return lsm_fail(error, LSM_ERROR_USAGE, "there are two scales for %s °C",
                        lsm_number(celsius, 2).text);
    LsmScalePoint point = {.celsius = celsius, .scale = scale};
    g_array_insert_val(points, at, point);
    return TRUE;
}

/* A list with semicolons may have decimal commas. */
static GStrv split_list(const char *text)
{
    return g_strsplit(text, strchr(text, ';') ? ";" : ",", -1);
}

gboolean lsm_series_parse_points(LsmSeries *series, const char *text, GError **error)
{
    g_auto(GStrv) items = split_list(text);
    for (char **item = items; *item; item++) {
        g_auto(GStrv) parts = g_strsplit(g_strstrip(*item), ":", -1);
        double celsius = 0, scale = 0;
        if (g_strv_length(parts) != 2)
            return lsm_fail(error, LSM_ERROR_USAGE, "“%s” is not CELSIUS:SCALE, as in 0:2.7,25:1", *item);
        if (!lsm_parse_number(g_strstrip(parts[0]), "°C", &celsius, error) ||
            !lsm_parse_number(g_strstrip(parts[1]), NULL, &scale, error) ||
            !lsm_series_add_point(series, celsius, scale, error))
            return FALSE;
    }
    return series->points->len >= 2 ||
           lsm_fail(error, LSM_ERROR_USAGE, "a scale table needs at least two temperatures");
}

gboolean lsm_series_parse_edges(LsmSeries *series, const LsmEpdChip *chip, const char *text, GError **error)
{
    g_auto(GStrv) items = split_list(text);
    GArray *edges = series->edges;
    for (char **item = items; *item; item++) {
        int edge = 0;
        if (!lsm_temperature_parse(chip, g_strstrip(*item), &edge, error))
            return FALSE;
        if (edges->len && edge <= g_array_index(edges, int, edges->len - 1))
            return lsm_fail(error, LSM_ERROR_USAGE, "the ends of the ranges must rise, but %s follows %s",
                            *item, item[-1]);
        g_array_append_val(edges, edge);
    }
    return edges->len >= 2 ||
           lsm_fail(error, LSM_ERROR_USAGE, "ranges need at least two ends, as in 0,20,50");
}

static const LsmScalePoint *points_of(const LsmSeries *series, guint *count)
{
    *count = series->points->len ? series->points->len : G_N_ELEMENTS(guessed_points);
    return series->points->len ? &g_array_index(series->points, LsmScalePoint, 0) : guessed_points;
}

char *lsm_series_format_points(const LsmSeries *series)
{
    guint count = 0;
    const LsmScalePoint *points = points_of(series, &count);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "%s%s:%s", i ? ", " : "", lsm_number(points[i].celsius, 4).text,
                               lsm_number(points[i].scale, 6).text);
    return g_string_free(text, FALSE);
}

double lsm_series_scale_at(const LsmSeries *series, double celsius)
{
    guint count = 0, i = 0;
    const LsmScalePoint *points = points_of(series, &count);
    while (i < count && points[i].celsius < celsius)
        i++;
    if (i == 0 || i == count)
        return points[i ? i - 1 : 0].scale;
    const LsmScalePoint *low = &points[i - 1], *high = &points[i];
    return low->scale *
           pow(high->scale / low->scale, (celsius - low->celsius) / (high->celsius - low->celsius));
}
