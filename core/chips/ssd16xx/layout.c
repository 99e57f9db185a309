/* Where the fields of a LUT lie, in the two layouts that the SSD16xx have. */
#include "core/chips/ssd16xx/codec.h"

/* SSD1675A Figure 6-6 and SSD1680 Figure 6-6: the levels of each LUT, a row of timing for each group,
 * then any FR codes and XON bits. A row is TP[A], TP[B], SR[AB], TP[C], TP[D], SR[CD] and RP. Chips without
 * state repeats lack the two SR bytes. */
static LsmBits locate_with_shared_timing(const LsmEpdChip *chip, guint mode, LsmField field)
{
    guint groups = chip->groups[0];
    guint pair_size = chip->has_state_repeats ? 3 : 2;
    guint row_size = 2 * pair_size + 1;
    guint row_offset = LSM_LUTS * groups + row_size * field.group;
    guint rates_offset = (LSM_LUTS + row_size) * groups;
    guint xon_bit = 2 * field.group + field.index;

    switch (field.kind) {
    case LSM_FIELD_LEVEL:
        return (LsmBits){groups * field.lut + field.group, 0xC0 >> 2 * field.index};
    case LSM_FIELD_FRAMES:
        return (LsmBits){row_offset + pair_size * (field.index / 2) + field.index % 2, 0xFF};
    case LSM_FIELD_STATE_REPEAT:
        return (LsmBits){row_offset + pair_size * field.index + 2, 0xFF};
    case LSM_FIELD_GROUP_REPEAT:
        return (LsmBits){row_offset + row_size - 1, 0xFF};
    case LSM_FIELD_RATE:
        return (LsmBits){rates_offset + field.group / 2, field.group % 2 ? 0x0F : 0xF0};
    case LSM_FIELD_XON:
    default:
        return (LsmBits){rates_offset + groups / 2 + xon_bit / 8, 0x80 >> xon_bit % 8};
    }
}

/* SSD1683 Figures 6-6 and 6-7: VCOM, then the LUTs from the highest RAM bits down, each with its own
 * rows of RP, A, B, C, D, SRAB, SRCD. */
static LsmBits locate_with_timing_per_lut(const LsmEpdChip *chip, guint mode, LsmField field)
{
    enum {
        ROW_SIZE = 7,
        RATE = 224,
        XON = 225
    };
    guint pixel_luts = mode == 1 ? 3 : 4;
    guint position = field.lut == LSM_LUT_VCOM ? 0 : pixel_luts - field.lut;
    guint row_offset = ROW_SIZE * (position * lsm_chip_groups(chip, mode) + field.group);
    guint xon_bit = 2 * field.group + field.index;

    switch (field.kind) {
    case LSM_FIELD_LEVEL:
        return (LsmBits){row_offset + 1 + field.index, 0xC0};
    case LSM_FIELD_FRAMES:
        return (LsmBits){row_offset + 1 + field.index, 0x3F};
    case LSM_FIELD_STATE_REPEAT:
        return (LsmBits){row_offset + 5 + field.index, 0xFF};
    case LSM_FIELD_GROUP_REPEAT:
        return (LsmBits){row_offset, 0xFF};
    case LSM_FIELD_RATE:
        return (LsmBits){RATE, 0x0F};
    case LSM_FIELD_XON:
    default:
        return (LsmBits){XON + xon_bit / 8, 1 << xon_bit % 8};
    }
}

LsmBits lsm_ssd16xx_locate(const LsmEpdChip *chip, guint mode, LsmField field)
{
    return chip->timing_per_lut ? locate_with_timing_per_lut(chip, mode, field)
                                : locate_with_shared_timing(chip, mode, field);
}
