/* A project that opens must save and open again as the same project. Text that is no project is tried as
 * lines of `set`. */
#include "core/chips/projects.h"
#include "core/project/keys.h"
#include "formats/project/project-file.h"
#include "tests/fuzz/fuzz.h"

static LsmProject *edit(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_strndup((const char *)data, size);
    g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", 12);
    LsmProject *project = lines[0] ? lsm_project_new_named(lines[0], NULL) : NULL;

    for (guint i = 1; project && lines[i]; i++) {
        g_auto(GStrv) parts = g_strsplit(lines[i], "=", 2);
        g_autoptr(GError) error = NULL;

        if (g_strv_length(parts) == 2 && !lsm_project_set(project, NULL, parts[0], parts[1], &error))
            g_assert_nonnull(error);
    }
    return project;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmProject) project =
        lsm_project_sniff(bytes) ? lsm_project_read(bytes, "fuzz", &error) : edit(data, size);

    if (project) {
        g_autoptr(GBytes) saved = lsm_project_write(project, NULL);
        g_autoptr(LsmProject) again = lsm_project_read(saved, "saved", &error);

        g_assert_no_error(error);
        g_assert_true(lsm_project_equal(project, again));
    }
    return 0;
}
