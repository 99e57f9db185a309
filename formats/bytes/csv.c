/* A waveform or an OTP table for a spreadsheet. docs/exporting.md shows both. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/grid.h"
#include "formats/bytes/payload.h"

#include <string.h>

/* The header comes after a dozen short rows, which a spreadsheet pads with delimiters. */
#define MAX_HEADER_LINE 48
#define MIN_HEADER_LENGTH 40
#define MAX_HEADER_LENGTH 4096

static const char *const grid_columns[] = {"group", NULL};
static const char *const slot_columns[] = {"slot",    "low",    "high",    "waveform", "mode",
                                           "guessed", "update", "setting", NULL};

/* The columns of the table whose header is near the top, or NULL. Cheap, since `scan` asks every file. */
static const char *const *sniff(const char *text)
{
    for (guint line = 0; *text && line < MAX_HEADER_LINE; line++) {
        const char *end = strchrnul(text, '\n');

        if (end - text < MAX_HEADER_LENGTH && end - text > MIN_HEADER_LENGTH) {
            g_autofree char *row = g_ascii_strdown(text, end - text);

            if (strstr(row, "a.level") && strstr(row, "d.frames") && strstr(row, "group") &&
                !strchr(row, '='))
                return grid_columns;
            if (strstr(row, "guessed") && strstr(row, "slot") && strstr(row, "setting") &&
                !strchr(row, '=') && strstr(row, "high") && strstr(row, "update"))
                return slot_columns;
        }
        text = *end ? end + 1 : end;
    }
    return NULL;
}

static gboolean csv_match(const LsmInput *input)
{
    return input->text && sniff(input->text);
}

static const LsmCsvRow *require_key(const LsmCsv *csv, const char *key, const char *example, GError **error)
{
    const LsmCsvRow *row = lsm_grid_find_key(csv, key);

    if (!row)
        lsm_fail_at(error, LSM_ERROR_INPUT, NULL, csv->header->line,
                    "a row such as “%s%c%s” is missing above this header", key, csv->delimiter, example);
    return row;
}

static const LsmEpdChip *read_chip(const LsmCsv *csv, GError **error)
{
    const LsmCsvRow *row = require_key(csv, "chip", "ssd1680", error);
    const LsmEpdChip *chip = row ? lsm_epd_chip_find(row->cells[1]) : NULL;

    if (row && !chip)
        lsm_fail_at(error, LSM_ERROR_INPUT, NULL, row->line,
                    "“%s” is no e-paper chip; `lutsmith chips` lists them", row->cells[1]);
    return chip;
}

static gboolean read_kind(const LsmCsv *csv, LsmWaveform *wf, GError **error)
{
    const LsmCsvRow *update = lsm_grid_find_key(csv, "update"), *guessed = lsm_grid_find_key(csv, "guessed");
    guint kind = lsm_waveform_infer_update(wf);

    if (update &&
        !lsm_parse_choice(update->cells[1], (const char *[]){"full", "partial", NULL}, &kind, error))
        return lsm_error_locate(error, NULL, update->line);
    if (guessed && !lsm_parse_boolean(guessed->cells[1], &wf->mode_guessed, error))
        return lsm_error_locate(error, NULL, guessed->line);
    wf->update = kind;
    return TRUE;
}

static gboolean read_waveform(const LsmCsv *csv, LsmProject *project, GError **error)
{
    static const guint8 zeros[LSM_MAX_SETTING];
    const LsmCsvRow *mode_row = require_key(csv, "mode", "1", error),
                    *name_row = lsm_grid_find_key(csv, "name");
    g_autofree char *name = lsm_clean_name(name_row ? name_row->cells[1] : "waveform");
    gint64 mode = 0;

    if (!mode_row || !lsm_csv_integer(csv, mode_row, 1, 1, 2, &mode, NULL))
        return mode_row && lsm_fail_at(error, LSM_ERROR_INPUT, NULL, mode_row->line,
                                       "the mode is 1 or 2, not “%s”", mode_row->cells[1]);

    LsmWaveform *wf = lsm_project_add(
        project, lsm_waveform_decode(project->chip, mode, name, zeros, project->chip->lut_size, NULL));
    return lsm_grid_read(csv, wf, error) && read_kind(csv, wf, error);
}

static gboolean csv_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    const char *const *columns = sniff(input->text);
    g_autoptr(LsmCsv) csv = lsm_csv_read(input, error);
    const LsmEpdChip *chip = csv && lsm_csv_take_header(csv, columns, error) ? read_chip(csv, error) : NULL;

    if (!chip)
        return FALSE;

    g_autoptr(LsmProject) project = lsm_project_new(chip);
    if (!(columns == grid_columns ? read_waveform : lsm_slots_read)(csv, project, error))
        return FALSE;

    LsmTable *table = lsm_tables_add(tables, NULL, csv->header->line);
    table->chip = chip;
    table->project = g_steal_pointer(&project);
    return TRUE;
}

static GBytes *csv_write(const LsmPayload *payload, GError **error)
{
    const LsmWaveform *wf = payload->waveform;
    GString *out = g_string_new(NULL);

    lsm_csv_put_row(out, "chip", payload->project->chip->name, NULL);
    if (wf) {
        lsm_csv_put_row(out, "name", wf->name, NULL);
        lsm_csv_put_row(out, "mode", lsm_number(wf->mode, 0).text, NULL);
        if (wf->mode_guessed)
            lsm_csv_put_row(out, "guessed", "yes", NULL);
        lsm_csv_put_row(out, "update", wf->update == LSM_UPDATE_PARTIAL ? "partial" : "full", NULL);
        lsm_grid_write(out, wf, payload->bytes->len > wf->chip->lut_size);
    } else {
        lsm_slots_write(out, payload->project);
    }
    return g_string_free_to_bytes(out);
}

const LsmFormat lsm_format_csv = {
    .name = "csv",
    .title = "CSV",
    .extensions = (const char *const[]){"csv", NULL},
    .match = csv_match,
    .read = csv_read,
    .write = csv_write,
};
