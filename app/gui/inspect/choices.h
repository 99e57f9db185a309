/* What a document can be compared with: the tables of one file, its saved version, and its own waveforms. */
#pragma once

#include "app/gui/document/document.h"

typedef struct {
    char *label;
    LsmProject *project; /* from a file; or NULL for the document's own */
    char *waveform;      /* or NULL for the current one's namesake */
    gboolean saved;      /* the document as it is on disk */
} LsmChoice;

/* A list of LsmChoice that owns them. */
GPtrArray *lsm_choices_new(void);
/* Replaces all choices by those in a file. A failure changes nothing. */
gboolean lsm_choices_read(GPtrArray *choices, LsmDocument *document, const char *path, GError **error);
/* Replaces the document's own, which come last. */
void lsm_choices_list_own(GPtrArray *choices, LsmDocument *document);
/* NULL where it is gone. */
const LsmProject *lsm_choice_project(const LsmChoice *choice, LsmDocument *document);
