/* Works out the rows and columns of the grid, and draws them. */
#include "app/gui/waveform/grid.h"

#include "core/base/number.h"
#include "core/waveform/edit.h"
#include "core/waveform/timing.h"

#include <math.h>

static void add_column(LsmGrid *grid, LsmFieldKind kind, guint lut, guint index, double weight)
{
    LsmField field = {.kind = kind, .lut = lut, .group = 0, .index = index};

    if (lsm_waveform_has(grid->wf, field))
        grid->columns[grid->n_columns++] = (LsmGridColumn){.field = field, .x = 0, .width = weight};
}

gboolean lsm_grid_layout(LsmGrid *grid, LsmDocument *document, double width)
{
    const LsmWaveform *wf = lsm_document_waveform(document);

    if (!wf)
        return FALSE;
    *grid = (LsmGrid){.wf = wf,
                      .panel = &lsm_document_project(document)->panel,
                      .row_per_lut = wf->chip->timing_per_lut && !lsm_document_linked(document)};
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        if (lsm_waveform_lut_name(wf, lut))
            grid->luts[grid->n_luts++] = lut;
    }
    grid->n_rows = lsm_waveform_groups(wf) * (grid->row_per_lut ? grid->n_luts : 1);

    for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
        add_column(grid, LSM_FIELD_FRAMES, 0, phase, 1.6);
        for (guint i = 0; i < (grid->row_per_lut ? 1 : grid->n_luts); i++)
            add_column(grid, LSM_FIELD_LEVEL, grid->luts[i], phase, grid->row_per_lut ? 2 : 1);
        if (phase % 2)
            add_column(grid, LSM_FIELD_STATE_REPEAT, 0, phase / 2, 1.75);
    }
    add_column(grid, LSM_FIELD_GROUP_REPEAT, 0, 0, 2);
    if (wf->chip->rate_kind == LSM_RATE_BY_GROUP)
        add_column(grid, LSM_FIELD_RATE, 0, 0, 2.2);
    for (guint pair = 0; pair < 2; pair++)
        add_column(grid, LSM_FIELD_XON, 0, pair, 1);

    double x = grid->row_per_lut ? 76 : 28, weights = 0;
    for (guint c = 0; c < grid->n_columns; c++)
        weights += grid->columns[c].width;
    double unit = MIN((width - x - 2) / MAX(weights, 1), 36);
    for (LsmGridColumn *column = grid->columns; column < grid->columns + grid->n_columns; column++) {
        column->x = round(x);
        x += column->width * unit;
        column->width = round(x) - column->x;
    }
    return TRUE;
}

LsmField lsm_grid_field(const LsmGrid *grid, guint row, guint column)
{
    LsmField field = grid->columns[column].field;

    field.group = grid->row_per_lut ? row / grid->n_luts : row;
    if (grid->row_per_lut)
        field.lut = grid->luts[row % grid->n_luts];
    return field;
}

gboolean lsm_grid_find(const LsmGrid *grid, LsmField field, guint *row, guint *column)
{
    *row = grid->row_per_lut ? field.group * grid->n_luts : field.group;
    for (guint i = 0; grid->row_per_lut && i < grid->n_luts; i++)
        *row += grid->luts[i] == field.lut ? i : 0;
    for (*column = 0; *column < grid->n_columns; ++*column) {
        LsmField own = grid->columns[*column].field;

        if (own.kind == field.kind && own.index == field.index &&
            (own.kind != LSM_FIELD_LEVEL || grid->row_per_lut || own.lut == field.lut))
            return TRUE;
    }
    *column = 0;
    return FALSE;
}

static gboolean starts_section(LsmField field)
{
    return field.kind != LSM_FIELD_LEVEL && !(field.kind == LSM_FIELD_XON && field.index);
}

void lsm_grid_draw_header(const LsmGrid *grid, cairo_t *cr, const LsmTheme *theme)
{
    static const char *const pairs[] = {"AB", "CD"};
    const guint centred = LSM_TEXT_SMALL | LSM_TEXT_CENTRE;

    lsm_draw_text(cr, theme->dim, 14, 25, centred, "%s", "#");
    for (const LsmGridColumn *column = grid->columns; column < grid->columns + grid->n_columns; column++) {
        LsmField field = column->field;
        double middle = column->x + column->width / 2;
        const char *upper = NULL, *lower = "runs";

        if (field.kind == LSM_FIELD_FRAMES) {
            lsm_draw_text(cr, theme->text, column->x + 5, 10, LSM_TEXT_SMALL | LSM_TEXT_BOLD, "Phase %c",
                          'A' + field.index);
            lower = column->width < 40 ? "len" : "frames";
        } else if (field.kind == LSM_FIELD_LEVEL) {
            lower = grid->row_per_lut           ? "level"
                    : field.lut == LSM_LUT_VCOM ? "VC"
                                                : lsm_waveform_lut_name(grid->wf, field.lut);
        } else if (field.kind == LSM_FIELD_XON) {
            upper = field.index ? NULL : "XON";
            lower = pairs[field.index];
        } else if (field.kind == LSM_FIELD_RATE) {
            upper = "Rate";
            lower = "Hz";
        } else {
            upper = field.kind == LSM_FIELD_STATE_REPEAT ? pairs[field.index] : "Group";
        }
        if (upper)
            lsm_draw_text(cr, theme->text, field.kind == LSM_FIELD_XON ? column->x + column->width : middle,
                          10, centred | LSM_TEXT_BOLD, "%s", upper);
        lsm_draw_text(cr, theme->dim, middle, 25, centred, "%s", lower);
        if (starts_section(field))
            lsm_fill_rectangle(cr, theme->grid, column->x, 0, 1, LSM_GRID_HEADER);
    }
}

static LsmText cell_text(const LsmGrid *grid, LsmField field, guint code)
{
    static const char *const letters[] = {"·", "H", "L", "H2"};
    const LsmEpdChip *chip = grid->wf->chip;
    LsmText out = lsm_number(code, 0);

    if (field.kind == LSM_FIELD_LEVEL) {
        gboolean special = field.lut == LSM_LUT_VCOM && code == LSM_LEVEL_VSH2;
        const char *letter = !special ? letters[code] : chip->vcom_floats ? "F" : "?";

        g_strlcpy(out.text, grid->row_per_lut && code ? lsm_level_name(chip, field.lut, code) : letter,
                  sizeof out.text);
    } else if (field.kind == LSM_FIELD_XON) {
        g_strlcpy(out.text, code ? "on" : "·", sizeof out.text);
    } else if (field.kind == LSM_FIELD_RATE) {
        double hz = lsm_waveform_rate(grid->wf, grid->panel, field.group).hz;

        if (isnan(hz))
            g_snprintf(out.text, sizeof out.text, "FR %u", code);
        else
            out = lsm_number(hz, 1);
    } else if (field.kind != LSM_FIELD_FRAMES) {
        g_snprintf(out.text, sizeof out.text, "×%u", code + chip->min_runs);
    }
    return out;
}

/* Returns whether a cell has any effect on what the panel sees. */
static gboolean matters(const LsmGroup *group, LsmField field)
{
    if (field.kind <= LSM_FIELD_FRAMES)
        return lsm_group_phase_frames(group, field.index) > 0;
    if (field.kind == LSM_FIELD_STATE_REPEAT || field.kind == LSM_FIELD_XON)
        return group->frames[2 * field.index] || group->frames[2 * field.index + 1];
    return group->frames[0] || group->frames[1] || group->frames[2] || group->frames[3];
}

/* `hidden` is the column that is being typed over, or -1. */
static void draw_row(const LsmGrid *grid, cairo_t *cr, const LsmTheme *theme, guint row, int hidden)
{
    LsmField first = lsm_grid_field(grid, row, 0);
    LsmGroup group = lsm_waveform_group(grid->wf, first.lut, first.group);
    double y = row * LSM_GRID_ROW, middle = y + LSM_GRID_ROW / 2.0;

    if (!grid->row_per_lut || row % grid->n_luts == 0)
        lsm_draw_text(cr, lsm_waveform_group_is_empty(grid->wf, first.group) ? theme->dim : theme->text, 14,
                      middle, LSM_TEXT_CENTRE | LSM_TEXT_BOLD, "%u", first.group);
    if (grid->row_per_lut)
        lsm_draw_text(cr, theme->text, 32, middle, LSM_TEXT_SMALL, "%s",
                      lsm_waveform_lut_name(grid->wf, first.lut));
    for (int c = 0; c < (int)grid->n_columns; c++) {
        const LsmGridColumn *column = &grid->columns[c];
        LsmField field = lsm_grid_field(grid, row, c);
        guint code = lsm_waveform_get(grid->wf, field);
        gboolean active = matters(&group, field),
                 is_flag = field.kind == LSM_FIELD_LEVEL || field.kind == LSM_FIELD_XON;

        if (field.kind == LSM_FIELD_LEVEL && code)
            lsm_fill_rectangle(cr, lsm_faded(theme->level[code], active ? 0.38 : 0.12), column->x + 1, y + 1,
                               column->width - 1, LSM_GRID_ROW - 2);
        if (c != hidden && (active || code || !is_flag))
            lsm_draw_text(cr, active ? theme->text : lsm_faded(theme->dim, 0.7),
                          column->x + column->width / 2, middle,
                          LSM_TEXT_CENTRE | (field.kind == LSM_FIELD_FRAMES ? 0 : LSM_TEXT_SMALL), "%s",
                          cell_text(grid, field, code).text);
    }
}

void lsm_grid_draw(const LsmGrid *grid, cairo_t *cr, const LsmTheme *theme, LsmField cursor,
                   const char *typed, gboolean focused)
{
    const LsmGridColumn *last = &grid->columns[grid->n_columns - 1];
    guint cursor_row = 0, cursor_column = 0, per_group = grid->row_per_lut ? grid->n_luts : 1;
    gboolean has_cursor = lsm_grid_find(grid, cursor, &cursor_row, &cursor_column);

    for (guint row = 0; row < grid->n_rows; row++) {
        gboolean selected = has_cursor && row == cursor_row;

        if (selected || row / per_group % 2)
            lsm_fill_rectangle(cr, selected ? lsm_faded(theme->accent, 0.12) : theme->stripe, 0,
                               row * LSM_GRID_ROW, last->x + last->width, LSM_GRID_ROW);
        draw_row(grid, cr, theme, row, selected && *typed ? (int)cursor_column : -1);
    }
    for (const LsmGridColumn *column = grid->columns; column <= last; column++) {
        if (starts_section(column->field))
            lsm_fill_rectangle(cr, theme->grid, column->x, 0, 1, grid->n_rows * LSM_GRID_ROW);
    }
    if (!has_cursor)
        return;

    const LsmGridColumn *column = &grid->columns[cursor_column];
    if (*typed)
        lsm_draw_text(cr, theme->accent, column->x + column->width / 2, (cursor_row + 0.5) * LSM_GRID_ROW,
                      LSM_TEXT_CENTRE | LSM_TEXT_BOLD, "%s", typed);
    lsm_set_colour(cr, focused ? theme->accent : theme->dim);
    cairo_set_line_width(cr, 2);
    cairo_rectangle(cr, column->x + 1, cursor_row * LSM_GRID_ROW + 1, column->width - 1, LSM_GRID_ROW - 2);
    cairo_stroke(cr);
}
