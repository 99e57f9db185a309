/* The edits and words that the timeline, the grid and the bytes share. */
#pragma once

#include "app/gui/window/feature.h"

/* Sets a field of the current waveform, in every LUT where timings are linked. With `live` it joins the
 * step before, as during a drag. */
void lsm_editor_set(LsmDocument *document, LsmField field, guint code, gboolean live);
/* The same from text. A value that does not fit is reported in the window of `widget`. */
void lsm_editor_type(GtkWidget *widget, LsmDocument *document, LsmField field, const char *text);
/* Adds to a code, as far as it goes. */
void lsm_editor_nudge(LsmDocument *document, LsmField field, int by);
/* The level that a key stands for; FALSE for other keys. */
gboolean lsm_editor_level_key(guint key, LsmLevel *level);
/* +1 or −1 for the plus and minus keys, and otherwise 0. */
int lsm_editor_nudge_key(guint key);
/* "group 1 phase A length: 12 frames, 240 ms · byte 67". */
char *lsm_editor_describe(LsmDocument *document, LsmField field);

/* A focusable canvas whose accessible description follows the cursor. It owns `state`, which the
 * callbacks get. `field_at` gives the field under a point, or FALSE. */
typedef struct {
    const char *name;
    GtkDrawingAreaDrawFunc draw;
    gboolean (*key_pressed)(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers,
                            gpointer state);
    gboolean (*field_at)(gpointer state, double x, double y, LsmField *field);
} LsmEditorClass;
GtkWidget *lsm_editor_canvas_new(LsmDocument *document, const LsmEditorClass *class, gpointer state);

GtkWidget *lsm_timeline_view_new(LsmDocument *document);
/* About the cursor. A factor of 0 shows the whole waveform. */
void lsm_timeline_view_zoom(GtkWidget *view, double factor);
GtkWidget *lsm_grid_view_new(LsmDocument *document);
GtkWidget *lsm_bytes_view_new(LsmDocument *document);
GtkWidget *lsm_inspector_new(LsmDocument *document);
/* An entry with the legal values of a register, or of the frame rate for LSM_MAX_REGISTERS. */
GtkWidget *lsm_register_entry_new(LsmDocument *document, LsmRegister reg);

GtkWidget *lsm_waveform_page_new(LsmDocument *document);
gboolean lsm_waveform_page_reveal(GtkWidget *page, const char *key);
GtkWidget *lsm_waveform_page_timeline(GtkWidget *page);

/* Commands on the cursor's group. */
void lsm_group_insert(LsmWindow *window);
void lsm_group_duplicate(LsmWindow *window);
void lsm_group_delete(LsmWindow *window);
void lsm_group_move_up(LsmWindow *window);
void lsm_group_move_down(LsmWindow *window);
void lsm_group_copy(LsmWindow *window);
/* Anything but a copied group goes to the window's own Paste. */
void lsm_group_paste(LsmWindow *window);
void lsm_lut_copy(LsmWindow *window);
