/* Programs and loads the OTP of a virtual SSD16xx. */
#include "core/chips/ssd16xx/virtual/chip.h"

#include "core/chips/ssd16xx/commands.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/otp-map.h"

#include <string.h>

#define PROGRAMMING_MS 1500 /* This is modelled, as no datasheet gives it. */

/* Copies an image out of RAM to `to`, or into RAM from `from`. It is assumed to pass through the window like
 * a write, as the datasheet's flow rewinds the counter first. */
static void walk(LsmVirtual *self, guint8 *to, const guint8 *from)
{
    for (gsize i = 0; i < lsm_otp_size(self->chip.epd); i++) {
        guint8 *place = lsm_ssd16xx_virtual_next(self, 0);

        if (to)
            to[i] = place ? *place : 0;
        else if (place)
            *place = from[i];
    }
}

static void program(LsmVirtual *self, guint8 code)
{
    Registers *regs = registers_of(self);
    LsmVirtualOtp *otp = &self->otp;
    guint8 image[sizeof otp->image];

    if (code == LSM_SSD16XX_PROGRAM_WAVEFORMS) {
        walk(self, image, NULL);
        lsm_virtual_program(self, otp->image, image, lsm_otp_size(self->chip.epd), PROGRAMMING_MS);
    } else if (code == LSM_SSD16XX_PROGRAM_OPTIONS) {
        lsm_virtual_program(self, otp->options, regs->options, sizeof otp->options, PROGRAMMING_MS);
        lsm_virtual_program(self, otp->user_id, regs->user_id, sizeof otp->user_id, PROGRAMMING_MS);
    } else if (code == LSM_SSD16XX_PROGRAM_VCOM) {
        lsm_virtual_program(self, &otp->vcom[(otp->options[0] & LSM_SSD16XX_SPARE_VCOM) != 0],
                            &regs->setting[LSM_REG_VCOM], 1, PROGRAMMING_MS);
    } else {
        lsm_virtual_complain(self, "what command 0x%02X programs is not modelled", code);
    }
}

void lsm_ssd16xx_virtual_program(LsmVirtual *self, guint8 code)
{
    gboolean automatic = code == LSM_SSD16XX_PROGRAM_AUTO;

    self->firings++;
    if (automatic && !registers_of(self)->internal_supply) {
        lsm_virtual_complain(self, "command 0x17 needs the internal programming voltage");
        return;
    }
    if (!automatic && !lsm_ssd16xx_virtual_is_on(self, FALSE))
        return;
    lsm_virtual_occupy(self, PROGRAMMING_MS);
    if (self->supply || registers_of(self)->internal_supply)
        program(self, automatic ? self->data[0] : code);
    else
        lsm_virtual_complain(self, "command 0x%02X came without a programming supply", code);
}

void lsm_ssd16xx_virtual_load_otp(LsmVirtual *self)
{
    if (!lsm_ssd16xx_virtual_is_on(self, FALSE))
        return;
    if (!self->traits.hides_otp)
        walk(self, NULL, self->otp.image);
    lsm_virtual_occupy(self, SHORT_MS);
}

/* The real algorithm is unknown. Any that depends on every byte serves, as values are only logged. */
void lsm_ssd16xx_virtual_crc(LsmVirtual *self)
{
    guint8 image[sizeof self->otp.image];

    walk(self, image, NULL);

    g_autoptr(GBytes) bytes = g_bytes_new_static(image, lsm_otp_size(self->chip.epd));
    registers_of(self)->crc = g_bytes_hash(bytes) % 65521;
    lsm_virtual_occupy(self, SHORT_MS);
}

/* Section 6.9: the last match wins, and without one the LUT register stays as it is. */
void lsm_ssd16xx_virtual_search(LsmVirtual *self, guint mode)
{
    const LsmEpdChip *chip = self->chip.epd;
    Registers *regs = registers_of(self);
    const guint8 *found = NULL;

    for (guint slot = 0; slot < chip->otp_slots; slot++) {
        int low = 0, high = 0;

        lsm_ssd16xx_unpack_range(chip, self->otp.image + lsm_ssd16xx_range_offset(chip, slot), &low, &high);
        if (low < regs->temperature && regs->temperature <= high &&
            (!chip->has_mode_bits || (regs->options[1 + slot / 8] >> slot % 8 & 1U) == mode - 1))
            found = self->otp.image + slot * chip->setting_size;
    }
    regs->has_lut = found != NULL;
    if (!found)
        return;
    memcpy(regs->lut, found, chip->lut_size);
    for (guint reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (chip->register_offset[reg])
            regs->setting[reg] = found[chip->register_offset[reg]];
    }
}
