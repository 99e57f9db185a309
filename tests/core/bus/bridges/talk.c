#include "tests/core/bus/bridges/talk.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/connect/bridges.h"
#include "tests/support/support.h"

#define PLANE_SIZE (400 / 8 * 300)

LsmBridge *talk_open(const char *spec, const char *chip)
{
    g_autoptr(GError) error = NULL;
    LsmTarget target = fake_panel_target(chip);
    LsmBridge *bridge = lsm_bridge_open(spec, &target, &error);

    g_assert_no_error(error);
    return bridge;
}

void talk_assert_error(const GError *error, int code, const char *pattern)
{
    g_assert_error(error, LSM_ERROR, code);
    if (!g_pattern_match_simple(pattern, error->message))
        g_error("\"%s\" does not match \"%s\"", error->message, pattern);
}

void talk_assert_refused(const char *spec, const char *chip, int code, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    LsmTarget target = fake_panel_target(chip);

    g_assert_null(lsm_bridge_open(spec, &target, &error));
    talk_assert_error(error, code, pattern);
}

gboolean talk_try_write(LsmBridge *bridge, const char *hex, GError **error)
{
    g_autoptr(GByteArray) bytes = lsm_test_hex(hex);
    gsize command_size = bridge->wire == LSM_WIRE_8080 ? 2 : 1;
    LsmTransfer transfer = {bytes->data, command_size, bytes->data + command_size, NULL,
                            bytes->len - command_size};

    return bridge->driver->transfer(bridge, &transfer, error);
}

void talk_write(LsmBridge *bridge, const char *hex)
{
    g_autoptr(GError) error = NULL;

    talk_try_write(bridge, hex, &error);
    g_assert_no_error(error);
}

gboolean talk_try_read(LsmBridge *bridge, guint8 command, guint8 *in, gsize size, GError **error)
{
    const guint8 index[] = {0, command};
    gsize command_size = bridge->wire == LSM_WIRE_8080 ? 2 : 1;

    return bridge->driver->transfer(
        bridge, &(LsmTransfer){index + 2 - command_size, command_size, NULL, in, size}, error);
}

void talk_flush(LsmBridge *bridge)
{
    g_autoptr(GError) error = NULL;

    bridge->driver->flush(bridge, &error);
    g_assert_no_error(error);
}

void talk_reset(LsmBridge *bridge)
{
    for (int active = 1; active >= 0; active--) {
        g_assert_true(bridge->driver->reset(bridge, active, NULL));
        talk_flush(bridge);
        g_usleep(10 * G_TIME_SPAN_MILLISECOND);
    }
    talk_wait(bridge);
}

guint talk_wait(LsmBridge *bridge)
{
    for (guint looks = 0;; looks++) {
        gboolean high = FALSE;

        g_assert_cmpuint(looks, <, 1000);
        g_assert_true(bridge->driver->busy(bridge, &high, NULL));
        if (!high)
            return looks;
    }
}

void talk_assert_ram_returns(LsmBridge *bridge, FakePanel *panel)
{
    guint8 plane[PLANE_SIZE], back[1 + PLANE_SIZE] = {0};
    g_autoptr(GError) error = NULL;

    for (gsize i = 0; i < sizeof plane; i++)
        plane[i] = g_test_rand_int();
    g_autofree char *hex = lsm_hex_string(plane, sizeof plane);
    g_autofree char *fill = g_strconcat("24 ", hex, NULL);
    const char *steps[] = {"11 03", "44 00 31", "45 00 00 2b 01", "4e 00", "4f 00 00",
                           fill,    "4e 00",    "4f 00 00",       "41 00"};
    g_autoptr(GString) expected = g_string_new("reset\ncmd 12\n");

    g_string_truncate(panel->log, 0);
    talk_reset(bridge);
    talk_write(bridge, "12");
    g_assert_cmpuint(talk_wait(bridge), >, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        talk_write(bridge, steps[i]);
        g_string_append_printf(expected, "cmd %s\n", steps[i]);
    }
    talk_try_read(bridge, 0x27, back, sizeof back, &error);
    g_assert_no_error(error);
    g_string_append_printf(expected, "read 27 %02x %s\n", back[0], hex);

    g_assert_cmpstr(panel->complaints->str, ==, "");
    g_assert_cmpstr(panel->log->str, ==, expected->str);
    g_assert_cmpmem(back + 1, sizeof plane, plane, sizeof plane);
}
