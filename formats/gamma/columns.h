/* What the readers of curves and of target voltages have in common. */
#pragma once

#include "formats/base/csv.h"

#define LSM_GREY_HEADINGS                                                                                    \
    "level|grey|gray|grey level|gray level|greyscale|grayscale|gl|code|data|index|step|input|n"

/* Reads the cell of `row` in `column` into `volts`. It is taken for millivolts where it or its heading says
 * so. For a cell that is no number it returns FALSE and sets `error`, with the place. */
gboolean lsm_csv_volts(const LsmCsv *csv, const LsmCsvRow *row, int column, double *volts, GError **error);
/* Returns whether the table has no header: its first row is `columns` numbers, and no row is wider. */
gboolean lsm_csv_is_bare(const LsmCsv *csv, guint columns);
