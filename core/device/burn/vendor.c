/* A vendor's burn flow is not taken on trust: it is checked step by step, and then tried on a virtual chip.
 */
#include "core/device/burn/flow.h"

#include "core/base/error.h"
#include "core/device/epd.h"
#include "core/device/tft.h"
#include "core/device/virtual/bridge.h"

#include <string.h>

static gboolean refuse(const LsmStep *step, const char *why, GError **error)
{
    return lsm_fail_at(error, LSM_ERROR_REFUSED, NULL, step->line, "command 0x%02X %s", step->code, why);
}

static gboolean fill_in(LsmSequence *flow, const LsmBurnPlan *plan, const LsmStep *step, GError **error)
{
    gsize size = 0;
    const guint8 *content = g_bytes_get_data(plan->content, &size);
    gboolean epd = plan->chip.epd != NULL;
    gsize options = epd ? plan->chip.epd->options_size : 0;
    LsmStep *filled = NULL;

    if (!epd && step->code == LSM_TFT_VCOMH)
        filled = lsm_tft_put(flow, step->code, LSM_TFT_NOTP_BIT | content[0]);
    else if (epd && size &&
             ((plan->kind == LSM_BURN_WAVEFORMS && step->code == LSM_EPD_WRITE_BLACK) ||
              (plan->kind == LSM_BURN_VCOM && step->code == LSM_EPD_WRITE_VCOM)))
        filled = lsm_sequence_command(flow, step->code, content, size);
    else if (plan->kind == LSM_BURN_OPTIONS && step->code == LSM_EPD_WRITE_OPTIONS)
        filled = lsm_sequence_command(flow, step->code, content, options);
    else if (plan->kind == LSM_BURN_OPTIONS && step->code == LSM_EPD_WRITE_USER_ID)
        filled = lsm_sequence_command(flow, step->code, content + options, LSM_USER_ID_SIZE);
    else
        return refuse(step, "has no $content in this burn", error);
    filled->line = step->line;
    return TRUE;
}

static gboolean may_fire(const LsmBurnPlan *plan, guint8 code)
{
    static const guint8 own[] = {LSM_EPD_PROGRAM_WAVEFORMS, LSM_EPD_PROGRAM_OPTIONS, LSM_EPD_PROGRAM_VCOM};

    return plan->chip.tft || code == own[plan->kind] ||
           (plan->kind == LSM_BURN_VCOM && code == LSM_EPD_PROGRAM_OPTIONS);
}

/* Whether the chip is left alone after this step until it has finished programming. */
static gboolean is_waited_for(const LsmBurnPlan *plan, const LsmSequence *flow, guint index)
{
    for (guint i = index + 1; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);

        if (plan->chip.tft)
            return step->kind == LSM_STEP_DELAY && step->ms >= lsm_tft_port(plan->chip.tft)->firing_ms;
        if (step->kind != LSM_STEP_DELAY)
            return step->kind == LSM_STEP_BUSY;
    }
    return FALSE;
}

static gboolean check_firings(const LsmBurnPlan *plan, const LsmSequence *flow, GError **error)
{
    gboolean fired[256] = {FALSE};

    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);

        if (!lsm_step_fires(plan->chip, step))
            continue;
        guint8 code = lsm_burn_fired_code(step);
        if (step->kind != LSM_STEP_COMMAND || !may_fire(plan, code))
            return refuse(step, "programs another part of the OTP than this burn is for", error);
        if (fired[code])
            return refuse(step, "fires a second time, and a firing is never repeated", error);
        if (!is_waited_for(plan, flow, i))
            return refuse(step,
                          plan->chip.epd ? "must be followed by `busy`"
                                         : "must be followed by a delay as long as the datasheet's",
                          error);
        fired[code] = TRUE;
    }
    return TRUE;
}

static gboolean allow(const LsmStep *step, const LsmFeedback *feedback, gpointer data, GError **error)
{
    return TRUE;
}

static gboolean holds_exactly(const LsmBurnPlan *plan, const LsmVirtualOtp *otp)
{
    gsize size = 0;
    const guint8 *content = g_bytes_get_data(plan->content, &size);
    LsmVirtualOtp wanted = {0};

    if (plan->chip.tft) {
        wanted.vcom[0] = content[1];
        wanted.fired = TRUE;
    } else if (plan->kind == LSM_BURN_WAVEFORMS) {
        memcpy(wanted.image, content, size);
    } else if (plan->kind == LSM_BURN_OPTIONS) {
        memcpy(wanted.options, content, size - LSM_USER_ID_SIZE);
        memcpy(wanted.user_id, content + size - LSM_USER_ID_SIZE, LSM_USER_ID_SIZE);
    } else {
        wanted.options[0] = plan->spare_vcom ? LSM_EPD_SPARE_VCOM : 0;
        wanted.vcom[plan->spare_vcom != FALSE] = size ? content[0] : LSM_VIRTUAL_SENSED_VCOM;
    }
    return memcmp(&wanted, otp, sizeof wanted) == 0;
}

static gboolean try_out(LsmBurnPlan *plan, const LsmSequence *flow, GError **error)
{
    LsmTarget target = lsm_controller_target(plan->chip);
    g_autoptr(LsmBridge) bridge = lsm_bridge_open("virtual:strict=no", &target, error);
    if (!bridge)
        return FALSE;

    LsmLink link = {plan->chip, bridge, .permit = allow};
    LsmVirtual *chip = lsm_virtual_bridge_chip(bridge);
    g_autoptr(GError) cause = NULL;
    /* A burn comes to these steps from its check for a blank OTP, and so does the trial. */
    gboolean ran =
        lsm_link_play(&link, plan->before, NULL, &cause) && lsm_link_play(&link, flow, NULL, &cause);
    g_autofree char *complaint = lsm_virtual_take_complaint(chip);
    if (!ran || !holds_exactly(plan, lsm_virtual_otp(chip)))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "on a virtual chip these steps do not program exactly the project's %s%s%s",
                        lsm_burn_kinds[plan->kind], cause || complaint ? ": " : "",
                        cause       ? cause->message
                        : complaint ? complaint
                                    : "");
    if (complaint)
        g_ptr_array_add(plan->notes,
                        g_strdup_printf("The virtual chip objects to the vendor's steps: %s.", complaint));
    return TRUE;
}

LsmSequence *lsm_burn_adopt(LsmBurnPlan *plan, const LsmSequence *vendor, GError **error)
{
    g_autoptr(LsmSequence) flow = lsm_sequence_new();
    gboolean supply_on = FALSE;

    flow->stage = "The vendor's steps";
    for (guint i = 0; i < vendor->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(vendor, i);

        if (!step->wants_content)
            lsm_sequence_add_copy(flow, step);
        else if (!fill_in(flow, plan, step, error))
            return NULL;
        if (step->supply != LSM_SUPPLY_SAME)
            supply_on = step->supply == LSM_SUPPLY_ON;
    }
    if (!check_firings(plan, flow, error))
        return NULL;
    if (supply_on)
        lsm_sequence_ask(flow, LSM_SUPPLY_OFF, "Switch the programming supply off.");

    g_autoptr(LsmSequence) guarded = lsm_burn_guard(plan, flow);
    return try_out(plan, guarded, error) ? g_steal_pointer(&guarded) : NULL;
}
