/* A document is an open project, with its undo history and the state that its views share. Every edit in the
 * window goes through it: a view takes a draft, changes it and commits it, and all views then redraw.
 *
 * It has three signals, none with parameters.
 *
 * "changed" is emitted when the project has changed, or another waveform is shown. All pointers into the
 * project are then invalid.
 *
 * "view-changed" is emitted when the cursor, the overlay, the playhead or the linking of timings has changed.
 *
 * "flush" is emitted before a command runs, so that a view can commit any text that is half typed.
 *
 * Whatever these functions return as const belongs to the document, and lasts until the next "changed". */
#pragma once

#include "core/project/project.h"

#include <glib-object.h>

#define LSM_TYPE_DOCUMENT (lsm_document_get_type())
G_DECLARE_FINAL_TYPE(LsmDocument, lsm_document, LSM, DOCUMENT, GObject)

/* Creates a document, which takes ownership of `project` and counts it as unmodified. */
LsmDocument *lsm_document_new(LsmProject *project);
const LsmProject *lsm_document_project(LsmDocument *self);

/* Returns the current waveform, which is the one that the views show, or NULL if the project has none. */
const LsmWaveform *lsm_document_waveform(LsmDocument *self);
/* Makes the waveform of this name the current one. An unknown name changes nothing. */
void lsm_document_select(LsmDocument *self, const char *waveform);

/* ---- Editing ---- */

/* Returns a copy of the project to edit, which the caller commits or frees. If `wf` is not NULL, `*wf` is set
 * to the copy's current waveform. */
LsmProject *lsm_document_draft(LsmDocument *self, LsmWaveform **wf);
/* Takes ownership of `draft` and makes it the project, as one undo step. `label` completes a phrase such as
 * "Undo Delete Group". A draft that equals the project is dropped. */
void lsm_document_commit(LsmDocument *self, LsmProject *draft, const char *label);
/* Commits one moment of a drag or of typing. Successive commits with the same label make one undo step, until
 * lsm_document_seal() ends it. */
void lsm_document_commit_live(LsmDocument *self, LsmProject *draft, const char *label);
void lsm_document_seal(LsmDocument *self);
/* Sets one key of the project or of its current waveform, as lsm_project_set() does, in one undo step. A
 * failure returns FALSE and changes nothing. */
gboolean lsm_document_set(LsmDocument *self, const char *key, const char *value, const char *label,
                          GError **error);
/* Applies `amend` to the project and to every step of its history, and makes no step itself. It is for facts
 * about other files, which undo does not take back. */
typedef void (*LsmAmendFunc)(gconstpointer data, LsmProject *project);
void lsm_document_amend(LsmDocument *self, LsmAmendFunc amend, gconstpointer data);
/* Emits "flush". */
void lsm_document_flush(LsmDocument *self);

/* Return the label of the step that would be undone or redone, or NULL if there is none. */
const char *lsm_document_undo_label(LsmDocument *self);
const char *lsm_document_redo_label(LsmDocument *self);
void lsm_document_undo(LsmDocument *self);
void lsm_document_redo(LsmDocument *self);

/* ---- Files and findings ---- */

/* Returns whether the project differs from what is on disk. */
gboolean lsm_document_is_modified(LsmDocument *self);
/* Keeps a copy of `saved` as what is on disk. NULL says that nothing is. */
void lsm_document_set_saved(LsmDocument *self, const LsmProject *saved);
/* Returns the project as it was last opened or saved, or NULL. */
const LsmProject *lsm_document_saved(LsmDocument *self);

/* Record and test the files that the document came from, which no export may replace. */
void lsm_document_add_input(LsmDocument *self, const char *path);
gboolean lsm_document_is_input(LsmDocument *self, const char *path);
/* Writes `bytes` to `path` by lsm_output_export(), which refuses those files. */
gboolean lsm_document_write_output(LsmDocument *self, const char *path, GBytes *bytes, char **notice,
                                   GError **error);

/* Keeps copies of the LsmFinding that the importer reported. Call it before committing an import. */
void lsm_document_add_input_findings(LsmDocument *self, const GPtrArray *findings);
/* Returns the findings that were kept so. */
const GPtrArray *lsm_document_input_findings(LsmDocument *self);
/* Returns those findings and the project's own. The project is checked at most once after each change. */
const GPtrArray *lsm_document_findings(LsmDocument *self);

/* ---- What the views share. Each setter emits "view-changed". ---- */

/* The cursor is the selected field of the current waveform. A field that the waveform lacks is ignored. */
LsmField lsm_document_cursor(LsmDocument *self);
void lsm_document_set_cursor(LsmDocument *self, LsmField field);
/* The overlay is a second waveform that the timeline draws behind the current one, or NULL. `wf` is copied.
 */
const LsmWaveform *lsm_document_overlay(LsmDocument *self);
void lsm_document_set_overlay(LsmDocument *self, const LsmWaveform *wf);
/* The playhead is the preview's position in frames from the start. It is negative when there is none. */
double lsm_document_playhead(LsmDocument *self);
void lsm_document_set_playhead(LsmDocument *self, double frame);
/* While timings are linked, an edit of a length or a repeat goes to every LUT. */
gboolean lsm_document_linked(LsmDocument *self);
void lsm_document_set_linked(LsmDocument *self, gboolean linked);
