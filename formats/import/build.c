/* From one table to a project. */
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/chips/projects.h"
#include "core/project/otp.h"
#include "core/project/snapshot.h"
#include "formats/base/file.h"
#include "formats/import/fit.h"
#include "formats/import/import.h"
#include "formats/project/project-file.h"

#include <string.h>

static gboolean fail_length(const LsmTable *table, const LsmEpdChip *chip, GError **error)
{
    g_autofree char *title = lsm_table_title(table);
    g_autofree char *misfit = lsm_misfit_describe(chip, lsm_table_size(table));

    if (table->sent && chip)
        return lsm_fail(error, LSM_ERROR_INPUT, "%s is sent to an %s by command 0x32, but has %s", title,
                        chip->title, misfit);
    return lsm_fail(error, LSM_ERROR_INPUT, "%s has %s", title, misfit);
}

static const LsmEpdChip *named_chip(const LsmTable *table, const char *name, GError **error)
{
    g_autoptr(LsmProject) empty = lsm_project_new_named(name, error);

    if (!empty)
        return NULL;
    if (!empty->chip)
        lsm_fail(error, LSM_ERROR_INPUT,
                 "the %s is a TFT controller, and this input holds no gamma registers",
                 lsm_project_chip_title(empty));
    else if (!lsm_fit(empty->chip, lsm_table_size(table)))
        fail_length(table, empty->chip, error);
    else
        return empty->chip;
    return NULL;
}

static const LsmEpdChip *choose_chip(const LsmTable *table, const LsmImportHints *hints, GError **error)
{
    if (hints->chip)
        return named_chip(table, hints->chip, error);

    g_autoptr(GPtrArray) chips = lsm_table_chips(table);
    gboolean relatives = hints->any_relative;

    if (chips->len == 0) {
        fail_length(table, table->chip, error);
        return NULL;
    }
    for (guint i = 1; i < chips->len; i++)
        relatives = relatives && lsm_epd_chips_share_layout(chips->pdata[0], chips->pdata[i]);
    if (chips->len == 1 || relatives)
        return chips->pdata[0];

    g_autofree char *title = lsm_table_title(table);
    g_autofree char *options = lsm_chips_join(chips, TRUE);

    g_autofree char *lengths = table->used ? lsm_fit_lengths() : NULL;
    g_autofree char *remark = lengths ? g_strdup_printf(". With %zu bytes it is no whole setting. %s",
                                                        g_bytes_get_size(table->bytes), lengths)
                                      : NULL;

    lsm_fail(error, LSM_ERROR_AMBIGUOUS,
             "%s fits more than one chip, and the input does not say which; give %s%s", title, options,
             remark ? remark : "");
    return NULL;
}

/* The table's own name, or else the file's. */
static char *waveform_name(const LsmInput *input, const LsmTable *table)
{
    g_autofree char *base = g_path_get_basename(input->name);
    char *dot = strrchr(base, '.');

    if (dot)
        *dot = '\0';

    const char *name = table->symbol ? table->symbol : base;

    return lsm_clean_name(*name && *name != '<' ? name : "imported");
}

/* A byte after the LUT that the driver does not send is not in force. */
static void apply_driver(const LsmFound *found, LsmWaveform *wf, LsmPanel *panel)
{
    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (found->unsent >> reg & 1 && lsm_chip_has_register(wf->chip, reg))
            lsm_waveform_forget(wf, reg);
    }
    if (found->is_partial && lsm_waveform_lut_name(wf, LSM_PIXEL_LUTS - 1))
        wf->update = LSM_UPDATE_PARTIAL;
    if (found->height && found->height <= wf->chip->gates && found->width <= wf->chip->sources) {
        panel->height = found->height;
        panel->width = found->width ? found->width : panel->width;
    }
}

static LsmProject *from_waveform(const LsmInput *input, const LsmTable *table, const LsmEpdChip *chip,
                                 guint mode, GError **error)
{
    LsmModeEvidence evidence = LSM_MODE_SETTLED;

    if (!mode)
        mode = lsm_table_mode(table, chip, &evidence);
    if (evidence == LSM_MODE_OPEN) {
        g_autofree char *title = lsm_table_title(table);

        lsm_fail(error, LSM_ERROR_AMBIGUOUS,
                 "the %s reads %s differently in its two modes, and the input does not say which is meant; "
                 "give --mode 1 (three-colour, %u groups) or --mode 2 (black/white, %u groups)",
                 chip->title, title, lsm_chip_groups(chip, 1), lsm_chip_groups(chip, 2));
        return NULL;
    }

    const guint8 *bytes = g_bytes_get_data(table->bytes, NULL);
    g_autofree char *name = waveform_name(input, table);
    LsmWaveform *wf = lsm_waveform_decode(chip, mode, name, bytes, lsm_table_size(table), error);

    if (!wf)
        return NULL;
    wf->mode_guessed = evidence == LSM_MODE_GUESSED;

    LsmProject *project = lsm_project_new(chip);

    if (table->found)
        apply_driver(table->found, wf, &project->panel);
    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (!(table->known & 1U << reg))
            continue;
        if (chip->register_offset[reg])
            lsm_waveform_set(wf, LSM_REGISTER_FIELD(reg), table->registers[reg]);
        else if (reg == LSM_REG_VCOM)
            project->panel.vcom = table->registers[reg];
    }
    lsm_project_add(project, wf);
    return project;
}

static LsmProject *from_image(const LsmTable *table, const LsmEpdChip *chip, const LsmImportHints *hints,
                              GError **error)
{
    return lsm_otp_decode(chip, g_bytes_get_data(table->bytes, NULL), lsm_table_size(table), hints->options,
                          hints->mode, error);
}

static LsmProject *from_project(const LsmTable *table, const LsmImportHints *hints, GError **error)
{
    const LsmProject *project = table->project;

    if (hints->chip && g_ascii_strcasecmp(hints->chip, lsm_project_chip_name(project)) != 0) {
        lsm_fail(error, LSM_ERROR_USAGE, "this is for the %s, not for “%s”%s",
                 lsm_project_chip_title(project), hints->chip,
                 project->chip ? "; `lutsmith retarget` converts a waveform" : "");
        return NULL;
    }
    return lsm_project_copy(project);
}

static LsmProject *build(const LsmInput *input, const LsmTable *table, const LsmImportHints *hints,
                         GError **error)
{
    const LsmProject *reading = hints->chip ? lsm_table_reading(table, hints->chip) : NULL;

    if (reading)
        return lsm_project_copy(reading);
    if (table->error && table->error->code == LSM_ERROR_AMBIGUOUS && hints->chip) {
        lsm_fail(error, LSM_ERROR_USAGE,
                 "these are the gamma registers of a TFT controller, and not for “%s”", hints->chip);
        return NULL;
    }
    if (table->error) {
        g_propagate_error(error, g_error_copy(table->error));
        return NULL;
    }
    if (table->project)
        return from_project(table, hints, error);

    const LsmEpdChip *chip = choose_chip(table, hints, error);

    if (!chip)
        return NULL;
    if (lsm_fit(chip, lsm_table_size(table)) == LSM_FIT_OTP)
        return from_image(table, chip, hints, error);
    if (hints->options) {
        lsm_fail(error, LSM_ERROR_USAGE,
                 "the options of command 0x37 go with an OTP image, and this is one waveform");
        return NULL;
    }
    return from_waveform(input, table, chip, hints->mode, error);
}

static void record_origin(LsmProject *project, const LsmInput *input, const LsmTable *table)
{
    g_autofree char *path = lsm_file_resolve(input->name);
    g_autofree char *symbol = lsm_table_selector(table);

    if (project->gamma) {
        lsm_origin_set(&project->gamma_origin, path, symbol);
        lsm_snapshot_remember(project, NULL, &project->gamma_origin);
    }
    for (guint i = 0; i < project->waveforms->len; i++) {
        LsmWaveform *wf = project->waveforms->pdata[i];

        lsm_origin_set(&wf->origin, path, symbol);
        lsm_snapshot_remember(project, wf, &wf->origin);
    }
}

LsmProject *lsm_import_table(const LsmInput *input, const LsmTable *table, const LsmImportHints *hints,
                             GError **error)
{
    LsmProject *project = build(input, table, hints, error);

    if (!project)
        lsm_error_locate(error, input->name, table->line);
    else if (input->is_file && !lsm_project_sniff(input->bytes))
        record_origin(project, input, table);
    return project;
}
