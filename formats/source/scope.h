/* One evaluation: what its names mean, what it has assumed of #if tests that the file leaves open, and
 * the memory of its results. */
#pragma once

#include "formats/source/source.h"

/* A step is a token expanded, a name looked up or an element made. */
#define LSM_MAX_STEPS 400000       /* for one table */
#define LSM_MAX_FILE_STEPS 6000000 /* for one file, besides a few for each of its tokens */

typedef struct LsmScope LsmScope;

/* For something in this branch, whose tests are thereby taken as met. */
LsmScope *lsm_scope_new(LsmSource *source, guint branch, guint line);
void lsm_scope_free(LsmScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmScope, lsm_scope_free)

struct LsmScope {
    LsmSource *source;
    guint branch;
    guint line; /* of the use: a name means its latest definition before this */
    guint depth, steps;
    gboolean dead;       /* the file rules the branch out */
    gboolean in_test;    /* of #if, where only macros count */
    guint consulted;     /* how often an assumption has been relied on */
    guint n_given;       /* the first assumptions are the branch's own */
    GArray *assumptions; /* or NULL */
    GPtrArray *arrays;
    GStringChunk *strings;
};

/* An open test is first assumed to hold. This moves on to the next combination of those that evaluation
 * met, and returns FALSE after the last. */
gboolean lsm_scope_next_variant(LsmScope *scope);
gboolean lsm_scope_has_choices(const LsmScope *scope);
/* "defined(GREY), not FAST", or NULL where nothing is assumed. */
char *lsm_scope_describe(const LsmScope *scope);

gboolean lsm_scope_takes(LsmScope *scope, guint branch);
/* The macro of this name, or NULL. */
LsmDefinition *lsm_scope_macro(LsmScope *scope, const LsmToken *name);
/* The type of this name, or NULL. */
LsmDefinition *lsm_scope_type(LsmScope *scope, const LsmToken *name);
/* The constant or function of this name, or NULL and the reason. `owner` is what stands before its dot or
 * its ::, or NULL. */
LsmDefinition *lsm_scope_constant(LsmScope *scope, const LsmToken *name, const LsmToken *owner,
                                  const char **why);

/* Both return FALSE, and set the source's refusal, past a limit. A successful enter needs its leave. */
gboolean lsm_scope_spend(LsmScope *scope, gsize steps);
gboolean lsm_scope_enter(LsmScope *scope);
void lsm_scope_leave(LsmScope *scope);

/* Both live as long as the scope. */
GArray *lsm_scope_array(LsmScope *scope, gsize element_size, gsize reserved);
const char *lsm_scope_keep(LsmScope *scope, char *text);

/* The tokens of the arms taken, with macros expanded. An LSM_TOKEN_END follows them. */
LsmSpan lsm_scope_expand(LsmScope *scope, LsmSpan span);
/* A function's body with its arguments in brackets for its parameters; empty where they do not match. */
LsmSpan lsm_scope_substitute(LsmScope *scope, const LsmDefinition *function, LsmSpan given);

/* The reason given for a name that the file lacks, which a header may have. */
extern const char lsm_not_defined[];
