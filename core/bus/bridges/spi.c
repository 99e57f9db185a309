/* Reads the clock options of a serial bridge, and packs bytes into nine-bit words. */
#include "core/bus/bridges/spi.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

/* Slow enough for loose wires and for the resistor in SDA. */
#define USUAL_WRITE_HZ 4000000
#define USUAL_READ_HZ 2000000

static gboolean parse_hz(const char *text, double *hz)
{
    static const struct {
        const char *name;
        double scale;
    } units[] = {{.name = "Hz", .scale = 1},
                 {.name = "kHz", .scale = 1e3},
                 {.name = "k", .scale = 1e3},
                 {.name = "MHz", .scale = 1e6},
                 {.name = "M", .scale = 1e6}};

    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        if (lsm_parse_number(text, units[i].name, hz, NULL)) {
            *hz *= units[i].scale;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean option_hz(GHashTable *options, const char *key, const char *chip, guint limit, guint *hz,
                          GError **error)
{
    const char *text = g_hash_table_lookup(options, key);
    double value = MIN(*hz, limit);

    if (text && !parse_hz(text, &value))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "bridge option “%s”: “%s” is no frequency; write 4MHz or 500kHz", key, text);
    if (value < LSM_SPI_MIN_HZ || value > limit)
        return lsm_fail(error, LSM_ERROR_USAGE, "bridge option “%s”: for the %s it is from %u kHz to %s MHz",
                        key, chip, LSM_SPI_MIN_HZ / 1000, lsm_number(limit / 1e6, 3).text);
    *hz = (guint)value;
    return TRUE;
}

gboolean lsm_spi_clocks(GHashTable *options, const LsmTarget *target, LsmSpiClocks *clocks, GError **error)
{
    clocks->write_hz = USUAL_WRITE_HZ;
    if (!option_hz(options, "clock", target->chip, target->write_hz, &clocks->write_hz, error))
        return FALSE;

    /* A chip that has no serial read states no clock for one. */
    guint read_limit = target->read_hz ? target->read_hz : target->write_hz;
    clocks->read_hz = MIN(USUAL_READ_HZ, clocks->write_hz);
    return option_hz(options, "read-clock", target->chip, read_limit, &clocks->read_hz, error);
}

/* Word n starts at bit 9n, and so always lies within two bytes. */
static guint shift_of(gsize word)
{
    return 7 - word % 8;
}

static void put_word(guint8 *packed, gsize word, guint value)
{
    guint8 *at = packed + word * 9 / 8;
    guint zeros = (~value & 0x1ff) << shift_of(word);

    at[0] &= ~(zeros >> 8);
    at[1] &= ~zeros;
}

GByteArray *lsm_spi_pack9(const LsmTransfer *transfer, gsize size)
{
    gsize length = ((transfer->command_size + size) * 9 + 7) / 8;
    GByteArray *packed = g_byte_array_set_size(g_byte_array_new(), length);

    memset(packed->data, 0xff, length);
    for (gsize i = 0; i < transfer->command_size; i++)
        put_word(packed->data, i, transfer->command[i]);
    for (gsize i = 0; transfer->out && i < size; i++)
        put_word(packed->data, transfer->command_size + i, 0x100 | transfer->out[i]);
    return packed;
}

guint8 lsm_spi_unpack9(const guint8 *packed, gsize word)
{
    const guint8 *at = packed + word * 9 / 8;

    return (at[0] << 8 | at[1]) >> shift_of(word);
}
