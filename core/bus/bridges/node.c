/* Finds and opens device nodes, and explains why one cannot be opened. */
#include "core/bus/bridges/node.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>

static int compare_paths(gconstpointer a, gconstpointer b)
{
    return g_strcmp0(*(char *const *)a, *(char *const *)b);
}

GPtrArray *lsm_nodes_find(const char *prefix)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) folder = g_dir_open("/dev", 0, NULL);

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        if (g_str_has_prefix(name, prefix))
            g_ptr_array_add(paths, g_build_filename("/dev", name, NULL));
    }
    g_ptr_array_sort(paths, compare_paths);
    return paths;
}

int lsm_node_open(const char *path, const char *if_absent, const char *group, GError **error)
{
    /* Without O_NONBLOCK, a serial port that was named by mistake would wait for its carrier. */
    int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    int cause = errno;

    if (fd < 0 && (cause == EACCES || cause == EPERM))
        lsm_fail(
            error, LSM_ERROR_DEVICE,
            "no permission to open %s; join its group (on a Raspberry Pi: sudo adduser $USER %s) and log "
            "in again",
            path, group);
    else if (fd < 0)
        lsm_fail(error, LSM_ERROR_DEVICE, "cannot open %s (%s); %s", path, g_strerror(cause), if_absent);
    return fd;
}
