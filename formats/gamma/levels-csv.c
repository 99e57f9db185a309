/* Reads and writes the CSV table of the voltages V0 to V63 of both polarities. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "formats/gamma/columns.h"
#include "formats/gamma/tables.h"

static const char *const headings[] = {LSM_GREY_HEADINGS, "positive|pos|vp|vpos|positive v|positive mv",
                                       "negative|neg|vn|vneg|negative v|negative mv", NULL};

static gboolean read_level(const LsmCsv *csv, const LsmCsvRow *row, int column, gint64 *level, GError **error)
{
    /* The datasheets call them V0 to V63. */
    const char *cell = lsm_csv_cell(row, column);
    return (g_ascii_tolower(cell[0]) == 'v' && lsm_parse_integer(cell + 1, 0, LSM_LAST_GREY, level, NULL)) ||
           lsm_csv_integer(csv, row, column, 0, LSM_LAST_GREY, level, error);
}

static gboolean read_row(const LsmCsv *csv, const LsmCsvRow *row, const LsmGammaModel *model,
                         LsmLevels *levels, guint *lines, GError **error)
{
    int columns[1 + LSM_POLARITIES];
    for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
        columns[i] = csv->header ? lsm_csv_column(csv, headings[i]) : (int)i;
    gint64 level;
    if (!read_level(csv, row, columns[0], &level, error))
        return FALSE;
    if (lines[level])
        return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, row->line,
                           "level %d was given already, on line %u", (int)level, lines[level]);
    lines[level] = row->line;

    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        double *volts = &levels->at[polarity][level];
        if (!lsm_csv_volts(csv, row, columns[1 + polarity], volts, error))
            return FALSE;
        if (*volts < model->lowest_level || *volts > model->highest_level) {
            lsm_fail(error, LSM_ERROR_INPUT, "%s V is no source level: %s", lsm_number(*volts, 4).text,
                     model->wording.level_range);
            return lsm_csv_locate(csv, row, columns[1 + polarity], error);
        }
    }
    return TRUE;
}

gboolean lsm_levels_read(const LsmInput *input, const LsmTftChip *chip, LsmLevels *levels, GError **error)
{
    g_autoptr(LsmCsv) csv = lsm_csv_read(input, error);
    if (!csv || (!lsm_csv_is_bare(csv, 1 + LSM_POLARITIES) && !lsm_csv_take_header(csv, headings, error)))
        return FALSE;
    guint lines[LSM_GREYS] = {0};
    for (guint i = 0; i < csv->rows->len; i++)
        if (!read_row(csv, csv->rows->pdata[i], chip->family->gamma, levels, lines, error))
            return FALSE;
    for (guint level = 0; level < LSM_GREYS; level++)
        if (!lines[level])
            return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, 0,
                               "level %u is missing: a target needs all %d levels, and this has %u", level,
                               LSM_GREYS, csv->rows->len);
    return TRUE;
}

GBytes *lsm_levels_write(const LsmLevels *levels)
{
    GString *out = g_string_new(NULL);
    lsm_csv_put_row(out, "level", "positive", "negative", NULL);
    for (guint level = 0; level < LSM_GREYS; level++)
        lsm_csv_put_row(out, lsm_number(level, 0).text, lsm_number(levels->at[LSM_POSITIVE][level], 6).text,
                        lsm_number(levels->at[LSM_NEGATIVE][level], 6).text, NULL);
    return g_string_free_to_bytes(out);
}
