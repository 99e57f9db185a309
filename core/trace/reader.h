/* What a chip family does with a trace. Each family has one LsmTraceReader, as its `reader`. */
#pragma once

#include "core/trace/found.h"

/* What a command might be, for LsmTraceReader.weigh. */
typedef struct {
    guint opcode;
    guint count;      /* of its parameters */
    gboolean is_open; /* There are some parameters, but their number is not known. */
    gint64 first[2];  /* The first two parameters, with -1 for one that is not known. */
} LsmProposal;

/* How well a command fits a family. */
typedef enum {
    LSM_WEIGHT_EMPTY_TABLE = -4, /* It is the command that takes a table, and it has none. */
    LSM_WEIGHT_FOREIGN = -1,     /* The family has no such command, or not with so many parameters. */
    LSM_WEIGHT_NEUTRAL,
    LSM_WEIGHT_POSSIBLE,   /* It fits, but so would a call that sets a pin or waits. */
    LSM_WEIGHT_USUAL,      /* It has the right number of parameters. */
    LSM_WEIGHT_TYPICAL,    /* They also have values that only this command would take. */
    LSM_WEIGHT_ODD_TABLE,  /* It takes a table, and has one of a wrong length. */
    LSM_WEIGHT_NEAR_TABLE, /* That length is only a few bytes off. */
    LSM_WEIGHT_TABLE = 8,
} LsmWeight;

struct LsmTraceReader {
    /* Nothing in source code says which function sends commands and which sends data, or how a stream lays
     * out its lengths. The trace takes the reading whose commands weigh most with some family. */
    LsmWeight (*weigh)(const LsmProposal *command);
    /* Adds an LsmFound to `found` for each table of this family in the trace. */
    void (*read)(const LsmTrace *trace, GPtrArray *found);

    /* The rest may be NULL. */

    /* Returns whether an array of this length can be a whole table, without commands around it. */
    gboolean (*takes_length)(gsize length);
    /* Where one of the trace's `undefined` is plainly the name of a command, stores the opcode at the same
     * index of `opcodes`. The trace has no runs and no arrays yet. */
    void (*guess_opcodes)(const LsmTrace *trace, int *opcodes);
    /* Returns the opcode that a devicetree property is sent with, or LSM_OPCODE_UNKNOWN. */
    int (*property_opcode)(const char *property);
    /* A search reads only the files that have an array of a table's length, or one of these signs. A sign is
     * strings with spaces between them, which must all be in the text. The list ends with NULL. */
    const char *const *signs;
};
