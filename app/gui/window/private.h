/* The inside of the window, which only the files of this folder see. */
#pragma once

#include "app/gui/window/feature.h"

#define LSM_PROJECT_EXTENSION ".lutsmith"

typedef void (*LsmWindowFunc)(LsmWindow *window, gpointer data);

struct _LsmWindow {
    AdwApplicationWindow parent;

    /* These come from window.ui. */
    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    AdwBin *content;
    AdwSplitButton *open_button;
    GtkMenuButton *menu_button, *tools_button;
    GtkWidget *project_buttons, *undo_button, *redo_button;

    AdwToast *toast;        /* The message that is on show, or NULL. */
    AdwViewStack *pages;    /* It has one AdwBin for each page, and is NULL on the welcome page. */
    const char *pages_chip; /* The name of the chip that the pages were built for. */

    LsmDocument *document;
    char *name; /* The title of a document that has no path. */
    char *path;
    char *checksum; /* The checksum of the file as this window last read or wrote it. */
    char *hold;     /* The reason that was given to lsm_window_hold(), or NULL. */
    LsmRecovery *recovery;

    /* The call that waits for the user's answer about unsaved edits. */
    LsmWindowFunc pending;
    gpointer pending_data;
    GDestroyNotify pending_free;
};

/* ---- window.c ---- */

/* Replaces the document without asking, and takes a reference to it. A NULL document shows the welcome page.
 * The strings are copied, and each may be NULL. */
void lsm_window_set_document(LsmWindow *self, LsmDocument *document, const char *name, const char *path,
                             const char *checksum);
/* Returns the name that the title shows, which the caller frees. */
char *lsm_window_name(LsmWindow *self);

/* ---- pages.c ---- */

/* Builds the pages for the document, and shows the one called `page`, or the first if that is NULL. */
void lsm_window_make_pages(LsmWindow *self, const char *page);
void lsm_window_drop_pages(LsmWindow *self);
/* Shows the page in `bin`, which is a child of `pages`, and gives it the keyboard's focus. */
void lsm_window_enter_page(LsmWindow *self, GtkWidget *bin);

/* ---- open.c and save.c ---- */

/* Opens an empty project for this chip, after asking about unsaved edits. */
void lsm_window_open_chip(LsmWindow *self, const char *chip);
/* Opens a dropped project, or imports any other dropped file into the open project. */
void lsm_window_drop_file(LsmWindow *self, const char *path);
/* Calls `then` once that would lose no edit: at once, or after the user has saved or discarded. It is never
 * called if the user cancels. The window owns `data`, and releases it with `free_data`, which may be NULL. */
void lsm_window_when_safe(LsmWindow *self, LsmWindowFunc then, gpointer data, GDestroyNotify free_data);
/* Forgets the call that is waiting, if there is one. */
void lsm_window_drop_pending(LsmWindow *self);

/* ---- actions.c and menus.c ---- */

void lsm_window_add_actions(LsmWindow *self);
/* Enables the actions that apply to the document as it now is, and disables the others. */
void lsm_window_enable_actions(LsmWindow *self);
void lsm_window_add_menus(LsmWindow *self);
