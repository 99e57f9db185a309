/* The dialog of a tuning aid: a form, the change that it would make, and a button that makes it one
 * step of the document's history. */
#pragma once

#include "app/gui/widgets/widgets.h"
#include "app/gui/window/window.h"

typedef struct LsmAid LsmAid;

typedef struct {
    const char *title; /* also of the undo step */
    const char *accept, *intro;
    /* Reads the form and changes aid->draft, or replaces it. */
    gboolean (*propose)(LsmAid *aid, GPtrArray *notes, GError **error);
    /* Draws a proposal; with NULL, the waveform before and after. */
    void (*draw)(LsmAid *aid, cairo_t *cr, double width, double height);
    const char *unchanged; /* what to say of a proposal that changes nothing; may be NULL */
} LsmAidKind;

struct LsmAid {
    const LsmAidKind *kind;
    LsmDocument *document;
    LsmProject *draft; /* NULL while there is nothing to propose */
    LsmWaveform *wf;   /* the draft's waveform to show, and to select afterwards; at first the current one */
    gpointer data;     /* the kind's own, zeroed */

    GtkWindow *dialog;
    GtkWidget *form, *canvas, *report, *accept;
    GtkWidget *first; /* gets the focus */
    guint pending;
};

/* It lives as long as its dialog. Add the fields, then show it. */
LsmAid *lsm_aid_new(LsmWindow *window, const LsmAidKind *kind, gsize data_size);
void lsm_aid_show(LsmAid *aid);
/* The aid whose dialog holds this widget. */
LsmAid *lsm_aid_of(gpointer widget);
/* Proposes again in a moment. The fields below call it themselves. */
void lsm_aid_changed(LsmAid *aid);

/* Each adds a row to the form and returns the field, whose parent is the row. */
GtkWidget *lsm_aid_add(LsmAid *aid, const char *title, const char *help, GtkWidget *field);
GtkWidget *lsm_aid_add_entry(LsmAid *aid, const char *title, const char *help, const char *text);
GtkWidget *lsm_aid_add_choice(LsmAid *aid, const char *title, const char *help, const char *const *choices);
GtkWidget *lsm_aid_add_check(LsmAid *aid, const char *title, const char *help);
GtkWidget *lsm_aid_add_button(LsmAid *aid, const char *label, void (*clicked)(LsmAid *aid));
/* An entry's text, or NULL where it is blank. */
const char *lsm_aid_text(GtkWidget *entry);
