/* Writes and reads the OTP slots as a CSV table, with a row for each slot. */
#include "formats/bytes/grid.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/project/otp.h"
#include "formats/bytes/lines.h"

#include <string.h>

void lsm_slots_write(GString *out, const LsmProject *project)
{
    lsm_csv_put_row(out, "chip", "slot", "low", "high", "waveform", "mode", "guessed", "update", "setting",
                    NULL);
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);

        lsm_csv_put(out, project->chip->name);
        lsm_csv_put(out, lsm_number(i, 0).text);
        lsm_csv_put(out, lsm_number((double)slot->low / LSM_DEGREE, 4).text);
        lsm_csv_put(out, lsm_number((double)slot->high / LSM_DEGREE, 4).text);
        if (!wf) {
            lsm_csv_put_row(out, "", "", "", "", "blank", NULL);
            continue;
        }
        g_autofree char *setting = lsm_hex_string(wf->bytes, wf->chip->setting_size);
        lsm_csv_put_row(out, wf->name, lsm_number(wf->mode, 0).text, wf->mode_guessed ? "yes" : "no",
                        wf->update == LSM_UPDATE_PARTIAL ? "partial" : "full", setting, NULL);
    }
}

static const char *cell(const LsmCsv *csv, const LsmCsvRow *row, const char *name)
{
    return lsm_csv_cell(row, lsm_csv_column(csv, name));
}

static gboolean read_setting(const char *text, guint size, GByteArray *bytes, GError **error)
{
    for (; *text; text += 2 + strspn(text + 2, " ")) {
        if (strspn(text, LSM_HEX_DIGITS) < 2)
            return lsm_fail(error, LSM_ERROR_INPUT, "“%.2s” in the setting is not a hexadecimal byte", text);
        lsm_append_hex(bytes, text, 2);
    }
    return bytes->len == size ||
           lsm_fail(error, LSM_ERROR_INPUT, "the setting has %u bytes, not %u", bytes->len, size);
}

static LsmWaveform *read_waveform(const LsmCsv *csv, const LsmCsvRow *row, const LsmEpdChip *chip,
                                  GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autofree char *name = lsm_clean_name(cell(csv, row, "waveform"));
    gboolean guessed = FALSE;
    guint update = 0;
    gint64 mode = 0;

    if (!read_setting(cell(csv, row, "setting"), chip->setting_size, bytes, error) ||
        !lsm_csv_integer(csv, row, lsm_csv_column(csv, "mode"), 1, 2, &mode, error) ||
        !lsm_parse_boolean(cell(csv, row, "guessed"), &guessed, error) ||
        !lsm_parse_choice(cell(csv, row, "update"), (const char *[]){"full", "partial", NULL}, &update,
                          error))
        return NULL;

    LsmWaveform *wf = lsm_waveform_decode(chip, mode, name, bytes->data, bytes->len, error);
    if (wf) {
        wf->mode_guessed = guessed;
        wf->update = update;
    }
    return wf;
}

static gboolean read_slot(const LsmCsv *csv, const LsmCsvRow *row, LsmProject *project, GError **error)
{
    gint64 index = 0;
    int low = 0, high = 0;

    if (!lsm_csv_integer(csv, row, lsm_csv_column(csv, "slot"), 0, project->chip->otp_slots - 1, &index,
                         error) ||
        !lsm_temperature_parse(project->chip, cell(csv, row, "low"), &low, error) ||
        !lsm_temperature_parse(project->chip, cell(csv, row, "high"), &high, error))
        return FALSE;
    if (index != project->slots->len)
        return lsm_fail(error, LSM_ERROR_INPUT, "slot %u must come here, since the order decides which wins",
                        project->slots->len);
    if (g_ascii_strcasecmp(cell(csv, row, "setting"), "blank") == 0)
        return lsm_project_add_slot(project, low, high, NULL, error);

    g_autoptr(LsmWaveform) wf = read_waveform(csv, row, project->chip, error);
    if (!wf)
        return FALSE;

    const LsmWaveform *kept = lsm_project_find(project, wf->name);
    if (!kept || !lsm_waveform_equal(kept, wf))
        kept = lsm_project_add(project, g_steal_pointer(&wf));
    return lsm_project_add_slot(project, low, high, kept->name, error);
}

gboolean lsm_slots_read(const LsmCsv *csv, LsmProject *project, GError **error)
{
    for (guint i = 0; i < csv->rows->len; i++) {
        const LsmCsvRow *row = csv->rows->pdata[i];

        if (!read_slot(csv, row, project, error))
            return lsm_error_locate(error, NULL, row->line);
    }
    return TRUE;
}
