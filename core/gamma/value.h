/* The value of a TFT's register as a number and as text. In each function, `reg` is the register that the
 * value is for, which decides its size and how it is written. */
#pragma once

#include "core/gamma/chip.h"

/* These two convert between a value and its number, for a register of the form LSM_REGISTER_WORD. */
guint16 lsm_tft_value_to_word(const LsmTftRegister *reg, const LsmTftValue *value);
LsmTftValue lsm_tft_value_from_word(const LsmTftRegister *reg, guint16 word);

gboolean lsm_tft_value_equal(const LsmTftValue *a, const LsmTftValue *b);
gboolean lsm_tft_value_is_zero(const LsmTftValue *value);

/* Returns text such as "0x0707" or "d0 04 0d", which the caller frees. */
char *lsm_tft_value_format(const LsmTftRegister *reg, const LsmTftValue *value);
/* Reads such text into `value`. A word may also be decimal. Bytes may have 0x before them and commas between
 * them, and all of them must be there. On failure it returns FALSE, sets `error` and leaves `value` alone. */
gboolean lsm_tft_value_parse(const LsmTftRegister *reg, const char *text, LsmTftValue *value, GError **error);
