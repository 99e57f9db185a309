/* Constant expressions. What cannot be evaluated becomes a value that says why, so that the rest of an
 * array is still read and nothing is ever taken for zero. Values live as long as their scope. */
#pragma once

#include "formats/source/scope.h"

typedef enum {
    LSM_CONST_BAD,
    LSM_CONST_NUMBER,
    LSM_CONST_LIST,   /* an array, a tuple or a byte string */
    LSM_CONST_TEXT,   /* a string that is prose; its items are its characters */
    LSM_CONST_RECORD, /* a dict, a struct or the arguments of an unknown call: its items are no row of bytes
                       */
} LsmConstKind;

typedef struct {
    LsmConstKind kind : 8;
    guint ordered : 1;      /* a struct whose members stand as they are declared */
    guint layout : 1;       /* a byte that is indentation inside a string */
    guint filled : 1;       /* a zero that a declared size adds */
    guint complemented : 1; /* negative only because ~ has set the bits above its byte */
    guint borrowed : 1;     /* the whole value of some other name */
    guint line;
    gint64 number;
    GArray *items;     /* LsmConst */
    const char *label; /* its place in its parent, ".lut" or "['red']"; or NULL */
    /* For a bad value, the token at fault and the phrase that follows it. A list has them where its
     * declared size or its struct is unknown. */
    const LsmToken *culprit;
    const char *why;
} LsmConst;

LsmConst lsm_const_evaluate(LsmScope *scope, LsmSpan span);
/* The same for the inside of a list that is written without brackets. */
LsmConst lsm_const_evaluate_list(LsmScope *scope, LsmSpan span);
/* A definition's value, in its declared shape. */
LsmConst lsm_const_of(LsmScope *scope, LsmDefinition *definition);
/* Fills rows with zeros as C does, and puts a struct's members in their order. */
LsmConst lsm_const_shape(LsmScope *scope, LsmConst value, const LsmShape *shape);

LsmConst lsm_const_bad(const LsmToken *culprit, const char *why);
LsmConst lsm_const_number(gint64 number, guint line);
LsmConst lsm_const_list(LsmScope *scope, LsmConstKind kind, guint line);
/* Appends the items of a list, or else the value itself. */
void lsm_const_extend(LsmScope *scope, LsmConst *list, LsmConst more);
LsmConst lsm_const_repeat(LsmScope *scope, const LsmToken *op, LsmConst list, LsmConst count);
LsmConst lsm_const_unary(LsmScope *scope, const LsmToken *op, LsmConst operand);
LsmConst lsm_const_binary(LsmScope *scope, const LsmToken *op, LsmConst left, LsmConst right);
/* To an integer type. Lists pass as they are. */
LsmConst lsm_const_cast(const LsmToken *type, LsmConst value);
/* A call of a well-known pure function. Any other gives its arguments back as a record. `receiver` is
 * what stands before the dot, or NULL. */
LsmConst lsm_const_call(LsmScope *scope, const LsmToken *name, const LsmConst *receiver, LsmConst arguments);
/* "“VSL” is not defined in this file". */
char *lsm_const_problem(const LsmConst *value);

static inline guint lsm_const_length(const LsmConst *value)
{
    return value->items ? value->items->len : 0;
}

static inline LsmConst *lsm_const_item(const LsmConst *value, guint index)
{
    return &g_array_index(value->items, LsmConst, index);
}

static inline gboolean lsm_const_is_byte(const LsmConst *value)
{
    return value->kind == LSM_CONST_NUMBER && value->number >= (value->complemented ? -256 : 0) &&
           value->number <= G_MAXUINT8;
}
