/* The inside of a document, which only the files of this folder see. */
#pragma once

#include "app/gui/document/document.h"
#include "core/project/check/check.h"

struct _LsmDocument {
    GObject parent;

    LsmProject *project;
    LsmProject *saved; /* The project as it is on disk, or NULL. */
    guint current;     /* The index of the waveform that is shown. */

    GPtrArray *undo, *redo; /* These stacks have their newest step last. */
    gboolean step_is_open;  /* Whether a live commit may still join the last undo step. */

    GPtrArray *inputs;         /* The absolute paths of the files that the document came from. */
    GPtrArray *input_findings; /* The LsmFinding that the importer reported. */
    GPtrArray *findings;       /* All findings, or NULL until they are asked for after a change. */
    LsmChecker *checker;

    LsmField cursor;
    LsmWaveform *overlay;
    double playhead;
    gboolean linked;
};

/* Returns an empty undo or redo stack, which the caller owns. */
GPtrArray *lsm_document_steps_new(void);

/* Fits the selection to the project as it now is, and emits "changed". `other_waveform` says whether a
 * different waveform is now shown. */
void lsm_document_changed(LsmDocument *self, gboolean other_waveform);

/* Emits "view-changed". */
void lsm_document_view_changed(LsmDocument *self);
