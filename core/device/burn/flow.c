#include "core/device/burn/flow.h"

#include "core/device/epd.h"
#include "core/device/tft.h"

#include <string.h>

#define VPP_ON "Switch VPP on: 7.5 V ± 0.25 V. VCI must be on already."
#define VPP_OFF "Switch VPP off, and leave VCI on."
#define NOT_STAGED "the chip does not hold what is to be burnt, so it was not fired"

static const guint8 *content(const LsmBurnPlan *plan)
{
    return g_bytes_get_data(plan->content, NULL);
}

static void open_flow(LsmSequence *flow, const LsmEpdChip *chip)
{
    flow->stage = "Start the chip for programming";
    lsm_sequence_ask(flow, LSM_SUPPLY_ON, VPP_ON);
    lsm_epd_start(flow, chip);
    lsm_epd_activate(flow, LSM_STAGE_CLOCK_ON);
}

static void fire(LsmSequence *flow, guint8 code)
{
    flow->stage = "Fire the OTP";
    lsm_epd_run(flow, code, LSM_FIRING_DEADLINE_MS)->likely_ms = 1000;
}

/* SSD1675A section 9.3. */
static void waveform_flow(LsmSequence *flow, const LsmBurnPlan *plan)
{
    const LsmEpdChip *chip = plan->chip.epd;

    flow->stage = "Write the image to RAM";
    lsm_epd_window(flow, chip, chip->sources, chip->gates);
    lsm_epd_rewind(flow, chip);
    lsm_sequence_command(flow, LSM_EPD_WRITE_BLACK, content(plan), g_bytes_get_size(plan->content));
    flow->stage = "Fire the OTP";
    lsm_epd_rewind(flow, chip);
    fire(flow, LSM_EPD_PROGRAM_WAVEFORMS);
}

/* Section 9.2, steps 4 and 5, with the user ID that the command table adds. */
static void options_flow(LsmSequence *flow, const LsmBurnPlan *plan)
{
    gsize size = plan->chip.epd->options_size;

    flow->stage = "Write the options and the user ID";
    lsm_sequence_command(flow, LSM_EPD_WRITE_OPTIONS, content(plan), size);
    lsm_sequence_command(flow, LSM_EPD_WRITE_USER_ID, content(plan) + size, LSM_USER_ID_SIZE);
    fire(flow, LSM_EPD_PROGRAM_OPTIONS);
}

/* Had the choice not taken, the new VCOM would be fired over the old one. Only a reset shows that. */
static void expect_spare(LsmSequence *flow, const LsmEpdChip *chip)
{
    flow->stage = "See that the spare VCOM is chosen and blank";
    lsm_epd_start(flow, chip);
    lsm_sequence_expect(flow, LSM_EPD_READ_OPTIONS, (guint8[]){LSM_EPD_SPARE_VCOM, 0x00},
                        (guint8[]){LSM_EPD_SPARE_VCOM, 0xFF}, 2, "the spare VCOM is not chosen, or not blank");
    lsm_epd_activate(flow, LSM_STAGE_CLOCK_ON);
}

/* Section 9.2. Of the options only the choice of VCOM is set, so that the others can be burnt apart. */
static void vcom_flow(LsmSequence *flow, const LsmBurnPlan *plan, const LsmPanel *panel,
                      const LsmWaveform *wf)
{
    const LsmEpdChip *chip = plan->chip.epd;
    guint8 options[LSM_MAX_OPTIONS] = {plan->spare_vcom ? LSM_EPD_SPARE_VCOM : 0};

    flow->stage = "Choose the default or the spare VCOM";
    lsm_sequence_command(flow, LSM_EPD_WRITE_OPTIONS, options, chip->options_size);
    fire(flow, LSM_EPD_PROGRAM_OPTIONS);
    lsm_sequence_ask(flow, LSM_SUPPLY_OFF, VPP_OFF);
    if (plan->spare_vcom)
        expect_spare(flow, chip);
    lsm_epd_sense_vcom(flow, chip, panel, wf);
    if (g_bytes_get_size(plan->content)) {
        flow->stage = "Put the project's VCOM in place of the sensed one";
        lsm_sequence_command(flow, LSM_EPD_WRITE_VCOM, content(plan), 1);
    }
    flow->stage = "Switch the programming supply on";
    lsm_sequence_ask(flow, LSM_SUPPLY_ON, VPP_ON);
    fire(flow, LSM_EPD_PROGRAM_VCOM);
}

/* The "OTP programming sequence" under R28h in both datasheets. */
static void tft_flow(LsmSequence *flow, const LsmBurnPlan *plan, const LsmGamma *design)
{
    const LsmTftChip *chip = design->chip;
    const LsmTftPort *port = lsm_tft_port(chip);
    g_autoptr(LsmGamma) gamma = lsm_gamma_copy(design);
    g_autoptr(LsmImage) pattern = lsm_pattern_draw("flicker", chip->width, chip->height, LSM_PALETTE_FULL);
    LsmTftBits vcmr = lsm_tft_bits(chip, LSM_TFT_VCMR);

    lsm_gamma_set_field(gamma, LSM_TFT_NOTP, 1);
    lsm_tft_start(flow, gamma);
    lsm_tft_registers(flow, gamma, NULL);
    lsm_tft_draw(flow, chip, pattern);
    lsm_sequence_ask(
        flow, LSM_SUPPLY_SAME,
        "The panel shows the flicker pattern at the VCOMH to be burnt. Go on only if it is steady.");
    flow->stage = "Start the chip for programming";
    lsm_tft_play(flow, port->before_power_down);
    lsm_sequence_ask(flow, LSM_SUPPLY_SAME, port->connect_logic);
    lsm_sequence_reset(flow);
    lsm_tft_play(flow, port->otp_start);
    lsm_sequence_ask(flow, LSM_SUPPLY_ON, port->connect_supply);
    flow->stage = "Fire the OTP";
    /* SSD1283A section 21: what is fired is VCM XOR VCMR, and the power-down has lost VCMR. */
    if (vcmr.width && gamma->words[vcmr.slot] != chip->registers[vcmr.slot].power_on)
        lsm_tft_put(flow, chip->registers[vcmr.slot].address, gamma->words[vcmr.slot]);
    lsm_tft_put(flow, LSM_TFT_VCOMH, LSM_TFT_NOTP_BIT | content(plan)[0]);
    lsm_tft_put(flow, LSM_TFT_OTP_CONTROL, LSM_TFT_OTP_FIRE);
    lsm_sequence_delay(flow, port->firing_ms);
    lsm_sequence_ask(flow, LSM_SUPPLY_OFF, port->remove_supply);
}

LsmSequence *lsm_burn_flow(const LsmBurnPlan *plan, const LsmProject *project, const LsmWaveform *wf)
{
    LsmSequence *flow = lsm_sequence_new();

    if (plan->chip.tft) {
        tft_flow(flow, plan, project->gamma);
        return flow;
    }
    open_flow(flow, plan->chip.epd);
    if (plan->kind == LSM_BURN_WAVEFORMS)
        waveform_flow(flow, plan);
    else if (plan->kind == LSM_BURN_OPTIONS)
        options_flow(flow, plan);
    else
        vcom_flow(flow, plan, &project->panel, wf);
    flow->stage = "Stop the chip";
    lsm_epd_activate(flow, LSM_STAGE_CLOCK_OFF);
    lsm_sequence_ask(flow, LSM_SUPPLY_OFF, VPP_OFF);
    return flow;
}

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

    steps->stage = "Read back what is to be burnt";
    if (code == LSM_EPD_PROGRAM_WAVEFORMS) {
        lsm_epd_expect_ram(steps, chip, plan->content, NOT_STAGED);
        lsm_epd_rewind(steps, chip);
    } else if (code == LSM_EPD_PROGRAM_VCOM && g_bytes_get_size(plan->content)) {
        expect_options(steps, chip, NULL, content(plan)[0], NOT_STAGED);
    } else if (code == LSM_EPD_PROGRAM_VCOM) {
        lsm_sequence_read(steps, LSM_EPD_READ_OPTIONS, LSM_EPD_OPTIONS_REPLY(chip), TAG_STAGED);
    } else if (plan->kind == LSM_BURN_OPTIONS) {
        expect_options(steps, chip, content(plan), LSM_UNSET, NOT_STAGED);
        lsm_sequence_expect(steps, LSM_EPD_READ_USER_ID, content(plan) + chip->options_size, NULL,
                            LSM_USER_ID_SIZE, NOT_STAGED);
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

LsmSequence *lsm_burn_guard(const LsmBurnPlan *plan, const LsmSequence *flow)
{
    LsmSequence *steps = lsm_sequence_new();
    const LsmEpdChip *chip = plan->chip.epd;
    gboolean sensing = FALSE;

    for (guint i = 0; i < flow->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(flow, i);
        const LsmStep *firing = chip ? firing_from(plan, flow, i) : NULL;

        if (firing)
            add_guard(steps, plan, lsm_burn_fired_code(firing));
        /* The module has been powered down and rewired since it last answered. */
        if (!chip && step->supply == LSM_SUPPLY_ON) {
            steps->stage = step->stage;
            lsm_tft_read_code(steps, TAG_STAGED);
        }
        sensing = sensing || (chip && is_command(step, LSM_EPD_SENSE_VCOM));
        /* The default VCOM that a reset has loaded must not pass for a sensed one. */
        if (sensing && plan->spare_vcom && step->kind == LSM_STEP_COMMAND)
            lsm_sequence_put(steps, LSM_EPD_WRITE_VCOM, 0x00)->stage = step->stage;
        lsm_sequence_add_copy(steps, step);
        if (sensing && step->kind == LSM_STEP_BUSY) {
            steps->stage = step->stage;
            lsm_sequence_read(steps, LSM_EPD_READ_OPTIONS, LSM_EPD_OPTIONS_REPLY(chip), TAG_SENSED);
            sensing = FALSE;
        }
    }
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
