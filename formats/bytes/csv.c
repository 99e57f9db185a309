/* Reads and writes a waveform or an OTP table as CSV, for a spreadsheet. docs/exporting.md shows both. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/chips/registry.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/grid.h"
#include "formats/bytes/payload.h"

#include <string.h>

#define MAX_HEADER_LINE 16
#define MAX_HEADER_LENGTH 4096
#define MIN_DELIMITERS 7

static const char *const grid_columns[] = {"group", NULL};
static const char *const slot_columns[] = {"slot",    "low",    "high",    "waveform", "mode",
                                           "guessed", "update", "setting", NULL};

static gboolean could_be_header(const char *line, gsize length)
{
    guint delimiters = 0;

    if (length > MAX_HEADER_LENGTH || strcspn(line, "={*/\n") < length)
        return FALSE;
    for (gsize i = 0; i < length; i++)
        delimiters += line[i] == ',' || line[i] == ';' || line[i] == '\t' || line[i] == '|';
    return delimiters >= MIN_DELIMITERS;
}

/* Returns the columns of the kind of table whose header is near the top, or NULL. It must be quick, because
 * `scan` asks this of every file. */
static const char *const *sniff(const LsmInput *input)
{
    const char *text = input->text;

    for (guint line = 0; *text && line < MAX_HEADER_LINE; line++) {
        const char *end = strchrnul(text, '\n');
        g_autofree char *row = could_be_header(text, end - text) ? g_ascii_strdown(text, end - text) : NULL;

        if (row && strstr(row, "guessed") && strstr(row, "slot") && strstr(row, "setting"))
            return slot_columns;
        if (row && strstr(row, "group") &&
            (strstr(row, ".level") || lsm_format_has_extension(&lsm_format_csv, input->name)))
            return grid_columns;
        text = *end ? end + 1 : end;
    }
    return NULL;
}

static gboolean csv_match(const LsmInput *input)
{
    return input->text && sniff(input);
}

static const LsmEpdChip *read_chip(const LsmCsv *csv, GError **error)
{
    LsmGridValue name;

    if (!lsm_grid_value(csv, "chip", TRUE, &name, error))
        return NULL;

    const LsmEpdChip *chip = lsm_epd_chip_find(name.text);
    if (!chip)
        lsm_fail_at(error, LSM_ERROR_INPUT, NULL, name.row->line,
                    "“%s” is no e-paper chip; `lutsmith chips` lists them", name.text);
    return chip;
}

static gboolean read_kind(const LsmCsv *csv, LsmWaveform *wf, GError **error)
{
    LsmGridValue update, guessed;
    guint kind = lsm_waveform_infer_update(wf);

    if (!lsm_grid_value(csv, "update", FALSE, &update, error) ||
        !lsm_grid_value(csv, "guessed", FALSE, &guessed, error))
        return FALSE;
    if (update.row && !lsm_parse_choice(update.text, (const char *[]){"full", "partial", NULL}, &kind, error))
        return lsm_csv_locate(csv, update.row, update.column, error);
    if (guessed.row && !lsm_parse_boolean(guessed.text, &wf->mode_guessed, error))
        return lsm_csv_locate(csv, guessed.row, guessed.column, error);
    wf->update = kind;
    return TRUE;
}

static gboolean read_waveform(const LsmCsv *csv, LsmProject *project, GError **error)
{
    static const guint8 zeros[LSM_MAX_SETTING];
    LsmGridValue mode, name;
    gint64 number = 0;

    if (!lsm_grid_value(csv, "mode", TRUE, &mode, error) ||
        !lsm_grid_value(csv, "name", FALSE, &name, error) ||
        !lsm_csv_integer(csv, mode.row, mode.column, 1, 2, &number, error))
        return FALSE;

    g_autofree char *clean = lsm_clean_name(name.row ? name.text : "waveform");
    LsmWaveform *wf = lsm_waveform_decode(project->chip, number, clean, zeros, project->chip->lut_size, NULL);
    lsm_project_add(project, wf);
    return lsm_grid_read(csv, wf, error) && read_kind(csv, wf, error);
}

static gboolean csv_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    const char *const *columns = sniff(input);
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

    if (wf)
        lsm_grid_write(out, wf, payload->bytes->len > wf->chip->lut_size);
    else
        lsm_slots_write(out, payload->project);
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
