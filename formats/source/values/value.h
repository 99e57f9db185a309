/* The values that source code is worked out with. What cannot be known is a value too, which says why, so the
 * rest of a table is still read and nothing is ever taken for zero. Values live in the trace's arena. */
#pragma once

#include "formats/source/syntax/tree.h"

typedef struct LsmMachine LsmMachine;
typedef struct LsmList LsmList;
typedef struct LsmChoice LsmChoice;

typedef enum {
    LSM_VALUE_UNKNOWN,
    LSM_VALUE_NUMBER,
    LSM_VALUE_LIST,    /* an array, a string, a struct or a dictionary; or a pointer into one */
    LSM_VALUE_CHOICE,  /* one of two values, according to a test that is open */
    LSM_VALUE_NOTHING, /* NULL, None or nil */
    LSM_VALUE_FUNCTION,
} LsmValueKind;

typedef struct {
    guint8 kind;  /* an LsmValueKind */
    guint8 bits;  /* the width of a number's type, or 0 where it has none */
    guint8 depth; /* how many calls deep the code was where the value arose */
    guint is_signed : 1;
    guint is_flag : 1;         /* It is true or false, and not meant as a number. */
    guint is_complemented : 1; /* Its high bits are set only because of a ~. */
    guint is_indentation : 1;  /* as in LsmDatum */

    /* What is known about an unknown. */
    guint is_scalar : 1;  /* It is one number, and no buffer. */
    guint is_self : 1;    /* It is the object whose method is being followed. */
    guint is_result : 1;  /* It comes from a function that the source lacks. `list` may have the arguments. */
    guint is_element : 1; /* It is some element of `list`, or points at one. */
    guint is_test : 1; /* It is whether the unknown `number` equals `compared`, or with `is_negated` not. */
    guint is_negated : 1;

    /* A number's value, the first element that a list shows, or what tells an unknown from others. */
    gint64 number;
    gint64 compared;
    union {
        LsmList *list;
        const LsmChoice *choice;
        LsmNode *function;
    };
    const LsmToken *culprit; /* An unknown has a token at fault, and a phrase that follows it. */
    const char *why;
    const char *buffer; /* as in LsmDatum */
    LsmSourcePlace place;
} LsmValue;

struct LsmChoice {
    const LsmGuard *guard;
    LsmValue then, otherwise;
    guint height; /* of choices within choices */
};

struct LsmList {
    LsmValue *items;
    LsmValue *keys; /* one for each item, or NULL. A name's key is an unknown that has it as its culprit. */
    guint count;
    guint8 width;         /* of an element in bytes, or 0 where no type says */
    guint is_text : 1;    /* It is a string of prose. */
    guint has_nul : 1;    /* C keeps one more byte behind it. */
    guint is_ordered : 1; /* It is a struct whose members stand as they are declared. */
    guint is_shared : 1;  /* Something else points at `items`, which must be copied before a change. */
    guint run;            /* the entry point that made it, or last changed it */
    guint entry;          /* 1 more than its index among the machine's tables, or 0 */
    const char *name;     /* or NULL */
    const LsmToken *type; /* the name of its type, or NULL */
    const LsmValue *flat; /* its rows laid end to end, once a trace has needed that */
    const LsmValue *size; /* its declared size, where that is unknown */
};

static inline guint lsm_value_count(const LsmValue *value)
{
    return value->kind == LSM_VALUE_LIST && value->number >= 0 && value->number <= value->list->count
               ? value->list->count - value->number
               : 0;
}

/* Returns the elements that a list shows. There are lsm_value_count() of them. */
static inline const LsmValue *lsm_value_items(const LsmValue *value)
{
    return value->list->items + (lsm_value_count(value) ? value->number : 0);
}

static inline gboolean lsm_value_is_undefined(const LsmValue *value)
{
    return value->kind == LSM_VALUE_UNKNOWN && value->why == lsm_not_defined && !value->is_result;
}

/* The `why` of a list that is too long. It is compared by address. */
extern const char lsm_too_many_elements[];

/* value.c */
LsmSourcePlace lsm_place_of(const LsmMachine *machine, const LsmToken *token, LsmWritten written);
/* Returns the place of an expression. */
LsmSourcePlace lsm_place_of_node(const LsmMachine *machine, const LsmNode *node, LsmWritten written);
LsmValue lsm_value_number(const LsmMachine *machine, gint64 number, LsmSourcePlace place);
/* Returns an unknown that differs from every other. */
LsmValue lsm_value_unknown(LsmMachine *machine, const LsmToken *culprit, const char *why);
/* Returns a list of `count` elements that are still to be set, or an unknown past the limit. */
LsmValue lsm_value_list(LsmMachine *machine, const LsmToken *token, gint64 count);
/* These two return a new list. */
LsmValue lsm_value_slice(LsmMachine *machine, const LsmToken *token, LsmValue list, gint64 from, gint64 to);
LsmValue lsm_value_join(LsmMachine *machine, const LsmToken *token, LsmValue first, LsmValue second);
LsmValue lsm_value_repeat(LsmMachine *machine, const LsmNode *node, LsmValue list, LsmValue count);
/* Returns a list's rows and members laid end to end. */
LsmValue lsm_value_flatten(LsmMachine *machine, const LsmToken *token, LsmValue list);
/* Returns a number that is the same for values that are certainly equal. */
guint64 lsm_value_key(const LsmValue *value);
/* Returns the value that is `then` where the guard holds, and `otherwise` elsewhere. */
LsmValue lsm_value_choose(LsmMachine *machine, const LsmGuard *guard, LsmValue then, LsmValue otherwise);
/* Returns the value with every choice made that `given` settles. */
LsmValue lsm_value_given(LsmValue value, const LsmGuard *given);
LsmDatum lsm_value_datum(LsmMachine *machine, const LsmValue *value);

/* arithmetic.c */
LsmValue lsm_value_unary(LsmMachine *machine, const LsmNode *node, LsmValue operand);
LsmValue lsm_value_binary(LsmMachine *machine, const LsmNode *node, int op, LsmValue left, LsmValue right);
/* Converts a number as an assignment to an integer of this width does. Other values pass as they are. */
LsmValue lsm_value_convert(LsmValue value, guint bits, gboolean is_signed);

/* list.c */
LsmValue lsm_eval_list(LsmMachine *machine, LsmNode *node);
LsmValue lsm_eval_string(LsmMachine *machine, LsmNode *node);
/* Returns a list with these LsmValue. */
LsmValue lsm_value_list_of(LsmMachine *machine, const LsmToken *token, const GArray *items);
/* Returns a zero that the compiler adds to the list that opens here. */
LsmValue lsm_value_padding(const LsmMachine *machine, const LsmToken *open);

/* shape.c */
/* Gives a value the form that a type declares: its width, its rows, its members, and the compiler's zeros. */
LsmValue lsm_value_shape(LsmMachine *machine, LsmValue value, const LsmType *type, const LsmToken *name);
/* Returns what a variable holds that is declared without a value. */
LsmValue lsm_value_blank(LsmMachine *machine, const LsmType *type, const LsmToken *name);
/* Returns a type's width in bits, through its other names, or 0 where it is no integer. */
guint lsm_type_bits(const LsmType *type, gboolean *is_signed);

/* element.c */
LsmValue lsm_value_element(LsmMachine *machine, const LsmToken *token, LsmValue list, LsmValue index);
/* Returns the index of a list's element under this key, or -1. */
int lsm_list_find(const LsmList *list, const LsmValue *key);
void lsm_value_store(LsmMachine *machine, const LsmToken *token, LsmValue list, LsmValue index,
                     LsmValue value);
/* Appends the elements of `more` to the list itself. */
void lsm_value_extend(LsmMachine *machine, const LsmToken *token, LsmValue list, LsmValue more);

/* builtin.c */
/* Works out a call of a well-known function. `receiver` is what stands before the dot, or NULL. Returns FALSE
 * for any other call. */
gboolean lsm_call_builtin(LsmMachine *machine, const LsmNode *node, const LsmValue *receiver,
                          LsmValue arguments, LsmValue *result);
