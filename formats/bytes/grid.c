/* Writes and reads a waveform as a CSV table, with a row for each group. */
#include "formats/bytes/grid.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/value.h"

static gboolean is_in_group(const LsmEpdChip *chip, LsmField field)
{
    if (field.kind == LSM_FIELD_RATE)
        return chip->rate_kind == LSM_RATE_BY_GROUP;
    return field.kind != LSM_FIELD_REGISTER && field.kind != LSM_FIELD_RESERVED;
}

/* Returns the field's key without its group. For example, "l0.g1.a.level" is in the column "l0.a.level". */
static char *column_name(const LsmWaveform *wf, LsmField field)
{
    g_autofree char *key = lsm_field_key(wf->chip, wf->mode, field);
    g_autofree char *group = g_strdup_printf("g%u.", field.group);
    GString *name = g_string_new(key);

    g_string_replace(name, group, "", 1);
    return g_string_free(name, FALSE);
}

/* Appends a cell of a column that has one value for the whole table. `group` is -1 in the header. */
static void put_once(GString *out, int group, const char *name, const char *value)
{
    lsm_csv_put(out, group < 0 ? name : group == 0 ? value : "");
}

static void put_settings(GString *out, const LsmWaveform *wf, const GArray *fields, int group,
                         gboolean with_registers)
{
    put_once(out, group, "chip", wf->chip->name);
    put_once(out, group, "name", wf->name);
    put_once(out, group, "mode", lsm_number(wf->mode, 0).text);
    if (wf->mode_guessed)
        put_once(out, group, "guessed", "yes");
    put_once(out, group, "update", wf->update == LSM_UPDATE_PARTIAL ? "partial" : "full");
    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);
        LsmBits bits;

        lsm_field_locate(wf->chip, wf->mode, field, &bits);
        if (is_in_group(wf->chip, field) || (bits.offset >= wf->chip->lut_size && !with_registers) ||
            (field.kind == LSM_FIELD_RESERVED && !lsm_waveform_get(wf, field)))
            continue;

        g_autofree char *key = lsm_field_key(wf->chip, wf->mode, field), *value = lsm_value_format(wf, field);
        put_once(out, group, key, value);
    }
}

void lsm_grid_write(GString *out, const LsmWaveform *wf, gboolean with_registers)
{
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);

    for (int group = -1; group < (int)lsm_waveform_groups(wf); group++) {
        lsm_csv_put(out, group < 0 ? "group" : lsm_number(group, 0).text);
        for (guint i = 0; i < fields->len; i++) {
            LsmField field = g_array_index(fields, LsmField, i);

            if (is_in_group(wf->chip, field) && field.group == MAX(group, 0)) {
                g_autofree char *cell = group < 0 ? column_name(wf, field) : lsm_value_format(wf, field);

                lsm_csv_put(out, cell);
            }
        }
        put_settings(out, wf, fields, group, with_registers);
        lsm_csv_end_row(out);
    }
}

/* Sets the column to -1 where there is none. */
static gboolean find_column(const LsmCsv *csv, const char *name, gboolean required, int *column,
                            GError **error)
{
    *column = lsm_csv_column(csv, name);
    if (*column < 0)
        return !required ||
               lsm_fail_at(
                   error, LSM_ERROR_INPUT, NULL, csv->header->line,
                   "the header has no column “%s”; an export as csv shows the columns for a chip and mode",
                   name);
    for (guint other = *column + 1; other < csv->header->n_cells; other++) {
        if (lsm_csv_heading_is(csv->header->cells[other], name))
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, csv->header->line,
                               "the header has the column “%s” twice", name);
    }
    return TRUE;
}

gboolean lsm_grid_value(const LsmCsv *csv, const char *name, gboolean required, LsmGridValue *value,
                        GError **error)
{
    *value = (LsmGridValue){.text = ""};
    if (!find_column(csv, name, required, &value->column, error))
        return FALSE;
    for (guint i = 0; i < csv->rows->len; i++) {
        const LsmCsvRow *row = csv->rows->pdata[i];
        const char *cell = lsm_csv_cell(row, value->column);

        if (*cell && !value->row)
            *value = (LsmGridValue){.row = row, .column = value->column, .text = cell};
        if (*cell && g_ascii_strcasecmp(cell, value->text) != 0)
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, row->line,
                               "there is only one “%s”, but it is “%s” here and “%s” on line %u", name, cell,
                               value->text, value->row->line);
    }
    return value->row || !required ||
           lsm_fail_at(error, LSM_ERROR_INPUT, NULL, csv->header->line, "the column “%s” is empty", name);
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

static gboolean read_cell(const LsmCsv *csv, const LsmCsvRow *row, int column, LsmWaveform *wf,
                          LsmField field, GError **error)
{
    const char *cell = lsm_csv_cell(row, column);
    gint64 whole = 0;
    /* A spreadsheet may show 10 as 10.00. A register's 0x10 is a code, not a number of volts. */
    gboolean number =
        field.kind != LSM_FIELD_REGISTER && lsm_csv_integer(csv, row, column, 0, G_MAXINT, &whole, NULL);

    if (!*cell)
        lsm_fail(error, LSM_ERROR_INPUT, "the cell is empty");
    else if (lsm_value_parse(wf, field, number ? lsm_number((double)whole, 0).text : cell, error))
        return TRUE;
    return lsm_csv_locate(csv, row, column, error);
}

static gboolean read_field(const LsmCsv *csv, const LsmCsvRow **rows, LsmWaveform *wf, LsmField field,
                           GError **error)
{
    g_autofree char *name = column_name(wf, field);
    LsmGridValue value = {.row = rows[field.group]};

    if (!(is_in_group(wf->chip, field)
              ? find_column(csv, name, TRUE, &value.column, error)
              : lsm_grid_value(csv, name, field.kind == LSM_FIELD_RATE, &value, error)))
        return FALSE;
    return !value.row || read_cell(csv, value.row, value.column, wf, field, error);
}

gboolean lsm_grid_read(const LsmCsv *csv, LsmWaveform *wf, GError **error)
{
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);
    const LsmCsvRow *rows[LSM_MAX_GROUPS] = {NULL};

    if (!find_rows(csv, lsm_waveform_groups(wf), rows, error))
        return FALSE;
    for (guint i = 0; i < fields->len; i++) {
        if (!read_field(csv, rows, wf, g_array_index(fields, LsmField, i), error))
            return FALSE;
    }
    return TRUE;
}
