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
    LsmPlace place;        /* where the opcode is written */
    const char *function;  /* the function or the table that sends it, or NULL */
    const LsmGuard *guard; /* the open tests under which it is sent with just these parameters */
    /* The parameters are as wide as the driver writes them, so one of them may be a 16-bit word. */
    const LsmDatum *data;
    guint count;
    guint declared;      /* How many the driver says that it sends. This exceeds `count` in an overrun. */
    guint left;          /* In a stream with a wrong length, the elements from `data` to the table's end. */
    gboolean is_open;    /* The number of parameters cannot be known. `data` has those that may be sent. */
    gboolean is_bare;    /* It is an opcode in front of a table, and nothing says how much is sent. */
    gboolean is_guessed; /* The opcode was read off a name that the input does not define. */
    gboolean has_flag_clash; /* Its length has bit 7 set, in a stream where that bit asks for a delay. */
} LsmCommand;

typedef enum {
    LSM_RUN_CODE,    /* a function that nothing in the file calls, with all that it calls */
    LSM_RUN_STREAM,  /* a table of commands or of registers */
    LSM_RUN_PROFILE, /* the properties of a devicetree node, which have no order */
} LsmRunKind;

typedef struct {
    LsmRunKind kind;
    const char *name; /* of the function, the table or the node; or NULL */
    const LsmCommand *commands;
    guint count;
    guint width, height; /* as a devicetree gives them, or 0 */
} LsmRun;

typedef struct {
    const char *symbol; /* its name or path, such as "luts[1]"; or NULL */
    const char *file;   /* as in LsmPlace */
    guint line, last_line;
    const LsmDatum *items; /* Nested rows and members are laid end to end, as they are in memory. */
    guint count;
    guint parts;           /* This many arrays directly before it in the list are its rows or members. */
    gboolean is_text;      /* It is a string without escapes. */
    gboolean is_stream;    /* It holds commands, and one of the runs has them. */
    gboolean is_included;  /* It is written in a header or a module, and not in the input itself. */
    gboolean is_mentioned; /* Its name stands somewhere besides its definition. */
    guint modified_line;   /* where the code assigns to an element, or 0 */
    const LsmDatum *size;  /* Its declared size, where that cannot be worked out; otherwise NULL. */
} LsmArray;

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
    guint line, last_line;
} LsmArm;

typedef struct {
    LsmArena *arena;
    const char *file;       /* the input, as in LsmPlace */
    GArray *runs;           /* LsmRun */
    GArray *arrays;         /* LsmArray */
    GArray *clues;          /* LsmClue */
    GArray *arms;           /* LsmArm, with an inner one after the one around it */
    gboolean has_functions; /* The input has code, and is not only tables. */
} LsmTrace;

/* Returns an empty trace for this input. */
LsmTrace *lsm_trace_new(const char *file);
void lsm_trace_free(LsmTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmTrace, lsm_trace_free)

/* Loops over a GArray, with `item` pointing at each element in turn. */
#define LSM_EACH(Type, item, array)                                                                          \
    for (Type *item = (Type *)(gpointer)(array)->data;                                                       \
         item && item < (Type *)(gpointer)(array)->data + (array)->len; item++)

/* Returns parameter `index` of a command as the byte that goes on the wire, or -1 where it is not known. */
int lsm_command_byte(const LsmCommand *command, guint index);

/* Returns how many of `count` numbers are elements of the array, judged by where they are written, and
 * stores the position of the first one in `start`. */
guint lsm_array_match(const LsmArray *array, const LsmDatum *data, guint count, guint *start);
/* Returns the array in which at least half of these numbers are written, or NULL. Where several have them,
 * it is the one that the others were made from. */
const LsmArray *lsm_trace_find_array(const LsmTrace *trace, const LsmDatum *data, guint count, guint *start);

/* Returns why a datum is no byte, such as "“VSL” is not defined in this file". The caller frees it. */
char *lsm_datum_problem(const LsmDatum *datum);
