/* What the bits and bytes mean in the SSD16xx's payloads and replies. The jobs and the virtual chip share
 * this. */
#pragma once

#include "core/chips/ssd16xx/chip.h"
#include "core/waveform/panel.h"

/* The bits of the third byte of 0x01, which the datasheets call TB, SM and GD. */
#define LSM_SSD16XX_SCAN_BACKWARDS 0x01
#define LSM_SSD16XX_SCAN_SPLIT 0x02
#define LSM_SSD16XX_SCAN_SWAPPED 0x04
/* The bit of the second byte of 0x21 that leaves the outer sources unused. */
#define LSM_SSD16XX_NARROW_SOURCES 0x80
/* The payload of 0x18 that chooses the chip's own temperature sensor. */
#define LSM_SSD16XX_INTERNAL_SENSOR 0x80
/* The bit of the first byte of 0x37 that chooses the spare VCOM. */
#define LSM_SSD16XX_SPARE_VCOM 0x80
/* The bits of the reply to 0x2F that never change, and their value: three zeros and the chip ID. */
#define LSM_SSD16XX_STATUS_MASK 0xCB
#define LSM_SSD16XX_STATUS_PRESENT 0x01

/* The reply to 0x2D is the payload of 0x37, with the VCOM register put in at this place. */
#define LSM_SSD16XX_VCOM_IN_OPTIONS 1
#define LSM_SSD16XX_OPTIONS_REPLY(chip) (lsm_ssd16xx_chip(chip)->options_size + 1)

/* Writes the reply to 0x2D of a chip that holds `options` and `vcom` to `reply`. */
void lsm_ssd16xx_pack_options(const LsmEpdChip *chip, const guint8 *options, guint8 vcom, guint8 *reply);
/* Writes the payload of 0x37 that is in such a reply to `options`. */
void lsm_ssd16xx_unpack_options(const LsmEpdChip *chip, const guint8 *reply, guint8 *options);

/* Returns the length of the payload of 0x1A, which is also that of the reply to 0x1B. */
gsize lsm_ssd16xx_temperature_size(const LsmEpdChip *chip);
/* These convert between those bytes and a temperature in which LSM_DEGREE is one degree. */
void lsm_ssd16xx_pack_temperature(int temperature, guint8 bytes[2]);
int lsm_ssd16xx_unpack_temperature(const LsmEpdChip *chip, const guint8 *bytes);

/* Returns how many bytes of the setting 0x33 gives, on a chip that answers it. */
guint lsm_ssd16xx_lut_read_size(const LsmEpdChip *chip);

/* Returns whether the bytes are as blank OTP gives them, which is all zeros. */
gboolean lsm_ssd16xx_is_blank(const guint8 *bytes, gsize size);
