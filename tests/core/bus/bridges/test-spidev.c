/* The spidev bridge, at its ioctls. */
#include "core/base/error.h"
#include "core/chips/projects.h"
#include "core/chips/registry.h"
#include "core/connect/bridges.h"
#include "core/device/probe.h"
#include "core/device/send.h"
#include "core/waveform/tune/generate.h"
#include "tests/core/bus/bridges/fake/board.h"
#include "tests/core/bus/bridges/talk.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <string.h>

#define CHIP "ssd1683"

typedef struct {
    UMockdevTestbed *testbed;
    FakeBoard *board;
    FakePanel *panel;
} Fixture;

static void set_up(Fixture *f, gconstpointer chip)
{
    f->testbed = fake_testbed_new();
    f->panel = fake_panel_new(chip, LSM_WIRE_SPI4);
    f->board = fake_board_new(f->testbed, f->panel);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    g_assert_cmphex(f->board->mode, ==, SPI_MODE_3);
    g_assert_false(f->board->selected);
    g_object_unref(f->testbed);
    fake_board_free(f->board);
}

static void assert_ram_returns(Fixture *f, const char *spec)
{
    g_autoptr(LsmBridge) bridge = talk_open(spec, CHIP);

    g_assert_cmpstr(f->panel->log->str, ==, "");
    talk_assert_ram_returns(bridge, f->panel);
}

static void test_hat(Fixture *f, gconstpointer data)
{
    assert_ram_returns(f, "spidev");
    g_assert_cmpfloat_with_epsilon(f->panel->write_hz, 4e6, 10);
    g_assert_cmpfloat_with_epsilon(f->panel->read_hz, 2e6, 10);
}

static void test_miso(Fixture *f, gconstpointer data)
{
    f->board->has_3wire = FALSE;
    f->board->miso_joined = f->panel->shares_sda = TRUE;
    assert_ram_returns(f, "spidev:read=miso");
}

static void test_nine_bits(Fixture *f, gconstpointer data)
{
    f->panel->wire = LSM_WIRE_SPI3;
    f->board->miso_joined = f->panel->shares_sda = f->panel->pads_words = TRUE;
    assert_ram_returns(f, "spidev:wire=spi3,read=miso,dc=none");
    g_assert_false(f->board->lines[25].claimed);
}

static void test_other_board(Fixture *f, gconstpointer data)
{
    f->board->label = "some-other-soc";
    f->board->bufsiz = 300;
    f->board->dc = 22;
    f->board->reset = 27;
    f->board->busy = 17;
    f->board->power = 0;
    talk_assert_refused("spidev", CHIP, LSM_ERROR_DEVICE,
                        "there is no Raspberry Pi header here; name the chip*");
    assert_ram_returns(f, "spidev:gpio=/dev/gpiochip4,dc=22,reset=27,busy=17,power=0,clock=10MHz");
    g_assert_cmpfloat_with_epsilon(f->panel->write_hz, 10e6, 10);
}

static void test_tft(Fixture *f, gconstpointer chip)
{
    g_autoptr(LsmBridge) bridge = talk_open("spidev", chip);

    talk_reset(bridge);
    talk_write(bridge, "30 07 05");
    g_assert_cmpstr(f->panel->log->str, ==, "reset\ncmd 30 07 05\n");
    g_assert_false(f->board->lines[24].claimed || f->board->lines[18].claimed);
}

static void test_cannot_read(Fixture *f, gconstpointer data)
{
    static const char *const cases[][2] = {
        {"spidev", "*cannot turn its data pin round; *read=miso"},
        {"spidev:wire=spi3", "*nine-bit word; *read=miso"},
        {"spidev:read=no", "*read=no*"},
    };

    f->board->label = "pinctrl-bcm2711";
    f->board->has_3wire = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmBridge) bridge = talk_open(cases[i][0], CHIP);
        g_autoptr(GError) error = NULL;
        guint8 status = 0;

        g_assert_false(talk_try_read(bridge, 0x2f, &status, 1, &error));
        talk_assert_error(error, LSM_ERROR_REFUSED, cases[i][1]);
        g_assert_cmphex(f->board->mode, ==, SPI_MODE_0);
    }
    g_assert_cmpstr(f->panel->log->str, ==, "");
}

static void assert_write_fails(Fixture *f, LsmBridge *bridge, const char *pattern)
{
    g_autoptr(GError) error = NULL;

    g_assert_false(talk_try_write(bridge, "11 03", &error));
    talk_assert_error(error, LSM_ERROR_DEVICE, pattern);
    g_assert_false(f->board->selected);
}

static void test_failures(Fixture *f, gconstpointer data)
{
    g_autoptr(LsmBridge) bridge = talk_open("spidev", CHIP);
    g_autoptr(GError) error = NULL;
    gboolean high = FALSE;

    f->board->failure = ETIMEDOUT;
    assert_write_fails(f, bridge, "/dev/spidev0.0 failed: *timed out; try a slower clock*");
    f->board->is_cut = TRUE;
    assert_write_fails(f, bridge, "*cut short*");
    f->board->lines[25].failure = f->board->lines[24].failure = ENODEV;
    assert_write_fails(f, bridge, "GPIO 25 (dc) failed: *switch the panel off*");
    g_assert_false(bridge->driver->busy(bridge, &high, &error));
    talk_assert_error(error, LSM_ERROR_DEVICE, "GPIO 24 (busy) failed*");

    f->board->lines[25].failure = f->board->lines[24].failure = 0;
    g_string_truncate(f->panel->complaints, 0);
    talk_assert_ram_returns(bridge, f->panel);
}

static void test_refusals(Fixture *f, gconstpointer data)
{
    static const struct {
        const char *spec;
        LsmErrorCode code;
        const char *message;
    } cases[] = {
        {"spidev:device=/dev/gpiochip0", LSM_ERROR_DEVICE, "/dev/gpiochip0 is no SPI device; *"},
        {"spidev:gpio=/dev/spidev0.0", LSM_ERROR_DEVICE, "/dev/spidev0.0 is no GPIO chip; *"},
        {"spidev:device=/dev/spidev0.0/absent", LSM_ERROR_DEVICE, "cannot open *dtparam=spi=on*"},
        {"spidev:dc=17", LSM_ERROR_USAGE, "GPIO 17 cannot carry both reset and dc*"},
        {"spidev:busy=99", LSM_ERROR_USAGE, "*busy*has 28 lines, and no line 99"},
        {"spidev:dc=5", LSM_ERROR_DEVICE, "GPIO 5 is in use by *inky*; stop that*dc=N"},
    };

    f->board->lines[5].held_by = "inky";
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        talk_assert_refused(cases[i].spec, CHIP, cases[i].code, cases[i].message);
    talk_assert_refused("spidev:wire=8080", "ssd1298", LSM_ERROR_USAGE, "spidev has no 8080 bus*");
    g_assert_cmpstr(f->panel->log->str, ==, "");
}

static char *listed_problem(const char *spec)
{
    g_autoptr(GPtrArray) adapters = lsm_bridge_list();

    for (guint i = 0; i < adapters->len; i++) {
        const LsmAdapter *adapter = adapters->pdata[i];

        if (g_str_equal(adapter->spec, spec))
            return g_strdup(adapter->problem ? adapter->problem : "none");
    }
    return NULL;
}

static void test_permissions(Fixture *f, gconstpointer data)
{
    g_autofree char *before = listed_problem("spidev:device=/dev/spidev0.0");
    g_assert_cmpstr(before, ==, "none");

    fake_node_lock(f->testbed, "/dev/gpiochip4");
    talk_assert_refused("spidev", CHIP, LSM_ERROR_DEVICE, "no permission to open /dev/gpiochip4*$USER gpio*");
    fake_node_lock(f->testbed, "/dev/spidev0.0");
    talk_assert_refused("spidev", CHIP, LSM_ERROR_DEVICE, "no permission to open /dev/spidev0.0*$USER spi*");

    g_autofree char *after = listed_problem("spidev:device=/dev/spidev0.0");
    g_assert_true(g_str_has_prefix(after, "no permission"));
}

/* A Raspberry Pi 5 has the label that the fake board starts with, and refuses SPI_3WIRE. */
static LsmLink link_on_pi_5(Fixture *f, LsmBridge **bridge, const char *spec)
{
    f->board->has_3wire = FALSE;
    *bridge = talk_open(spec, CHIP);
    return (LsmLink){.chip = lsm_controller_of_epd(lsm_epd_chip_find(CHIP)), .bridge = *bridge};
}

static void test_pi_5_sends_through_the_hat(Fixture *f, gconstpointer data)
{
    g_autoptr(LsmBridge) bridge = NULL;
    LsmLink link = link_on_pi_5(f, &bridge, "spidev");
    g_autoptr(LsmProject) project = lsm_project_new_named(CHIP, NULL);
    g_autoptr(GError) error = NULL;
    LsmRecipe recipe = lsm_recipe_default(LSM_RECIPE_FAST);
    LsmSendReport report;

    project->panel.width = project->panel.height = 16;
    g_autoptr(LsmWaveform) wf = lsm_generate(project->chip, &project->panel, &recipe, NULL);
    LsmSendRequest request = {.project = project, .wf = wf, .palette = LSM_UNSET};

    f->panel->real_time = TRUE;
    lsm_send(&link, &request, &report, &error);
    g_assert_no_error(error);
    g_assert_true(report.timed);
    g_assert_nonnull(strstr(f->panel->log->str, "cmd 32 "));
    g_assert_null(strstr(f->panel->log->str, "read"));
    g_assert_cmpstr(f->panel->complaints->str, ==, "");
}

static void test_pi_5_says_how_to_read(Fixture *f, gconstpointer data)
{
    g_autoptr(LsmBridge) bridge = NULL;
    LsmLink link = link_on_pi_5(f, &bridge, "spidev");
    g_autoptr(GError) error = NULL;

    g_assert_false(lsm_probe(&link, &(LsmProbe){0}, &error));
    talk_assert_error(error, LSM_ERROR_REFUSED,
                      "*Raspberry Pi 5*SPI_3WIRE*1 kΩ*pin 19*pin 21*--bridge spidev:read=miso*");
}

static void test_pi_5_reads_as_advised(Fixture *f, gconstpointer data)
{
    g_autoptr(LsmBridge) bridge = NULL;
    LsmLink link = link_on_pi_5(f, &bridge, "spidev:read=miso");
    g_autoptr(GError) error = NULL;
    LsmProbe probe;

    f->board->miso_joined = f->panel->shares_sda = TRUE;
    lsm_probe(&link, &probe, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(probe.readings[1].key, ==, "temperature");
    g_assert_cmpfloat(probe.readings[1].number, ==, 25);
}

static long serve_flash(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    fake_panel_complain(device, "the boot flash was touched");
    return -EINVAL;
}

static void test_pi_5_boot_flash(Fixture *f, gconstpointer data)
{
    const char *spec = "spidev:device=/dev/spidev10.0";

    fake_node_add(f->testbed, "/dev/spidev10.0", serve_flash, f->panel);
    talk_assert_refused(spec, CHIP, LSM_ERROR_DEVICE, "*boot flash of a Raspberry Pi 5*/dev/spidev0.0*");
    g_autofree char *on_pi_5 = listed_problem(spec);
    g_assert_nonnull(strstr(on_pi_5, "boot flash"));
    g_assert_cmpstr(f->panel->complaints->str, ==, "");

    f->board->label = "some-other-soc";
    g_autofree char *elsewhere = listed_problem(spec);
    g_assert_cmpstr(elsewhere, ==, "none");
}

/* Since Linux 6.6.45 the header is gpiochip0, and no longer gpiochip4. */
static void test_pi_5_header_comes_first(Fixture *f, gconstpointer data)
{
    f->board->header_is_first = TRUE;
    test_miso(f, data);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/spidev/hat", Fixture, CHIP, set_up, test_hat, tear_down);
    g_test_add("/spidev/miso", Fixture, CHIP, set_up, test_miso, tear_down);
    g_test_add("/spidev/nine-bits", Fixture, CHIP, set_up, test_nine_bits, tear_down);
    g_test_add("/spidev/other-board", Fixture, CHIP, set_up, test_other_board, tear_down);
    g_test_add("/spidev/tft", Fixture, "ssd1283a", set_up, test_tft, tear_down);
    g_test_add("/spidev/cannot-read", Fixture, CHIP, set_up, test_cannot_read, tear_down);
    g_test_add("/spidev/failures", Fixture, CHIP, set_up, test_failures, tear_down);
    g_test_add("/spidev/refusals", Fixture, CHIP, set_up, test_refusals, tear_down);
    g_test_add("/spidev/permissions", Fixture, CHIP, set_up, test_permissions, tear_down);
    g_test_add("/spidev/pi-5/sends-through-the-hat", Fixture, CHIP, set_up, test_pi_5_sends_through_the_hat,
               tear_down);
    g_test_add("/spidev/pi-5/says-how-to-read", Fixture, CHIP, set_up, test_pi_5_says_how_to_read, tear_down);
    g_test_add("/spidev/pi-5/reads-as-advised", Fixture, CHIP, set_up, test_pi_5_reads_as_advised, tear_down);
    g_test_add("/spidev/pi-5/boot-flash", Fixture, CHIP, set_up, test_pi_5_boot_flash, tear_down);
    g_test_add("/spidev/pi-5/header-comes-first", Fixture, CHIP, set_up, test_pi_5_header_comes_first,
               tear_down);
    return g_test_run();
}
