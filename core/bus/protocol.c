/* Puts the runner's questions about a chip to its family's table. */
#include "core/bus/protocol.h"

LsmTarget lsm_controller_target(LsmController chip)
{
    return chip.family->protocol->target(chip);
}

guint lsm_controller_reset_ms(LsmController chip)
{
    return chip.family->protocol->reset_ms;
}

gboolean lsm_step_fires(LsmController chip, const LsmStep *step)
{
    return chip.family->protocol->fires(step);
}

gboolean lsm_step_is_for_burning(LsmController chip, const LsmStep *step)
{
    const LsmBusProtocol *protocol = chip.family->protocol;

    return protocol->fires(step) || step->supply == LSM_SUPPLY_ON ||
           (protocol->enables_programming && protocol->enables_programming(step));
}

void lsm_sequence_power_down(LsmSequence *sequence, LsmController chip)
{
    sequence->stage = "Power down";
    chip.family->protocol->power_down(sequence, chip);
}
