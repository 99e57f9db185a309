/* What the two CSV readers share. */
#pragma once

#include "formats/base/csv.h"

#define LSM_GREY_HEADINGS                                                                                    \
    "level|grey|gray|grey level|gray level|greyscale|grayscale|gl|code|data|index|step|input|n"

/* A cell in volts. It is in millivolts where it or its heading says so. */
gboolean lsm_csv_volts(const LsmCsv *csv, const LsmCsvRow *row, int column, double *volts, GError **error);
/* Whether the table has no header: its first row is this many numbers, and no row is wider. */
gboolean lsm_csv_is_bare(const LsmCsv *csv, guint columns);
