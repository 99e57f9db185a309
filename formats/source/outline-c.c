/* The definitions in C and C++: initialisers, constants, enums, and the types that give arrays their size. */
#include "formats/source/declarator.h"

/* Enough of a string to be the hex escapes of part of a table. */
#define MIN_STRING 8

typedef struct {
    LsmSource *source;
    const LsmToken *statement, *end;
    const LsmToken *twin; /* the first token of another arm that the last search passed over, or NULL */
    gboolean constant;    /* the statement has `const` in it */
} Outline;

/* Where the expression at `begin` ends. Arms of #if that cannot go with it are passed over. */
static const LsmToken *expression_end(Outline *outline, const LsmToken *begin, gboolean *literal)
{
    int depth = 0;

    outline->twin = NULL;
    for (const LsmToken *at = begin; at < outline->end; at++) {
        if (at->branch != begin->branch && lsm_source_exclusive(outline->source, at->branch, begin->branch)) {
            outline->twin = outline->twin ? outline->twin : at;
        } else if (at->kind == LSM_TOKEN_PUNCT) {
            char c = at->text[0];

            depth += lsm_token_nesting(at);
            *literal |= c == '{';
            if (c == ';' || depth < 0 || (c == ',' && depth == 0))
                return at;
            if (c == '}' && depth == 0 && at[1].branch == at->branch)
                return at + 1;
            if (c == '<' && lsm_token_is(at - 1, "array"))
                at = MIN(lsm_template_close(at, outline->end), at + 32);
        } else if (at->kind == LSM_TOKEN_STRING && at->length > MIN_STRING) {
            *literal |= memchr(at->text, '\\', MIN_STRING) && at[-1].text[0] != '(';
        }
    }
    return outline->end;
}

static void define_value(Outline *outline, LsmMember member, LsmSpan body)
{
    LsmDefinition *definition = lsm_source_define(outline->source, LSM_DEFINE_VALUE, member.name, body);

    definition->shape = member.shape;
}

static void define_alias(Outline *outline, const LsmToken *name, LsmShape shape)
{
    if (name)
        lsm_source_define(outline->source, LSM_DEFINE_TYPE, name, (LsmSpan){0})->shape = shape;
}

/* Each of these returns the last token that it has dealt with. */
static const LsmToken *assignment(Outline *outline, const LsmToken *equals)
{
    gboolean literal = FALSE;
    LsmSpan body = {equals + 1, expression_end(outline, equals + 1, &literal)};
    gboolean declares_array = equals - outline->statement >= 4 && lsm_token_is(equals - 1, "]") &&
                              outline->statement[1].kind == LSM_TOKEN_NAME;

    if (lsm_token_is(outline->statement, "using")) {
        LsmShape shape = {.type = body.end - 1};
        const LsmToken *open = lsm_token_find(body.begin, body.end, "<");

        if (open < body.end)
            lsm_shape_read_template(&shape, open, body.end);
        define_alias(outline, equals - 1, shape);
    } else if (literal || outline->constant || declares_array) {
        /* Braces with a statement in them are a lambda, or an array that is never closed. */
        define_value(outline, lsm_declarator_read((LsmSpan){outline->statement, equals}), body);
    }
    if (outline->twin && literal) {
        outline->statement = outline->twin;
        return outline->twin - 1;
    }
    return body.end - 1;
}

static const LsmToken *enumeration(Outline *outline, const LsmToken *open)
{
    const LsmToken *close = lsm_token_close(open, outline->end), *next;
    LsmSpan base = {open, open};
    gint64 offset = 0;
    gboolean countable = TRUE;

    for (const LsmToken *name = open + 1; name < close; name = next + 1, offset++) {
        next = lsm_token_find(name, close, ",");
        if (lsm_token_is(name + 1, "=")) {
            base = (LsmSpan){name + 2, next};
            offset = 0;
            countable = TRUE;
        }
        if (name->kind == LSM_TOKEN_NAME && countable)
            lsm_source_define(outline->source, LSM_DEFINE_ENUMERATOR, name, base)->offset = offset;
        /* What follows a member under #if has no one value. */
        countable &= name->branch == open->branch;
    }
    return close;
}

static GArray *read_members(const LsmToken *open, const LsmToken *close)
{
    GArray *members = g_array_new(FALSE, FALSE, sizeof(LsmMember));
    const LsmToken *end, *comma;

    for (const LsmToken *first = open + 1; first < close; first = end + 1) {
        const LsmToken *type = NULL;

        end = lsm_token_find(first, close, ";");
        for (const LsmToken *at = first; at < end; at = comma + 1) {
            const LsmToken *angle = at == first ? lsm_token_find(at, end, "<") : end;

            comma = lsm_token_find(angle < end ? lsm_template_close(angle, end) : at, end, ",");

            LsmMember member = lsm_declarator_read((LsmSpan){at, comma});

            type = member.shape.type = at == first ? member.shape.type : type;
            /* Bit fields, nested types and methods are not whole bytes in a row. */
            member.shape.pointer |=
                lsm_token_find(at, comma, ":") < comma || lsm_token_find(at, comma, "{") < comma;
            if (member.name)
                g_array_append_val(members, member);
        }
    }
    return members;
}

/* The body is still read as code afterwards, for the arrays that its members are given. */
static void structure(Outline *outline, const LsmToken *open)
{
    const LsmToken *close = lsm_token_close(open, outline->end);
    const LsmToken *names[] = {lsm_token_is(open - 1, "struct") ? NULL : open - 1, NULL};
    g_autoptr(GArray) members = read_members(open, close);

    if (lsm_token_is(outline->statement, "typedef") && close < outline->end) {
        const LsmToken *end = lsm_token_find(close + 1, MIN(close + 16, outline->end), ";");

        names[1] = lsm_declarator_read((LsmSpan){close + 1, end}).name;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (names[i] && names[i]->kind == LSM_TOKEN_NAME)
            lsm_source_define(outline->source, LSM_DEFINE_TYPE, names[i], (LsmSpan){0})->members =
                g_array_ref(members);
    }
}

/* `constexpr uint8_t levels(int a, int b) { return a << 6 | b << 4; }` */
static void function(Outline *outline, const LsmToken *open)
{
    const LsmToken *parameters = lsm_token_find(outline->statement, open, "(");
    const LsmToken *end = lsm_token_find(open + 2, MIN(open + 256, outline->end), ";");

    if (parameters > outline->statement && parameters < open && end < outline->end &&
        lsm_token_is(end + 1, "}"))
        lsm_source_define(outline->source, LSM_DEFINE_FUNCTION, parameters - 1, (LsmSpan){open + 2, end})
            ->parameters = (LsmSpan){parameters + 1, lsm_token_close(parameters, open)};
}

static gboolean follows(const Outline *outline, const LsmToken *open, const char *word)
{
    for (const LsmToken *at = open - 1; at >= outline->statement && open - at < 8 && !lsm_token_is(at, ")");
         at--) {
        if (lsm_token_is(at, word))
            return TRUE;
    }
    return FALSE;
}

static const LsmToken *brace(Outline *outline, const LsmToken *open)
{
    if (follows(outline, open, "enum"))
        return enumeration(outline, open);

    gboolean literal = FALSE;
    const LsmToken *end = expression_end(outline, open, &literal);
    gboolean declared =
        open > outline->statement && (open[-1].kind == LSM_TOKEN_NAME || lsm_token_is(open - 1, "]"));

    if (end - open > 2 && lsm_token_close(open, end) == end - 1) {
        LsmMember member = {0};

        if (declared && !lsm_token_among(open - 1, "return else do"))
            member = lsm_declarator_read((LsmSpan){outline->statement, open});
        define_value(outline, member, (LsmSpan){open, end});
        return end - 1;
    }
    if (follows(outline, open, "struct"))
        structure(outline, open);
    else if (outline->constant && lsm_token_is(open + 1, "return"))
        function(outline, open);
    outline->statement = open + 1;
    outline->constant = FALSE;
    return open;
}

void lsm_source_outline_c(LsmSource *source)
{
    Outline outline = {source, source->code.begin, source->code.end};

    for (const LsmToken *at = source->code.begin; at < source->code.end; at++) {
        char c = at->text[0];

        if (at->kind == LSM_TOKEN_NAME) {
            outline.constant |= (c == 'c' || c == 'f') && lsm_token_among(at, "const constexpr final");
        } else if (at->kind != LSM_TOKEN_PUNCT) {
            continue;
        } else if (c == '{') {
            at = brace(&outline, at);
        } else if (at > outline.statement && (lsm_token_is(at, "=") || lsm_token_is(at, ":="))) {
            at = assignment(&outline, at);
        } else if (c == ';' || c == '}') {
            if (lsm_token_is(outline.statement, "typedef")) {
                LsmMember alias = lsm_declarator_read((LsmSpan){outline.statement, at});

                define_alias(&outline, alias.name, alias.shape);
            }
            outline.statement = at + 1;
            outline.constant = FALSE;
        } else if (c == ')' && lsm_token_is(at + 1, "{")) {
            outline.constant = lsm_token_among(outline.statement, "constexpr static inline");
        } else if (c == '(') {
            outline.constant &= lsm_token_is(at - (at > outline.statement), "__attribute__") ||
                                lsm_token_is(at - (at > outline.statement), "(");
        }
    }
}
