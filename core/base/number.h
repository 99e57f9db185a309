/* Numbers as text, which never depends on the locale. A function that parses fails with an LSM_ERROR_INPUT
 * that quotes the text. */
#pragma once

#include <glib.h>

/* A short text that is returned by value, so that `lsm_number(x, 2).text` can be an argument of printf. */
typedef struct {
    char text[48];
} LsmText;

/* Writes a number for a file, with at most `decimals` places, no trailing zeros and an ASCII minus. */
LsmText lsm_number(double value, int decimals);
/* Write a number for people, with a true minus sign, or "?" for NAN. The signed form also writes a plus. */
LsmText lsm_pretty(double value, int decimals);
LsmText lsm_pretty_signed(double value, int decimals);
/* Writes milliseconds in a fitting unit, such as "420 ms", "5.24 s" or "185 days", or "?" for NAN. */
LsmText lsm_pretty_duration(double ms);

/* Returns `value` rounded to `decimals` places. It never returns a negative zero. */
double lsm_round(double value, int decimals);

/* Both arguments of each must be above 0. */
guint64 lsm_greatest_common_divisor(guint64 a, guint64 b);
guint64 lsm_least_common_multiple(guint64 a, guint64 b);

/* Reads one finite decimal number, which must be the whole text. It may have a decimal comma and a true minus
 * sign. `unit`, unless that is NULL, may follow it. */
gboolean lsm_parse_number(const char *text, const char *unit, double *value, GError **error);
/* Reads a whole number from `min` to `max`, in decimal or, after 0x, in hexadecimal. */
gboolean lsm_parse_integer(const char *text, gint64 min, gint64 max, gint64 *value, GError **error);
/* Reads a byte as the datasheets write it, 0x22 or 22h. A bare 22 could mean two things, and is refused. */
gboolean lsm_parse_byte(const char *text, guint *byte, GError **error);
/* Reads yes or no, true or false, on or off, or 1 or 0. */
gboolean lsm_parse_boolean(const char *text, gboolean *value, GError **error);
/* Reads one of `names`, a list that ends with NULL, in any case. It stores the position in `index`. */
gboolean lsm_parse_choice(const char *text, const char *const *names, guint *index, GError **error);

/* Appends pairs of hexadecimal digits to `bytes`. Each pair may have 0x in front, and spaces, commas or
 * colons after it. Returns FALSE at anything else, and leaves the wording of the error to the caller. */
gboolean lsm_parse_hex_pairs(const char *text, GByteArray *bytes);

/* Returns bytes as text such as "80 48 40", which the caller frees. */
char *lsm_hex_string(const guint8 *bytes, gsize size);
