/* Splits CSV text into rows of cells, and writes such text. csv-columns.c gives the rows their meaning. */
#include "formats/base/csv.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

#define FORMULA_STARTS "=+-@"
#define NO_BREAK_SPACE "\xc2\xa0"

typedef struct {
    const char *at;
    guint line;
    char delimiter;
} Reader;

static void row_free(gpointer data)
{
    LsmCsvRow *row = data;

    g_strfreev(row->cells);
    g_free(row);
}

/* Commas also occur in numbers and titles, so any other delimiter is preferred if most rows have it. */
static char find_delimiter(const char *text)
{
    static const char candidates[] = ",;\t|";
    guint rows[sizeof candidates] = {0}, best = 1;

    while (*text) {
        gboolean quoted = FALSE, comment = *text == '#';
        guint seen = 0;

        for (; *text && (*text != '\n' || quoted); text++) {
            const char *candidate = strchr(candidates, *text);

            if (*text == '"' && !comment)
                quoted = !quoted;
            else if (candidate && !quoted && !comment)
                seen |= 1u << (candidate - candidates);
        }
        text += *text == '\n';
        for (guint i = 0; candidates[i]; i++)
            rows[i] += seen >> i & 1;
    }
    for (guint i = 2; candidates[i]; i++) {
        if (rows[i] > rows[best])
            best = i;
    }
    return candidates[2 * rows[best] > rows[0] ? best : 0];
}

/* Leading apostrophes are skipped, so that text which really starts with one keeps it when it is read
 * back. */
static gboolean starts_formula(const char *text)
{
    text += strspn(text, "'");
    return *text && strchr(FORMULA_STARTS, *text);
}

/* Leaves the reader at the delimiter or the end of the line. */
static char *read_cell(Reader *reader, GError **error)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    const char *at = reader->at + strspn(reader->at, " ");
    guint first_line = reader->line;

    if (*at == '"') {
        for (at++; *at != '"' || at[1] == '"'; at++) {
            if (!*at) {
                lsm_fail_at(error, LSM_ERROR_INPUT, NULL, first_line, "a quotation mark is never closed");
                return NULL;
            }
            at += *at == '"';
            reader->line += *at == '\n';
            g_string_append_c(cell, *at);
        }
        at++;
    }
    for (; *at && *at != '\n' && *at != reader->delimiter; at++)
        g_string_append_c(cell, *at);
    reader->at = at;

    for (char *space = cell->str; (space = strstr(space, NO_BREAK_SPACE));)
        space[0] = space[1] = ' ';

    const char *text = g_strstrip(cell->str);
    return g_strdup(text + (text[0] == '\'' && starts_formula(text)));
}

static gboolean read_row(Reader *reader, LsmCsv *csv, GError **error)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    guint line = reader->line, used = 0;

    for (gboolean more = TRUE; more; reader->at += more) {
        char *cell = read_cell(reader, error);

        if (!cell)
            return FALSE;
        g_ptr_array_add(cells, cell);
        if (cells->len > LSM_CSV_MAX_COLUMNS)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line,
                               "this row has more than the limit of %d columns", LSM_CSV_MAX_COLUMNS);
        if (*cell)
            used = cells->len;
        if (strchr(cell, '.') && !cell[strspn(cell, "+-.0123456789")])
            csv->has_points = TRUE;
        more = *reader->at == reader->delimiter;
    }
    if (!used)
        return TRUE;
    if (csv->rows->len == LSM_CSV_MAX_ROWS)
        return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line, "the table has more than the limit of %d rows",
                           LSM_CSV_MAX_ROWS);

    LsmCsvRow *row = g_new(LsmCsvRow, 1);
    g_ptr_array_add(cells, NULL);
    *row = (LsmCsvRow){
        .line = line, .n_cells = used, .cells = (char **)g_ptr_array_free(g_steal_pointer(&cells), FALSE)};
    g_ptr_array_add(csv->rows, row);
    return TRUE;
}

LsmCsv *lsm_csv_read(const LsmInput *input, GError **error)
{
    if (!input->text) {
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0,
                    "this is not text; save the table from the spreadsheet as CSV");
        return NULL;
    }

    Reader reader = {.at = input->text, .line = 1};
    /* Excel names the delimiter in a first line such as "sep=;". */
    if (g_ascii_strncasecmp(reader.at, "sep=", 4) == 0 && reader.at[4] && strchr(",;\t|", reader.at[4])) {
        reader.delimiter = reader.at[4];
        reader.at = strchrnul(reader.at, '\n');
    } else {
        reader.delimiter = find_delimiter(reader.at);
    }

    g_autoptr(LsmCsv) csv = g_new(LsmCsv, 1);
    *csv = (LsmCsv){.name = g_strdup(input->name),
                    .delimiter = reader.delimiter,
                    .rows = g_ptr_array_new_with_free_func(row_free),
                    .preamble = g_ptr_array_new_with_free_func(row_free)};
    for (; *reader.at; reader.line++) {
        /* A # alone in its cell is the heading of a column of row numbers, and starts no comment. */
        if (reader.at[0] == '#' && reader.at[1] != reader.delimiter) {
            reader.at = strchrnul(reader.at, '\n');
        } else if (!read_row(&reader, csv, error)) {
            lsm_error_locate(error, input->name, 0);
            return NULL;
        }
        reader.at += *reader.at == '\n';
    }
    return g_steal_pointer(&csv);
}

void lsm_csv_free(LsmCsv *csv)
{
    g_free(csv->name);
    g_ptr_array_unref(csv->rows);
    g_ptr_array_unref(csv->preamble);
    g_clear_pointer(&csv->header, row_free);
    g_free(csv);
}

/* Every cell is followed by a comma, and the end of the row replaces the last. */
void lsm_csv_put(GString *out, const char *cell)
{
    double number = 0;
    gboolean quoted = *cell == '#' || strpbrk(cell, ",;\t|\"\r\n");

    if (quoted)
        g_string_append_c(out, '"');
    if (starts_formula(cell) && !lsm_parse_number(cell, NULL, &number, NULL))
        g_string_append_c(out, '\'');
    for (; *cell; cell++) {
        if (*cell == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *cell);
    }
    g_string_append(out, quoted ? "\"," : ",");
}

void lsm_csv_end_row(GString *out)
{
    if (out->len && out->str[out->len - 1] == ',')
        g_string_truncate(out, out->len - 1);
    g_string_append_c(out, '\n');
}

void lsm_csv_put_row(GString *out, const char *first, ...)
{
    va_list args;

    va_start(args, first);
    for (const char *cell = first; cell; cell = va_arg(args, const char *))
        lsm_csv_put(out, cell);
    va_end(args);
    lsm_csv_end_row(out);
}
