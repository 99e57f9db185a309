/* The programming flows of the SSD1675A's datasheet, which are assumed for the chips that print none. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/device/sense.h"
#include "core/chips/ssd16xx/device/steps.h"

#define VPP_ON "Switch VPP on: 7.5 V ± 0.25 V. VCI must be on already."
#define VPP_OFF "Switch VPP off, and leave VCI on."

static const guint8 *content(const LsmBurnPart *part)
{
    return g_bytes_get_data(part->content, NULL);
}

static void open_flow(LsmSequence *flow, const LsmEpdChip *chip)
{
    flow->stage = "Start the chip for programming";
    lsm_sequence_ask(flow, LSM_SUPPLY_ON, VPP_ON);
    lsm_ssd16xx_start(flow, chip);
    lsm_ssd16xx_activate(flow, LSM_STAGE_CLOCK_ON);
}

static void fire(LsmSequence *flow, guint8 code)
{
    flow->stage = "Fire the OTP";
    lsm_ssd16xx_run(flow, code, LSM_FIRING_DEADLINE_MS)->likely_ms = 1000;
}

/* Section 9.3. */
static void waveform_flow(LsmSequence *flow, const LsmEpdChip *chip, const LsmBurnPart *part)
{
    open_flow(flow, chip);
    flow->stage = "Write the image to RAM";
    lsm_ssd16xx_window(flow, chip, chip->sources, chip->gates);
    lsm_ssd16xx_rewind(flow, chip);
    lsm_sequence_command(flow, LSM_SSD16XX_WRITE_BLACK, content(part), g_bytes_get_size(part->content));
    flow->stage = "Fire the OTP";
    lsm_ssd16xx_rewind(flow, chip);
    fire(flow, LSM_SSD16XX_PROGRAM_WAVEFORMS);
}

/* Section 9.2, steps 1 to 5, with the user ID that the command table adds. */
static void options_flow(LsmSequence *flow, const LsmEpdChip *chip, const LsmBurnPart *part)
{
    open_flow(flow, chip);
    flow->stage = "Write the options and the user ID";
    lsm_sequence_command(flow, LSM_SSD16XX_WRITE_OPTIONS, content(part),
                         lsm_ssd16xx_chip(chip)->options_size);
    lsm_sequence_command(flow, LSM_SSD16XX_WRITE_USER_ID,
                         content(part) + lsm_ssd16xx_chip(chip)->options_size, LSM_USER_ID_SIZE);
    fire(flow, LSM_SSD16XX_PROGRAM_OPTIONS);
}

/* The same steps with only the choice of VCOM set, so that the other options can be burnt apart. */
static void choose_vcom(LsmSequence *flow, const LsmBurnPlan *plan)
{
    guint8 options[LSM_MAX_OPTIONS] = {lsm_ssd16xx_wants_spare(plan) ? LSM_SSD16XX_SPARE_VCOM : 0};

    open_flow(flow, plan->chip.epd);
    flow->stage = "Choose the default or the spare VCOM";
    lsm_sequence_command(flow, LSM_SSD16XX_WRITE_OPTIONS, options,
                         lsm_ssd16xx_chip(plan->chip.epd)->options_size);
    fire(flow, LSM_SSD16XX_PROGRAM_OPTIONS);
    lsm_sequence_ask(flow, LSM_SUPPLY_OFF, VPP_OFF);
}

LsmSequence *lsm_ssd16xx_choose_spare(const LsmBurnPlan *plan)
{
    LsmSequence *flow = lsm_sequence_new();

    choose_vcom(flow, plan);
    return flow;
}

/* Had the choice not taken, the new VCOM would be fired over the old one. Only a reset shows that. */
static void expect_spare(LsmSequence *flow, const LsmEpdChip *chip)
{
    flow->stage = "See that the spare VCOM is chosen and blank";
    lsm_ssd16xx_start(flow, chip);
    lsm_sequence_expect(flow, LSM_SSD16XX_READ_OPTIONS, (guint8[]){LSM_SSD16XX_SPARE_VCOM, 0x00},
                        (guint8[]){LSM_SSD16XX_SPARE_VCOM, 0xFF}, 2,
                        "the spare VCOM is not chosen, or not blank");
    lsm_ssd16xx_activate(flow, LSM_STAGE_CLOCK_ON);
}

/* Section 9.2. A whole burn leaves out the firing of the choice: for the default place that sets no bit, and
 * the options are still to come. For the spare place it is the part's preparation. */
static void vcom_flow(LsmSequence *flow, const LsmBurnPlan *plan, const LsmBurnPart *part)
{
    const LsmEpdChip *chip = plan->chip.epd;
    gboolean whole = plan->request.kind == LSM_BURN_ALL;

    if (!whole)
        choose_vcom(flow, plan);
    if (lsm_ssd16xx_wants_spare(plan)) {
        expect_spare(flow, chip);
    } else if (whole) {
        flow->stage = "Start the chip for sensing";
        lsm_ssd16xx_start(flow, chip);
        lsm_ssd16xx_activate(flow, LSM_STAGE_CLOCK_ON);
    }
    lsm_ssd16xx_sensing(flow, chip, &plan->request.project->panel, lsm_ssd16xx_sensing_waveform(plan));
    if (g_bytes_get_size(part->content)) {
        flow->stage = "Put the project's VCOM in place of the sensed one";
        lsm_sequence_command(flow, LSM_SSD16XX_WRITE_VCOM, content(part), 1);
    }
    flow->stage = "Switch the programming supply on";
    lsm_sequence_ask(flow, LSM_SUPPLY_ON, VPP_ON);
    fire(flow, LSM_SSD16XX_PROGRAM_VCOM);
}

LsmSequence *lsm_ssd16xx_flow(const LsmBurnPlan *plan, const LsmBurnPart *part)
{
    LsmSequence *flow = lsm_sequence_new();

    if (part->kind == LSM_BURN_WAVEFORMS)
        waveform_flow(flow, plan->chip.epd, part);
    else if (part->kind == LSM_BURN_OPTIONS)
        options_flow(flow, plan->chip.epd, part);
    else
        vcom_flow(flow, plan, part);
    flow->stage = "Stop the chip";
    lsm_ssd16xx_activate(flow, LSM_STAGE_CLOCK_OFF);
    lsm_sequence_ask(flow, LSM_SUPPLY_OFF, VPP_OFF);
    return flow;
}
