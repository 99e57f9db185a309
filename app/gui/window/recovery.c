/* Writes and finds the recovery copies. Each is an ordinary project, ID.lutsmith, beside a file
 * ID.lutsmith.info that says where it belongs. Its window holds a lock on the latter, which the kernel
 * releases however the window ends. */
#include "app/gui/window/recovery.h"

#include "core/base/error.h"
#include "formats/project/project-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define DELAY_MS 300
#define INFO ".info"
#define INFO_TYPE "(ayayay)"

static char *folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "lutsmith", "recovery", NULL);
}

static LsmRecovery *recovery_for(const char *name)
{
    LsmRecovery *recovery = g_new(LsmRecovery, 1);
    g_autofree char *dir = folder();

    *recovery = (LsmRecovery){.file = g_build_filename(dir, name, NULL), .lock = -1};
    return recovery;
}

LsmRecovery *lsm_recovery_new(void)
{
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *name = g_strconcat(id, ".lutsmith", NULL);

    return recovery_for(name);
}

static void unlock(LsmRecovery *recovery)
{
    if (recovery->lock >= 0)
        close(recovery->lock);
    recovery->lock = -1;
}

static gboolean lock(LsmRecovery *recovery)
{
    g_autofree char *info = g_strconcat(recovery->file, INFO, NULL);

    if (recovery->lock < 0)
        recovery->lock = open(info, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (recovery->lock >= 0 && flock(recovery->lock, LOCK_EX | LOCK_NB) != 0)
        unlock(recovery);
    return recovery->lock >= 0;
}

static gboolean write_info(const LsmRecovery *recovery)
{
    g_autoptr(GVariant) info =
        g_variant_ref_sink(g_variant_new("(^ay^ay^ay)", recovery->name, recovery->path ? recovery->path : "",
                                         recovery->checksum ? recovery->checksum : ""));
    gssize size = (gssize)g_variant_get_size(info);

    return pwrite(recovery->lock, g_variant_get_data(info), size, 0) == size &&
           ftruncate(recovery->lock, size) == 0;
}

static void read_info(LsmRecovery *recovery)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new_from_fd(recovery->lock, FALSE, NULL);
    g_autoptr(GBytes) bytes = file ? g_mapped_file_get_bytes(file) : g_bytes_new(NULL, 0);
    g_autoptr(GVariant) info =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(INFO_TYPE), bytes, FALSE));
    const char *name = NULL, *path = NULL, *checksum = NULL;

    g_variant_get(info, "(^&ay^&ay^&ay)", &name, &path, &checksum);
    lsm_replace_text(&recovery->name, *name ? name : "recovered");
    lsm_replace_text(&recovery->path, path);
    lsm_replace_text(&recovery->checksum, checksum);
}

static gboolean write_copy(gpointer data)
{
    LsmRecovery *recovery = data;
    g_autofree char *dir = folder();
    g_autoptr(GError) error = NULL;

    recovery->timer = 0;
    if (g_mkdir_with_parents(dir, 0700) != 0 || !lock(recovery) || !write_info(recovery) ||
        !lsm_project_save(lsm_document_project(recovery->document), recovery->file, &error))
        g_printerr("%s: warning: no recovery copy was kept: %s\n", dir,
                   error ? error->message : g_strerror(errno));
    return G_SOURCE_REMOVE;
}

static void remove_copy(LsmRecovery *recovery)
{
    g_autofree char *info = g_strconcat(recovery->file, INFO, NULL);

    g_clear_handle_id(&recovery->timer, g_source_remove);
    if (recovery->lock >= 0) {
        g_unlink(recovery->file);
        g_unlink(info);
    }
    unlock(recovery);
}

void lsm_recovery_note(LsmRecovery *recovery, LsmDocument *document, const char *name, const char *path,
                       const char *checksum)
{
    g_set_object(&recovery->document, document);
    lsm_replace_text(&recovery->name, name);
    lsm_replace_text(&recovery->path, path);
    lsm_replace_text(&recovery->checksum, checksum);
    if (!lsm_document_is_modified(document))
        remove_copy(recovery);
    else if (!recovery->timer)
        recovery->timer = g_timeout_add(DELAY_MS, write_copy, recovery);
}

void lsm_recovery_discard(LsmRecovery *recovery)
{
    remove_copy(recovery);
    g_clear_object(&recovery->document);
    g_free(recovery->name);
    g_free(recovery->path);
    g_free(recovery->checksum);
    g_free(recovery->file);
    g_free(recovery);
}

GPtrArray *lsm_recovery_claim_all(void)
{
    GPtrArray *claimed = g_ptr_array_new();
    g_autofree char *path = folder();
    g_autoptr(GDir) dir = g_dir_open(path, 0, NULL);

    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        if (!g_str_has_suffix(name, ".lutsmith"))
            continue;
        LsmRecovery *recovery = recovery_for(name);
        g_autoptr(GError) error = NULL;
        LsmProject *project = lock(recovery) ? lsm_project_load(recovery->file, &error) : NULL;

        if (project) {
            recovery->document = lsm_document_new(project);
            lsm_document_set_saved(recovery->document, NULL);
            read_info(recovery);
            g_ptr_array_add(claimed, recovery);
            continue;
        }
        /* It is another window's, or it may be a newer version's: either way it stays. */
        if (error)
            g_printerr("%s: warning: not recovered: %s\n", recovery->file, error->message);
        unlock(recovery);
        lsm_recovery_discard(recovery);
    }
    return claimed;
}
