#include "core/device/burn/flow.h"

#include "core/base/error.h"
#include "core/device/epd.h"
#include "core/device/probe.h"
#include "core/device/read.h"
#include "core/device/tft.h"

#include <string.h>

typedef struct {
    const LsmLink *link;
    const LsmBurnPlan *plan;
    LsmBurnAnnounce announce;
    gpointer data;
    gboolean answered;
    gboolean content_fired; /* as against the choice of VCOM, which is fired before it */
} Burn;

const char *lsm_verdict_name(LsmVerdict verdict)
{
    static const char *const names[] = {"not fired", "verified", "failed", "not verifiable"};

    return names[verdict];
}

void lsm_burn_result_clear(LsmBurnResult *result)
{
    g_free(result->detail);
    *result = (LsmBurnResult){.crc = LSM_UNSET, .sensed_vcom = LSM_UNSET};
}

char *lsm_burn_result_describe(const LsmBurnPlan *plan, const LsmBurnResult *result, const char *reason)
{
    GString *out = g_string_new(NULL);
    const char *detail = reason ? reason : result->detail;

    g_string_printf(out, "Result: %s%s%s", lsm_verdict_name(result->verdict), *detail ? ": " : "", detail);
    if (result->sensed_vcom != LSM_UNSET) {
        g_autofree char *sensed = lsm_vcom_describe(plan->chip.epd, result->sensed_vcom);

        g_string_append_printf(out, "\nSensed VCOM: %s", sensed);
    }
    if (result->crc != LSM_UNSET)
        g_string_append_printf(out, "\nCRC as read: 0x%04X", (guint)result->crc);
    return g_string_free(out, FALSE);
}

/* What the OTP holds, laid out like the plan's content. NULL without an error where it cannot be read. */
static GBytes *held(const LsmBurnPlan *plan, const LsmFeedback *feedback, GError **error)
{
    const LsmEpdChip *chip = plan->chip.epd;
    const GByteArray *reply = feedback->replies[TAG_FIRST];
    guint8 options[LSM_MAX_OPTIONS + LSM_USER_ID_SIZE];

    if (plan->kind == LSM_BURN_WAVEFORMS)
        return lsm_epd_otp_from_replies(reply, feedback->replies[TAG_SECOND], error);
    if (!lsm_replies_agree(reply, feedback->replies[TAG_SECOND], error))
        return NULL;
    if (plan->kind == LSM_BURN_VCOM)
        return g_bytes_new(reply->data + LSM_EPD_VCOM_IN_OPTIONS, 1);
    lsm_epd_unpack_options(chip, reply->data, options);
    memcpy(options + chip->options_size, reply->data + LSM_EPD_OPTIONS_REPLY(chip), LSM_USER_ID_SIZE);
    return g_bytes_new(options, chip->options_size + LSM_USER_ID_SIZE);
}

static gboolean uses_spare(const LsmFeedback *feedback)
{
    return (feedback->replies[TAG_FIRST]->data[0] & LSM_EPD_SPARE_VCOM) != 0;
}

static gboolean check_blank(const LsmBurnPlan *plan, const LsmFeedback *feedback, LsmBurnResult *result,
                            GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) bytes = held(plan, feedback, &cause);
    if (cause) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    if (!bytes)
        return TRUE;

    gsize size = g_bytes_get_size(bytes);
    g_autofree guint8 *otp = g_memdup2(g_bytes_get_data(bytes, NULL), size);
    if (plan->kind != LSM_BURN_WAVEFORMS && uses_spare(feedback) && !plan->spare_vcom)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "this chip has been switched to its spare VCOM, and the project has not: set "
                        "options.spare-vcom");
    /* The spare place shows only once it is chosen. */
    if (plan->kind == LSM_BURN_VCOM && plan->spare_vcom && !uses_spare(feedback))
        return TRUE;
    /* A VCOM burn sets that choice, and leaves the other options blank. */
    if (plan->kind == LSM_BURN_OPTIONS)
        otp[0] &= ~LSM_EPD_SPARE_VCOM;
    result->seen_blank = lsm_is_blank(otp, size);
    return result->seen_blank || lsm_fail(error, LSM_ERROR_REFUSED, "this chip's OTP for %s is not blank: %s",
                                          lsm_burn_kinds[plan->kind],
                                          g_bytes_equal(bytes, plan->content)
                                              ? "it holds this very content already"
                                              : "it holds other content, and a burnt bit stays burnt");
}

static gboolean check_epd(const LsmBurnPlan *plan, const LsmFeedback *feedback, LsmBurnResult *result,
                          GError **error)
{
    result->answered = TRUE;
    if (!feedback->was_busy[TAG_WAITS])
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "BUSY never rose, so the end of the programming could not be seen; check its wire");
    return check_blank(plan, feedback, result, error);
}

/* Another chip's code is never accepted. */
static gboolean check_tft(const LsmBurnPlan *plan, const GByteArray *reply, gboolean blind,
                          LsmBurnResult *result, GError **error)
{
    guint code = 0;

    result->answered = lsm_tft_check_code(plan->chip.tft, reply, &code, NULL);
    if (result->answered || (blind && !code))
        return TRUE;
    if (reply)
        return lsm_tft_check_code(plan->chip.tft, reply, &code, error);
    return lsm_fail(
        error, LSM_ERROR_REFUSED,
        "a burn needs a chip that answers, and an %s cannot on this wiring; wire it as 8080, or accept "
        "that with --blind",
        plan->chip.tft->title);
}

static gboolean check_chip(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                           GError **error)
{
    g_auto(LsmFeedback) feedback = {0};

    if (!lsm_controller_equal(link->chip, plan->chip))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the plan is for another chip than the bridge was opened for");
    if (!lsm_link_play(link, plan->before, &feedback, error))
        return FALSE;
    if (plan->chip.tft ? check_tft(plan, feedback.replies[TAG_FIRST], blind, result, error)
                       : check_epd(plan, &feedback, result, error))
        return TRUE;
    lsm_link_abandon(link);
    return FALSE;
}

gboolean lsm_burn_rehearse(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                           GError **error)
{
    lsm_burn_result_clear(result);
    if (!check_chip(link, plan, blind, result, error) || !lsm_link_play(link, plan->rehearsal, NULL, error))
        return FALSE;
    result->detail =
        g_strdup_printf("the chip %s, its OTP %s%s", result->answered ? "answers" : "does not answer",
                        result->seen_blank ? "reads as blank" : "cannot be read",
                        plan->chip.epd ? ", and it gives back what is written to it" : "");
    return TRUE;
}

static int vcom_in(const LsmFeedback *feedback, guint tag)
{
    return feedback->replies[tag] ? feedback->replies[tag]->data[LSM_EPD_VCOM_IN_OPTIONS] : LSM_UNSET;
}

static gboolean check_sensed(const LsmEpdChip *chip, const LsmFeedback *feedback, GError **error)
{
    int sensed = vcom_in(feedback, TAG_SENSED);

    if (sensed == LSM_UNSET || sensed != vcom_in(feedback, TAG_STAGED))
        return lsm_fail(error, LSM_ERROR_DEVICE, "the VCOM register does not hold the sensed value");
    return lsm_check_sensed_vcom(chip, sensed, error);
}

static gboolean permit(const LsmStep *step, const LsmFeedback *feedback, gpointer data, GError **error)
{
    Burn *burn = data;
    const LsmBurnPlan *plan = burn->plan;
    gboolean is_content =
        plan->chip.tft || plan->kind != LSM_BURN_VCOM || lsm_burn_fired_code(step) == LSM_EPD_PROGRAM_VCOM;

    if (plan->chip.tft && burn->answered &&
        !lsm_tft_check_code(plan->chip.tft, feedback->replies[TAG_STAGED], &(guint){0}, error))
        return FALSE;
    if (is_content && !g_bytes_get_size(plan->content) && !check_sensed(plan->chip.epd, feedback, error))
        return FALSE;
    if (!burn->link->firings && burn->announce && !burn->announce(burn->data, error))
        return FALSE;
    burn->content_fired |= is_content;
    return TRUE;
}

static gboolean compare(GBytes *wanted, GBytes *found, LsmBurnResult *result, GError **error)
{
    gsize size = 0, wrong = 0, first = 0;
    const guint8 *a = g_bytes_get_data(wanted, &size), *b = g_bytes_get_data(found, NULL);

    for (gsize i = size; i-- > 0;) {
        if (a[i] != b[i]) {
            wrong++;
            first = i;
        }
    }
    result->verdict = wrong ? LSM_VERDICT_FAILED : LSM_VERDICT_VERIFIED;
    if (wrong && lsm_is_blank(b, size))
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "the OTP still reads as blank; check the programming supply");
    if (wrong)
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "%zu of %zu bytes reload wrongly from OTP (byte %zu is %02X, not %02X); set this panel aside",
            wrong, size, first, b[first], a[first]);
    result->detail =
        g_strdup("the chip's own copy was overwritten, and the OTP twice reloaded exactly as planned");
    return TRUE;
}

static gboolean verify(LsmLink *link, const LsmBurnPlan *plan, LsmBurnResult *result, GError **error)
{
    g_auto(LsmFeedback) feedback = {0};
    g_autoptr(GError) cause = NULL;

    if (plan->chip.tft) {
        result->detail =
            g_strdup("it was fired, but this OTP cannot be read; start the panel with nOTP = 0, and "
                     "measure VCOMH or look for flicker");
        return TRUE;
    }
    if (!lsm_link_play(link, plan->after, &feedback, error))
        return FALSE;
    if (feedback.replies[TAG_CRC])
        result->crc = feedback.replies[TAG_CRC]->data[0] << 8 | feedback.replies[TAG_CRC]->data[1];

    g_autoptr(GBytes) found = held(plan, &feedback, &cause);
    if (cause) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    if (!found) {
        result->detail =
            g_strdup("it was fired, but command 0x31 does not bring this chip's OTP into RAM; try an "
                     "update from OTP in each range");
        return TRUE;
    }
    if (plan->kind == LSM_BURN_VCOM && uses_spare(&feedback) != (plan->spare_vcom != FALSE)) {
        result->verdict = LSM_VERDICT_FAILED;
        return lsm_fail(error, LSM_ERROR_DEVICE, "the choice of the spare VCOM did not take");
    }

    g_autoptr(GBytes) wanted = g_bytes_get_size(plan->content)
                                   ? g_bytes_ref(plan->content)
                                   : g_bytes_new((guint8[]){result->sensed_vcom}, 1);
    return compare(wanted, found, result, error);
}

static gboolean run(LsmLink *link, Burn *burn, const LsmBurnConsent *consent, LsmBurnResult *result,
                    GError **error)
{
    const LsmBurnPlan *plan = burn->plan;
    g_auto(LsmFeedback) feedback = {0};

    if (!lsm_burn_check_consent(plan, consent, error) ||
        !check_chip(link, plan, consent->blind, result, error))
        return FALSE;

    burn->answered = result->answered;
    link->permit = permit;
    link->permit_data = burn;
    gboolean ok = lsm_link_play(link, plan->flow, &feedback, error);
    link->permit = NULL;
    result->sensed_vcom = vcom_in(&feedback, TAG_SENSED);
    if (link->firings)
        result->verdict = burn->content_fired ? LSM_VERDICT_NOT_VERIFIABLE : LSM_VERDICT_FAILED;
    return ok && verify(link, plan, result, error);
}

gboolean lsm_burn(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnConsent *consent,
                  LsmBurnAnnounce announce, gpointer data, LsmBurnResult *result, GError **error)
{
    Burn burn = {link, plan, announce, data};
    g_autoptr(GError) cause = NULL;

    lsm_burn_result_clear(result);
    link->firings = 0;
    gboolean ok = run(link, &burn, consent, result, &cause);
    if (!ok) {
        const char *state = !link->firings       ? ""
                            : burn.content_fired ? "it was fired, and then: "
                                                 : "the choice of VCOM was fired, but not VCOM itself: ";

        result->detail = g_strconcat(state, cause->message, NULL);
        /* After a firing nothing counts as merely refused or cancelled. */
        if (link->firings)
            lsm_fail(error, LSM_ERROR_DEVICE, "%s", result->detail);
        else
            g_propagate_error(error, g_steal_pointer(&cause));
    }
    link->firings = 0;
    return ok;
}
