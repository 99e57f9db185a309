/* Splits pasted bytes into words, and recognises the ways in which a word can be marked as hexadecimal. */
#include "formats/bytes/hex-words.h"

#include <string.h>

#define SEPARATORS " \t\n\v\f,;:|)]}>"
#define BRACKETS "([{<"
#define QUOTES "\"'`"
#define NO_BREAK_SPACE "\xc2\xa0"

LsmCursor lsm_words_start(const char *text)
{
    LsmCursor cursor = lsm_skip_titles(text, NULL);
    gsize label = 0;

    while (g_ascii_isalnum(cursor.at[label]) || cursor.at[label] == '_' || cursor.at[label] == ' ')
        label++;
    if (cursor.at[label] == ':' && strspn(cursor.at, LSM_HEX_DIGITS "xXhH ") < label)
        cursor.at += label + 1;
    return cursor;
}

static void advance(LsmCursor *cursor, const char *to)
{
    for (; cursor->at < to; cursor->at++)
        cursor->line += *cursor->at == '\n';
}

/* A quotation mark opens a string where the first escape comes before the closing one. */
static const char *string_end(const char *at)
{
    const char stops[] = {*at, '\\', '\n', '\0'};

    if (!*at || !strchr(QUOTES, *at))
        return NULL;
    at += 1 + strcspn(at + 1, stops);
    if (*at != '\\' || at[1] == '\n')
        return NULL;
    while (*at == '\\' && at[1] && at[1] != '\n')
        at += 2 + strcspn(at + 2, stops);
    return *at == stops[0] ? at : NULL;
}

/* Returns the end of the separator or comment that starts at `at`, or `at` itself if there is none. */
static const char *skip_one(const char *at)
{
    if (*at == ' ' || *at == '\n')
        return at + strspn(at, " \n");
    if (g_str_has_prefix(at, "/*")) {
        const char *close = strstr(at + 2, "*/");

        return close ? close + 2 : at;
    }
    if (g_str_has_prefix(at, "//") || (*at == '#' && !lsm_is_directive(at)))
        return strchrnul(at, '\n');
    if (g_str_has_prefix(at, NO_BREAK_SPACE) || g_str_has_prefix(at, "\\\n"))
        return at + 2;
    return at + (*at && (strchr(SEPARATORS, *at) || (strchr(QUOTES, *at) && !string_end(at))));
}

static gboolean all_of(const LsmWord *word, const char *set)
{
    return word->n_digits > 0 && (int)strspn(word->digits, set) >= word->n_digits;
}

static gboolean take_prefix(LsmWord *word, const char *prefix)
{
    int length = strlen(prefix);

    if (word->n_digits <= length || g_ascii_strncasecmp(word->digits, prefix, length) != 0)
        return FALSE;
    word->digits += length;
    word->n_digits -= length;
    return TRUE;
}

static gboolean take_suffix(LsmWord *word, const char *suffix)
{
    int length = strlen(suffix);

    if (word->n_digits <= length ||
        g_ascii_strncasecmp(word->digits + word->n_digits - length, suffix, length) != 0)
        return FALSE;
    word->n_digits -= length;
    return TRUE;
}

static LsmWordKind classify(LsmWord *word)
{
    static const char *const prefixes[] = {"0x", "\\x", "$", "&h", "8'h", "x", "h", "%"};
    LsmWord binary = *word;
    gboolean marked = FALSE;

    if (take_prefix(&binary, "0b") && binary.n_digits == 8 && all_of(&binary, "01")) {
        *word = binary;
        return LSM_WORD_BINARY;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes) && !marked; i++)
        marked = take_prefix(word, prefixes[i]);
    if (marked) {
        if (!take_suffix(word, "u") && !take_suffix(word, "_u8"))
            take_suffix(word, "u8");
    } else if (take_suffix(word, "h")) {
        marked = TRUE;
        /* Assemblers need a leading zero before a letter, as in 0A8h. */
        if (word->n_digits == 3)
            take_prefix(word, "0");
    }
    if (!all_of(word, LSM_HEX_DIGITS))
        return LSM_WORD_OTHER;
    return marked ? LSM_WORD_MARKED : LSM_WORD_BARE;
}

/* A hyphen separates bytes only if it stands between two. Anywhere else it may be a sign. */
static const char *word_end(const char *start)
{
    const char *at = start + (g_ascii_strncasecmp(start, "8'h", 3) == 0 ? 3 : 1);

    while (*at && !strchr(SEPARATORS BRACKETS QUOTES "\\/#=%", *at) &&
           !g_str_has_prefix(at, NO_BREAK_SPACE) &&
           !(*at == '-' && g_ascii_isalnum(at[-1]) && g_ascii_isalnum(at[1])))
        at++;
    return at;
}

LsmWord lsm_next_word(LsmCursor *cursor)
{
    gboolean after_comma = FALSE, by_operator = FALSE;

    for (const char *next; (next = skip_one(cursor->at)) != cursor->at; advance(cursor, next)) {
        after_comma |= *cursor->at == ',';
        by_operator |= *cursor->at == '|' || *cursor->at == '>';
    }

    const char *at = cursor->at, *quote = at + (g_ascii_tolower(*at) == 'b'), *close = string_end(quote);
    LsmWord word = {.kind = LSM_WORD_END,
                    .text = at,
                    .digits = at,
                    .length = 1,
                    .n_digits = 0,
                    .line = cursor->line,
                    .after_comma = after_comma,
                    .by_operator = by_operator || *at == '<'};
    if (!*at)
        return word;

    if (close) {
        word.kind = LSM_WORD_STRING;
        word.digits = quote + 1;
        word.n_digits = close - word.digits;
        word.length = close + 1 - at;
    } else if (strchr(BRACKETS, *at)) {
        word.kind = LSM_WORD_BRACKET;
    } else if (*at == '=' || *at == '#') {
        word.kind = LSM_WORD_SOURCE;
    } else {
        word.length = word.n_digits = word_end(at) - at;
        word.kind = classify(&word);
    }
    cursor->at += word.length;
    if (*cursor->at == '-' && g_ascii_isalnum(cursor->at[-1])) {
        word.by_operator = TRUE;
        cursor->at++;
    }
    return word;
}
