/* Which commands a chip has, and how long they are: table 7-1 of the datasheets. */
#include "core/device/virtual/model.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/steps.h"

static Shape exactly(gboolean exists, gsize size)
{
    return (Shape){exists, size, size};
}

static Shape fixed_shape(guint8 code)
{
    /* Code, least and most. The SSD1677's soft start has a fifth byte; 0x14 has one on the later chips. */
    static const guint8 shapes[][3] = {
        {0x01, 3, 3}, {0x03, 1, 1}, {0x04, 3, 3}, {0x0C, 4, 5}, {0x10, 1, 1}, {0x11, 1, 1}, {0x12, 0, 0},
        {0x14, 0, 1}, {0x15, 0, 1}, {0x18, 1, 1}, {0x1B, 0, 0}, {0x1C, 3, 3}, {0x20, 0, 0}, {0x22, 1, 1},
        {0x27, 0, 0}, {0x28, 0, 0}, {0x29, 1, 1}, {0x2A, 0, 0}, {0x2C, 1, 1}, {0x2D, 0, 0}, {0x2E, 0, 0},
        {0x2F, 0, 0}, {0x30, 0, 0}, {0x31, 0, 0}, {0x34, 0, 0}, {0x35, 0, 0}, {0x36, 0, 0}, {0x38, 10, 10},
        {0x39, 1, 1}, {0x3C, 1, 1}, {0x45, 4, 4}, {0x46, 1, 1}, {0x47, 1, 1}, {0x4F, 2, 2}, {0x7F, 0, 0},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
        if (shapes[i][0] == code)
            return (Shape){TRUE, shapes[i][1], shapes[i][2]};
    }
    return (Shape){FALSE};
}

Shape lsm_virtual_epd_shape(const LsmEpdChip *chip, guint8 code)
{
    /* The chips with the longer 0x37 are the later design, which also has these. */
    gboolean later = chip->options_size == LSM_MAX_OPTIONS;
    gsize x_size = chip->x_in_pixels ? 2 : 1;

    switch (code) {
    case LSM_SSD16XX_WRITE_BLACK:
    case LSM_SSD16XX_WRITE_RED:
        return (Shape){TRUE, 0, G_MAXSIZE};
    case LSM_SSD16XX_PROGRAM_INITIAL_CODE:
    case 0x0A:
        return exactly(later, 0);
    case 0x09:
        return exactly(later, 4);
    case 0x2B:
        return exactly(later, 2);
    case 0x0F:
        return exactly(chip->needs_block_control, 2);
    case LSM_SSD16XX_PROGRAM_PASSWORD:
    case LSM_SSD16XX_PROGRAM_AUTO:
        return exactly(chip->has_auto_program, 1);
    case LSM_SSD16XX_READ_PLANE:
        return (Shape){TRUE, 1, chip->has_auto_program ? 3 : 1};
    case LSM_SSD16XX_WRITE_TEMPERATURE:
        return exactly(TRUE, lsm_epd_temperature_size(chip));
    case LSM_SSD16XX_RAM_OPTIONS:
        return exactly(TRUE, chip->update_control_size);
    case LSM_SSD16XX_WRITE_LUT:
        return exactly(TRUE, chip->lut_size);
    case LSM_SSD16XX_READ_LUT:
        return exactly(TRUE, 0);
    case LSM_SSD16XX_WRITE_OPTIONS:
        return exactly(TRUE, chip->options_size);
    case LSM_SSD16XX_DUMMY_LINES:
    case LSM_SSD16XX_GATE_WIDTH:
        return exactly(chip->register_offset[LSM_SSD16XX_REG_GATE_WIDTH] != 0, 1);
    case LSM_SSD16XX_END_OPTION:
        return exactly(chip->register_offset[LSM_SSD16XX_REG_EOPT] != 0, 1);
    case LSM_SSD16XX_X_WINDOW:
        return exactly(TRUE, 2 * x_size);
    case LSM_SSD16XX_X_COUNTER:
        return exactly(TRUE, x_size);
    case LSM_SSD16XX_ANALOG_BLOCK:
    case LSM_SSD16XX_DIGITAL_BLOCK:
        return exactly(chip->needs_block_control, 1);
    default:
        return fixed_shape(code);
    }
}
