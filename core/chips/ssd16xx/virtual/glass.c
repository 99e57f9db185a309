/* Which bits of RAM reach which pixel of the virtual glass, and what the glass then looks like. */
#include "core/device/virtual/model.h"

#include "core/chips/ssd16xx/device/panel.h"

#include <math.h>
#include <string.h>

/* The third byte of command 0x01. */
static guint8 scan_setting(const LsmVirtual *self)
{
    /* Modelled on glass that is mirrored once 0x01 is written: its OTP makes the scan run backwards. */
    if (self->panel.wiring.gate_order == LSM_GATES_FROM_OTP && !self->epd.gates_written)
        return LSM_EPD_SCAN_BACKWARDS;
    return self->epd.scan;
}

guint lsm_virtual_epd_gates(const LsmVirtual *self)
{
    gboolean from_otp = self->panel.wiring.gate_order == LSM_GATES_FROM_OTP && !self->epd.gates_written;

    return from_otp ? self->panel.height : self->epd.gates;
}

/* Returns, for each gate pin, the row of RAM that is sent while it is on, or LSM_UNSET. */
static int *rows_by_pin(const LsmVirtual *self)
{
    guint count = lsm_virtual_epd_gates(self), pins = self->chip.epd->gates + 1;
    guint8 scan = scan_setting(self);
    int *rows = g_new(int, pins);

    for (guint pin = 0; pin < pins; pin++)
        rows[pin] = LSM_UNSET;
    for (guint row = 0; row < count; row++) {
        guint line = scan & LSM_EPD_SCAN_BACKWARDS ? count - 1 - row : row;

        rows[lsm_gate_pin(lsm_epd_scan_order(scan), line, count)] = (int)row;
    }
    return rows;
}

static guint pin_of_row(const LsmVirtual *self, guint y)
{
    const LsmWiring *wiring = &self->panel.wiring;
    gboolean backwards =
        (wiring->gate_direction == LSM_GATES_REVERSE) != (wiring->gate_order == LSM_GATES_FROM_OTP);

    return lsm_gate_pin(wiring->gate_order, backwards ? self->shown[Y] - 1 - y : y, self->shown[Y]);
}

/* Returns the column of RAM that drives this column of the glass, or LSM_UNSET. */
static int ram_column(const LsmVirtual *self, guint x)
{
    const LsmEpdChip *chip = self->chip.epd;
    guint first = self->epd.narrow ? lsm_chip_first_narrow_source(chip) : 0;
    guint count = self->epd.narrow ? chip->narrow_sources : chip->sources;
    guint source = x + (self->has_panel ? (guint)self->panel.wiring.source_offset : first);

    return source >= first && source < first + count ? (int)(source - first) : LSM_UNSET;
}

/* With 0x21's choice of normal, zero or inverse. */
static guint ram_bit(const LsmVirtual *self, guint plane, guint x, guint y)
{
    const LsmEpdChip *chip = self->chip.epd;
    guint option = self->epd.ram_options >> (plane ? 4 : 0);
    gsize row = (gsize)(self->epd.planes_swapped ? !plane : plane) * chip->gates + y;
    guint bit = self->ram[row * (chip->sources / 8) + x / 8] >> (7 - x % 8) & 1;

    return option & 4 ? 0 : bit ^ (option >> 3 & 1);
}

static guint8 pixel_after(const LsmPreview *preview, guint lut, guint8 pixel)
{
    const LsmOutcome *outcome = &preview->luts[lut];

    if (!outcome->name || preview->totals.luts[lut].total_volt_frames == 0)
        return pixel;
    if (!outcome->modelled)
        return GLASS_RED;
    return lround(GLASS_WHITE *
                  lsm_ink_final(&preview->model, lut, pixel == GLASS_RED ? 0 : (double)pixel / GLASS_WHITE));
}

void lsm_virtual_epd_move_ink(LsmVirtual *self, const LsmPreview *preview)
{
    g_autofree int *rows = rows_by_pin(self);
    gint16 after[LSM_PIXEL_LUTS][256];

    memset(after, -1, sizeof after);
    for (guint y = 0; y < self->shown[Y]; y++) {
        int row = rows[pin_of_row(self, y)];

        for (guint x = 0; row != LSM_UNSET && x < self->shown[X]; x++) {
            int column = ram_column(self, x);
            if (column == LSM_UNSET)
                continue;

            guint8 *pixel = self->glass + (gsize)y * self->chip.epd->sources + x;
            guint lut = ram_bit(self, 1, column, row) << 1 | ram_bit(self, 0, column, row);
            if (after[lut][*pixel] < 0)
                after[lut][*pixel] = pixel_after(preview, lut, *pixel);
            *pixel = after[lut][*pixel];
        }
    }
}

static void note_difference(GString *keys, const char *key, const char *glass, const char *project)
{
    if (!g_str_equal(glass, project))
        g_string_append_printf(keys, " panel.%s=%s", key, glass);
}

char *lsm_virtual_wiring_note(const LsmVirtual *self, const LsmPanel *panel)
{
    if (!self->chip.epd || !self->has_panel)
        return NULL;

    const LsmWiring *glass = &self->panel.wiring;
    g_autoptr(GString) keys = g_string_new(NULL);
    note_difference(keys, "gate-order", lsm_gate_order_names[glass->gate_order],
                    lsm_gate_order_names[panel->wiring.gate_order]);
    note_difference(keys, "gate-direction", lsm_gate_direction_names[glass->gate_direction],
                    lsm_gate_direction_names[panel->wiring.gate_direction]);
    if ((guint)glass->source_offset != lsm_panel_first_source(panel, self->chip.epd))
        g_string_append_printf(keys, " panel.source-offset=%d", glass->source_offset);
    if (!keys->len)
        return NULL;
    return g_strdup_printf("The virtual module is not wired as the project says: it has%s. The bridge option "
                           "module=project makes it follow the project.",
                           keys->str);
}

LsmImage *lsm_virtual_epd_glass(const LsmVirtual *self)
{
    LsmImage *image = lsm_image_new(self->shown[X], self->shown[Y]);
    guint8 colours[256][3];

    for (guint pixel = 0; pixel < 256; pixel++)
        memset(colours[pixel], lsm_preview_grey(&self->panel.ink, MIN(1, (double)pixel / GLASS_WHITE)), 3);
    memcpy(colours[GLASS_RED], lsm_palette_colour(LSM_PALETTE_RED, 2), 3);
    for (guint y = 0; y < self->shown[Y]; y++) {
        for (guint x = 0; x < self->shown[X]; x++)
            memcpy(lsm_image_pixel(image, x, y), colours[self->glass[(gsize)y * self->chip.epd->sources + x]],
                   3);
    }
    return image;
}
