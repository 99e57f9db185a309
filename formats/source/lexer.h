/* Source text as tokens. Nothing that a compiler would reject stops it: only the limits do. */
#pragma once

#include <glib.h>
#include <string.h>

#define LSM_MAX_TOKENS 4000000
#define LSM_MAX_NESTING 200   /* of brackets, of #if, and of names defined by other names */
#define LSM_MAX_ELEMENTS 8192 /* of a table; the largest OTP image has 5832 */

typedef enum {
    LSM_LANGUAGE_C,    /* and C++, Arduino, Java, C#: arrays in braces */
    LSM_LANGUAGE_RUST, /* and JavaScript: arrays in square brackets */
    LSM_LANGUAGE_PYTHON,
    LSM_LANGUAGE_DEVICETREE,
} LsmLanguage;

typedef enum {
    LSM_TOKEN_END, /* after the last */
    LSM_TOKEN_NAME,
    LSM_TOKEN_NUMBER, /* anything that starts with a digit */
    LSM_TOKEN_STRING, /* with its prefix and quotes */
    LSM_TOKEN_CHAR,
    LSM_TOKEN_PUNCT,
    LSM_TOKEN_BULK,      /* the whole inside of an array that is too long for a table */
    LSM_TOKEN_DIRECTIVE, /* the # of a preprocessor line */
    LSM_TOKEN_LINE_END,  /* of such a line, or of a Python statement */
    LSM_TOKEN_COMMENT,
} LsmTokenKind;

typedef struct {
    const char *text; /* in the source, so not terminated */
    guint32 length, line;
    guint32 branch;  /* the arm of #if or the cfg that it is in, or 0 */
    guint16 indent;  /* of its line */
    guint8 kind;     /* an LsmTokenKind */
    guint8 included; /* it comes from a header, and `line` is that of the #include */
} LsmToken;

typedef struct {
    LsmLanguage language;
    guint first_line;
    gboolean skim; /* only what could be a table matters: more arrays become LSM_TOKEN_BULK */
} LsmLexOptions;

/* Appends LsmToken to both arrays. `text` ends with a NUL, and must outlive them. */
gboolean lsm_lex(const char *text, const LsmLexOptions *options, GArray *tokens, GArray *comments,
                 GError **error);

/* By the extension alone; FALSE where that is not one of source code. */
gboolean lsm_language_of_path(const char *path, LsmLanguage *language);
/* By the extension, or else by the look of the text. */
LsmLanguage lsm_language_detect(const char *path, const char *text);

static inline gboolean lsm_token_is(const LsmToken *token, const char *text)
{
    return token->length == strlen(text) && memcmp(token->text, text, strlen(text)) == 0;
}

/* 1 for an opening bracket of any kind, -1 for a closing one, otherwise 0. */
static inline int lsm_token_nesting(const LsmToken *token)
{
    if (token->kind != LSM_TOKEN_PUNCT)
        return 0;

    char c = token->text[0];

    return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

/* `words` are separated by single spaces. */
gboolean lsm_token_among(const LsmToken *token, const char *words);
gboolean lsm_tokens_equal(const LsmToken *a, const LsmToken *b);
/* The bracket that closes `open`, or `end`. */
const LsmToken *lsm_token_close(const LsmToken *open, const LsmToken *end);
/* The first token in [begin, end) with this text outside brackets, or `end`. */
const LsmToken *lsm_token_find(const LsmToken *begin, const LsmToken *end, const char *text);
/* [begin, end) as one line of at most some 200 characters, spaced as it was written. */
char *lsm_tokens_text(const LsmToken *begin, const LsmToken *end);
/* A table whose keys are tokens, compared by their text. */
GHashTable *lsm_token_table_new(void);
