/* The steps that a burn of an SSD16xx adds before, within and after a flow. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/otp-image.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/device/sense.h"
#include "core/chips/ssd16xx/device/steps.h"

#include <string.h>

#define NOT_STAGED "the chip does not hold what is to be burnt, so it was not fired"

int lsm_ssd16xx_fired_part(const LsmStep *step)
{
    static const guint8 codes[] = {[LSM_BURN_VCOM] = LSM_SSD16XX_PROGRAM_VCOM,
                                   [LSM_BURN_WAVEFORMS] = LSM_SSD16XX_PROGRAM_WAVEFORMS,
                                   [LSM_BURN_OPTIONS] = LSM_SSD16XX_PROGRAM_OPTIONS};
    gsize size = 0;
    const guint8 *data = lsm_step_data(step, &size);
    /* Command 0x17 names in its payload the command that it stands for. */
    guint8 code = step->code == LSM_SSD16XX_PROGRAM_AUTO && size == 1 ? data[0] : step->code;

    for (int kind = 0; step->kind == LSM_STEP_COMMAND && kind < LSM_BURN_PARTS; kind++) {
        if (codes[kind] == code)
            return kind;
    }
    return LSM_UNSET;
}

/* With NULL for `options` or LSM_UNSET for `vcom`, any value of that passes. */
static void expect_options(LsmSequence *steps, const LsmEpdChip *chip, const guint8 *options, int vcom,
                           const char *meaning)
{
    guint8 reply[LSM_MAX_OPTIONS + 1] = {0}, mask[LSM_MAX_OPTIONS + 1];

    memset(mask, options ? 0xFF : 0, sizeof mask);
    if (options)
        lsm_ssd16xx_pack_options(chip, options, 0, reply);
    reply[LSM_SSD16XX_VCOM_IN_OPTIONS] = MAX(vcom, 0);
    mask[LSM_SSD16XX_VCOM_IN_OPTIONS] = vcom == LSM_UNSET ? 0 : 0xFF;
    lsm_sequence_expect(steps, LSM_SSD16XX_READ_OPTIONS, reply, mask, LSM_SSD16XX_OPTIONS_REPLY(chip),
                        meaning);
}

static void add_guard(LsmSequence *steps, const LsmBurnPlan *plan, const LsmBurnPart *part, int fired)
{
    const LsmEpdChip *chip = plan->chip.epd;
    const guint8 *content = g_bytes_get_data(part->content, NULL);

    steps->stage = "Read back what is to be burnt";
    if (fired == LSM_BURN_WAVEFORMS) {
        lsm_ssd16xx_expect_ram(steps, chip, part->content, NOT_STAGED);
        lsm_ssd16xx_rewind(steps, chip);
    } else if (fired == LSM_BURN_VCOM && g_bytes_get_size(part->content)) {
        expect_options(steps, chip, NULL, content[0], NOT_STAGED);
    } else if (fired == LSM_BURN_VCOM) {
        lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_SSD16XX_OPTIONS_REPLY(chip), TAG_STAGED);
    } else if (part->kind == LSM_BURN_OPTIONS) {
        expect_options(steps, chip, content, LSM_UNSET, NOT_STAGED);
        lsm_sequence_expect(steps, LSM_SSD16XX_READ_USER_ID, content + lsm_ssd16xx_chip(chip)->options_size,
                            NULL, LSM_USER_ID_SIZE, NOT_STAGED);
    } else {
        expect_options(steps, chip,
                       (guint8[LSM_MAX_OPTIONS]){lsm_ssd16xx_wants_spare(plan) ? LSM_SSD16XX_SPARE_VCOM : 0},
                       LSM_UNSET, NOT_STAGED);
    }
}

static gboolean is_command(const LsmStep *step, guint8 code)
{
    return step->kind == LSM_STEP_COMMAND && step->code == code;
}

static gboolean sets_counter(const LsmStep *step)
{
    return is_command(step, LSM_SSD16XX_X_COUNTER) || is_command(step, LSM_SSD16XX_Y_COUNTER);
}

/* Returns the firing that starts at this step, or NULL. A firing starts with the commands that set the
 * address counter just before it. */
static const LsmStep *firing_from(const LsmBurnPlan *plan, const LsmSequence *flow, guint index)
{
    if (index && sets_counter(lsm_sequence_step(flow, index - 1)))
        return NULL;
    while (index + 1 < flow->steps->len && sets_counter(lsm_sequence_step(flow, index)))
        index++;
    return lsm_step_fires(plan->chip, lsm_sequence_step(flow, index)) ? lsm_sequence_step(flow, index) : NULL;
}

LsmSequence *lsm_ssd16xx_guard(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmSequence *flow)
{
    LsmSequence *steps = lsm_sequence_new();
    gboolean sensing = FALSE;

    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);
        const LsmStep *firing = firing_from(plan, flow, i);

        if (firing)
            add_guard(steps, plan, part, lsm_ssd16xx_fired_part(firing));
        steps->stage = step->stage;
        sensing = sensing || is_command(step, LSM_SSD16XX_SENSE_VCOM);
        /* The default VCOM that a reset has loaded must not pass for a sensed one. */
        if (lsm_ssd16xx_wants_spare(plan) && is_command(step, LSM_SSD16XX_SENSE_VCOM))
            lsm_sequence_put(steps, LSM_SSD16XX_WRITE_VCOM, 0x00);
        lsm_sequence_add_copy(steps, step);
        if (sensing && step->kind == LSM_STEP_BUSY) {
            lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_SSD16XX_OPTIONS_REPLY(plan->chip.epd),
                              TAG_SENSED);
            sensing = FALSE;
        }
    }
    return steps;
}

LsmSequence *lsm_ssd16xx_rehearsal(const LsmBurnPlan *plan, const LsmBurnPart *part)
{
    const LsmSequence *flow = part->preparation ? part->preparation : part->flow;
    LsmSequence *steps = lsm_sequence_new();
    gboolean senses = FALSE;

    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);

        if (lsm_step_fires(plan->chip, step))
            break;
        if (step->kind != LSM_STEP_ASK)
            lsm_sequence_add_copy(steps, step);
        senses = senses || is_command(step, LSM_SSD16XX_SENSE_VCOM);
    }
    /* A flow may fire before it senses, but the user must hear of a doubtful VCOM before anything is fired.
     */
    if (part->kind == LSM_BURN_VCOM && g_bytes_get_size(part->content) && !senses) {
        lsm_ssd16xx_sensing_from_reset(steps, plan->chip.epd, &plan->request.project->panel,
                                       lsm_ssd16xx_sensing_waveform(plan));
        lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_SSD16XX_OPTIONS_REPLY(plan->chip.epd),
                          TAG_SENSED);
    }
    lsm_sequence_power_down(steps, plan->chip);
    return steps;
}

/* The two passes differ, so a reset that loaded nothing cannot give the same reading twice. */
static void overwrite_registers(LsmSequence *steps, const LsmEpdChip *chip, const LsmBurnPart *part,
                                guint pass)
{
    gboolean all = part->kind == LSM_BURN_OPTIONS;
    guint8 filling[LSM_USER_ID_SIZE], options[LSM_MAX_OPTIONS] = {0};
    guint8 vcom = pass ? lsm_ssd16xx_chip(chip)->vcom.first : lsm_ssd16xx_chip(chip)->vcom.last;

    memset(filling, pass ? 0x5A : 0xA5, sizeof filling);
    memcpy(options + lsm_ssd16xx_chip(chip)->version_offset, filling, lsm_ssd16xx_chip(chip)->version_size);
    if (all) {
        lsm_sequence_command(steps, LSM_SSD16XX_WRITE_OPTIONS, options, lsm_ssd16xx_chip(chip)->options_size);
        lsm_sequence_command(steps, LSM_SSD16XX_WRITE_USER_ID, filling, LSM_USER_ID_SIZE);
    }
    lsm_sequence_put(steps, LSM_SSD16XX_WRITE_VCOM, vcom);
    expect_options(steps, chip, all ? options : NULL, vcom,
                   "the registers do not hold what was written; shorten the wires or lower the clock");
}

/* Reads the options, VCOM and the user ID, which a reset has loaded from OTP. */
static void read_registers(LsmSequence *steps, const LsmEpdChip *chip, guint pass)
{
    lsm_sequence_read(steps, LSM_SSD16XX_READ_OPTIONS, LSM_SSD16XX_OPTIONS_REPLY(chip), TAG_REGISTERS + pass);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_USER_ID, LSM_USER_ID_SIZE, TAG_REGISTERS + pass);
}

static LsmSequence *start_reading(const LsmEpdChip *chip, const char *stage)
{
    LsmSequence *steps = lsm_sequence_new();

    steps->stage = stage;
    lsm_ssd16xx_start(steps, chip);
    lsm_ssd16xx_expect_answer(steps);
    return steps;
}

/* Unless it is `needed`, the image is read only to tell what the panel lacks. Then RAM is not tested, as a
 * chip whose RAM cannot be read may still get its other parts. */
static void read_image(LsmSequence *steps, const LsmEpdChip *chip, gboolean needed)
{
    guint first = steps->steps->len;

    lsm_ssd16xx_read_otp(steps, chip, TAG_IMAGE);
    for (guint i = steps->steps->len; !needed && i-- > first;) {
        if (lsm_sequence_step(steps, i)->kind == LSM_STEP_READ && !lsm_sequence_step(steps, i)->tag)
            g_ptr_array_remove_index(steps->steps, i);
    }
}

/* The registers are not overwritten here, so that no filling of theirs is ever near a firing. */
LsmSequence *lsm_ssd16xx_survey_steps(const LsmBurnPlan *plan)
{
    const LsmEpdChip *chip = plan->chip.epd;
    LsmSequence *steps = start_reading(chip, "See that the chip answers, and what its OTP holds");

    read_registers(steps, chip, 0);
    lsm_ssd16xx_start(steps, chip);
    read_registers(steps, chip, 1);
    if (plan->parts[LSM_BURN_WAVEFORMS].content)
        read_image(steps, chip, plan->parts[LSM_BURN_WAVEFORMS].planned);
    for (guint i = 0; i < steps->steps->len; i++) {
        if (lsm_sequence_step(steps, i)->kind == LSM_STEP_BUSY)
            lsm_sequence_step(steps, i)->tag = TAG_WAITS;
    }
    return steps;
}

LsmSequence *lsm_ssd16xx_comparison_steps(const LsmBurnPlan *plan, const LsmBurnPart *part)
{
    const LsmEpdChip *chip = plan->chip.epd;
    LsmSequence *steps = start_reading(chip, "Overwrite the chip's copy, reload it from OTP and compare");

    if (part->kind == LSM_BURN_WAVEFORMS) {
        lsm_ssd16xx_read_otp(steps, chip, TAG_IMAGE);
        lsm_ssd16xx_rewind(steps, chip);
        lsm_ssd16xx_run(steps, LSM_SSD16XX_CRC, LSM_BUSY_DEADLINE_MS);
        lsm_sequence_read(steps, LSM_SSD16XX_READ_CRC, 2, TAG_CRC);
    } else {
        for (guint pass = 0; pass < 2; pass++) {
            overwrite_registers(steps, chip, part, pass);
            lsm_ssd16xx_start(steps, chip);
            read_registers(steps, chip, pass);
        }
    }
    lsm_sequence_power_down(steps, plan->chip);
    return steps;
}
