#include "core/chips/ssd16xx/device/steps.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/panel.h"
#include "core/project/otp.h"

#include <string.h>

#define SENSE_SECONDS 10
/* The first byte of a RAM read is a dummy. */
#define DUMMY 1

void lsm_epd_pack_options(const LsmEpdChip *chip, const guint8 *options, guint8 vcom, guint8 *reply)
{
    reply[0] = options[0];
    reply[LSM_EPD_VCOM_IN_OPTIONS] = vcom;
    memcpy(reply + 2, options + 1, chip->options_size - 1);
}

void lsm_epd_unpack_options(const LsmEpdChip *chip, const guint8 *reply, guint8 *options)
{
    options[0] = reply[0];
    memcpy(options + 1, reply + 2, chip->options_size - 1);
}

gsize lsm_epd_temperature_size(const LsmEpdChip *chip)
{
    return (chip->temperature_bits + 7) / 8;
}

void lsm_epd_pack_temperature(int temperature, guint8 bytes[2])
{
    bytes[0] = (guint)temperature >> 4;
    bytes[1] = (guint)temperature << 4;
}

int lsm_epd_unpack_temperature(const LsmEpdChip *chip, const guint8 *bytes)
{
    int degrees = bytes[0] < 128 ? bytes[0] : bytes[0] - 256;

    return degrees * LSM_DEGREE + (lsm_epd_temperature_size(chip) > 1 ? bytes[1] >> 4 : 0);
}

LsmStep *lsm_epd_reset(LsmSequence *sequence)
{
    lsm_sequence_reset(sequence);
    return lsm_sequence_busy(sequence, LSM_BUSY_DEADLINE_MS);
}

void lsm_epd_start(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_epd_reset(sequence);
    lsm_epd_run(sequence, LSM_SSD16XX_SOFT_RESET, LSM_BUSY_DEADLINE_MS);
    if (chip->needs_block_control) {
        lsm_sequence_put(sequence, LSM_SSD16XX_ANALOG_BLOCK, 0x54);
        lsm_sequence_put(sequence, LSM_SSD16XX_DIGITAL_BLOCK, 0x3B);
    }
}

LsmStep *lsm_epd_expect_answer(LsmSequence *sequence)
{
    return lsm_sequence_expect(sequence, LSM_SSD16XX_READ_STATUS, (guint8[]){LSM_EPD_STATUS_PRESENT},
                               (guint8[]){LSM_EPD_STATUS_MASK}, 1,
                               "no panel answers; check its cable and supply, and that SDA comes back to the "
                               "bridge (docs/wiring.md)");
}

void lsm_epd_sleep(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_sequence_put(sequence, LSM_SSD16XX_SLEEP, chip->sleep_mode);
}

LsmStep *lsm_epd_run(LsmSequence *sequence, guint8 code, guint64 deadline_ms)
{
    lsm_sequence_command(sequence, code, NULL, 0);
    return lsm_sequence_busy(sequence, deadline_ms);
}

LsmStep *lsm_epd_activate(LsmSequence *sequence, guint8 stages)
{
    lsm_sequence_put(sequence, LSM_SSD16XX_STAGES, stages);
    return lsm_epd_run(sequence, LSM_SSD16XX_ACTIVATE, LSM_BUSY_DEADLINE_MS);
}

void lsm_epd_window_at(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window)
{
    guint first = window->x, last = window->x + (window->width - 1) / 8 * 8 + 7;
    guint top = window->bottom_up ? window->height - 1 : 0, bottom = window->height - 1 - top;

    lsm_sequence_put(sequence, LSM_SSD16XX_ENTRY_MODE, window->bottom_up ? 0x01 : 0x03);
    if (chip->x_in_pixels)
        lsm_sequence_put(sequence, LSM_SSD16XX_X_WINDOW, first & 0xFF, first >> 8, last & 0xFF, last >> 8);
    else
        lsm_sequence_put(sequence, LSM_SSD16XX_X_WINDOW, first / 8, last / 8);
    lsm_sequence_put(sequence, LSM_SSD16XX_Y_WINDOW, top & 0xFF, top >> 8, bottom & 0xFF, bottom >> 8);
}

void lsm_epd_rewind_to(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window)
{
    guint top = window->bottom_up ? window->height - 1 : 0;

    if (chip->x_in_pixels)
        lsm_sequence_put(sequence, LSM_SSD16XX_X_COUNTER, window->x & 0xFF, window->x >> 8);
    else
        lsm_sequence_put(sequence, LSM_SSD16XX_X_COUNTER, window->x / 8);
    lsm_sequence_put(sequence, LSM_SSD16XX_Y_COUNTER, top & 0xFF, top >> 8);
}

void lsm_epd_window(LsmSequence *sequence, const LsmEpdChip *chip, guint width, guint height)
{
    lsm_epd_window_at(sequence, chip, &(LsmRamWindow){.width = width, .height = height});
}

void lsm_epd_rewind(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_epd_rewind_to(sequence, chip, &(LsmRamWindow){0});
}

/* A command of `count` registers, unless all are unknown. */
static void put_registers(LsmSequence *sequence, const LsmWaveform *wf, guint8 code, LsmRegister first,
                          guint count)
{
    guint8 data[3];
    gboolean known = FALSE;

    for (guint i = 0; i < count; i++) {
        known = known || lsm_waveform_knows(wf, first + i);
        data[i] = lsm_waveform_register(wf, first + i);
    }
    if (known)
        lsm_sequence_command(sequence, code, data, count);
}

void lsm_epd_setting(LsmSequence *sequence, const LsmWaveform *wf)
{
    put_registers(sequence, wf, LSM_SSD16XX_END_OPTION, LSM_SSD16XX_REG_EOPT, 1);
    put_registers(sequence, wf, LSM_SSD16XX_GATE_VOLTAGE, LSM_REG_VGH, 1);
    put_registers(sequence, wf, LSM_SSD16XX_SOURCE_VOLTAGE, LSM_REG_VSH1, 3);
    put_registers(sequence, wf, LSM_SSD16XX_DUMMY_LINES, LSM_SSD16XX_REG_DUMMY_LINES, 1);
    put_registers(sequence, wf, LSM_SSD16XX_GATE_WIDTH, LSM_SSD16XX_REG_GATE_WIDTH, 1);
    lsm_sequence_command(sequence, LSM_SSD16XX_WRITE_LUT, wf->bytes, wf->chip->lut_size);
}

void lsm_epd_sense_vcom(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel,
                        const LsmWaveform *wf)
{
    g_autoptr(LsmWaveform) idle = wf ? NULL : lsm_waveform_new(chip, 1, "idle");

    sequence->stage = "Sense VCOM";
    lsm_epd_booster_and_gates(sequence, chip, panel);
    lsm_epd_setting(sequence, wf ? wf : idle);
    lsm_epd_activate(sequence, LSM_STAGE_ANALOG_ON);
    lsm_sequence_put(sequence, LSM_SSD16XX_SENSE_TIME, 0x40 | (SENSE_SECONDS - 1));
    lsm_epd_run(sequence, LSM_SSD16XX_SENSE_VCOM, 2000 * SENSE_SECONDS)->likely_ms = 1000 * SENSE_SECONDS;
    lsm_epd_activate(sequence, LSM_STAGE_ANALOG_OFF);
}

static void prepare_read(LsmSequence *sequence, const LsmEpdChip *chip)
{
    lsm_epd_window(sequence, chip, chip->sources, chip->gates);
    lsm_epd_rewind(sequence, chip);
    lsm_sequence_put(sequence, LSM_SSD16XX_READ_PLANE, 0x00);
}

void lsm_epd_expect_ram(LsmSequence *sequence, const LsmEpdChip *chip, GBytes *bytes, const char *meaning)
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

/* The two passes differ in every bit. */
static GBytes *filling(gsize size, guint pass)
{
    guint8 *bytes = g_malloc(size);

    for (gsize i = 0; i < size; i++)
        bytes[i] = (guint8)(i % 251) ^ (pass ? 0x5A : 0xA5);
    return g_bytes_new_take(bytes, size);
}

gboolean lsm_epd_image_fits_ram(const LsmEpdChip *chip, GError **error)
{
    gsize plane = (gsize)chip->sources / 8 * chip->gates;

    return lsm_otp_size(chip) <= plane ||
           lsm_fail(error, LSM_ERROR_REFUSED,
                    "the %s's image of %zu bytes is larger than its RAM plane of %zu, and its datasheet does "
                    "not say "
                    "where the rest goes; only its vendor's tools can burn or read its waveforms",
                    chip->title, lsm_otp_size(chip), plane);
}

void lsm_epd_read_otp(LsmSequence *sequence, const LsmEpdChip *chip, guint tag)
{
    gsize size = lsm_otp_size(chip);

    for (guint pass = 0; pass < 2; pass++) {
        g_autoptr(GBytes) bytes = filling(size, pass);

        lsm_epd_activate(sequence, LSM_STAGE_CLOCK_ON);
        lsm_epd_window(sequence, chip, chip->sources, chip->gates);
        lsm_epd_rewind(sequence, chip);
        lsm_sequence_command(sequence, LSM_SSD16XX_WRITE_BLACK, g_bytes_get_data(bytes, NULL), size);
        lsm_epd_expect_ram(sequence, chip, bytes,
                           "RAM does not hold what was written; check that this is the right chip, "
                           "shorten the wires or lower the clock");
        lsm_epd_rewind(sequence, chip);
        lsm_epd_run(sequence, LSM_SSD16XX_LOAD_OTP, LSM_BUSY_DEADLINE_MS);
        prepare_read(sequence, chip);
        lsm_sequence_read(sequence, LSM_SSD16XX_READ_RAM, DUMMY + size, tag + pass);
    }
}

gboolean lsm_is_blank(const guint8 *bytes, gsize size)
{
    for (gsize i = 0; i < size; i++) {
        if (bytes[i])
            return FALSE;
    }
    return TRUE;
}

static gboolean disagree(GError **error)
{
    return lsm_fail(error, LSM_ERROR_DEVICE,
                    "two readings of the chip differ; shorten the wires or lower the clock");
}

gboolean lsm_replies_agree(const GByteArray *first, const GByteArray *second, GError **error)
{
    return (first->len == second->len && memcmp(first->data, second->data, first->len) == 0) ||
           disagree(error);
}

GBytes *lsm_epd_otp_from_replies(const GByteArray *first, const GByteArray *second, GError **error)
{
    gsize size = first->len - DUMMY;
    g_autoptr(GBytes) one = g_bytes_new(first->data + DUMMY, size);
    g_autoptr(GBytes) two = g_bytes_new(second->data + DUMMY, size);
    g_autoptr(GBytes) first_filling = filling(size, 0);
    g_autoptr(GBytes) second_filling = filling(size, 1);

    if (g_bytes_equal(one, two))
        return g_steal_pointer(&one);
    if (!g_bytes_equal(one, first_filling) || !g_bytes_equal(two, second_filling))
        disagree(error);
    return NULL;
}
