/* Burning the SSD16xx e-paper controllers: which parts a project gives a panel, and what they hold. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/steps.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/device/probe.h"
#include "core/device/read.h"

#include <string.h>

const LsmWaveform *lsm_ssd16xx_sensing_waveform(const LsmBurnPlan *plan)
{
    return plan->request.wf ? plan->request.wf : lsm_sensing_waveform(plan->request.project);
}

gsize lsm_ssd16xx_serial_offset(const LsmBurnPlan *plan)
{
    gsize size = LSM_USER_ID_SIZE;

    while (size && !lsm_ssd16xx_user_id(plan->request.project)[size - 1])
        size--;
    return size;
}

static void assume_burnt(LsmProject *project, const LsmBurnRequest *request)
{
    if (request->sense_vcom)
        project->panel.vcom = LSM_UNSET;
}

/* The choice of the spare VCOM does not count, as it is fired with VCOM. */
static gboolean has_options(const LsmProject *project)
{
    guint8 bytes[LSM_MAX_OPTIONS] = {0};

    lsm_ssd16xx_encode_options(project, bytes);
    bytes[0] &= ~LSM_EPD_SPARE_VCOM;
    return !lsm_is_blank(bytes, sizeof bytes) ||
           !lsm_is_blank(lsm_ssd16xx_user_id(project), LSM_USER_ID_SIZE);
}

static gboolean gives(const LsmBurnPlan *plan, LsmBurnKind kind)
{
    const LsmBurnRequest *request = &plan->request;

    if (kind == LSM_BURN_WAVEFORMS)
        return request->project->slots->len > 0;
    if (kind == LSM_BURN_OPTIONS)
        return request->serial_in_user_id || has_options(request->project);
    /* A chip that is switched to its spare VCOM has none until that is burnt. */
    return request->project->panel.vcom != LSM_UNSET || lsm_ssd16xx_wants_spare(plan) ||
           request->sense_vcom || request->kind == LSM_BURN_VCOM;
}

static gboolean plan_waveforms(const LsmProject *project, LsmBurnPart *part, GError **error)
{
    part->content = lsm_epd_image_fits_ram(project->chip, error) ? lsm_otp_encode(project, error) : NULL;
    if (!part->content)
        return FALSE;
    g_string_printf(part->summary, "Image: %zu bytes, with %u of the %u slots in use",
                    g_bytes_get_size(part->content), project->slots->len, project->chip->otp_slots);
    for (guint i = 0; i < project->slots->len; i++) {
        g_autofree char *slot = lsm_slot_describe(project, i);

        g_string_append_printf(part->summary, "\n  %s", slot);
    }
    return TRUE;
}

static gboolean put_serial(const LsmBurnPlan *plan, guint8 *user_id, GError **error)
{
    gsize offset = lsm_ssd16xx_serial_offset(plan), room = LSM_USER_ID_SIZE - offset;
    gsize size = plan->serial ? strlen(plan->serial) : 0;

    if (!room)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "options.user-id fills all %d bytes, so a serial number has no room after it",
                        LSM_USER_ID_SIZE);
    if (size > room)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the serial number “%s” takes %zu bytes, and the user ID has room for %zu",
                        plan->serial, size, room);
    for (gsize i = 0; i < size; i++)
        user_id[offset + i] = plan->serial[i];
    return TRUE;
}

static gboolean plan_options(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    const LsmProject *project = plan->request.project;
    gsize size = project->chip->options_size;
    guint8 bytes[LSM_MAX_OPTIONS + LSM_USER_ID_SIZE] = {0};

    lsm_ssd16xx_encode_options(project, bytes);
    memcpy(bytes + size, lsm_ssd16xx_user_id(project), LSM_USER_ID_SIZE);
    if (plan->request.serial_in_user_id && !put_serial(plan, bytes + size, error))
        return FALSE;
    part->content = g_bytes_new(bytes, size + LSM_USER_ID_SIZE);

    g_autofree char *options = lsm_hex_string(bytes, size);
    g_autofree char *user_id = lsm_hex_string(bytes + size, LSM_USER_ID_SIZE);
    g_string_printf(part->summary, "Options: %s\nUser ID: %s", options, user_id);
    if (plan->request.serial_in_user_id)
        g_string_append_printf(part->summary, ", with the serial number from byte %zu",
                               lsm_ssd16xx_serial_offset(plan));
    return TRUE;
}

static gboolean plan_vcom(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    const LsmProject *project = plan->request.project;
    const LsmWaveform *wf = lsm_ssd16xx_sensing_waveform(plan);
    gboolean stated = project->panel.vcom != LSM_UNSET;
    guint8 code = stated ? project->panel.vcom : 0;
    g_autofree char *vcom = stated ? lsm_vcom_describe(project->chip, code) : NULL;

    if (stated && (code < lsm_ssd16xx_chip(project->chip)->vcom.first ||
                   code > lsm_ssd16xx_chip(project->chip)->vcom.last))
        return lsm_fail(error, LSM_ERROR_REFUSED, "panel.vcom is %s, which is outside the datasheet's range",
                        vcom);
    part->content = g_bytes_new(&code, stated ? 1 : 0);
    g_string_printf(part->summary, "VCOM: %s\nPlace: %s\nSensed with: %s",
                    stated ? vcom : "what the chip senses",
                    lsm_ssd16xx_wants_spare(plan) ? "spare" : "default", wf ? wf->name : "an empty waveform");
    return TRUE;
}

static gboolean plan_content(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    if (part->kind == LSM_BURN_WAVEFORMS)
        return plan_waveforms(plan->request.project, part, error);
    return (part->kind == LSM_BURN_VCOM ? plan_vcom : plan_options)(plan, part, error);
}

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
    part->rehearsal = lsm_ssd16xx_rehearsal(plan, part->preparation ? part->preparation : part->flow);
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
    gsize size = 0, options = plan->chip.epd->options_size;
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
        otp->options[0] = lsm_ssd16xx_wants_spare(plan) ? LSM_EPD_SPARE_VCOM : 0;
        otp->vcom[lsm_ssd16xx_wants_spare(plan)] = size ? content[0] : LSM_VIRTUAL_SENSED_VCOM;
    }
}

const LsmBurnFamily lsm_ssd16xx_burn = {
    .has_part = {[LSM_BURN_VCOM] = TRUE, [LSM_BURN_WAVEFORMS] = TRUE, [LSM_BURN_OPTIONS] = TRUE},
    .assume_burnt = assume_burnt,
    .gives = gives,
    .plan_content = plan_content,
    .plan_steps = plan_steps,
    .survey = lsm_ssd16xx_survey,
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
};
