/* The tables in files and folders of source code. */
#pragma once

#include "formats/base/table.h"

typedef struct {
    char *path;
    GPtrArray *tables; /* LsmTable: the likely ones, with the near misses and those that cannot be read */
    gboolean named;    /* by the caller, and not found in a folder */
    GError *error;     /* why the file or the folder was not searched, or NULL */
} LsmScanned;

typedef struct {
    char *extension; /* with its dot, in lower case; it is empty for files that have none */
    guint files;
} LsmPassedOver;

/* LsmScanned for each file that has either, in the order of `paths` and then of their names. In folders,
 * only source files are read, and neither hidden folders nor links to folders are entered. `searched`
 * is set to the number of files read, and `passed_over` gains an LsmPassedOver for each other kind of file,
 * the commonest first. The caller frees the result. */
GPtrArray *lsm_scan(const char *const *paths, guint *searched, GArray *passed_over);
/* Returns an empty array for that, which the caller frees. */
GArray *lsm_passed_over_new(void);
