/* An FTDI adapter as the kernel's usbfs shows it to libusb, with a panel on one channel. */
#pragma once

#include "tests/core/bus/bridges/fake/engine.h"
#include "tests/core/bus/bridges/fake/testbed.h"

typedef struct {
    guint16 product, release;
    guint channels, fifo_size;
} FakeModel;

extern const FakeModel fake_ft232h, fake_ft2232h, fake_ft4232h, fake_ft2232d;

/* Each strikes one bulk write. */
typedef enum {
    FAKE_FAULT_NONE,
    FAKE_FAULT_UNPLUG,       /* half of it arrives, and the adapter is gone */
    FAKE_FAULT_UNPLUG_AFTER, /* all of it arrives, and the adapter is gone */
    FAKE_FAULT_STALL,        /* half of it arrives, and it never ends */
    FAKE_FAULT_SHORT,        /* its reply loses the first byte */
    FAKE_FAULT_EXTRA,        /* its reply gains a byte in front */
    FAKE_FAULT_SLOW,         /* its reply comes a byte at a time, between bare status packets */
} FakeFault;

/* For lsm_parse_choice(). */
extern const char *const fake_fault_names[];

typedef struct {
    guint writes, controls;
    guint64 bytes; /* of bulk transfers, both ways, with their status bytes */
} FakeTraffic;

typedef struct {
    FakeEngine engine;
    char *node;
    guint channel;            /* the one that has the panel */
    gboolean claimed_already; /* by another program */
    FakeFault fault;
    guint fault_after; /* so many writes pass first, besides polls */

    gboolean claimed, unplugged;
    FakeTraffic traffic;
    FakeTraffic polls; /* the part of it that only looked at the pins */

    const FakeModel *model;
    char *serial;
    gboolean polling;
    guint trickle;
    GQueue finished;
    UMockdevIoctlData *stalled;
} FakeAdapter;

/* On bus 1. `serial` may be NULL. It takes the panel, and must be freed after the testbed. */
FakeAdapter *fake_adapter_new(UMockdevTestbed *testbed, const FakeModel *model, guint address,
                              const char *serial, FakePanel *panel);
void fake_adapter_free(FakeAdapter *self);
