/* Reads an SSD16xx's waveform OTP back, by way of its RAM. */
#include "core/chips/ssd16xx/device/otp-image.h"

#include "core/base/error.h"
#include "core/bus/link.h"
#include "core/chips/ssd16xx/device/steps.h"
#include "core/project/otp.h"

#include <string.h>

/* The first byte of a RAM read is a dummy. */
#define DUMMY 1

static void prepare_read(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_ssd16xx_window(sequence, chip, chip->sources, chip->gates);
    lsm_ssd16xx_rewind(sequence, chip);
    lsm_sequence_put(sequence, LSM_SSD16XX_READ_PLANE, 0x00);
}

void lsm_ssd16xx_expect_ram(LsmSequence *sequence, const LsmEpdChip *chip, GBytes *bytes, const char *meaning)
{
    gsize size = g_bytes_get_size(bytes);
    g_autofree guint8 *data = g_malloc0(DUMMY + size);
    g_autofree guint8 *mask = g_malloc0(DUMMY + size);

    memcpy(data + DUMMY, g_bytes_get_data(bytes, NULL), size);
    memset(mask + DUMMY, 0xFF, size);
    /* The window is set again: a wrong one would otherwise undo on reading what it did on writing. */
    prepare_read(sequence, chip);
    lsm_sequence_expect(sequence, LSM_SSD16XX_READ_RAM, data, mask, DUMMY + size, meaning);
}

/* Returns what RAM is overwritten with before a reading. The two passes differ in every bit. */
static GBytes *filling(gsize size, guint pass)
{
    guint8 *bytes = g_malloc(size);

    for (gsize i = 0; i < size; i++)
        bytes[i] = (guint8)(i % 251) ^ (pass ? 0x5A : 0xA5);
    return g_bytes_new_take(bytes, size);
}

gboolean lsm_ssd16xx_image_fits_ram(const LsmEpdChip *chip, GError **error)
{
    gsize plane = (gsize)chip->sources / 8 * chip->gates;

    return lsm_otp_size(chip) <= plane ||
           lsm_fail(error, LSM_ERROR_REFUSED,
                    "the %s's image of %zu bytes is larger than its RAM plane of %zu, and its datasheet does "
                    "not say where the rest goes; only its vendor's tools can burn or read its waveforms",
                    chip->title, lsm_otp_size(chip), plane);
}

void lsm_ssd16xx_read_otp(LsmSequence *sequence, const LsmEpdChip *chip, guint tag)
{
    gsize size = lsm_otp_size(chip);

    for (guint pass = 0; pass < 2; pass++) {
        g_autoptr(GBytes) bytes = filling(size, pass);

        lsm_ssd16xx_activate(sequence, LSM_STAGE_CLOCK_ON);
        lsm_ssd16xx_window(sequence, chip, chip->sources, chip->gates);
        lsm_ssd16xx_rewind(sequence, chip);
        lsm_sequence_command(sequence, LSM_SSD16XX_WRITE_BLACK, g_bytes_get_data(bytes, NULL), size);
        lsm_ssd16xx_expect_ram(sequence, chip, bytes,
                               "RAM does not hold what was written; check that this is the right chip, "
                               "shorten the wires or lower the clock");
        lsm_ssd16xx_rewind(sequence, chip);
        lsm_ssd16xx_run(sequence, LSM_SSD16XX_LOAD_OTP, LSM_BUSY_DEADLINE_MS);
        prepare_read(sequence, chip);
        lsm_sequence_read(sequence, LSM_SSD16XX_READ_RAM, DUMMY + size, tag + pass);
    }
}

GBytes *lsm_ssd16xx_otp_from_replies(const GByteArray *first, const GByteArray *second, GError **error)
{
    gsize size = first->len - DUMMY;
    g_autoptr(GBytes) one = g_bytes_new(first->data + DUMMY, size);
    g_autoptr(GBytes) two = g_bytes_new(second->data + DUMMY, size);
    g_autoptr(GBytes) first_filling = filling(size, 0);
    g_autoptr(GBytes) second_filling = filling(size, 1);

    if (g_bytes_equal(one, two))
        return g_steal_pointer(&one);
    if (!g_bytes_equal(one, first_filling) || !g_bytes_equal(two, second_filling))
        lsm_replies_agree(first, second, error);
    return NULL;
}
