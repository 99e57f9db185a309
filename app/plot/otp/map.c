/* Lays out and draws the map of the OTP image. */
#include "app/plot/otp/map.h"

#include "app/plot/otp/bands.h"
#include "core/project/otp.h"

#define COLUMNS 9
#define ROW 24.0
#define GUTTER 52.0

static guint setting_rows(const LsmEpdChip *chip)
{
    return (chip->otp_slots + COLUMNS - 1) / COLUMNS;
}

double lsm_otp_map_height(const LsmEpdChip *chip)
{
    return (setting_rows(chip) + 1) * ROW;
}

static cairo_rectangle_t cell(const LsmEpdChip *chip, double width, guint slot, gboolean is_range)
{
    guint columns = is_range ? chip->otp_slots : COLUMNS,
          row = is_range ? setting_rows(chip) : slot / COLUMNS;
    double each = (width - GUTTER) / columns;

    return (cairo_rectangle_t){
        .x = GUTTER + slot % columns * each, .y = row * ROW, .width = each, .height = ROW};
}

int lsm_otp_map_hit(const LsmEpdChip *chip, double width, double x, double y, gboolean *is_range)
{
    *is_range = y >= setting_rows(chip) * ROW;
    for (guint slot = 0; slot < chip->otp_slots; slot++) {
        cairo_rectangle_t box = cell(chip, width, slot, *is_range);

        if (x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height)
            return slot;
    }
    return -1;
}

static void draw_cell(cairo_t *cr, const LsmTheme *theme, const LsmMapScene *map, guint slot,
                      cairo_rectangle_t box)
{
    gboolean used = slot < map->project->slots->len, selected = map->selected == (int)slot;

    cairo_rectangle(cr, box.x + 1.5, box.y + 1.5, box.width - 3, box.height - 3);
    if (used) {
        lsm_set_colour(cr, lsm_faded(lsm_slot_colour(theme, map->project, slot), 0.35));
        cairo_fill_preserve(cr);
    }
    lsm_set_colour(cr, selected ? theme->text
                       : used   ? lsm_slot_colour(theme, map->project, slot)
                                : theme->grid);
    cairo_set_line_width(cr, selected ? 2 : 1);
    cairo_stroke(cr);
}

static guint first_range_offset(const LsmEpdChip *chip)
{
    for (guint slot = 0; slot < chip->otp_slots; slot++) {
        LsmExtent range = chip->family->otp->locate(chip, slot).range;

        if (range.size)
            return range.offset;
    }
    return 0;
}

void lsm_otp_map_draw(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data)
{
    const LsmMapScene *map = data;
    const LsmEpdChip *chip = map->project->chip;
    const LsmOtpMap *otp = chip->family->otp;

    for (guint slot = 0; slot < chip->otp_slots; slot++) {
        cairo_rectangle_t box = cell(chip, width, slot, FALSE);
        gboolean used = slot < map->project->slots->len;

        if (slot % COLUMNS == 0)
            lsm_draw_text(cr, theme->dim, 0, box.y + ROW / 2, LSM_TEXT_SMALL, "0x%04X",
                          otp->locate(chip, slot).setting.offset);
        draw_cell(cr, theme, map, slot, box);
        draw_cell(cr, theme, map, slot, cell(chip, width, slot, TRUE));
        lsm_draw_text(cr, used ? theme->text : theme->dim, box.x + box.width / 2, box.y + ROW / 2,
                      LSM_TEXT_CENTRE | LSM_TEXT_SMALL | (used ? LSM_TEXT_BOLD : 0), "%s%u",
                      box.width > 42 ? otp->wording.setting : "", slot);
    }
    lsm_draw_text(cr, theme->dim, 0, (setting_rows(chip) + 0.5) * ROW, LSM_TEXT_SMALL, "0x%04X",
                  first_range_offset(chip));
}
