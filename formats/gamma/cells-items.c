/* Expressions as cells. */
#include "formats/gamma/walker.h"
#include "formats/source/constant.h"
#include "formats/source/literal.h"

/* A longer list that is named in an expression is a table, and is read where it is defined. */
#define LONGEST_BORROWED 4

typedef enum {
    AS_ARGUMENT,
    AS_ELEMENT,
} Place;

static void walk_items(LsmWalker *walker, LsmSpan span, Place place);

static LsmCell *add(LsmWalker *walker, LsmCellKind kind, gint64 value, const LsmToken *at)
{
    LsmCell cell = {.kind = kind,
                    .value = value,
                    .line = at->line,
                    .region = walker->region,
                    .branch = at->branch ? at->branch : walker->macro_branch};
    g_array_append_val(walker->out.cells, cell);
    return &g_array_index(walker->out.cells, LsmCell, walker->out.cells->len - 1);
}

/* Never LSM_ROW_MARK. */
static gint64 hash_of(LsmSpan span)
{
    guint32 hash = 5381;
    for (const LsmToken *at = span.begin; at < span.end; at++)
        for (guint i = 0; i < at->length && at->kind != LSM_TOKEN_BULK; i++)
            hash = hash * 33 + (guint8)at->text[i];
    return (gint64)hash + 1;
}

void lsm_walk_mark(LsmWalker *walker, LsmSpan span)
{
    add(walker, LSM_CELL_MARK, hash_of(span), span.begin);
}

static void add_unknown(LsmWalker *walker, LsmSpan span)
{
    const LsmToken *last = span.end - 1;
    gboolean named =
        last->kind == LSM_TOKEN_NAME && (last == span.begin || lsm_token_among(last - 1, ". ::"));
    add(walker, LSM_CELL_UNKNOWN, hash_of(span), span.begin)->name = named ? last : NULL;
}

static gboolean is_flat_list(const LsmConst *value)
{
    guint length = lsm_const_length(value);
    if (value->kind != LSM_CONST_LIST || (value->borrowed && length > LONGEST_BORROWED))
        return FALSE;
    for (guint i = 0; i < length; i++)
        if (lsm_const_item(value, i)->kind != LSM_CONST_NUMBER)
            return FALSE;
    return TRUE;
}

/* Adds a constant, or the numbers of a constant list. FALSE for anything else. */
static gboolean add_constant(LsmWalker *walker, LsmSpan span)
{
    const LsmToken *first = span.begin;
    gint64 number;
    if (first + 1 == span.end && first->kind == LSM_TOKEN_NUMBER &&
        !lsm_literal_number(first, walker->source->options.language, &number))
        return add(walker, LSM_CELL_NUMBER, number, first) != NULL;
    if (first + 1 == span.end && first->kind != LSM_TOKEN_STRING &&
        !g_hash_table_contains(walker->source->names, first))
        return FALSE;

    g_autoptr(LsmScope) scope =
        lsm_scope_new(walker->source, first->branch ? first->branch : walker->macro_branch, first->line);
    LsmConst value = lsm_const_evaluate(scope, span);
    if (value.kind == LSM_CONST_NUMBER) {
        number = value.number;
        if (lsm_scope_has_choices(scope) && !lsm_source_integer(walker->source, span, &number, NULL))
            return FALSE;
        return add(walker, LSM_CELL_NUMBER, number, first) != NULL;
    }
    if (!is_flat_list(&value) || lsm_scope_has_choices(scope))
        return FALSE;
    for (guint i = 0; i < lsm_const_length(&value); i++)
        add(walker, LSM_CELL_NUMBER, lsm_const_item(&value, i)->number, first);
    return TRUE;
}

/* The bracket that the span's last token closes, or NULL. */
static const LsmToken *last_group(LsmSpan span)
{
    for (const LsmToken *at = span.begin; at < span.end; at++) {
        if (lsm_token_nesting(at) <= 0)
            continue;
        const LsmToken *close = lsm_token_close(at, span.end);
        if (close == span.end - 1)
            return at;
        at = MIN(close, span.end - 1);
    }
    return NULL;
}

/* Whether the bracket opens the arguments of a call. A Rust macro has a ! after its name. */
static const LsmToken *callee_of(LsmSpan span, const LsmToken *open)
{
    const LsmToken *name = open > span.begin ? open - 1 : open;
    name -= name > span.begin && lsm_token_is(name, "!");
    return lsm_token_is(open, "(") && name->kind == LSM_TOKEN_NAME ? name : NULL;
}

static gboolean only_checks_result(const LsmToken *name)
{
    g_autofree char *lower = g_ascii_strdown(name->text, name->length);
    return strstr(lower, "check") || strstr(lower, "assert") || strstr(lower, "try") || strstr(lower, "err");
}

static void walk_call(LsmWalker *walker, const LsmToken *name, LsmSpan arguments)
{
    lsm_walk_mark(walker, (LsmSpan){name, name + 1});
    const LsmToken *inner = last_group(arguments);
    if (inner && callee_of(arguments, inner) && only_checks_result(name))
        lsm_walk_calls(walker, arguments);
    else
        walk_items(walker, arguments, AS_ARGUMENT);
}

void lsm_walk_calls(LsmWalker *walker, LsmSpan span)
{
    if (++walker->depth < LSM_MAX_NESTING) {
        for (const LsmToken *at = span.begin; at < span.end; at++) {
            const LsmToken *name = lsm_token_is(at, "(") ? callee_of(span, at) : NULL;
            if (!name)
                continue;
            const LsmToken *close = lsm_token_close(at, span.end);
            walk_call(walker, name, (LsmSpan){at + 1, close});
            at = MIN(close, span.end - 1);
        }
    }
    walker->depth--;
}

/* `{…}`, `[…]` or `(…)` alone, after & or a cast, or after the name of a struct. */
static gboolean is_literal(LsmSpan span, const LsmToken *open)
{
    return open == span.begin || lsm_token_is(open, "{") ||
           (lsm_token_is(open, "[") && lsm_token_among(open - 1, "& mut !"));
}

static void walk_item(LsmWalker *walker, LsmSpan span, Place place)
{
    const LsmToken *open = last_group(span);
    LsmSpan inside = {open ? open + 1 : span.end, span.end - 1};
    gboolean several = open && lsm_token_find(inside.begin, inside.end, ",") < inside.end;
    if (open && is_literal(span, open) && (several || !lsm_token_is(open, "("))) {
        if (place == AS_ELEMENT && several)
            add(walker, LSM_CELL_MARK, LSM_ROW_MARK, open);
        walk_items(walker, inside, place);
    } else if (add_constant(walker, span)) {
        return;
    } else if (open && place == AS_ELEMENT && callee_of(span, open)) {
        walk_call(walker, callee_of(span, open), inside);
    } else {
        add_unknown(walker, span);
    }
}

static void walk_labelled(LsmWalker *walker, LsmSpan span, Place place)
{
    const LsmToken *sign = lsm_token_find(span.begin, span.end, "=");
    if (sign == span.end && lsm_token_find(span.begin, span.end, "?") == span.end)
        sign = lsm_token_find(span.begin, span.end, ":");
    if (sign > span.begin && sign + 1 < span.end) {
        /* A dict's key and an array's designator say which register. A member's name says nothing. */
        gboolean member =
            sign[-1].kind == LSM_TOKEN_NAME &&
            (walker->source->options.language != LSM_LANGUAGE_PYTHON || lsm_token_is(sign, "="));
        if (!member) {
            add(walker, LSM_CELL_MARK, LSM_ROW_MARK, span.begin);
            walk_item(walker, (LsmSpan){span.begin, sign}, AS_ARGUMENT);
            place = AS_ARGUMENT;
        }
        span.begin = sign + 1;
    }
    walk_item(walker, span, place);
}

static void walk_items(LsmWalker *walker, LsmSpan span, Place place)
{
    if (++walker->depth < LSM_MAX_NESTING) {
        for (const LsmToken *at = span.begin, *comma; at < span.end; at = comma + 1) {
            comma = lsm_token_find(at, span.end, ",");
            if (comma == at + 1)
                walk_item(walker, (LsmSpan){at, comma}, place);
            else if (comma > at)
                walk_labelled(walker, (LsmSpan){at, comma}, place);
        }
    }
    walker->depth--;
}

void lsm_walk_elements(LsmWalker *walker, LsmSpan span)
{
    walk_items(walker, span, AS_ELEMENT);
}

void lsm_walk_value(LsmWalker *walker, LsmSpan span)
{
    const LsmToken *open = last_group(span);
    if (add_constant(walker, span))
        return;
    /* `status = write(…)` */
    if (open && callee_of(span, open) && lsm_token_find(open + 1, span.end - 1, ",") < span.end - 1)
        lsm_walk_calls(walker, span);
    else
        add_unknown(walker, span);
}
