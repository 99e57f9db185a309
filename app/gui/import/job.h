/* An import that is under way: the input, its tables, and the window that they go to. */
#pragma once

#include "app/gui/window/window.h"
#include "formats/import/import.h"

typedef struct {
    LsmWindow *window;
    LsmInput *input;
    GPtrArray *tables; /* LsmTable, at least one */
    gboolean into;     /* the user means to add to the open project */
    gboolean pasted;
} LsmImportJob;

void lsm_import_job_free(LsmImportJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmImportJob, lsm_import_job_free)

/* The project that the import would be added to, or NULL. */
const LsmProject *lsm_import_job_target(const LsmImportJob *job);
/* The chips that a table can be read as, by their names, the likeliest first. `settled` is set where that
 * one needs no question: the input says so, or the target is for it. */
GStrv lsm_import_job_chips(const LsmImportJob *job, const LsmTable *table, gboolean *settled);
/* Adds to the target, as one step of undo, or else opens a new document. `findings` are the input's own. */
gboolean lsm_import_job_finish(const LsmImportJob *job, const LsmProject *imported, const GPtrArray *findings,
                               gboolean into, GError **error);
