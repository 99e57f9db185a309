/* Packs and unpacks the payloads and replies of the SSD16xx that are more than plain bytes. */
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/chip.h"

#include <string.h>

void lsm_ssd16xx_pack_options(const LsmEpdChip *chip, const guint8 *options, guint8 vcom, guint8 *reply)
{
    reply[0] = options[0];
    reply[LSM_SSD16XX_VCOM_IN_OPTIONS] = vcom;
    memcpy(reply + 2, options + 1, lsm_ssd16xx_chip(chip)->options_size - 1);
}

void lsm_ssd16xx_unpack_options(const LsmEpdChip *chip, const guint8 *reply, guint8 *options)
{
    options[0] = reply[0];
    memcpy(options + 1, reply + 2, lsm_ssd16xx_chip(chip)->options_size - 1);
}

gsize lsm_ssd16xx_temperature_size(const LsmEpdChip *chip)
{
    return (chip->temperature_bits + 7) / 8;
}

void lsm_ssd16xx_pack_temperature(int temperature, guint8 bytes[2])
{
    bytes[0] = (guint)temperature >> 4;
    bytes[1] = (guint)temperature << 4;
}

int lsm_ssd16xx_unpack_temperature(const LsmEpdChip *chip, const guint8 *bytes)
{
    int degrees = bytes[0] < 128 ? bytes[0] : bytes[0] - 256;

    return degrees * LSM_DEGREE + (lsm_ssd16xx_temperature_size(chip) > 1 ? bytes[1] >> 4 : 0);
}

gboolean lsm_ssd16xx_is_blank(const guint8 *bytes, gsize size)
{
    for (gsize i = 0; i < size; i++) {
        if (bytes[i])
            return FALSE;
    }
    return TRUE;
}

guint lsm_ssd16xx_lut_read_size(const LsmEpdChip *chip)
{
    return lsm_ssd16xx_chip(chip)->reads_registers ? chip->setting_size : chip->lut_size;
}
