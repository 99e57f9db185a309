/* A Raspberry Pi with Waveshare's HAT, as its kernel shows it: /dev/spidev0.0, and the header as
 * /dev/gpiochip4 behind a chip that is something else. It serves only its own process. */
#pragma once

#include "tests/core/bus/bridges/fake/panel.h"
#include "tests/core/bus/bridges/fake/testbed.h"

#define FAKE_LINES 28

typedef struct FakeBoard FakeBoard;

typedef struct {
    FakeBoard *board;
    char *node;          /* stands for the descriptor of a claim */
    const char *held_by; /* another program, or NULL */
    gboolean claimed, output, level;
    int failure; /* an errno for every use, or 0 */
} FakeLine;

struct FakeBoard {
    FakePanel *panel;
    guint dc, reset, busy, power; /* line numbers */
    const char *label;            /* of the header's chip */
    gboolean header_is_first;     /* the two GPIO chips change places, as in newer kernels */
    gboolean has_3wire;           /* SPI_3WIRE */
    gboolean miso_joined;         /* to SDA */
    guint bufsiz;
    int failure;     /* an errno for the next message, or 0 */
    gboolean is_cut; /* the next message moves only half of its bytes */

    guint32 mode;
    gboolean selected;
    FakeLine lines[FAKE_LINES];
    double now_ns;
};

/* It takes the panel, and must be freed after the testbed. */
FakeBoard *fake_board_new(UMockdevTestbed *testbed, FakePanel *panel);
void fake_board_free(FakeBoard *self);
