/* The projects that were opened last, which are kept in GTK's list of recent files. */
#pragma once

#include <glib.h>

/* Returns the paths of the recent projects that still exist, newest first. The caller owns them. */
GStrv lsm_recent_paths(void);

/* Puts the project at this absolute path at the top of the list. */
void lsm_recent_add(const char *path);
