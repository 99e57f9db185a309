/* The definitions in Python: assignments, and the literals in any other statement. */
#include "formats/source/source.h"

/* The name that `self.luts`, `LUT` or `luts['red']` is looked up by, or NULL. */
static const LsmToken *lookup_name(LsmSpan target)
{
    for (const LsmToken *at = target.begin; at < target.end; at++) {
        if ((at - target.begin) % 2 ? !lsm_token_is(at, ".") : at->kind != LSM_TOKEN_NAME)
            return NULL;
    }
    return (target.end - target.begin) % 2 ? target.end - 1 : NULL;
}

static LsmDefinition *define(LsmSource *source, LsmDefinitionKind kind, LsmSpan target, LsmSpan body)
{
    LsmDefinition *definition = lsm_source_define(source, kind, lookup_name(target), body);

    definition->title = target;
    definition->line = target.begin->line;
    return definition;
}

/* Parameters, loop variables and the targets of `a, b = …` hide a constant of the same name. */
static void define_variables(LsmSource *source, LsmSpan names)
{
    for (const LsmToken *at = names.begin; at < names.end; at = lsm_token_find(at, names.end, ",") + 1) {
        if (at->kind == LSM_TOKEN_NAME && !lsm_token_is(at + 1, ".") && !lsm_token_is(at + 1, "["))
            lsm_source_define(source, LSM_DEFINE_VALUE, at, (LsmSpan){at, at});
    }
}

/* `VSS, VSH1, VSL = 0, 1, 2`, or `= range(3)`. */
static void unpack(LsmSource *source, LsmSpan names, LsmSpan values)
{
    gboolean counted = values.end - values.begin == 4 && lsm_token_is(values.begin, "range");
    gboolean listed = lsm_token_find(values.begin, values.end, ",") < values.end;
    const LsmToken *value = values.begin;

    if (!counted && !listed) {
        define_variables(source, names);
        return;
    }
    for (const LsmToken *name = names.begin; name < names.end && value < values.end; name += 2) {
        const LsmToken *end = counted ? value : lsm_token_find(value, values.end, ",");

        if (name + 1 < names.end && !lsm_token_is(name + 1, ","))
            return;
        lsm_source_define(source, counted ? LSM_DEFINE_ENUMERATOR : LSM_DEFINE_VALUE, name,
                          (LsmSpan){value, end})
            ->offset = (name - names.begin) / 2;
        value = counted ? value : end + 1;
    }
}

static void function(LsmSource *source, LsmSpan line)
{
    const LsmToken *open = line.begin + 2, *close = lsm_token_close(open, line.end), *end = source->code.end;
    const LsmToken *first = lsm_token_find(close + (close < line.end), line.end, ":");

    first = MIN(first + 1, end);
    first += first->kind == LSM_TOKEN_LINE_END;
    if (first->kind == LSM_TOKEN_STRING && first[1].kind == LSM_TOKEN_LINE_END)
        first += 2;
    if (lsm_token_is(first, "return")) {
        LsmSpan body = {first + 1, first + 1};

        while (body.end->kind != LSM_TOKEN_LINE_END)
            body.end++;
        lsm_source_define(source, LSM_DEFINE_FUNCTION, line.begin + 1, body)->parameters =
            (LsmSpan){open + 1, close};
    }
}

static void statement(LsmSource *source, LsmSpan line)
{
    const LsmToken *equals = lsm_token_find(line.begin, line.end, "=");
    const LsmToken *appends = lsm_token_find(line.begin, equals, "+=");
    const LsmToken *open = lsm_token_find(line.begin, line.end, "(");

    if (lsm_token_is(line.begin, "def") && open == line.begin + 2 && open < line.end) {
        function(source, line);
        define_variables(source, (LsmSpan){open + 1, lsm_token_close(open, line.end)});
    } else if (lsm_token_among(line.begin, "if elif else try except finally for while with class")) {
        const LsmToken *colon = lsm_token_find(line.begin, line.end, ":");

        if (lsm_token_is(line.begin, "for"))
            define_variables(source, (LsmSpan){line.begin + 1, lsm_token_find(line.begin, colon, "in")});
        if (line.end - colon > 1 && lsm_token_find(colon + 1, line.end, ":") == line.end)
            statement(source, (LsmSpan){colon + 1, line.end});
    } else if (appends < equals && appends > line.begin) {
        define(source, LSM_DEFINE_APPEND, (LsmSpan){line.begin, appends}, (LsmSpan){appends + 1, line.end});
    } else if (equals < line.end && equals > line.begin) {
        LsmSpan target = {line.begin, lsm_token_find(line.begin, equals, ":")}, body = {equals + 1, line.end};

        while ((equals = lsm_token_find(body.begin, body.end, "=")) < body.end)
            body.begin = equals + 1;
        if (lsm_token_find(target.begin, target.end, ",") < target.end)
            unpack(source, target, body);
        else
            define(source, LSM_DEFINE_VALUE, target, body);
    } else if (open < line.end && open - line.begin >= 3 && lsm_token_among(open - 1, "extend append")) {
        define(source, LSM_DEFINE_APPEND, (LsmSpan){line.begin, open - 2}, (LsmSpan){open, line.end});
    } else if (line.end - line.begin > 2 && lsm_token_among(line.begin + 1, "|= &= ^= -= *= /= %= << >>")) {
        define_variables(source, (LsmSpan){line.begin, line.begin + 1});
    } else if (line.end - line.begin > 1 ||
               (line.begin->kind == LSM_TOKEN_STRING && line.begin->text[0] == 'b')) {
        line.begin += lsm_token_among(line.begin, "return yield await");
        if (!lsm_token_among(line.begin, "import from assert raise"))
            lsm_source_define(source, LSM_DEFINE_VALUE, NULL, line);
    }
}

typedef struct {
    LsmDefinition *definition;
    guint indent;
} Open;

void lsm_source_outline_python(LsmSource *source)
{
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(Open));

    for (LsmSpan line = {source->code.begin}; line.begin < source->code.end; line.begin = line.end + 1) {
        guint before = source->definitions->len, indent = line.begin->indent;
        int depth = 0;

        for (line.end = line.begin; line.end->kind != LSM_TOKEN_LINE_END; line.end++) {
            depth += lsm_token_nesting(line.end);
            if (depth == 0 && lsm_token_is(line.end, ";"))
                break;
        }
        /* A definition certainly holds until the block that it is in ends. */
        while (open->len && g_array_index(open, Open, open->len - 1).indent > indent) {
            g_array_index(open, Open, open->len - 1).definition->block_end = line.begin->line - 1;
            g_array_set_size(open, open->len - 1);
        }
        if (line.begin < line.end)
            statement(source, line);

        gboolean heads_block = lsm_token_among(line.begin, "def if elif else try except for while");

        for (guint i = before; i < source->definitions->len; i++) {
            LsmDefinition *definition = source->definitions->pdata[i];
            Open entry = {definition, indent + (heads_block && definition->kind != LSM_DEFINE_FUNCTION)};

            g_array_append_val(open, entry);
        }
    }
}
