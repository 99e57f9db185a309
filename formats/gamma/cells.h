/* Source code boiled down to a row of cells: the constants in it, and marks for what stands between them. A
 * run of register writes then looks the same whether it is calls, assignments or a table. */
#pragma once

#include "formats/source/source.h"

typedef enum {
    LSM_CELL_NUMBER,
    LSM_CELL_UNKNOWN, /* an argument or an element that is no constant: a handle, or a value that is computed
                       */
    LSM_CELL_MARK,    /* what is called or assigned to, or the start of a table's row */
} LsmCellKind;

typedef struct {
    gint64 value;         /* a number, or a hash of the text */
    const LsmToken *name; /* where an unknown is a lone name; or NULL */
    guint line, branch, region;
    guint8 kind;    /* an LsmCellKind */
    guint8 guessed; /* a number read off a name that the file does not define */
} LsmCell;

/* The value of the mark at the start of a row. */
#define LSM_ROW_MARK 0

/* A function, a table, or an arm of `if` or `switch`. Number 0 is the file. Regions are numbered as they
 * open. */
typedef struct {
    guint parent;
    guint last;           /* the highest number inside it */
    const LsmToken *name; /* of a function or a table, or NULL */
    LsmSpan test;         /* of an arm, or empty */
} LsmRegion;

typedef struct {
    GArray *cells, *regions;
} LsmCells;

LsmCells lsm_cells_read(LsmSource *source);
void lsm_cells_clear(LsmCells *cells);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmCells, lsm_cells_clear)

static inline LsmRegion *lsm_cells_region(const LsmCells *cells, guint number)
{
    return &g_array_index(cells->regions, LsmRegion, number);
}

/* A region holds itself. */
static inline gboolean lsm_region_holds(const LsmCells *cells, guint outer, guint inner)
{
    return inner >= outer && inner <= lsm_cells_region(cells, outer)->last;
}
