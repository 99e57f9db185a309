/* Creates, opens, imports and saves the library's projects, and says what they hold. */
#include "core/base/number.h"
#include "core/chips/projects.h"
#include "formats/base/file.h"
#include "formats/import/import.h"
#include "formats/output.h"
#include "formats/project/project-file.h"
#include "lib/private.h"
#include "presets/presets.h"

/* Returns a project that owns `model`, or reports `failure` and returns NULL if `model` is NULL. */
static lutsmith_project *wrap(LsmProject *model, const GError *failure, lutsmith_error **error)
{
    if (!model) {
        lsm_lib_finish(failure, error);
        return NULL;
    }

    lutsmith_project *project = g_new(lutsmith_project, 1);
    *project = (lutsmith_project){.model = model, .input_findings = lsm_findings_new()};
    return project;
}

/* To the command line "-" is standard input. To the library it is a file like any other. */
static const char *file_path(const char *path)
{
    return g_str_equal(path, "-") ? "./-" : path;
}

lutsmith_project *lutsmith_project_new(const char *chip, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    LsmProject *model =
        lsm_lib_require_text(chip, "chip", &failure) ? lsm_project_new_named(chip, &failure) : NULL;

    return wrap(model, failure, error);
}

lutsmith_project *lutsmith_project_new_from_preset(const char *preset, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    LsmProject *model =
        lsm_lib_require_text(preset, "preset", &failure) ? lsm_preset_open(preset, &failure) : NULL;

    return wrap(model, failure, error);
}

lutsmith_project *lutsmith_project_open(const char *path, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    LsmProject *model =
        lsm_lib_require_path(path, &failure) ? lsm_project_load(file_path(path), &failure) : NULL;
    lutsmith_project *project = wrap(model, failure, error);

    if (project) {
        project->path = lsm_file_resolve(path);
        project->input = g_strdup(project->path);
    }
    return project;
}

static gboolean read_hints(const char *const *options, LsmImportHints *hints, GError **error)
{
    enum {
        CHIP,
        SYMBOL,
        MODE,
        COUNT
    };
    static const char *const names[COUNT + 1] = {[CHIP] = "chip", [SYMBOL] = "symbol", [MODE] = "mode"};
    const char *values[COUNT] = {NULL};
    gint64 mode = 0;

    if (!lsm_lib_read_options(options, names, values, error))
        return FALSE;
    if (values[MODE] && !lsm_parse_integer(values[MODE], 1, 2, &mode, NULL))
        return lsm_fail(error, LSM_ERROR_USAGE, "the option “mode” is 1 or 2, not “%s”", values[MODE]);
    *hints = (LsmImportHints){.chip = values[CHIP], .symbol = values[SYMBOL], .mode = mode};
    return TRUE;
}

static lutsmith_project *import_input(const LsmInput *input, const char *const *options,
                                      lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    LsmImportHints hints = {0};
    LsmProject *model =
        read_hints(options, &hints, &failure) ? lsm_import(input, &hints, findings, &failure) : NULL;
    lutsmith_project *project = wrap(model, failure, error);

    if (!project)
        return NULL;
    lsm_findings_extend(project->input_findings, findings);
    if (input->is_file)
        project->input = lsm_file_resolve(input->name);
    if (lsm_project_sniff(input->bytes))
        project->path = g_strdup(project->input);
    return project;
}

lutsmith_project *lutsmith_project_import(const char *path, const char *const *options,
                                          lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(LsmInput) input =
        lsm_lib_require_path(path, &failure) ? lsm_input_open(file_path(path), &failure) : NULL;

    return input ? import_input(input, options, error) : wrap(NULL, failure, error);
}

lutsmith_project *lutsmith_project_import_memory(const char *name, const void *data, size_t size,
                                                 const char *const *options, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;

    if (!lsm_lib_require_text(name, "name", &failure) || !lsm_lib_require(data, "data", &failure))
        return wrap(NULL, failure, error);
    if (size > LSM_MAX_FILE_SIZE) {
        lsm_fail_at(&failure, LSM_ERROR_INPUT, name, 0, "the data is larger than the limit of %d MiB",
                    LSM_MAX_FILE_SIZE >> 20);
        return wrap(NULL, failure, error);
    }

    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(LsmInput) input = lsm_input_new(name, bytes);
    return import_input(input, options, error);
}

lutsmith_project *lutsmith_project_copy(const lutsmith_project *project)
{
    lutsmith_project *copy = project ? wrap(lsm_project_copy(project->model), NULL, NULL) : NULL;

    if (copy) {
        copy->path = g_strdup(project->path);
        copy->input = g_strdup(project->input);
        lsm_findings_extend(copy->input_findings, project->input_findings);
    }
    return copy;
}

bool lutsmith_project_save(lutsmith_project *project, const char *path, char **notice, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(GBytes) written = NULL;
    char *text = NULL;

    if (lsm_lib_require(project, "project", &failure) && lsm_lib_require_path(path, &failure))
        written = lsm_output_save(project->model, project->path, file_path(path), &text, &failure);
    if (written) {
        g_free(project->path);
        project->path = lsm_file_resolve(path);
    }
    lsm_lib_give_notice(text, notice);
    return lsm_lib_finish(failure, error);
}

void lutsmith_project_free(lutsmith_project *project)
{
    if (!project)
        return;
    lsm_project_free(project->model);
    g_free(project->path);
    g_free(project->input);
    g_ptr_array_unref(project->input_findings);
    g_free(project);
}

lutsmith_display lutsmith_project_get_display(const lutsmith_project *project)
{
    if (!project)
        return LUTSMITH_DISPLAY_NONE;
    return project->model->gamma ? LUTSMITH_DISPLAY_TFT : LUTSMITH_DISPLAY_EPAPER;
}

const char *lutsmith_project_get_chip(const lutsmith_project *project)
{
    return project ? lsm_project_chip_name(project->model) : NULL;
}

size_t lutsmith_project_count_waveforms(const lutsmith_project *project)
{
    return project ? project->model->waveforms->len : 0;
}

size_t lutsmith_project_count_slots(const lutsmith_project *project)
{
    return project ? project->model->slots->len : 0;
}

const char *lutsmith_project_get_waveform_name(const lutsmith_project *project, size_t index)
{
    if (index >= lutsmith_project_count_waveforms(project))
        return NULL;
    return ((const LsmWaveform *)project->model->waveforms->pdata[index])->name;
}

const char *lutsmith_project_get_lut_name(const lutsmith_project *project, const char *waveform, size_t index)
{
    const LsmWaveform *wf = lsm_lib_require_project(project, waveform, NULL)
                                ? lsm_project_pick(project->model, waveform, NULL)
                                : NULL;

    /* A display mode may lack a LUT, and callers count only those that it has. */
    for (guint lut = 0; wf && lut < LSM_LUTS; lut++) {
        const char *name = lsm_waveform_lut_name(wf, lut);

        if (name && index-- == 0)
            return name;
    }
    return NULL;
}
