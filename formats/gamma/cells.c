/* Statements as cells, and the regions that they lie in. */
#include "formats/gamma/walker.h"

/* A shorter macro is a value, and is read where it is used. */
#define SHORTEST_MACRO 12
#define LONGEST_CASE 32 /* in tokens */

typedef enum {
    ENDS_AT_BRACE,
    ENDS_AT_CASE,      /* or at the brace of its switch */
    ENDS_AT_STATEMENT, /* an `if` without braces */
    ENDS_AT_DEDENT,
} Ending;

typedef struct {
    Ending ending;
    guint indent;
} Open;

typedef struct {
    LsmWalker walker;
    GArray *open; /* Open, for each region that has not ended */
    LsmLanguage language;
} Reader;

static void enter(Reader *reader, Ending ending, guint indent, const LsmToken *name, LsmSpan test)
{
    LsmWalker *walker = &reader->walker;
    LsmRegion region = {.parent = walker->region, .name = name, .test = test};
    Open open = {ending, indent};
    walker->region = walker->out.regions->len;
    g_array_append_val(walker->out.regions, region);
    g_array_append_val(reader->open, open);
}

static const Open *innermost(const Reader *reader)
{
    return reader->open->len ? &g_array_index(reader->open, Open, reader->open->len - 1) : NULL;
}

static void leave(Reader *reader)
{
    LsmWalker *walker = &reader->walker;
    LsmRegion *region = lsm_cells_region(&walker->out, walker->region);
    region->last = walker->out.regions->len - 1;
    walker->region = region->parent;
    g_array_set_size(reader->open, reader->open->len - 1);
}

static void leave_while(Reader *reader, Ending ending, guint indent)
{
    for (const Open *open; (open = innermost(reader)) && open->ending == ending && open->indent >= indent;)
        leave(reader);
}

static void leave_brace(Reader *reader)
{
    for (gboolean done = FALSE; !done && innermost(reader); leave(reader))
        done = innermost(reader)->ending == ENDS_AT_BRACE;
    leave_while(reader, ENDS_AT_STATEMENT, 0);
}

/* The token that ends the statement or the heading of a block. A brace after = is part of a value. */
static const LsmToken *statement_end(const Reader *reader, LsmSpan span)
{
    gboolean python = reader->language == LSM_LANGUAGE_PYTHON;
    gboolean heading =
        python &&
        lsm_token_among(span.begin, "if elif else for while def class try except with case match async");
    gboolean in_value = python || lsm_token_is(span.begin, "return");
    const LsmToken *at = span.begin;
    for (; at < span.end && at->kind != LSM_TOKEN_LINE_END; at++) {
        if (at->kind != LSM_TOKEN_PUNCT)
            continue;
        if (lsm_token_among(at, "; }") || (heading && lsm_token_is(at, ":")) ||
            (!in_value && lsm_token_is(at, "{")))
            break;
        in_value |= lsm_token_is(at, "=") && !lsm_token_is(at + 1, ">");
        if (lsm_token_nesting(at) > 0)
            at = MIN(lsm_token_close(at, span.end), span.end - 1);
    }
    return at;
}

/* The name that a declaration or a function's heading introduces, or NULL. */
static const LsmToken *declared_name(const Reader *reader, LsmSpan span)
{
    const LsmToken *end = span.end, *name = NULL;
    if (reader->language != LSM_LANGUAGE_C)
        end = lsm_token_find(span.begin, end, ":");
    for (const LsmToken *at = span.begin; at < end; at++) {
        if (lsm_token_is(at, "__attribute__") && at + 1 < end)
            at = MIN(lsm_token_close(at + 1, end), end - 1);
        else if (name && lsm_token_among(at, "( ["))
            break;
        else if (at->kind == LSM_TOKEN_NAME)
            name = at;
    }
    return name;
}

static void read_assignment(Reader *reader, LsmSpan target, LsmSpan value)
{
    LsmWalker *walker = &reader->walker;
    const LsmToken *open = value.begin;
    while (open < value.end && lsm_token_nesting(open) <= 0)
        open++;
    /* Past `new int[]`, and into `bytes([…])`. */
    if (open + 2 < value.end && lsm_token_is(open + 1, "]"))
        open += 2;
    else if (open > value.begin && open + 1 < value.end &&
             lsm_token_among(open - 1, "bytes bytearray const tuple array"))
        value.begin = open;
    const LsmToken *close = open < value.end ? lsm_token_close(open, value.end) : value.end;
    gboolean is_table = close == value.end - 1 && (open == value.begin || !lsm_token_is(open, "(")) &&
                        (open == value.begin || lsm_token_is(open, "{") || open[-1].kind != LSM_TOKEN_NAME) &&
                        close - open > 2;

    lsm_walk_mark(walker, target);
    if (!is_table && value.begin->kind != LSM_TOKEN_STRING) {
        lsm_walk_value(walker, value);
        return;
    }
    enter(reader, ENDS_AT_STATEMENT, 0, declared_name(reader, target), (LsmSpan){0});
    gboolean is_sum = is_table && lsm_token_is(open, "(") && lsm_token_find(open + 1, close, ",") == close &&
                      lsm_token_nesting(open + 1) == 0;
    lsm_walk_elements(walker, is_table && !is_sum ? (LsmSpan){open + 1, close} : value);
    leave(reader);
}

static void read_statement(Reader *reader, LsmSpan span)
{
    const LsmToken *sign = lsm_token_find(span.begin, span.end, "=");
    if (sign > span.begin && sign + 1 < span.end && !lsm_token_is(sign + 1, ">"))
        read_assignment(reader, (LsmSpan){span.begin, sign}, (LsmSpan){sign + 1, span.end});
    else if (lsm_token_is(span.begin, "return") && span.begin + 1 < span.end &&
             lsm_token_nesting(span.begin + 1) > 0)
        read_assignment(reader, (LsmSpan){span.begin, span.begin + 1}, (LsmSpan){span.begin + 1, span.end});
    else
        lsm_walk_calls(&reader->walker, span);
}

/* C's `case X:`, `if (…)` and `else`, which need no braces. Returns what follows, or NULL for other
 * statements. */
static const LsmToken *read_control(Reader *reader, const LsmToken *at, const LsmToken *end)
{
    if (lsm_token_among(at, "case default")) {
        const LsmToken *colon = at + 1;
        while (colon < end && colon - at < LONGEST_CASE && !lsm_token_among(colon, ": ; { }"))
            colon++;
        if (!lsm_token_is(colon, ":"))
            return NULL;
        leave_while(reader, ENDS_AT_CASE, 0);
        enter(reader, ENDS_AT_CASE, 0, NULL, (LsmSpan){at, colon});
        return colon + 1;
    }
    const LsmToken *next = at + 1;
    if (lsm_token_is(at, "if") && next < end && lsm_token_is(next, "(")) {
        next = MIN(lsm_token_close(next, end), end - 1) + 1;
        lsm_walk_calls(&reader->walker, (LsmSpan){at + 2, next});
    } else if (!lsm_token_is(at, "else")) {
        return NULL;
    } else if (lsm_token_is(next, "if")) {
        return next;
    }
    gboolean braced = next < end && lsm_token_is(next, "{");
    enter(reader, braced ? ENDS_AT_BRACE : ENDS_AT_STATEMENT, 0, NULL, (LsmSpan){at, next});
    return next + braced;
}

static void read_heading(Reader *reader, LsmSpan span, const LsmToken *opener, const LsmToken *end)
{
    gboolean is_arm =
        span.begin == span.end || lsm_token_find(span.begin, span.end, "=") == span.end - 2 ||
        lsm_token_among(span.begin,
                        "if elif else for while do try except with case match switch loop unsafe");
    Ending ending = lsm_token_is(opener, "{") ? ENDS_AT_BRACE : ENDS_AT_DEDENT;
    enter(reader, ending, span.begin->indent, is_arm ? NULL : declared_name(reader, span),
          is_arm ? span : (LsmSpan){0});
    const LsmToken *in =
        lsm_token_is(span.begin, "for") ? lsm_token_find(span.begin, span.end, "in") : span.end;
    if (in < span.end) {
        enter(reader, ENDS_AT_STATEMENT, 0, NULL, (LsmSpan){0});
        lsm_walk_elements(&reader->walker, (LsmSpan){in + 1, span.end});
        leave(reader);
    }
    /* C++ may leave out the = before a table. */
    if (span.begin < span.end && lsm_token_is(span.end - 1, "]") && ending == ENDS_AT_BRACE)
        lsm_walk_elements(&reader->walker, (LsmSpan){opener + 1, lsm_token_close(opener, end)});
}

static void read_span(Reader *reader, LsmSpan span)
{
    gboolean python = reader->language == LSM_LANGUAGE_PYTHON;
    for (const LsmToken *at = span.begin; at < span.end && !reader->walker.source->refusal;) {
        const LsmToken *next = reader->language == LSM_LANGUAGE_C ? read_control(reader, at, span.end) : NULL;
        if (next) {
            at = next;
            continue;
        }
        if (python && at > span.begin && at[-1].kind == LSM_TOKEN_LINE_END && at->kind != LSM_TOKEN_LINE_END)
            leave_while(reader, ENDS_AT_DEDENT, at->indent);

        const LsmToken *end = statement_end(reader, (LsmSpan){at, span.end});
        if (end < span.end && lsm_token_is(end, python ? ":" : "{")) {
            read_heading(reader, (LsmSpan){at, end}, end, span.end);
        } else {
            if (at < end)
                read_statement(reader, (LsmSpan){at, end});
            leave_while(reader, ENDS_AT_STATEMENT, 0);
            if (end < span.end && lsm_token_is(end, "}"))
                leave_brace(reader);
        }
        at = end + 1;
    }
    while (innermost(reader))
        leave(reader);
}

/* A whole start-up sequence is sometimes one macro. */
static void read_macro(Reader *reader, const LsmDefinition *macro)
{
    LsmSpan body = macro->body;
    gboolean statements = FALSE;
    for (const LsmToken *at = body.begin; at < body.end; at++)
        statements |= lsm_token_is(at, ";");
    reader->walker.macro_branch = macro->branch;
    enter(reader, ENDS_AT_DEDENT, 0, macro->name, (LsmSpan){0});
    if (statements) {
        read_span(reader, body);
        return;
    }
    lsm_walk_elements(&reader->walker, body);
    leave(reader);
}

LsmCells lsm_cells_read(LsmSource *source)
{
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(Open));
    Reader reader = {
        {source, {g_array_new(FALSE, FALSE, sizeof(LsmCell)), g_array_new(FALSE, TRUE, sizeof(LsmRegion))}},
        open,
        source->options.language};
    LsmCells *out = &reader.walker.out;
    g_array_set_size(out->regions, 1);
    lsm_cells_region(out, 0)->last = G_MAXUINT;

    read_span(&reader, source->code);
    for (guint i = 0; i < source->definitions->len; i++) {
        const LsmDefinition *definition = source->definitions->pdata[i];
        if (definition->kind == LSM_DEFINE_MACRO && !definition->name->included &&
            definition->body.end - definition->body.begin >= SHORTEST_MACRO)
            read_macro(&reader, definition);
    }
    return *out;
}

void lsm_cells_clear(LsmCells *cells)
{
    g_array_unref(cells->cells);
    g_array_unref(cells->regions);
}
