/* Reads whole files up to a limit, and replaces them atomically. */
#include "formats/base/file.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static gboolean fail_errno(GError **error, const char *path, const char *doing, int number)
{
    return lsm_fail_at(error, LSM_ERROR_INPUT, path, 0, "cannot %s: %s", doing, g_strerror(number));
}

static GBytes *read_all(int fd, const char *path, GError **error)
{
    enum {
        CHUNK = 65536
    };
    g_autoptr(GByteArray) data = g_byte_array_new();

    for (gssize got = -1; got != 0;) {
        guint used = data->len;

        g_byte_array_set_size(data, used + CHUNK);
        got = read(fd, data->data + used, CHUNK);
        if (got < 0 && errno != EINTR) {
            fail_errno(error, path, "read", errno);
            return NULL;
        }
        g_byte_array_set_size(data, used + MAX(got, 0));
        if (data->len > LSM_MAX_FILE_SIZE) {
            lsm_fail_at(error, LSM_ERROR_INPUT, path, 0, "the file is larger than the limit of %d MiB",
                        LSM_MAX_FILE_SIZE >> 20);
            return NULL;
        }
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&data));
}

GBytes *lsm_file_read(const char *path, GError **error)
{
    if (g_str_equal(path, "-"))
        return read_all(STDIN_FILENO, "<stdin>", error);

    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        fail_errno(error, path, "read", errno);
        return NULL;
    }
    GBytes *bytes = read_all(fd, path, error);
    close(fd);
    return bytes;
}

/* Writes all of `bytes` and closes `fd`. Returns 0, or the errno of a failure. */
static int write_all(int fd, GBytes *bytes, gboolean sync)
{
    gsize left = 0;
    const char *data = g_bytes_get_data(bytes, &left);
    int failure = 0;

    while (left && !failure) {
        gssize done = write(fd, data, left);

        if (done >= 0) {
            data += done;
            left -= done;
        } else if (errno != EINTR) {
            failure = errno;
        }
    }
    if (!failure && sync && fsync(fd) != 0)
        failure = errno;
    if (close(fd) != 0 && !failure)
        failure = errno;
    return failure;
}

/* g_file_set_contents() replaces a symbolic link and drops permissions, and g_file_replace() falls back
 * to writing in place where the folder is read-only. Neither will do. */
static int replace(const char *target, const struct stat *old, GBytes *bytes)
{
    g_autofree char *temporary = g_strconcat(target, ".XXXXXX", NULL);

    if (old && access(target, W_OK) != 0)
        return errno;
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (fd < 0)
        return errno;
    /* Some file systems have no permissions; the contents matter more. */
    if (old)
        (void)fchmod(fd, old->st_mode & 0777);

    int failure = write_all(fd, bytes, TRUE);
    if (!failure && g_rename(temporary, target) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    return failure;
}

/* Returns the path that any symbolic links at `path` lead to, even if nothing is there yet. */
static char *follow_links(const char *path)
{
    enum {
        MAX_LINKS = 40
    };
    char *target = g_strdup(path);

    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        g_autofree char *folder = g_path_get_dirname(target);

        if (!link)
            break;
        g_free(target);
        target = g_path_is_absolute(link) ? g_steal_pointer(&link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

static gboolean is_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

gboolean lsm_file_write(const char *path, GBytes *bytes, GError **error)
{
    struct stat old, output;
    gboolean exists = stat(path, &old) == 0;
    gboolean is_output = exists && fstat(STDOUT_FILENO, &output) == 0 && is_same(&old, &output);
    int failure = 0;

    if (is_output || (exists && !S_ISREG(old.st_mode))) {
        /* A pipe, a device or what /dev/stdout leads to is written to, never replaced. */
        int fd = is_output ? dup(STDOUT_FILENO) : open(path, O_WRONLY | O_CLOEXEC);

        failure = fd < 0 ? errno : write_all(fd, bytes, FALSE);
    } else {
        g_autofree char *target = follow_links(path);

        failure = replace(target, exists ? &old : NULL, bytes);
    }
    return !failure || fail_errno(error, path, "write", failure);
}

gboolean lsm_file_same(const char *a, const char *b)
{
    struct stat first, second;

    return stat(a, &first) == 0 && stat(b, &second) == 0 && is_same(&first, &second);
}

char *lsm_file_resolve(const char *path)
{
    g_autofree char *target = follow_links(path);
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *name = g_path_get_basename(target);
    char resolved[PATH_MAX];

    return realpath(folder, resolved) ? g_canonicalize_filename(name, resolved)
                                      : g_canonicalize_filename(target, NULL);
}

char *lsm_file_folder(const char *path)
{
    struct stat status;
    gboolean is_stream = !path || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
    g_autofree char *resolved = lsm_file_resolve(is_stream ? "-" : path);

    return g_path_get_dirname(resolved);
}
