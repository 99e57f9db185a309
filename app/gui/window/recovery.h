/* Keeps a copy of unsaved edits in the user's state folder, so that they survive a window that is killed. */
#pragma once

#include "app/gui/document/document.h"

typedef struct {
    LsmDocument *document;
    char *name, *path, *checksum; /* These are copies of the window's members of the same names. */

    char *file;  /* The path of the copy. */
    int lock;    /* A file that is locked while a window owns the copy, or -1 until there is one. */
    guint timer; /* The timeout that will write the copy, or 0. */
} LsmRecovery;

/* Returns a recovery that has no copy yet. The caller ends it with lsm_recovery_discard(). */
LsmRecovery *lsm_recovery_new(void);

/* Call this after each change. It writes the copy a moment later, or removes it if nothing is unsaved. */
void lsm_recovery_note(LsmRecovery *recovery, LsmDocument *document, const char *name, const char *path,
                       const char *checksum);

/* Removes the copy from the disk, and frees `recovery`. */
void lsm_recovery_discard(LsmRecovery *recovery);

/* Returns an LsmRecovery for each copy that no running window owns. The caller owns the list, and gives each
 * entry to lsm_window_recover(). */
GPtrArray *lsm_recovery_claim_all(void);
