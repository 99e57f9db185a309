/* Works out which value of a register is in force at some point of a run. */
#pragma once

#include "core/trace/trace.h"

typedef struct {
    const LsmWireCommand *command; /* the write that counts, or NULL where there is none */
    gboolean is_doubtful;          /* Its value is unknown, or an open test decides between several. */
} LsmInForce;

/* Some of the parameters of one command, which make a register. */
typedef struct {
    int opcode;
    /* Returns the register's value in such a command, or -1 where that is unknown. With -2, the command
     * leaves the register as it is. */
    gint64 (*value_of)(const LsmWireCommand *command, guint index);
    guint index;
} LsmRegisterRule;

/* Notes one more write. One that is certain replaces what was in force, and any other must agree with it. */
void lsm_in_force_add(LsmInForce *state, const LsmRegisterRule *rule, const LsmWireCommand *command,
                      LsmCertainty certainty);
/* Returns what the commands from `from` up to `until` leave in the register, in the cases in which `given`
 * holds. */
LsmInForce lsm_in_force(const LsmRegisterRule *rule, const LsmWireCommand *from, const LsmWireCommand *until,
                        const LsmGuard *given);
/* The `value_of` of a register that is one byte, the parameter `index`. */
gint64 lsm_byte_register(const LsmWireCommand *command, guint index);
