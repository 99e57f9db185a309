/* Reads the scale table of a temperature series, and the lightness readings that calibrate the ink model. */
#include "formats/tune/tune-csv.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "formats/base/csv.h"

#include <math.h>
#include <string.h>

#define CELSIUS "celsius|temperature|temp|temperature c|temp c|°c"
#define SCALE "scale|time scale|factor"
#define LIGHTNESS "lightness|l*|l|lstar|l star|cie l*"

/* A heading may carry a unit in brackets. One that is not ours must not be read as if it were. */
static gboolean check_unit(const LsmCsv *csv, int column, const char *const *units, GError **error)
{
    const char *heading = lsm_csv_cell(csv->header, column), *open = strpbrk(heading, "([");
    if (!open)
        return TRUE;
    g_autofree char *unit = g_ascii_strdown(open + 1, (gssize)strcspn(open + 1, ")]"));
    return g_strv_contains(units, g_strstrip(unit)) ||
           lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, csv->header->line, "column “%s” must be in %s",
                       heading, units[0]);
}

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

gboolean lsm_scale_table_read(const LsmInput *input, LsmSeries *series, GError **error)
{
    g_autoptr(LsmCsv) csv = lsm_csv_read(input, error);
    if (!csv || !lsm_csv_take_header(csv, LIST(CELSIUS, SCALE), error))
        return FALSE;
    int celsius_column = lsm_csv_column(csv, CELSIUS), scale_column = lsm_csv_column(csv, SCALE);
    if (!check_unit(csv, celsius_column, LIST("°C", "°c", "c", "℃", "degc", "deg c", "celsius"), error))
        return FALSE;
    for (guint i = 0; i < csv->rows->len; i++) {
        const LsmCsvRow *row = csv->rows->pdata[i];
        double celsius = 0, scale = 0;
        if (!lsm_csv_number(csv, row, celsius_column, "°C", &celsius, error) ||
            !lsm_csv_number(csv, row, scale_column, NULL, &scale, error))
            return FALSE;
        if (!lsm_series_add_point(series, celsius, scale, error))
            return lsm_error_locate(error, csv->name, row->line);
    }
    return series->points->len >= 2 ||
           lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, 0, "a scale table needs at least two temperatures");
}

typedef struct {
    const LsmCsv *csv;
    const LsmProject *project;
    const LsmWaveform *wf;
    int lightness, volts, ms, frames, lut, waveform, start; /* These are the indices of the columns, or -1. */
} Reader;

static gboolean filled(const LsmCsvRow *row, int column)
{
    return *lsm_csv_cell(row, column) != '\0';
}

static gboolean read_between(const Reader *reader, const LsmCsvRow *row, int column, const char *unit,
                             double min, double max, double *value, GError **error)
{
    if (!lsm_csv_number(reader->csv, row, column, unit, value, error))
        return FALSE;
    if (*value >= min && *value <= max)
        return TRUE;
    lsm_fail(error, LSM_ERROR_INPUT, "%s is outside %s to %s", lsm_csv_cell(row, column),
             lsm_number(min, 0).text, lsm_number(max, 0).text);
    return lsm_csv_locate(reader->csv, row, column, error);
}

static const LsmWaveform *waveform_of(const Reader *reader, const LsmCsvRow *row, GError **error)
{
    if (filled(row, reader->waveform))
        return lsm_project_pick(reader->project, lsm_csv_cell(row, reader->waveform), error);
    return reader->wf ? reader->wf : lsm_project_pick(reader->project, NULL, error);
}

/* `ms` and `frames` stay NAN and -1 where their cells are empty. */
static gboolean read_time(const Reader *reader, const LsmCsvRow *row, double *ms, gint64 *frames,
                          GError **error)
{
    if (filled(row, reader->ms))
        return read_between(reader, row, reader->ms, "ms", 0, 1e12, ms, error);
    return !filled(row, reader->frames) ||
           lsm_csv_integer(reader->csv, row, reader->frames, 0, G_MAXUINT32, frames, error);
}

static gboolean read_pulse(const Reader *reader, const LsmCsvRow *row, LsmInkSample *sample, GError **error)
{
    double volts = 0, ms = NAN;
    gint64 frames = -1;
    if (!read_between(reader, row, reader->volts, "V", -100, 100, &volts, error) ||
        !read_time(reader, row, &ms, &frames, error))
        return FALSE;
    if (frames >= 0) {
        const LsmWaveform *wf = waveform_of(reader, row, error);
        if (!wf)
            return FALSE;
        LsmClock clock = lsm_clock(wf, &reader->project->panel);
        ms = (double)frames * lsm_clock_frame_ms(&clock, 0);
    }
    if (isnan(ms))
        return lsm_fail(error, LSM_ERROR_INPUT, "a pulse needs its length, in a column “ms” or “frames”");
    if (volts == 0 && !filled(row, reader->start))
        return lsm_fail(error, LSM_ERROR_INPUT, "a pulse of 0 V needs a column “start”: black or white");
    sample->volt_ms = volts * ms;
    sample->start = volts > 0;
    return TRUE;
}

static gboolean read_lut(const Reader *reader, const LsmCsvRow *row, LsmInkSample *sample, GError **error)
{
    const LsmWaveform *wf = waveform_of(reader, row, error);
    double ms = NAN;
    gint64 frames = -1;
    if (!wf || !read_time(reader, row, &ms, &frames, error))
        return FALSE;
    const char *name = lsm_csv_cell(row, reader->lut);
    int lut = lsm_chip_find_lut(wf->chip, wf->mode, name);
    if (lut < 0 || lut == LSM_LUT_VCOM)
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a pixel's LUT in “%s”, as %s and %s are", name,
                        wf->name, lsm_waveform_lut_name(wf, 0), lsm_waveform_lut_name(wf, 1));
    LsmClock clock = lsm_clock(wf, &reader->project->panel);
    guint64 frame = frames >= 0 ? (guint64)frames : isnan(ms) ? G_MAXUINT64 : lsm_clock_frame(&clock, ms);
    sample->wf = wf;
    sample->lut = lut;
    sample->frame = MIN(frame, lsm_clock_frames(&clock));
    sample->start = wf->update == LSM_UPDATE_PARTIAL ? lut >> 1 : 1;
    return TRUE;
}

static gboolean read_sample(const Reader *reader, const LsmCsvRow *row, LsmInkSample *sample, GError **error)
{
    gboolean pulse = filled(row, reader->volts);
    if (pulse == filled(row, reader->lut))
        return lsm_fail(error, LSM_ERROR_INPUT, "a row needs either “volts”, for a pulse, or “lut”");
    if (!read_between(reader, row, reader->lightness, NULL, 0, 100, &sample->measured, error) ||
        !(pulse ? read_pulse : read_lut)(reader, row, sample, error))
        return FALSE;
    guint shade = (guint)sample->start;
    if (filled(row, reader->start) &&
        !lsm_parse_choice(lsm_csv_cell(row, reader->start), LIST("black", "white"), &shade, error))
        return lsm_csv_locate(reader->csv, row, reader->start, error);
    sample->start = shade;
    return TRUE;
}

static gboolean check_header(const Reader *reader, GError **error)
{
    const LsmCsv *csv = reader->csv;
    if (csv->rows->len > LSM_MAX_INK_SAMPLES)
        return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, 0, "%u samples are more than the limit of %d",
                           csv->rows->len, LSM_MAX_INK_SAMPLES);
    /* A column of times under another name is refused. If it were ignored, every row would be taken for a
     * LUT's final shade. */
    int other_time = lsm_csv_column(csv, "t|s|sec|secs|seconds|time s|us|µs");
    if (other_time >= 0 && reader->ms < 0 && reader->frames < 0)
        return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, csv->header->line,
                           "column “%s” looks like a time, which must be in a column “ms” or “frames”",
                           lsm_csv_cell(csv->header, other_time));
    return check_unit(csv, reader->ms, LIST("ms"), error) &&
           check_unit(csv, reader->volts, LIST("V", "v"), error) &&
           check_unit(csv, reader->lightness, LIST("L*", "l*", "l", "cie l*", "cie", "d65", "d50"), error);
}

GArray *lsm_ink_samples_read(const LsmInput *input, const LsmProject *project, const LsmWaveform *wf,
                             GError **error)
{
    g_autoptr(LsmCsv) csv = lsm_csv_read(input, error);
    if (!csv || !lsm_csv_take_header(csv, LIST(LIGHTNESS), error))
        return NULL;
    Reader reader = {.csv = csv,
                     .project = project,
                     .wf = wf,
                     .lightness = lsm_csv_column(csv, LIGHTNESS),
                     .volts = lsm_csv_column(csv, "volts|voltage|v"),
                     .ms = lsm_csv_column(csv, "ms|time|time ms|duration|duration ms"),
                     .frames = lsm_csv_column(csv, "frames|frame"),
                     .lut = lsm_csv_column(csv, "lut"),
                     .waveform = lsm_csv_column(csv, "waveform"),
                     .start = lsm_csv_column(csv, "start|from")};
    if (!check_header(&reader, error))
        return NULL;

    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(LsmInkSample));
    for (guint i = 0; i < csv->rows->len; i++) {
        const LsmCsvRow *row = csv->rows->pdata[i];
        LsmInkSample sample = {.line = row->line};
        if (!read_sample(&reader, row, &sample, error)) {
            lsm_error_locate(error, csv->name, row->line);
            return NULL;
        }
        g_array_append_val(samples, sample);
    }
    return g_steal_pointer(&samples);
}
