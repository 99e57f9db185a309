/* Wraps a bridge, and draws the traffic through it as a value change dump. */
#include "core/bus/bridges/vcd.h"

/* A tick is 100 ns: writes are drawn at 5 MHz and reads at 1 MHz, which every chip takes. */
#define TICKS_PER_US 10
#define WRITE_HALF_TICKS 1
#define READ_HALF_TICKS 5
#define GAP_TICKS 5

typedef enum {
    CS,
    DC,
    RESET,
    BUSY,
    SCK,
    SDA,
    WR,
    RD,
    D0,
    N_PINS = D0 + 8,
} Pin;

static const char *const pin_names[N_PINS] = {"cs", "dc", "reset", "busy", "sck", "sda", "wr", "rd",
                                              "d0", "d1", "d2",    "d3",   "d4",  "d5",  "d6", "d7"};

typedef struct {
    LsmBridge base;
    LsmBridgeDriver driver; /* the inner one's description, with this file's functions */
    LsmBridge *inner;
    GString *out;
    guint declared, levels; /* a bit for each Pin */
    gint64 now, stamped;    /* in ticks */
    gint64 clock_us;        /* when `now` last caught up with the inner bridge */
} Vcd;

static void stamp(Vcd *self)
{
    char text[24];

    g_string_append_len(self->out, text, g_snprintf(text, sizeof text, "#%" G_GINT64_FORMAT "\n", self->now));
    self->stamped = self->now;
}

static void append_level(Vcd *self, Pin pin)
{
    g_string_append_len(self->out, (const char[]){'0' + (self->levels >> pin & 1), 'A' + pin, '\n'}, 3);
}

static void set(Vcd *self, Pin pin, gboolean high)
{
    if (!(self->declared >> pin & 1) || (self->levels >> pin & 1) == (high != FALSE))
        return;
    if (self->stamped != self->now)
        stamp(self);
    self->levels ^= 1U << pin;
    append_level(self, pin);
}

static gint64 inner_clock(const Vcd *self)
{
    return self->inner->driver->advance ? self->inner->driver->advance(self->inner, 0)
                                        : g_get_monotonic_time();
}

/* Delays and BUSY keep their true lengths; the drawn traffic adds its own. */
static void catch_up(Vcd *self)
{
    gint64 clock_us = inner_clock(self);

    self->now += (clock_us - self->clock_us) * TICKS_PER_US + GAP_TICKS;
    self->clock_us = clock_us;
}

static void pulse(Vcd *self, Pin pin, gboolean first, guint half_ticks)
{
    self->now += half_ticks;
    set(self, pin, first);
    self->now += half_ticks;
    set(self, pin, !first);
}

static void draw_bytes(Vcd *self, const guint8 *bytes, gsize size, gboolean data, gboolean in_read)
{
    const guint half_ticks = in_read ? READ_HALF_TICKS : WRITE_HALF_TICKS;
    const int top_bit = self->base.wire == LSM_WIRE_SPI3 ? 8 : 7;

    for (gsize i = 0; i < size; i++) {
        set(self, DC, data);
        if (self->base.wire == LSM_WIRE_8080) {
            for (guint bit = 0; bit < 8; bit++)
                set(self, D0 + bit, bytes[i] >> bit & 1);
            pulse(self, data && in_read ? RD : WR, FALSE, half_ticks);
            self->now++;
            continue;
        }
        for (int bit = top_bit; bit >= 0; bit--) {
            set(self, SDA, bit == 8 ? data : bytes[i] >> bit & 1);
            pulse(self, SCK, TRUE, half_ticks);
        }
    }
}

static gboolean vcd_transfer(LsmBridge *bridge, const LsmTransfer *transfer, GError **error)
{
    Vcd *self = (Vcd *)bridge;
    const gboolean read = transfer->in != NULL;

    catch_up(self);
    if (!self->inner->driver->transfer(self->inner, transfer, error))
        return FALSE;
    set(self, CS, FALSE);
    draw_bytes(self, transfer->command, transfer->command_size, FALSE, read);
    draw_bytes(self, read ? transfer->in : transfer->out, transfer->size, TRUE, read);
    self->now++;
    set(self, CS, TRUE);
    return TRUE;
}

static gboolean vcd_reset(LsmBridge *bridge, gboolean active, GError **error)
{
    Vcd *self = (Vcd *)bridge;

    catch_up(self);
    if (!self->inner->driver->reset(self->inner, active, error))
        return FALSE;
    set(self, RESET, !active);
    return TRUE;
}

static gboolean vcd_busy(LsmBridge *bridge, gboolean *high, GError **error)
{
    Vcd *self = (Vcd *)bridge;

    if (!self->inner->driver->busy(self->inner, high, error))
        return FALSE;
    catch_up(self);
    set(self, BUSY, *high);
    return TRUE;
}

static gboolean vcd_flush(LsmBridge *bridge, GError **error)
{
    LsmBridge *inner = ((Vcd *)bridge)->inner;

    return inner->driver->flush(inner, error);
}

static gint64 vcd_advance(LsmBridge *bridge, gint64 microseconds)
{
    LsmBridge *inner = ((Vcd *)bridge)->inner;

    return inner->driver->advance(inner, microseconds);
}

static void vcd_supply(LsmBridge *bridge, gboolean on)
{
    LsmBridge *inner = ((Vcd *)bridge)->inner;

    inner->driver->supply(inner, on);
}

static void vcd_close(LsmBridge *bridge)
{
    Vcd *self = (Vcd *)bridge;

    /* sigrok takes a change only once a later time follows it. */
    catch_up(self);
    stamp(self);
    lsm_bridge_close(self->inner);
    g_free(self);
}

static void write_header(Vcd *self, const LsmTarget *target)
{
    g_string_append_printf(self->out,
                           "$version Lutsmith " LSM_VERSION " $end\n"
                           "$comment %s on %s, drawn from the traffic at nominal clocks; not a capture $end\n"
                           "$timescale 100 ns $end\n$scope module panel $end\n",
                           target->chip, lsm_wire_name(self->base.wire));
    for (Pin pin = 0; pin < N_PINS; pin++) {
        if (self->declared >> pin & 1)
            g_string_append_printf(self->out, "$var wire 1 %c %s $end\n", 'A' + pin, pin_names[pin]);
    }
    g_string_append(self->out, "$upscope $end\n$enddefinitions $end\n");
    stamp(self);
    for (Pin pin = 0; pin < N_PINS; pin++) {
        if (self->declared >> pin & 1)
            append_level(self, pin);
    }
}

LsmBridge *lsm_vcd_wrap(LsmBridge *inner, const LsmTarget *target, GString *out)
{
    static const guint bus_pins[] = {
        [LSM_WIRE_SPI4] = 1 << DC | 1 << SCK | 1 << SDA,
        [LSM_WIRE_SPI3] = 1 << SCK | 1 << SDA,
        [LSM_WIRE_8080] = 1 << DC | 1 << WR | 1 << RD | 0xff << D0,
    };
    Vcd *self = g_new(Vcd, 1);

    *self = (Vcd){
        .base = {.driver = &self->driver, .wire = inner->wire},
        .driver = *inner->driver,
        .inner = inner,
        .out = out,
        .declared =
            1 << CS | 1 << RESET | (target->busy == LSM_BUSY_NO_PIN ? 0 : 1 << BUSY) | bus_pins[inner->wire],
        .levels = 1 << CS | 1 << RESET | 1 << WR | 1 << RD | (target->busy == LSM_BUSY_LOW ? 1 << BUSY : 0),
    };
    self->driver.close = vcd_close;
    self->driver.transfer = vcd_transfer;
    self->driver.reset = vcd_reset;
    self->driver.busy = vcd_busy;
    self->driver.flush = vcd_flush;
    self->driver.advance = inner->driver->advance ? vcd_advance : NULL;
    self->driver.supply = inner->driver->supply ? vcd_supply : NULL;
    self->clock_us = inner_clock(self);
    write_header(self, target);
    return &self->base;
}
