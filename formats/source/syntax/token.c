/* Compares tokens, pairs their brackets, and turns them back into text. */
#include "formats/source/syntax/token.h"

#define MAX_TEXT 200

gboolean lsm_token_among(const LsmToken *token, const char *words)
{
    for (const char *word = words; token->length && (word = strchr(word, token->text[0])); word++) {
        if ((word == words || word[-1] == ' ') && strncmp(word, token->text, token->length) == 0 &&
            (word[token->length] == ' ' || !word[token->length]))
            return TRUE;
    }
    return FALSE;
}

const LsmToken *lsm_token_close(const LsmToken *open, const LsmToken *end)
{
    int depth = 0;

    for (const LsmToken *token = open; token < end; token++) {
        depth += lsm_token_nesting(token);
        if (depth <= 0)
            return token;
    }
    return end;
}

const LsmToken *lsm_token_find(LsmSpan span, const char *words)
{
    int depth = 0;

    for (const LsmToken *token = span.begin; token < span.end; token++) {
        if (depth <= 0 && lsm_token_among(token, words))
            return token;
        depth += token->span ? 0 : lsm_token_nesting(token);
        token += token->span;
    }
    return span.end;
}

void lsm_tokens_pair(GArray *tokens)
{
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    LsmToken *first = &g_array_index(tokens, LsmToken, 0), *last = first + tokens->len - 1;

    for (LsmToken *token = first; token < last; token++) {
        int nesting = lsm_token_nesting(token);

        token->span = nesting > 0 ? last - token : 0;
        if (nesting > 0)
            g_ptr_array_add(open, token);
        /* A brace also closes the other brackets that are open within it. Nothing else closes a brace. */
        while (nesting < 0 && open->len) {
            LsmToken *opener = open->pdata[open->len - 1];

            if (*opener->text == '{' && *token->text != '}')
                break;
            opener->span = token - opener;
            open->len--;
            if (*opener->text == '{' || *token->text != '}')
                break;
        }
    }
}

char *lsm_tokens_text(LsmSpan span)
{
    GString *text = g_string_new(NULL);

    for (const LsmToken *token = span.begin; token < span.end && text->len < MAX_TEXT; token++) {
        if (token > span.begin && token[-1].text + token[-1].length != token->text)
            g_string_append_c(text, ' ');
        g_string_append_len(text, token->text, MIN(token->length, MAX_TEXT));
    }
    for (gsize i = 0; i < text->len; i++) {
        if (g_ascii_iscntrl(text->str[i]))
            text->str[i] = ' ';
    }

    g_autofree char *cut = g_string_free(text, FALSE);

    return g_utf8_make_valid(cut, -1);
}

guint64 lsm_tokens_hash(LsmSpan span)
{
    guint64 hash = 0;

    for (const LsmToken *token = span.begin; token < span.end && token - span.begin < MAX_TEXT; token++) {
        for (guint i = 0; i < MIN(token->length, MAX_TEXT); i++)
            hash = hash * 131 + (guchar)token->text[i];
    }
    return hash;
}
