/* One build of a source: the tokens that a compiler would see, with one outcome for each #if and #[cfg].
 *
 * A test that the source does not settle is open. In the first build, every open test comes out as it would
 * with no macro defined from outside. Each further build flips some of them. */
#pragma once

#include "core/trace/trace.h"
#include "formats/source/syntax/files.h"

/* A step is a token that a macro brings, an operation that is worked out, or an element that is made. */
#define LSM_MAX_STEPS 400000       /* for one use of a macro, one table or one entry point of the code */
#define LSM_MAX_FILE_STEPS 6000000 /* for one build, besides a few for each of its tokens */

/* A test that could be flipped. */
typedef struct {
    const char *key;  /* Tests with the same key come out alike. */
    gboolean is_dead; /* The source settles it, so its other arm is never compiled. */
    LsmSpan arms;     /* all that it chooses between */
} LsmTest;

typedef struct LsmBuild LsmBuild;

struct LsmBuild {
    LsmFiles *files;
    LsmTrace *trace;          /* The build fills its `arms`, and takes memory from its arena. */
    const char *const *flips; /* the keys of the tests that are flipped; the list ends with NULL */
    /* Works out the tokens of an #if. Any name that is left among them is unknown. */
    LsmCertainty (*evaluate)(LsmBuild *build, GArray *tokens);

    GArray *tests;     /* LsmTest */
    GPtrArray *macros; /* LsmMacro: those of the input itself */
    gint64 steps_left, steps_spent;
    GError *refusal; /* a limit of the whole file that was reached, or NULL */
};

/* Returns the tokens of file number `index` in this build, with its headers in place and its macros expanded.
 * Blocks are in braces and statements end with semicolons, whatever the language. The brackets are paired,
 * and the last token is an LSM_TOKEN_END. The caller frees the array. */
GArray *lsm_build_tokens(LsmBuild *build, guint index);
/* Returns whether flipping a test could change a table or a command. */
gboolean lsm_test_matters(const LsmTest *test);
/* Counts steps against the file's allowance. Returns FALSE, and sets the refusal, once that is spent. */
gboolean lsm_build_spend(LsmBuild *build, gsize steps, guint line);

/* The rest is shared by the files that make the tokens. */

typedef struct LsmMacro {
    const LsmToken *name;
    LsmSpan parameters; /* `begin` is NULL where it takes none */
    LsmSpan body;
    gboolean is_one_value; /* It is no list and no statement. */
    gboolean is_busy;      /* It is being expanded, so it does not stand for itself. */
} LsmMacro;

/* Defines the macro of a #define line, which starts at its name. */
void lsm_macro_define(LsmBuild *build, LsmSpan line);
/* Appends the tokens to `out`, with their macros expanded. */
void lsm_macro_expand(LsmBuild *build, LsmSpan span, GArray *out);
/* Appends a declaration or a function for each of the input's macros that is a table or a row of writes. */
void lsm_macros_declare(LsmBuild *build, GArray *out);
/* Takes tokens whose layout has a meaning, and returns them with braces and semicolons in its place. */
GArray *lsm_layout_apply(GArray *tokens, LsmLanguage language);

/* Returns a mark, such as ";", that is not written in the source but stands where `near` does. */
static inline LsmToken lsm_token_mark(const char *text, const LsmToken *near)
{
    return (LsmToken){.text = text,
                      .length = strlen(text),
                      .line = near->line,
                      .offset = near->offset,
                      .extent = near->extent,
                      .file = near->file,
                      .kind = *text ? LSM_TOKEN_PUNCT : LSM_TOKEN_END};
}

static inline void lsm_tokens_add_mark(GArray *tokens, const char *text, const LsmToken *near)
{
    LsmToken mark = lsm_token_mark(text, near);

    g_array_append_val(tokens, mark);
}
