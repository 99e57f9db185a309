/* Judges the VCOM that an SSD16xx senses during a rehearsal or a burn. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/device/sense.h"
#include "core/device/probe.h"
#include "core/waveform/rail.h"

#include <math.h>

/* A stated VCOM that is further than this from the sensed one may be that of another panel. */
#define VCOM_TOLERANCE_VOLTS 0.3

static int vcom_in(const LsmFeedback *feedback, guint tag)
{
    return feedback->replies[tag] ? feedback->replies[tag]->data[LSM_SSD16XX_VCOM_IN_OPTIONS] : LSM_UNSET;
}

/* `sensed` is a code, or LSM_UNSET where the steps have not sensed. */
static void compare_with_stated(const LsmBurnPlan *plan, int sensed, LsmBurnResult *result)
{
    const LsmEpdChip *chip = plan->chip.epd;
    int stated = plan->request.project->panel.vcom;

    if (sensed == LSM_UNSET || stated == LSM_UNSET)
        return;

    /* The margin keeps a difference of exactly the tolerance from being rounded up. */
    double volts = lsm_rail_volts(chip, LSM_REG_VCOM, sensed);
    if (fabs(volts - lsm_rail_volts(chip, LSM_REG_VCOM, stated)) < VCOM_TOLERANCE_VOLTS + 1e-6)
        return;

    g_autofree char *found = isnan(volts) ? g_strdup_printf("the undefined code 0x%02X", (guint)sensed)
                                          : lsm_vcom_describe(chip, sensed);
    g_autofree char *burnt = lsm_vcom_describe(chip, stated);
    g_autofree char *warning = g_strdup_printf(
        "The chip senses a VCOM of %s, more than %s V from the stated %s that this burn programs. Check "
        "panel.vcom against the panel's datasheet, or burn the sensed VCOM with --sense-vcom.",
        found, lsm_pretty(VCOM_TOLERANCE_VOLTS, 1).text, burnt);
    lsm_burn_warn(result, warning);
}

void lsm_ssd16xx_judge_rehearsal(const LsmBurnPlan *plan, const LsmBurnPart *part,
                                 const LsmFeedback *feedback, LsmBurnResult *result)
{
    if (part->kind == LSM_BURN_VCOM)
        compare_with_stated(plan, vcom_in(feedback, TAG_SENSED), result);
}

/* Everything but a sensed VCOM is known beforehand, and the guards among the steps have compared it. */
gboolean lsm_ssd16xx_check_staged(const LsmBurnPlan *plan, const LsmBurnPart *part,
                                  const LsmFeedback *feedback, LsmBurnResult *result, GError **error)
{
    if (part->kind != LSM_BURN_VCOM)
        return TRUE;
    result->sensed_vcom = vcom_in(feedback, TAG_SENSED);
    compare_with_stated(plan, result->sensed_vcom, result);
    if (g_bytes_get_size(part->content))
        return TRUE;
    if (result->sensed_vcom == LSM_UNSET || result->sensed_vcom != vcom_in(feedback, TAG_STAGED))
        return lsm_fail(error, LSM_ERROR_DEVICE, "the VCOM register does not hold the sensed value");
    return lsm_ssd16xx_check_sensed_vcom(plan->chip.epd, result->sensed_vcom, error);
}
