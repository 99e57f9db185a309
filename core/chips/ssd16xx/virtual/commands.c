/* The virtual e-paper controller's command decoder. */
#include "core/device/virtual/model.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/steps.h"

#include <string.h>

void lsm_virtual_epd_reset(LsmVirtual *self)
{
    const LsmEpdChip *chip = self->chip.epd;
    EpdRegisters *regs = &self->epd;

    *regs = (EpdRegisters){.gates = chip->gates, .stages = 0xFF, .sense_seconds = 10, .temperature = 0x7FF};
    memcpy(regs->setting, chip->power_on, sizeof regs->setting);
    memcpy(regs->options, self->otp.options, sizeof regs->options);
    if (self->traits.ping_pong)
        regs->options[chip->ping_pong_byte] |= chip->ping_pong_bit[0] | chip->ping_pong_bit[1];
    memcpy(regs->user_id, self->otp.user_id, sizeof regs->user_id);
    regs->setting[LSM_REG_VCOM] = self->otp.vcom[(regs->options[0] & LSM_EPD_SPARE_VCOM) != 0];
    self->counter = (Counter){.end = {chip->sources / 8 - 1, chip->gates - 1}, .up = {TRUE, TRUE}};
}

void lsm_virtual_epd_occupy(LsmVirtual *self, double ms)
{
    self->busy_until = MAX(self->busy_until, self->now) + (gint64)(ms * 1000);
}

gboolean lsm_virtual_epd_is_on(LsmVirtual *self, gboolean analog)
{
    if (self->epd.clock && (self->epd.analog || !analog))
        return TRUE;
    lsm_virtual_complain(self, "command 0x%02X needs the %s on", self->command,
                         self->epd.clock ? "analog blocks" : "clock");
    return FALSE;
}

guint8 *lsm_virtual_epd_next(LsmVirtual *self, guint plane)
{
    const LsmEpdChip *chip = self->chip.epd;
    Counter *counter = &self->counter;

    if (!lsm_counter_is_inside(counter, chip->sources / 8, chip->gates)) {
        lsm_virtual_complain(self, "the address counter is outside the window, or the window outside RAM");
        return NULL;
    }

    guint8 *byte =
        self->ram + ((gsize)plane * chip->gates + counter->at[Y]) * (chip->sources / 8) + counter->at[X];
    lsm_counter_step(counter);
    return byte;
}

/* 0x46 and 0x47: squares whose sides are 8 pixels times a power of two. */
static void fill_pattern(LsmVirtual *self, guint plane, guint8 setting)
{
    const LsmEpdChip *chip = self->chip.epd;
    guint8 *byte = self->ram + (gsize)plane * chip->gates * (chip->sources / 8);

    for (guint y = 0; y < chip->gates; y++) {
        for (guint x = 0; x < chip->sources / 8; x++)
            *byte++ = ((x >> (setting & 7)) + (y / 8 >> (setting >> 4 & 7)) + (setting >> 7)) % 2 ? 0xFF : 0;
    }
    lsm_virtual_epd_occupy(self, SHORT_MS);
}

static guint word_at(const LsmVirtual *self, gsize at)
{
    return self->data[at] | (self->data[at + 1] & 3) << 8;
}

static guint x_at(const LsmVirtual *self, gsize index)
{
    return self->chip.epd->x_in_pixels ? word_at(self, 2 * index) / 8 : self->data[index] & 0x3FU;
}

static gboolean set_addressing(LsmVirtual *self)
{
    Counter *counter = &self->counter;

    switch (self->command) {
    case LSM_SSD16XX_ENTRY_MODE:
        counter->up[X] = (self->data[0] & 1) != 0;
        counter->up[Y] = (self->data[0] & 2) != 0;
        counter->y_first = (self->data[0] & 4) != 0;
        return TRUE;
    case LSM_SSD16XX_X_WINDOW:
        counter->start[X] = x_at(self, 0);
        counter->end[X] = x_at(self, 1);
        return TRUE;
    case LSM_SSD16XX_Y_WINDOW:
        counter->start[Y] = word_at(self, 0);
        counter->end[Y] = word_at(self, 2);
        return TRUE;
    case LSM_SSD16XX_X_COUNTER:
        counter->at[X] = x_at(self, 0);
        return TRUE;
    case LSM_SSD16XX_Y_COUNTER:
        counter->at[Y] = word_at(self, 0);
        return TRUE;
    default:
        return FALSE;
    }
}

/* The commands that only keep their payload. */
static gboolean store(LsmVirtual *self)
{
    EpdRegisters *regs = &self->epd;
    const struct {
        guint8 code, *place;
    } places[] = {
        {LSM_SSD16XX_GATE_VOLTAGE, &regs->setting[LSM_REG_VGH]},
        {LSM_SSD16XX_SOURCE_VOLTAGE, &regs->setting[LSM_REG_VSH1]},
        {LSM_SSD16XX_WRITE_VCOM, &regs->setting[LSM_REG_VCOM]},
        {LSM_SSD16XX_DUMMY_LINES, &regs->setting[LSM_SSD16XX_REG_DUMMY_LINES]},
        {LSM_SSD16XX_GATE_WIDTH, &regs->setting[LSM_SSD16XX_REG_GATE_WIDTH]},
        {LSM_SSD16XX_END_OPTION, &regs->setting[LSM_SSD16XX_REG_EOPT]},
        {LSM_SSD16XX_STAGES, &regs->stages},
        {LSM_SSD16XX_WRITE_LUT, regs->lut},
        {LSM_SSD16XX_WRITE_OPTIONS, regs->options},
        {LSM_SSD16XX_WRITE_USER_ID, regs->user_id},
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
    self->epd.gates = gates;
    self->epd.scan = self->data[2];
    self->epd.gates_written = TRUE;
}

static void set_control(LsmVirtual *self)
{
    EpdRegisters *regs = &self->epd;
    guint8 first = self->data[0];

    if (self->command == LSM_SSD16XX_SLEEP)
        regs->asleep = (first & 1) != 0;
    else if (self->command == LSM_SSD16XX_SENSOR)
        regs->internal_sensor = first == LSM_EPD_INTERNAL_SENSOR;
    else if (self->command == LSM_SSD16XX_WRITE_TEMPERATURE)
        regs->temperature = lsm_epd_unpack_temperature(self->chip.epd, self->data);
    else if (self->command == LSM_SSD16XX_SENSE_TIME)
        regs->sense_seconds = (first & 15) + 1;
    else if (self->command == LSM_SSD16XX_PROGRAM_MODE)
        regs->internal_supply = (first & 3) == 3;
    else if (self->command == LSM_SSD16XX_READ_PLANE)
        regs->read_plane = first & 1;
    else if (self->command == LSM_SSD16XX_ANALOG_BLOCK && first == 0x54)
        regs->blocks |= 1;
    else if (self->command == LSM_SSD16XX_DIGITAL_BLOCK && first == 0x3B)
        regs->blocks |= 2;
}

static void execute(LsmVirtual *self)
{
    if (store(self) || set_addressing(self))
        return;
    if (lsm_step_fires(self->chip, &(LsmStep){LSM_STEP_COMMAND, self->command})) {
        lsm_virtual_epd_program(self, self->command);
        return;
    }
    switch (self->command) {
    case LSM_SSD16XX_SOFT_RESET:
        lsm_virtual_epd_reset(self);
        lsm_virtual_epd_occupy(self, SHORT_MS);
        break;
    case LSM_SSD16XX_GATES:
        set_gates(self);
        break;
    case LSM_SSD16XX_RAM_OPTIONS:
        self->epd.ram_options = self->data[0];
        self->epd.narrow = self->chip.epd->narrow_sources && (self->data[1] & LSM_EPD_NARROW_SOURCES);
        break;
    case LSM_SSD16XX_ACTIVATE:
        lsm_virtual_epd_activate(self);
        break;
    case LSM_SSD16XX_SENSE_VCOM:
        if (!lsm_virtual_epd_is_on(self, TRUE))
            break;
        if (!self->epd.has_lut)
            lsm_virtual_complain(self, "VCOM sensing needs a LUT");
        self->epd.setting[LSM_REG_VCOM] = self->traits.vcom;
        lsm_virtual_epd_occupy(self, 1000.0 * self->epd.sense_seconds);
        break;
    case LSM_SSD16XX_LOAD_OTP:
        lsm_virtual_epd_load_otp(self);
        break;
    case LSM_SSD16XX_CRC:
        lsm_virtual_epd_crc(self);
        break;
    case 0x14: /* HV ready and VCI detection */
    case 0x15:
        if (lsm_virtual_epd_is_on(self, TRUE))
            lsm_virtual_epd_occupy(self, SHORT_MS);
        break;
    case 0x46:
    case 0x47:
        fill_pattern(self, self->command == 0x46, self->data[0]);
        break;
    default:
        set_control(self);
    }
}

void lsm_virtual_epd_command(LsmVirtual *self, guint8 code)
{
    const LsmEpdChip *chip = self->chip.epd;
    Shape shape = lsm_virtual_epd_shape(chip, code);

    if (self->command != LSM_UNSET && self->count < lsm_virtual_epd_shape(chip, self->command).least)
        lsm_virtual_complain(self, "command 0x%02X got %zu of its %zu bytes", self->command, self->count,
                             lsm_virtual_epd_shape(chip, self->command).least);
    /* Too long a LUT is a mistake, unless it is written only to be read back. */
    if (self->command == LSM_SSD16XX_WRITE_LUT && self->count > chip->lut_size &&
        code != LSM_SSD16XX_READ_LUT)
        lsm_virtual_complain(self, "command 0x%02X takes only %u bytes", self->command, chip->lut_size);
    self->command = LSM_UNSET;
    self->count = 0;
    if (self->epd.asleep)
        lsm_virtual_complain(self, "command 0x%02X came in deep sleep, which only RESET ends", code);
    else if (lsm_virtual_busy(self) && code != LSM_SSD16XX_READ_STATUS)
        lsm_virtual_complain(self, "command 0x%02X came while BUSY was high", code);
    else if (!shape.exists)
        lsm_virtual_complain(self, "0x%02X is not in the %s's command table", code, chip->title);
    else
        self->command = code;
    if (self->command != LSM_UNSET && shape.least == 0)
        execute(self);
}

void lsm_virtual_epd_data(LsmVirtual *self, guint8 byte)
{
    if (self->command == LSM_UNSET) {
        lsm_virtual_complain(self, "data came without a command");
        return;
    }
    if (self->command == LSM_SSD16XX_WRITE_BLACK || self->command == LSM_SSD16XX_WRITE_RED) {
        guint8 *place = lsm_virtual_epd_next(self, self->command == LSM_SSD16XX_WRITE_RED);

        if (place)
            *place = byte;
        return;
    }

    Shape shape = lsm_virtual_epd_shape(self->chip.epd, self->command);
    if (self->count >= shape.most && self->command == LSM_SSD16XX_WRITE_LUT) {
        self->count++;
        return;
    }
    if (self->count >= shape.most) {
        lsm_virtual_complain(self, "command 0x%02X takes only %zu bytes", self->command, shape.most);
        return;
    }
    self->data[self->count++] = byte;
    if (self->count == shape.least)
        execute(self);
}

/* Returns its size, which is 0 for a command that has none. */
static gsize make_reply(const LsmVirtual *self, guint8 *reply)
{
    const LsmEpdChip *chip = self->chip.epd;
    const EpdRegisters *regs = &self->epd;

    switch (self->command) {
    case LSM_SSD16XX_READ_STATUS:
        /* The earlier design powers up with the "HV not ready" flag set. */
        reply[0] = LSM_EPD_STATUS_PRESENT | (lsm_virtual_busy(self) ? 0x04 : 0) |
                   (chip->options_size < LSM_MAX_OPTIONS ? 0x20 : 0);
        return 1;
    case LSM_SSD16XX_READ_TEMPERATURE:
        lsm_epd_pack_temperature(regs->temperature, reply);
        return lsm_epd_temperature_size(chip);
    case LSM_SSD16XX_READ_OPTIONS:
        lsm_epd_pack_options(chip, regs->options, regs->setting[LSM_REG_VCOM], reply);
        return LSM_EPD_OPTIONS_REPLY(chip);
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
        return self->traits.hides_lut ? 0 : lsm_chip_lut_read_size(chip);
    case LSM_SSD16XX_READ_CRC:
        reply[0] = regs->crc >> 8;
        reply[1] = regs->crc & 0xFF;
        return 2;
    default:
        return 0;
    }
}

guint8 lsm_virtual_epd_read(LsmVirtual *self)
{
    guint8 reply[LSM_MAX_SETTING];
    gsize at = self->count++;

    if (self->command == LSM_SSD16XX_READ_RAM) {
        const guint8 *place = at ? lsm_virtual_epd_next(self, self->epd.read_plane) : NULL;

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
