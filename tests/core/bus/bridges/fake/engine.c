#include "tests/core/bus/bridges/fake/engine.h"

/* The least that a byte of a command can take. A real chip is slower, which only adds margin. */
#define TICK_NS (1e3 / 60)

void fake_engine_init(FakeEngine *self, FakePanel *panel, gboolean has_acbus)
{
    static const FakeWiring serial = {.cs = 3, .busy = 4, .dc = 5, .reset = 6};
    static const FakeWiring parallel = {.wr = 8, .rd = 9, .dc = 10, .cs = 11, .reset = 12, .busy = 15};

    *self = (FakeEngine){
        .panel = panel,
        .wiring = panel->wire == LSM_WIRE_8080 ? parallel : serial,
        .has_acbus = has_acbus,
        .reply = g_byte_array_new(),
    };
}

void fake_engine_clear(FakeEngine *self)
{
    fake_panel_free(self->panel);
    g_byte_array_unref(self->reply);
}

/* Inputs are pulled up. */
static guint16 driven(const FakeEngine *self)
{
    return self->levels | ~self->outputs;
}

static void move_pins(FakeEngine *self)
{
    const FakeWiring *at = &self->wiring;
    const guint16 pins = driven(self);
    int data = self->outputs & 0x02 ? pins >> 1 & 1 : FAKE_RELEASED;

    if (self->panel->wire == LSM_WIRE_8080)
        data = self->outputs & 0xff ? pins & 0xff : FAKE_RELEASED;
    else if (self->outputs & (0x04 | (self->panel->tft ? 0 : 1 << at->busy)))
        fake_panel_complain(self->panel, "the adapter drives a pin that the panel drives");
    fake_panel_update(self->panel,
                      (FakePins){.cs = pins >> at->cs & 1,
                                 .dc = pins >> at->dc & 1,
                                 .reset = pins >> at->reset & 1,
                                 .sck = pins & 1,
                                 .wr = pins >> at->wr & 1,
                                 .rd = pins >> at->rd & 1,
                                 .data = data},
                      self->now_ns);
}

void fake_engine_enable(FakeEngine *self, gboolean enabled)
{
    self->enabled = enabled;
    self->divide_by_5 = TRUE;
    self->divisor = self->outputs = self->header_size = self->data_left = 0;
    self->now_ns += 1e6;
    move_pins(self);
}

static void answer(FakeEngine *self, guint8 byte)
{
    g_byte_array_append(self->reply, &byte, 1);
}

/* The data changes while the clock is low, and both ends sample as it rises. */
static guint8 shift(FakeEngine *self, gboolean write, guint8 out, guint bits)
{
    const double half_ns = TICK_NS * (1 + self->divisor) * (self->divide_by_5 ? 5 : 1);
    guint8 in = 0;

    for (guint i = 0; i < bits; i++) {
        if (write)
            self->levels = (self->levels & ~0x02) | (out >> (7 - i) & 1) << 1;
        for (guint edge = 0; edge < 2; edge++) {
            self->now_ns += half_ns;
            self->levels ^= 0x01;
            move_pins(self);
            if (edge == 0)
                in = in << 1 | (fake_panel_data(self->panel) & 1);
        }
    }
    return in;
}

static void set_bus(FakeEngine *self, guint shift_by)
{
    self->levels = (self->levels & (0xff00 >> shift_by)) | self->header[1] << shift_by;
    self->outputs = (self->outputs & (0xff00 >> shift_by)) | self->header[2] << shift_by;
    if (shift_by && !self->has_acbus)
        fake_panel_complain(self->panel, "this chip has no ACBUS");
    move_pins(self);
}

static void sample_bus(FakeEngine *self, guint shift_by)
{
    guint16 pins = driven(self);

    if (self->panel->wire == LSM_WIRE_8080)
        pins = (pins & 0xff00) | fake_panel_data(self->panel);
    else if (!self->panel->tft && !fake_panel_busy(self->panel))
        pins &= ~(1 << self->wiring.busy);
    answer(self, pins >> shift_by);
}

static guint header_size_of(guint8 opcode)
{
    switch (opcode) {
    case 0x11:
    case 0x13:
    case 0x20:
    case 0x80:
    case 0x82:
    case 0x86:
        return 3;
    default:
        return 1;
    }
}

static void run_command(FakeEngine *self)
{
    const guint8 opcode = self->header[0];
    const guint argument = self->header[1] | self->header[2] << 8;

    switch (opcode) {
    case 0x11: /* bytes out */
        self->data_left = argument + 1;
        break;
    case 0x13: /* bits out */
        shift(self, TRUE, self->header[2], self->header[1] + 1);
        break;
    case 0x20: /* bytes in */
        for (guint i = 0; i <= argument; i++)
            answer(self, shift(self, FALSE, 0, 8));
        break;
    case 0x80:
    case 0x82:
        set_bus(self, opcode == 0x82 ? 8 : 0);
        break;
    case 0x81:
    case 0x83:
        sample_bus(self, opcode == 0x83 ? 8 : 0);
        break;
    case 0x86:
        self->divisor = argument;
        break;
    case 0x8a:
        self->divide_by_5 = FALSE;
        break;
    case 0x85: /* no loopback */
    case 0x87: /* reply now */
    case 0x8d: /* no three-phase clock */
    case 0x97: /* no adaptive clock */
        break;
    default:
        answer(self, 0xfa);
        answer(self, opcode);
        if (opcode != 0xaa)
            fake_panel_complain(self->panel, "opcode %02x is not modelled", opcode);
    }
}

void fake_engine_feed(FakeEngine *self, const guint8 *bytes, gsize size)
{
    if (!self->enabled)
        fake_panel_complain(self->panel, "commands were sent outside MPSSE mode");
    fake_panel_catch_up(self->panel);
    for (gsize i = 0; self->enabled && i < size; i++) {
        if (self->data_left) {
            self->data_left--;
            shift(self, TRUE, bytes[i], 8);
            continue;
        }
        self->now_ns += TICK_NS;
        self->header[self->header_size++] = bytes[i];
        if (self->header_size == header_size_of(self->header[0])) {
            run_command(self);
            self->header_size = 0;
        }
    }
}
