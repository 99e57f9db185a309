/* Finds the header of a CSV table, and reads its cells as numbers. */
#include "formats/base/csv.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

#define WORD_BREAKS " _-"

/* Matches a heading against the first alternative in `name`, which ends at a "|". */
static gboolean heading_is_one(const char *heading, const char *name)
{
    for (;; heading++, name++) {
        heading += strspn(heading, WORD_BREAKS);
        name += strspn(name, WORD_BREAKS);
        if (!*name || *name == '|')
            return !*heading || *heading == '(' || *heading == '[';
        if (g_ascii_tolower(*heading) != g_ascii_tolower(*name))
            return FALSE;
    }
}

gboolean lsm_csv_heading_is(const char *heading, const char *name)
{
    while (!heading_is_one(heading, name)) {
        name = strchr(name, '|');
        if (!name)
            return FALSE;
        name++;
    }
    return TRUE;
}

static int find_column(const LsmCsvRow *row, const char *name, guint from)
{
    for (guint i = from; i < row->n_cells; i++) {
        if (lsm_csv_heading_is(row->cells[i], name))
            return i;
    }
    return -1;
}

static guint count_columns(const LsmCsvRow *row, const char *const *names)
{
    guint count = 0;

    for (; *names; names++)
        count += find_column(row, *names, 0) >= 0;
    return count;
}

/* `nearest` is the row that is most like a header, or NULL. */
static gboolean fail_missing(const LsmCsv *csv, const LsmCsvRow *nearest, const char *const *names,
                             GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);

    for (; *names; names++) {
        if (!nearest || find_column(nearest, *names, 0) < 0)
            g_string_append_printf(list, "%s“%.*s”", list->len ? ", " : "", (int)strcspn(*names, "|"),
                                   *names);
    }
    if (nearest)
        return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, nearest->line, "the header has no column %s",
                           list->str);
    return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, 0, "no row is a header with the columns %s",
                       list->str);
}

static gboolean check_table(const LsmCsv *csv, guint header_index, const char *const *names, GError **error)
{
    const LsmCsvRow *header = csv->rows->pdata[header_index];
    guint width = g_strv_length(header->cells);

    for (; *names; names++) {
        int first = find_column(header, *names, 0), second = find_column(header, *names, first + 1);

        if (second >= 0)
            return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, header->line,
                               "the columns “%s” and “%s” mean the same; keep one of them",
                               header->cells[first], header->cells[second]);
    }
    for (guint i = header_index + 1; i < csv->rows->len; i++) {
        const LsmCsvRow *row = csv->rows->pdata[i];

        if (row->n_cells > width)
            return lsm_fail_at(error, LSM_ERROR_INPUT, csv->name, row->line,
                               "this row has %u cells and the header has %u%s", row->n_cells, width,
                               csv->delimiter == ',' ? "; a number with a decimal comma needs quotes" : "");
    }
    return TRUE;
}

gboolean lsm_csv_take_header(LsmCsv *csv, const char *const *names, GError **error)
{
    guint wanted = g_strv_length((char **)names), most = 0, index = 0;

    for (guint i = 0; i < csv->rows->len && most < wanted; i++) {
        guint count = count_columns(csv->rows->pdata[i], names);

        if (count > most) {
            most = count;
            index = i;
        }
    }
    if (most < wanted)
        return fail_missing(csv, most ? csv->rows->pdata[index] : NULL, names, error);
    if (!check_table(csv, index, names, error))
        return FALSE;

    gsize count = 0;
    g_autofree gpointer *rows = g_ptr_array_steal(csv->rows, &count);
    for (gsize i = 0; i < count; i++) {
        if (i == index)
            csv->header = rows[i];
        else
            g_ptr_array_add(i < index ? csv->preamble : csv->rows, rows[i]);
    }
    return TRUE;
}

int lsm_csv_column(const LsmCsv *csv, const char *name)
{
    return csv->header ? find_column(csv->header, name, 0) : -1;
}

const char *lsm_csv_cell(const LsmCsvRow *row, int column)
{
    return column >= 0 && (guint)column < row->n_cells ? row->cells[column] : "";
}

gboolean lsm_csv_locate(const LsmCsv *csv, const LsmCsvRow *row, int column, GError **error)
{
    if (csv->header && *lsm_csv_cell(csv->header, column))
        g_prefix_error(error, "column “%s”: ", lsm_csv_cell(csv->header, column));
    else
        g_prefix_error(error, "column %d: ", column + 1);
    return lsm_error_locate(error, csv->name, row->line);
}

gboolean lsm_csv_number(const LsmCsv *csv, const LsmCsvRow *row, int column, const char *unit, double *value,
                        GError **error)
{
    const char *cell = lsm_csv_cell(row, column), *comma = strchr(cell, ',');

    if (!*cell)
        lsm_fail(error, LSM_ERROR_INPUT, "the cell is empty");
    else if (comma && csv->has_points && strspn(comma + 1, "0123456789") == 3)
        lsm_fail(error, LSM_ERROR_INPUT,
                 "the comma in “%s” may mark thousands, since other numbers have a decimal point; "
                 "write it without the comma",
                 cell);
    else if (lsm_parse_number(cell, unit, value, error))
        return TRUE;
    return lsm_csv_locate(csv, row, column, error);
}

gboolean lsm_csv_integer(const LsmCsv *csv, const LsmCsvRow *row, int column, gint64 min, gint64 max,
                         gint64 *value, GError **error)
{
    const char *cell = lsm_csv_cell(row, column);
    double number = 0;

    if (lsm_csv_number(csv, row, column, NULL, &number, NULL) && number == floor(number) &&
        number >= (double)min && number <= (double)max && fabs(number) < 1e15) {
        *value = (gint64)number;
        return TRUE;
    }
    if (!*cell)
        lsm_fail(error, LSM_ERROR_INPUT, "the cell is empty");
    else if (lsm_parse_integer(cell, min, max, value, error))
        return TRUE;
    return lsm_csv_locate(csv, row, column, error);
}
