/* Finds and opens device nodes in /dev. */
#pragma once

#include <glib.h>

/* Returns the sorted paths of the nodes whose names start with `prefix`. The caller frees the list. */
GPtrArray *lsm_nodes_find(const char *prefix);
/* Returns a descriptor, which the caller closes, or -1. The error advises the user to join `group` where
 * permission is lacking, and otherwise ends with `if_absent`. */
int lsm_node_open(const char *path, const char *if_absent, const char *group, GError **error);
