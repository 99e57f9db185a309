/* What the files share that turn the machine's log and tables into a trace. */
#pragma once

#include "core/trace/reader.h"
#include "formats/source/values/machine.h"

typedef struct {
    LsmTrace *trace;
    const LsmTraceReader *const *readers; /* This list ends with NULL. */
    LsmMachine *machine;                  /* NULL where the input is plain bytes */
    const GPtrArray *functions;           /* LsmNode: those of the input */
    GHashTable *guesses;                  /* from an undefined name's text to its opcode plus 1; or NULL */
    GHashTable *streams;                  /* from a list's items to its LsmRun, or to NULL */
    gboolean has_delay_flags; /* The input is for CircuitPython's displayio, whose streams have them. */
} LsmTracer;

/* Adds up the weights of commands. An opcode counts once, with the mean of its best and its worst weight, so
 * a call that merely repeats, such as delay(32), proves nothing. Each different table counts for itself. */
typedef struct {
    gint8 best[256], worst[256];
    guint8 is_seen[256];
    guint64 tables[32];
    guint n_tables;
    int sum;      /* twice the score */
    guint strong; /* tables, and opcodes with typical values */
} LsmTally;

/* weigh.c */
/* Returns the highest weight that any family gives the command. */
LsmWeight lsm_weigh(const LsmTracer *tracer, const LsmProposal *command);
LsmWeight lsm_weigh_command(const LsmTracer *tracer, const LsmWireCommand *command, guint count);
/* `table` is a number that tells one table, sent from one place, from others. */
void lsm_tally_add(LsmTally *tally, int opcode, LsmWeight weight, guint64 table);
/* Returns the score of these LsmWireCommand. */
int lsm_score_commands(const LsmTracer *tracer, const GArray *commands);
/* Returns whether these LsmWireCommand may be a start-up, and are no font or picture that scores by chance.
 */
gboolean lsm_are_plausible(const LsmTracer *tracer, const GArray *commands);
gboolean lsm_takes_length(const LsmTracer *tracer, gsize length);
/* Returns a command with this opcode and no parameters yet. */
LsmWireCommand lsm_command_of(const LsmTracer *tracer, const LsmDatum *opcode);
/* Returns the opcode that was guessed for an undefined name, or LSM_OPCODE_UNKNOWN. */
int lsm_guessed_opcode(const LsmTracer *tracer, const char *name);
/* Returns a run that lives in the trace's arena, and has a copy of these LsmWireCommand. */
LsmRun *lsm_run_new(LsmTracer *tracer, LsmRunKind kind, const char *name, const GArray *commands);

/* Each of these returns the LsmWireCommand of a table that holds commands, or NULL. The caller frees the
 * array. They are in stream.c and registers.c. */
GArray *lsm_parse_stream(const LsmTracer *tracer, const LsmDatum *items, guint count);
GArray *lsm_parse_registers(const LsmTracer *tracer, const LsmDatum *items, guint count, int least_score);

/* arrays.c */
/* Adds the machine's tables to the trace, and a run for each that holds commands. */
void lsm_trace_arrays(LsmTracer *tracer);
/* Adds one flat array, and its run if it holds commands. */
void lsm_trace_flat_array(LsmTracer *tracer, LsmArray array);
/* Returns the commands that a list holds, or NULL. */
const LsmRun *lsm_stream_of(LsmTracer *tracer, const LsmValue *list);

/* commands.c */
/* Adds a run for each entry point in the machine's log. */
void lsm_trace_code(LsmTracer *tracer);
/* Reads rows as if each were a call, and returns their LsmWireCommand, or NULL where they score too little.
 */
GArray *lsm_trace_rows(LsmTracer *tracer, const GArray *events, int least_score);

/* devicetree.c */
void lsm_trace_devicetree(LsmTracer *tracer);

/* clues.c */
void lsm_trace_clues(LsmTrace *trace, const LsmFiles *files);
