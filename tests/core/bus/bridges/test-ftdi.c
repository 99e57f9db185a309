/* The ftdi bridge's traffic, through the real libftdi1 and libusb. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/connect/bridges.h"
#include "tests/core/bus/bridges/fake/adapter.h"
#include "tests/core/bus/bridges/talk.h"

#include <string.h>

typedef struct {
    const char *name;
    const FakeModel *model;
    const char *chip;
    LsmWire wire;
    const char *spec;
} Setup;

typedef struct {
    UMockdevTestbed *testbed;
    FakeAdapter *adapter;
    FakePanel *panel;
    LsmBridge *bridge;
} Fixture;

static const Setup usual = {"", &fake_ft232h, "ssd1683", LSM_WIRE_SPI4, "ftdi"};
static const Setup parallel = {"", &fake_ft232h, "ssd1298", LSM_WIRE_8080, "ftdi:wire=8080"};

static void set_up(Fixture *f, gconstpointer data)
{
    const Setup *setup = data;

    f->testbed = fake_testbed_new();
    f->panel = fake_panel_new(setup->chip, setup->wire);
    f->adapter = fake_adapter_new(f->testbed, setup->model, 2, "FT1", f->panel);
    f->adapter->channel = strstr(setup->spec, "channel=B") != NULL;
    if (strstr(setup->spec, "cs="))
        f->adapter->engine.wiring = (FakeWiring){.cs = 7, .dc = 8, .reset = 3, .busy = 13};
    f->bridge = talk_open(setup->spec, setup->chip);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    lsm_bridge_close(f->bridge);
    g_assert_true(f->adapter->unplugged || !f->adapter->claimed);
    g_object_unref(f->testbed);
    fake_adapter_free(f->adapter);
}

static void reopen(Fixture *f, const char *spec)
{
    lsm_bridge_close(f->bridge);
    f->bridge = talk_open(spec, usual.chip);
}

static void strike_next(Fixture *f, FakeFault fault)
{
    f->adapter->fault = fault;
    f->adapter->fault_after = 0;
}

static void test_ram(Fixture *f, gconstpointer data)
{
    g_assert_cmpstr(f->panel->log->str, ==, "");
    talk_assert_ram_returns(f->bridge, f->panel);
}

static void test_clocks(Fixture *f, gconstpointer data)
{
    /* 30 MHz divided by a whole number, and never faster than was asked. */
    static const struct {
        const char *spec;
        double write_hz, read_hz;
    } cases[] = {
        {"ftdi", 3.75e6, 2e6},
        {"ftdi:clock=20MHz,read-clock=2500000", 15e6, 2.5e6},
        {"ftdi:clock=9.9M,read-clock=2.4MHz", 7.5e6, 30e6 / 13},
        {"ftdi:clock=100kHz", 1e5, 1e5},
    };
    guint8 status = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        reopen(f, cases[i].spec);
        f->panel->write_hz = f->panel->read_hz = 0;
        g_assert_true(talk_try_read(f->bridge, 0x2f, &status, 1, NULL));
        talk_write(f->bridge, "11 03");
        talk_flush(f->bridge);
        g_assert_cmpfloat_with_epsilon(f->panel->write_hz, cases[i].write_hz, 10);
        g_assert_cmpfloat_with_epsilon(f->panel->read_hz, cases[i].read_hz, 10);
    }
    g_assert_cmpstr(f->panel->complaints->str, ==, "");
}

/* The checks that the other tests rely on can fail. */
static void test_fake_objects(Fixture *f, gconstpointer data)
{
    LsmTarget reckless = {.chip = "ssd1683",
                          .busy = LSM_BUSY_HIGH,
                          .wire = LSM_WIRE_SPI4,
                          .reads_on_serial = TRUE,
                          .write_hz = 30000000,
                          .read_hz = 30000000};

    lsm_bridge_close(f->bridge);
    f->bridge = lsm_bridge_open("ftdi:clock=30MHz", &reckless, NULL);
    talk_write(f->bridge, "2f 00");
    talk_flush(f->bridge);
    g_assert_nonnull(strstr(f->panel->complaints->str, "both ends drive SDA"));
    g_assert_nonnull(strstr(f->panel->complaints->str, "the clock's period is 33 ns, not 400"));
}

static void test_long_write(Fixture *f, gconstpointer data)
{
    /* More than one MPSSE command holds, and more than one bulk transfer. */
    const gsize size = 960 / 8 * 680;
    g_autofree guint8 *plane = g_malloc(size);
    g_autoptr(GString) expected = g_string_new("cmd 24");

    for (gsize i = 0; i < size; i++) {
        plane[i] = g_test_rand_int();
        g_string_append_printf(expected, " %02x", plane[i]);
    }
    g_string_append_c(expected, '\n');
    g_assert_true(
        f->bridge->driver->transfer(f->bridge, &(LsmTransfer){(guint8[]){0x24}, 1, plane, NULL, size}, NULL));
    talk_flush(f->bridge);
    g_assert_cmpstr(f->panel->log->str, ==, expected->str);
}

static void test_8080(Fixture *f, gconstpointer data)
{
    guint8 code[2] = {0};

    talk_reset(f->bridge);
    talk_write(f->bridge, "00 00 00 01");
    g_assert_true(talk_try_read(f->bridge, 0x00, code, sizeof code, NULL));
    talk_write(f->bridge, "00 30 07 05");
    talk_flush(f->bridge);
    g_assert_cmphex(code[0] << 8 | code[1], ==, 0x9999);
    g_assert_cmpstr(f->panel->log->str, ==, "reset\ncmd 00 00 00 01\nread 00 00 99 99\ncmd 00 30 07 05\n");
    g_assert_cmpstr(f->panel->complaints->str, ==, "");
}

static void test_queue(Fixture *f, gconstpointer data)
{
    guint writes = f->adapter->traffic.writes;

    talk_write(f->bridge, "11 03");
    talk_write(f->bridge, "3c 05");
    g_assert_cmpstr(f->panel->log->str, ==, "");
    talk_flush(f->bridge);
    talk_flush(f->bridge);
    g_assert_cmpuint(f->adapter->traffic.writes, ==, writes + 1);

    /* Closing drops what is queued, and leaves a running panel out of reset and deselected. */
    talk_write(f->bridge, "30");
    g_clear_pointer(&f->bridge, lsm_bridge_close);
    g_assert_cmpstr(f->panel->log->str, ==, "cmd 11 03\ncmd 3c 05\n");
    g_assert_cmphex(f->adapter->engine.levels & f->adapter->engine.outputs & 0x48, ==, 0x48);
}

static void test_no_panel(Fixture *f, gconstpointer data)
{
    guint8 status = 0;
    gboolean high = FALSE;

    f->panel->absent = TRUE;
    g_assert_true(talk_try_read(f->bridge, 0x2f, &status, 1, NULL));
    g_assert_true(f->bridge->driver->busy(f->bridge, &high, NULL));
    g_assert_cmphex(status, ==, 0xff);
    g_assert_true(high);
}

static void test_write_only(Fixture *f, gconstpointer data)
{
    g_autoptr(GError) error = NULL;
    guint8 status = 0;

    reopen(f, "ftdi:read=no");
    talk_write(f->bridge, "11 03");
    g_assert_false(talk_try_read(f->bridge, 0x2f, &status, 1, &error));
    talk_assert_error(error, LSM_ERROR_REFUSED, "*read=no*");
    talk_flush(f->bridge);
    g_assert_cmpstr(f->panel->log->str, ==, "cmd 11 03\n");
}

static void test_slow_reply(Fixture *f, gconstpointer data)
{
    guint8 id[10] = {0};

    talk_write(f->bridge, "38 01 02 03 04 05 06 07 08 09 0a");
    strike_next(f, FAKE_FAULT_SLOW);
    g_assert_true(talk_try_read(f->bridge, 0x2e, id, sizeof id, NULL));

    g_autofree char *hex = lsm_hex_string(id, sizeof id);
    g_autofree char *line = g_strconcat("read 2e ", hex, "\n", NULL);
    g_assert_true(g_str_has_suffix(f->panel->log->str, line));
}

static void test_bad_replies(Fixture *f, gconstpointer data)
{
    static const struct {
        FakeFault fault;
        const char *message;
    } cases[] = {
        {FAKE_FAULT_SHORT, "FT232H FT1 sent only 11 of the 12 bytes*plug it in again*"},
        {FAKE_FAULT_EXTRA, "FT232H FT1 sent a garbled answer; plug it in again*"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        guint8 id[10] = {0};

        strike_next(f, cases[i].fault);
        g_assert_false(talk_try_read(f->bridge, 0x2e, id, sizeof id, &error));
        talk_assert_error(error, LSM_ERROR_DEVICE, cases[i].message);
        talk_assert_ram_returns(f->bridge, f->panel);
    }
}

/* The write stops within a run of data. What follows must not become the rest of that run, and the rest of
 * the queue, here a command that fires the OTP, must never be sent. */
static void test_time_out(Fixture *f, gconstpointer data)
{
    g_autoptr(GError) error = NULL;
    guint8 plane[1000] = {0};

    g_assert_true(f->bridge->driver->transfer(
        f->bridge, &(LsmTransfer){(guint8[]){0x24}, 1, plane, NULL, sizeof plane}, NULL));
    talk_write(f->bridge, "30");
    strike_next(f, FAKE_FAULT_STALL);
    g_assert_false(f->bridge->driver->flush(f->bridge, &error));
    talk_assert_error(error, LSM_ERROR_DEVICE, "FT232H FT1 stopped taking data; plug it in again*");
    /* RESET, on AD6, is still driven high. */
    g_assert_cmphex(f->adapter->engine.levels & f->adapter->engine.outputs & 0x40, ==, 0x40);

    talk_write(f->bridge, "10 01");
    talk_flush(f->bridge);
    g_assert_true(g_regex_match_simple("^cmd 24( 00){400,600}\ncmd 10 01\n$", f->panel->log->str, 0, 0));
}

static void test_unplugged(Fixture *f, gconstpointer data)
{
    for (FakeFault fault = FAKE_FAULT_UNPLUG; fault <= FAKE_FAULT_UNPLUG_AFTER; fault++) {
        f->adapter->unplugged = FALSE;
        reopen(f, "ftdi");
        strike_next(f, fault);
        /* The second time is the attempt to power the panel down. */
        for (guint attempt = 0; attempt < 2; attempt++) {
            g_autoptr(GError) error = NULL;

            talk_write(f->bridge, "11 03");
            g_assert_false(f->bridge->driver->flush(f->bridge, &error));
            talk_assert_error(error, LSM_ERROR_DEVICE, "FT232H FT1 was unplugged; *start again");
        }
    }
}

int main(int argc, char **argv)
{
    static const Setup setups[] = {
        {"/ftdi/ram/spi4", &fake_ft232h, "ssd1683", LSM_WIRE_SPI4, "ftdi"},
        {"/ftdi/ram/spi3", &fake_ft232h, "ssd1683", LSM_WIRE_SPI3, "ftdi:wire=spi3"},
        {"/ftdi/ram/fastest", &fake_ft232h, "ssd1683", LSM_WIRE_SPI4, "ftdi:clock=20MHz,read-clock=2.5MHz"},
        {"/ftdi/ram/other-pins", &fake_ft232h, "ssd1683", LSM_WIRE_SPI4,
         "ftdi:cs=AD7,dc=ac0,reset=AD3,busy=AC5"},
        {"/ftdi/ram/ft2232h", &fake_ft2232h, "ssd1683", LSM_WIRE_SPI4, "ftdi:channel=B"},
        {"/ftdi/ram/ft4232h", &fake_ft4232h, "ssd1683", LSM_WIRE_SPI3, "ftdi:channel=B,wire=spi3"},
    };

    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++)
        g_test_add(setups[i].name, Fixture, &setups[i], set_up, test_ram, tear_down);
    g_test_add("/ftdi/8080", Fixture, &parallel, set_up, test_8080, tear_down);
    g_test_add("/ftdi/clocks", Fixture, &usual, set_up, test_clocks, tear_down);
    g_test_add("/ftdi/fake-objects", Fixture, &usual, set_up, test_fake_objects, tear_down);
    g_test_add("/ftdi/long-write", Fixture, &usual, set_up, test_long_write, tear_down);
    g_test_add("/ftdi/queue", Fixture, &usual, set_up, test_queue, tear_down);
    g_test_add("/ftdi/no-panel", Fixture, &usual, set_up, test_no_panel, tear_down);
    g_test_add("/ftdi/write-only", Fixture, &usual, set_up, test_write_only, tear_down);
    g_test_add("/ftdi/slow-reply", Fixture, &usual, set_up, test_slow_reply, tear_down);
    g_test_add("/ftdi/bad-replies", Fixture, &usual, set_up, test_bad_replies, tear_down);
    g_test_add("/ftdi/time-out", Fixture, &usual, set_up, test_time_out, tear_down);
    g_test_add("/ftdi/unplugged", Fixture, &usual, set_up, test_unplugged, tear_down);
    return g_test_run();
}
