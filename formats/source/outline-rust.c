/* The definitions in Rust: const, static and let, each under its #[cfg], and the arrays in other code. */
#include "formats/source/source.h"

#define MAX_HEAD 64 /* tokens between a name and its value */

static const LsmToken *item_end(const LsmToken *at, const LsmToken *end, gboolean block_ends_it)
{
    for (int depth = 0; at < end; at++) {
        depth += lsm_token_nesting(at);
        if (depth < 0 || (depth == 0 && (lsm_token_is(at, ";") || (block_ends_it && lsm_token_is(at, "}")))))
            break;
    }
    return at;
}

/* Puts the item after `#[cfg(…)]` into a branch of its own. */
static void mark_cfg(LsmSource *source, LsmToken *hash, const LsmToken *close)
{
    LsmBranch branch = {
        .parent = hash->branch, .line = hash->line, .test = {hash + 2, close}, .optional = TRUE};
    guint depth = 0;

    for (guint above = hash->branch; above; above = lsm_source_branch(source, above)->parent)
        depth++;
    if (depth > LSM_MAX_NESTING || close - hash < 6)
        return;
    branch.negated = lsm_token_is(hash + 4, "not") && close - hash > 8;
    branch.test = branch.negated ? (LsmSpan){hash + 6, close - 2} : (LsmSpan){hash + 4, close - 1};

    const LsmToken *last = item_end(close + 1, source->code.end, TRUE);
    guint number = lsm_source_add_branch(source, branch);

    for (LsmToken *at = hash; at <= last; at++)
        at->branch = number;
}

/* `[u8; 153]`, `&[[u8; 7]; 12]`. */
static void read_type(LsmShape *shape, const LsmToken *at, const LsmToken *end)
{
    while (shape->rank < LSM_MAX_DIMENSIONS && (at = lsm_token_find(at, end, "[")) < end) {
        const LsmToken *close = lsm_token_close(at, end), *semicolon = lsm_token_find(at + 1, close, ";");

        shape->sizes[shape->rank++] = (LsmSpan){MIN(semicolon + 1, close), close};
        shape->type = ++at;
        end = semicolon;
    }
}

/* Each of these returns the last token that it has dealt with. */
static const LsmToken *function(LsmSource *source, const LsmToken *name)
{
    const LsmToken *end = MIN(name + 4 * MAX_HEAD, source->code.end), *open = lsm_token_find(name, end, "{");
    const LsmToken *close = open < end ? lsm_token_close(open, end) : end;

    if (close < end && lsm_token_is(name + 1, "(") && lsm_token_find(open + 1, close, ";") == close)
        lsm_source_define(source, LSM_DEFINE_FUNCTION, name, (LsmSpan){open + 1, close})->parameters =
            (LsmSpan){name + 2, lsm_token_close(name + 1, open)};
    return name;
}

static const LsmToken *binding(LsmSource *source, const LsmToken *keyword)
{
    const LsmToken *name = keyword + 1 + lsm_token_among(keyword + 1, "mut ref");

    if (lsm_token_is(name, "fn") && name[1].kind == LSM_TOKEN_NAME)
        return function(source, name + 1);
    if (name->kind != LSM_TOKEN_NAME || !lsm_token_among(name + 1, ": ="))
        return keyword;

    const LsmToken *head_end = item_end(name, MIN(name + MAX_HEAD, source->code.end), FALSE);
    const LsmToken *equals = lsm_token_find(name, head_end, "=");

    if (equals == head_end)
        return keyword;

    LsmSpan body = {equals + 1, item_end(equals + 1, source->code.end, FALSE)};

    read_type(&lsm_source_define(source, LSM_DEFINE_VALUE, name, body)->shape, name + 1, equals);
    return body.end - 1;
}

static const LsmToken *enumeration(LsmSource *source, const LsmToken *open)
{
    const LsmToken *close = lsm_token_close(open, source->code.end), *next;

    for (const LsmToken *at = open + 1; at < close; at = next + 1) {
        const LsmToken *equals = lsm_token_find(at, next = lsm_token_find(at, close, ","), "=");

        if (equals > at && equals < next)
            lsm_source_define(source, LSM_DEFINE_ENUMERATOR, equals - 1, (LsmSpan){equals + 1, next});
    }
    return close;
}

void lsm_source_outline_rust(LsmSource *source)
{
    const LsmToken *end = source->code.end;
    LsmToken *first = &g_array_index(source->tokens, LsmToken, 0);

    for (const LsmToken *at = first; at < end; at++) {
        if (lsm_token_is(at, "#") && lsm_token_is(at + 1, "[")) {
            const LsmToken *close = lsm_token_close(at + 1, end);

            if (close < end && lsm_token_is(at + 2, "cfg"))
                mark_cfg(source, first + (at - first), close);
            at = close;
        } else if (at->kind == LSM_TOKEN_NAME && lsm_token_among(at, "const static let var")) {
            at = binding(source, at);
        } else if (lsm_token_is(at, "enum") && end - at > 2 && lsm_token_is(at + 2, "{")) {
            at = enumeration(source, at + 2);
        } else if (lsm_token_is(at, "[") || (at->kind == LSM_TOKEN_STRING && at->text[0] == 'b')) {
            const LsmToken *before = at - (at > first && lsm_token_is(at - 1, "&"));
            gboolean labelled = before - first >= 2 && before[-2].kind == LSM_TOKEN_NAME &&
                                lsm_token_among(before - 1, ": =");
            LsmSpan body = {at, MIN(lsm_token_close(at, end) + 1, end)};
            LsmDefinition *definition = lsm_source_define(source, LSM_DEFINE_VALUE, NULL, body);

            if (labelled)
                definition->title = (LsmSpan){before - 2, before - 1};
            at = body.end - 1;
        }
    }
}
