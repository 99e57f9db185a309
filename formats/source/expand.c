/* Macro expansion, as the C preprocessor does it but for stringising. */
#include "formats/source/scope.h"

#define MAX_ARGUMENTS 64

typedef struct {
    guint count;
    const LsmToken *names[MAX_ARGUMENTS];
    LsmSpan values[MAX_ARGUMENTS];
} Arguments;

static const LsmToken variadic = {"__VA_ARGS__", 11, .kind = LSM_TOKEN_NAME};

static void expand_into(LsmScope *scope, LsmSpan span, GArray *out);

static LsmSpan span_of(GArray *tokens, guint line)
{
    const LsmToken end = {"", .line = line, .kind = LSM_TOKEN_END};

    g_array_append_val(tokens, end);
    return (LsmSpan){&g_array_index(tokens, LsmToken, 0), &g_array_index(tokens, LsmToken, tokens->len - 1)};
}

/* C has the type in front of the name, and Rust and Python have it after a colon. */
static const LsmToken *parameter_name(const LsmScope *scope, LsmSpan parameter)
{
    if (lsm_token_is(parameter.end - 1, "..."))
        return parameter.end - parameter.begin > 1 ? parameter.begin : &variadic;
    if (scope->source->options.language == LSM_LANGUAGE_C)
        return lsm_token_find(parameter.begin + 1, parameter.end, "=") - 1;
    return parameter.begin;
}

static gboolean bind(const LsmScope *scope, LsmSpan parameters, LsmSpan given, Arguments *arguments)
{
    const LsmToken *value = given.begin, *next;

    arguments->count = 0;
    for (const LsmToken *at = parameters.begin; at < parameters.end; at = next + 1) {
        next = lsm_token_find(at, parameters.end, ",");
        if (next == at || arguments->count == MAX_ARGUMENTS)
            return FALSE;

        const LsmToken *fallback = lsm_token_find(at, next, "=");
        gboolean rest = lsm_token_is(next - 1, "...");
        LsmSpan *span = &arguments->values[arguments->count];

        arguments->names[arguments->count++] = parameter_name(scope, (LsmSpan){at, next});
        if (value >= given.end && fallback < next)
            *span = (LsmSpan){fallback + 1, next};
        else if (value > given.end && !rest)
            return FALSE;
        else if (value > given.end)
            *span = (LsmSpan){given.end, given.end};
        else
            *span = (LsmSpan){value, rest ? given.end : lsm_token_find(value, given.end, ",")};
        if (value <= given.end)
            value = value == given.end || rest ? given.end + 1 : span->end + 1;
    }
    return value >= given.end;
}

static const LsmSpan *argument_for(const Arguments *arguments, const LsmToken *token)
{
    for (guint i = 0; i < arguments->count && token->kind == LSM_TOKEN_NAME; i++) {
        if (lsm_tokens_equal(arguments->names[i], token))
            return &arguments->values[i];
    }
    return NULL;
}

/* Joins the tokens on either side of `joint`, for ##. */
static void paste(LsmScope *scope, GArray *tokens, guint joint)
{
    if (joint == 0 || joint >= tokens->len)
        return;

    LsmToken *left = &g_array_index(tokens, LsmToken, joint - 1);
    const LsmToken *right = left + 1;

    if (lsm_token_is(left, ",") || !lsm_scope_spend(scope, left->length + right->length))
        return;
    left->text = lsm_scope_keep(
        scope, g_strdup_printf("%.*s%.*s", (int)left->length, left->text, (int)right->length, right->text));
    left->length += right->length;
    g_array_remove_index(tokens, joint);
}

/* A macro that is a list keeps its own lines, so that a fault in one of its rows is reported there. */
static LsmSpan replace(LsmScope *scope, const LsmDefinition *macro, const Arguments *arguments, guint line)
{
    const LsmSpan body = macro->body;
    GArray *tokens = lsm_scope_array(scope, sizeof(LsmToken), body.end - body.begin + 1);
    gboolean own_lines = !macro->parameters.begin && body.begin < body.end && body.end[-1].line > macro->line;
    guint joint = 0;

    for (const LsmToken *at = body.begin; at < body.end && lsm_scope_spend(scope, 1); at++) {
        const LsmSpan *value = argument_for(arguments, at);
        LsmToken copy = *at;

        if (lsm_token_is(at, "##")) {
            joint = tokens->len;
            continue;
        }
        copy.line = own_lines ? copy.line : line;
        copy.branch = 0;
        if (!value)
            g_array_append_val(tokens, copy);
        else if (!joint && !lsm_token_is(at + 1, "##"))
            expand_into(scope, *value, tokens);
        else if (lsm_scope_spend(scope, value->end - value->begin))
            g_array_append_vals(tokens, value->begin, value->end - value->begin);
        paste(scope, tokens, joint);
        joint = 0;
    }
    return span_of(tokens, line);
}

/* `defined X` in a test. It stays as it is, and so leaves the test open, where the file has no such macro. */
static const LsmToken *expand_defined(LsmScope *scope, const LsmToken *at, const LsmToken *end, GArray *out)
{
    gboolean bracketed = lsm_token_is(at + 1, "(");
    const LsmToken *name = at + 1 + bracketed;
    LsmToken result = *at;

    if (name + bracketed < end && lsm_scope_macro(scope, name))
        result = (LsmToken){"1", 1, at->line, .kind = LSM_TOKEN_NUMBER};
    g_array_append_val(out, result);
    return MIN(name + bracketed, end - 1);
}

/* Returns the last token of the use, or NULL where this is none. */
static const LsmToken *expand_use(LsmScope *scope, const LsmToken *name, const LsmToken *end, GArray *out)
{
    if (scope->in_test && lsm_token_is(name, "defined"))
        return expand_defined(scope, name, end, out);

    LsmDefinition *macro = lsm_scope_macro(scope, name);
    const LsmToken *last = name;
    Arguments arguments;

    arguments.count = 0;
    if (macro && macro->parameters.begin) {
        last = name + 1 < end && lsm_token_is(name + 1, "(") ? lsm_token_close(name + 1, end) : end;
        if (!lsm_scope_spend(scope, last == end ? 1 : last - name) || last == end ||
            !bind(scope, macro->parameters, (LsmSpan){name + 2, last}, &arguments))
            return NULL;
    }
    if (!macro)
        return NULL;

    LsmSpan replaced = replace(scope, macro, &arguments, name->line);

    macro->busy = macro->used = TRUE;
    expand_into(scope, replaced, out);
    macro->busy = FALSE;
    return last;
}

static void expand_into(LsmScope *scope, LsmSpan span, GArray *out)
{
    const LsmToken *plain = span.begin; /* the start of a run that is copied as it is */
    gboolean outermost = scope->depth == 0, taken = TRUE;
    guint branch = 0;

    if (!lsm_scope_spend(scope, span.end - span.begin) || !lsm_scope_enter(scope))
        return;
    for (const LsmToken *at = span.begin; at < span.end && !scope->source->refusal; at++) {
        if (at->branch != branch && !scope->in_test)
            taken = lsm_scope_takes(scope, branch = at->branch);
        if (taken && at->kind != LSM_TOKEN_NAME)
            continue;
        g_array_append_vals(out, plain, at - plain);
        if (outermost)
            scope->line = MAX(scope->line, at->line);

        const LsmToken *last = taken ? expand_use(scope, at, span.end, out) : at;

        plain = last ? last + 1 : at;
        at = last ? last : at;
    }
    g_array_append_vals(out, plain, span.end - plain);
    lsm_scope_leave(scope);
}

LsmSpan lsm_scope_expand(LsmScope *scope, LsmSpan span)
{
    GArray *out = lsm_scope_array(scope, sizeof(LsmToken), MIN(span.end - span.begin, LSM_MAX_STEPS) + 1);

    expand_into(scope, span, out);
    return span_of(out, span.begin < span.end ? span.end[-1].line : scope->line);
}

LsmSpan lsm_scope_substitute(LsmScope *scope, const LsmDefinition *function, LsmSpan given)
{
    GArray *out = lsm_scope_array(scope, sizeof(LsmToken), 32);
    const LsmToken open = {"(", 1, given.begin->line, .kind = LSM_TOKEN_PUNCT};
    const LsmToken close = {")", 1, given.begin->line, .kind = LSM_TOKEN_PUNCT};
    Arguments arguments;

    if (!bind(scope, function->parameters, given, &arguments))
        return span_of(out, open.line);
    for (const LsmToken *at = function->body.begin; at < function->body.end; at++) {
        const LsmSpan *value = argument_for(&arguments, at);
        LsmToken copy = *at;

        if (!lsm_scope_spend(scope, value ? value->end - value->begin : 1))
            break;
        copy.line = open.line;
        g_array_append_vals(out, value ? &open : &copy, 1);
        if (value) {
            g_array_append_vals(out, value->begin, value->end - value->begin);
            g_array_append_val(out, close);
        }
    }
    return span_of(out, open.line);
}
