/* Burning the SSD1283A and the SSD1298, whose OTP holds six bits of VCOM, fires once and cannot be read. */
#include "core/device/burn/family.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/chips/ssd12xx/commands.h"
#include "core/chips/ssd12xx/device/steps.h"
#include "core/chips/ssd12xx/family.h"
#include "core/chips/ssd12xx/power.h"
#include "core/chips/ssd12xx/vcom-otp.h"

enum {
    TAG_CODE = 1
};

/* The bytes of the content. */
enum {
    VCM,
    OTP_BITS
};

static guint8 content_byte(const LsmBurnPart *part, guint index)
{
    return ((const guint8 *)g_bytes_get_data(part->content, NULL))[index];
}

/* With nOTP = 0 the check would be of the VCOMH that the chip has now, not of the one to be burnt. */
static void assume_burnt(LsmProject *project, const LsmBurnRequest *request)
{
    lsm_gamma_set_field(project->gamma, LSM_SSD12XX_NOTP, 1);
}

static gboolean gives(const LsmBurnPlan *plan, LsmBurnKind kind)
{
    return TRUE;
}

static gboolean plan_content(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    const LsmGamma *gamma = plan->request.project->gamma;
    LsmVcomOtp otp = lsm_ssd12xx_otp_plan(gamma);

    if (!otp.needed)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "there is nothing to burn: the chip starts with VCM = 0x%02X as it is", otp.code);
    if (!otp.possible)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the project says that this OTP has been fired, and it fires only once");

    part->content = g_bytes_new((guint8[]){[VCM] = otp.code, [OTP_BITS] = otp.bits}, 2);
    g_string_printf(part->summary, "VCM: 0x%02X, for VCOMH = %s V\nOTP bits: 0x%02X", otp.code,
                    lsm_pretty(lsm_ssd12xx_power(gamma).vcomh, 3).text, otp.bits);
    return TRUE;
}

static LsmStep *fill_in(LsmSequence *flow, const LsmBurnPlan *plan, const LsmBurnPart *part, guint8 code)
{
    return code == LSM_SSD12XX_VCOMH
               ? lsm_ssd12xx_put(flow, code, LSM_SSD12XX_NOTP_BIT | content_byte(part, VCM))
               : NULL;
}

/* The "OTP programming sequence" under R28h in both datasheets. */
static LsmSequence *datasheet_flow(const LsmBurnPlan *plan, const LsmBurnPart *part)
{
    const LsmGamma *gamma = plan->request.project->gamma;
    const LsmTftChip *chip = gamma->chip;
    const LsmSsd12xxPort *port = lsm_ssd12xx_port(chip);
    g_autoptr(LsmImage) pattern =
        lsm_pattern_draw("flicker", gamma->panel.width, gamma->panel.height, LSM_PALETTE_FULL);
    const LsmTftField *vcmr = &chip->fields[LSM_SSD12XX_VCMR];
    LsmSequence *flow = lsm_sequence_new();

    lsm_ssd12xx_start(flow, gamma);
    lsm_ssd12xx_registers(flow, gamma, NULL);
    lsm_ssd12xx_draw(flow, gamma, pattern);
    lsm_sequence_ask(
        flow, LSM_SUPPLY_SAME,
        "The panel shows the flicker pattern at the VCOMH to be burnt. Go on only if it is steady.");
    flow->stage = "Start the chip for programming";
    lsm_ssd12xx_play(flow, port->before_power_down);
    lsm_sequence_ask(flow, LSM_SUPPLY_SAME, port->connect_logic);
    lsm_sequence_reset(flow);
    lsm_ssd12xx_play(flow, port->otp_start);
    lsm_sequence_ask(flow, LSM_SUPPLY_ON, port->connect_supply);
    flow->stage = "Fire the OTP";
    /* SSD1283A section 21: what is fired is VCM XOR VCMR, and the power-down has lost VCMR. */
    if (vcmr->width && lsm_gamma_word(gamma, vcmr->slot) != lsm_ssd12xx_power_on(chip, vcmr->slot))
        lsm_ssd12xx_put(flow, chip->registers[vcmr->slot].address, lsm_gamma_word(gamma, vcmr->slot));
    fill_in(flow, plan, part, LSM_SSD12XX_VCOMH);
    lsm_ssd12xx_put(flow, LSM_SSD12XX_OTP_CONTROL, LSM_SSD12XX_OTP_FIRE);
    lsm_sequence_delay(flow, port->firing_ms);
    lsm_sequence_ask(flow, LSM_SUPPLY_OFF, port->remove_supply);
    return flow;
}

/* The module has been powered down and rewired since it last answered, so it is asked again. */
static LsmSequence *guard(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmSequence *flow)
{
    LsmSequence *steps = lsm_sequence_new();

    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);

        steps->stage = step->stage;
        if (step->supply == LSM_SUPPLY_ON)
            lsm_ssd12xx_read_code(steps, TAG_CODE);
        lsm_sequence_add_copy(steps, step);
    }
    return steps;
}

static gboolean plan_steps(LsmBurnPlan *plan, GError **error)
{
    LsmBurnPart *part = &plan->parts[LSM_BURN_VCOM];
    g_autoptr(LsmSequence) bare = datasheet_flow(plan, part);

    plan->basis = LSM_BASIS_DATASHEET;
    lsm_burn_say(plan->warnings, "This OTP cannot be read, so the burn cannot be verified, and a panel that "
                                 "is burnt already would be fired again.");
    if (lsm_ssd12xx_otp_plan(plan->request.project->gamma).needs_vcmr)
        lsm_burn_say(plan->warnings, "Firmware must write the project's VCMR to R1F at every power-up.");

    plan->survey = lsm_sequence_new();
    plan->survey->stage = "See that the chip answers";
    lsm_sequence_reset(plan->survey);
    lsm_ssd12xx_read_code(plan->survey, TAG_CODE);
    part->flow = guard(plan, part, bare);
    /* Nothing that these chips are sent can be read back, so there is nothing to compare or to try. */
    part->comparison = lsm_sequence_new();
    part->rehearsal = lsm_sequence_new();
    lsm_sequence_power_down(part->rehearsal, plan->chip);
    return TRUE;
}

/* Another chip's code is never accepted. */
static gboolean check_code(const LsmTftChip *chip, const GByteArray *reply, gboolean blind,
                           LsmBurnResult *result, GError **error)
{
    guint code = 0;

    result->answered = lsm_ssd12xx_check_code(chip, reply, &code, NULL);
    if (result->answered || (blind && !code))
        return TRUE;
    if (reply)
        return lsm_ssd12xx_check_code(chip, reply, &code, error);
    return lsm_fail(error, LSM_ERROR_REFUSED,
                    "a burn needs a chip that answers, and an %s cannot on this wiring; wire it as 8080, or "
                    "accept that with --blind",
                    chip->title);
}

static gboolean survey(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                       GError **error)
{
    g_auto(LsmFeedback) feedback = {0};

    if (!lsm_link_play(link, plan->survey, &feedback, error))
        return FALSE;
    result->surveyed = check_code(plan->chip.tft, feedback.replies[TAG_CODE], blind, result, error);
    if (!result->surveyed)
        lsm_link_abandon(link);
    return result->surveyed;
}

static int fired_part(const LsmStep *step)
{
    return LSM_BURN_VCOM;
}

static gboolean check_staged(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmFeedback *feedback,
                             LsmBurnResult *result, GError **error)
{
    return !result->answered ||
           lsm_ssd12xx_check_code(plan->chip.tft, feedback->replies[TAG_CODE], &(guint){0}, error);
}

static gboolean compare(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnPart *part,
                        LsmBurnResult *result, GError **error)
{
    result->states[part->kind] = LSM_PART_UNREADABLE;
    result->detail = g_strdup("it was fired, but this OTP cannot be read; start the panel with nOTP = 0, and "
                              "measure VCOMH or look for flicker");
    return TRUE;
}

static const char *missing_wait(const LsmBurnPlan *plan, const LsmSequence *flow, guint index)
{
    const LsmStep *next = index + 1 < flow->steps->len ? lsm_sequence_step(flow, index + 1) : NULL;

    if (next && next->kind == LSM_STEP_DELAY && next->ms >= lsm_ssd12xx_port(plan->chip.tft)->firing_ms)
        return NULL;
    return "must be followed by a delay as long as the datasheet's";
}

static void expected_otp(const LsmBurnPlan *plan, const LsmBurnPart *part, LsmVirtualOtp *otp)
{
    otp->vcom[0] = content_byte(part, OTP_BITS);
    otp->fired = TRUE;
}

const LsmBurnFamily lsm_ssd12xx_burn = {
    .has_part = {[LSM_BURN_VCOM] = TRUE},
    .may_be_blind = TRUE,
    .assume_burnt = assume_burnt,
    .gives = gives,
    .plan_content = plan_content,
    .plan_steps = plan_steps,
    .survey = survey,
    .fired_part = fired_part,
    .check_staged = check_staged,
    .compare = compare,
    .fill_in = fill_in,
    .missing_wait = missing_wait,
    .guard = guard,
    .expected_otp = expected_otp,
    .fires_first =
        {[LSM_BURN_VCOM] = LSM_UNSET, [LSM_BURN_WAVEFORMS] = LSM_UNSET, [LSM_BURN_OPTIONS] = LSM_UNSET},
};
