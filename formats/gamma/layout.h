/* How a file lays out a register write, learnt from gamma addresses that recur at a fixed distance. */
#pragma once

#include "formats/gamma/cells.h"

typedef struct {
    const LsmCell *begin, *end;
} LsmCellSpan;

/* Offsets count from the cell of the address. */
typedef struct {
    const LsmCell *sample; /* the address of one write */
    int stride;
    int count;     /* of the run that it starts */
    int first;     /* where the mark or the constant that introduces a write is; 0 for none */
    int high, low; /* the bytes of the value; the same where it is one word */
} LsmWriteLayout;

gboolean lsm_cell_is_gamma_address(const LsmCell *cell);
/* Whether two writes have the same marks in the same places. */
gboolean lsm_cells_same_marks(LsmCellSpan all, const LsmCell *sample, const LsmCell *other, int stride);

/* FALSE where no run of writes starts at `sample`, or where its value cannot be told from the rest. */
gboolean lsm_write_layout_learn(LsmCellSpan all, const LsmCell *sample, LsmWriteLayout *layout);
/* Whether this cell is the address of such a write. */
gboolean lsm_write_layout_fits(LsmCellSpan all, const LsmWriteLayout *layout, const LsmCell *address);
/* Whether nothing tells a write's start from its middle: in a bare table, or where one call sends every part.
 */
gboolean lsm_write_layout_is_featureless(LsmCellSpan all, const LsmWriteLayout *layout);
