/* What the files of the shell share. */
#pragma once

#include "app/gui/feature.h"
#include "app/gui/shell/recovery.h"

typedef void (*LsmWindowFunc)(LsmWindow *window, gpointer data);

struct _LsmWindow {
    AdwApplicationWindow parent;

    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    AdwToast *toast; /* the one on show */
    AdwBin *content;
    AdwSplitButton *open_button;
    GtkMenuButton *menu_button, *tools_button;
    GtkWidget *project_buttons, *undo_button, *redo_button;
    AdwViewStack *pages; /* NULL on the welcome page */
    const char *pages_chip;

    LsmDocument *document;
    char *name; /* the title, where there is no path */
    char *path;
    char *checksum; /* of the file as this window last read or wrote it */
    char *hold;
    LsmRecovery *recovery;

    /* What waits for the answer about unsaved edits. */
    LsmWindowFunc pending;
    gpointer pending_data;
    GDestroyNotify pending_free;
};

GtkApplication *lsm_application_new(void);

/* Without asking. All may be NULL, for the welcome page. */
void lsm_window_set_document(LsmWindow *self, LsmDocument *document, const char *name, const char *path,
                             const char *checksum);
void lsm_window_update(LsmWindow *self);
/* Shows the page in this child of `pages`, and gives it the keyboard's focus. */
void lsm_window_enter_page(LsmWindow *self, GtkWidget *bin);
char *lsm_window_name(LsmWindow *self);
/* Calls `then` once nothing would be lost by it. */
void lsm_window_when_safe(LsmWindow *self, LsmWindowFunc then, gpointer data, GDestroyNotify free_data);
void lsm_window_drop_pending(LsmWindow *self);
void lsm_window_save(LsmWindow *self);
void lsm_window_save_as(LsmWindow *self);
void lsm_window_drop_file(LsmWindow *self, const char *path);
void lsm_window_open_chip(LsmWindow *self, const char *chip);
/* Takes the recovery. */
void lsm_window_recover(LsmWindow *self, LsmRecovery *recovery);

void lsm_window_add_actions(LsmWindow *self);
void lsm_window_enable_actions(LsmWindow *self);

GtkWidget *lsm_welcome_new(void);
GtkWidget *lsm_sidebar_new(LsmDocument *document);
void lsm_show_shortcuts(LsmWindow *window);
void lsm_show_project_settings(LsmWindow *window);

/* The projects that were opened last and still exist, newest first. */
GStrv lsm_recent_paths(void);
void lsm_recent_add(const char *path);
