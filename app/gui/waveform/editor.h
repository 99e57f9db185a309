/* Declares the parts of the Waveform page, and the edits that its timeline, grid and bytes share. Every edit
 * ends in a commit to the document. */
#pragma once

#include "app/gui/window/feature.h"

/* Sets a field of the current waveform to `code`, in every LUT if timings are linked. With `live` it joins
 * the previous undo step, as during a drag. */
void lsm_editor_set(LsmDocument *document, LsmField field, guint code, gboolean live);
/* Does the same from typed text. A value that does not fit is reported in the window of `widget`. */
void lsm_editor_type(GtkWidget *widget, LsmDocument *document, LsmField field, const char *text);
/* Adds `by` to the code of a field, and stops at its limits. */
void lsm_editor_nudge(LsmDocument *document, LsmField field, int by);
/* Stores the level that a key of the keyboard stands for, or returns FALSE if it stands for none. */
gboolean lsm_editor_level_key(guint key, LsmLevel *level);
/* Returns +1 for the plus key, −1 for the minus key, and otherwise 0. */
int lsm_editor_nudge_key(guint key);
/* Returns text such as "group 1 phase A length: 12 frames, 240 ms · byte 67", which the caller frees. */
char *lsm_editor_describe(LsmDocument *document, LsmField field);

/* Describes one view of the waveform. Each callback gets the view's `state`. `field_at` stores the field
 * under a point, or returns FALSE if there is none. */
typedef struct {
    const char *name;
    GtkDrawingAreaDrawFunc draw;
    gboolean (*key_pressed)(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers,
                            gpointer state);
    gboolean (*field_at)(gpointer state, double x, double y, LsmField *field);
} LsmEditorClass;
/* Creates a focusable drawing area whose accessible description follows the cursor. It takes ownership of
 * `state`, which it frees with g_free(). `class` is not copied, so it must be static. */
GtkWidget *lsm_editor_canvas_new(LsmDocument *document, const LsmEditorClass *class, gpointer state);

GtkWidget *lsm_timeline_view_new(LsmDocument *document);
/* Zooms in by `factor` around the cursor. A factor of 0 shows the whole waveform. */
void lsm_timeline_view_zoom(GtkWidget *view, double factor);
GtkWidget *lsm_grid_view_new(LsmDocument *document);
GtkWidget *lsm_bytes_view_new(LsmDocument *document);
GtkWidget *lsm_inspector_new(LsmDocument *document);
/* An entry with the legal values of a register, or of the frame rate for LSM_MAX_REGISTERS. */
GtkWidget *lsm_register_entry_new(LsmDocument *document, LsmRegister reg);

/* These two are the `create` and the `reveal` of the page's LsmPage. */
GtkWidget *lsm_waveform_page_new(LsmDocument *document);
gboolean lsm_waveform_page_reveal(GtkWidget *page, const char *key);
/* Returns the page's timeline view. */
GtkWidget *lsm_waveform_page_timeline(GtkWidget *page);

/* These commands act on the group that the cursor is in. */
void lsm_group_insert(LsmWindow *window);
void lsm_group_duplicate(LsmWindow *window);
void lsm_group_delete(LsmWindow *window);
void lsm_group_move_up(LsmWindow *window);
void lsm_group_move_down(LsmWindow *window);
void lsm_group_copy(LsmWindow *window);
/* Pastes a copied group. Any other text goes to the window's own Paste command. */
void lsm_group_paste(LsmWindow *window);
void lsm_lut_copy(LsmWindow *window);
