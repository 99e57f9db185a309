/* The bridge "ftdi", which drives a panel's bus from an FT232H, FT2232H or FT4232H. */
#include "core/base/error.h"
#include "core/bus/bridges/drivers.h"
#include "core/bus/bridges/ftdi-pins.h"
#include "core/bus/bridges/mpsse.h"
#include "core/bus/bridges/spi.h"

/* In nanoseconds: the longest that any of the datasheets asks for. */
enum {
    CS_HOLD = 65,       /* SSD1680 table 12-1, tCSHLD */
    CS_HIGH = 100,      /* tCSHIGH between writes */
    CS_HIGH_READ = 250, /* and around a read */
    RD_PULSE = 500,     /* SSD1298 table 12-2, low and high alike */
};

typedef struct {
    LsmBridge base;
    LsmMpsse *engine;
    LsmFtdiPins pins;
    LsmSpiClocks clocks;
    gboolean can_read;
} Ftdi;

static void select_chip(Ftdi *self)
{
    lsm_mpsse_set(self->engine, self->pins.cs | self->pins.dc, 0);
}

static void release_chip(Ftdi *self, guint high_ns)
{
    lsm_mpsse_hold(self->engine, CS_HOLD);
    lsm_mpsse_set(self->engine, self->pins.cs, self->pins.cs);
    lsm_mpsse_hold(self->engine, high_ns);
}

static void raise_dc(Ftdi *self)
{
    lsm_mpsse_set(self->engine, self->pins.dc, self->pins.dc);
}

static void write_8080(Ftdi *self, const guint8 *bytes, gsize size)
{
    for (gsize i = 0; i < size; i++) {
        /* WR falls, the data changes, and the chip takes it as WR rises. */
        lsm_mpsse_set(self->engine, self->pins.wr | LSM_FTDI_ADBUS, bytes[i]);
        lsm_mpsse_set(self->engine, self->pins.wr, self->pins.wr);
    }
}

/* Queues the command, and `size` bytes of the data. On three wires the D/C pin stays low (table 6-3). */
static void write_bytes(Ftdi *self, const LsmTransfer *transfer, gsize size)
{
    if (self->base.wire == LSM_WIRE_SPI3) {
        g_autoptr(GByteArray) words = lsm_spi_pack9(transfer, size);

        lsm_mpsse_write(self->engine, words->data, (transfer->command_size + size) * 9);
    } else if (self->base.wire == LSM_WIRE_SPI4) {
        lsm_mpsse_write(self->engine, transfer->command, transfer->command_size * 8);
        if (transfer->size)
            raise_dc(self);
        lsm_mpsse_write(self->engine, transfer->out, size * 8);
    } else {
        write_8080(self, transfer->command, transfer->command_size);
        if (transfer->size)
            raise_dc(self);
        write_8080(self, transfer->out, size);
    }
}

/* The chip's SDA is both ways, so the data pin is let go for as long as the chip drives it. */
static void queue_read(Ftdi *self, gsize size)
{
    LsmMpsse *engine = self->engine;

    switch (self->base.wire) {
    case LSM_WIRE_SPI4:
        lsm_mpsse_drive(engine, LSM_FTDI_OUT, FALSE);
        lsm_mpsse_read(engine, size);
        break;
    case LSM_WIRE_SPI3:
        /* Section 6.1.3: the host still sends the D/C bit in front of each byte. */
        for (gsize i = 0; i < size; i++) {
            lsm_mpsse_drive(engine, LSM_FTDI_OUT, TRUE);
            lsm_mpsse_write(engine, (const guint8[]){0x80}, 1);
            lsm_mpsse_drive(engine, LSM_FTDI_OUT, FALSE);
            lsm_mpsse_read(engine, 1);
        }
        break;
    case LSM_WIRE_8080:
        lsm_mpsse_drive(engine, LSM_FTDI_ADBUS, FALSE);
        for (gsize i = 0; i < size; i++) {
            lsm_mpsse_set(engine, self->pins.rd, 0);
            lsm_mpsse_hold(engine, RD_PULSE);
            lsm_mpsse_sample(engine, LSM_FTDI_ADBUS);
            lsm_mpsse_set(engine, self->pins.rd, self->pins.rd);
            lsm_mpsse_hold(engine, RD_PULSE);
        }
        break;
    }
}

static gboolean read_bytes(Ftdi *self, const LsmTransfer *transfer, GError **error)
{
    const gsize limit = lsm_mpsse_reply_limit(self->engine);

    if (!self->can_read)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the bridge was opened with read=no; wire it for reading and leave that option out");

    /* The slower clock holds for the command of a read too. */
    lsm_mpsse_clock(self->engine, self->clocks.read_hz);
    lsm_mpsse_hold(self->engine, CS_HIGH_READ);
    select_chip(self);
    write_bytes(self, transfer, 0);
    for (gsize done = 0; done < transfer->size; done += limit) {
        gsize size = MIN(transfer->size - done, limit);

        queue_read(self, size);
        if (done + size == transfer->size) {
            release_chip(self, CS_HIGH_READ);
            lsm_mpsse_drive(self->engine, self->base.wire == LSM_WIRE_8080 ? LSM_FTDI_ADBUS : LSM_FTDI_OUT,
                            TRUE);
        }
        if (!lsm_mpsse_exchange(self->engine, transfer->in + done, size, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean ftdi_transfer(LsmBridge *bridge, const LsmTransfer *transfer, GError **error)
{
    Ftdi *self = (Ftdi *)bridge;

    if (transfer->in && transfer->size)
        return read_bytes(self, transfer, error);
    lsm_mpsse_clock(self->engine, self->clocks.write_hz);
    select_chip(self);
    write_bytes(self, transfer, transfer->size);
    release_chip(self, CS_HIGH);
    return TRUE;
}

static gboolean ftdi_reset(LsmBridge *bridge, gboolean active, GError **error)
{
    Ftdi *self = (Ftdi *)bridge;

    lsm_mpsse_set(self->engine, self->pins.reset, active ? 0 : self->pins.reset);
    return TRUE;
}

/* The engine has opcodes that wait for a pin, but they have no deadline. */
static gboolean ftdi_busy(LsmBridge *bridge, gboolean *high, GError **error)
{
    Ftdi *self = (Ftdi *)bridge;
    guint8 bus = 0;

    lsm_mpsse_sample(self->engine, self->pins.busy);
    if (!lsm_mpsse_exchange(self->engine, &bus, 1, error))
        return FALSE;
    *high = ((bus << 8 | bus) & self->pins.busy) != 0;
    return TRUE;
}

static gboolean ftdi_flush(LsmBridge *bridge, GError **error)
{
    return lsm_mpsse_exchange(((Ftdi *)bridge)->engine, NULL, 0, error);
}

static LsmBridge *ftdi_open(GHashTable *options, const LsmTarget *target, GError **error)
{
    Ftdi self = {.base.driver = &lsm_ftdi_driver};

    if (!lsm_option_wire(options, target, &self.base.wire, error) ||
        !lsm_ftdi_pins(options, target, self.base.wire, &self.pins, error) ||
        !lsm_spi_clocks(options, target, &self.clocks, error) ||
        !lsm_option_boolean(options, "read", &self.can_read, error))
        return NULL;

    g_autoptr(LsmFtdiPort) port = lsm_ftdi_port_open(options, error);
    if (!port)
        return NULL;

    guint16 high = self.pins.cs | self.pins.reset | self.pins.wr | self.pins.rd;
    guint16 data = self.base.wire == LSM_WIRE_8080 ? LSM_FTDI_ADBUS : LSM_FTDI_SCK | LSM_FTDI_OUT;
    guint16 outputs = high | self.pins.dc | data;
    if (!port->model->has_acbus && (outputs | self.pins.busy) & LSM_FTDI_ACBUS) {
        lsm_fail(error, LSM_ERROR_USAGE,
                 "%s has only the pins AD0 to AD7; use wire=spi4 or wire=spi3 on those, or another adapter",
                 port->name);
        return NULL;
    }
    self.engine = lsm_mpsse_new(g_steal_pointer(&port), high, outputs, error);
    return self.engine ? g_memdup2(&self, sizeof self) : NULL;
}

static void ftdi_close(LsmBridge *bridge)
{
    lsm_mpsse_free(((Ftdi *)bridge)->engine);
    g_free(bridge);
}

static const LsmBridgeOption ftdi_options[] = {
    {.key = "serial", .help = "Which adapter, by its serial number"},
    {.key = "usb", .help = "Which adapter, by BUS:ADDRESS, where it has no serial number"},
    {.key = "channel", .fallback = "A", .help = "A or B, on an FT2232H or FT4232H"},
    {.key = "wire", .help = "spi4, spi3 (nine bits) or 8080; the chip's usual one if not given"},
    {.key = "clock", .help = LSM_SPI_CLOCK_HELP},
    {.key = "read-clock", .help = LSM_SPI_READ_CLOCK_HELP},
    {.key = "read", .fallback = "yes", .help = "no, where the panel's data cannot come back to the adapter"},
    {.key = "cs", .help = "The pin of CS: AD3, or AC3 on the 8080 bus"},
    {.key = "dc", .help = "The pin of D/C: AD5, or AC2 on the 8080 bus"},
    {.key = "reset", .help = "The pin of RESET: AD6, or AC4 on the 8080 bus"},
    {.key = "busy", .help = "The pin of an e-paper's BUSY: AD4"},
    {.key = "wr", .help = "The pin of WR on the 8080 bus: AC0"},
    {.key = "rd", .help = "The pin of RD on the 8080 bus: AC1"},
    {.key = NULL},
};

const LsmBridgeDriver lsm_ftdi_driver = {
    .name = "ftdi",
    .summary = "FT232H, FT2232H or FT4232H on USB: 4-wire SPI, 3-wire SPI and 8080",
    .verified =
        "Tested through libftdi1 and libusb against a simulated adapter; no hardware has been tried yet",
    .options = ftdi_options,
    .list = lsm_ftdi_list,
    .open = ftdi_open,
    .close = ftdi_close,
    .transfer = ftdi_transfer,
    .reset = ftdi_reset,
    .busy = ftdi_busy,
    .flush = ftdi_flush,
};
