/* Carries out a plan: replaces the files, and brings the project's records up to date. */
#include "core/base/error.h"
#include "formats/base/file.h"
#include "formats/patch/private.h"

static gboolean check_unchanged(const LsmPatchFile *file, GError **error)
{
    g_autoptr(GBytes) now =
        g_file_test(file->path, G_FILE_TEST_IS_REGULAR) ? lsm_file_read(file->path, NULL) : NULL;

    return (now && g_bytes_equal(now, file->before)) ||
           lsm_fail_at(error, LSM_ERROR_REFUSED, file->title, 0,
                       "the file has changed since the patch was worked out, so nothing is written");
}

static void put_back(const LsmPatch *patch, guint count, GError **error)
{
    for (guint i = 0; i < count; i++) {
        const LsmPatchFile *file = patch->files->pdata[i];

        if (!lsm_file_write(file->path, file->before, NULL))
            g_prefix_error(error, "%s stays patched, since it could not be put back; ", file->title);
    }
}

gboolean lsm_patch_write(const LsmPatch *patch, GError **error)
{
    for (guint i = 0; i < patch->files->len; i++) {
        if (!check_unchanged(patch->files->pdata[i], error))
            return FALSE;
    }
    for (guint i = 0; i < patch->files->len; i++) {
        const LsmPatchFile *file = patch->files->pdata[i];

        if (!lsm_file_write(file->path, file->after, error)) {
            put_back(patch, i, error);
            return FALSE;
        }
    }
    return TRUE;
}

/* A waveform's own record counts first. One of another name serves a copy, or a state from before a renaming.
 */
static void follow(const LsmPatch *patch, const char *name, LsmOrigin *origin)
{
    const LsmPatchRecord *best = NULL;

    LSM_EACH (const LsmPatchRecord, record, patch->records) {
        if (lsm_origin_equal(&record->before, origin) &&
            (g_strcmp0(record->name, name) == 0 || (origin->path && !best)))
            best = record;
    }
    if (best)
        lsm_origin_assign(origin, &best->after);
}

void lsm_patch_follow(const LsmPatch *patch, LsmProject *project)
{
    if (project->gamma)
        follow(patch, NULL, &project->gamma_origin);
    for (guint i = 0; i < project->waveforms->len; i++) {
        LsmWaveform *wf = project->waveforms->pdata[i];

        follow(patch, wf->name, &wf->origin);
    }
}
