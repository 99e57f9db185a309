/* Answers the reads of a virtual SSD16xx. */
#include "core/chips/ssd16xx/virtual/chip.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/chips/ssd16xx/device/payloads.h"

#include <string.h>

/* Writes the whole reply to the present command, and returns its size, which is 0 for a command that has
 * none. */
static gsize make_reply(const LsmVirtual *self, guint8 *reply)
{
    const LsmEpdChip *chip = self->chip.epd;
    const Registers *regs = registers_of(self);

    switch (self->command) {
    case LSM_SSD16XX_READ_STATUS:
        /* The earlier design powers up with the "HV not ready" flag set. */
        reply[0] = LSM_SSD16XX_STATUS_PRESENT | (lsm_virtual_busy(self) ? 0x04 : 0) |
                   (lsm_ssd16xx_chip(chip)->options_size < LSM_MAX_OPTIONS ? 0x20 : 0);
        return 1;
    case LSM_SSD16XX_READ_TEMPERATURE:
        lsm_ssd16xx_pack_temperature(regs->temperature, reply);
        return lsm_ssd16xx_temperature_size(chip);
    case LSM_SSD16XX_READ_OPTIONS:
        lsm_ssd16xx_pack_options(chip, regs->options, regs->setting[LSM_REG_VCOM], reply);
        return LSM_SSD16XX_OPTIONS_REPLY(chip);
    case LSM_SSD16XX_READ_USER_ID:
        memcpy(reply, regs->user_id, LSM_USER_ID_SIZE);
        return LSM_USER_ID_SIZE;
    case LSM_SSD16XX_READ_LUT:
        memcpy(reply, regs->lut, chip->lut_size);
        for (guint reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
            if (chip->register_offset[reg])
                reply[chip->register_offset[reg]] = regs->setting[reg];
        }
        /* A chip of which nothing is known is modelled as giving its LUT, as its relatives do. */
        return self->traits.hides_lut ? 0 : lsm_ssd16xx_lut_read_size(chip);
    case LSM_SSD16XX_READ_CRC:
        reply[0] = regs->crc >> 8;
        reply[1] = regs->crc & 0xFF;
        return 2;
    default:
        return 0;
    }
}

guint8 lsm_ssd16xx_virtual_read(LsmVirtual *self)
{
    guint8 reply[LSM_MAX_SETTING];
    gsize at = self->count++;

    if (self->command == LSM_SSD16XX_READ_RAM) {
        const guint8 *place = at ? lsm_ssd16xx_virtual_next(self, registers_of(self)->read_plane) : NULL;

        return place ? *place : 0xFF;
    }
    if (at < make_reply(self, reply))
        return reply[at];
    /* Modelled: past the end of the register nothing drives the line. */
    if (self->command == LSM_SSD16XX_READ_LUT)
        return 0xFF;
    lsm_virtual_complain(self, "command 0x%02X has no byte %zu to read", self->command, at);
    self->command = LSM_UNSET;
    return 0xFF;
}
