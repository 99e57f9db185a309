/* FTDI's serial engine, the MPSSE. Its commands are queued, and nothing moves until an exchange. */
#pragma once

#include "core/bus/bridges/ftdi-find.h"

typedef struct LsmMpsse LsmMpsse;

/* Takes ownership of `port`, starts the engine, and gives the pins their idle `levels` and directions, as
 * masks of ftdi-pins.h. The caller frees the result, which is NULL where the adapter does not respond. */
LsmMpsse *lsm_mpsse_new(LsmFtdiPort *port, guint16 levels, guint16 outputs, GError **error);
/* Drops the queue and closes the port. The pins stay as they are. */
void lsm_mpsse_free(LsmMpsse *self);

/* Chooses the fastest clock that is no faster than `hz`. */
void lsm_mpsse_clock(LsmMpsse *self, guint hz);
/* Gives the pins of `mask` their bits of `levels`. */
void lsm_mpsse_set(LsmMpsse *self, guint16 mask, guint16 levels);
/* Makes pins outputs, or releases them. */
void lsm_mpsse_drive(LsmMpsse *self, guint16 mask, gboolean output);
/* Keeps the last change of pins for at least this long before the next. */
void lsm_mpsse_hold(LsmMpsse *self, guint nanoseconds);
/* Sends the first `bits` bits of `data` in SPI mode 0, from the top bit down. */
void lsm_mpsse_write(LsmMpsse *self, const guint8 *data, gsize bits);

/* These two add to the reply, which must not outgrow lsm_mpsse_reply_limit(). */
void lsm_mpsse_read(LsmMpsse *self, gsize bytes);
/* This one samples the eight pins of the bus that has those of `mask`, as one byte. */
void lsm_mpsse_sample(LsmMpsse *self, guint16 mask);
gsize lsm_mpsse_reply_limit(const LsmMpsse *self);

/* Sends the queue, and returns when all of it has been carried out and the reply is in. After a failure the
 * queue is gone, and the next exchange starts the engine afresh with idle pins. */
gboolean lsm_mpsse_exchange(LsmMpsse *self, guint8 *reply, gsize size, GError **error);
