/* Works out which bits of a virtual SSD16xx's RAM reach which pixel of its glass. */
#include "core/chips/ssd16xx/virtual/chip.h"

#include "core/chips/ssd16xx/device/panel.h"
#include "core/chips/ssd16xx/device/payloads.h"

/* Returns the third byte of command 0x01 that is in force. */
static guint8 scan_setting(const LsmVirtual *self)
{
    /* Modelled on glass that is mirrored once 0x01 is written: its OTP makes the scan run backwards. */
    if (self->panel.wiring.gate_order == LSM_GATES_FROM_OTP && !registers_of(self)->gates_written)
        return LSM_SSD16XX_SCAN_BACKWARDS;
    return registers_of(self)->scan;
}

guint lsm_ssd16xx_virtual_gates(const LsmVirtual *self)
{
    gboolean from_otp =
        self->panel.wiring.gate_order == LSM_GATES_FROM_OTP && !registers_of(self)->gates_written;

    return from_otp ? self->panel.height : registers_of(self)->gates;
}

/* Returns, for each gate pin, the row of RAM that is sent while it is on, or LSM_UNSET. */
static int *rows_by_pin(const LsmVirtual *self)
{
    guint count = lsm_ssd16xx_virtual_gates(self), pins = self->chip.epd->gates + 1;
    guint8 scan = scan_setting(self);
    int *rows = g_new(int, pins);

    for (guint pin = 0; pin < pins; pin++)
        rows[pin] = LSM_UNSET;
    for (guint row = 0; row < count; row++) {
        guint line = scan & LSM_SSD16XX_SCAN_BACKWARDS ? count - 1 - row : row;

        rows[lsm_gate_pin(lsm_ssd16xx_scan_order(scan), line, count)] = (int)row;
    }
    return rows;
}

/* Returns the column of RAM that drives this column of the glass, or LSM_UNSET. */
static int ram_column(const LsmVirtual *self, guint x)
{
    const LsmEpdChip *chip = self->chip.epd;
    guint first = registers_of(self)->narrow ? lsm_chip_first_narrow_source(chip) : 0;
    guint count = registers_of(self)->narrow ? chip->narrow_sources : chip->sources;
    guint source = x + (self->has_panel ? (guint)self->panel.wiring.source_offset : first);

    return source >= first && source < first + count ? (int)(source - first) : LSM_UNSET;
}

/* Returns a bit of RAM as the update sees it: as it is, as zero or inverted, which command 0x21 chooses. */
static guint ram_bit(const LsmVirtual *self, guint plane, guint x, guint y)
{
    const LsmEpdChip *chip = self->chip.epd;
    guint option = registers_of(self)->ram_options >> (plane ? 4 : 0);
    gsize row = (gsize)(registers_of(self)->planes_swapped ? !plane : plane) * chip->gates + y;
    guint bit = self->ram[row * (chip->sources / 8) + x / 8] >> (7 - x % 8) & 1;

    return option & 4 ? 0 : bit ^ (option >> 3 & 1);
}

static int lut_at(const LsmVirtual *self, guint pin, guint x, gconstpointer rows)
{
    int row = ((const int *)rows)[pin], column = ram_column(self, x);

    if (row == LSM_UNSET || column == LSM_UNSET)
        return LSM_UNSET;
    return (int)(ram_bit(self, 1, column, row) << 1 | ram_bit(self, 0, column, row));
}

void lsm_ssd16xx_virtual_move_ink(LsmVirtual *self, const LsmPreview *preview)
{
    g_autofree int *rows = rows_by_pin(self);

    lsm_virtual_move_ink(self, preview, lut_at, rows);
}
