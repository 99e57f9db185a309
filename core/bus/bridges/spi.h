/* What the serial bridges share: their clocks, and nine-bit words. */
#pragma once

#include "core/bus/bridge.h"

#define LSM_SPI_MIN_HZ 100000

#define LSM_SPI_CLOCK_HELP "The serial clock for writes, in Hz, kHz or MHz; 4MHz if not given"
#define LSM_SPI_READ_CLOCK_HELP "The serial clock for reads; 2MHz if not given, or the write clock if slower"

typedef struct {
    guint write_hz, read_hz;
} LsmSpiClocks;

/* Fills in `clocks` from the options "clock" and "read-clock". It fails with LSM_ERROR_USAGE for a clock that
 * the target does not take. */
gboolean lsm_spi_clocks(GHashTable *options, const LsmTarget *target, LsmSpiClocks *clocks, GError **error);

/* Returns the command and `size` data bytes as nine-bit words, D/C first, with no gaps between them. In a
 * read the data is all ones, as is the rest of the last byte. The caller frees the result. */
GByteArray *lsm_spi_pack9(const LsmTransfer *transfer, gsize size);
/* Returns the eight data bits of the word with this index in such a stream. */
guint8 lsm_spi_unpack9(const guint8 *packed, gsize word);
