/* Tells the runner of sequences how an SSD12xx is wired, and which write cannot be undone. */
#include "core/bus/protocol.h"
#include "core/chips/ssd12xx/commands.h"
#include "core/chips/ssd12xx/device/ports.h"
#include "core/chips/ssd12xx/family.h"

static LsmTarget target(LsmController chip)
{
    const LsmSsd12xxPort *port = lsm_ssd12xx_port(chip.tft);

    return (LsmTarget){
        .chip = chip.tft->name,
        .busy = LSM_BUSY_NO_PIN,
        .wire = port->wire,
        .has_8080 = TRUE,
        .write_hz = port->serial_hz,
        .read_hz = 2500000, /* This is assumed. Only a user's own steps ever read over SPI. */
    };
}

/* The word 000A fires and 0006 does not. No datasheet says more, so any word with bit 3 counts. */
static gboolean fires(const LsmStep *step)
{
    return step->kind == LSM_STEP_COMMAND && step->code == LSM_SSD12XX_OTP_CONTROL &&
           lsm_step_has_bits(step, 0x08);
}

/* These chips come out of a reset asleep. */
static void power_down(LsmSequence *sequence, LsmController chip)
{
    lsm_sequence_reset(sequence);
}

const LsmBusProtocol lsm_ssd12xx_protocol = {
    .reset_ms = 10,
    .wide_8080_commands = TRUE,
    .target = target,
    .fires = fires,
    .power_down = power_down,
};
