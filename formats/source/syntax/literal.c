/* Reads the digits, escapes and suffixes of literals. */
#include "formats/source/syntax/literal.h"

/* Gives the number the type that its suffix and its size call for. An int has 32 bits, and a long 64. */
static gboolean read_suffix(LsmToken suffix, LsmLanguage language, int base, LsmInteger *number)
{
    if (language == LSM_LANGUAGE_RUST && suffix.length) {
        guint bits = g_ascii_strtoull(suffix.text + 1, NULL, 10);

        number->bits = bits ? bits : 64;
        number->is_signed = suffix.text[0] == 'i';
        return lsm_token_among(&suffix, "u8 u16 u32 u64 usize i8 i16 i32 i64 isize");
    }
    if (language != LSM_LANGUAGE_C && language != LSM_LANGUAGE_DEVICETREE)
        return suffix.length == 0;

    gboolean is_unsigned = memchr(suffix.text, 'u', suffix.length) || memchr(suffix.text, 'U', suffix.length);
    guint64 value = number->value, most = is_unsigned || base != 10 ? G_MAXUINT32 : G_MAXINT32;

    number->bits = suffix.length > (guint)is_unsigned || value > most ? 64 : 32;
    number->is_signed = !is_unsigned && value >> (number->bits - 1) == 0;
    return suffix.length <= 3 && strspn(suffix.text, "uUlL") >= suffix.length;
}

const char *lsm_literal_number(const LsmToken *token, LsmLanguage language, LsmInteger *number)
{
    const char *at = token->text, *end = at + token->length;
    guint64 value = 0;
    gboolean zero = token->length > 1 && at[0] == '0';
    int prefix = zero ? at[1] | 0x20 : 0, digits = 0;
    int base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : prefix == 'o' ? 8 : 10;

    if (base != 10)
        at += 2;
    else if (zero && language != LSM_LANGUAGE_RUST && language != LSM_LANGUAGE_ELIXIR)
        base = 8;

    for (; at < end; at++) {
        int digit = *at <= '9' ? *at - '0' : (*at | 0x20) - 'a' + 10;

        if (*at == '_' || *at == '\'')
            continue;
        if (!g_ascii_isxdigit(*at) || digit >= base)
            break;
        if (value > (G_MAXUINT64 - digit) / base)
            return "is too large";
        value = value * base + digit;
        digits++;
    }
    *number = (LsmInteger){.value = (gint64)value, .is_signed = TRUE};
    if (base == 8 && prefix != 'o' && language == LSM_LANGUAGE_PYTHON && (value || at < end))
        return "has a leading zero, which Python 2 reads as octal and Python 3 rejects";
    if (base == 8 && at < end && g_ascii_isdigit(*at))
        return "is not a number: its leading zero makes it octal";
    if (!digits || !read_suffix((LsmToken){.text = at, .length = end - at}, language, base, number))
        return "is not a whole number";
    return NULL;
}

static guint read_digits(const char **at, const char *end, int base, guint most, guint *value)
{
    guint count = 0;

    for (*value = 0; *at < end && count < most; count++, (*at)++) {
        int digit = g_ascii_xdigit_value(**at);

        if (digit < 0 || digit >= base)
            break;
        *value = MIN(*value * base + digit, G_MAXUINT16);
    }
    return count;
}

/* `at` is after the backslash. */
static const char *escape(const char **at, const char *end, LsmLanguage language, guint *value,
                          gboolean *binary)
{
    static const char letters[] = "abfnrtv\\'\"?", codes[] = "\a\b\f\n\r\t\v\\'\"?";
    const char *letter = strchr(letters, **at);

    if (**at == 'x') {
        /* In C the escape takes every hex digit that follows. */
        gboolean greedy = language == LSM_LANGUAGE_C;

        (*at)++;
        *binary = TRUE;
        if (read_digits(at, end, 16, greedy ? G_MAXUINT : 2, value) < (greedy ? 1 : 2))
            return "has a \\x without its two hex digits";
    } else if (read_digits(at, end, 8, language == LSM_LANGUAGE_RUST ? 1 : 3, value)) {
        *binary = TRUE;
    } else if (letter) {
        *value = (guint8)codes[letter - letters];
        (*at)++;
    } else {
        return "has a backslash that starts no byte escape";
    }
    return *value > G_MAXUINT8 ? "has an escape that does not fit in a byte" : NULL;
}

const char *lsm_literal_string(const LsmToken *token, LsmLanguage language, GArray *bytes, gboolean *binary)
{
    const char *at = token->text, *end = at + token->length;
    gsize prefix = strcspn(at, "\"'`");
    gboolean raw = memchr(at, 'r', prefix) || memchr(at, 'R', prefix);

    *binary |= memchr(at, 'b', prefix) || memchr(at, 'B', prefix);
    at += prefix;

    gssize quotes =
        lsm_language_has_hash_comments(language) && end - at >= 3 && at[1] == *at && at[2] == *at ? 3 : 1;
    LsmStringByte item = {.line = token->line};
    gboolean indenting = FALSE;

    if (end - at < 2 * quotes || memcmp(at, end - quotes, quotes) != 0)
        return "is never closed";
    for (at += quotes, end -= quotes; at < end && bytes->len <= 4 * LSM_MAX_ELEMENTS;) {
        item.start = at - token->text;

        guint value = (guint8)*at++;

        item.is_indentation = value == '\n' || (indenting && (value == ' ' || value == '\t'));
        indenting = item.is_indentation;
        if (value == '\\' && !raw && *at == '\n') {
            item.line++;
            indenting = TRUE;
            /* Rust drops the indentation after a backslash. Python and C keep it. */
            for (at++; language == LSM_LANGUAGE_RUST && at < end && g_ascii_isspace(*at); at++)
                item.line += *at == '\n';
            continue;
        }
        if (value >= 0x80)
            return "has a character that is not ASCII";
        item.line += value == '\n';

        const char *problem = value == '\\' && !raw ? escape(&at, end, language, &value, binary) : NULL;

        if (problem) {
            /* The caller takes the line of the fault from the last byte. */
            g_array_append_val(bytes, item);
            return problem;
        }
        item.byte = value;
        item.length = at - token->text - item.start;
        g_array_append_val(bytes, item);
    }
    return at < end ? "is too long for a table" : NULL;
}
