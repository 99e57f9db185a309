/* The dialog that every tuning aid shares. It has a form, a picture and a report of the change that the form
 * would make, and a button that commits the change as one undo step. */
#pragma once

#include "app/gui/widgets/widgets.h"
#include "app/gui/window/window.h"

typedef struct LsmAid LsmAid;

/* Describes one aid. */
typedef struct {
    const char *title; /* The title of the dialog, and the label of the undo step. */
    const char *accept, *intro;
    /* Reads the form, and changes or replaces aid->draft. It adds an LsmFinding to `notes` for anything that
     * the user should know. If there is nothing to propose, it returns FALSE and sets `error`. */
    gboolean (*propose)(LsmAid *aid, GPtrArray *notes, GError **error);
    /* Draws the proposal. If it is NULL, the waveform is drawn before and after the change. */
    void (*draw)(LsmAid *aid, cairo_t *cr, double width, double height);
    const char *unchanged; /* What to say if the proposal changes nothing. It may be NULL. */
} LsmAidKind;

struct LsmAid {
    const LsmAidKind *kind;
    LsmDocument *document;
    LsmProject *draft; /* It is NULL while there is nothing to propose. */
    /* The waveform of the draft to show, and to select afterwards. It starts as the current one. */
    LsmWaveform *wf;
    gpointer data; /* Zeroed memory for the aid's own use. */

    GtkWindow *dialog;
    GtkWidget *form, *canvas, *report, *accept;
    GtkWidget *first; /* The field that gets the focus first. */
    guint pending;
};

/* Creates an aid, which its dialog owns, with `data_size` bytes of its own data. Add its fields, and then
 * call lsm_aid_show(). */
LsmAid *lsm_aid_new(LsmWindow *window, const LsmAidKind *kind, gsize data_size);
void lsm_aid_show(LsmAid *aid);
/* Returns the aid whose dialog holds `widget`. */
LsmAid *lsm_aid_of(gpointer widget);
/* Asks for a new proposal in a moment. The fields that the functions below make call it themselves. */
void lsm_aid_changed(LsmAid *aid);

/* Each adds a row to the form and returns the field, whose parent is the row. */
GtkWidget *lsm_aid_add(LsmAid *aid, const char *title, const char *help, GtkWidget *field);
GtkWidget *lsm_aid_add_entry(LsmAid *aid, const char *title, const char *help, const char *text);
GtkWidget *lsm_aid_add_choice(LsmAid *aid, const char *title, const char *help, const char *const *choices);
GtkWidget *lsm_aid_add_check(LsmAid *aid, const char *title, const char *help);
GtkWidget *lsm_aid_add_button(LsmAid *aid, const char *label, void (*clicked)(LsmAid *aid));
/* Returns the text of an entry, which the entry owns, or NULL if it is blank. */
const char *lsm_aid_text(GtkWidget *entry);
