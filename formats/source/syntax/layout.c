/* Puts braces and semicolons where a language has indentation, line ends or words, so that one parser serves
 * them all. */
#include "formats/source/syntax/build.h"

static void open_block(GArray *out, const LsmToken *near)
{
    lsm_tokens_add_mark(out, "{", near);
    g_array_index(out, LsmToken, out->len - 1).opens_block = TRUE;
}

/* Returns the colon that ends the head of a compound statement, or the end of the line. */
static const LsmToken *python_colon(LsmSpan line)
{
    if (lsm_token_among(line.begin, "if elif else for while def class try except finally with async") ||
        (lsm_token_among(line.begin, "match case") && lsm_token_is(line.end - 1, ":")))
        return lsm_token_find(line, ":");
    return line.end;
}

static void apply_python(LsmSpan code, GArray *out)
{
    guint indents[LSM_MAX_NESTING], depth = 0;

    for (LsmSpan line = LSM_SPAN(code.begin, code.begin); line.begin < code.end; line.begin = ++line.end) {
        while (line.end < code.end && line.end->kind != LSM_TOKEN_LINE_END)
            line.end++;
        for (; depth && indents[depth - 1] >= line.begin->indent; depth--)
            lsm_tokens_add_mark(out, "}", line.begin - 1);

        const LsmToken *colon = python_colon(line);

        g_array_append_vals(out, line.begin, colon - line.begin);
        if (colon < line.end && depth < G_N_ELEMENTS(indents)) {
            indents[depth++] = line.begin->indent;
            open_block(out, colon);
            g_array_append_vals(out, colon + 1, line.end - colon - 1);
        }
        lsm_tokens_add_mark(out, ";", line.end);
    }
    while (depth--)
        lsm_tokens_add_mark(out, "}", code.end);
}

/* Returns whether a line break between these two tokens ends a statement. */
static gboolean ends_statement(const LsmToken *last, const LsmToken *next)
{
    gboolean is_whole = last->kind != LSM_TOKEN_PUNCT || lsm_token_among(last, ") ] } ++ --");

    return next->starts_line && is_whole &&
           (next->kind != LSM_TOKEN_PUNCT || lsm_token_among(next, "@ << % ++ --")) &&
           !lsm_token_among(next, "else catch");
}

/* Returns the last token that it has dealt with. A binary becomes a list, and a pipe a method call. */
static const LsmToken *translate_elixir(const LsmToken *at, GArray *out, guint *open_lines)
{
    static const char *const marks[][2] = {{"<<", "["}, {">>", "]"}, {"end", "}"}, {"|>", "."}, {"<>", "+"}};
    const LsmToken *last = out->len ? &g_array_index(out, LsmToken, out->len - 1) : NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (lsm_token_is(at, marks[i][0])) {
            lsm_tokens_add_mark(out, marks[i][1], at);
            return at;
        }
    }
    if (lsm_token_is(at, ",") && lsm_token_is(at + 1, "do") && lsm_token_is(at + 2, ":")) {
        open_block(out, at);
        (*open_lines)++;
        return at + 2;
    }
    if (lsm_token_is(at, "@") && at[1].name && (!last || lsm_token_among(last, "; {")) &&
        !at[2].starts_line) {
        g_array_append_vals(out, at + 1, 1);
        lsm_tokens_add_mark(out, "=", at);
        return at + 1;
    }

    gboolean is_key = lsm_token_is(at + 1, ":") && at[1].text == at->text + at->length;

    if (lsm_token_is(at, "else") && !is_key)
        lsm_tokens_add_mark(out, "}", at);
    if (!lsm_token_among(at, "@ % do") || is_key)
        g_array_append_vals(out, at, 1);
    if (lsm_token_among(at, "do else fn") && !is_key)
        open_block(out, at);
    return at;
}

static void apply_line_ends(LsmSpan code, LsmLanguage language, GArray *out)
{
    guint open_lines = 0; /* Elixir's `do:` blocks, which end with their line */

    for (const LsmToken *at = code.begin; at < code.end; at++) {
        if (out->len && ends_statement(&g_array_index(out, LsmToken, out->len - 1), at)) {
            for (; open_lines; open_lines--)
                lsm_tokens_add_mark(out, "}", at - 1);
            lsm_tokens_add_mark(out, ";", at - 1);
        }
        if (language == LSM_LANGUAGE_ELIXIR)
            at = translate_elixir(at, out, &open_lines);
        else
            g_array_append_vals(out, at, 1);
    }
}

GArray *lsm_layout_apply(GArray *tokens, LsmLanguage language)
{
    if (!lsm_language_has_hash_comments(language) && language != LSM_LANGUAGE_GO &&
        language != LSM_LANGUAGE_JAVASCRIPT)
        return tokens;

    GArray *out = g_array_sized_new(FALSE, FALSE, sizeof(LsmToken), tokens->len + tokens->len / 4);
    LsmSpan code = lsm_tokens_span(tokens);

    if (language == LSM_LANGUAGE_PYTHON)
        apply_python(code, out);
    else
        apply_line_ends(code, language, out);
    g_array_append_vals(out, code.end, 1);
    g_array_unref(tokens);
    return out;
}
