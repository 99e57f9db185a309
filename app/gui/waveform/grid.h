/* The grid's rows and columns, and how they are drawn. A row is a group, with a level column for each
 * LUT; or, where timings are edited apart, one LUT of a group. */
#pragma once

#include "app/gui/document/document.h"
#include "app/plot/canvas.h"

#define LSM_GRID_ROW 20
#define LSM_GRID_HEADER 34
#define LSM_GRID_MAX_COLUMNS 32

typedef struct {
    LsmField field; /* without its group, and without its LUT where the row gives that */
    double x, width;
} LsmGridColumn;

typedef struct {
    const LsmWaveform *wf;
    const LsmPanel *panel;
    gboolean apart;
    guint n_luts, luts[LSM_LUTS];
    guint n_rows, n_columns;
    LsmGridColumn columns[LSM_GRID_MAX_COLUMNS];
} LsmGrid;

/* FALSE where the document has no waveform. */
gboolean lsm_grid_layout(LsmGrid *grid, LsmDocument *document, double width);
LsmField lsm_grid_field(const LsmGrid *grid, guint row, guint column);
/* FALSE where the field has no cell. */
gboolean lsm_grid_find(const LsmGrid *grid, LsmField field, guint *row, guint *column);

void lsm_grid_draw_header(const LsmGrid *grid, cairo_t *cr, const LsmTheme *theme);
/* `typed` stands in the cursor's cell unless it is empty. */
void lsm_grid_draw(const LsmGrid *grid, cairo_t *cr, const LsmTheme *theme, LsmField cursor,
                   const char *typed, gboolean focused);
