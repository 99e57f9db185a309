/* Lists the kinds of export, and runs the checks that can refuse one. */
#include "formats/export.h"

#include "core/base/error.h"
#include "core/project/check/check.h"
#include "formats/base/text.h"
#include "formats/bytes/kinds.h"
#include "formats/device/export-sequence.h"
#include "formats/format.h"
#include "formats/gamma/formats.h"

/* The first kind that applies to a project is its usual one. */
static const LsmExportKind *const kinds[] = {
    &lsm_export_lut,
    &lsm_export_setting,
    &lsm_export_otp,
    &lsm_export_options,
    &lsm_export_gamma,
    &lsm_export_sequence,
    NULL,
};

const LsmExportKind *const *lsm_export_kinds(void)
{
    return kinds;
}

const LsmExportKind *lsm_export_kind(const LsmProject *project, const char *what, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (const LsmExportKind *const *kind = kinds; *kind; kind++) {
        if (!(*kind)->applies(project))
            continue;
        if (!what || g_ascii_strcasecmp((*kind)->name, what) == 0)
            return *kind;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*kind)->name);
    }
    lsm_fail(error, LSM_ERROR_USAGE, "an %s project has no “%s” to export; it has: %s",
             lsm_project_chip_title(project), what ? what : "", names->str);
    return NULL;
}

const char *lsm_export_format_for(const LsmExportKind *kind, const char *path, GError **error)
{
    for (const char *const *name = kind->formats; *name; name++) {
        if (lsm_format_has_extension(lsm_format_find(*name), path))
            return *name;
    }
    g_autofree char *names = g_strjoinv(", ", (char **)kind->formats);
    lsm_fail(error, LSM_ERROR_USAGE, "“%s” has no extension that names a format for %s; give --format: %s",
             path, kind->name, names);
    return NULL;
}

static const char *find_format(const LsmExportKind *kind, const char *format, GError **error)
{
    for (const char *const *name = kind->formats; *name; name++) {
        if (g_ascii_strcasecmp(*name, format) == 0)
            return *name;
    }
    g_autofree char *names = g_strjoinv(", ", (char **)kind->formats);
    lsm_fail(error, LSM_ERROR_USAGE, "%s cannot be exported as “%s”; its formats are: %s", kind->name, format,
             names);
    return NULL;
}

static void check_export(const LsmExportKind *kind, const LsmProject *project, const LsmWaveform *wf,
                         GPtrArray *findings)
{
    if (kind->permanent) {
        lsm_project_check_otp(project, findings);
    } else if (wf) {
        lsm_waveform_check(wf, &project->panel, findings);
        lsm_project_apply_waivers(project, findings);
    } else {
        lsm_project_check(project, findings);
    }
}

static gboolean allow(const LsmExportKind *kind, const GPtrArray *findings, GError **error)
{
    guint errors = lsm_findings_count(findings, LSM_SEVERITY_ERROR);

    if (!kind->permanent || !errors)
        return TRUE;
    return lsm_fail(error, LSM_ERROR_REFUSED, "%u %s this export, because a burn cannot be undone", errors,
                    errors == 1 ? "error stops" : "errors stop");
}

GBytes *lsm_export(const LsmExportRequest *request, GPtrArray *findings, GError **error)
{
    g_autoptr(GPtrArray) found = findings ? g_ptr_array_ref(findings) : lsm_findings_new();
    const LsmExportKind *kind = lsm_export_kind(request->project, request->what, error);
    LsmExportRequest resolved = *request;
    const LsmWaveform *wf = NULL;

    if (!kind)
        return NULL;
    resolved.what = kind->name;
    resolved.format = find_format(kind, request->format, error);
    if (!resolved.format || (request->name && !lsm_check_identifier(request->name, error)))
        return NULL;
    resolved.writer = lsm_format_find(resolved.format);
    if (kind->per_waveform && request->project->chip) {
        wf = lsm_project_pick(request->project, request->waveform, error);
        if (!wf)
            return NULL;
    }

    /* The export is written before it is checked. A failure to write it is reported first, because forcing
     * would not help with that. */
    g_autoptr(GBytes) contents = kind->write(&resolved, wf, error);
    if (!contents)
        return NULL;
    check_export(kind, request->project, wf, found);
    return request->force || allow(kind, found, error) ? g_steal_pointer(&contents) : NULL;
}
