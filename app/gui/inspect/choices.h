/* Lists what a document can be compared with: the tables of one file, its saved version, and its own
 * waveforms. */
#pragma once

#include "app/gui/document/document.h"

typedef struct {
    char *label;
    LsmProject *project; /* The project that was read from a file, or NULL for the document's own. */
    char *waveform;      /* The waveform's name, or NULL for the same name as the current one. */
    gboolean saved;      /* Whether this is the document as it is on disk. */
} LsmChoice;

/* Returns an empty list of LsmChoice. The caller owns the list, and the list owns its entries. */
GPtrArray *lsm_choices_new(void);
/* Replaces all choices by the tables in the file at `path`. A failure returns FALSE, sets `error` and changes
 * nothing. */
gboolean lsm_choices_read(GPtrArray *choices, LsmDocument *document, const char *path, GError **error);
/* Lists the document's own choices afresh, after any that came from a file. */
void lsm_choices_list_own(GPtrArray *choices, LsmDocument *document);
/* Returns the project that a choice stands for, which the choice or the document owns, or NULL if it is
 * gone. */
const LsmProject *lsm_choice_project(const LsmChoice *choice, LsmDocument *document);
