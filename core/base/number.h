/* Numbers as text, whatever the locale. */
#pragma once

#include <glib.h>

/* Returned by value, so that `lsm_number(x, 2).text` can be an argument of printf. */
typedef struct {
    char text[48];
} LsmText;

/* For files: at most `decimals` places, no trailing zeros, an ASCII minus. */
LsmText lsm_number(double value, int decimals);
/* For people: a true minus sign, and "?" for NAN. The signed form also writes a plus. */
LsmText lsm_pretty(double value, int decimals);
LsmText lsm_pretty_signed(double value, int decimals);
/* "420 ms", "5.24 s", "3.5 min", "2.1 h", "185 days", or "?" for NAN. */
LsmText lsm_pretty_duration(double ms);

double lsm_round(double value, int decimals);

/* Both arguments of each must be above 0. */
guint64 lsm_greatest_common_divisor(guint64 a, guint64 b);
guint64 lsm_least_common_multiple(guint64 a, guint64 b);

/* The whole text must be one finite decimal number. It may have a decimal comma, a true minus sign,
 * and the given unit (which may be NULL) after it. */
gboolean lsm_parse_number(const char *text, const char *unit, double *value, GError **error);
/* Decimal, or hexadecimal after 0x. */
gboolean lsm_parse_integer(const char *text, gint64 min, gint64 max, gint64 *value, GError **error);
/* A byte that the datasheets write in hexadecimal: 0x22 or 22h. A bare 22 could mean two things, and is
 * refused. */
gboolean lsm_parse_byte(const char *text, guint *byte, GError **error);
/* yes/no, true/false, on/off or 1/0. */
gboolean lsm_parse_boolean(const char *text, gboolean *value, GError **error);
/* One of a NULL-terminated list of names, in either case. */
gboolean lsm_parse_choice(const char *text, const char *const *names, guint *index, GError **error);

/* Appends pairs of hexadecimal digits to `bytes`. Each pair may have 0x in front, and spaces, commas or
 * colons after it. Returns FALSE at anything else, and leaves the wording of the error to the caller. */
gboolean lsm_parse_hex_pairs(const char *text, GByteArray *bytes);

/* Returns bytes as text such as "80 48 40", which the caller frees. */
char *lsm_hex_string(const guint8 *bytes, gsize size);
