/* An open project, with its history and what the views share. Every edit goes through here.
 *
 * Signals, all without parameters:
 *   changed       the project, or which waveform is current; pointers into the project are now stale
 *   view-changed  the cursor, the overlay, the playhead or the linking of timings
 *   flush         a command is about to run: commit anything that is half typed
 */
#pragma once

#include "core/project/project.h"

#include <glib-object.h>

#define LSM_TYPE_DOCUMENT (lsm_document_get_type())
G_DECLARE_FINAL_TYPE(LsmDocument, lsm_document, LSM, DOCUMENT, GObject)

/* Takes the project, which counts as unmodified. */
LsmDocument *lsm_document_new(LsmProject *project);
const LsmProject *lsm_document_project(LsmDocument *self);
/* NULL where the project has none. */
const LsmWaveform *lsm_document_waveform(LsmDocument *self);
void lsm_document_select(LsmDocument *self, const char *waveform);

/* An edit changes a copy of the project and commits it. `wf`, which may be NULL, is set to the copy's
 * current waveform. */
LsmProject *lsm_document_draft(LsmDocument *self, LsmWaveform **wf);
/* Takes the draft. One that equals the project is no edit. The label is as in "Undo Delete Group". */
void lsm_document_commit(LsmDocument *self, LsmProject *draft, const char *label);
/* For a drag, a slider or typing: commits with one label are one step until lsm_document_seal(). */
void lsm_document_commit_live(LsmDocument *self, LsmProject *draft, const char *label);
void lsm_document_seal(LsmDocument *self);
/* lsm_project_set() on the current waveform, as one step. */
gboolean lsm_document_set(LsmDocument *self, const char *key, const char *value, const char *label,
                          GError **error);
void lsm_document_flush(LsmDocument *self);

/* NULL where there is nothing to undo or redo. */
const char *lsm_document_undo_label(LsmDocument *self);
const char *lsm_document_redo_label(LsmDocument *self);
void lsm_document_undo(LsmDocument *self);
void lsm_document_redo(LsmDocument *self);

gboolean lsm_document_is_modified(LsmDocument *self);
/* Copies what is on disk; NULL where nothing is. */
void lsm_document_set_saved(LsmDocument *self, const LsmProject *saved);
/* The project as last opened or saved, or NULL. */
const LsmProject *lsm_document_saved(LsmDocument *self);

/* Files that the document came from, which nothing may be exported over. */
void lsm_document_add_input(LsmDocument *self, const char *path);
gboolean lsm_document_is_input(LsmDocument *self, const char *path);
/* Writes an export as lsm_output_write() does, and also refuses the files that the document came from. */
gboolean lsm_document_write_output(LsmDocument *self, const char *path, GBytes *bytes, char **notice,
                                   GError **error);
/* LsmFinding: the faults of imported inputs. Add to it before committing the import. */
GPtrArray *lsm_document_input_findings(LsmDocument *self);
/* Those, and the project's own. Checked once for each change. */
const GPtrArray *lsm_document_findings(LsmDocument *self);

/* The selected field of the current waveform. */
LsmField lsm_document_cursor(LsmDocument *self);
void lsm_document_set_cursor(LsmDocument *self, LsmField field);
/* A second waveform that the timeline draws behind the current one, or NULL. It is copied. */
const LsmWaveform *lsm_document_overlay(LsmDocument *self);
void lsm_document_set_overlay(LsmDocument *self, const LsmWaveform *wf);
/* In frames from the start; negative for none. */
double lsm_document_playhead(LsmDocument *self);
void lsm_document_set_playhead(LsmDocument *self, double frame);
/* Whether an edit of a length or a repeat goes to every LUT. */
gboolean lsm_document_linked(LsmDocument *self);
void lsm_document_set_linked(LsmDocument *self, gboolean linked);
