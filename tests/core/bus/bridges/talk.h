/* What the tests of the bridges say to a panel. */
#pragma once

#include "tests/core/bus/bridges/fake/panel.h"

LsmBridge *talk_open(const char *spec, const char *chip);
/* Opening fails with this code, and with a message that matches the pattern. */
void talk_assert_refused(const char *spec, const char *chip, int code, const char *pattern);
void talk_assert_error(const GError *error, int code, const char *pattern);

/* "22 c7": a command and its data. */
gboolean talk_try_write(LsmBridge *bridge, const char *hex, GError **error);
void talk_write(LsmBridge *bridge, const char *hex);
gboolean talk_try_read(LsmBridge *bridge, guint8 command, guint8 *in, gsize size, GError **error);
void talk_flush(LsmBridge *bridge);
void talk_reset(LsmBridge *bridge);
/* Returns how often BUSY was high. */
guint talk_wait(LsmBridge *bridge);

/* On an SSD1683: resets it, fills a plane of its RAM, and reads that back. Checks the bytes at both ends. */
void talk_assert_ram_returns(LsmBridge *bridge, FakePanel *panel);
