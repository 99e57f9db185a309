#include "formats/bytes/grid.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/epd/value.h"

#include <string.h>

static gboolean is_in_group(const LsmEpdChip *chip, LsmField field)
{
    if (field.kind == LSM_FIELD_RATE)
        return chip->rate_kind == LSM_RATE_BY_GROUP;
    return field.kind != LSM_FIELD_REGISTER && field.kind != LSM_FIELD_RESERVED;
}

/* The field's key without its group: "l0.g1.a.level" is in the column "l0.a.level". */
static char *column_name(const LsmWaveform *wf, LsmField field)
{
    g_autofree char *key = lsm_field_key(wf->chip, wf->mode, field);
    g_autofree char *group = g_strdup_printf("g%u.", field.group);
    GString *name = g_string_new(key);

    g_string_replace(name, group, "", 1);
    return g_string_free(name, FALSE);
}

static void write_keys(GString *out, const LsmWaveform *wf, const GArray *fields, gboolean with_registers)
{
    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);
        LsmBits bits;

        lsm_field_locate(wf->chip, wf->mode, field, &bits);
        if (is_in_group(wf->chip, field) || (bits.offset >= wf->chip->lut_size && !with_registers) ||
            (field.kind == LSM_FIELD_RESERVED && !lsm_waveform_get(wf, field)))
            continue;

        g_autofree char *key = lsm_field_key(wf->chip, wf->mode, field);
        g_autofree char *value = lsm_value_format(wf, field);
        lsm_csv_put_row(out, key, value, NULL);
    }
}

static void write_row(GString *out, const LsmWaveform *wf, const GArray *fields, guint group, gboolean header)
{
    lsm_csv_put(out, header ? "group" : lsm_number(group, 0).text);
    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);

        if (is_in_group(wf->chip, field) && field.group == group) {
            g_autofree char *cell = header ? column_name(wf, field) : lsm_value_format(wf, field);

            lsm_csv_put(out, cell);
        }
    }
    lsm_csv_end_row(out);
}

void lsm_grid_write(GString *out, const LsmWaveform *wf, gboolean with_registers)
{
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);

    write_keys(out, wf, fields, with_registers);
    lsm_csv_end_row(out);
    write_row(out, wf, fields, 0, TRUE);
    for (guint group = 0; group < lsm_waveform_groups(wf); group++)
        write_row(out, wf, fields, group, FALSE);
}

const LsmCsvRow *lsm_grid_find_key(const LsmCsv *csv, const char *key)
{
    for (guint i = 0; i < csv->preamble->len; i++) {
        const LsmCsvRow *row = csv->preamble->pdata[i];

        if (row->n_cells > 1 && lsm_csv_heading_is(row->cells[0], key))
            return row;
    }
    return NULL;
}

static gboolean read_key(const LsmCsvRow *row, LsmWaveform *wf, GError **error)
{
    LsmField field;

    if (lsm_csv_heading_is(row->cells[0], "chip|name|mode|update|guessed"))
        return TRUE;
    if (!lsm_field_find(wf->chip, wf->mode, row->cells[0], &field) || is_in_group(wf->chip, field))
        return row->n_cells == 1 || lsm_fail(error, LSM_ERROR_INPUT, "an %s waveform has no setting “%s”",
                                             wf->chip->title, row->cells[0]);
    if (row->n_cells != 2)
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” takes one value%s", row->cells[0],
                        row->n_cells > 2 ? "; a number with a decimal comma needs quotes" : "");
    return lsm_value_parse(wf, field, row->cells[1], error);
}

/* What stands above the chip's row is a title, unless it names a field. */
static gboolean read_keys(const LsmCsv *csv, LsmWaveform *wf, GError **error)
{
    guint first_line = lsm_grid_find_key(csv, "chip")->line;
    LsmField field;

    for (guint i = 0; i < csv->preamble->len; i++) {
        const LsmCsvRow *row = csv->preamble->pdata[i];

        if (row->line < first_line && !lsm_field_find(wf->chip, wf->mode, row->cells[0], &field))
            continue;
        if (!read_key(row, wf, error))
            return lsm_error_locate(error, NULL, row->line);

        const LsmCsvRow *first = row->n_cells > 1 ? lsm_grid_find_key(csv, row->cells[0]) : NULL;
        if (first && first != row)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, row->line, "“%s” was already given on line %u",
                               row->cells[0], first->line);
    }
    if (wf->chip->rate_kind == LSM_RATE_BY_WAVEFORM && !lsm_grid_find_key(csv, "rate"))
        return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, csv->header->line,
                           "the row “rate” is missing above the grid");
    return TRUE;
}

static gboolean find_rows(const LsmCsv *csv, guint groups, const LsmCsvRow **rows, GError **error)
{
    for (guint i = 0; i < csv->rows->len; i++) {
        const LsmCsvRow *row = csv->rows->pdata[i];
        gint64 group = 0;

        if (!lsm_csv_integer(csv, row, lsm_csv_column(csv, "group"), 0, groups - 1, &group, error))
            return FALSE;
        if (rows[group])
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, row->line,
                               "group %u was already given on line %u", (guint)group, rows[group]->line);
        rows[group] = row;
    }
    for (guint group = 0; group < groups; group++) {
        if (!rows[group])
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, csv->header->line,
                               "the grid has no row for group %u; it needs all %u, the empty ones too", group,
                               groups);
    }
    return TRUE;
}

static gboolean read_cell(const LsmCsv *csv, const LsmCsvRow *row, LsmWaveform *wf, LsmField field,
                          GError **error)
{
    g_autofree char *name = column_name(wf, field);
    int column = lsm_csv_column(csv, name);
    gint64 whole = 0;

    if (column < 0)
        return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, csv->header->line,
                           "the header has no column “%s”, which an %s in mode %u needs", name,
                           wf->chip->title, wf->mode);
    for (guint other = column + 1; other < csv->header->n_cells; other++) {
        if (lsm_csv_heading_is(csv->header->cells[other], name))
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, csv->header->line,
                               "the header has the column “%s” twice", name);
    }

    /* A spreadsheet may show 10 as 10.00. */
    const char *cell = lsm_csv_cell(row, column);
    gboolean number = lsm_csv_integer(csv, row, column, 0, G_MAXINT, &whole, NULL);
    if (!*cell)
        lsm_fail(error, LSM_ERROR_INPUT, "the cell is empty");
    else if (lsm_value_parse(wf, field, number ? lsm_number((double)whole, 0).text : cell, error))
        return TRUE;
    return lsm_csv_locate(csv, row, column, error);
}

gboolean lsm_grid_read(const LsmCsv *csv, LsmWaveform *wf, GError **error)
{
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);
    const LsmCsvRow *rows[LSM_MAX_GROUPS] = {NULL};

    if (!read_keys(csv, wf, error) || !find_rows(csv, lsm_waveform_groups(wf), rows, error))
        return FALSE;
    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);

        if (is_in_group(wf->chip, field) && !read_cell(csv, rows[field.group], wf, field, error))
            return FALSE;
    }
    return TRUE;
}
