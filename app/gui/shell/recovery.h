/* A copy of unsaved edits in the user's state folder, which outlives a window that is killed. */
#pragma once

#include "app/gui/document.h"

typedef struct {
    LsmDocument *document;
    char *name, *path, *checksum; /* the window's */

    char *file; /* the copy */
    int lock;   /* held while a window owns the copy; -1 until there is one */
    guint timer;
} LsmRecovery;

LsmRecovery *lsm_recovery_new(void);
/* After each change: the copy is written soon, or removed where nothing is unsaved. */
void lsm_recovery_note(LsmRecovery *recovery, LsmDocument *document, const char *name, const char *path,
                       const char *checksum);
/* Removes the copy and frees the rest. */
void lsm_recovery_discard(LsmRecovery *recovery);
/* LsmRecovery: the copies that no running window owns. They are now the caller's. */
GPtrArray *lsm_recovery_claim_all(void);
