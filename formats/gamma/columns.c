/* Reads voltages from CSV cells, and tells whether a table has a header. */
#include "formats/gamma/columns.h"

#include "core/base/number.h"

gboolean lsm_csv_volts(const LsmCsv *csv, const LsmCsvRow *row, int column, double *volts, GError **error)
{
    const char *cell = lsm_csv_cell(row, column),
               *heading = csv->header ? lsm_csv_cell(csv->header, column) : "";
    gboolean milli =
        g_regex_match_simple("(?<![a-z])(mv|millivolts?)(?![a-z])", heading, G_REGEX_CASELESS, 0);
    if (g_str_has_suffix(cell, "V"))
        milli = g_str_has_suffix(cell, "mV");
    if (!lsm_csv_number(csv, row, column, milli ? "mV" : "V", volts, error))
        return FALSE;
    *volts /= milli ? 1000 : 1;
    return TRUE;
}

gboolean lsm_csv_is_bare(const LsmCsv *csv, guint columns)
{
    double number;
    for (guint i = 0; i < csv->rows->len; i++)
        if (((const LsmCsvRow *)csv->rows->pdata[i])->n_cells > columns)
            return FALSE;
    for (guint column = 0; column < columns; column++)
        if (csv->rows->len == 0 ||
            !lsm_parse_number(lsm_csv_cell(csv->rows->pdata[0], (int)column), NULL, &number, NULL))
            return FALSE;
    return TRUE;
}
