/* Reads and writes whole files. A function that fails sets `error`, with the path as its place. */
#pragma once

#include <glib.h>

#define LSM_MAX_FILE_SIZE (16 * 1024 * 1024)

/* Returns the contents of the file at `path`, or of standard input for "-". The caller owns them. It returns
 * NULL if they cannot be read, or are larger than LSM_MAX_FILE_SIZE. */
GBytes *lsm_file_read(const char *path, GError **error);
/* Replaces the file at `path` with `bytes`, atomically. It follows symbolic links, and keeps the file's
 * permissions. After a failure the old file is whole. A pipe or a device is written to, and not replaced. */
gboolean lsm_file_write(const char *path, GBytes *bytes, GError **error);
/* Returns whether both paths lead to the same existing file. */
gboolean lsm_file_same(const char *a, const char *b);
/* Returns the absolute path, without symbolic links, of a file that need not exist yet. The caller frees the
 * result. */
char *lsm_file_resolve(const char *path);
/* Returns the folder of lsm_file_resolve(path), which the caller frees. For NULL, a pipe or a device, it
 * returns the current folder. */
char *lsm_file_folder(const char *path);
