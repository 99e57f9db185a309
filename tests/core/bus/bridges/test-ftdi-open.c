/* Finding, choosing and opening FTDI adapters. */
#include "core/base/error.h"
#include "core/connect/bridges.h"
#include "tests/core/bus/bridges/fake/adapter.h"
#include "tests/core/bus/bridges/talk.h"

typedef struct {
    UMockdevTestbed *testbed;
    GPtrArray *adapters;
} Fixture;

static void set_up(Fixture *f, gconstpointer data)
{
    f->testbed = fake_testbed_new();
    f->adapters = g_ptr_array_new_with_free_func((GDestroyNotify)fake_adapter_free);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    g_object_unref(f->testbed);
    g_ptr_array_unref(f->adapters);
}

static FakeAdapter *plug(Fixture *f, const FakeModel *model, const char *serial)
{
    FakeAdapter *adapter = fake_adapter_new(f->testbed, model, 2 + f->adapters->len, serial,
                                            fake_panel_new("ssd1680", LSM_WIRE_SPI4));

    g_ptr_array_add(f->adapters, adapter);
    return adapter;
}

static void assert_listed(const char *pattern)
{
    g_autoptr(GPtrArray) adapters = lsm_bridge_list();
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < adapters->len; i++) {
        const LsmAdapter *adapter = adapters->pdata[i];

        if (g_str_has_prefix(adapter->spec, "ftdi"))
            g_string_append_printf(text, "%s | %s | %s\n", adapter->spec, adapter->title,
                                   adapter->problem ? adapter->problem : "usable");
    }
    if (!g_pattern_match_simple(pattern, text->str))
        g_assert_cmpstr(text->str, ==, pattern);
}

static void assert_opens(const Fixture *f, const char *spec, const FakeAdapter *wanted)
{
    g_autoptr(LsmBridge) bridge = talk_open(spec, "ssd1680");

    g_assert_cmpstr(bridge->driver->name, ==, "ftdi");
    for (guint i = 0; i < f->adapters->len; i++)
        g_assert_cmpint(((FakeAdapter *)f->adapters->pdata[i])->claimed, ==, f->adapters->pdata[i] == wanted);
}

static void test_none(Fixture *f, gconstpointer data)
{
    /* It has the FT2232H's product number, but not its clock. */
    plug(f, &fake_ft2232d, "OLD");
    assert_listed("");
    talk_assert_refused("ftdi", "ssd1680", LSM_ERROR_DEVICE, "no FT232H*is plugged in; check the USB cable*");
}

static void test_several(Fixture *f, gconstpointer data)
{
    FakeAdapter *named = plug(f, &fake_ft232h, "FTA");
    FakeAdapter *nameless = plug(f, &fake_ft232h, NULL);
    FakeAdapter *quad = plug(f, &fake_ft4232h, "a,b=\033");
    plug(f, &fake_ft232h, "TWIN");
    FakeAdapter *twin = plug(f, &fake_ft232h, "TWIN");

    assert_listed("ftdi:serial=FTA | FT232H FTA | usable\n"
                  "ftdi:usb=1:3 | FT232H at USB 1:3 | usable\n"
                  "ftdi:serial=a_b__,channel=A | FT4232H a_b__, channel A | usable\n"
                  "ftdi:serial=a_b__,channel=B | FT4232H a_b__, channel B | usable\n"
                  "ftdi:usb=1:5 | FT232H TWIN | usable\n"
                  "ftdi:usb=1:6 | FT232H TWIN | usable\n");
    talk_assert_refused("ftdi", "ssd1680", LSM_ERROR_AMBIGUOUS, "several*serial=FTA*usb=1:3*");
    talk_assert_refused("ftdi:serial=TWIN", "ssd1680", LSM_ERROR_AMBIGUOUS, "several*usb=1:5*usb=1:6*");
    talk_assert_refused("ftdi:serial=FT", "ssd1680", LSM_ERROR_DEVICE, "no FTDI adapter matches*serial=FTA*");
    g_assert_false(named->engine.enabled);

    assert_opens(f, "ftdi:serial=FTA", named);
    assert_opens(f, "ftdi:usb=1:3", nameless);
    assert_opens(f, "ftdi:serial=a_b__,channel=A", quad);
    assert_opens(f, "ftdi:usb=1:6", twin);
}

static void test_in_use(Fixture *f, gconstpointer data)
{
    FakeAdapter *adapter = plug(f, &fake_ft232h, "FTA");

    /* The other program's engine must be left running. */
    adapter->claimed_already = TRUE;
    fake_engine_enable(&adapter->engine, TRUE);
    talk_assert_refused("ftdi", "ssd1680", LSM_ERROR_DEVICE,
                        "FT232H FTA: another program is using it; close*");
    g_assert_true(adapter->engine.enabled);
}

static void test_permissions(Fixture *f, gconstpointer data)
{
    fake_node_lock(f->testbed, plug(f, &fake_ft232h, "FTA")->node);
    assert_listed("ftdi:usb=1:2 | FT232H at USB 1:2 | no permission*60-lutsmith.rules*\n");
    talk_assert_refused("ftdi", "ssd1680", LSM_ERROR_DEVICE, "*no permission*60-lutsmith.rules*");
    talk_assert_refused("ftdi:serial=FTA", "ssd1680", LSM_ERROR_DEVICE, "*no permission*60-lutsmith.rules*");
}

static void test_failed_start(Fixture *f, gconstpointer data)
{
    FakeAdapter *adapter = plug(f, &fake_ft232h, "FTA");

    adapter->fault = FAKE_FAULT_EXTRA;
    talk_assert_refused("ftdi", "ssd1680", LSM_ERROR_DEVICE, "*garbled*");
    g_assert_false(adapter->claimed);
}

/* A program that was killed may have left half a command and an unread reply. */
static void test_leftovers(Fixture *f, gconstpointer data)
{
    FakeAdapter *adapter = plug(f, &fake_ft232h, "FTA");

    fake_engine_enable(&adapter->engine, TRUE);
    fake_engine_feed(&adapter->engine, (const guint8[]){0x81, 0x11, 0xff, 0x00}, 4);
    assert_opens(f, "ftdi", adapter);
    g_assert_cmpstr(adapter->engine.panel->complaints->str, ==, "");
}

static void test_bad_options(Fixture *f, gconstpointer data)
{
    static const char *const cases[][3] = {
        {"ftdi:cs=AD4", "ssd1680", "AD4 cannot carry both cs and busy*"},
        {"ftdi:reset=AD0", "ssd1680", "AD0 cannot carry both the clock and reset*"},
        {"ftdi:wire=8080,cs=AD3", "ssd1298", "AD3 cannot carry both the data bus and cs*"},
        {"ftdi:wr=AC0", "ssd1680", "*wr*no such pin"},
        {"ftdi:busy=AD7", "ssd1298", "*busy*no such pin"},
        {"ftdi:wire=8080", "ssd1680", "*no 8080 bus*"},
        {"ftdi:clock=21MHz", "ssd1680", "*clock*from 100 kHz to 20 MHz"},
        {"ftdi:clock=4", "ssd1680", "*clock*from 100 kHz to 20 MHz"},
        {"ftdi:read-clock=3MHz", "ssd1680", "*read-clock*to 2.5 MHz"},
        {"ftdi:clock=fast", "ssd1680", "*fast*is no frequency*"},
        {"ftdi:channel=C", "ssd1680",
         "FT4232H Q: channel C cannot drive a panel; use channel=A or channel=B"},
        {"ftdi:busy=AC0", "ssd1680", "FT4232H Q has only the pins AD0 to AD7*"},
        {"ftdi:wire=8080", "ssd1298", "FT4232H Q has only the pins AD0 to AD7*"},
    };
    FakeAdapter *adapter = plug(f, &fake_ft4232h, "Q");

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        talk_assert_refused(cases[i][0], cases[i][1], LSM_ERROR_USAGE, cases[i][2]);
    g_assert_cmpuint(adapter->traffic.writes, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/ftdi-open/none", Fixture, NULL, set_up, test_none, tear_down);
    g_test_add("/ftdi-open/several", Fixture, NULL, set_up, test_several, tear_down);
    g_test_add("/ftdi-open/in-use", Fixture, NULL, set_up, test_in_use, tear_down);
    g_test_add("/ftdi-open/failed-start", Fixture, NULL, set_up, test_failed_start, tear_down);
    g_test_add("/ftdi-open/leftovers", Fixture, NULL, set_up, test_leftovers, tear_down);
    g_test_add("/ftdi-open/bad-options", Fixture, NULL, set_up, test_bad_options, tear_down);
    g_test_add("/ftdi-open/permissions", Fixture, NULL, set_up, test_permissions, tear_down);
    return g_test_run();
}
