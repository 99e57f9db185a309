/* The far end of the wires: turns pin levels into bytes for a virtual controller, and checks the timing
 * against the datasheets. */
#pragma once

#include "core/bus/bridge.h"
#include "core/device/virtual/controller.h"

#define FAKE_RELEASED (-1)

typedef struct {
    gboolean cs, dc, reset, sck, wr, rd;
    int data; /* what the host drives onto SDA or D0 to D7, or FAKE_RELEASED */
} FakePins;

typedef struct {
    LsmVirtual *chip;
    LsmWire wire;
    gboolean tft;
    gboolean shares_sda;  /* the host may go on driving, through a resistor, while the chip does */
    gboolean pads_words;  /* an incomplete word before CS rises is no fault */
    gboolean absent;      /* nothing drives SDA or BUSY */
    gboolean real_time;   /* see fake_panel_busy() */
    gboolean busy_missed; /* BUSY fell since the last look */
    char *supply_file;    /* the programming supply is on while this exists; or NULL */
    gboolean supply_on;

    GString *log;             /* "reset", "cmd 22 c7", "read 2f 01": one line for each */
    GString *complaints;      /* one line for each, the chip's own included */
    guint64 payload;          /* bytes to and from the chip */
    double write_hz, read_hz; /* the fastest clocks seen */

    /* The decoder's state. */
    FakePins pins;
    double cs_at, sck_at, strobe_at, rise_at;  /* the last edges, in nanoseconds */
    double cs_high_ns, cs_setup_ns, period_ns; /* of this selection */
    gboolean last_was_read;
    GByteArray *bytes;
    gboolean reading, word_is_data;
    guint bits, word;
    guint8 answer;
    int output;
    gint64 synced_us;
} FakePanel;

FakePanel *fake_panel_new(const char *chip, LsmWire wire);
void fake_panel_free(FakePanel *self);
/* The limits that a bridge is opened with. */
LsmTarget fake_panel_target(const char *chip);

void fake_panel_update(FakePanel *self, FakePins pins, double now_ns);
/* What a pulled-up input on SDA or the data bus sees. */
guint8 fake_panel_data(const FakePanel *self);
/* Unless it runs in real time, each look lets 100 ms pass for the chip, so that tests need not wait. */
gboolean fake_panel_busy(FakePanel *self);
/* Lets the real time since the last call pass for the chip. */
void fake_panel_catch_up(FakePanel *self);
void fake_panel_complain(FakePanel *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
