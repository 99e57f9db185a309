/* Compares what an SSD16xx's OTP holds with the plan, before a burn and after each part. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/otp-image.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/device/identify.h"
#include "core/device/probe.h"
#include "core/device/read.h"
#include "core/project/otp.h"

#include <string.h>

/* What a reset loads from OTP. */
typedef struct {
    guint8 vcom;
    gboolean uses_spare;
    guint8 options[LSM_MAX_OPTIONS + LSM_USER_ID_SIZE]; /* laid out like that part's content */
} Registers;

static gboolean registers_from(const LsmEpdChip *chip, const LsmFeedback *feedback, Registers *registers,
                               GError **error)
{
    const GByteArray *reply = feedback->replies[TAG_REGISTERS];

    *registers = (Registers){.vcom = reply->data[LSM_SSD16XX_VCOM_IN_OPTIONS],
                             .uses_spare = (reply->data[0] & LSM_SSD16XX_SPARE_VCOM) != 0};
    lsm_ssd16xx_unpack_options(chip, reply->data, registers->options);
    memcpy(registers->options + lsm_ssd16xx_chip(chip)->options_size,
           reply->data + LSM_SSD16XX_OPTIONS_REPLY(chip), LSM_USER_ID_SIZE);
    return lsm_replies_agree(reply, feedback->replies[TAG_REGISTERS + 1], error);
}

/* Succeeds with NULL in *image where the chip does not show its waveform OTP. */
static gboolean image_from(const LsmFeedback *feedback, GBytes **image, GError **error)
{
    GError *cause = NULL;

    *image =
        lsm_ssd16xx_otp_from_replies(feedback->replies[TAG_IMAGE], feedback->replies[TAG_IMAGE + 1], &cause);
    if (cause)
        g_propagate_error(error, cause);
    return !cause;
}

static LsmPartState state_of(const guint8 *found, const guint8 *wanted, gsize size)
{
    if (lsm_ssd16xx_is_blank(found, size))
        return LSM_PART_BLANK;
    return memcmp(found, wanted, size) == 0 ? LSM_PART_HELD : LSM_PART_OTHER;
}

static LsmPartState vcom_state(const LsmBurnPlan *plan, const Registers *registers)
{
    GBytes *content = plan->parts[LSM_BURN_VCOM].content;

    /* The spare place shows only once it is chosen. */
    if (registers->uses_spare != lsm_ssd16xx_wants_spare(plan))
        return registers->uses_spare ? LSM_PART_OTHER : LSM_PART_UNKNOWN;
    if (g_bytes_get_size(content))
        return state_of(&registers->vcom, g_bytes_get_data(content, NULL), 1);
    if (!registers->vcom)
        return LSM_PART_BLANK;
    /* A whole burn goes on to sense VCOM again, to see whether this is the value that it would burn. */
    return plan->request.kind == LSM_BURN_VCOM ? LSM_PART_OTHER : LSM_PART_HELD;
}

/* The serial number in options that are otherwise the plan's, or NULL. */
static char *serial_in(const LsmBurnPlan *plan, const guint8 *found, const guint8 *wanted)
{
    gsize offset = lsm_ssd16xx_serial_offset(plan),
          start = lsm_ssd16xx_chip(plan->chip.epd)->options_size + offset;
    g_autofree char *text = g_strndup((const char *)found + start, LSM_USER_ID_SIZE - offset);

    return *text && memcmp(found, wanted, start) == 0 ? lsm_clean_name(text) : NULL;
}

/* The choice of the spare VCOM is left out of the comparison, as a burn of VCOM sets it. */
static void judge_options(const LsmBurnPlan *plan, Registers registers, LsmBurnResult *result)
{
    gsize size = 0;
    const guint8 *content = g_bytes_get_data(plan->parts[LSM_BURN_OPTIONS].content, &size);
    g_autofree guint8 *wanted = g_memdup2(content, size);

    wanted[0] &= ~LSM_SSD16XX_SPARE_VCOM;
    registers.options[0] &= ~LSM_SSD16XX_SPARE_VCOM;
    result->states[LSM_BURN_OPTIONS] = state_of(registers.options, wanted, size);
    if (plan->request.serial_in_user_id && result->states[LSM_BURN_OPTIONS] == LSM_PART_OTHER)
        result->found_serial = serial_in(plan, registers.options, wanted);
}

static gboolean judge_parts(const LsmBurnPlan *plan, const LsmFeedback *feedback, const Registers *registers,
                            LsmBurnResult *result, GError **error)
{
    GBytes *wanted = plan->parts[LSM_BURN_WAVEFORMS].content;
    gboolean planned = plan->parts[LSM_BURN_WAVEFORMS].planned;
    g_autoptr(GBytes) image = NULL;

    if (wanted && !image_from(feedback, &image, planned ? error : NULL) && planned)
        return FALSE;
    if (image)
        result->states[LSM_BURN_WAVEFORMS] =
            state_of(g_bytes_get_data(image, NULL), g_bytes_get_data(wanted, NULL), g_bytes_get_size(wanted));
    if (plan->parts[LSM_BURN_VCOM].content)
        result->states[LSM_BURN_VCOM] = vcom_state(plan, registers);
    if (plan->parts[LSM_BURN_OPTIONS].content)
        judge_options(plan, *registers, result);
    result->prepared = registers->uses_spare;
    result->surveyed = TRUE;
    return TRUE;
}

static gboolean has_foreign_mode_bits(const LsmProject *project, const Registers *registers)
{
    for (guint slot = 0; project->chip->has_mode_bits && slot < project->slots->len; slot++) {
        if ((registers->options[1 + slot / 8] >> slot % 8 & 1) && lsm_otp_slot_mode(project, slot) == 1)
            return TRUE;
    }
    return FALSE;
}

/* Returns why the parts that the chip holds do not go with those that it is to get, or NULL. */
static const char *conflict(const LsmBurnPlan *plan, const Registers *registers, const LsmBurnResult *result)
{
    const LsmPartState *states = result->states;

    if (plan->request.kind != LSM_BURN_WAVEFORMS && registers->uses_spare && !lsm_ssd16xx_wants_spare(plan))
        return "this chip has been switched to its spare VCOM, and the project has not: set "
               "options.spare-vcom";
    if (plan->request.kind != LSM_BURN_ALL || !plan->parts[LSM_BURN_WAVEFORMS].planned)
        return NULL;
    if (!plan->parts[LSM_BURN_OPTIONS].planned && has_foreign_mode_bits(plan->request.project, registers))
        return "this chip's OTP for options is not blank: it puts some of the project's slots in mode 2";
    if (states[LSM_BURN_WAVEFORMS] == LSM_PART_UNKNOWN &&
        (states[LSM_BURN_VCOM] == LSM_PART_HELD || states[LSM_BURN_OPTIONS] == LSM_PART_HELD))
        return "this chip has been through a burn, and its waveforms cannot be read to see whether they were "
               "fired; look in the log, and burn the parts that it lacks one by one";
    return NULL;
}

static gboolean judge_survey(const LsmBurnPlan *plan, const LsmFeedback *feedback, Registers *registers,
                             LsmBurnResult *result, GError **error)
{
    result->answered = TRUE;
    if (!feedback->was_busy[TAG_WAITS])
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "BUSY never rose, so the end of the programming could not be seen; check its wire");
    if (!registers_from(plan->chip.epd, feedback, registers, error) ||
        !judge_parts(plan, feedback, registers, result, error))
        return FALSE;

    const char *reason = conflict(plan, registers, result);
    result->burnt_before = reason != NULL;
    return !reason || lsm_fail(error, LSM_ERROR_REFUSED, "%s", reason);
}

/* A burnt VCOM counts as the sensed one only if the chip senses the same now. */
static gboolean sense_again(LsmLink *link, const LsmBurnPlan *plan, guint8 burnt, LsmBurnResult *result,
                            GError **error)
{
    guint8 sensed = 0;

    result->states[LSM_BURN_VCOM] = LSM_PART_UNKNOWN;
    if (!lsm_sense_vcom(link, &plan->request.project->panel, lsm_ssd16xx_sensing_waveform(plan), &sensed,
                        error))
        return FALSE;
    result->sensed_vcom = sensed;
    result->states[LSM_BURN_VCOM] = sensed == burnt ? LSM_PART_HELD : LSM_PART_OTHER;
    if (sensed == burnt)
        return TRUE;

    g_autofree char *held = lsm_vcom_describe(plan->chip.epd, burnt);
    g_autofree char *wanted = lsm_vcom_describe(plan->chip.epd, sensed);
    result->burnt_before = TRUE;
    return lsm_fail(error, LSM_ERROR_REFUSED,
                    "this chip's OTP for vcom is not blank: it holds %s, and the chip senses %s; to keep the "
                    "burnt value, state it as panel.vcom",
                    held, wanted);
}

static gboolean identify(LsmLink *link, LsmBurnResult *result, GError **error)
{
    LsmIdentity identity;
    gboolean ok = lsm_confirm_chip(link, &identity, error);

    result->answered = identity.verdict == LSM_IDENTITY_MISMATCH;
    /* A chip that is silent altogether is refused by the survey. */
    if (ok && identity.verdict == LSM_IDENTITY_UNCLEAR && !identity.silent) {
        g_autofree char *doubt = lsm_identity_describe(&identity);

        lsm_burn_warn(result, doubt);
    }
    return ok;
}

gboolean lsm_ssd16xx_survey(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                            GError **error)
{
    const LsmBurnPart *vcom = &plan->parts[LSM_BURN_VCOM];
    g_auto(LsmFeedback) feedback = {0};
    Registers registers = {0};

    if (!identify(link, result, error) || !lsm_link_play(link, plan->survey, &feedback, error))
        return FALSE;
    if (!judge_survey(plan, &feedback, &registers, result, error)) {
        lsm_link_abandon(link);
        return FALSE;
    }
    if (vcom->planned && !g_bytes_get_size(vcom->content) && result->states[LSM_BURN_VCOM] == LSM_PART_HELD &&
        !result->found_serial)
        return sense_again(link, plan, registers.vcom, result, error);
    return TRUE;
}

static gboolean compare_bytes(const LsmBurnPart *part, const guint8 *found, LsmBurnResult *result,
                              GError **error)
{
    const guint8 sensed = result->sensed_vcom;
    gsize size = MAX(g_bytes_get_size(part->content), 1), wrong = 0, first = 0;
    const guint8 *wanted = g_bytes_get_size(part->content) ? g_bytes_get_data(part->content, NULL) : &sensed;

    for (gsize i = size; i-- > 0;) {
        if (wanted[i] != found[i]) {
            wrong++;
            first = i;
        }
    }
    result->states[part->kind] = wrong ? LSM_PART_FAILED : LSM_PART_VERIFIED;
    if (wrong && lsm_ssd16xx_is_blank(found, size))
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "the OTP still reads as blank where %s should be; check the programming supply",
                        lsm_burn_kinds[part->kind]);
    return !wrong || lsm_fail(error, LSM_ERROR_DEVICE,
                              "%zu of %zu bytes reload wrongly from OTP (byte %zu of %s is %02X, not %02X); "
                              "set this panel aside",
                              wrong, size, first, lsm_burn_kinds[part->kind], found[first], wanted[first]);
}

static gboolean compare_image(const LsmBurnPart *part, const LsmFeedback *feedback, LsmBurnResult *result,
                              GError **error)
{
    g_autoptr(GBytes) image = NULL;

    result->crc = feedback->replies[TAG_CRC]->data[0] << 8 | feedback->replies[TAG_CRC]->data[1];
    if (!image_from(feedback, &image, error))
        return FALSE;
    if (image)
        return compare_bytes(part, g_bytes_get_data(image, NULL), result, error);
    result->states[part->kind] = LSM_PART_UNREADABLE;
    result->detail = g_strdup("it was fired, but command 0x31 does not bring this chip's OTP into RAM; try "
                              "an update from OTP in each range");
    return TRUE;
}

gboolean lsm_ssd16xx_compare(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnPart *part,
                             LsmBurnResult *result, GError **error)
{
    g_auto(LsmFeedback) feedback = {0};
    Registers registers;

    if (!lsm_link_play(link, part->comparison, &feedback, error))
        return FALSE;
    if (part->kind == LSM_BURN_WAVEFORMS)
        return compare_image(part, &feedback, result, error);
    if (!registers_from(plan->chip.epd, &feedback, &registers, error))
        return FALSE;
    if (part->kind == LSM_BURN_OPTIONS)
        return compare_bytes(part, registers.options, result, error);
    if (registers.uses_spare == lsm_ssd16xx_wants_spare(plan))
        return compare_bytes(part, &registers.vcom, result, error);
    result->states[part->kind] = LSM_PART_FAILED;
    return lsm_fail(error, LSM_ERROR_DEVICE, "the choice of the spare VCOM did not take");
}
