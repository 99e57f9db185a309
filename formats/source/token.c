#include "formats/source/lexer.h"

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

gboolean lsm_tokens_equal(const LsmToken *a, const LsmToken *b)
{
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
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

const LsmToken *lsm_token_find(const LsmToken *begin, const LsmToken *end, const char *text)
{
    int depth = 0;

    for (const LsmToken *token = begin; token < end; token++) {
        if (depth <= 0 && token->text[0] == text[0] && lsm_token_is(token, text))
            return token;
        depth += lsm_token_nesting(token);
    }
    return end;
}

char *lsm_tokens_text(const LsmToken *begin, const LsmToken *end)
{
    GString *text = g_string_new(NULL);

    for (const LsmToken *token = begin; token < end && text->len < MAX_TEXT; token++) {
        if (token > begin && token[-1].text + token[-1].length != token->text)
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

static guint token_hash(gconstpointer key)
{
    const LsmToken *token = key;
    guint hash = 5381;

    for (guint i = 0; i < token->length; i++)
        hash = hash * 33 + (guint8)token->text[i];
    return hash;
}

static gboolean token_equal(gconstpointer a, gconstpointer b)
{
    return lsm_tokens_equal(a, b);
}

GHashTable *lsm_token_table_new(void)
{
    return g_hash_table_new(token_hash, token_equal);
}
