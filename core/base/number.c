/* Writes and reads numbers and bytes as text, without regard to the locale. */
#include "core/base/number.h"

#include "core/base/error.h"

#include <math.h>
#include <string.h>

#define MINUS "−"

LsmText lsm_number(double value, int decimals)
{
    LsmText out;
    char format[16];

    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(out.text, sizeof out.text, format, value);
    if (strchr(out.text, '.')) {
        char *end = out.text + strlen(out.text);

        while (end[-1] == '0')
            end--;
        end[end[-1] == '.' ? -1 : 0] = '\0';
    }
    if (g_str_equal(out.text, "-0"))
        g_strlcpy(out.text, "0", sizeof out.text);
    return out;
}

static LsmText pretty(double value, int decimals, const char *plus)
{
    LsmText out = {.text = "?"};

    if (!isnan(value)) {
        LsmText digits = lsm_number(fabs(value), decimals);
        const char *sign = value < 0 ? MINUS : plus;

        g_snprintf(out.text, sizeof out.text, "%s%s", g_str_equal(digits.text, "0") ? "" : sign, digits.text);
    }
    return out;
}

LsmText lsm_pretty(double value, int decimals)
{
    return pretty(value, decimals, "");
}

LsmText lsm_pretty_signed(double value, int decimals)
{
    return pretty(value, decimals, "+");
}

LsmText lsm_pretty_duration(double ms)
{
    static const struct {
        double below, unit;
        int decimals;
        const char *name;
    } steps[] = {
        {.below = 1e3, .unit = 1, .decimals = 1, .name = "ms"},
        {.below = 12e4, .unit = 1e3, .decimals = 2, .name = "s"},
        {.below = 72e5, .unit = 6e4, .decimals = 1, .name = "min"},
        {.below = 1728e5, .unit = 36e5, .decimals = 1, .name = "h"},
        {.below = INFINITY, .unit = 864e5, .decimals = 1, .name = "days"},
    };
    LsmText out = {.text = "?"};

    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        if (fabs(ms) < steps[i].below) {
            g_snprintf(out.text, sizeof out.text, "%s %s",
                       lsm_pretty(ms / steps[i].unit, steps[i].decimals).text, steps[i].name);
            break;
        }
    }
    return out;
}

static char *normalise(const char *text)
{
    GString *plain = g_string_new(text);

    g_string_replace(plain, MINUS, "-", 1);
    return g_strstrip(g_string_free(plain, FALSE));
}

gboolean lsm_parse_number(const char *text, const char *unit, double *value, GError **error)
{
    g_autofree char *plain = g_strdelimit(normalise(text), ",", '.');
    char *end = NULL;
    double parsed = g_ascii_strtod(plain, &end);
    gboolean has_digits = end != plain && !strpbrk(plain, "xX");

    while (*end == ' ')
        end++;
    if (!has_digits || !isfinite(parsed) || (*end && !(unit && g_ascii_strcasecmp(end, unit) == 0)))
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a number", text);
    *value = parsed;
    return TRUE;
}

gboolean lsm_parse_integer(const char *text, gint64 min, gint64 max, gint64 *value, GError **error)
{
    g_autofree char *plain = normalise(text);
    gboolean hex = g_ascii_strncasecmp(plain, "0x", 2) == 0;

    if (!g_ascii_string_to_signed(plain + (hex ? 2 : 0), hex ? 16 : 10, min, max, value, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "“%s” is not a whole number from %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT, text,
                        min, max);
    return TRUE;
}

gboolean lsm_parse_byte(const char *text, guint *byte, GError **error)
{
    g_autofree char *plain = g_strstrip(g_ascii_strdown(text, -1));
    gboolean prefixed = g_str_has_prefix(plain, "0x"), suffixed = !prefixed && g_str_has_suffix(plain, "h");
    guint64 value = 0;

    if (suffixed)
        plain[strlen(plain) - 1] = '\0';
    if (!g_ascii_string_to_unsigned(plain + (prefixed ? 2 : 0), 16, 0, prefixed || suffixed ? 255 : 9, &value,
                                    NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a byte in hexadecimal, such as 0x22 or 22h",
                        text);
    *byte = value;
    return TRUE;
}

gboolean lsm_parse_boolean(const char *text, gboolean *value, GError **error)
{
    static const char *const names[] = {"no", "yes", "false", "true", "off", "on", "0", "1", NULL};
    guint index = 0;

    if (!lsm_parse_choice(text, names, &index, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is neither yes nor no", text);
    *value = index % 2;
    return TRUE;
}

gboolean lsm_parse_choice(const char *text, const char *const *names, guint *index, GError **error)
{
    for (guint i = 0; names[i]; i++) {
        if (g_ascii_strcasecmp(text, names[i]) == 0) {
            *index = i;
            return TRUE;
        }
    }
    g_autofree char *list = g_strjoinv(", ", (char **)names);
    return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not one of: %s", text, list);
}

gboolean lsm_parse_hex_pairs(const char *text, GByteArray *bytes)
{
    for (const char *p = text + strspn(text, " "); *p; p += strspn(p, " ,:")) {
        p += g_ascii_strncasecmp(p, "0x", 2) == 0 ? 2 : 0;
        if (!g_ascii_isxdigit(p[0]) || !g_ascii_isxdigit(p[1]))
            return FALSE;

        guint8 byte = g_ascii_xdigit_value(p[0]) << 4 | g_ascii_xdigit_value(p[1]);
        g_byte_array_append(bytes, &byte, 1);
        p += 2;
    }
    return TRUE;
}

char *lsm_hex_string(const guint8 *bytes, gsize size)
{
    static const char digits[] = "0123456789abcdef";
    char *text = g_malloc0(3 * size + 1);

    for (gsize i = 0; i < size; i++) {
        text[3 * i] = digits[bytes[i] >> 4];
        text[3 * i + 1] = digits[bytes[i] & 15];
        text[3 * i + 2] = i + 1 < size ? ' ' : '\0';
    }
    return text;
}

double lsm_round(double value, int decimals)
{
    double scale = pow(10, decimals);

    return round(value * scale) / scale + 0.0;
}

guint64 lsm_greatest_common_divisor(guint64 a, guint64 b)
{
    return b ? lsm_greatest_common_divisor(b, a % b) : a;
}

guint64 lsm_least_common_multiple(guint64 a, guint64 b)
{
    return a / lsm_greatest_common_divisor(a, b) * b;
}
