/* What number, character and string tokens stand for. A failure gives a static phrase that follows the
 * quoted token: “08” "is not an octal number". */
#pragma once

#include "formats/source/lexer.h"

/* NULL, or what is wrong. */
const char *lsm_literal_number(const LsmToken *token, LsmLanguage language, gint64 *value);

typedef struct {
    guint8 byte;
    gboolean layout; /* indentation or a line break inside the quotes, which the language keeps */
    guint line;
} LsmStringByte;

/* Appends LsmStringByte. `binary` is set where a prefix or a numeric escape shows that it is not prose. */
const char *lsm_literal_string(const LsmToken *token, LsmLanguage language, GArray *bytes, gboolean *binary);
