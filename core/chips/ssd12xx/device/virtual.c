/* The virtual TFT controller: its registers, RAM and VCOM OTP. */
#include "core/device/virtual/model.h"

#include "core/chips/ssd12xx/device/steps.h"
#include "core/chips/ssd12xx/vcom-otp.h"
#include "core/gamma/preview.h"
#include "core/gamma/response.h"

#include <string.h>

#define DISPLAY_ON 0x0033 /* GON, DTE, D1 and D0 */

static guint place(const LsmVirtual *self, guint which, guint axis)
{
    LsmTftPlace at = lsm_tft_port(self->chip.tft)->places[which][axis];

    return self->tft.words[at.address] >> at.shift & at.mask;
}

static guint16 entry_mode(const LsmVirtual *self)
{
    return self->tft.words[lsm_tft_port(self->chip.tft)->entry_mode];
}

static void update_counter(LsmVirtual *self)
{
    for (guint axis = X; axis <= Y; axis++) {
        self->counter.start[axis] = place(self, LSM_TFT_START, axis);
        self->counter.end[axis] = place(self, LSM_TFT_END, axis);
        self->counter.up[axis] = (entry_mode(self) & 0x10 << axis) != 0;
        if (self->command == lsm_tft_port(self->chip.tft)->places[LSM_TFT_COUNTER][axis].address)
            self->counter.at[axis] = place(self, LSM_TFT_COUNTER, axis);
    }
    self->counter.y_first = (entry_mode(self) & 0x08) != 0;
}

void lsm_virtual_tft_reset(LsmVirtual *self)
{
    const LsmTftChip *chip = self->chip.tft;
    const LsmTftPort *port = lsm_tft_port(chip);
    const LsmTftPlace *end = port->places[LSM_TFT_END];
    guint16 *words = self->tft.words;

    self->tft = (TftRegisters){0};
    self->counter = (Counter){0};
    for (guint slot = 0; slot < chip->n_registers; slot++)
        words[chip->registers[slot].address] = lsm_ssd12xx_power_on(chip, slot);
    words[LSM_TFT_SLEEP] = 1;
    words[port->entry_mode] = LSM_TFT_ENTRY_65K;
    words[end[X].address] |= (chip->width - 1) << end[X].shift;
    words[end[Y].address] |= (chip->height - 1) << end[Y].shift;
    update_counter(self);
}

static gboolean has_register(const LsmTftChip *chip, guint8 address)
{
    const LsmTftPort *port = lsm_tft_port(chip);

    for (gsize i = 0; i < G_N_ELEMENTS(port->registers); i++) {
        if (port->registers[i][0] <= address && address <= port->registers[i][1])
            return TRUE;
    }
    return FALSE;
}

void lsm_virtual_tft_command(LsmVirtual *self, guint8 code)
{
    if (self->command != LSM_UNSET && self->command != LSM_TFT_RAM && self->count % 2)
        lsm_virtual_complain(self, "R%02X got half a word", self->command);
    self->count = 0;
    self->command = has_register(self->chip.tft, code) ? code : LSM_UNSET;
    if (self->command == LSM_UNSET)
        lsm_virtual_complain(self, "the %s has no register R%02X", self->chip.tft->title, code);
}

static LsmGamma *design(const LsmVirtual *self)
{
    LsmGamma *gamma = lsm_gamma_new(self->chip.tft);

    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        lsm_gamma_set_word(gamma, slot, self->tft.words[gamma->chip->registers[slot].address]);
    if (self->otp.fired)
        gamma->settings[LSM_SSD12XX_OTP_BITS] = self->otp.vcom[0];
    return gamma;
}

static void fire(LsmVirtual *self)
{
    const guint16 *words = self->tft.words;
    g_autoptr(LsmGamma) gamma = design(self);
    guint8 bits = lsm_ssd12xx_otp_bits(lsm_gamma_field(gamma, LSM_SSD12XX_VCM),
                                       lsm_gamma_field(gamma, LSM_SSD12XX_VCMR));
    const char *lack = NULL;

    self->firings++;
    if (!(words[LSM_TFT_OSCILLATOR] & 1) || words[LSM_TFT_OTP_CONTROL] != LSM_TFT_OTP_UNLOCK ||
        words[LSM_TFT_OTP_MODE] != LSM_TFT_OTP_ACTIVE)
        lack = "without R00 = 0001, R28 = 0006 and R29 = 80C0";
    else if (!lsm_gamma_field(gamma, LSM_SSD12XX_NOTP))
        lack = "with nOTP = 0";
    else if (!self->supply)
        lack = "without the supply at VGH";
    else if (self->otp.fired)
        lack = "a second time";
    if (lack) {
        lsm_virtual_complain(self, "the OTP was fired %s", lack);
        return;
    }
    lsm_virtual_program(self, self->otp.vcom, &bits, 1, lsm_tft_port(self->chip.tft)->firing_ms);
    self->otp.fired = TRUE;
}

/* The pixel at the address counter, which moves on; NULL outside RAM. */
static guint8 *next_pixel(LsmVirtual *self)
{
    const LsmTftChip *chip = self->chip.tft;

    if (!lsm_counter_is_inside(&self->counter, chip->width, chip->height)) {
        lsm_virtual_complain(self, "the address counter is outside the window, or the window outside RAM");
        return NULL;
    }

    guint8 *pixel = self->ram + 3 * ((gsize)self->counter.at[Y] * chip->width + self->counter.at[X]);
    lsm_counter_step(&self->counter);
    return pixel;
}

/* DFM: three bytes of six bits, or two bytes of 5-6-5. RAM keeps the six bits at the top of each byte. */
static void write_ram(LsmVirtual *self, guint8 byte)
{
    gboolean packed = (entry_mode(self) & 0x2000) != 0;
    gsize size = packed ? 2 : 3, at = self->count++ % size;
    guint8 *in = self->tft.pixel;

    if (self->tft.words[LSM_TFT_SLEEP] & 1) {
        lsm_virtual_complain(self, "RAM cannot be written in sleep mode");
        return;
    }
    in[at] = byte;

    guint8 *pixel = at + 1 == size ? next_pixel(self) : NULL;
    if (pixel && packed) {
        pixel[0] = (in[0] & 0xF8) | (in[0] >> 5 & 0x04);
        pixel[1] = (in[0] << 5 | in[1] >> 3) & 0xFC;
        pixel[2] = (in[1] << 3 & 0xF8) | (in[1] >> 2 & 0x04);
    }
    for (guint c = 0; pixel && !packed && c < 3; c++)
        pixel[c] = in[c] & 0xFC;
}

void lsm_virtual_tft_data(LsmVirtual *self, guint8 byte)
{
    if (self->command == LSM_UNSET) {
        lsm_virtual_complain(self, "data came without an index");
        return;
    }
    if (self->command == LSM_TFT_RAM) {
        write_ram(self, byte);
        return;
    }
    self->data[self->count++ % 2] = byte;
    if (self->count % 2)
        return;

    guint16 word = self->data[0] << 8 | self->data[1];
    if (self->command == LSM_TFT_OTP_CONTROL && word == LSM_TFT_OTP_FIRE)
        fire(self);
    self->tft.words[self->command] = word;
    update_counter(self);
}

guint8 lsm_virtual_tft_read(LsmVirtual *self)
{
    gsize at = self->count++;

    if (self->command == LSM_TFT_OSCILLATOR)
        return lsm_tft_port(self->chip.tft)->device_codes[0] >> (at % 2 ? 0 : 8) & 0xFF;
    if (self->command != LSM_TFT_RAM) {
        lsm_virtual_complain(self, "R%02X cannot be read", self->command);
        return 0xFF;
    }
    /* A dummy, and then the pixel at the counter, which reading does not move. */
    Counter counter = self->counter;
    const guint8 *pixel = at ? next_pixel(self) : NULL;
    self->counter = counter;
    return pixel ? pixel[(at - 1) % 3] : 0xFF;
}

/* Returns the part of RAM that is seen. A window of the size of the usual module means that module, whose
 * glass stays where it is bonded wherever the window lies, so that a wrong offset shows. No other glass is
 * known, so otherwise all of RAM is seen, with the picture where it has landed. */
static LsmImage *visible_ram(const LsmVirtual *self)
{
    const LsmTftChip *chip = self->chip.tft;
    const LsmTftPanel *glass = &lsm_tft_port(chip)->usual_glass;
    const LsmImage ram = {.width = chip->width, .height = chip->height, .rgb = self->ram};
    const Counter *window = &self->counter;

    if (window->start[X] + glass->width != window->end[X] + 1 ||
        window->start[Y] + glass->height != window->end[Y] + 1)
        return lsm_image_copy(&ram);

    guint changed_bits =
        self->tft.words[LSM_TFT_DRIVER_OUTPUT] ^ (guint)lsm_tft_start_word(chip, LSM_TFT_DRIVER_OUTPUT);
    LsmImage *image = lsm_image_new(glass->width, glass->height);
    for (guint y = 0; y < glass->height; y++) {
        guint gate = glass->y_offset + y;
        guint row = changed_bits & LSM_TFT_TB_BIT ? chip->height - 1 - gate : gate;

        memcpy(lsm_image_pixel(image, 0, y), lsm_image_pixel(&ram, glass->x_offset, row),
               3 * (gsize)glass->width);
    }
    return image;
}

LsmImage *lsm_virtual_tft_glass(const LsmVirtual *self)
{
    const guint16 *words = self->tft.words;
    g_autoptr(LsmImage) pixels = visible_ram(self);

    if (!(words[LSM_TFT_OSCILLATOR] & 1) || words[LSM_TFT_SLEEP] & 1 ||
        (words[LSM_TFT_DISPLAY] & DISPLAY_ON) != DISPLAY_ON)
        return lsm_pattern_draw("black", pixels->width, pixels->height, LSM_PALETTE_FULL);

    g_autoptr(LsmGamma) gamma = design(self);
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    return lsm_gamma_preview(response.luminance, pixels, LSM_COLOURS_262K);
}
