/* Queues commands for FTDI's serial engine, and exchanges them with it over USB. */
#include "core/bus/bridges/mpsse.h"

#include "core/base/error.h"
#include "core/bus/bridges/ftdi-pins.h"

#include <libusb.h>
#include <string.h>

#define BASE_HZ 30000000 /* 60 MHz, and two ticks to a bit */
#define MAX_RUN 65536    /* bytes in one command */
#define USB_CHUNK 65536  /* bytes in one bulk transfer */
#define PATIENCE_MS 5000 /* beyond the time that the clock needs */
#define LATENCY_MS 2
/* The engine cannot take in a three-byte command in fewer than three ticks of 60 MHz. */
#define MIN_COMMAND_NS 50

enum {
    WRITE_BYTES = MPSSE_DO_WRITE | MPSSE_WRITE_NEG,
    WRITE_BITS = WRITE_BYTES | MPSSE_BITMODE,
    READ_BYTES = MPSSE_DO_READ,
    NO_SUCH_OPCODE = 0xaa,
    BAD_OPCODE_REPLY = 0xfa,
};

/* Every exchange ends with an opcode that does not exist. Its echo shows that the engine has got that far,
 * that it still tells opcodes from data, and that no byte of the reply was lost or added. */
static const guint8 ending[] = {NO_SUCH_OPCODE, SEND_IMMEDIATE};
static const guint8 echo[] = {BAD_OPCODE_REPLY, NO_SUCH_OPCODE};

typedef struct {
    guint16 levels, outputs;
} Pins;

struct LsmMpsse {
    LsmFtdiPort *port;
    gboolean running;
    GByteArray *queue;
    Pins idle;
    Pins pins; /* The pins as they will be at the end of the queue. */
    guint hz;  /* The clock by then, or 0 where it is not known. */
    double queued_ms;
};

static void append3(GByteArray *commands, guint8 opcode, guint8 first, guint8 second)
{
    g_byte_array_append(commands, (const guint8[]){opcode, first, second}, 3);
}

/* ACBUS goes first: it has the 8080 strobes, which must be settled before the data moves. */
static void append_pins(GByteArray *commands, Pins pins, guint16 mask)
{
    if (mask & LSM_FTDI_ACBUS)
        append3(commands, SET_BITS_HIGH, pins.levels >> 8, pins.outputs >> 8);
    if (mask & LSM_FTDI_ADBUS)
        append3(commands, SET_BITS_LOW, pins.levels, pins.outputs);
}

void lsm_mpsse_clock(LsmMpsse *self, guint hz)
{
    guint divisor = (BASE_HZ + hz - 1) / hz - 1;

    if (self->hz != hz)
        append3(self->queue, TCK_DIVISOR, divisor, divisor >> 8);
    self->hz = hz;
}

void lsm_mpsse_set(LsmMpsse *self, guint16 mask, guint16 levels)
{
    self->pins.levels = (self->pins.levels & ~mask) | (levels & mask);
    append_pins(self->queue, self->pins, mask);
}

void lsm_mpsse_drive(LsmMpsse *self, guint16 mask, gboolean output)
{
    self->pins.outputs = output ? self->pins.outputs | mask : self->pins.outputs & ~mask;
    append_pins(self->queue, self->pins, mask);
}

void lsm_mpsse_hold(LsmMpsse *self, guint nanoseconds)
{
    /* The next change takes one command's time by itself. */
    for (guint held = MIN_COMMAND_NS; held < nanoseconds; held += MIN_COMMAND_NS)
        append_pins(self->queue, self->pins, LSM_FTDI_ADBUS);
}

static void count_time(LsmMpsse *self, gsize bits)
{
    /* The divisor may make the clock up to half as fast as was asked. */
    self->queued_ms += 2e3 * bits / self->hz;
}

void lsm_mpsse_write(LsmMpsse *self, const guint8 *data, gsize bits)
{
    gsize size = bits / 8;

    for (gsize done = 0; done < size; done += MAX_RUN) {
        gsize run = MIN(size - done, MAX_RUN);

        append3(self->queue, WRITE_BYTES, run - 1, (run - 1) >> 8);
        g_byte_array_append(self->queue, data + done, run);
    }
    if (bits % 8)
        append3(self->queue, WRITE_BITS, bits % 8 - 1, data[size]);
    count_time(self, bits);
}

void lsm_mpsse_read(LsmMpsse *self, gsize bytes)
{
    append3(self->queue, READ_BYTES, bytes - 1, (bytes - 1) >> 8);
    count_time(self, bytes * 8);
}

void lsm_mpsse_sample(LsmMpsse *self, guint16 mask)
{
    g_byte_array_append(self->queue, (const guint8[]){mask & LSM_FTDI_ACBUS ? GET_BITS_HIGH : GET_BITS_LOW},
                        1);
}

/* The reply is fetched only after the write, so one that overfilled the FIFO would stall both. */
gsize lsm_mpsse_reply_limit(const LsmMpsse *self)
{
    return self->port->model->fifo_size - 2 * sizeof echo;
}

static gboolean fail_usb(const LsmMpsse *self, int result, const char *what, GError **error)
{
    if (result == LIBUSB_ERROR_NO_DEVICE)
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "%s was unplugged; if the panel has a supply of its own, switch that off, then plug "
                        "the adapter in and start again",
                        self->port->name);
    return lsm_fail(
        error, LSM_ERROR_DEVICE,
        "%s %s; plug it in again, with a short cable and no hub, and check that the panel does not "
        "overload its supply",
        self->port->name, what);
}

/* libftdi gives the reason only for a failed read, so after any other failure a read is tried. */
static gboolean fail_unexplained(const LsmMpsse *self, const char *what, GError **error)
{
    guint8 byte = 0;

    self->port->context->usb_read_timeout = 100;
    return fail_usb(self, ftdi_read_data(self->port->context, &byte, 1), what, error);
}

static gboolean receive(const LsmMpsse *self, guint8 *reply, gsize size, int timeout_ms, GError **error)
{
    gint64 deadline = g_get_monotonic_time() + timeout_ms * G_TIME_SPAN_MILLISECOND;

    self->port->context->usb_read_timeout = timeout_ms;
    for (gsize done = 0; done < size;) {
        /* With nothing to say, the adapter sends a bare status at each tick of its latency timer. */
        int got = ftdi_read_data(self->port->context, reply + done, size - done);

        if (got < 0)
            return fail_usb(self, got, "stopped answering", error);
        if (got == 0 && g_get_monotonic_time() > deadline) {
            g_autofree char *what =
                g_strdup_printf("sent only %zu of the %zu bytes of its answer", done, size);
            return fail_usb(self, 0, what, error);
        }
        done += got;
    }
    return TRUE;
}

static gboolean round_trip(const LsmMpsse *self, GByteArray *commands, guint8 *reply, gsize size,
                           GError **error)
{
    struct ftdi_context *context = self->port->context;
    int timeout_ms = PATIENCE_MS + (int)self->queued_ms;
    g_autofree guint8 *answer = g_malloc(size + sizeof echo);

    g_byte_array_append(commands, ending, sizeof ending);
    context->usb_write_timeout = timeout_ms;
    if (ftdi_write_data(context, commands->data, commands->len) != (int)commands->len)
        return fail_unexplained(self, "stopped taking data", error);
    if (!receive(self, answer, size + sizeof echo, timeout_ms, error))
        return FALSE;
    if (memcmp(answer + size, echo, sizeof echo) != 0 || context->readbuffer_remaining)
        return fail_usb(self, 0, "sent a garbled answer", error);
    if (size)
        memcpy(reply, answer, size);
    return TRUE;
}

static gboolean empty_fifos(const LsmMpsse *self)
{
    self->port->context->usb_write_timeout = PATIENCE_MS;
    return ftdi_tcioflush(self->port->context) == 0;
}

static gboolean start(LsmMpsse *self, GError **error)
{
    static const guint8 setup[] = {DIS_DIV_5, DIS_ADAPTIVE, DIS_3_PHASE, LOOPBACK_END};
    struct ftdi_context *context = self->port->context;
    g_autoptr(GByteArray) commands = g_byte_array_new();

    /* Leaving the mode forgets a half-received command, which would take its remainder from the next. */
    if (ftdi_set_latency_timer(context, LATENCY_MS) < 0 || ftdi_set_bitmode(context, 0, BITMODE_RESET) < 0 ||
        !empty_fifos(self) || ftdi_set_bitmode(context, 0, BITMODE_MPSSE) < 0)
        return fail_unexplained(self, "did not enter its MPSSE mode", error);

    g_byte_array_append(commands, setup, sizeof setup);
    append_pins(commands, self->idle, self->port->model->has_acbus ? G_MAXUINT16 : LSM_FTDI_ADBUS);
    self->running = round_trip(self, commands, NULL, 0, error);
    return self->running;
}

gboolean lsm_mpsse_exchange(LsmMpsse *self, guint8 *reply, gsize size, GError **error)
{
    if (self->running && self->queue->len == 0)
        return TRUE;

    gboolean done =
        (self->running || start(self, error)) && round_trip(self, self->queue, reply, size, error);
    g_byte_array_set_size(self->queue, 0);
    self->queued_ms = 0;
    if (!done) {
        /* What is left in the FIFO must not reach the panel later. The restart waits until it is needed, as
         * it lets go of RESET, and the chip may be programming its OTP. */
        empty_fifos(self);
        self->running = FALSE;
        self->pins = self->idle;
        self->hz = 0;
    }
    return done;
}

LsmMpsse *lsm_mpsse_new(LsmFtdiPort *port, guint16 levels, guint16 outputs, GError **error)
{
    LsmMpsse *self = g_new0(LsmMpsse, 1);

    self->port = port;
    self->queue = g_byte_array_new();
    self->pins = self->idle = (Pins){.levels = levels, .outputs = outputs};
    ftdi_write_data_set_chunksize(port->context, USB_CHUNK);
    if (start(self, error))
        return self;
    lsm_mpsse_free(self);
    return NULL;
}

void lsm_mpsse_free(LsmMpsse *self)
{
    lsm_ftdi_port_close(self->port);
    g_byte_array_unref(self->queue);
    g_free(self);
}
