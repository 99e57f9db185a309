/* Follows the writes to one register. */
#include "core/trace/force.h"

void lsm_in_force_add(LsmInForce *state, const LsmRegisterRule *rule, const LsmWireCommand *command,
                      LsmCertainty certainty)
{
    gint64 value = certainty == LSM_NEVER ? -2 : rule->value_of(command, rule->index);

    if (value == -2)
        return;
    if (certainty == LSM_ALWAYS || !state->command)
        *state = (LsmInForce){.command = command, .is_doubtful = value < 0};
    else if (value != rule->value_of(state->command, rule->index) && !state->is_doubtful)
        *state = (LsmInForce){.command = command, .is_doubtful = TRUE};
}

LsmInForce lsm_in_force(const LsmRegisterRule *rule, const LsmWireCommand *from, const LsmWireCommand *until,
                        const LsmGuard *given)
{
    LsmInForce state = {0};

    for (const LsmWireCommand *command = from; command < until; command++) {
        if (command->opcode == rule->opcode)
            lsm_in_force_add(&state, rule, command, lsm_guard_given(command->guard, given));
    }
    return state;
}

gint64 lsm_byte_register(const LsmWireCommand *command, guint index)
{
    return index >= command->count && !command->is_open ? -2 : lsm_command_byte(command, index);
}
