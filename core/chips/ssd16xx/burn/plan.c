/* Puts the steps of a burn of an SSD16xx together, and gathers the table through which a burn reaches it. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/family.h"
#include "core/chips/ssd16xx/virtual/chip.h"
#include "core/project/otp.h"

#include <string.h>

static gboolean needs_mode_bits(const LsmProject *project)
{
    for (guint i = 0; project->chip->has_mode_bits && i < project->slots->len; i++) {
        if (lsm_otp_slot_mode(project, i) == 2)
            return TRUE;
    }
    return FALSE;
}

static void add_advice(LsmBurnPlan *plan)
{
    const LsmBurnPart *vcom = &plan->parts[LSM_BURN_VCOM], *waveforms = &plan->parts[LSM_BURN_WAVEFORMS],
                      *options = &plan->parts[LSM_BURN_OPTIONS];
    gboolean whole = plan->request.kind == LSM_BURN_ALL;
    gboolean slots_hold_vcom = plan->chip.epd->register_offset[LSM_REG_VCOM] != 0;

    if (whole && !waveforms->planned)
        lsm_burn_say(plan->warnings, "The project has no slots, so no waveforms are burnt.");
    if (whole && !vcom->planned && !slots_hold_vcom)
        lsm_burn_say(plan->warnings, "No VCOM is burnt, as panel.vcom is not set. Set it or have each chip "
                                     "sense its own, or else firmware must write VCOM at every start.");
    if (waveforms->planned && !options->planned && needs_mode_bits(plan->request.project))
        lsm_burn_say(plan->warnings, "The image does not hold the slots' modes. Until the options are burnt, "
                                     "the chip takes every slot to be in mode 1.");
    if (options->planned && !options->given && !lsm_ssd16xx_wants_spare(plan))
        lsm_burn_say(plan->warnings, "Every bit is zero, as in a blank chip, so this burn changes nothing.");
    /* A stated VCOM that differs from a slot's is a finding of the check. */
    if (vcom->planned && slots_hold_vcom)
        lsm_burn_say(g_bytes_get_size(vcom->content) ? plan->notes : plan->warnings,
                     "On this chip each waveform holds a VCOM of its own, which replaces the burnt one when "
                     "it is loaded.");
    if (waveforms->planned)
        lsm_burn_say(plan->notes, "The checks assume that command 0x31 brings the OTP into RAM.");
    if (options->planned)
        lsm_burn_say(plan->notes, "The checks assume that 0x2D and 0x2E show what was written, and that a "
                                  "reset reloads it from OTP.");
}

static void plan_part_steps(const LsmBurnPlan *plan, LsmBurnPart *part)
{
    g_autoptr(LsmSequence) bare = lsm_ssd16xx_flow(plan, part);

    if (plan->request.kind == LSM_BURN_ALL && part->kind == LSM_BURN_VCOM && lsm_ssd16xx_wants_spare(plan)) {
        g_autoptr(LsmSequence) choice = lsm_ssd16xx_choose_spare(plan);

        part->preparation = lsm_ssd16xx_guard(plan, part, choice);
    }
    part->flow = lsm_ssd16xx_guard(plan, part, bare);
    part->comparison = lsm_ssd16xx_comparison_steps(plan, part);
    part->rehearsal = lsm_ssd16xx_rehearsal(plan, part);
}

static gboolean plan_steps(LsmBurnPlan *plan, GError **error)
{
    plan->basis = plan->chip.epd->burn_basis;
    add_advice(plan);
    plan->survey = lsm_ssd16xx_survey_steps(plan);
    for (LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        if (part->planned)
            plan_part_steps(plan, part);
    }
    return plan->request.kind != LSM_BURN_ALL || !plan->parts[LSM_BURN_WAVEFORMS].planned ||
           lsm_ssd16xx_plan_proof(plan, error);
}

static LsmStep *fill_in(LsmSequence *flow, const LsmBurnPlan *plan, const LsmBurnPart *part, guint8 code)
{
    gsize size = 0, options = lsm_ssd16xx_chip(plan->chip.epd)->options_size;
    const guint8 *content = g_bytes_get_data(part->content, &size);

    if ((part->kind == LSM_BURN_WAVEFORMS && code == LSM_SSD16XX_WRITE_BLACK) ||
        (part->kind == LSM_BURN_VCOM && code == LSM_SSD16XX_WRITE_VCOM && size))
        return lsm_sequence_command(flow, code, content, size);
    if (part->kind == LSM_BURN_OPTIONS && code == LSM_SSD16XX_WRITE_OPTIONS)
        return lsm_sequence_command(flow, code, content, options);
    if (part->kind == LSM_BURN_OPTIONS && code == LSM_SSD16XX_WRITE_USER_ID)
        return lsm_sequence_command(flow, code, content + options, LSM_USER_ID_SIZE);
    return NULL;
}

static const char *missing_wait(const LsmBurnPlan *plan, const LsmSequence *flow, guint index)
{
    guint next = index + 1;

    while (next < flow->steps->len && lsm_sequence_step(flow, next)->kind == LSM_STEP_DELAY)
        next++;
    if (next < flow->steps->len && lsm_sequence_step(flow, next)->kind == LSM_STEP_BUSY)
        return NULL;
    return "must be followed by `busy`";
}

static void expected_otp(const LsmBurnPlan *plan, const LsmBurnPart *part, LsmVirtualOtp *otp)
{
    gsize size = 0;
    const guint8 *content = g_bytes_get_data(part->content, &size);

    if (part->kind == LSM_BURN_WAVEFORMS) {
        memcpy(otp->image, content, size);
    } else if (part->kind == LSM_BURN_OPTIONS) {
        memcpy(otp->options, content, size - LSM_USER_ID_SIZE);
        memcpy(otp->user_id, content + size - LSM_USER_ID_SIZE, LSM_USER_ID_SIZE);
    } else {
        otp->options[0] = lsm_ssd16xx_wants_spare(plan) ? LSM_SSD16XX_SPARE_VCOM : 0;
        otp->vcom[lsm_ssd16xx_wants_spare(plan)] =
            size ? content[0] : lsm_ssd16xx_virtual_sensed_code(LSM_VIRTUAL_VCOM_VOLTS);
    }
}

const LsmBurnFamily lsm_ssd16xx_burn = {
    .has_part = {[LSM_BURN_VCOM] = TRUE, [LSM_BURN_WAVEFORMS] = TRUE, [LSM_BURN_OPTIONS] = TRUE},
    .senses_vcom = TRUE,
    .reads_back = TRUE,
    .flows_assumed_from = "SSD1675A",
    .assume_burnt = lsm_ssd16xx_assume_burnt,
    .gives = lsm_ssd16xx_gives,
    .plan_content = lsm_ssd16xx_plan_content,
    .plan_steps = plan_steps,
    .survey = lsm_ssd16xx_survey,
    .judge_rehearsal = lsm_ssd16xx_judge_rehearsal,
    .fired_part = lsm_ssd16xx_fired_part,
    .check_staged = lsm_ssd16xx_check_staged,
    .compare = lsm_ssd16xx_compare,
    .load = lsm_ssd16xx_load,
    .refresh = lsm_ssd16xx_refresh,
    .fill_in = fill_in,
    .missing_wait = missing_wait,
    .guard = lsm_ssd16xx_guard,
    .expected_otp = expected_otp,
    .fires_first = {[LSM_BURN_VCOM] = LSM_BURN_OPTIONS,
                    [LSM_BURN_WAVEFORMS] = LSM_UNSET,
                    [LSM_BURN_OPTIONS] = LSM_UNSET},
    .after_first_firing = "the choice of VCOM was fired, but not VCOM itself: ",
};
