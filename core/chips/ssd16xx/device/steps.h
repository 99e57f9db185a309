/* The e-paper command table, and the runs of steps that the jobs share. */
#pragma once

#include "core/bus/sequence.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

#define LSM_EPD_WRITE_HZ 20000000
#define LSM_EPD_READ_HZ 2500000
/* An update's power on and off, as a public driver timed it on an SSD1680. */
#define LSM_EPD_SWITCHING_MS 231

#define LSM_STAGES_POWER_ON (LSM_STAGE_CLOCK_ON | LSM_STAGE_ANALOG_ON)
#define LSM_STAGES_POWER_OFF (LSM_STAGE_ANALOG_OFF | LSM_STAGE_CLOCK_OFF)
#define LSM_STAGES_LOAD                                                                                      \
    (LSM_STAGE_CLOCK_ON | LSM_STAGE_LOAD_TEMPERATURE | LSM_STAGE_LOAD_LUT | LSM_STAGE_CLOCK_OFF)

/* The third byte of 0x01. */
#define LSM_EPD_SCAN_BACKWARDS 0x01 /* TB */
#define LSM_EPD_SCAN_SPLIT 0x02     /* SM */
#define LSM_EPD_SCAN_SWAPPED 0x04   /* GD */
/* The second byte of 0x21. */
#define LSM_EPD_NARROW_SOURCES 0x80

#define LSM_EPD_INTERNAL_SENSOR 0x80
#define LSM_EPD_SPARE_VCOM 0x80 /* in the first byte of 0x37 */
/* The bits of 0x2F that never change: three zeros and the chip ID. */
#define LSM_EPD_STATUS_MASK 0xCB
#define LSM_EPD_STATUS_PRESENT 0x01
/* The reply to 0x2D is the payload of 0x37 with the VCOM register put in at this place. */
#define LSM_EPD_VCOM_IN_OPTIONS 1
#define LSM_EPD_OPTIONS_REPLY(chip) ((chip)->options_size + 1)

void lsm_epd_pack_options(const LsmEpdChip *chip, const guint8 *options, guint8 vcom, guint8 *reply);
void lsm_epd_unpack_options(const LsmEpdChip *chip, const guint8 *reply, guint8 *options);
/* The payload of 0x1A and the reply to 0x1B. */
gsize lsm_epd_temperature_size(const LsmEpdChip *chip);
void lsm_epd_pack_temperature(int temperature, guint8 bytes[2]);
int lsm_epd_unpack_temperature(const LsmEpdChip *chip, const guint8 *bytes);

/* A pulse on RESET, and the wait for BUSY after it, which is returned. */
LsmStep *lsm_epd_reset(LsmSequence *sequence);
/* Both resets, and the block controls where the chip has them. */
void lsm_epd_start(LsmSequence *sequence, const LsmEpdChip *chip);
/* Stops the sequence unless a chip answers. */
LsmStep *lsm_epd_expect_answer(LsmSequence *sequence);
void lsm_epd_sleep(LsmSequence *sequence, const LsmEpdChip *chip);
/* A command without data, and the wait for it, which is returned. */
LsmStep *lsm_epd_run(LsmSequence *sequence, guint8 code, guint64 deadline_ms);
/* 0x22 and 0x20, and the wait, which is returned. */
LsmStep *lsm_epd_activate(LsmSequence *sequence, guint8 stages);

/* A part of RAM that starts at its first row. */
typedef struct {
    guint x, width, height; /* in pixels; `x` is a multiple of 8 */
    gboolean bottom_up;     /* it is filled from its last row to its first */
} LsmRamWindow;

/* Sets the entry mode and the window. */
void lsm_epd_window_at(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window);
/* Sets the address counter to where the filling of that window starts. */
void lsm_epd_rewind_to(LsmSequence *sequence, const LsmEpdChip *chip, const LsmRamWindow *window);
/* Entry mode and window, from the first pixel of RAM. */
void lsm_epd_window(LsmSequence *sequence, const LsmEpdChip *chip, guint width, guint height);
/* The address counter, to that first pixel. */
void lsm_epd_rewind(LsmSequence *sequence, const LsmEpdChip *chip);
/* Those of 0x3F, 0x03, 0x04, 0x3A and 0x3B that the waveform knows, and its LUT. */
void lsm_epd_setting(LsmSequence *sequence, const LsmWaveform *wf);

/* Section 9.2 of the SSD1675A datasheet, steps 6 to 9, with the clock on. `wf` may be NULL. */
void lsm_epd_sense_vcom(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel,
                        const LsmWaveform *wf);
/* Stops the sequence unless the black and white RAM starts with these bytes. */
void lsm_epd_expect_ram(LsmSequence *sequence, const LsmEpdChip *chip, GBytes *bytes, const char *meaning);

/* Refuses a chip whose image is larger than the RAM plane that it would have to pass through. */
gboolean lsm_epd_image_fits_ram(const LsmEpdChip *chip, GError **error);
/* Reads the waveform OTP twice, under `tag` and the next one, and leaves the clock on. Each time RAM is first
 * overwritten with another filling, so that what was left there can never pass for the OTP. */
void lsm_epd_read_otp(LsmSequence *sequence, const LsmEpdChip *chip, guint tag);
/* The image from those two replies; NULL without an error where loading left RAM as it was. */
GBytes *lsm_epd_otp_from_replies(const GByteArray *first, const GByteArray *second, GError **error);
gboolean lsm_is_blank(const guint8 *bytes, gsize size);
/* Fails, as a fault of the wiring, unless two readings of the same thing agree. */
gboolean lsm_replies_agree(const GByteArray *first, const GByteArray *second, GError **error);
