/* The rules for users' text, such as names, notes and reasons, which a project file must be able to hold. */
#pragma once

#include <glib.h>

#define LSM_MAX_TEXT 65536 /* In bytes. */
#define LSM_MAX_NAME 200   /* In characters. */

/* Fails unless `text` is UTF-8 within the limit, with no control characters but tabs and line ends. `what`
 * names the text at the start of the message. */
gboolean lsm_check_text(const char *what, const char *text, GError **error);
/* Fails unless `name` is such text, on one line, within its own limit and not empty. */
gboolean lsm_check_name(const char *name, GError **error);
/* Return the nearest text or name that passes those checks, for what comes from file names and foreign files.
 * The caller frees it. */
char *lsm_clean_text(const char *text);
char *lsm_clean_name(const char *name);

/* Frees `*place` and puts a copy of `text` there. Empty text becomes NULL. */
void lsm_replace_text(char **place, const char *text);
