/* Says which commands each SSD16xx has and how long they are, from table 7-1 of the datasheets. */
#include "core/chips/ssd16xx/virtual/chip.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/chips/ssd16xx/device/payloads.h"

static PayloadLength exactly(gboolean exists, gsize size)
{
    return (PayloadLength){.exists = exists, .least = size, .most = size};
}

static PayloadLength between(gsize least, gsize most)
{
    return (PayloadLength){.exists = TRUE, .least = least, .most = most};
}

/* Returns the length of a command that is the same on every chip. */
static PayloadLength fixed_length(guint8 code)
{
    switch (code) {
    case LSM_SSD16XX_SOFT_RESET:
    case LSM_SSD16XX_READ_TEMPERATURE:
    case LSM_SSD16XX_ACTIVATE:
    case LSM_SSD16XX_READ_RAM:
    case LSM_SSD16XX_SENSE_VCOM:
    case LSM_SSD16XX_PROGRAM_VCOM:
    case LSM_SSD16XX_READ_OPTIONS:
    case LSM_SSD16XX_READ_USER_ID:
    case LSM_SSD16XX_READ_STATUS:
    case LSM_SSD16XX_PROGRAM_WAVEFORMS:
    case LSM_SSD16XX_LOAD_OTP:
    case LSM_SSD16XX_CRC:
    case LSM_SSD16XX_READ_CRC:
    case LSM_SSD16XX_PROGRAM_OPTIONS:
    case LSM_SSD16XX_NOP:
        return exactly(TRUE, 0);
    case LSM_SSD16XX_DETECT_HV:
    case LSM_SSD16XX_DETECT_VCI:
        /* These take a byte on the later chips. */
        return between(0, 1);
    case LSM_SSD16XX_GATE_VOLTAGE:
    case LSM_SSD16XX_SLEEP:
    case LSM_SSD16XX_ENTRY_MODE:
    case LSM_SSD16XX_SENSOR:
    case LSM_SSD16XX_STAGES:
    case LSM_SSD16XX_SENSE_TIME:
    case LSM_SSD16XX_WRITE_VCOM:
    case LSM_SSD16XX_PROGRAM_MODE:
    case LSM_SSD16XX_BORDER:
    case LSM_SSD16XX_FILL_RED:
    case LSM_SSD16XX_FILL_BLACK:
        return exactly(TRUE, 1);
    case LSM_SSD16XX_Y_COUNTER:
        return exactly(TRUE, 2);
    case LSM_SSD16XX_GATES:
    case LSM_SSD16XX_SOURCE_VOLTAGE:
    case LSM_SSD16XX_WRITE_SENSOR:
        return exactly(TRUE, 3);
    case LSM_SSD16XX_Y_WINDOW:
        return exactly(TRUE, 4);
    case LSM_SSD16XX_SOFT_START:
        /* The SSD1677's soft start has a fifth byte. */
        return between(4, 5);
    case LSM_SSD16XX_WRITE_USER_ID:
        return exactly(TRUE, 10);
    default:
        return exactly(FALSE, 0);
    }
}

PayloadLength lsm_ssd16xx_virtual_length(const LsmEpdChip *chip, guint8 code)
{
    /* The chips with the longer 0x37 are the later design, which also has these. */
    gboolean later = lsm_ssd16xx_chip(chip)->options_size == LSM_MAX_OPTIONS;
    gsize x_size = lsm_ssd16xx_chip(chip)->x_in_pixels ? 2 : 1;

    switch (code) {
    case LSM_SSD16XX_WRITE_BLACK:
    case LSM_SSD16XX_WRITE_RED:
        return between(0, G_MAXSIZE);
    case LSM_SSD16XX_PROGRAM_INITIAL_CODE:
    case LSM_SSD16XX_READ_INITIAL_CODE:
        return exactly(later, 0);
    case LSM_SSD16XX_WRITE_INITIAL_CODE:
        return exactly(later, 4);
    case LSM_SSD16XX_VCOM_CONTROL:
        return exactly(later, 2);
    case LSM_SSD16XX_GATE_SCAN_START:
        return exactly(lsm_ssd16xx_chip(chip)->needs_block_control, 2);
    case LSM_SSD16XX_PROGRAM_PASSWORD:
    case LSM_SSD16XX_PROGRAM_AUTO:
        return exactly(lsm_ssd16xx_chip(chip)->has_auto_program, 1);
    case LSM_SSD16XX_READ_PLANE:
        return between(1, lsm_ssd16xx_chip(chip)->has_auto_program ? 3 : 1);
    case LSM_SSD16XX_WRITE_TEMPERATURE:
        return exactly(TRUE, lsm_ssd16xx_temperature_size(chip));
    case LSM_SSD16XX_RAM_OPTIONS:
        return exactly(TRUE, lsm_ssd16xx_chip(chip)->update_control_size);
    case LSM_SSD16XX_WRITE_LUT:
        return exactly(TRUE, chip->lut_size);
    case LSM_SSD16XX_READ_LUT:
        return exactly(TRUE, 0);
    case LSM_SSD16XX_WRITE_OPTIONS:
        return exactly(TRUE, lsm_ssd16xx_chip(chip)->options_size);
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
        return exactly(lsm_ssd16xx_chip(chip)->needs_block_control, 1);
    default:
        return fixed_length(code);
    }
}
