/* Users' text: names, notes and reasons. A project file must be able to hold it. */
#pragma once

#include <glib.h>

#define LSM_MAX_TEXT 65536 /* bytes */
#define LSM_MAX_NAME 200   /* characters */

/* UTF-8 without control characters but tabs and line ends. `what` starts the message. */
gboolean lsm_check_text(const char *what, const char *text, GError **error);
/* The same on one line, and not empty. */
gboolean lsm_check_name(const char *name, GError **error);
/* The nearest text or name that passes, for what comes from file names and foreign files. */
char *lsm_clean_text(const char *text);
char *lsm_clean_name(const char *name);

/* Frees *place and puts a copy there. Empty text becomes NULL. */
void lsm_replace_text(char **place, const char *text);
