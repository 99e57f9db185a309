/* The machine follows a program without running it. It works out what is constant, enters the functions that
 * the source defines, counts through loops whose bounds it knows, and takes both arms of any test that it
 * cannot decide. Its results are a log of every call, and the tables that it has met. */
#pragma once

#include "formats/source/values/value.h"

#define LSM_MAX_LOCALS 1024

/* A call, or an assignment to something outside the program, such as a register. */
typedef struct {
    guint64 channel; /* It is the same for every call of one function. It is 0 for a gap in the log. */
    const LsmToken *token;
    const LsmValue *arguments;
    guint count;
    guint end;   /* the index after those of the events that happen within this one */
    guint depth; /* how many calls deep it is made */
    guint loop;  /* the loop around it whose count is unknown, or 0 */
    const LsmGuard *guard;
    const char *function; /* in which it stands, or NULL */
    gboolean starts_run;  /* It is no call, but the start of an entry point that `function` names. */
} LsmEvent;

/* A list that is written in the source, as it was before any change. */
typedef struct {
    const char *name;     /* or NULL */
    const char *function; /* in which it stands, or NULL */
    const LsmToken *token, *last;
    LsmValue value;
    const LsmList *live; /* the list that the code goes on to use */
    const LsmGuard *guard;
    guint run;          /* the entry point that made it, or 0 */
    gboolean is_repeat; /* The same statement has been followed before. */
    guint modified_line;
} LsmWrittenList;

typedef struct LsmVariable {
    LsmName *name, *owner;
    guint file;
    LsmNode *declaration; /* or NULL */
    const LsmGuard *guard;
    LsmValue value;
    /* A global has `initial` at the start of each entry point, and `value` once entry point `run` has set it.
     */
    gboolean has_initial;
    LsmValue initial;
    guint run;
    struct LsmVariable *next; /* the next global of the same name */
} LsmVariable;

/* The function that is being followed. */
typedef struct {
    const LsmNode *function; /* NULL at the top of a file */
    LsmName *owner;
    guint first_local, depth;
    const LsmGuard *guard; /* under which it was entered */
    LsmValue result;
    gboolean has_result;
    gint64 trips;         /* the product of the counts of the loops around */
    gboolean is_counting; /* The innermost loop ends by its own test. */
} LsmFrame;

struct LsmMachine {
    LsmBuild *build;
    LsmArena *arena;
    LsmLanguage language;

    GArray *events;  /* LsmEvent */
    GArray *tables;  /* LsmWrittenList, each after those that it is made from */
    GArray *unnamed; /* LsmWrittenList: long literals, which may get no name */

    LsmFrame frame;
    LsmVariable *locals;
    guint n_locals;
    const LsmGuard *guard; /* the open tests that lead to the present statement */
    GArray *jumps;         /* LsmJump: those taken whose targets are still ahead */
    gboolean has_jumped;   /* No way leads on to the next statement. */
    GArray *changes;       /* what the present entry point has done to lists, so that it can be undone */

    guint run; /* counts the entry points, from 1 */
    gsize steps;
    guint nesting;
    guint in_definitions; /* how many globals are being worked out */
    guint quiet;          /* Above 0, calls are not logged. */
    guint loop, in_loops; /* as in LsmEvent; and how many loops of any kind are around */
    guint assignments, cuts;
    gint64 distance; /* between the two numbers that were last compared */
    gint64 iota;
    guint64 serial;
    const LsmToken *last_token;
};

typedef struct {
    LsmNodeKind kind;
    const LsmGuard *guard;
} LsmJump;

typedef struct {
    LsmList *list, before;
} LsmChange;

/* machine.c */
LsmMachine *lsm_machine_new(LsmBuild *build);
void lsm_machine_free(LsmMachine *machine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmMachine, lsm_machine_free)
/* Follows the top of each file, and then each function that nothing calls. Returns FALSE where the program is
 * too long for all of them to be followed. */
gboolean lsm_machine_follow(LsmMachine *machine, const LsmProgram *program);
/* Works out the test of an #if, for LsmBuild.evaluate. */
LsmCertainty lsm_evaluate_test(LsmBuild *build, GArray *tokens);
/* Counts steps. Returns FALSE once the entry point or the definition has had its share. */
static inline gboolean lsm_machine_spend(LsmMachine *machine, gsize steps)
{
    machine->steps += steps;
    return machine->steps <= LSM_MAX_STEPS;
}

/* Charges the steps so far to the file, and starts a new share. */
void lsm_machine_renew(LsmMachine *machine);
/* Returns an entry for a list that this node has made. */
LsmWrittenList lsm_machine_describe(LsmMachine *machine, const LsmNode *node, LsmValue value);
/* Logs an event, and returns its index. */
guint lsm_machine_log(LsmMachine *machine, guint64 channel, const LsmToken *token, const LsmValue *arguments,
                      guint count);
/* Notes that a declaration or an assignment gives a list its name. */
void lsm_machine_name_list(LsmMachine *machine, LsmNode *binding, LsmValue value);

/* evaluate.c */
LsmValue lsm_eval(LsmMachine *machine, LsmNode *node);
/* Calls `apply` with each value that a choice may have, under that value's guard, and joins the results. */
typedef LsmValue (*LsmApply)(LsmMachine *machine, LsmValue value, gconstpointer data);
LsmValue lsm_for_each_choice(LsmMachine *machine, LsmValue choice, LsmApply apply, gconstpointer data);
/* Returns whether a value is true. Where that is open, `guard` is set to the present guard and that test. */
LsmCertainty lsm_value_truth(LsmMachine *machine, LsmValue value, const LsmGuard **guard);

/* variable.c */
LsmValue lsm_eval_name(LsmMachine *machine, const LsmToken *token);
LsmValue lsm_eval_member(LsmMachine *machine, const LsmToken *token, LsmValue object);
LsmValue lsm_eval_declaration(LsmMachine *machine, LsmNode *node);
/* Works out a definition where it stands, apart from the code that has come upon its name. */
LsmValue lsm_eval_definition(LsmMachine *machine, LsmNode *node);
LsmVariable *lsm_find_local(LsmMachine *machine, const LsmName *name);
/* `declaration` may be NULL. */
void lsm_add_local(LsmMachine *machine, LsmName *name, LsmNode *declaration, LsmValue value);
/* Assigns to a name, a member, an element or a pattern. With `declares`, its names are new locals. */
void lsm_assign(LsmMachine *machine, LsmNode *target, LsmValue value, gboolean declares);

/* flow.c */
LsmValue lsm_eval_flow(LsmMachine *machine, LsmNode *node);
/* Lands the jumps of this kind that were taken since there were `first`, and goes on under `entry` less the
 * guards of the others. */
void lsm_land_jumps(LsmMachine *machine, guint first, LsmNodeKind kind, const LsmGuard *entry);

/* loop.c */
void lsm_eval_loop(LsmMachine *machine, LsmNode *node);

/* call.c */
LsmValue lsm_eval_call(LsmMachine *machine, LsmNode *node);
/* Follows a function's body. With NULL for `arguments`, its parameters are unknown. */
LsmValue lsm_invoke(LsmMachine *machine, LsmNode *function, const LsmValue *arguments);
