/* Devicetree: byte strings, with the voltages that Zephyr's ssd16xx binding keeps beside its `lut`. */
#include "core/base/error.h"
#include "formats/source/finder.h"

typedef struct {
    LsmSpan name, value;
    guint node;
} Property;

typedef struct {
    LsmSpan name;
    guint parent;
} Node;

typedef struct {
    GArray *nodes, *properties;
    guint current; /* the property that is being read */
} Tree;

static void add_byte_string(LsmScope *scope, LsmSpan span, LsmConst *bytes)
{
    for (const LsmToken *at = span.begin; at < span.end && lsm_scope_spend(scope, at->length); at++) {
        gboolean hex = at->length % 2 == 0 && strspn(at->text, "0123456789abcdefABCDEF") >= at->length;

        if (lsm_token_is(at + 1, ":"))
            at++;
        else if (!hex)
            lsm_const_extend(scope, bytes,
                             lsm_const_bad(at, "is not pairs of hex digits, as a byte string has"));
        for (guint i = 0; hex && i < at->length && at->kind != LSM_TOKEN_PUNCT; i += 2)
            lsm_const_extend(scope, bytes,
                             lsm_const_number(g_ascii_xdigit_value(at->text[i]) * 16 +
                                                  g_ascii_xdigit_value(at->text[i + 1]),
                                              at->line));
    }
}

/* `<0x80 (VSL << 6)>`, up to and with its >. */
static const LsmToken *add_cells(LsmScope *scope, const LsmToken *at, const LsmToken *end, LsmConst *bytes)
{
    for (at++; at < end && !lsm_token_is(at, ">") && lsm_scope_spend(scope, 1); at++) {
        LsmSpan cell = {at, MIN(lsm_token_close(at, end) + 1, end)};
        LsmConst value = lsm_const_evaluate(scope, cell);

        g_array_append_val(bytes->items, value);
        at = cell.end - 1;
    }
    return at;
}

static LsmConst read_value(LsmScope *scope, LsmSpan written)
{
    LsmSpan span = lsm_scope_expand(scope, written);
    LsmConst bytes = lsm_const_list(scope, LSM_CONST_LIST, written.begin->line);

    for (const LsmToken *at = span.begin; at < span.end; at++) {
        const LsmToken *close = lsm_token_close(at, span.end);

        if (lsm_token_is(at, "[")) {
            add_byte_string(scope, (LsmSpan){at + 1, close}, &bytes);
            if (close == span.end)
                lsm_const_extend(scope, &bytes, lsm_const_bad(at, "is never closed"));
            at = close;
        } else if (lsm_token_is(at, "<")) {
            at = add_cells(scope, at, span.end, &bytes);
        } else if (span.end - at > 3 && lsm_token_is(at + 1, "bits")) {
            at += 3;
        } else if (!lsm_token_is(at, ",")) {
            lsm_const_extend(
                scope, &bytes,
                lsm_const_bad(at, at->kind == LSM_TOKEN_NAME ? lsm_not_defined : "is out of place"));
        }
    }
    return bytes;
}

static void take_sibling(LsmScope *scope, const Property *sibling, LsmTable *table)
{
    static const struct {
        const char *name;
        int opcode;
    } commands[] = {
        {"gdv", 0x03}, {"sdv", 0x04}, {"vcom", 0x2C}, {"dummy-line", 0x3A}, {"gate-line-width", 0x3B}};
    g_autofree char *name = lsm_tokens_text(sibling->name.begin, sibling->name.end);

    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (!g_str_equal(name, commands[i].name) || !lsm_scope_takes(scope, sibling->name.begin->branch))
            continue;

        LsmConst value = read_value(scope, sibling->value);
        LsmSent command = {commands[i].opcode, value.line, lsm_const_item(&value, 0),
                           lsm_const_length(&value)};

        for (guint k = 0; k < command.count && !table->error; k++) {
            g_autofree char *problem =
                lsm_const_is_byte(&command.data[k]) ? NULL : lsm_const_problem(&command.data[k]);

            if (problem)
                lsm_fail_at(&table->error, LSM_ERROR_INPUT, NULL, command.data[k].line,
                            "“%s” cannot be read: %s", name, problem);
        }
        lsm_stream_take_registers(table, &command);
    }
}

static void visit_property(LsmFinder *finder, LsmScope *scope, gpointer data)
{
    const Tree *tree = data;
    const Property *property = &g_array_index(tree->properties, Property, tree->current);
    const Node *node = &g_array_index(tree->nodes, Node, property->node);
    g_autofree char *name = lsm_tokens_text(property->name.begin, property->name.end);
    g_autofree char *owner = lsm_tokens_text(node->name.begin, node->name.end);
    g_autofree char *symbol = g_strconcat(owner, *owner ? "." : "", name, NULL);
    LsmConst value = read_value(scope, property->value);
    LsmFound place = {.span = {property->name.begin, property->value.end}};
    LsmFound *found = lsm_finder_add(finder, place, symbol, property->name.begin->line,
                                     lsm_const_item(&value, 0), lsm_const_length(&value));

    if (!found || !found->likelihood)
        return;
    found->table->sent = g_str_has_prefix(name, "lut");
    /* The driver shows its partial profile in mode 2, and its full one in mode 1. */
    found->table->mode = g_str_equal(owner, "partial") ? 2 : 0;
    for (guint i = 0; i < tree->properties->len && lsm_scope_spend(scope, 1); i++) {
        if (g_array_index(tree->properties, Property, i).node == property->node)
            take_sibling(scope, &g_array_index(tree->properties, Property, i), found->table);
    }
}

/* The last word of `label: name@1`, without its address. */
static LsmSpan node_name(const LsmToken *begin, const LsmToken *end)
{
    const LsmToken *first = end;

    while (first > begin && (first == end || first[-1].text + first[-1].length == first->text) &&
           !lsm_token_among(first - 1, ": & /"))
        first--;
    return (LsmSpan){first, lsm_token_find(first, end, "@")};
}

static void read_tree(LsmSpan code, Tree *tree)
{
    const LsmToken *statement = code.begin;
    Node node = {{code.begin, code.begin}};
    guint current = 0;

    g_array_append_val(tree->nodes, node);
    for (const LsmToken *at = code.begin; at < code.end; at++) {
        if (lsm_token_is(at, "{")) {
            node = (Node){node_name(statement, at), current};
            current = tree->nodes->len;
            g_array_append_val(tree->nodes, node);
        } else if (lsm_token_is(at, "}")) {
            current = g_array_index(tree->nodes, Node, current).parent;
        } else if (lsm_token_is(at, "=") && at > statement) {
            Property property = {node_name(statement, at), {at + 1, at + 1}, current};

            while (property.value.end < code.end && !lsm_token_is(property.value.end, ";"))
                property.value.end++;
            at = property.value.end;
            if (property.name.begin < property.name.end && property.value.begin < at)
                g_array_append_val(tree->properties, property);
        } else if (!lsm_token_is(at, ";")) {
            continue;
        }
        statement = at + 1;
    }
}

void lsm_find_devicetree(LsmFinder *finder)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    g_autoptr(GArray) properties = g_array_new(FALSE, FALSE, sizeof(Property));
    Tree tree = {nodes, properties};

    read_tree(finder->source->code, &tree);
    for (; tree.current < properties->len && !finder->source->refusal; tree.current++) {
        const Property *property = &g_array_index(properties, Property, tree.current);
        const LsmToken *name = property->name.begin;

        if (!name->included && (lsm_token_among(property->value.begin, "[ /") || lsm_token_is(name, "lut")))
            lsm_finder_vary(finder, name->branch, name->line, visit_property, &tree);
    }
}
