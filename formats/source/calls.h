/* The commands that a driver's code sends, as far as its calls show: send_command(0x22); send_data(0xC7). */
#pragma once

#include "formats/source/statements.h"
#include "formats/source/stream.h"

typedef struct {
    LsmSource *source;
    GArray *statements, *functions;
    GHashTable *by_name; /* from a token to its function's index; 0 where two have the name */
    struct LsmCall *calls;
} LsmCalls;

/* What one statement does. */
typedef struct LsmCall {
    const LsmToken *name; /* of its first call, or NULL */
    guint callee;         /* an index of `functions`, or 0 */
    gboolean is_command, is_data;
    gboolean evaluated;
    int opcode;
    const LsmToken *rest; /* the arguments after the opcode */
    GArray *data;         /* LsmConst, once asked for */
} LsmCall;

LsmCalls *lsm_calls_new(LsmSource *source);
void lsm_calls_free(LsmCalls *calls);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmCalls, lsm_calls_free)

static inline const LsmStatement *lsm_calls_statement(const LsmCalls *calls, guint index)
{
    return &g_array_index(calls->statements, LsmStatement, index);
}

static inline const LsmFunction *lsm_calls_function(const LsmCalls *calls, guint index)
{
    return &g_array_index(calls->functions, LsmFunction, index);
}

/* The opcode that a statement sends, or LSM_OP_UNKNOWN. */
int lsm_calls_opcode(LsmCalls *calls, guint index);
/* That command with its parameters, from its own call and the data calls after it. One that is not
 * constant is a bad value, and one that is sent under a condition is left out. They live as long as `calls`.
 */
LsmSent lsm_calls_command(LsmCalls *calls, guint index);
