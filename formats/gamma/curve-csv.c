/* Reads a panel's curve from CSV: transmittance by voltage, or the luminance that a meter read at each grey.
 */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/gamma/response.h"
#include "formats/gamma/columns.h"
#include "formats/gamma/tables.h"

#include <math.h>
#include <string.h>

#define VOLTS_HEADINGS "volts|voltage|volt|v|vrms|vlc|drive|mv"
#define LIGHT_HEADINGS                                                                                       \
    "luminance|transmittance|transmission|brightness|intensity|light|t|t%|y|lv|lum|nits|lux"
#define MOST_TITLE_ROWS 200
/* A meter's dark reading can dip below zero, by at most this share of the brightest. */
#define DARK_NOISE 0.02

typedef struct {
    LsmCsv *csv;
    gboolean by_grey;
    int input, light; /* columns */
} Table;

static const LsmCsvRow *row_at(const Table *table, guint index)
{
    return table->csv->rows->pdata[index];
}

static double highest(const Table *table, int column, const char *unit)
{
    double most = 0, value;
    for (guint i = 0; i < table->csv->rows->len; i++)
        if (lsm_csv_number(table->csv, row_at(table, i), column, unit, &value, NULL))
            most = fmax(most, value);
    return most;
}

/* Returns `names` where a cell of the row is one of them. Otherwise it returns the cell that matches the
 * regular expression `words`, or NULL unless there is exactly one. */
static const char *find_heading(const LsmCsvRow *row, const char *names, const char *words)
{
    const char *found = NULL;
    guint count = 0;
    for (guint i = 0; i < row->n_cells; i++) {
        if (lsm_csv_heading_is(row->cells[i], names))
            return names;
        if (!strchr(row->cells[i], '|') && g_regex_match_simple(words, row->cells[i], G_REGEX_CASELESS, 0)) {
            found = row->cells[i];
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

/* Fills in the names of the input's and the light's columns. Volts say more than greys, where a table has
 * both. */
static gboolean find_header(Table *table, const char **names)
{
    for (guint i = 0; i < MIN(table->csv->rows->len, MOST_TITLE_ROWS); i++) {
        const LsmCsvRow *row = row_at(table, i);
        names[0] = find_heading(row, VOLTS_HEADINGS, "volt|^v[_ ]");
        table->by_grey = !names[0];
        if (table->by_grey)
            names[0] = find_heading(row, LSM_GREY_HEADINGS, "gr[ae]y|level");
        names[1] = find_heading(row, LIGHT_HEADINGS, "lumin|transmi|bright|cd.?m");
        if (names[0] && names[1] && names[0] != names[1])
            return TRUE;
    }
    return FALSE;
}

static gboolean find_columns(Table *table, GPtrArray *findings, GError **error)
{
    LsmCsv *csv = table->csv;
    if (lsm_csv_is_bare(csv, 2)) {
        *table = (Table){
            .csv = csv, .by_grey = highest(table, 0, NULL) > LSM_CURVE_MAX_VOLTS, .input = 0, .light = 1};
        lsm_findings_add(findings, "curve-input", LSM_SEVERITY_NOTE, NULL, NULL,
                         "the table has no header, and was read as %s",
                         table->by_grey ? "grey, luminance" : "volts, transmittance");
        return TRUE;
    }
    const char *names[3] = {NULL};
    if (!find_header(table, names))
        return lsm_fail_at(
            error, LSM_ERROR_INPUT, csv->name, 0,
            "no row is a header with the columns “volts” and “transmittance”, or “level” and “luminance”");
    if (!lsm_csv_take_header(csv, names, error))
        return FALSE;
    table->input = lsm_csv_column(csv, names[0]);
    table->light = lsm_csv_column(csv, names[1]);
    return TRUE;
}

static gboolean read_light(const Table *table, guint index, double peak, double *light, GError **error)
{
    if (!lsm_csv_number(table->csv, row_at(table, index), table->light, "%", light, error))
        return FALSE;
    if (*light < -DARK_NOISE * peak) {
        lsm_fail(error, LSM_ERROR_INPUT, "a luminance cannot be negative");
        return lsm_csv_locate(table->csv, row_at(table, index), table->light, error);
    }
    *light = *light > 0 ? *light : 0;
    return TRUE;
}

static LsmCurve *read_by_volts(const Table *table, GError **error)
{
    guint count = table->csv->rows->len;
    double peak = highest(table, table->light, "%");
    g_autofree LsmCurvePoint *points = g_new(LsmCurvePoint, count);
    for (guint i = 0; i < count; i++) {
        if (!lsm_csv_volts(table->csv, row_at(table, i), table->input, &points[i].volts, error) ||
            !read_light(table, i, peak, &points[i].luminance, error))
            return NULL;
        /* A sweep may run through both signs. */
        points[i].volts = fabs(points[i].volts);
        if (points[i].volts > LSM_CURVE_MAX_VOLTS) {
            lsm_fail(error, LSM_ERROR_INPUT,
                     "%s V is more than a crystal takes; for millivolts, put “(mV)” in the heading",
                     lsm_number(points[i].volts, 3).text);
            lsm_csv_locate(table->csv, row_at(table, i), table->input, error);
            return NULL;
        }
    }
    return lsm_curve_new(LSM_CURVE_TABLE, points, count, error);
}

static LsmCurve *read_by_grey(const Table *table, const LsmGamma *measured_with, GPtrArray *findings,
                              GError **error)
{
    guint count = table->csv->rows->len;
    double peak = highest(table, table->light, "%"), top = highest(table, table->input, NULL);
    /* Pattern generators count in eight bits, of which the chip gets the upper six. */
    guint shift = top >= 4 * LSM_LAST_GREY && top <= G_MAXUINT8 ? 2 : 0;
    if (shift)
        lsm_findings_add(findings, "curve-input", LSM_SEVERITY_NOTE, NULL, NULL,
                         "the greys run to %d, and were read as eight-bit values", (int)top);
    g_autofree LsmReading *readings = g_new(LsmReading, count);
    for (guint i = 0; i < count; i++) {
        gint64 grey;
        if (!lsm_csv_integer(table->csv, row_at(table, i), table->input, 0,
                             shift ? G_MAXUINT8 : LSM_LAST_GREY, &grey, error) ||
            !read_light(table, i, peak, &readings[i].luminance, error))
            return NULL;
        readings[i].grey = grey >> shift;
    }
    return lsm_curve_from_readings(measured_with, readings, count, error);
}

static int compare_numbers(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static GBytes *sorted_luminances(const LsmCurve *curve)
{
    double *values = g_new(double, curve->count);
    for (guint i = 0; i < curve->count; i++)
        values[i] = curve->points[i].luminance;
    qsort(values, curve->count, sizeof *values, compare_numbers);
    return g_bytes_new_take(values, curve->count * sizeof *values);
}

/* A fit changes the registers, so the same readings given again would be put at the wrong voltages. */
static gboolean holds_readings(const LsmGamma *gamma, const LsmCurve *curve)
{
    if (!gamma->curve || gamma->curve->source != LSM_CURVE_READINGS || curve->source != LSM_CURVE_READINGS)
        return FALSE;
    g_autoptr(GBytes) held = sorted_luminances(gamma->curve);
    g_autoptr(GBytes) given = sorted_luminances(curve);
    return g_bytes_equal(held, given);
}

gboolean lsm_gamma_read_curve(LsmGamma *gamma, const LsmInput *input, const LsmGamma *measured_with,
                              GPtrArray *findings, GError **error)
{
    g_autoptr(LsmCsv) csv = lsm_csv_read(input, error);
    Table table = {.csv = csv};
    if (!csv || !find_columns(&table, findings, error))
        return FALSE;
    if (csv->rows->len > LSM_CURVE_MAX_POINTS)
        return lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0,
                           "a curve takes at most %d points, and this has %u", LSM_CURVE_MAX_POINTS,
                           csv->rows->len);
    g_autoptr(LsmCurve) curve =
        table.by_grey ? read_by_grey(&table, measured_with ? measured_with : gamma, findings, error)
                      : read_by_volts(&table, error);
    if (!curve)
        return lsm_error_locate(error, input->name, 0);

    if (measured_with || !holds_readings(gamma, curve))
        lsm_gamma_take_curve(gamma, g_steal_pointer(&curve));
    else if (!lsm_curve_equal(gamma->curve, curve))
        lsm_finding_advise(
            lsm_findings_add(findings, "curve-input", LSM_SEVERITY_NOTE, NULL, NULL,
                             "the project has these readings already, from before its registers changed, "
                             "and keeps the curve that they gave then"),
            "to read them afresh, go back to a generic curve first");
    return TRUE;
}
