/* Device nodes in /dev. */
#pragma once

#include <glib.h>

/* The paths of those whose name starts so, in order. */
GPtrArray *lsm_nodes_find(const char *prefix);
/* A descriptor, or -1. The error says what to do: `if_absent`, or to join `group`. */
int lsm_node_open(const char *path, const char *if_absent, const char *group, GError **error);
