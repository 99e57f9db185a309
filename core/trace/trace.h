/* A trace is what a driver puts on the wire, as far as its source shows.
 *
 * formats/source makes one from source code, and knows no chip. The chip families read it, each through its
 * LsmTraceReader (reader.h), and say what they find (found.h). A trace has three parts:
 *
 *   runs    the commands that one entry point of the code sends, or that one command stream holds;
 *   arrays  every table that is written in the source, whether or not it is seen being sent;
 *   clues   the words and comments that may name a chip.
 *
 * Everything that a trace points to belongs to it. */
#pragma once

#include "core/trace/datum.h"
#include "core/trace/guard.h"

/* The opcode of a command that cannot be known. Code that cannot be followed is such a command too. */
#define LSM_OPCODE_UNKNOWN (-1)

typedef struct {
    int opcode;
    LsmSourcePlace place;  /* where the opcode is written */
    const char *function;  /* the function or the table in which that is, or NULL */
    const LsmGuard *guard; /* the open tests under which it is sent with just these parameters */
    /* The parameters are as wide as the driver writes them, so one of them may be a 16-bit word. */
    const LsmDatum *data;
    guint count;
    guint declared;   /* How many the driver says that it sends. This exceeds `count` in an overrun. */
    guint left;       /* In a stream with a wrong length, the elements from `data` to the table's end. */
    gboolean is_open; /* The number of parameters cannot be known. `data` has those that may be sent. */
    gboolean is_bare; /* It is an opcode in front of a table, and nothing says how much is sent. */
    /* Where the opcode is a name that the input does not define, that name. `opcode` is then a guess. */
    const char *undefined_name;
    gboolean has_flag_clash; /* Its length has bit 7 set, in a stream where that bit asks for a delay. */
} LsmWireCommand;

typedef enum {
    LSM_RUN_CODE,    /* a function that nothing in the file calls, with all that it calls */
    LSM_RUN_STREAM,  /* a table of commands or of registers */
    LSM_RUN_PROFILE, /* the properties of a devicetree node, which have no order */
} LsmRunKind;

typedef struct {
    LsmRunKind kind;
    const char *name; /* of the function, the table or the node; or NULL */
    const LsmWireCommand *commands;
    guint count;
    guint width, height; /* as a devicetree gives them, or 0 */
} LsmRun;

typedef struct {
    const char *symbol;   /* its name or path, such as "luts[1]"; or NULL */
    const char *function; /* in which it stands, or NULL */
    const char *file;     /* as in LsmSourcePlace */
    guint line, last_line;
    const LsmDatum *items; /* Nested rows and members are laid end to end, as they are in memory. */
    guint count;
    guint32 lowest, highest; /* the offsets between which all of its elements are written */
    guint parts;             /* This many arrays directly before it in the list are its rows or members. */
    gboolean is_text;        /* It is a string without escapes. */
    gboolean is_stream;      /* It holds commands, and one of the runs has them. */
    gboolean is_included;    /* It is written in a header or a module, and not in the input itself. */
    gboolean is_mentioned;   /* Its name stands somewhere besides its definition. */
    guint modified_line;     /* where the code assigns to an element, or 0 */
    const LsmDatum *size;    /* Its declared size, where that cannot be worked out; otherwise NULL. */
} LsmArray;

/* An export of Lutsmith's own says what it is for in comments that start so. They are clues too. */
#define LSM_TAG "Lutsmith: "

/* From the surest kind of clue down. */
typedef enum {
    LSM_CLUE_BASE_CLASS,
    LSM_CLUE_FILE_NAME,
    LSM_CLUE_CODE,
    LSM_CLUE_COMMENT,
} LsmClueKind;

typedef struct {
    LsmClueKind kind;
    const char *text;
    guint line, last_line;
} LsmClue;

/* An arm of #if, or an item under #[cfg], that this trace takes although the file does not settle it. */
typedef struct {
    const char *test;
    gboolean holds;
    gboolean is_dead; /* The file does settle it, the other way: this is read only for the tables in it. */
    guint line, last_line;
} LsmArm;

typedef struct {
    LsmArena *arena;
    const char *file;      /* the input, as in LsmSourcePlace */
    GArray *runs;          /* LsmRun */
    GArray *arrays;        /* LsmArray */
    GArray *clues;         /* LsmClue */
    GArray *arms;          /* LsmArm, with an inner one after the one around it */
    GPtrArray *undefined;  /* the names that the input uses and does not define, in alphabetical order */
    GPtrArray *flips;      /* the tests of those that come out otherwise than in the first build */
    gboolean is_cut_short; /* The code is too long for all of its functions to be followed. */
} LsmTrace;

/* Returns an empty trace for this input. */
LsmTrace *lsm_trace_new(const char *file);
void lsm_trace_free(LsmTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmTrace, lsm_trace_free)

/* Loops over a GArray, with `item` pointing at each element in turn. */
#define LSM_EACH(Type, item, array)                                                                          \
    for (Type *item = (Type *)(gpointer)(array)->data;                                                       \
         item && item < (Type *)(gpointer)(array)->data + (array)->len; item++)

/* Loops over every command of every run. */
#define LSM_EACH_COMMAND(trace, run, command)                                                                \
    LSM_EACH (const LsmRun, run, (trace)->runs)                                                              \
        for (const LsmWireCommand *command = run->commands; command < run->commands + run->count; command++)

/* Adds a copy of the array, whose `lowest` and `highest` it works out. */
void lsm_trace_add_array(LsmTrace *trace, LsmArray array);
/* Returns the line of a place in the input, or `otherwise` for one in a header or a module. */
guint lsm_trace_line(const LsmTrace *trace, const LsmSourcePlace *place, guint otherwise);

/* Returns parameter `index` of a command as the byte that goes on the wire, or -1 where it is not known. */
int lsm_command_byte(const LsmWireCommand *command, guint index);

/* Returns how many of `count` numbers are elements of the array, judged by where they are written, and
 * stores the position of the first one in `start`. */
guint lsm_array_match(const LsmArray *array, const LsmDatum *data, guint count, guint *start);
/* Returns the array in which at least half of these numbers are written, or NULL. Where several have them,
 * it is the one that the others were made from. */
const LsmArray *lsm_trace_find_array(const LsmTrace *trace, const LsmDatum *data, guint count, guint *start);

/* Returns an earlier array that has every element of this one, which is then only another name for it or for
 * a part of it; or NULL. */
const LsmArray *lsm_trace_original(const LsmTrace *trace, const LsmArray *array);

/* Returns why a datum is no byte, such as "“VSL” is not defined in this file". The caller frees it. */
char *lsm_datum_problem(const LsmDatum *datum);
