/* The tables among the values of a source's definitions. */
#include "core/base/error.h"
#include "formats/import/fit.h"
#include "formats/source/finder.h"

/* A font of many rows is longer than this. No table is, even with an expression for every byte. */
#define MAX_BODY (LSM_MAX_STEPS / 4)
#define MAX_SYMBOL 400

typedef struct {
    LsmFinder *finder;
    LsmScope *scope;
    LsmFound place;
    LsmDefinition *definition;
} Walk;

static gboolean visit(Walk *walk, const LsmConst *value, const char *symbol, guint line);

static gboolean is_likely(const LsmFound *found)
{
    return found && found->likelihood == LSM_LIKELY;
}

static void add_prelude(Walk *walk, const GArray *commands, const char *symbol)
{
    LsmTable *prelude = lsm_tables_add(walk->finder->preludes, symbol, 0);

    for (guint i = 0; i < commands->len; i++) {
        lsm_stream_take_registers(prelude, &g_array_index(commands, LsmSent, i));
        prelude->gates = MAX(prelude->gates, lsm_stream_gates(&g_array_index(commands, LsmSent, i)));
    }
}

/* Returns whether the stream has a LUT. */
static gboolean add_stream(Walk *walk, const GArray *commands, const char *symbol, guint line)
{
    guint luts = 0;

    for (guint i = 0; i < commands->len; i++) {
        const LsmSent *command = &g_array_index(commands, LsmSent, i);
        LsmFound place = walk->place, *found;

        if (command->opcode != LSM_OP_LUT || command->declared < LSM_MIN_LUT)
            continue;
        place.likelihood = command->declared >= LSM_MIN_TABLE ? LSM_LIKELY : LSM_LIKELY_NOT;
        found = lsm_finder_add(walk->finder, place, symbol, luts++ ? command->line : line, command->data,
                               command->count);
        if (found)
            lsm_stream_describe(found->table, commands, i);
    }
    if (!luts && symbol)
        add_prelude(walk, commands, symbol);
    return luts > 0;
}

/* `whole` is the list that the elements come from. */
static gboolean add_flat(Walk *walk, const LsmConst *whole, const GArray *elements, const char *symbol,
                         guint line)
{
    const LsmConst *items = &g_array_index(elements, LsmConst, 0);
    g_autoptr(GArray) commands = lsm_stream_parse(items, elements->len);

    if (commands && add_stream(walk, commands, symbol, line))
        return TRUE;

    LsmFound *found = lsm_finder_add(walk->finder, walk->place, symbol, line, items, elements->len);

    if (found && (found->table->error || !lsm_fits_any(lsm_table_size(found->table))) &&
        (commands || lsm_stream_is_foreign(items, elements->len)))
        found->likelihood = LSM_LIKELY_NOT;
    if (found && found->likelihood && whole->why && whole->kind == LSM_CONST_LIST) {
        g_autofree char *problem = lsm_const_problem(whole);
        g_autofree char *title = lsm_table_title(found->table);

        walk->finder->wants_headers = TRUE;
        if (!found->table->error && !lsm_fits_any(elements->len))
            lsm_fail_at(&found->table->error, LSM_ERROR_INPUT, NULL, line,
                        "%s has %u bytes written, which fit no chip, and its declared size is unknown: %s",
                        title, elements->len, problem);
    }
    return is_likely(found);
}

/* FALSE where the value is no single run of elements. A call that is not known is one bad element. */
static gboolean flatten(Walk *walk, const LsmConst *value, GArray *elements)
{
    gboolean named = FALSE;

    if (!lsm_scope_spend(walk->scope, value->items->len / 4 + 1))
        return FALSE;
    for (guint i = 0; i < value->items->len; i++) {
        const LsmConst *item = lsm_const_item(value, i);

        /* In C an array's name is a pointer. Elsewhere it may be a row, but not where it is a whole table. */
        if (item->borrowed && item->items &&
            (walk->finder->source->options.language == LSM_LANGUAGE_C || lsm_fits_any(item->items->len)))
            return FALSE;
        named |= item->label != NULL;
        if (item->kind == LSM_CONST_LIST ? !flatten(walk, item, elements)
                                         : item->kind == LSM_CONST_RECORD && !item->why)
            return FALSE;
        if (item->kind != LSM_CONST_LIST)
            g_array_append_val(elements, *item);
    }
    if (named && !value->ordered && elements->len) {
        LsmConst *last = &g_array_index(elements, LsmConst, elements->len - 1);

        *last = lsm_const_bad(walk->definition->shape.type ? walk->definition->shape.type
                                                           : walk->place.span.begin,
                              lsm_not_defined);
    }
    return elements->len <= LSM_MAX_ELEMENTS;
}

static gboolean visit_children(Walk *walk, const LsmConst *value, const char *symbol, guint line)
{
    gboolean any = FALSE;
    guint lists = 0;

    for (guint i = 0; i < value->items->len; i++)
        lists += lsm_const_item(value, i)->items != NULL;
    for (guint i = 0; i < value->items->len && !walk->finder->source->refusal; i++) {
        const LsmConst *item = lsm_const_item(value, i);
        guint length = lsm_const_length(item);

        if (length == 0 || item->kind == LSM_CONST_TEXT || item->borrowed ||
            (length < LSM_MIN_LUT && !item->label && !lsm_const_item(item, 0)->items &&
             !lsm_const_item(item, length - 1)->items))
            continue;

        /* The one list among the arguments of a call is what the name stands for. */
        gboolean wrapped = value->why && lists == 1 && !item->label;
        g_autofree char *index = g_strdup_printf("[%u]", i);
        const char *step = wrapped || (!symbol && !item->label) ? "" : item->label ? item->label : index;
        g_autofree char *path = g_strconcat(symbol ? symbol : "", step + (!symbol && *step == '.'), NULL);

        if (strlen(path) < MAX_SYMBOL)
            any |= visit(walk, item, *path ? path : NULL, wrapped ? line : item->line);
    }
    return any;
}

/* Returns whether it found a likely table. */
static gboolean visit(Walk *walk, const LsmConst *value, const char *symbol, guint line)
{
    gboolean nested = value->kind == LSM_CONST_RECORD;

    if (value->kind != LSM_CONST_LIST && !nested)
        return FALSE;
    for (guint i = 0; i < value->items->len && !nested; i++)
        nested = lsm_const_item(value, i)->items || lsm_const_item(value, i)->label;
    if (!nested)
        return value->items->len && add_flat(walk, value, value->items, symbol, line);
    if (!lsm_scope_spend(walk->scope, value->items->len / 4) || !lsm_scope_enter(walk->scope))
        return FALSE;

    g_autoptr(GArray) commands = lsm_stream_parse_rows(value);
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(LsmConst));
    guint first = walk->finder->found->len;
    gboolean any =
        commands ? add_stream(walk, commands, symbol, line) : visit_children(walk, value, symbol, line);
    gboolean sound = commands != NULL;

    for (guint i = first; i < walk->finder->found->len; i++) {
        const LsmFound *found = lsm_finder_at(walk->finder, i);

        sound |= is_likely(found) && (found->table->error || lsm_fits_any(lsm_table_size(found->table)));
    }
    /* Rows, or the members of a struct, that make one table together. */
    if (!sound && value->kind == LSM_CONST_LIST && flatten(walk, value, elements) && elements->len &&
        (!any || lsm_fits_any(elements->len))) {
        for (guint i = first; i < walk->finder->found->len; i++)
            lsm_finder_at(walk->finder, i)->likelihood = LSM_LIKELY_NOT;
        any = add_flat(walk, value, elements, symbol, line);
    }
    lsm_scope_leave(walk->scope);
    return any;
}

static void visit_definition(LsmFinder *finder, LsmScope *scope, gpointer data)
{
    Walk *walk = data;
    LsmDefinition *definition = walk->definition;
    LsmConst value = lsm_const_of(scope, definition);
    g_autofree char *symbol =
        definition->title.begin ? lsm_tokens_text(definition->title.begin, definition->title.end) : NULL;

    walk->scope = scope;
    if (finder->source->refusal)
        return;
    if (value.items)
        visit(walk, &value, symbol, definition->line);
    else if (value.kind == LSM_CONST_BAD && symbol &&
             (definition->shape.rank || !walk->place.derived || lsm_token_is(definition->body.begin, "[")))
        lsm_finder_add(finder, walk->place, symbol, definition->line, &value, 1);
}

/* Most definitions are single numbers or ordinary code, which is not worth evaluating. */
static gboolean may_hold_table(const LsmDefinition *definition, gboolean skim, gboolean *derived)
{
    const LsmSpan body = definition->body;
    gsize weight = 0;
    gboolean joins = FALSE, braces = FALSE;

    for (const LsmToken *at = body.begin; at < body.end && weight < LSM_MIN_TABLE; at++) {
        weight += at->kind == LSM_TOKEN_STRING || at->kind == LSM_TOKEN_BULK ? at->length / 4 : 0;
        weight += lsm_token_is(at, ",");
        joins |= at->kind == LSM_TOKEN_PUNCT && strchr("+*[{", at->text[0]);
        braces |= lsm_token_is(at, "{");
    }
    *derived = weight < LSM_MIN_LUT;
    if (definition->kind == LSM_DEFINE_MACRO)
        return !definition->parameters.begin && (braces || !*derived);
    if (definition->kind != LSM_DEFINE_VALUE && definition->kind != LSM_DEFINE_APPEND)
        return FALSE;
    if (!definition->title.begin || !*derived || body.begin == body.end)
        return !*derived;
    if (definition->shape.rank ||
        (definition->name &&
         lsm_judge_name(definition->name->text, definition->name->length) == LSM_NAME_WAVEFORM))
        return TRUE;
    /* What a function works out under a name that says nothing is left to a full reading. */
    if (skim && !braces && weight < 4 && definition->title.begin->indent > 4)
        return FALSE;
    return joins || weight >= 4 || definition->kind == LSM_DEFINE_APPEND;
}

/* A fragment: nothing but elements and commas. */
static void visit_fragment(LsmFinder *finder, LsmScope *scope, gpointer data)
{
    Walk *walk = data;
    LsmConst value = lsm_const_evaluate_list(scope, walk->place.span);

    walk->scope = scope;
    visit(walk, &value, NULL, value.line);
}

static gboolean is_fragment(LsmSpan code)
{
    guint commas = 0;

    for (const LsmToken *at = code.begin; at < code.end; at++) {
        if (lsm_token_among(at, "; = { ["))
            return FALSE;
        commas += lsm_token_is(at, ",");
    }
    return commas >= LSM_MIN_TABLE - 1 && code.end - code.begin < MAX_BODY && !code.begin->included;
}

void lsm_find_arrays(LsmFinder *finder)
{
    LsmSource *source = finder->source;

    for (guint i = 0; i < source->definitions->len && !source->refusal; i++) {
        LsmDefinition *definition = source->definitions->pdata[i];
        const LsmToken *name = definition->name;
        Walk walk = {finder, .place = {.definition = definition, .span = definition->body}, definition};

        if (!may_hold_table(definition, source->options.skim, &walk.place.derived) ||
            definition->body.begin->included || definition->body.end - definition->body.begin > MAX_BODY ||
            (source->options.skim && name && lsm_judge_name(name->text, name->length) == LSM_NAME_OTHER))
            continue;
        lsm_finder_vary(finder, definition->branch, definition->line, visit_definition, &walk);
    }
    if (finder->found->len == 0 && source->options.language == LSM_LANGUAGE_C && is_fragment(source->code)) {
        LsmDefinition none = {0};
        Walk walk = {finder, .place = {.span = source->code}, &none};

        lsm_finder_vary(finder, 0, source->code.begin->line, visit_fragment, &walk);
    }
}
