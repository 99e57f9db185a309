/* The steps that a burn adds before, within and after a flow. */
#include "core/device/burn/flow.h"

#include "core/device/epd.h"
#include "core/device/tft.h"

#include <string.h>

#define NOT_STAGED "the chip does not hold what is to be burnt, so it was not fired"

guint8 lsm_burn_fired_code(const LsmStep *step)
{
    gsize size = 0;
    const guint8 *data = lsm_step_data(step, &size);

    return step->code == LSM_EPD_PROGRAM_AUTO && size == 1 ? data[0] : step->code;
}

/* `vcom` may be LSM_UNSET for any. */
static void expect_options(LsmSequence *steps, const LsmEpdChip *chip, const guint8 *options, int vcom,
                           const char *meaning)
{
    guint8 reply[LSM_MAX_OPTIONS + 1] = {0}, mask[LSM_MAX_OPTIONS + 1];

    memset(mask, options ? 0xFF : 0, sizeof mask);
    if (options)
        lsm_epd_pack_options(chip, options, 0, reply);
    reply[LSM_EPD_VCOM_IN_OPTIONS] = MAX(vcom, 0);
    mask[LSM_EPD_VCOM_IN_OPTIONS] = vcom == LSM_UNSET ? 0 : 0xFF;
    lsm_sequence_expect(steps, LSM_EPD_READ_OPTIONS, reply, mask, LSM_EPD_OPTIONS_REPLY(chip), meaning);
}

static void add_guard(LsmSequence *steps, const LsmBurnPlan *plan, guint8 code)
{
    const LsmEpdChip *chip = plan->chip.epd;
    const guint8 *content = g_bytes_get_data(plan->content, NULL);

    steps->stage = "Read back what is to be burnt";
    if (code == LSM_EPD_PROGRAM_WAVEFORMS) {
        lsm_epd_expect_ram(steps, chip, plan->content, NOT_STAGED);
        lsm_epd_rewind(steps, chip);
    } else if (code == LSM_EPD_PROGRAM_VCOM && g_bytes_get_size(plan->content)) {
        expect_options(steps, chip, NULL, content[0], NOT_STAGED);
    } else if (code == LSM_EPD_PROGRAM_VCOM) {
        lsm_sequence_read(steps, LSM_EPD_READ_OPTIONS, LSM_EPD_OPTIONS_REPLY(chip), TAG_STAGED);
    } else if (plan->kind == LSM_BURN_OPTIONS) {
        expect_options(steps, chip, content, LSM_UNSET, NOT_STAGED);
        lsm_sequence_expect(steps, LSM_EPD_READ_USER_ID, content + chip->options_size, NULL, LSM_USER_ID_SIZE,
                            NOT_STAGED);
    } else {
        expect_options(steps, chip, (guint8[LSM_MAX_OPTIONS]){plan->spare_vcom ? LSM_EPD_SPARE_VCOM : 0},
                       LSM_UNSET, NOT_STAGED);
    }
}

static gboolean is_command(const LsmStep *step, guint8 code)
{
    return step->kind == LSM_STEP_COMMAND && step->code == code;
}

static gboolean sets_counter(const LsmStep *step)
{
    return is_command(step, LSM_EPD_X_COUNTER) || is_command(step, LSM_EPD_Y_COUNTER);
}

/* The firing that starts at this step, with the setting of the address counter that leads up to it. */
static const LsmStep *firing_from(const LsmBurnPlan *plan, const LsmSequence *flow, guint index)
{
    if (index && sets_counter(lsm_sequence_step(flow, index - 1)))
        return NULL;
    while (index + 1 < flow->steps->len && sets_counter(lsm_sequence_step(flow, index)))
        index++;
    return lsm_step_fires(plan->chip, lsm_sequence_step(flow, index)) ? lsm_sequence_step(flow, index) : NULL;
}

static void guard_epd(LsmSequence *steps, const LsmBurnPlan *plan, const LsmSequence *flow)
{
    gboolean sensing = FALSE;

    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);
        const LsmStep *firing = firing_from(plan, flow, i);

        if (firing)
            add_guard(steps, plan, lsm_burn_fired_code(firing));
        steps->stage = step->stage;
        sensing = sensing || is_command(step, LSM_EPD_SENSE_VCOM);
        /* The default VCOM that a reset has loaded must not pass for a sensed one. */
        if (plan->spare_vcom && is_command(step, LSM_EPD_SENSE_VCOM))
            lsm_sequence_put(steps, LSM_EPD_WRITE_VCOM, 0x00);
        lsm_sequence_add_copy(steps, step);
        if (sensing && step->kind == LSM_STEP_BUSY) {
            lsm_sequence_read(steps, LSM_EPD_READ_OPTIONS, LSM_EPD_OPTIONS_REPLY(plan->chip.epd), TAG_SENSED);
            sensing = FALSE;
        }
    }
}

/* The module has been powered down and rewired since it last answered. */
static void guard_tft(LsmSequence *steps, const LsmSequence *flow)
{
    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);

        steps->stage = step->stage;
        if (step->supply == LSM_SUPPLY_ON)
            lsm_tft_read_code(steps, TAG_STAGED);
        lsm_sequence_add_copy(steps, step);
    }
}

LsmSequence *lsm_burn_guard(const LsmBurnPlan *plan, const LsmSequence *flow)
{
    LsmSequence *steps = lsm_sequence_new();

    if (plan->chip.epd)
        guard_epd(steps, plan, flow);
    else
        guard_tft(steps, flow);
    return steps;
}

LsmSequence *lsm_burn_rehearsal(const LsmBurnPlan *plan, const LsmSequence *flow)
{
    LsmSequence *steps = lsm_sequence_new();

    /* Nothing that a TFT is sent can be read back, so there is nothing to try. */
    for (guint i = 0; plan->chip.epd && i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);

        if (lsm_step_fires(plan->chip, step))
            break;
        if (step->kind != LSM_STEP_ASK)
            lsm_sequence_add_copy(steps, step);
    }
    lsm_sequence_power_down(steps, plan->chip);
    return steps;
}

/* The two passes differ, so a reset that loaded nothing cannot give the same reading twice. */
static void overwrite_registers(LsmSequence *steps, const LsmBurnPlan *plan, guint pass)
{
    const LsmEpdChip *chip = plan->chip.epd;
    gboolean all = plan->kind == LSM_BURN_OPTIONS;
    guint8 filling[LSM_USER_ID_SIZE], options[LSM_MAX_OPTIONS] = {0};
    guint8 vcom = pass ? chip->vcom.first : chip->vcom.last;

    memset(filling, pass ? 0x5A : 0xA5, sizeof filling);
    memcpy(options + chip->version_offset, filling, chip->version_size);
    if (all) {
        lsm_sequence_command(steps, LSM_EPD_WRITE_OPTIONS, options, chip->options_size);
        lsm_sequence_command(steps, LSM_EPD_WRITE_USER_ID, filling, LSM_USER_ID_SIZE);
    }
    lsm_sequence_put(steps, LSM_EPD_WRITE_VCOM, vcom);
    expect_options(steps, chip, all ? options : NULL, vcom,
                   "the registers do not hold what was written; shorten the wires or lower the clock");
}

/* Twice. Before a burn the registers are not overwritten, so that no filling is ever near a firing. */
static LsmSequence *read_otp(const LsmBurnPlan *plan, gboolean overwrite, const char *stage)
{
    const LsmEpdChip *chip = plan->chip.epd;
    LsmSequence *steps = lsm_sequence_new();

    steps->stage = stage;
    lsm_epd_start(steps, chip);
    lsm_epd_expect_answer(steps);
    if (plan->kind == LSM_BURN_WAVEFORMS) {
        lsm_epd_read_otp(steps, chip, TAG_FIRST);
        return steps;
    }
    for (guint pass = 0; pass < 2; pass++) {
        if (overwrite)
            overwrite_registers(steps, plan, pass);
        /* A reset loads these registers from OTP. */
        if (overwrite || pass)
            lsm_epd_start(steps, chip);
        lsm_sequence_read(steps, LSM_EPD_READ_OPTIONS, LSM_EPD_OPTIONS_REPLY(chip), TAG_FIRST + pass);
        lsm_sequence_read(steps, LSM_EPD_READ_USER_ID, LSM_USER_ID_SIZE, TAG_FIRST + pass);
    }
    return steps;
}

LsmSequence *lsm_burn_before(const LsmBurnPlan *plan)
{
    if (plan->chip.tft) {
        LsmSequence *steps = lsm_sequence_new();

        steps->stage = "See that the chip answers";
        lsm_sequence_reset(steps);
        lsm_tft_read_code(steps, TAG_FIRST);
        return steps;
    }

    LsmSequence *steps = read_otp(plan, FALSE, "See that the chip answers and that its OTP is blank");
    for (guint i = 0; i < steps->steps->len; i++) {
        if (lsm_sequence_step(steps, i)->kind == LSM_STEP_BUSY)
            lsm_sequence_step(steps, i)->tag = TAG_WAITS;
    }
    return steps;
}

LsmSequence *lsm_burn_after(const LsmBurnPlan *plan)
{
    if (plan->chip.tft)
        return lsm_sequence_new();

    LsmSequence *steps = read_otp(plan, TRUE, "Overwrite the chip's copy, reload it from OTP and compare");
    if (plan->kind == LSM_BURN_WAVEFORMS) {
        lsm_epd_rewind(steps, plan->chip.epd);
        lsm_epd_run(steps, LSM_EPD_CRC, LSM_BUSY_DEADLINE_MS);
        lsm_sequence_read(steps, LSM_EPD_READ_CRC, 2, TAG_CRC);
    }
    lsm_sequence_power_down(steps, plan->chip);
    return steps;
}
