/* Reads and writes CSV tables, in the dialects that spreadsheets and instruments save. */
#pragma once

#include "formats/base/input.h"

#define LSM_CSV_MAX_ROWS 100000
#define LSM_CSV_MAX_COLUMNS 256

typedef struct {
    guint line;
    guint n_cells; /* Empty cells at the end of the row are not counted. */
    char **cells;  /* They have no quotation marks, and no spaces around them. */
} LsmCsvRow;

typedef struct {
    char *name; /* The name of the input, for messages. */
    char delimiter;
    gboolean has_points; /* Whether any number has a decimal point. */
    GPtrArray *rows;     /* Each is an LsmCsvRow. Empty rows and # comments are left out. */
    /* lsm_csv_take_header() sets these two, and leaves only the data in `rows`. */
    LsmCsvRow *header;
    GPtrArray *preamble; /* The rows of titles and notes above the header. */
} LsmCsv;

/* Splits `input` into rows, after finding out whether its delimiter is a comma, a semicolon, a tab or a
 * vertical bar. Returns a table that the caller owns, or NULL with `error` set. */
LsmCsv *lsm_csv_read(const LsmInput *input, GError **error);
void lsm_csv_free(LsmCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmCsv, lsm_csv_free)

/* Returns whether `heading` is the column called `name`, which may list alternatives, as in
 * "level|grey|gray". Case does not matter, nor whether a space, a hyphen or an underscore parts the words,
 * nor a unit in brackets. */
gboolean lsm_csv_heading_is(const char *heading, const char *name);
/* Makes the header of the first row that has each of the columns in `names` once. That list ends with NULL.
 * It fails if there is no such row, or if a row of data is wider than it, as happens with unquoted decimal
 * commas. A failure changes nothing. */
gboolean lsm_csv_take_header(LsmCsv *csv, const char *const *names, GError **error);
/* Returns the index of the column called `name`, or -1 if the header has none. */
int lsm_csv_column(const LsmCsv *csv, const char *name);

/* Returns the text of a cell, which the table owns. It is empty for column -1 and past the end of the row. */
const char *lsm_csv_cell(const LsmCsvRow *row, int column);
/* Read a cell into `*value`, or return FALSE with an error that names the file, the line and the column. A
 * number may have a decimal comma, and may be followed by `unit` if that is not NULL. An integer may be
 * hexadecimal, or end in ".0". */
gboolean lsm_csv_number(const LsmCsv *csv, const LsmCsvRow *row, int column, const char *unit, double *value,
                        GError **error);
gboolean lsm_csv_integer(const LsmCsv *csv, const LsmCsvRow *row, int column, gint64 min, gint64 max,
                         gint64 *value, GError **error);
/* Gives `*error` the place of a cell, and returns FALSE. */
gboolean lsm_csv_locate(const LsmCsv *csv, const LsmCsvRow *row, int column, GError **error);

/* Appends a cell to `out`, in quotation marks if it needs them. Text that a spreadsheet would run as a
 * formula gets an apostrophe in front, which the reader takes off again. */
void lsm_csv_put(GString *out, const char *cell);
/* Ends the row whose cells were appended by lsm_csv_put(). */
void lsm_csv_end_row(GString *out);
/* Appends a whole row. The list of cells ends with NULL. */
void lsm_csv_put_row(GString *out, const char *first, ...) G_GNUC_NULL_TERMINATED;
