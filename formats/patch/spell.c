/* Takes a literal apart into prefix, digits and suffix, and puts it together again with other digits. */
#include "formats/patch/spell.h"

#include <string.h>

typedef struct {
    guint base;
    gsize start, end; /* of the digits, with any separators between them */
    guint digits;
    guint64 value;
} Number;

static gboolean is_digit(char character, guint base)
{
    return g_ascii_isxdigit(character) && (guint)g_ascii_xdigit_value(character) < base;
}

static Number read_digits(const char *text, gsize start, guint base)
{
    Number number = {.base = base, .start = start, .end = start};

    for (gsize at = start; is_digit(text[at], base) || text[at] == '_' || text[at] == '\''; at++) {
        if (!is_digit(text[at], base))
            continue;
        number.value = number.value * base + g_ascii_xdigit_value(text[at]);
        number.digits++;
        number.end = at + 1;
    }
    return number;
}

/* The result has no digits if the text is no number. */
static Number read_number(const char *text, LsmLanguage language)
{
    int letter = text[0] == '0' ? g_ascii_tolower(text[1]) : 0;
    gboolean has_octal = language == LSM_LANGUAGE_C || language == LSM_LANGUAGE_GO ||
                         language == LSM_LANGUAGE_JAVASCRIPT || language == LSM_LANGUAGE_DEVICETREE;

    /* Arduino has a name for each byte in binary, such as B01001000. */
    if (language == LSM_LANGUAGE_C && g_regex_match_simple("^B[01]{8}$", text, G_REGEX_RAW, 0))
        return read_digits(text, 1, 2);
    if (!g_regex_match_simple("^[0-9][0-9A-Za-z_']*$", text, G_REGEX_RAW, 0))
        return (Number){0};
    if (letter == 'x' || letter == 'b' || letter == 'o')
        return read_digits(text, 2, letter == 'x' ? 16 : letter == 'b' ? 2 : 8);
    return has_octal && g_ascii_isdigit(letter) ? read_digits(text, 1, 8) : read_digits(text, 0, 10);
}

static gboolean is_character(const char *text)
{
    return g_regex_match_simple("^b?'([^'\\\\]|\\\\.[0-9A-Fa-f]*)'$", text, G_REGEX_RAW, 0);
}

static void count_case(LsmHabits *habits, const char *text, const Number *number)
{
    for (gsize at = number->start; at < number->end; at++) {
        habits->lower += g_ascii_islower(text[at]);
        habits->upper += g_ascii_isupper(text[at]);
    }
}

void lsm_habits_learn(LsmHabits *habits, const char *text, gboolean is_bare_hex)
{
    gboolean is_escape = g_str_has_prefix(text, "\\x");
    Number number = is_bare_hex || is_escape ? read_digits(text, is_escape ? 2 : 0, 16)
                                             : read_number(text, habits->language);

    if (number.base != 16)
        return;
    count_case(habits, text, &number);
    habits->padded += number.digits > 1 && text[number.start] == '0';
    habits->unpadded += number.digits == 1;
}

gboolean lsm_spell_read(const char *text, const LsmHabits *habits, guint64 *value)
{
    Number number = read_number(text, habits->language);

    *value = number.value;
    return number.digits || is_character(text);
}

/* Writes the new digits from the right, so that separators keep their places. */
static char *respell(const char *old, const Number *number, guint64 value, guint width,
                     const LsmHabits *habits)
{
    LsmHabits own = {0};
    GString *text = g_string_new(old + number->end);
    gsize at = number->end;

    count_case(&own, old, number);

    gboolean is_lower = own.lower != own.upper ? own.lower > own.upper : habits->lower > habits->upper;

    for (guint count = 0; value || count < MAX(width, 1); count++, value /= number->base) {
        for (; at > number->start && !g_ascii_isxdigit(old[at - 1]); at--)
            g_string_prepend_c(text, old[at - 1]);
        at -= at > number->start;
        g_string_prepend_c(text, (is_lower ? "0123456789abcdef" : "0123456789ABCDEF")[value % number->base]);
    }
    return g_string_free(g_string_prepend_len(text, old, (gssize)number->start), FALSE);
}

static guint width_of(const char *old, const Number *number, const LsmHabits *habits)
{
    gboolean has_zero = old[number->start] == '0';

    /* Python allows leading zeros only in a zero. */
    if (number->base == 10)
        return has_zero && habits->language != LSM_LANGUAGE_PYTHON ? number->digits : 1;
    if (number->base == 16 && !has_zero && habits->unpadded > habits->padded)
        return 1;
    return number->digits;
}

char *lsm_spell_literal(const char *old, guint64 value, const LsmHabits *habits)
{
    Number number = read_number(old, habits->language);

    if (number.digits)
        return respell(old, &number, value, width_of(old, &number, habits), habits);

    int open = (int)strcspn(old, "'") + 1;
    g_autofree char *escape = lsm_spell_escape(old + open, '\'', value, habits);

    return g_strdup_printf("%.*s%s'", open, old, escape);
}

char *lsm_spell_hex_digits(const char *old, guint value, const LsmHabits *habits)
{
    Number number = read_digits(old, 0, 16);

    return respell(old, &number, value, width_of(old, &number, habits), habits);
}

char *lsm_spell_escape(const char *old, char next, guint8 value, const LsmHabits *habits)
{
    gboolean is_octal = old[0] == '\\' && is_digit(old[1], 8) && is_digit(old[2], 8);

    /* In C, a hex escape would also take a hex digit that follows it. */
    if (is_octal || (habits->language == LSM_LANGUAGE_C && g_ascii_isxdigit(next)))
        return g_strdup_printf("\\%03o", value);

    g_autofree char *model =
        g_str_has_prefix(old, "\\x") ? g_strndup(old, 2 + read_digits(old, 2, 16).digits) : g_strdup("\\x00");
    Number number = read_digits(model, 2, 16);

    return respell(model, &number, value, MAX(number.digits, 2), habits);
}
