/* Asks an SSD16xx for its status, its temperature, and what a reset loads from its OTP. */
#include "core/chips/ssd16xx/device/jobs.h"

#include "core/base/number.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/device/steps.h"
#include "core/waveform/rail.h"

#include <math.h>
#include <string.h>

enum {
    TAG_STATUS = 1,
    TAG_OPTIONS,
    TAG_USER_ID,
    TAG_TEMPERATURE
};

gboolean lsm_ssd16xx_ask(LsmLink *link, LsmSsd16xxAnswers *answers, GError **error)
{
    const LsmEpdChip *chip = link->chip.epd;
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};

    steps->stage = "Ask the chip";
    lsm_ssd16xx_start(steps, chip);
    lsm_ssd16xx_expect_answer(steps)->tag = TAG_STATUS;
    /* Before the temperature, as loading a waveform may replace the VCOM register. */
    lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_SSD16XX_OPTIONS_REPLY(chip), TAG_OPTIONS);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_USER_ID, LSM_USER_ID_SIZE, TAG_USER_ID);
    lsm_sequence_put(steps, LSM_SSD16XX_SENSOR, LSM_SSD16XX_INTERNAL_SENSOR);
    lsm_ssd16xx_activate(steps, LSM_STAGES_LOAD);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_TEMPERATURE, lsm_ssd16xx_temperature_size(chip),
                      TAG_TEMPERATURE);
    lsm_ssd16xx_sleep(steps, chip);
    if (!lsm_link_play(link, steps, &feedback, error))
        return FALSE;

    answers->status = feedback.replies[TAG_STATUS]->data[0];
    answers->temperature = lsm_ssd16xx_unpack_temperature(chip, feedback.replies[TAG_TEMPERATURE]->data);
    answers->vcom = feedback.replies[TAG_OPTIONS]->data[LSM_SSD16XX_VCOM_IN_OPTIONS];
    lsm_ssd16xx_unpack_options(chip, feedback.replies[TAG_OPTIONS]->data, answers->options);
    memcpy(answers->user_id, feedback.replies[TAG_USER_ID]->data, LSM_USER_ID_SIZE);
    return TRUE;
}

gboolean lsm_ssd16xx_probe(LsmLink *link, LsmProbe *probe, GError **error)
{
    const LsmEpdChip *chip = link->chip.epd;
    LsmSsd16xxAnswers answers = {0};

    if (!lsm_ssd16xx_ask(link, &answers, error))
        return FALSE;

    double celsius = (double)answers.temperature / LSM_DEGREE;
    double volts = answers.vcom ? lsm_rail_volts(chip, LSM_REG_VCOM, answers.vcom) : NAN;
    g_autofree char *vcom = answers.vcom ? lsm_vcom_describe(chip, answers.vcom) : g_strdup("blank");
    g_autofree char *options = lsm_hex_string(answers.options, lsm_ssd16xx_chip(chip)->options_size);
    g_autofree char *user_id = lsm_hex_string(answers.user_id, LSM_USER_ID_SIZE);

    probe->answered = TRUE;
    lsm_probe_add_number(probe, "status", "Status", answers.status, "0x%02X", answers.status);
    lsm_probe_add_number(probe, "temperature", "Temperature", celsius, "%s °C", lsm_pretty(celsius, 2).text);
    lsm_probe_add_number(probe, "vcom", "VCOM in OTP", volts, "%s", vcom);
    lsm_probe_add_text(probe, "options", "Options", options);
    lsm_probe_add_text(probe, "user_id", "User ID", user_id);
    return TRUE;
}
