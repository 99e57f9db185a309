/* C declarations, read from their end, so that qualifiers of any compiler need not be known. */
#pragma once

#include "formats/source/source.h"

/* The name and the shape in `const uint8_t Epd::lut[153] PROGMEM`. The name is NULL where there is none. */
LsmMember lsm_declarator_read(LsmSpan span);
/* Whether this word is a built-in integer type, and then how wide. `bits` may be NULL. */
gboolean lsm_type_is_integer(const LsmToken *word, guint *bits);
/* The > that closes a template's <, or `end`. */
const LsmToken *lsm_template_close(const LsmToken *open, const LsmToken *end);
/* Adds the sizes and the type of `array<uint8_t, 153>`, given its <. */
void lsm_shape_read_template(LsmShape *shape, const LsmToken *open, const LsmToken *end);
