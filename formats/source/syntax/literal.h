/* What number, character and string tokens stand for. A failure gives a static phrase that follows the
 * quoted token: “08” "is not an octal number". */
#pragma once

#include "formats/source/syntax/lexer.h"

typedef struct {
    gint64 value;
    guint bits; /* The width of its type, or 0 where the language gives it none. */
    gboolean is_signed;
} LsmInteger;

/* Reads a number token. Returns NULL, or what is wrong. */
const char *lsm_literal_number(const LsmToken *token, LsmLanguage language, LsmInteger *number);

typedef struct {
    guint8 byte;
    gboolean is_indentation; /* or a line break inside the quotes, which the language keeps */
    guint line;
    guint start, length; /* within the token */
} LsmStringByte;

/* Appends the LsmStringByte of a string or character token to `bytes`, and returns NULL or what is wrong.
 * `binary` is set where a prefix or a numeric escape shows that the string is not prose. */
const char *lsm_literal_string(const LsmToken *token, LsmLanguage language, GArray *bytes, gboolean *binary);
