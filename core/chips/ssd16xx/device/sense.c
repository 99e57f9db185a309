/* Has an SSD16xx sense the VCOM that its glass wants. */
#include "core/chips/ssd16xx/device/sense.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/device/panel.h"
#include "core/chips/ssd16xx/device/payloads.h"

#define SENSE_SECONDS 10

enum {
    TAG_FIRST = 1,
    TAG_SECOND,
};

void lsm_ssd16xx_sensing(LsmSequence *sequence, const LsmEpdChip *chip, const LsmPanel *panel,
                         const LsmWaveform *wf)
{
    g_autoptr(LsmWaveform) idle = wf ? NULL : lsm_waveform_new(chip, 1, "idle");

    sequence->stage = "Sense VCOM";
    lsm_ssd16xx_booster_and_gates(sequence, chip, panel);
    lsm_ssd16xx_setting(sequence, wf ? wf : idle);
    lsm_ssd16xx_activate(sequence, LSM_STAGE_ANALOG_ON);
    lsm_sequence_put(sequence, LSM_SSD16XX_SENSE_TIME, 0x40 | (SENSE_SECONDS - 1));
    lsm_ssd16xx_run(sequence, LSM_SSD16XX_SENSE_VCOM, 2000 * SENSE_SECONDS)->likely_ms = 1000 * SENSE_SECONDS;
    lsm_ssd16xx_activate(sequence, LSM_STAGE_ANALOG_OFF);
}

void lsm_ssd16xx_sensing_from_reset(LsmSequence *steps, const LsmEpdChip *chip, const LsmPanel *panel,
                                    const LsmWaveform *wf)
{
    steps->stage = "Start the chip";
    lsm_ssd16xx_start(steps, chip);
    lsm_ssd16xx_expect_answer(steps);
    lsm_ssd16xx_activate(steps, LSM_STAGE_CLOCK_ON);
    /* The register is cleared first, or the OTP's value could pass for a sensed one. */
    lsm_sequence_put(steps, LSM_SSD16XX_WRITE_VCOM, 0x00);
    lsm_ssd16xx_sensing(steps, chip, panel, wf);
}

gboolean lsm_ssd16xx_check_sensed_vcom(const LsmEpdChip *chip, guint8 code, GError **error)
{
    if (code >= lsm_ssd16xx_chip(chip)->vcom.first && code <= lsm_ssd16xx_chip(chip)->vcom.last)
        return TRUE;
    return lsm_fail(error, LSM_ERROR_DEVICE,
                    "sensing gave the VCOM code 0x%02X, outside the datasheet's 0x%02X to 0x%02X; check the "
                    "panel and the booster circuit",
                    code, lsm_ssd16xx_chip(chip)->vcom.first, lsm_ssd16xx_chip(chip)->vcom.last);
}

gboolean lsm_ssd16xx_sense_vcom(LsmLink *link, const LsmPanel *panel, const LsmWaveform *wf, guint8 *code,
                                GError **error)
{
    const LsmEpdChip *chip = link->chip.epd;
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};

    lsm_ssd16xx_sensing_from_reset(steps, chip, panel, wf);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_SSD16XX_OPTIONS_REPLY(chip), TAG_FIRST);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_SSD16XX_OPTIONS_REPLY(chip), TAG_SECOND);
    lsm_sequence_power_down(steps, link->chip);
    if (!lsm_link_play(link, steps, &feedback, error) ||
        !lsm_replies_agree(feedback.replies[TAG_FIRST], feedback.replies[TAG_SECOND], error))
        return FALSE;
    *code = feedback.replies[TAG_FIRST]->data[LSM_SSD16XX_VCOM_IN_OPTIONS];
    return lsm_ssd16xx_check_sensed_vcom(chip, *code, error);
}
