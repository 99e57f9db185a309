/* Lays out and draws the grid. A row is a group, with a column of levels for each LUT. While timings are not
 * linked, a row is instead one LUT of a group. */
#pragma once

#include "app/gui/document/document.h"
#include "app/plot/canvas.h"

#define LSM_GRID_ROW 20
#define LSM_GRID_HEADER 34
#define LSM_GRID_MAX_COLUMNS 32

typedef struct {
    LsmField field; /* It lacks its group, and also its LUT if the row gives that. */
    double x, width;
} LsmGridColumn;

typedef struct {
    const LsmWaveform *wf;
    const LsmPanel *panel;
    gboolean row_per_lut;
    guint n_luts, luts[LSM_LUTS];
    guint n_rows, n_columns;
    LsmGridColumn columns[LSM_GRID_MAX_COLUMNS];
} LsmGrid;

/* Fills in `grid` for the current waveform, or returns FALSE if there is none. The result points into the
 * document, and lasts until that changes. */
gboolean lsm_grid_layout(LsmGrid *grid, LsmDocument *document, double width);
/* Returns the field that a cell shows. */
LsmField lsm_grid_field(const LsmGrid *grid, guint row, guint column);
/* Stores the row and the column of `field`, or returns FALSE if it has no cell. */
gboolean lsm_grid_find(const LsmGrid *grid, LsmField field, guint *row, guint *column);

void lsm_grid_draw_header(const LsmGrid *grid, cairo_t *cr, const LsmTheme *theme);
/* Draws the rows. If `typed` is not empty, it is shown in the cursor's cell in place of the value. */
void lsm_grid_draw(const LsmGrid *grid, cairo_t *cr, const LsmTheme *theme, LsmField cursor,
                   const char *typed, gboolean focused);
