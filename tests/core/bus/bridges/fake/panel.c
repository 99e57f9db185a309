#include "tests/core/bus/bridges/fake/panel.h"

#include "core/base/number.h"
#include "core/chips/registry.h"
#include "core/connect/virtual.h"
#include "core/waveform/chip.h"

#include <math.h>
#include <string.h>

/* SSD1680 table 12-1, in nanoseconds: for writes, and for reads. */
static const struct {
    double period, cs_setup, cs_hold, cs_high;
} serial_limits[2] = {{50, 60, 65, 100}, {400, 100, 50, 250}};

/* SSD1298 table 12-2: each half of a cycle. */
#define WR_PULSE_NS 50
#define RD_PULSE_NS 500

LsmTarget fake_panel_target(const char *chip)
{
    gboolean tft = lsm_epd_chip_find(chip) == NULL;

    return (LsmTarget){
        .chip = chip,
        .busy = tft ? LSM_BUSY_NO_PIN : LSM_BUSY_HIGH,
        .wire = LSM_WIRE_SPI4,
        .has_8080 = tft,
        .reads_on_serial = !tft,
        .write_hz = tft ? 13000000 : 20000000,
        .read_hz = 2500000,
    };
}

FakePanel *fake_panel_new(const char *chip, LsmWire wire)
{
    FakePanel *self = g_new(FakePanel, 1);
    g_autoptr(GError) error = NULL;

    *self = (FakePanel){
        .chip = lsm_virtual_new(chip, &error),
        .wire = wire,
        .tft = fake_panel_target(chip).busy == LSM_BUSY_NO_PIN,
        .log = g_string_new(NULL),
        .complaints = g_string_new(NULL),
        .bytes = g_byte_array_new(),
        .pins = {TRUE, TRUE, TRUE, TRUE, TRUE, TRUE, FAKE_RELEASED},
        .cs_at = -INFINITY,
        .strobe_at = -INFINITY,
        .output = FAKE_RELEASED,
        .synced_us = g_get_monotonic_time(),
    };
    g_assert_no_error(error);
    return self;
}

void fake_panel_free(FakePanel *self)
{
    lsm_virtual_free(self->chip);
    g_string_free(self->log, TRUE);
    g_string_free(self->complaints, TRUE);
    g_byte_array_unref(self->bytes);
    g_free(self->supply_file);
    g_free(self);
}

void fake_panel_complain(FakePanel *self, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_string_append_vprintf(self->complaints, format, args);
    va_end(args);
    g_string_append_c(self->complaints, '\n');
}

static void require_ns(FakePanel *self, const char *what, double ns, double least)
{
    if (ns + 0.01 < least)
        fake_panel_complain(self, "%s is %.0f ns, not %.0f", what, ns, least);
}

static void take_byte(FakePanel *self, gboolean data, guint8 byte, gboolean from_host)
{
    if (from_host)
        lsm_virtual_write(self->chip, data, byte);
    if (data && self->bytes->len == 0)
        fake_panel_complain(self, "data with no command in front of it");
    g_byte_array_append(self->bytes, &byte, 1);
    self->payload++;
}

/* Section 6.1.2 lists the commands that turn SDA round; 0x33 is undocumented. A TFT has no such list. */
static gboolean chip_answers(const FakePanel *self)
{
    static const guint8 reads[] = {0x1b, 0x27, 0x2d, 0x2e, 0x2f, 0x33, 0x35};

    if (self->tft)
        return self->pins.data == FAKE_RELEASED;
    return self->bytes->len && memchr(reads, self->bytes->data[0], sizeof reads);
}

static void clock_bit(FakePanel *self)
{
    const guint first = self->wire == LSM_WIRE_SPI3; /* the position of D7 in a word */
    const gboolean level = self->pins.data != 0;

    if (self->bits == 0)
        self->word_is_data = first ? level : self->pins.dc;
    if (self->pins.dc != (first ? FALSE : self->word_is_data))
        fake_panel_complain(self, first ? "the D/C pin is high on three wires" : "D/C moved within a byte");

    gboolean answers = self->bits >= first && self->word_is_data && chip_answers(self);
    if (answers && self->bits == first)
        self->answer = lsm_virtual_read(self->chip);
    self->reading |= answers;
    self->output = answers ? self->answer >> (7 + first - self->bits) & 1 : FAKE_RELEASED;
    if (answers && self->pins.data != FAKE_RELEASED && !self->shares_sda)
        fake_panel_complain(self, "both ends drive SDA");
    if (!answers && self->pins.data == FAKE_RELEASED)
        fake_panel_complain(self, "nobody drives SDA");

    self->word = self->word << 1 | level;
    if (++self->bits == 8 + first) {
        take_byte(self, self->word_is_data, answers ? self->answer : self->word, !answers);
        self->bits = 0;
    }
}

static void update_serial(FakePanel *self, FakePins old, double now)
{
    if (self->pins.sck == old.sck)
        return;
    self->sck_at = now;
    if (!self->pins.sck)
        return;
    if (isnan(self->rise_at))
        self->cs_setup_ns = now - self->cs_at;
    else
        self->period_ns = MIN(self->period_ns, now - self->rise_at);
    self->rise_at = now;
    clock_bit(self);
}

static void update_8080(FakePanel *self, FakePins old, double now)
{
    const FakePins *pins = &self->pins;

    if (!pins->rd && pins->data != FAKE_RELEASED)
        fake_panel_complain(self, "both ends drive the data bus");
    if (pins->wr == old.wr && pins->rd == old.rd)
        return;
    if (pins->dc != old.dc || pins->data != old.data)
        fake_panel_complain(self, "D/C or the data moved with a strobe");
    if (pins->wr != old.wr)
        require_ns(self, "half a write cycle", now - self->strobe_at, WR_PULSE_NS);
    else if (self->reading)
        require_ns(self, "half a read cycle", now - self->strobe_at, RD_PULSE_NS);
    self->strobe_at = now;

    if (pins->wr && !old.wr)
        take_byte(self, pins->dc, pins->data, TRUE);
    self->output = pins->rd ? FAKE_RELEASED : lsm_virtual_read(self->chip);
    if (!pins->rd) {
        self->reading = TRUE;
        take_byte(self, pins->dc, self->output, FALSE);
    }
}

static void begin_selection(FakePanel *self, double now)
{
    if (self->wire != LSM_WIRE_8080 && self->pins.sck)
        fake_panel_complain(self, "SCK is high as CS falls: that is not SPI mode 0");
    self->cs_high_ns = now - self->cs_at;
    self->cs_at = now;
    self->rise_at = NAN;
    self->period_ns = INFINITY;
    self->bits = 0;
    self->reading = FALSE;
    g_byte_array_set_size(self->bytes, 0);
}

static void check_serial(FakePanel *self, double now)
{
    double *fastest = self->reading ? &self->read_hz : &self->write_hz;

    if (self->bits && !self->pads_words)
        fake_panel_complain(self, "CS rose %u bits into a word", self->bits);
    require_ns(self, "the clock's period", self->period_ns, serial_limits[self->reading].period);
    require_ns(self, "CS's set-up", self->cs_setup_ns, serial_limits[self->reading].cs_setup);
    require_ns(self, "CS's hold", now - self->sck_at, serial_limits[self->reading].cs_hold);
    require_ns(self, "CS's rest", self->cs_high_ns,
               serial_limits[self->reading || self->last_was_read].cs_high);
    self->last_was_read = self->reading;
    *fastest = MAX(*fastest, 1e9 / self->period_ns);
}

static void end_selection(FakePanel *self, double now)
{
    g_autofree char *hex = lsm_hex_string(self->bytes->data, self->bytes->len);
    g_autofree char *complaint = lsm_virtual_take_complaint(self->chip);

    g_string_append_printf(self->log, "%s %s\n", self->reading ? "read" : "cmd", hex);
    if (complaint)
        fake_panel_complain(self, "the chip: %s", complaint);
    if (self->wire != LSM_WIRE_8080)
        check_serial(self, now);
    self->cs_at = now;
    self->output = FAKE_RELEASED;
}

void fake_panel_update(FakePanel *self, FakePins pins, double now_ns)
{
    FakePins old = self->pins;

    self->pins = pins;
    if (pins.reset != old.reset) {
        lsm_virtual_reset(self->chip, !pins.reset);
        g_string_append(self->log, pins.reset ? "" : "reset\n");
    }
    if (pins.cs != old.cs)
        (pins.cs ? end_selection : begin_selection)(self, now_ns);
    else if (!pins.cs)
        (self->wire == LSM_WIRE_8080 ? update_8080 : update_serial)(self, old, now_ns);
}

guint8 fake_panel_data(const FakePanel *self)
{
    return self->output == FAKE_RELEASED || self->absent ? self->pins.data : self->output;
}

gboolean fake_panel_busy(FakePanel *self)
{
    gboolean high = self->absent || self->busy_missed || lsm_virtual_busy(self->chip);

    self->busy_missed = FALSE;
    lsm_virtual_advance(self->chip, self->real_time ? 0 : 100 * G_TIME_SPAN_MILLISECOND);
    return high;
}

void fake_panel_catch_up(FakePanel *self)
{
    gint64 now = g_get_monotonic_time();
    gboolean was_busy = lsm_virtual_busy(self->chip);

    lsm_virtual_advance(self->chip, now - self->synced_us);
    /* A stall of the test must not hide a short pulse from the next look. */
    self->busy_missed |= was_busy && !lsm_virtual_busy(self->chip);
    self->synced_us = now;
    if (self->supply_file && g_file_test(self->supply_file, G_FILE_TEST_EXISTS) != self->supply_on) {
        self->supply_on = !self->supply_on;
        lsm_virtual_supply(self->chip, self->supply_on);
    }
}
