/* Exports a project to memory or to a file, with the checks and the guard that the programs use. */
#include "formats/export.h"
#include "core/base/number.h"
#include "formats/output.h"
#include "lib/private.h"

#include <string.h>

const char *lutsmith_project_get_export_kind(const lutsmith_project *project, size_t index)
{
    for (const LsmExportKind *const *kind = lsm_export_kinds(); project && *kind; kind++) {
        if ((*kind)->applies(project->model) && index-- == 0)
            return (*kind)->name;
    }
    return NULL;
}

const char *lutsmith_project_get_export_format(const lutsmith_project *project, const char *kind,
                                               size_t index)
{
    const LsmExportKind *found = project && lsm_lib_allow_text(kind, "kind", NULL)
                                     ? lsm_export_kind(project->model, kind, NULL)
                                     : NULL;

    return found && index < g_strv_length((char **)found->formats) ? found->formats[index] : NULL;
}

static gboolean read_options(const char *const *options, LsmExportRequest *request, GError **error)
{
    enum {
        NAME,
        FORCE,
        COUNT
    };
    static const char *const names[COUNT + 1] = {[NAME] = "name", [FORCE] = "force"};
    const char *values[COUNT] = {NULL};

    if (!lsm_lib_read_options(options, names, values, error))
        return FALSE;
    request->name = values[NAME];
    return !values[FORCE] || lsm_parse_boolean(values[FORCE], &request->force, NULL) ||
           lsm_fail(error, LSM_ERROR_USAGE, "the option “force” is yes or no, not “%s”", values[FORCE]);
}

/* `request` holds the caller's unchecked strings. `path` is NULL for an export to memory. */
static GBytes *make_export(const lutsmith_project *project, LsmExportRequest request,
                           const char *const *options, const char *path, GError **error)
{
    if (!lsm_lib_require_project(project, request.waveform, error) ||
        !lsm_lib_allow_text(request.what, "kind", error) || !read_options(options, &request, error))
        return NULL;
    request.project = project->model;
    if (path && !request.format) {
        const LsmExportKind *kind = lsm_export_kind(project->model, request.what, error);

        request.format = kind ? lsm_export_format_for(kind, path, error) : NULL;
        if (!request.format)
            return NULL;
    }
    if (!lsm_lib_require_text(request.format, "format", error))
        return NULL;

    g_autoptr(GPtrArray) findings = lsm_findings_new();
    lsm_findings_extend(findings, project->input_findings);
    return lsm_export(&request, findings, error);
}

void *lutsmith_project_export(const lutsmith_project *project, const char *waveform, const char *kind,
                              const char *format, const char *const *options, size_t *size,
                              lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    LsmExportRequest request = {.what = kind, .format = format, .waveform = waveform};
    g_autoptr(GBytes) contents = make_export(project, request, options, NULL, &failure);
    gsize length = contents ? g_bytes_get_size(contents) : 0;
    char *copy = contents ? g_malloc0(length + 1) : NULL;

    if (length)
        memcpy(copy, g_bytes_get_data(contents, NULL), length);
    if (size)
        *size = length;
    lsm_lib_finish(failure, error);
    return copy;
}

bool lutsmith_project_export_file(const lutsmith_project *project, const char *waveform, const char *kind,
                                  const char *format, const char *const *options, const char *path,
                                  char **notice, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;
    LsmExportRequest request = {.what = kind, .format = format, .waveform = waveform};
    g_autoptr(GBytes) contents =
        lsm_lib_require_path(path, &failure) ? make_export(project, request, options, path, &failure) : NULL;
    char *text = NULL;

    if (contents) {
        g_autoptr(GPtrArray) inputs = g_ptr_array_new();

        if (project->path)
            g_ptr_array_add(inputs, project->path);
        if (project->input)
            g_ptr_array_add(inputs, project->input);
        lsm_output_export(project->model, inputs, path, contents, &text, &failure);
    }
    lsm_lib_give_notice(text, notice);
    return lsm_lib_finish(failure, error);
}
