/* The address counter of a display RAM, which walks through a rectangular window. */
#pragma once

#include <glib.h>

/* The indexes of the two axes. */
enum {
    LSM_X,
    LSM_Y
};

typedef struct {
    guint start[2], end[2]; /* The window's corners, which belong to it. */
    guint at[2];
    gboolean up[2];   /* The address rises along this axis. */
    gboolean y_first; /* The counter goes along a column before it moves to the next. */
} LsmAddressCounter;

/* Moves the counter on by one, and wraps within the window. */
void lsm_counter_step(LsmAddressCounter *counter);
/* Returns whether the counter is within the window, and the window within a RAM of this size. */
gboolean lsm_counter_is_inside(const LsmAddressCounter *counter, guint width, guint height);
