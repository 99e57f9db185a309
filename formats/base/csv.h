/* Tables as spreadsheets and instruments save them. */
#pragma once

#include "formats/base/input.h"

#define LSM_CSV_MAX_ROWS 100000
#define LSM_CSV_MAX_COLUMNS 256

typedef struct {
    guint line;
    guint n_cells; /* without the empty ones at the end */
    char **cells;  /* unquoted and trimmed */
} LsmCsvRow;

typedef struct {
    char *name; /* the input's, for messages */
    char delimiter;
    gboolean has_points; /* some number has a decimal point */
    GPtrArray *rows;     /* LsmCsvRow, without empty rows and # comments */
    /* Set by lsm_csv_take_header(), which leaves only the data in `rows`. */
    LsmCsvRow *header;
    GPtrArray *preamble; /* LsmCsvRow: the titles and notes above the header */
} LsmCsv;

/* Finds the delimiter: a comma, a semicolon, a tab or a bar. */
LsmCsv *lsm_csv_read(const LsmInput *input, GError **error);
void lsm_csv_free(LsmCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmCsv, lsm_csv_free)

/* A column's name may list alternatives ("level|grey|gray"). It matches a heading in either case, with
 * a space, a hyphen or an underscore between words, and with or without a unit in brackets. */
gboolean lsm_csv_heading_is(const char *heading, const char *name);
/* The header is the first row that has all of these NULL-terminated columns, once each. Refuses a data
 * row that is wider than it, as unquoted decimal commas make one. A failure changes nothing. */
gboolean lsm_csv_take_header(LsmCsv *csv, const char *const *names, GError **error);
/* -1 where the header has no such column. */
int lsm_csv_column(const LsmCsv *csv, const char *name);

/* "" for column -1 and past the end of the row. */
const char *lsm_csv_cell(const LsmCsvRow *row, int column);
/* Errors name the file, the line and the column. A number may have a decimal comma, and `unit` (which
 * may be NULL) after it. An integer may be hexadecimal, or end in ".0". */
gboolean lsm_csv_number(const LsmCsv *csv, const LsmCsvRow *row, int column, const char *unit, double *value,
                        GError **error);
gboolean lsm_csv_integer(const LsmCsv *csv, const LsmCsvRow *row, int column, gint64 min, gint64 max,
                         gint64 *value, GError **error);
/* Gives an error the place of a cell. Returns FALSE. */
gboolean lsm_csv_locate(const LsmCsv *csv, const LsmCsvRow *row, int column, GError **error);

/* Appends a cell, quoted where it must be. Text that a spreadsheet would run as a formula gets an
 * apostrophe in front, which the reader takes off again. */
void lsm_csv_put(GString *out, const char *cell);
void lsm_csv_end_row(GString *out);
/* A whole row. */
void lsm_csv_put_row(GString *out, const char *first, ...) G_GNUC_NULL_TERMINATED;
