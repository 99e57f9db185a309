/* A model of FTDI's MPSSE: opcodes in, pin levels and replies out. It shares no code with the bridge. */
#pragma once

#include "tests/core/bus/bridges/fake/panel.h"

/* Pin numbers: 0 to 7 are ADBUS, and 8 to 15 ACBUS. */
typedef struct {
    guint cs, dc, reset, busy, wr, rd;
} FakeWiring;

typedef struct {
    FakePanel *panel;
    FakeWiring wiring;
    gboolean has_acbus;
    GByteArray *reply;

    gboolean enabled, divide_by_5;
    guint divisor;
    guint16 levels, outputs;
    guint8 header[3]; /* of the command that is coming in */
    guint header_size, data_left;
    double now_ns;
} FakeEngine;

/* Wired as docs/wiring.md says. It takes the panel. */
void fake_engine_init(FakeEngine *self, FakePanel *panel, gboolean has_acbus);
void fake_engine_clear(FakeEngine *self);
/* Either way the pins are let go and a half-received command is forgotten. */
void fake_engine_enable(FakeEngine *self, gboolean enabled);
void fake_engine_feed(FakeEngine *self, const guint8 *bytes, gsize size);
