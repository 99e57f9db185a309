/* The shell is the top of the window's code. It makes the application, puts the features together, and adds
 * what belongs to none of them. Only main.c includes it from outside. */
#pragma once

#include "app/gui/window/feature.h"

/* Creates the application, which the caller runs and then releases. */
GtkApplication *lsm_application_new(void);

extern const LsmWindowParts lsm_shell_parts;
/* The commands on files and windows, and those on the list of waveforms. */
extern const LsmFeature lsm_shell_feature, lsm_sidebar_feature;

/* Build the page that is shown without a project, and the list of a document's waveforms. */
GtkWidget *lsm_welcome_new(void);
GtkWidget *lsm_sidebar_new(LsmDocument *document);

/* Show the list of shortcuts, and the dialog that edits the project's title, panel and notes. */
void lsm_show_shortcuts(LsmWindow *window);
void lsm_show_project_settings(LsmWindow *window);
