/* Reads bytes as people paste them, such as "80 48", "0x80, 0x48", "8048", "\x80\x48", "80h" or "[128, 72]",
 * and writes plain hex text. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/hex-words.h"
#include "formats/bytes/payload.h"

#include <string.h>

#define MAX_QUOTED 40
#define FEW_SLIPS 4
#define MAX_SLIPS 32

/* A survey gathers what the whole text says about the radix of its bare words, which are those without a mark
 * such as 0x. */
typedef struct {
    guint words, slips, marked, brackets;
    gboolean source, commas, operators;
    gboolean letters; /* A bare word has one of the letters A to F. */
    gboolean padded;  /* A bare word has a leading zero, which a decimal list would not have. */
    guint widths;     /* Bit n is set if a bare word has n digits. Bit 4 stands for four or more. */
} Survey;

static void count_bare(Survey *survey, const LsmWord *word)
{
    survey->letters |= (int)strspn(word->digits, "0123456789") < word->n_digits;
    survey->padded |= word->n_digits > 1 && word->digits[0] == '0';
    survey->widths |= 1u << MIN(word->n_digits, 4);
}

/* Returns whether the words that are not bytes are few enough to be typing mistakes. */
static gboolean is_plausible(const Survey *survey)
{
    return !survey->source && survey->brackets <= LSM_MAX_DATA_SIZE &&
           survey->slips <= MIN(FEW_SLIPS + survey->words / 8, MAX_SLIPS);
}

/* Stops at the first sign of a program or of prose, because `scan` asks about every file. */
static Survey survey_text(const char *text)
{
    LsmCursor cursor = lsm_words_start(text);
    Survey survey = {0};

    while (is_plausible(&survey) && survey.words <= LSM_MAX_DATA_SIZE) {
        LsmWord word = lsm_next_word(&cursor);

        if (word.kind == LSM_WORD_END)
            break;
        survey.commas |= word.after_comma;
        survey.operators |= word.by_operator;
        if (word.kind == LSM_WORD_SOURCE || word.kind == LSM_WORD_BRACKET) {
            survey.source = word.kind == LSM_WORD_SOURCE || survey.slips;
            survey.brackets++;
        } else if (word.kind == LSM_WORD_OTHER) {
            survey.slips++;
        } else {
            survey.words++;
            if (word.kind == LSM_WORD_BARE)
                count_bare(&survey, &word);
            else
                survey.marked++;
        }
    }
    /* Commas together with operators mean rows copied out of an array, such as "0x40 | 0x20, 1 << 6". */
    survey.source |= survey.commas && survey.operators;
    return survey;
}

static gboolean hex_match(const LsmInput *input)
{
    if (!input->text)
        return FALSE;

    Survey survey = survey_text(input->text);
    return is_plausible(&survey) && survey.words > survey.slips;
}

/* Returns the radix of the bare words, which is 16 or 10, or 0 if the text leaves it open. */
static guint bare_radix(const Survey *survey)
{
    gboolean like_hex = survey->letters || survey->padded || survey->widths >> 4;

    /* A single 0x may mark the whole run as hexadecimal. In a list where several words have it, a bare 10 is
     * decimal, as it is to a compiler. */
    if (survey->marked == 1 && like_hex && !survey->commas)
        return 16;
    if (survey->marked)
        return survey->commas && !survey->letters && survey->marked > 1 ? 10 : 0;
    if (survey->widths == 1u << 3 && !survey->letters)
        return 10;
    if (like_hex || survey->widths == 1u << 2)
        return 16;
    return survey->widths >> 3 || (survey->brackets && survey->commas) ? 10 : 0;
}

static gboolean fail_word(const LsmWord *word, const char *problem, GError **error)
{
    return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, word->line, "“%.*s%s” %s", MIN(word->length, MAX_QUOTED),
                       word->text, word->length > MAX_QUOTED ? "…" : "", problem);
}

static gboolean append_number(GByteArray *bytes, const LsmWord *word, guint radix, GError **error)
{
    guint value = 0;

    for (int i = 0; i < word->n_digits && value <= G_MAXUINT8; i++)
        value = value * radix + g_ascii_xdigit_value(word->digits[i]);
    if (value > G_MAXUINT8)
        return fail_word(word, "is more than a byte holds", error);
    g_byte_array_append(bytes, &(guint8){value}, 1);
    return TRUE;
}

static gboolean append_digits(GByteArray *bytes, const LsmWord *word, GError **error)
{
    if (word->n_digits == 1)
        return append_number(bytes, word, 16, error);
    if (word->n_digits % 2)
        return fail_word(word, "has an odd number of digits, so it is no whole number of bytes", error);
    lsm_append_hex(bytes, word->digits, word->n_digits);
    return TRUE;
}

static gboolean append_bare(GByteArray *bytes, const LsmWord *word, const Survey *survey, GError **error)
{
    guint radix = bare_radix(survey);
    gboolean decimal = (int)strspn(word->digits, "0123456789") >= word->n_digits;
    int zeros = strspn(word->digits, "0");

    if (radix == 16)
        return append_digits(bytes, word, error);
    /* One digit is the same in every radix. Several after a zero are octal to a compiler. */
    if (decimal && word->n_digits <= 2 && word->n_digits - zeros <= 1)
        return append_number(bytes, word, 10, error);
    if (radix == 10 && !(zeros && survey->marked))
        return append_number(bytes, word, 10, error);
    return fail_word(word,
                     "may be decimal or hexadecimal here; give every byte two hexadecimal digits, or "
                     "put 0x before each",
                     error);
}

/* Reads a string as Python prints bytes, in which printable characters stand for themselves. */
static gboolean append_string(GByteArray *bytes, const LsmWord *word, GError **error)
{
    static const char names[] = "tnr\\'\"", values[] = "\t\n\r\\'\"";

    for (const char *at = word->digits; at < word->digits + word->n_digits; at++) {
        const char *name = *at == '\\' ? strchr(names, at[1]) : NULL;

        if (name) {
            g_byte_array_append(bytes, (const guint8 *)&values[name - names], 1);
            at++;
        } else if (*at == '\\' && g_ascii_tolower(at[1]) == 'x' && strspn(at + 2, LSM_HEX_DIGITS) >= 2) {
            lsm_append_hex(bytes, at + 2, 2);
            at += 3;
        } else if (*at != '\\' && g_ascii_isprint(*at)) {
            g_byte_array_append(bytes, (const guint8 *)at, 1);
        } else {
            return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, word->line,
                               "“%.4s” in this string is not a byte such as \\x80", at);
        }
    }
    return TRUE;
}

static gboolean append_word(GByteArray *bytes, const LsmWord *word, const Survey *survey, GError **error)
{
    switch (word->kind) {
    case LSM_WORD_BRACKET:
        return TRUE;
    case LSM_WORD_BARE:
        return append_bare(bytes, word, survey, error);
    case LSM_WORD_BINARY:
        return append_number(bytes, word, 2, error);
    case LSM_WORD_STRING:
        return append_string(bytes, word, error);
    case LSM_WORD_MARKED:
        if (word->n_digits > 2 && survey->words > 1)
            return fail_word(word, "is wider than a byte, and the order of its bytes is unknown", error);
        return append_digits(bytes, word, error);
    default:
        return fail_word(word, "is not a hexadecimal byte", error);
    }
}

/* A word that is no byte at all is reported first, since it can make the others look ambiguous. */
static gboolean fail_slip(LsmCursor cursor, GError **error)
{
    LsmWord word = lsm_next_word(&cursor);

    while (word.kind != LSM_WORD_OTHER)
        word = lsm_next_word(&cursor);
    return fail_word(&word, "is not a hexadecimal byte", error);
}

static gboolean hex_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    Survey survey = survey_text(input->text);
    LsmCursor cursor = lsm_words_start(input->text);

    if (survey.slips)
        return fail_slip(cursor, error);

    LsmWord word = lsm_next_word(&cursor);
    guint first_line = word.line;

    for (; word.kind != LSM_WORD_END; word = lsm_next_word(&cursor)) {
        if (!append_word(bytes, &word, &survey, error))
            return FALSE;
        if (bytes->len > LSM_MAX_DATA_SIZE)
            return lsm_fail_too_much_data(error, word.line);
    }
    lsm_tables_add(tables, NULL, first_line)->bytes = g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    return TRUE;
}

/* The text has no comments, so that `xxd -r -p` and bytes.fromhex() can read it too. */
static GBytes *hex_write(const LsmPayload *payload, GError **error)
{
    GString *out = g_string_new(NULL);

    for (guint i = 0; i < payload->rows->len; i++) {
        const LsmRow *row = &g_array_index(payload->rows, LsmRow, i);
        g_autofree char *text = lsm_hex_string(payload->bytes->data + row->offset, row->size);

        if (row->size)
            g_string_append_printf(out, "%s\n", text);
    }
    return g_string_free_to_bytes(out);
}

const LsmFormat lsm_format_hex = {
    .name = "hex",
    .title = "Hex text",
    .extensions = (const char *const[]){"hex", "txt", NULL},
    .match = hex_match,
    .read = hex_read,
    .write = hex_write,
};
