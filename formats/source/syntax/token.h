/* The tokens of source code, and the names that they share. */
#pragma once

#include <glib.h>
#include <string.h>

#define LSM_MAX_TOKENS 4000000
#define LSM_MAX_NESTING 200   /* of brackets, of #if, and of names that are defined by other names */
#define LSM_MAX_ELEMENTS 8192 /* of a table; the largest OTP image has 5832 */

/* Each name exists once, so names compare by address. */
typedef struct {
    const char *text;
    guint mentions;    /* How often it stands in the input's own code. */
    gboolean is_asked; /* The input's own code reaches it through a macro. */
    gboolean is_table; /* It has named a long array. */

    /* What it means in the build that is being read. This is cleared before the next. */
    struct LsmMeaning {
        struct LsmMacro *macro;
        gboolean was_macro;          /* The source has defined or undefined it as a macro. */
        struct LsmNode *definitions; /* the latest first */
        const struct LsmNode *owner; /* the last function that has declared it as a local */
        gboolean is_assigned, is_called;
        struct LsmVariable *variables;
        gboolean has_variables; /* Its declarations are among those. */
        gboolean is_lacking;    /* The code uses it, and nothing defines it. */
    } now;
} LsmName;

typedef enum {
    LSM_TOKEN_END, /* after the last */
    LSM_TOKEN_NAME,
    LSM_TOKEN_NUMBER, /* anything that starts with a digit */
    LSM_TOKEN_STRING, /* with its prefix and quotes */
    LSM_TOKEN_CHAR,
    LSM_TOKEN_PUNCT,
    LSM_TOKEN_BULK,      /* the whole inside of an array that is too long for a table */
    LSM_TOKEN_MISSING,   /* the name of a file that is included within braces, and is not there */
    LSM_TOKEN_OVERFLOW,  /* the name of a macro whose expansion is past a limit */
    LSM_TOKEN_DIRECTIVE, /* the # of a preprocessor line */
    LSM_TOKEN_LINE_END,  /* of such a line, or of a Python statement */
    LSM_TOKEN_COMMENT,
} LsmTokenKind;

typedef struct {
    const char *text; /* This points into the source, so it is not terminated. */
    LsmName *name;    /* of an LSM_TOKEN_NAME */
    guint32 length;
    /* Where it is written. For a token that a macro of one value brings, this is where the macro is used. */
    guint32 line, offset, extent;
    guint32 span;   /* For an opening bracket, the number of tokens to the one that closes it. */
    guint16 indent; /* of its line */
    guint8 file;    /* an index of the source's files; the input is 0 */
    guint8 kind : 4;
    guint8 starts_line : 1;
    guint8 from_macro : 1;
    guint8 opens_block : 1; /* It is a brace that stands for indentation, or for the word `do`. */
} LsmToken;

/* The tokens from `begin` up to, and without, `end`. */
typedef struct {
    const LsmToken *begin, *end;
} LsmSpan;

/* An operator of up to three characters as one number, for a switch. */
#define LSM_OP(a, b) ((a) | (b) << 8)
#define LSM_OP3(a, b, c) (LSM_OP(a, b) | (c) << 16)

/* Returns the operator that a token is, or 0. */
static inline int lsm_token_op(const LsmToken *token)
{
    const guchar *text = (const guchar *)token->text;

    if (token->kind != LSM_TOKEN_PUNCT)
        return 0;
    return token->length == 1 ? text[0] : LSM_OP3(text[0], text[1], token->length > 2 ? text[2] : 0);
}

static inline gboolean lsm_token_is(const LsmToken *token, const char *text)
{
    return token->length == strlen(text) && memcmp(token->text, text, strlen(text)) == 0;
}

/* Returns 1 for an opening bracket of any kind, -1 for a closing one, and otherwise 0. */
static inline int lsm_token_nesting(const LsmToken *token)
{
    int c = lsm_token_op(token);

    return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

/* Returns whether the token is one of `words`, which are separated by single spaces. */
gboolean lsm_token_among(const LsmToken *token, const char *words);
/* Returns the bracket that closes `open`, or `end`. */
const LsmToken *lsm_token_close(const LsmToken *open, const LsmToken *end);
/* Returns the first token of the span that is one of `words` and outside brackets, or the span's end. */
const LsmToken *lsm_token_find(LsmSpan span, const char *words);
/* Sets the `span` of every opening bracket. One that is never closed reaches to the last token. */
void lsm_tokens_pair(GArray *tokens);
/* Returns the span as one line of at most some 200 characters, spaced as it was written. The caller frees
 * it. */
char *lsm_tokens_text(LsmSpan span);
/* Returns a number that is the same for spans with the same text. */
guint64 lsm_tokens_hash(LsmSpan span);

/* Returns the tokens of an array that ends with an LSM_TOKEN_END, without that one. */
static inline LsmSpan lsm_tokens_span(const GArray *tokens)
{
    const LsmToken *begin = &g_array_index(tokens, LsmToken, 0);

    return (LsmSpan){.begin = begin, .end = begin + tokens->len - 1};
}

#define LSM_SPAN(from, to) ((LsmSpan){.begin = (from), .end = (to)})

/* Returns a hash of two numbers. */
static inline guint64 lsm_mix(guint64 a, guint64 b)
{
    a = (a ^ (a >> 31)) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) + b + 1;
    return (a ^ (a >> 29)) * G_GUINT64_CONSTANT(0xBF58476D1CE4E5B9);
}
