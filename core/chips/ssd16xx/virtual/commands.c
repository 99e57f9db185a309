/* Decodes and carries out the commands of a virtual SSD16xx. */
#include "core/chips/ssd16xx/virtual/chip.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/chips/ssd16xx/device/payloads.h"

#include <string.h>

void lsm_ssd16xx_virtual_reset(LsmVirtual *self)
{
    const LsmEpdChip *chip = self->chip.epd;
    Registers *regs = registers_of(self);

    *regs = (Registers){.gates = chip->gates, .stages = 0xFF, .sense_seconds = 10, .temperature = 0x7FF};
    memcpy(regs->setting, chip->power_on, sizeof regs->setting);
    memcpy(regs->options, self->otp.options, sizeof regs->options);
    if (self->traits.ping_pong)
        regs->options[lsm_ssd16xx_chip(chip)->ping_pong_byte] |=
            lsm_ssd16xx_chip(chip)->ping_pong_bit[0] | lsm_ssd16xx_chip(chip)->ping_pong_bit[1];
    memcpy(regs->user_id, self->otp.user_id, sizeof regs->user_id);
    regs->setting[LSM_REG_VCOM] = self->otp.vcom[(regs->options[0] & LSM_SSD16XX_SPARE_VCOM) != 0];
    self->counter = (LsmAddressCounter){.end = {chip->sources / 8 - 1, chip->gates - 1}, .up = {TRUE, TRUE}};
}

gboolean lsm_ssd16xx_virtual_is_on(LsmVirtual *self, gboolean analog)
{
    if (registers_of(self)->clock && (registers_of(self)->analog || !analog))
        return TRUE;
    lsm_virtual_complain(self, "command 0x%02X needs the %s on", self->command,
                         registers_of(self)->clock ? "analog blocks" : "clock");
    return FALSE;
}

guint8 *lsm_ssd16xx_virtual_next(LsmVirtual *self, guint plane)
{
    const LsmEpdChip *chip = self->chip.epd;
    LsmAddressCounter *counter = &self->counter;

    if (!lsm_counter_is_inside(counter, chip->sources / 8, chip->gates)) {
        lsm_virtual_complain(self, "the address counter is outside the window, or the window outside RAM");
        return NULL;
    }

    guint8 *byte = self->ram + ((gsize)plane * chip->gates + counter->at[LSM_Y]) * (chip->sources / 8) +
                   counter->at[LSM_X];
    lsm_counter_step(counter);
    return byte;
}

/* Fills a plane of RAM with squares whose sides are 8 pixels times a power of two. */
static void fill_pattern(LsmVirtual *self, guint plane, guint8 setting)
{
    const LsmEpdChip *chip = self->chip.epd;
    guint8 *byte = self->ram + (gsize)plane * chip->gates * (chip->sources / 8);

    for (guint y = 0; y < chip->gates; y++) {
        for (guint x = 0; x < chip->sources / 8; x++)
            *byte++ = ((x >> (setting & 7)) + (y / 8 >> (setting >> 4 & 7)) + (setting >> 7)) % 2 ? 0xFF : 0;
    }
    lsm_virtual_occupy(self, SHORT_MS);
}

static guint word_at(const LsmVirtual *self, gsize at)
{
    return self->data[at] | (self->data[at + 1] & 3) << 8;
}

static guint x_at(const LsmVirtual *self, gsize index)
{
    return lsm_ssd16xx_chip(self->chip.epd)->x_in_pixels ? word_at(self, 2 * index) / 8
                                                         : self->data[index] & 0x3FU;
}

static gboolean set_addressing(LsmVirtual *self)
{
    LsmAddressCounter *counter = &self->counter;

    switch (self->command) {
    case LSM_SSD16XX_ENTRY_MODE:
        counter->up[LSM_X] = (self->data[0] & 1) != 0;
        counter->up[LSM_Y] = (self->data[0] & 2) != 0;
        counter->y_first = (self->data[0] & 4) != 0;
        return TRUE;
    case LSM_SSD16XX_X_WINDOW:
        counter->start[LSM_X] = x_at(self, 0);
        counter->end[LSM_X] = x_at(self, 1);
        return TRUE;
    case LSM_SSD16XX_Y_WINDOW:
        counter->start[LSM_Y] = word_at(self, 0);
        counter->end[LSM_Y] = word_at(self, 2);
        return TRUE;
    case LSM_SSD16XX_X_COUNTER:
        counter->at[LSM_X] = x_at(self, 0);
        return TRUE;
    case LSM_SSD16XX_Y_COUNTER:
        counter->at[LSM_Y] = word_at(self, 0);
        return TRUE;
    default:
        return FALSE;
    }
}

/* Carries out a command that only keeps its payload. Returns FALSE for any other. */
static gboolean store(LsmVirtual *self)
{
    Registers *regs = registers_of(self);
    const struct {
        guint8 code, *place;
    } places[] = {
        {.code = LSM_SSD16XX_GATE_VOLTAGE, .place = &regs->setting[LSM_REG_VGH]},
        {.code = LSM_SSD16XX_SOURCE_VOLTAGE, .place = &regs->setting[LSM_REG_VSH1]},
        {.code = LSM_SSD16XX_WRITE_VCOM, .place = &regs->setting[LSM_REG_VCOM]},
        {.code = LSM_SSD16XX_DUMMY_LINES, .place = &regs->setting[LSM_SSD16XX_REG_DUMMY_LINES]},
        {.code = LSM_SSD16XX_GATE_WIDTH, .place = &regs->setting[LSM_SSD16XX_REG_GATE_WIDTH]},
        {.code = LSM_SSD16XX_END_OPTION, .place = &regs->setting[LSM_SSD16XX_REG_EOPT]},
        {.code = LSM_SSD16XX_STAGES, .place = &regs->stages},
        {.code = LSM_SSD16XX_WRITE_LUT, .place = regs->lut},
        {.code = LSM_SSD16XX_WRITE_OPTIONS, .place = regs->options},
        {.code = LSM_SSD16XX_WRITE_USER_ID, .place = regs->user_id},
    };

    regs->has_lut |= self->command == LSM_SSD16XX_WRITE_LUT;
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        if (places[i].code == self->command) {
            memcpy(places[i].place, self->data, self->count);
            return TRUE;
        }
    }
    return FALSE;
}

static void set_gates(LsmVirtual *self)
{
    guint gates = word_at(self, 0) + 1;

    if (gates < 16 || gates > self->chip.epd->gates) {
        lsm_virtual_complain(self, "it cannot scan %u gates", gates);
        return;
    }
    registers_of(self)->gates = gates;
    registers_of(self)->scan = self->data[2];
    registers_of(self)->gates_written = TRUE;
}

static void set_control(LsmVirtual *self)
{
    Registers *regs = registers_of(self);
    guint8 first = self->data[0];

    if (self->command == LSM_SSD16XX_SLEEP)
        self->busy_until_reset = (first & 1) != 0;
    else if (self->command == LSM_SSD16XX_SENSOR)
        regs->internal_sensor = first == LSM_SSD16XX_INTERNAL_SENSOR;
    else if (self->command == LSM_SSD16XX_WRITE_TEMPERATURE)
        regs->temperature = lsm_ssd16xx_unpack_temperature(self->chip.epd, self->data);
    else if (self->command == LSM_SSD16XX_SENSE_TIME)
        regs->sense_seconds = (first & 15) + 1;
    else if (self->command == LSM_SSD16XX_PROGRAM_MODE)
        regs->internal_supply = (first & 3) == 3;
    else if (self->command == LSM_SSD16XX_READ_PLANE)
        regs->read_plane = first & 1;
    else if (self->command == LSM_SSD16XX_ANALOG_BLOCK && first == 0x54)
        regs->analog_block_set = TRUE;
    else if (self->command == LSM_SSD16XX_DIGITAL_BLOCK && first == 0x3B)
        regs->digital_block_set = TRUE;
}

static void execute(LsmVirtual *self)
{
    if (store(self) || set_addressing(self))
        return;
    if (lsm_step_fires(self->chip, &(LsmStep){.kind = LSM_STEP_COMMAND, .code = self->command})) {
        lsm_ssd16xx_virtual_program(self, self->command);
        return;
    }
    switch (self->command) {
    case LSM_SSD16XX_SOFT_RESET:
        lsm_ssd16xx_virtual_reset(self);
        lsm_virtual_occupy(self, SHORT_MS);
        break;
    case LSM_SSD16XX_GATES:
        set_gates(self);
        break;
    case LSM_SSD16XX_RAM_OPTIONS:
        registers_of(self)->ram_options = self->data[0];
        registers_of(self)->narrow =
            self->chip.epd->narrow_sources && (self->data[1] & LSM_SSD16XX_NARROW_SOURCES);
        break;
    case LSM_SSD16XX_ACTIVATE:
        lsm_ssd16xx_virtual_activate(self);
        break;
    case LSM_SSD16XX_SENSE_VCOM:
        if (!lsm_ssd16xx_virtual_is_on(self, TRUE))
            break;
        if (!registers_of(self)->has_lut)
            lsm_virtual_complain(self, "VCOM sensing needs a LUT");
        registers_of(self)->setting[LSM_REG_VCOM] = lsm_ssd16xx_virtual_sensed_code(self->traits.vcom_volts);
        lsm_virtual_occupy(self, 1000.0 * registers_of(self)->sense_seconds);
        break;
    case LSM_SSD16XX_LOAD_OTP:
        lsm_ssd16xx_virtual_load_otp(self);
        break;
    case LSM_SSD16XX_CRC:
        lsm_ssd16xx_virtual_crc(self);
        break;
    case LSM_SSD16XX_DETECT_HV:
    case LSM_SSD16XX_DETECT_VCI:
        if (lsm_ssd16xx_virtual_is_on(self, TRUE))
            lsm_virtual_occupy(self, SHORT_MS);
        break;
    case LSM_SSD16XX_FILL_RED:
    case LSM_SSD16XX_FILL_BLACK:
        fill_pattern(self, self->command == LSM_SSD16XX_FILL_RED, self->data[0]);
        break;
    default:
        set_control(self);
    }
}

void lsm_ssd16xx_virtual_command(LsmVirtual *self, guint8 code)
{
    const LsmEpdChip *chip = self->chip.epd;
    PayloadLength length = lsm_ssd16xx_virtual_length(chip, code);

    if (self->command != LSM_UNSET && self->count < lsm_ssd16xx_virtual_length(chip, self->command).least)
        lsm_virtual_complain(self, "command 0x%02X got %zu of its %zu bytes", self->command, self->count,
                             lsm_ssd16xx_virtual_length(chip, self->command).least);
    /* Too long a LUT is a mistake, unless it is written only to be read back. */
    if (self->command == LSM_SSD16XX_WRITE_LUT && self->count > chip->lut_size &&
        code != LSM_SSD16XX_READ_LUT)
        lsm_virtual_complain(self, "command 0x%02X takes only %u bytes", self->command, chip->lut_size);
    self->command = LSM_UNSET;
    self->count = 0;
    if (self->busy_until_reset)
        lsm_virtual_complain(self, "command 0x%02X came in deep sleep, which only RESET ends", code);
    else if (lsm_virtual_busy(self) && code != LSM_SSD16XX_READ_STATUS)
        lsm_virtual_complain(self, "command 0x%02X came while BUSY was high", code);
    else if (!length.exists)
        lsm_virtual_complain(self, "0x%02X is not in the %s's command table", code, chip->title);
    else
        self->command = code;
    if (self->command != LSM_UNSET && length.least == 0)
        execute(self);
}

void lsm_ssd16xx_virtual_data(LsmVirtual *self, guint8 byte)
{
    if (self->command == LSM_UNSET) {
        lsm_virtual_complain(self, "data came without a command");
        return;
    }
    if (self->command == LSM_SSD16XX_WRITE_BLACK || self->command == LSM_SSD16XX_WRITE_RED) {
        guint8 *place = lsm_ssd16xx_virtual_next(self, self->command == LSM_SSD16XX_WRITE_RED);

        if (place)
            *place = byte;
        return;
    }

    PayloadLength length = lsm_ssd16xx_virtual_length(self->chip.epd, self->command);
    if (self->count >= length.most && self->command == LSM_SSD16XX_WRITE_LUT) {
        self->count++;
        return;
    }
    if (self->count >= length.most) {
        lsm_virtual_complain(self, "command 0x%02X takes only %zu bytes", self->command, length.most);
        return;
    }
    self->data[self->count++] = byte;
    if (self->count == length.least)
        execute(self);
}
