#include "core/device/probe.h"

#include "core/base/number.h"
#include "core/chips/ssd12xx/device/steps.h"
#include "core/chips/ssd16xx/device/steps.h"
#include "core/waveform/rail.h"

#include <string.h>

enum {
    TAG_IDENTITY = 1,
    TAG_OPTIONS,
    TAG_USER_ID,
    TAG_TEMPERATURE
};

static gboolean probe_epd(LsmLink *link, LsmProbe *probe, GError **error)
{
    const LsmEpdChip *chip = link->chip.epd;
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};

    steps->stage = "Ask the chip";
    lsm_epd_start(steps, chip);
    lsm_epd_expect_answer(steps)->tag = TAG_IDENTITY;
    /* Before the temperature, as loading a waveform may replace the VCOM register. */
    lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_EPD_OPTIONS_REPLY(chip), TAG_OPTIONS);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_USER_ID, LSM_USER_ID_SIZE, TAG_USER_ID);
    lsm_sequence_put(steps, LSM_SSD16XX_SENSOR, LSM_EPD_INTERNAL_SENSOR);
    lsm_epd_activate(steps, LSM_STAGES_LOAD);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_TEMPERATURE, lsm_epd_temperature_size(chip), TAG_TEMPERATURE);
    lsm_epd_sleep(steps, chip);
    if (!lsm_link_play(link, steps, &feedback, error))
        return FALSE;

    probe->answered = TRUE;
    probe->status = feedback.replies[TAG_IDENTITY]->data[0];
    probe->temperature = lsm_epd_unpack_temperature(chip, feedback.replies[TAG_TEMPERATURE]->data);
    probe->vcom = feedback.replies[TAG_OPTIONS]->data[LSM_EPD_VCOM_IN_OPTIONS];
    lsm_epd_unpack_options(chip, feedback.replies[TAG_OPTIONS]->data, probe->options);
    memcpy(probe->user_id, feedback.replies[TAG_USER_ID]->data, LSM_USER_ID_SIZE);
    return TRUE;
}

static gboolean probe_tft(LsmLink *link, LsmProbe *probe, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};

    steps->stage = "Ask the chip";
    lsm_sequence_reset(steps);
    lsm_tft_read_code(steps, TAG_IDENTITY);
    if (!lsm_link_play(link, steps, &feedback, error))
        return FALSE;
    probe->answered = feedback.replies[TAG_IDENTITY] != NULL;
    return !probe->answered ||
           lsm_tft_check_code(link->chip.tft, feedback.replies[TAG_IDENTITY], &probe->device_code, error);
}

gboolean lsm_probe(LsmLink *link, LsmProbe *probe, GError **error)
{
    *probe = (LsmProbe){0};
    if (link->chip.tft)
        return probe_tft(link, probe, error);
    return lsm_confirm_chip(link, &probe->identity, error) && probe_epd(link, probe, error);
}

gboolean lsm_probe_any(LsmLink *link, LsmProbe *probe, GError **error)
{
    if (link->chip.tft)
        return lsm_probe(link, probe, error);
    *probe = (LsmProbe){0};
    if (!lsm_identify(link, &probe->identity, error))
        return FALSE;
    if (probe->identity.verdict == LSM_IDENTITY_MISMATCH) {
        link->chip.epd = probe->identity.expected = probe->identity.found;
        probe->identity.verdict = LSM_IDENTITY_MATCH;
    }
    return probe_epd(link, probe, error);
}

char *lsm_vcom_describe(const LsmEpdChip *chip, guint8 code)
{
    return g_strdup_printf("%s V (0x%02X)", lsm_pretty(lsm_rail_volts(chip, LSM_REG_VCOM, code), 3).text,
                           code);
}

char *lsm_probe_describe(LsmController chip, const LsmProbe *probe)
{
    if (!probe->answered)
        return g_strdup_printf("The bridge is open. An %s gives its device code only on the 8080 bus, so "
                               "whether a panel is there is unknown.",
                               chip.tft->title);
    if (chip.tft)
        return g_strdup_printf("An %s answers.\nDevice code: %04X", chip.tft->title, probe->device_code);

    g_autofree char *vcom = probe->vcom ? lsm_vcom_describe(chip.epd, probe->vcom) : g_strdup("blank");
    g_autofree char *options = lsm_hex_string(probe->options, chip.epd->options_size);
    g_autofree char *user_id = lsm_hex_string(probe->user_id, LSM_USER_ID_SIZE);
    g_autofree char *identity = lsm_identity_describe(&probe->identity);
    return g_strdup_printf("A panel answers, and is read as an %s.\n%s\n"
                           "Status: 0x%02X\nTemperature: %s °C\nVCOM in OTP: %s\nOptions: %s\nUser ID: %s",
                           chip.epd->title, identity ? identity : "Its type was not asked.", probe->status,
                           lsm_pretty((double)probe->temperature / LSM_DEGREE, 2).text, vcom, options,
                           user_id);
}
