/* The end of a whole burn of an SSD16xx: the chip must find each slot by temperature and mode, as firmware
 * will ask for it, and then refresh the panel with a waveform from its own OTP. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/device/steps.h"
#include "core/device/send-steps.h"
#include "core/project/otp.h"
#include "core/waveform/timing.h"

#include <stdlib.h>
#include <string.h>

#define ROOM_TEMPERATURE (25 * LSM_DEGREE)
#define NO_TEMPERATURE G_MININT
/* An assumed frame rate can be this many times too low. */
#define RATE_MARGIN 3

/* The replies of the loading. The slots are read twice, and the second reading has the next tag. */
enum {
    TAG_ECHO = 1,
    TAG_SLOTS,
};

/* The temperature nearest to `wish` at which the chip chooses this slot. A blank slot has none, and nor has
 * one that later slots hide. */
static int temperature_for(const LsmProject *project, guint index, int wish)
{
    const LsmSlot *slot = lsm_project_slot(project, index);
    int step = lsm_temperature_step(project->chip), best = NO_TEMPERATURE;

    for (int at = slot->high; slot->waveform && at > slot->low; at -= step) {
        if (best != NO_TEMPERATURE && abs(at - wish) >= abs(best - wish))
            break;
        if (lsm_otp_select(project, at, lsm_otp_slot_mode(project, index)) == (int)index)
            best = at;
    }
    return best;
}

static int loading_temperature(const LsmProject *project, guint index)
{
    const LsmSlot *slot = lsm_project_slot(project, index);

    return temperature_for(project, index, (slot->low + slot->high) / 2);
}

/* The sensor is not read afterwards, or it would replace this temperature. */
static void put_temperature(LsmSequence *steps, const LsmEpdChip *chip, int temperature)
{
    guint8 bytes[2];

    lsm_ssd16xx_pack_temperature(temperature, bytes);
    lsm_sequence_command(steps, LSM_SSD16XX_WRITE_TEMPERATURE, bytes, lsm_ssd16xx_temperature_size(chip));
}

static const guint8 *slot_lut(const LsmBurnPlan *plan, guint slot)
{
    const guint8 *image = g_bytes_get_data(plan->parts[LSM_BURN_WAVEFORMS].content, NULL);

    return image + slot * plan->chip.epd->setting_size;
}

/* Writes the inverse of the slot's LUT, which stays in the register where the chip loads nothing. */
static void put_marker(LsmSequence *steps, const LsmBurnPlan *plan, guint slot)
{
    guint8 marker[LSM_MAX_SETTING];

    for (guint i = 0; i < plan->chip.epd->lut_size; i++)
        marker[i] = ~slot_lut(plan, slot)[i];
    lsm_sequence_command(steps, LSM_SSD16XX_WRITE_LUT, marker, plan->chip.epd->lut_size);
}

static guint8 mode_stage(const LsmProject *project, guint slot)
{
    return lsm_otp_slot_mode(project, slot) == 2 ? LSM_STAGE_MODE_2 : 0;
}

static LsmSequence *loading_steps(const LsmBurnPlan *plan)
{
    const LsmProject *project = plan->request.project;
    LsmSequence *steps = lsm_sequence_new();

    steps->stage = "Load each slot by temperature and mode";
    lsm_ssd16xx_start(steps, project->chip);
    lsm_ssd16xx_expect_answer(steps);
    put_marker(steps, plan, 0);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_LUT, project->chip->lut_size, TAG_ECHO);
    for (guint slot = 0; slot < project->slots->len; slot++) {
        int temperature = loading_temperature(project, slot);

        if (temperature == NO_TEMPERATURE)
            continue;
        put_marker(steps, plan, slot);
        put_temperature(steps, project->chip, temperature);
        lsm_ssd16xx_activate(steps,
                             (LSM_STAGES_LOAD & ~LSM_STAGE_LOAD_TEMPERATURE) | mode_stage(project, slot));
        lsm_sequence_read(steps, LSM_SSD16XX_READ_LUT, project->chip->lut_size, TAG_SLOTS);
        lsm_sequence_read(steps, LSM_SSD16XX_READ_LUT, project->chip->lut_size, TAG_SLOTS + 1);
    }
    lsm_sequence_power_down(steps, plan->chip);
    return steps;
}

/* The slot for the refresh: a full update before a partial one, and then the nearest to room temperature.
 * Returns -1 where the chip can choose none. */
static int refreshing_slot(const LsmProject *project)
{
    int best = -1, least = G_MAXINT;

    for (guint slot = 0; slot < project->slots->len; slot++) {
        int temperature = temperature_for(project, slot, ROOM_TEMPERATURE);
        if (temperature == NO_TEMPERATURE)
            continue;

        gboolean partial = lsm_send_is_partial(lsm_project_slot_waveform(project, slot));
        int distance = abs(temperature - ROOM_TEMPERATURE) + (partial ? 256 * LSM_DEGREE : 0);
        if (distance < least) {
            least = distance;
            best = (int)slot;
        }
    }
    return best;
}

/* Whether the step writes a register that the OTP is to supply. */
static gboolean overrides_otp(const LsmStep *step)
{
    static const guint8 codes[] = {LSM_SSD16XX_WRITE_LUT,      LSM_SSD16XX_GATE_VOLTAGE,
                                   LSM_SSD16XX_SOURCE_VOLTAGE, LSM_SSD16XX_WRITE_VCOM,
                                   LSM_SSD16XX_END_OPTION,     LSM_SSD16XX_DUMMY_LINES,
                                   LSM_SSD16XX_GATE_WIDTH,     LSM_SSD16XX_WRITE_OPTIONS};

    return step->kind == LSM_STEP_COMMAND && memchr(codes, step->code, sizeof codes);
}

/* These are the steps that send the slot's waveform, so the module is started as it always is. Only the
 * waveform is left out, and the update loads it from OTP. */
static LsmSequence *refresh_steps(const LsmProject *project, guint slot, GError **error)
{
    LsmSendRequest request = {
        .project = project, .wf = lsm_project_slot_waveform(project, slot), .palette = LSM_UNSET};
    g_autoptr(LsmSequence) sending = lsm_send_sequence(&request, error);
    if (!sending)
        return NULL;

    LsmSequence *steps = lsm_sequence_new();
    steps->stage = "Refresh the panel from OTP";
    for (guint i = 0; i < sending->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(sending, i);
        const guint8 *data = lsm_step_data(step, &(gsize){0});

        if (step->kind == LSM_STEP_COMMAND && step->code == LSM_SSD16XX_STAGES &&
            data[0] & LSM_STAGE_DISPLAY) {
            put_temperature(steps, project->chip, temperature_for(project, slot, ROOM_TEMPERATURE));
            lsm_sequence_put(steps, LSM_SSD16XX_STAGES, data[0] | LSM_STAGE_LOAD_LUT);
        } else if (!overrides_otp(step)) {
            lsm_sequence_add_copy(steps, step)->stage = steps->stage;
        }
    }
    return steps;
}

gboolean lsm_ssd16xx_plan_proof(LsmBurnPlan *plan, GError **error)
{
    int slot = refreshing_slot(plan->request.project);

    if (slot < 0)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the chip would load no waveform at any temperature; fill the slots first");
    plan->loading = loading_steps(plan);
    plan->refresh = refresh_steps(plan->request.project, slot, error);
    return plan->refresh != NULL;
}

/* Sets *wrong to the first slot that did not load, if there is one. */
static LsmProof judge_loading(const LsmBurnPlan *plan, const LsmFeedback *feedback, int *wrong)
{
    const LsmProject *project = plan->request.project;
    const guint8 *reply = feedback->replies[TAG_SLOTS]->data;
    gsize size = project->chip->lut_size;
    gboolean any_right = FALSE;

    for (guint slot = 0; slot < project->slots->len; slot++) {
        if (loading_temperature(project, slot) == NO_TEMPERATURE)
            continue;
        if (memcmp(reply, slot_lut(plan, slot), size) == 0)
            any_right = TRUE;
        else if (*wrong < 0)
            *wrong = (int)slot;
        reply += size;
    }
    if (*wrong < 0)
        return LSM_PROOF_PASSED;

    /* No datasheet lists 0x33. A wrong reply counts only where the command has just shown another slot, or
     * gives back the marker on a chip that is known to show its slots this way. */
    gboolean echoes = TRUE;
    for (gsize i = 0; i < size; i++)
        echoes = echoes && (feedback->replies[TAG_ECHO]->data[i] ^ slot_lut(plan, 0)[i]) == 0xFF;
    return any_right || (echoes && lsm_ssd16xx_chip(project->chip)->has_lut_read) ? LSM_PROOF_FAILED
                                                                                  : LSM_PROOF_UNSEEN;
}

gboolean lsm_ssd16xx_load(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error)
{
    const LsmProject *project = plan->request.project;
    g_auto(LsmFeedback) feedback = {0};
    int wrong = -1;

    if (!lsm_link_play(link, plan->loading, &feedback, error))
        return FALSE;

    LsmProof proof = judge_loading(plan, &feedback, &wrong);
    if (proof == LSM_PROOF_UNSEEN)
        lsm_burn_warn(result, "The chip does not show what it loads, so its slots were not seen to load.");
    else if (!lsm_replies_agree(feedback.replies[TAG_SLOTS], feedback.replies[TAG_SLOTS + 1], error))
        return FALSE;
    result->loading = proof;
    return proof != LSM_PROOF_FAILED ||
           lsm_fail(error, LSM_ERROR_DEVICE,
                    "at %s °C in mode %u the chip does not load slot %d; burn this panel again, which only "
                    "repeats the checks, and set it aside if they fail again",
                    lsm_temperature_text(loading_temperature(project, wrong)).text,
                    lsm_otp_slot_mode(project, wrong), wrong);
}

gboolean lsm_ssd16xx_refresh(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error)
{
    const LsmProject *project = plan->request.project;
    const LsmWaveform *wf = lsm_project_slot_waveform(project, refreshing_slot(project));
    double predicted_ms = lsm_waveform_totals(wf, &project->panel).ms;
    g_auto(LsmFeedback) feedback = {0};

    if (!lsm_link_play(link, plan->refresh, &feedback, error))
        return FALSE;

    /* A chip that finds no slot is still busy while it switches its power. Where the frame rate is unknown
     * the prediction is NAN, and no time is too short. */
    double busy_ms = feedback.busy_ms[LSM_SEND_TAG_UPDATE];
    double least_ms = predicted_ms / RATE_MARGIN + LSM_SSD16XX_SWITCHING_MS / 2.0;
    gboolean ran = feedback.was_busy[LSM_SEND_TAG_UPDATE] && !(busy_ms < least_ms);
    result->refresh = ran ? LSM_PROOF_PASSED : LSM_PROOF_FAILED;
    return ran || lsm_fail(error, LSM_ERROR_DEVICE,
                           "the refresh from OTP ended after %s, too soon for “%s” to have run; check the "
                           "supply and BUSY, and burn this panel again, which only repeats the checks",
                           lsm_pretty_duration(busy_ms).text, wf->name);
}
