/* Spells a new number in the style of the one that it replaces. Each function that returns a string returns a
 * new one, which the caller frees. */
#pragma once

#include "formats/source/syntax/language.h"

/* What the other numbers of a table show, and one number alone may not: 0x10 says nothing of case, and does
 * not tell whether 5 would be 0x05 or 0x5. */
typedef struct {
    LsmLanguage language;
    guint lower, upper;     /* How many hex digits are letters of each case. */
    guint padded, unpadded; /* How many hex numbers have a leading zero, and how many have only one digit. */
} LsmHabits;

/* Counts the habits of one number, escape or run of hex digits. */
void lsm_habits_learn(LsmHabits *habits, const char *text, gboolean is_bare_hex);

/* Returns whether `text` is one number or character literal, and stores the value of a number. */
gboolean lsm_spell_read(const char *text, const LsmHabits *habits, guint64 *value);
/* Keeps the base, prefix, suffix, case, leading zeros and separators of `old`, which is such a literal. */
char *lsm_spell_literal(const char *old, guint64 value, const LsmHabits *habits);
/* Does the same for hex digits without a prefix. */
char *lsm_spell_hex_digits(const char *old, guint value, const LsmHabits *habits);
/* Returns the escape that replaces `old`, a character or an escape of a string. `next` follows it there. */
char *lsm_spell_escape(const char *old, char next, guint8 value, const LsmHabits *habits);
