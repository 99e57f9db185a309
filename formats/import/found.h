/* From what a family finds in a trace to a table that can be imported. */
#pragma once

#include "formats/base/table.h"

/* Adds a table that takes ownership of `found`, and returns it. `input` is the interned path of the input. */
LsmTable *lsm_tables_add_found(GPtrArray *tables, LsmFound *found, const char *input);
/* Returns whether `table` says all that `other` does, of the same bytes. With `may_lack`, the other may lack
 * some of its registers. */
gboolean lsm_table_covers(const LsmTable *table, const LsmTable *other, gboolean may_lack);
