/* Which of an input's tables is meant. Each of these drops those that are not. */
#pragma once

#include "formats/base/table.h"

/* Gives each table its ordinal. */
void lsm_tables_number(GPtrArray *tables);

/* With NULL, keeps all that are offered. The error lists what there is. */
gboolean lsm_tables_keep_named(GPtrArray *tables, const char *symbol, GError **error);
/* These two keep all where none would be left. */
void lsm_tables_keep_active(GPtrArray *tables);
void lsm_tables_keep_for_chip(GPtrArray *tables, const char *chip);

/* A line for each that is aside, or for each that is not, with the --symbol that picks it. */
char *lsm_tables_list(const GPtrArray *tables, gboolean aside);
