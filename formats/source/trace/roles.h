/* Learns which calls send commands and which send data.
 *
 * No function is known by its name. Each way of giving roles to the functions in a log makes a row of
 * commands, which the families weigh, and the heaviest way is taken. Where a function with a role calls
 * others that have one, the inner calls count, since they are nearer to the wire. */
#pragma once

#include "formats/source/trace/tracer.h"

#define LSM_NO_ARGUMENT 255

typedef struct {
    gboolean sends_command, sends_data;
    guint8 opcode_at;   /* the argument that is the opcode */
    guint8 payload_at;  /* the first argument of the parameters, or LSM_NO_ARGUMENT */
    gboolean is_single; /* Only that one argument is sent. */
    gboolean is_scalar; /* The function is given numbers, and never a buffer. */
    /* A function that does both sends a command where argument `cue_at` has the key `cue`. With
     * LSM_NO_ARGUMENT, it is where a call with that key comes just before, such as one that sets a pin. */
    guint8 cue_at;
    guint64 cue;
} LsmRole;

/* Something that happens on the wire. */
typedef struct {
    enum {
        LSM_ITEM_COMMAND,
        LSM_ITEM_DATA,
        LSM_ITEM_STREAM,
        LSM_ITEM_GAP,
        LSM_ITEM_START
    } kind;
    const LsmEvent *event;
    LsmRole role;
    const LsmRun *stream; /* the table of commands that the call is given */
} LsmItem;

/* Returns the LsmItem of a log under its best roles, whose score is stored in `total`. A function gets a role
 * as a sender of commands only if that adds `least_gain` to it. The caller frees the array. */
GArray *lsm_read_wire(LsmTracer *tracer, const GArray *events, int least_gain, int *total);

/* What one call adds to a command. */
typedef struct {
    const LsmValue *opcode; /* of an LSM_ITEM_COMMAND */
    const LsmValue *values;
    guint count;
    guint declared;      /* This is more than `count` where the call reads past its array. */
    gboolean is_uniform; /* There are `count` values, all like the first. */
    gboolean is_open;
    const LsmGuard *open_choice; /* An argument depends on this guard, which `given` does not settle. */
} LsmPiece;

/* Returns what a call sends in the cases in which `given` holds. `loop` is that of the command. */
LsmPiece lsm_piece_of(const LsmTracer *tracer, const LsmItem *item, const LsmGuard *given, guint loop);
/* Returns the opcode that a value is, or LSM_OPCODE_UNKNOWN. */
int lsm_opcode_of(const LsmTracer *tracer, const LsmValue *value);
