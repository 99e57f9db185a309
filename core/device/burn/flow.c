/* The datasheets' flows. */
#include "core/device/burn/flow.h"

#include "core/device/epd.h"
#include "core/device/tft.h"

#define VPP_ON "Switch VPP on: 7.5 V ± 0.25 V. VCI must be on already."
#define VPP_OFF "Switch VPP off, and leave VCI on."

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
                        (guint8[]){LSM_EPD_SPARE_VCOM, 0xFF}, 2,
                        "the spare VCOM is not chosen, or not blank");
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
static void tft_flow(LsmSequence *flow, const LsmBurnPlan *plan, const LsmGamma *gamma)
{
    const LsmTftChip *chip = gamma->chip;
    const LsmTftPort *port = lsm_tft_port(chip);
    g_autoptr(LsmImage) pattern =
        lsm_pattern_draw("flicker", gamma->panel.width, gamma->panel.height, LSM_PALETTE_FULL);
    LsmTftBits vcmr = lsm_tft_bits(chip, LSM_TFT_VCMR);

    lsm_tft_start(flow, gamma);
    lsm_tft_registers(flow, gamma, NULL);
    lsm_tft_draw(flow, gamma, pattern);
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
