/* A source file, read but never run: its tokens, its #if arms, and what its names are defined as. */
#pragma once

#include "formats/base/input.h"
#include "formats/source/lexer.h"

#define LSM_MAX_DIMENSIONS 3

/* The tokens [begin, end). */
typedef struct {
    const LsmToken *begin, *end;
} LsmSpan;

/* An arm of #if, or an item under #[cfg]. It is compiled where its parent is, the arms before it are
 * not, and its test holds. Number 0 is the file. */
typedef struct {
    guint parent, previous, group; /* `group` is the number of its first arm */
    guint line;
    LsmSpan test;      /* empty for #else */
    gboolean defined;  /* the test is a name that must be a macro */
    gboolean negated;  /* #ifndef, not(…) */
    gboolean optional; /* a cfg, which the file never settles */
    int settled;       /* 1 or -1 once the file alone is known to make the test true or false */
} LsmBranch;

/* What a declaration says of a value's form. */
typedef struct {
    const LsmToken *type; /* of the elements, or NULL */
    gboolean pointer;
    guint rank;
    LsmSpan sizes[LSM_MAX_DIMENSIONS]; /* outermost first; empty for [] */
} LsmShape;

typedef struct {
    const LsmToken *name;
    LsmShape shape;
} LsmMember;

typedef enum {
    LSM_DEFINE_VALUE,      /* a variable or a constant, or a literal that has no name */
    LSM_DEFINE_APPEND,     /* Python's += and extend() */
    LSM_DEFINE_ENUMERATOR, /* `body`, or 0 where that is empty, plus `offset` */
    LSM_DEFINE_FUNCTION,   /* one that only returns `body` */
    LSM_DEFINE_MACRO,
    LSM_DEFINE_UNDEF,
    LSM_DEFINE_TYPE,
} LsmDefinitionKind;

typedef struct LsmDefinition LsmDefinition;
struct LsmDefinition {
    LsmDefinitionKind kind;
    const LsmToken *name; /* the last word of its name, by which it is looked up; or NULL */
    LsmSpan title;        /* its whole name: self.luts */
    LsmSpan body;         /* an expression. Where empty in a value, the value is not constant. */
    LsmSpan parameters;   /* between the brackets; `begin` is NULL where it takes none */
    LsmShape shape;
    GArray *members; /* LsmMember, of a struct; or NULL */
    gint64 offset;
    guint line, branch;
    guint block_end;        /* the last line on which it certainly holds */
    gboolean busy;          /* being expanded or evaluated, so it does not stand for itself */
    gboolean used;          /* by another definition */
    LsmDefinition *earlier; /* of the same name */
};

typedef struct {
    LsmLexOptions options;
    LsmSpan code;           /* without preprocessor lines; `end` is an LSM_TOKEN_END */
    GArray *comments;       /* LsmToken */
    GArray *branches;       /* LsmBranch */
    GPtrArray *definitions; /* LsmDefinition */
    gboolean has_includes;  /* of the quoted kind */

    GArray *tokens, *directives;
    GPtrArray *headers; /* LsmInput */
    GHashTable *names;  /* from a token's text to its latest LsmDefinition */
    gint64 steps_left;
    GError *refusal; /* a limit that evaluation ran into; all that follows fails at once */
} LsmSource;

/* The input must be text, and must outlive the result. */
LsmSource *lsm_source_new(const LsmInput *input, GError **error);
/* With `path`, the file's quoted #includes are read from beside it, for their definitions. */
LsmSource *lsm_source_parse(const char *text, const LsmLexOptions *options, const char *path, GError **error);
void lsm_source_free(LsmSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmSource, lsm_source_free)

/* The integer that the tokens come to, with the file's macros, constants and enums. The error has the
 * line and the cause. A value that hangs on an #if which the file does not settle is an error too. */
gboolean lsm_source_integer(LsmSource *source, LsmSpan span, gint64 *value, GError **error);
/* Whether the token is in an arm that the file itself rules out, such as #if 0. */
gboolean lsm_source_is_dead(LsmSource *source, const LsmToken *token);

/* For the passes that build it. */
LsmDefinition *lsm_source_define(LsmSource *source, LsmDefinitionKind kind, const LsmToken *name,
                                 LsmSpan body);
guint lsm_source_add_branch(LsmSource *source, LsmBranch branch);
LsmBranch *lsm_source_branch(const LsmSource *source, guint number);
/* Whether the two can never be compiled together. */
gboolean lsm_source_exclusive(const LsmSource *source, guint a, guint b);
gboolean lsm_source_read_directives(LsmSource *source, const char *path, GError **error);
void lsm_source_outline_c(LsmSource *source);
void lsm_source_outline_python(LsmSource *source);
void lsm_source_outline_rust(LsmSource *source);
