/* Tells the runner of sequences how an SSD16xx is wired, and which of its commands cannot be undone. */
#include "core/bus/protocol.h"
#include "core/chips/ssd16xx/device/steps.h"
#include "core/chips/ssd16xx/family.h"
#include "core/waveform/panel.h"

#include <string.h>

static LsmTarget target(LsmController chip)
{
    return (LsmTarget){
        .chip = chip.epd->name,
        .busy = LSM_BUSY_HIGH,
        .wire = LSM_WIRE_SPI4,
        .reads_on_serial = TRUE,
        .write_hz = 20000000,
        .read_hz = 2500000,
    };
}

static gboolean fires(const LsmStep *step)
{
    static const guint8 codes[] = {
        LSM_SSD16XX_PROGRAM_INITIAL_CODE, LSM_SSD16XX_PROGRAM_PASSWORD,  LSM_SSD16XX_PROGRAM_AUTO,
        LSM_SSD16XX_PROGRAM_VCOM,         LSM_SSD16XX_PROGRAM_WAVEFORMS, LSM_SSD16XX_PROGRAM_OPTIONS,
    };

    return (step->kind == LSM_STEP_COMMAND || step->kind == LSM_STEP_READ) &&
           memchr(codes, step->code, sizeof codes);
}

/* Any payload of 0x39 but zero may turn on the chip's own programming voltage. */
static gboolean enables_programming(const LsmStep *step)
{
    return step->kind == LSM_STEP_COMMAND && step->code == LSM_SSD16XX_PROGRAM_MODE &&
           lsm_step_has_bits(step, 0xFF);
}

static void power_down(LsmSequence *sequence, LsmController chip)
{
    /* The fault may be the BUSY wire, and the chip must still be told to sleep. */
    lsm_ssd16xx_reset(sequence)->optional = TRUE;
    lsm_ssd16xx_sleep(sequence, chip.epd);
}

const LsmBusProtocol lsm_ssd16xx_protocol = {
    .reset_ms = LSM_EPD_RESET_MS,
    .target = target,
    .fires = fires,
    .enables_programming = enables_programming,
    .power_down = power_down,
};
