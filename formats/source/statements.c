#include "formats/source/statements.h"

typedef struct {
    GArray *statements, *functions;
    guint outer; /* the depth or the indentation of the open function's head */
    gboolean inside;
} Splitter;

static void begin_function(Splitter *splitter, const LsmToken *name, guint outer)
{
    LsmFunction function = {name, splitter->statements->len, splitter->statements->len};

    g_array_append_val(splitter->functions, function);
    splitter->outer = outer;
    splitter->inside = name != NULL;
}

static void add(Splitter *splitter, LsmSpan span, guint depth)
{
    LsmStatement statement = {span, splitter->functions->len - 1, depth};

    if (span.begin >= span.end || span.begin->included)
        return;
    g_array_append_val(splitter->statements, statement);
    g_array_index(splitter->functions, LsmFunction, statement.function).end = splitter->statements->len;
}

/* `if (x) send(y)` is a head, and a statement one level down. Each #if is a level too. */
static void add_controlled(Splitter *splitter, LsmSpan span, guint depth)
{
    while (span.begin < span.end && lsm_token_among(span.begin, "if else for while do case default")) {
        const LsmToken *last = span.begin;

        if (lsm_token_among(span.begin, "case default"))
            last = lsm_token_find(span.begin, span.end, ":");
        else if (lsm_token_is(span.begin + 1, "("))
            last = lsm_token_close(span.begin + 1, span.end);
        last = MIN(last + 1, span.end);
        add(splitter, (LsmSpan){span.begin, last}, depth);
        depth += !lsm_token_among(span.begin, "case default");
        span.begin = last;
    }
    add(splitter, span, depth);
}

static const LsmToken *function_name(LsmSpan head)
{
    const LsmToken *name = lsm_token_find(head.begin, head.end, "fn");

    if (name < head.end)
        return name + 1;
    name = lsm_token_find(head.begin, head.end, "(");
    if (name == head.begin || name == head.end || lsm_token_find(head.begin, name, "=") < name)
        return NULL;
    return name[-1].kind == LSM_TOKEN_NAME ? name - 1 : NULL;
}

static void split_braces(Splitter *splitter, LsmSpan code)
{
    const LsmToken *begin = code.begin;
    guint depth = 0, brackets = 0, branch = 0;

    for (const LsmToken *at = code.begin; at < code.end; at++) {
        char c = at->kind == LSM_TOKEN_PUNCT ? at->text[0] : ' ';

        brackets += (c == '(' || c == '[') - (brackets && (c == ')' || c == ']'));
        if (brackets || (c != ';' && c != '{' && c != '}'))
            continue;

        const LsmToken *name = c == '{' && !splitter->inside ? function_name((LsmSpan){begin, at}) : NULL;

        if (name) {
            begin_function(splitter, name, depth);
            branch = at->branch;
        } else if (splitter->inside) {
            add_controlled(splitter, (LsmSpan){begin, at},
                           depth - splitter->outer - 1 + (begin->branch != branch));
        }
        depth += (c == '{') - (depth && c == '}');
        if (splitter->inside && depth <= splitter->outer)
            begin_function(splitter, NULL, 0);
        begin = at + 1;
    }
}

static void split_lines(Splitter *splitter, LsmSpan code)
{
    guint body = 0; /* the indentation of the function's own statements */

    for (LsmSpan line = {code.begin}; line.begin < code.end; line.begin = line.end + 1) {
        guint indent = line.begin->indent;

        for (line.end = line.begin; line.end->kind != LSM_TOKEN_LINE_END;)
            line.end++;

        const LsmToken *def = line.begin + lsm_token_is(line.begin, "async");
        gboolean heads = lsm_token_among(line.begin, "if elif else for while try except with");
        const LsmToken *colon = heads ? lsm_token_find(line.begin, line.end, ":") : line.end;

        if (lsm_token_is(def, "def") && def + 1 < line.end) {
            begin_function(splitter, def + 1, indent);
            body = line.end[1].indent;
            continue;
        }
        if (splitter->inside && indent <= splitter->outer) {
            begin_function(splitter, NULL, 0);
            body = 0;
        }
        add(splitter, (LsmSpan){line.begin, colon}, indent - MIN(indent, body));
        add(splitter, (LsmSpan){colon + 1, line.end}, indent - MIN(indent, body) + 1);
    }
}

void lsm_source_statements(const LsmSource *source, GArray *statements, GArray *functions)
{
    Splitter splitter = {statements, functions};

    begin_function(&splitter, NULL, 0);
    if (source->options.language == LSM_LANGUAGE_PYTHON)
        split_lines(&splitter, source->code);
    else
        split_braces(&splitter, source->code);
}
