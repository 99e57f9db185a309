/* The syntax tree, which is the same for every language. Statements and expressions are both nodes. What
 * cannot be parsed becomes an LSM_NODE_BAD, and the parser goes on after it. */
#pragma once

#include "formats/source/syntax/build.h"

#define LSM_MAX_DIMENSIONS 3

typedef struct LsmNode LsmNode;

/* What a declaration or a cast says of a value's form. */
typedef struct {
    const LsmToken *word; /* the name of the elements' type, or NULL */
    guint8 bits;          /* of a built-in integer, or 0 */
    gboolean is_signed, is_pointer, is_const, is_static;
    guint rank;
    LsmNode *sizes[LSM_MAX_DIMENSIONS]; /* the outermost first; NULL for [] */
    LsmNode *members;                   /* the statements of a struct that is declared on the spot */
} LsmType;

/* Beside each kind are the members of the node that it uses. */
typedef enum {
    LSM_NODE_BAD,      /* `token` is at fault, and `why` says how */
    LSM_NODE_NUMBER,   /* `token` is a number or a character */
    LSM_NODE_STRING,   /* the adjacent strings from `first` to `last` */
    LSM_NODE_NAME,     /* `token` */
    LSM_NODE_LIST,     /* `children`, of `type`: an array, a tuple, a struct or a dictionary */
    LSM_NODE_PAIR,     /* an element `b` under the name `token`, or else under the key `a` */
    LSM_NODE_SPREAD,   /* the elements of `a` */
    LSM_NODE_REPEAT,   /* `b` times the element `a` */
    LSM_NODE_RANGE,    /* from `a` to `b` by `c`, any of which may be NULL; `flag` includes `b` */
    LSM_NODE_UNARY,    /* `op` `a` */
    LSM_NODE_BINARY,   /* `a` `op` `b` */
    LSM_NODE_CAST,     /* `a` to `type` */
    LSM_NODE_SIZEOF,   /* of `a`, or else of `type` */
    LSM_NODE_INDEX,    /* `a`[`b`] */
    LSM_NODE_MEMBER,   /* `a`.`token` */
    LSM_NODE_CALL,     /* `a`(`children`) */
    LSM_NODE_ASSIGN,   /* `a` `op`= `b`, where `op` may be 0. No `b` means 1, and `flag` marks a++. */
    LSM_NODE_DECLARE,  /* `token`, or else the pattern `a`, of `type` = `b`; `flag` marks *args. An enumerator
                          adds `op` - 1 to `b`, and Go's `iota` is -`op` - 1. */
    LSM_NODE_TYPE,     /* `token` is another name for `type` */
    LSM_NODE_FUNCTION, /* `token`(`children`) `b`; `a` is Go's receiver */
    LSM_NODE_BLOCK,    /* `children`; `flag` marks one that is no scope, such as a namespace */
    LSM_NODE_IF,       /* if `a` then `b` else `c` */
    LSM_NODE_LOOP,     /* while `a` do `b` and then `c`; `flag` runs `b` before the first test */
    LSM_NODE_EACH,     /* for the pattern `a` in `c` do `b`; `flag` gives indices too, as Go does */
    LSM_NODE_SWITCH,   /* on `a`, with cases as `children`; `flag` lets them fall through */
    LSM_NODE_CASE,     /* `b` for the values `children`, or for any other where there are none */
    LSM_NODE_BREAK,
    LSM_NODE_CONTINUE,
    LSM_NODE_RETURN, /* `a`, which may be NULL. A goto or an exception leaves the function too. */
} LsmNodeKind;

struct LsmNode {
    guint8 kind; /* an LsmNodeKind */
    guint8 flag;
    guint8 is_busy, is_seen; /* These two are for whoever walks the tree. */
    int op;
    const LsmToken *token, *first, *last;
    LsmNode *a, *b, *c;
    LsmNode *children, *next; /* the first child, and this node's next sibling */
    const LsmType *type;
    const char *why;
    /* For a definition: the class or namespace that it is in, and the one before it with the same name. */
    LsmName *owner;
    LsmNode *earlier;
};

typedef struct {
    GPtrArray *units;     /* LsmNode: a block for each file, with the input last */
    GPtrArray *functions; /* LsmNode: those of the input itself */
    GPtrArray *bindings;  /* LsmNode: the input's declarations and assignments that may hold a table */
    GPtrArray *tokens;    /* GArray of LsmToken, which the nodes point into */
} LsmProgram;

/* Parses the build, and enters each definition under its name. The nodes live in the trace's arena. */
void lsm_program_parse(LsmProgram *program, LsmBuild *build);
void lsm_program_clear(LsmProgram *program);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LsmProgram, lsm_program_clear)

/* Parses paired tokens as one expression. */
LsmNode *lsm_parse_span(LsmBuild *build, LsmSpan span);
/* Returns whether this word is a built-in integer type. If so, and `type` is not NULL, it is applied to it.
 */
gboolean lsm_type_read_integer(const LsmToken *word, LsmType *type);
