/* Probes an SSD12xx, and gathers the table through which the jobs on a panel reach it. */
#include "core/chips/ssd12xx/device/steps.h"
#include "core/chips/ssd12xx/family.h"
#include "core/device/family.h"

#include <math.h>

enum {
    TAG_CODE = 1
};

static gboolean is_own_code(const LsmTftChip *chip, const GByteArray *reply)
{
    return lsm_ssd12xx_check_code(chip, reply, &(guint){0}, NULL);
}

static gboolean probe_chip(LsmLink *link, LsmProbe *probe, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};
    guint code = 0;

    steps->stage = "Ask the chip";
    lsm_sequence_reset(steps);
    lsm_ssd12xx_read_code(steps, TAG_CODE);
    if (!lsm_link_play(link, steps, &feedback, error))
        return FALSE;
    probe->answered = feedback.replies[TAG_CODE] != NULL;
    if (probe->answered && !lsm_ssd12xx_check_code(link->chip.tft, feedback.replies[TAG_CODE], &code, error))
        return FALSE;
    lsm_probe_add_number(probe, "device_code", "Device code", probe->answered ? (double)code : NAN, "%04X",
                         code);
    return TRUE;
}

static const LsmTftSteps picture_steps = {
    .start = lsm_ssd12xx_start,
    .write_registers = lsm_ssd12xx_registers,
    .draw = lsm_ssd12xx_draw,
    .read_code = lsm_ssd12xx_read_code,
    .is_own_code = is_own_code,
};

const LsmDeviceJobs lsm_ssd12xx_jobs = {
    .tft = &picture_steps,
    .probe = probe_chip,
};
