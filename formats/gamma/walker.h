/* What the two halves of lsm_cells_read() share: statements in cells.c, expressions in cells-items.c. */
#pragma once

#include "formats/gamma/cells.h"

typedef struct {
    LsmSource *source;
    LsmCells out;
    guint region;
    guint macro_branch; /* a macro's tokens do not know theirs */
    guint depth;
} LsmWalker;

void lsm_walk_mark(LsmWalker *walker, LsmSpan span);
/* The calls in a statement or a condition. */
void lsm_walk_calls(LsmWalker *walker, LsmSpan span);
/* What is assigned. */
void lsm_walk_value(LsmWalker *walker, LsmSpan span);
/* The inside of a table. */
void lsm_walk_elements(LsmWalker *walker, LsmSpan span);
