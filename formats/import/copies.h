/* Remembers the files in which a search found nothing, so that their copies need not be searched. Firmware
 * trees often hold a vendor's SDK once for each example. Several threads may share one set. */
#pragma once

#include <glib.h>

typedef struct LsmCopies LsmCopies;

/* Returns an empty set, which the caller frees. */
LsmCopies *lsm_copies_new(void);
void lsm_copies_free(LsmCopies *copies);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmCopies, lsm_copies_free)

/* Keeps a copy of `text` as the contents of a file that is called as `path` is. A set that is full stays as
 * it is. */
void lsm_copies_add(LsmCopies *copies, const char *path, const GString *text);
/* Returns whether a file was added that has the same name, in any folder, and the very same bytes. */
gboolean lsm_copies_contain(LsmCopies *copies, const char *path, const GString *text);
