/* Takes any text as a driver, edits what imports from it, and patches it. A patch must be refused with a
 * reason, or else leave nothing more to write. */
#include "core/gamma/design.h"
#include "formats/import/import.h"
#include "formats/patch/patch.h"
#include "tests/fuzz/fuzz.h"

#include <glib/gstdio.h>

static void edit(LsmProject *project, GRand *random)
{
    for (int i = g_rand_int_range(random, 1, 6); i > 0; i--) {
        if (project->gamma) {
            guint field = g_rand_int(random) % project->gamma->chip->n_fields;

            lsm_gamma_set_field(project->gamma, field,
                                g_rand_int(random) % (lsm_tft_field_max(project->gamma->chip, field) + 1));
        } else {
            lsm_waveform_set_byte(project->waveforms->pdata[0],
                                  g_rand_int(random) % project->chip->setting_size,
                                  g_rand_int(random) & G_MAXUINT8);
        }
    }
}

static void patch_file(const char *path, guint32 seed)
{
    g_autoptr(LsmInput) input = lsm_input_open(path, NULL);
    g_autoptr(GPtrArray) tables = lsm_import_tables(input, NULL, NULL);
    g_autoptr(LsmProject) project =
        tables ? lsm_import_likeliest(input, tables->pdata[seed % tables->len]) : NULL;
    const LsmPatchRequest request = {.replace_expressions = TRUE};

    if (!project || !lsm_patch_has_source(project))
        return;

    g_autoptr(LsmPatch) idle = lsm_patch_plan(project, &request, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);

    g_assert_cmpuint(idle->files->len, ==, 0);
    edit(project, random);

    g_autoptr(LsmPatch) patch = lsm_patch_plan(project, &request, NULL);

    for (guint i = 0; i < patch->notes->len; i++)
        g_assert_true(g_utf8_validate(((LsmPatchNote *)patch->notes->pdata[i])->message, -1, NULL));
    for (guint i = 0; i < patch->files->len; i++) {
        const LsmPatchFile *file = patch->files->pdata[i];

        g_assert_true(g_utf8_validate(file->readable_diff->str, -1, NULL));
        /* The text may include any file of this machine, and only its own may be written. */
        if (!g_str_equal(file->path, path))
            return;
    }
    if (!patch->files->len)
        return;
    g_assert_true(lsm_patch_write(patch, NULL));
    lsm_patch_follow(patch, project);

    g_autoptr(LsmPatch) again = lsm_patch_plan(project, &request, NULL);

    g_assert_cmpuint(again->files->len, ==, 0);
    g_assert_false(lsm_patch_has(again, LSM_PATCH_REFUSAL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"a.c", "a.py", "a.rs", "a.dts"};
    /* Every input uses one name. Paths are interned, and GLib leaks its old table each time that grows. */
    static char *folder;
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);

    if (folder)
        g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
    else
        folder = g_dir_make_tmp("lsm-fuzz-XXXXXX", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);

        g_assert_true(g_file_set_contents_full(path, (const char *)data, (gssize)size,
                                               G_FILE_SET_CONTENTS_NONE, 0600, NULL));
        patch_file(path, g_bytes_hash(bytes));
        g_unlink(path);
    }
    g_rmdir(folder);
    return 0;
}
