/* A virtual SSD12xx: its registers, its RAM and its VCOM OTP. */
#include "core/device/virtual/model.h"

#include "core/chips/ssd12xx/commands.h"
#include "core/chips/ssd12xx/device/ports.h"
#include "core/chips/ssd12xx/family.h"
#include "core/chips/ssd12xx/vcom-otp.h"
#include "core/gamma/preview.h"
#include "core/gamma/response.h"

#include <string.h>

#define DISPLAY_ON 0x0033 /* GON, DTE, D1 and D0 */

/* Everything that a reset sets anew. */
typedef struct {
    guint16 words[256];
    guint8 pixel[3]; /* The bytes of the pixel that is coming in. */
} Registers;

static Registers *registers_of(const LsmVirtual *self)
{
    return self->registers;
}

static guint place(const LsmVirtual *self, guint which, guint axis)
{
    LsmSsd12xxPlace at = lsm_ssd12xx_port(self->chip.tft)->places[which][axis];

    return registers_of(self)->words[at.address] >> at.shift & at.mask;
}

static guint16 entry_mode(const LsmVirtual *self)
{
    return registers_of(self)->words[lsm_ssd12xx_port(self->chip.tft)->entry_mode];
}

static void update_counter(LsmVirtual *self)
{
    for (guint axis = LSM_X; axis <= LSM_Y; axis++) {
        self->counter.start[axis] = place(self, LSM_SSD12XX_START, axis);
        self->counter.end[axis] = place(self, LSM_SSD12XX_END, axis);
        self->counter.up[axis] = (entry_mode(self) & 0x10 << axis) != 0;
        if (self->command == lsm_ssd12xx_port(self->chip.tft)->places[LSM_SSD12XX_COUNTER][axis].address)
            self->counter.at[axis] = place(self, LSM_SSD12XX_COUNTER, axis);
    }
    self->counter.y_first = (entry_mode(self) & 0x08) != 0;
}

static void reset(LsmVirtual *self)
{
    const LsmTftChip *chip = self->chip.tft;
    const LsmSsd12xxPort *port = lsm_ssd12xx_port(chip);
    const LsmSsd12xxPlace *end = port->places[LSM_SSD12XX_END];
    guint16 *words = registers_of(self)->words;

    *registers_of(self) = (Registers){0};
    self->counter = (LsmAddressCounter){0};
    for (guint slot = 0; slot < chip->n_registers; slot++)
        words[chip->registers[slot].address] = lsm_ssd12xx_power_on(chip, slot);
    words[LSM_SSD12XX_SLEEP] = 1;
    words[port->entry_mode] = LSM_SSD12XX_ENTRY_65K;
    words[end[LSM_X].address] |= (chip->width - 1) << end[LSM_X].shift;
    words[end[LSM_Y].address] |= (chip->height - 1) << end[LSM_Y].shift;
    update_counter(self);
}

static gboolean has_register(const LsmTftChip *chip, guint8 address)
{
    const LsmSsd12xxPort *port = lsm_ssd12xx_port(chip);

    for (gsize i = 0; i < G_N_ELEMENTS(port->registers); i++) {
        if (port->registers[i][0] <= address && address <= port->registers[i][1])
            return TRUE;
    }
    return FALSE;
}

static void take_index(LsmVirtual *self, guint8 code)
{
    if (self->command != LSM_UNSET && self->command != LSM_SSD12XX_RAM && self->count % 2)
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
        lsm_gamma_set_word(gamma, slot, registers_of(self)->words[gamma->chip->registers[slot].address]);
    if (self->otp.fired)
        gamma->settings[LSM_SSD12XX_OTP_BITS] = self->otp.vcom[0];
    return gamma;
}

static void fire(LsmVirtual *self)
{
    const guint16 *words = registers_of(self)->words;
    g_autoptr(LsmGamma) gamma = design(self);
    guint8 bits = lsm_ssd12xx_otp_bits(lsm_gamma_field(gamma, LSM_SSD12XX_VCM),
                                       lsm_gamma_field(gamma, LSM_SSD12XX_VCMR));
    const char *lack = NULL;

    self->firings++;
    if (!(words[LSM_SSD12XX_OSCILLATOR] & 1) || words[LSM_SSD12XX_OTP_CONTROL] != LSM_SSD12XX_OTP_UNLOCK ||
        words[LSM_SSD12XX_OTP_MODE] != LSM_SSD12XX_OTP_ACTIVE)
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
    lsm_virtual_program(self, self->otp.vcom, &bits, 1, lsm_ssd12xx_port(self->chip.tft)->firing_ms);
    self->otp.fired = TRUE;
}

/* Returns the pixel at the address counter, and moves the counter on. Outside RAM it returns NULL. */
static guint8 *next_pixel(LsmVirtual *self)
{
    const LsmTftChip *chip = self->chip.tft;

    if (!lsm_counter_is_inside(&self->counter, chip->width, chip->height)) {
        lsm_virtual_complain(self, "the address counter is outside the window, or the window outside RAM");
        return NULL;
    }

    guint8 *pixel = self->ram + 3 * ((gsize)self->counter.at[LSM_Y] * chip->width + self->counter.at[LSM_X]);
    lsm_counter_step(&self->counter);
    return pixel;
}

/* A pixel is three bytes of six bits, or two bytes of 5-6-5, as the entry mode's DFM bits say. RAM keeps the
 * six bits at the top of each byte. */
static void write_ram(LsmVirtual *self, guint8 byte)
{
    gboolean packed = (entry_mode(self) & 0x2000) != 0;
    gsize size = packed ? 2 : 3, at = self->count++ % size;
    guint8 *in = registers_of(self)->pixel;

    if (registers_of(self)->words[LSM_SSD12XX_SLEEP] & 1) {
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

static void take_data(LsmVirtual *self, guint8 byte)
{
    if (self->command == LSM_UNSET) {
        lsm_virtual_complain(self, "data came without an index");
        return;
    }
    if (self->command == LSM_SSD12XX_RAM) {
        write_ram(self, byte);
        return;
    }
    self->data[self->count++ % 2] = byte;
    if (self->count % 2)
        return;

    guint16 word = self->data[0] << 8 | self->data[1];
    if (self->command == LSM_SSD12XX_OTP_CONTROL && word == LSM_SSD12XX_OTP_FIRE)
        fire(self);
    registers_of(self)->words[self->command] = word;
    update_counter(self);
}

static guint8 give_reply(LsmVirtual *self)
{
    gsize at = self->count++;

    if (self->command == LSM_SSD12XX_OSCILLATOR)
        return lsm_ssd12xx_port(self->chip.tft)->device_codes[0] >> (at % 2 ? 0 : 8) & 0xFF;
    if (self->command != LSM_SSD12XX_RAM) {
        lsm_virtual_complain(self, "R%02X cannot be read", self->command);
        return 0xFF;
    }
    /* The reply is a dummy byte and then the pixel at the counter, which reading does not move. */
    LsmAddressCounter counter = self->counter;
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
    const LsmTftPanel *glass = &lsm_ssd12xx_port(chip)->usual_glass;
    const LsmImage ram = {.width = chip->width, .height = chip->height, .rgb = self->ram};
    const LsmAddressCounter *window = &self->counter;

    if (window->start[LSM_X] + glass->width != window->end[LSM_X] + 1 ||
        window->start[LSM_Y] + glass->height != window->end[LSM_Y] + 1)
        return lsm_image_copy(&ram);

    guint changed_bits = registers_of(self)->words[LSM_SSD12XX_DRIVER_OUTPUT] ^
                         (guint)lsm_ssd12xx_start_word(chip, LSM_SSD12XX_DRIVER_OUTPUT);
    LsmImage *image = lsm_image_new(glass->width, glass->height);
    for (guint y = 0; y < glass->height; y++) {
        guint gate = glass->y_offset + y;
        guint row = changed_bits & LSM_SSD12XX_TB_BIT ? chip->height - 1 - gate : gate;

        memcpy(lsm_image_pixel(image, 0, y), lsm_image_pixel(&ram, glass->x_offset, row),
               3 * (gsize)glass->width);
    }
    return image;
}

static LsmImage *draw_glass(const LsmVirtual *self)
{
    const guint16 *words = registers_of(self)->words;
    g_autoptr(LsmImage) pixels = visible_ram(self);

    if (!(words[LSM_SSD12XX_OSCILLATOR] & 1) || words[LSM_SSD12XX_SLEEP] & 1 ||
        (words[LSM_SSD12XX_DISPLAY] & DISPLAY_ON) != DISPLAY_ON)
        return lsm_pattern_draw("black", pixels->width, pixels->height, LSM_PALETTE_FULL);

    g_autoptr(LsmGamma) gamma = design(self);
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    return lsm_gamma_preview(response.luminance, pixels, LSM_COLOURS_262K);
}

static guint list_otp(LsmController chip, LsmVirtualOtp *otp, LsmSavedArea areas[LSM_MAX_SAVED_AREAS])
{
    areas[0] = (LsmSavedArea){
        .key = "vcom", .bytes = otp->vcom, .size = 1, .absent_bits = 0xFF ^ LSM_SSD12XX_VCM_MAX};
    areas[1] = (LsmSavedArea){.key = "fired", .bytes = &otp->fired, .size = 1};
    return 2;
}

const LsmVirtualModel lsm_ssd12xx_virtual = {
    .registers_size = sizeof(Registers),
    .blank_byte = 0x00,
    .reset = reset,
    .command = take_index,
    .data = take_data,
    .read = give_reply,
    .image = draw_glass,
    .list_otp = list_otp,
};
