/* Expands macros as the C preprocessor does. A use that is past a limit becomes one LSM_TOKEN_OVERFLOW, so
 * that it spoils only what depends on it. */
#include "formats/source/syntax/build.h"

#define MAX_ARGUMENTS 64
/* A macro with fewer numbers than these is not worth reading by itself. */
#define MIN_NUMBERS 8
#define MIN_COMMAS 24

typedef struct {
    LsmBuild *build;
    gsize steps;
    guint depth;
} Expansion;

typedef struct {
    guint count;
    const LsmName *names[MAX_ARGUMENTS];
    LsmSpan values[MAX_ARGUMENTS];
} Arguments;

void lsm_macro_define(LsmBuild *build, LsmSpan line)
{
    const LsmToken *name = line.begin, *open = name + 1;
    gboolean takes = lsm_token_is(open, "(") && open->text == name->text + name->length;
    const LsmToken *close = takes ? lsm_token_close(open, line.end) : name;
    LsmMacro *macro = LSM_ARENA_NEW(build->trace->arena, LsmMacro, .name = name,
                                    .body = LSM_SPAN(MIN(close + 1, line.end), line.end));

    if (takes)
        macro->parameters = LSM_SPAN(open + 1, close);
    macro->is_one_value =
        lsm_token_find(macro->body, ", ; { do") == line.end && line.end[-1].line < name->line + 3;
    name->name->now.macro = macro;
    name->name->now.was_macro = TRUE;
    if (name->file == 0)
        g_ptr_array_add(build->macros, macro);
}

static gboolean spend(Expansion *expansion, gsize steps)
{
    expansion->steps += steps;
    return expansion->steps <= LSM_MAX_STEPS;
}

static gboolean bind(LsmFiles *files, LsmSpan parameters, LsmSpan given, Arguments *arguments)
{
    const LsmToken *value = given.begin;

    for (const LsmToken *at = parameters.begin, *next; at < parameters.end; at = next + 1) {
        next = lsm_token_find(LSM_SPAN(at, parameters.end), ",");

        gboolean is_rest = lsm_token_is(next - 1, "...");

        if (arguments->count == MAX_ARGUMENTS || (value > given.end && !is_rest))
            return FALSE;
        value = MIN(value, given.end);

        const LsmToken *end = is_rest ? given.end : lsm_token_find(LSM_SPAN(value, given.end), ",");

        arguments->names[arguments->count] = at->name ? at->name : lsm_files_name(files, "__VA_ARGS__", 11);
        arguments->values[arguments->count++] = LSM_SPAN(value, end);
        value = end + 1;
    }
    return value >= given.end;
}

static const LsmSpan *argument_for(const Arguments *arguments, const LsmToken *token)
{
    for (guint i = 0; i < arguments->count && token->name; i++) {
        if (arguments->names[i] == token->name)
            return &arguments->values[i];
    }
    return NULL;
}

static void place_at(LsmToken *token, const LsmToken *use)
{
    token->file = use->file;
    token->line = use->line;
    token->offset = use->offset;
    token->extent = use->extent;
    token->from_macro = TRUE;
}

/* Joins the tokens on either side of `joint`, for ##. */
static void paste(Expansion *expansion, GArray *tokens, guint joint, const LsmToken *use)
{
    LsmToken *left = joint && joint < tokens->len ? &g_array_index(tokens, LsmToken, joint - 1) : NULL;

    if (!left || lsm_token_is(left, ",") || !spend(expansion, left->length + left[1].length))
        return;

    g_autofree char *text =
        g_strdup_printf("%.*s%.*s", (int)left->length, left->text, (int)left[1].length, left[1].text);
    LsmName *name = lsm_files_name(expansion->build->files, text, strlen(text));

    left->text = name->text;
    left->length = strlen(text);
    left->name = left->kind == LSM_TOKEN_NAME ? name : NULL;
    place_at(left, use);
    g_array_remove_index(tokens, joint);
}

static void expand(Expansion *expansion, LsmSpan span, GArray *out);

static void substitute(Expansion *expansion, const LsmMacro *macro, const Arguments *arguments,
                       const LsmToken *use, GArray *out)
{
    guint joint = 0;

    for (const LsmToken *at = macro->body.begin; at < macro->body.end && spend(expansion, 1); at++) {
        const LsmSpan *value = argument_for(arguments, at);
        LsmToken copy = *at;

        if (lsm_token_op(at) == LSM_OP('#', '#')) {
            joint = out->len;
            continue;
        }
        if (lsm_token_op(at) == '#' && argument_for(arguments, at + 1)) {
            copy = (LsmToken){.text = "\"\"", .length = 2, .kind = LSM_TOKEN_STRING};
            at++;
        }
        /* A list keeps its own places, so that a fault in one of its rows is reported there. */
        if (macro->is_one_value || !copy.line)
            place_at(&copy, use);
        if (copy.name)
            copy.name->is_asked |= use->file == 0;
        if (!value)
            g_array_append_val(out, copy);
        else if (!joint && lsm_token_op(at + 1) != LSM_OP('#', '#'))
            expand(expansion, *value, out);
        else if (spend(expansion, value->end - value->begin))
            g_array_append_vals(out, value->begin, value->end - value->begin);
        paste(expansion, out, joint, use);
        joint = 0;
    }
}

/* Expands the macro of this name, whose arguments would start at `next`. Returns what follows the use, or
 * NULL where this is none. */
static const LsmToken *expand_use(Expansion *expansion, LsmToken name, const LsmToken *next,
                                  const LsmToken *end, GArray *out)
{
    LsmMacro *macro = name.kind == LSM_TOKEN_NAME ? name.name->now.macro : NULL;
    Arguments arguments;

    arguments.count = 0;
    if (!macro || macro->is_busy)
        return NULL;
    if (macro->parameters.begin) {
        const LsmToken *close = next < end && lsm_token_op(next) == '(' ? lsm_token_close(next, end) : next;

        if (!spend(expansion, close - next) || close == end || close == next ||
            !bind(expansion->build->files, macro->parameters, LSM_SPAN(next + 1, close), &arguments))
            return NULL;
        if (close->file == name.file && close->offset >= name.offset + name.extent)
            name.extent = close->offset + close->extent - name.offset;
        next = close + 1;
    }
    if (expansion->depth >= LSM_MAX_NESTING) {
        expansion->steps += LSM_MAX_STEPS;
        return next;
    }

    g_autoptr(GArray) body = g_array_sized_new(FALSE, FALSE, sizeof(LsmToken), 16);
    guint before = out->len;

    expansion->depth++;
    substitute(expansion, macro, &arguments, &name, body);
    lsm_tokens_add_mark(body, "", &name);
    macro->is_busy = TRUE;
    expand(expansion, lsm_tokens_span(body), out);
    /* The macro may end in the name of another, whose arguments follow the use. */
    if (out->len > before && next < end && lsm_token_op(next) == '(') {
        LsmToken last = g_array_index(out, LsmToken, out->len - 1);
        const LsmToken *after = expand_use(expansion, last, next, end, g_array_set_size(out, out->len - 1));

        if (!after)
            g_array_append_val(out, last);
        next = after ? after : next;
    }
    macro->is_busy = FALSE;
    expansion->depth--;
    return next;
}

static void expand(Expansion *expansion, LsmSpan span, GArray *out)
{
    const LsmToken *plain = span.begin; /* the start of a run that is copied as it is */
    gboolean is_outermost = expansion->depth == 0;

    for (const LsmToken *at = span.begin; at < span.end && (is_outermost || spend(expansion, 1)); at++) {
        if (at->kind != LSM_TOKEN_NAME || !at->name->now.macro)
            continue;
        g_array_append_vals(out, plain, at - plain);

        guint before = out->len;
        const LsmToken *after = expand_use(expansion, *at, at + 1, span.end, out);

        if (is_outermost && after && expansion->steps > LSM_MAX_STEPS) {
            g_array_append_vals(g_array_set_size(out, before), at, 1);
            g_array_index(out, LsmToken, before).kind = LSM_TOKEN_OVERFLOW;
        }
        if (is_outermost &&
            !lsm_build_spend(expansion->build, MIN(expansion->steps, LSM_MAX_STEPS), at->line))
            return;
        expansion->steps = is_outermost ? 0 : expansion->steps;
        plain = after ? after : at;
        at = after ? after - 1 : at;
    }
    g_array_append_vals(out, plain, span.end - plain);
}

void lsm_macro_expand(LsmBuild *build, LsmSpan span, GArray *out)
{
    expand(&(Expansion){.build = build}, span, out);
}

static void add_marks(GArray *out, const char *const *marks, const LsmToken *near)
{
    for (; *marks; marks++)
        lsm_tokens_add_mark(out, *marks, near);
}

void lsm_macros_declare(LsmBuild *build, GArray *out)
{
    for (guint i = 0; i < build->macros->len; i++) {
        LsmMacro *macro = build->macros->pdata[i];
        guint numbers = 0, commas = 0, semicolons = 0, braces = 0, letters = 0;

        for (const LsmToken *at = macro->body.begin; at < macro->body.end; at++) {
            numbers += at->kind == LSM_TOKEN_NUMBER;
            letters += at->kind == LSM_TOKEN_STRING ? at->length : 0;
            commas += lsm_token_op(at) == ',';
            semicolons += lsm_token_op(at) == ';';
            braces += lsm_token_op(at) == '{';
        }

        gboolean is_list = commas >= MIN_COMMAS || (braces && numbers >= MIN_NUMBERS);
        gboolean is_bare = lsm_token_find(macro->body, ",") < macro->body.end;

        if (semicolons ? numbers < MIN_NUMBERS || macro->parameters.begin < macro->parameters.end
                       : macro->parameters.begin || (!is_list && letters < MIN_COMMAS))
            continue;
        lsm_tokens_add_mark(out, ";", macro->name);
        g_array_append_vals(out, macro->name, 1);
        add_marks(out,
                  semicolons ? (const char *const[]){"(", ")", "{", NULL}
                             : (const char *const[]){"=", is_bare ? "{" : NULL, NULL},
                  macro->name);
        macro->is_busy = TRUE;
        lsm_macro_expand(build, macro->body, out);
        macro->is_busy = FALSE;
        add_marks(out, (const char *const[]){semicolons || is_bare ? "}" : ";", ";", NULL}, macro->body.end);
    }
}
