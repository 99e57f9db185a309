/* Everything in brackets or quotes: arrays, tuples, dicts, arguments and byte strings. */
#include "formats/source/literal.h"
#include "formats/source/parser.h"

static gboolean ends_item(const LsmParser *parser)
{
    return parser->at == parser->end || lsm_token_nesting(parser->at) < 0 || lsm_token_is(parser->at, ",");
}

static void skip_item(LsmParser *parser)
{
    while (!ends_item(parser))
        parser->at = MIN(lsm_token_close(parser->at, parser->end) + 1, parser->end);
}

LsmConst lsm_parse_strings(LsmParser *parser)
{
    g_autoptr(GArray) bytes = g_array_new(FALSE, FALSE, sizeof(LsmStringByte));
    LsmConst list = lsm_const_list(parser->scope, LSM_CONST_TEXT, parser->at->line);
    gboolean binary = FALSE;

    do {
        const LsmToken *token = parser->at++;
        const char *why = lsm_literal_string(token, parser->language, g_array_set_size(bytes, 0), &binary);

        if (list.items->len + bytes->len > 4 * LSM_MAX_ELEMENTS ||
            !lsm_scope_spend(parser->scope, bytes->len / 8))
            why = "is too long for a table";
        for (guint i = 0; i < bytes->len && list.items->len <= 4 * LSM_MAX_ELEMENTS; i++) {
            const LsmStringByte *byte = &g_array_index(bytes, LsmStringByte, i);
            LsmConst item = lsm_const_number(byte->byte, byte->line);

            item.layout = byte->layout;
            g_array_append_val(list.items, item);
        }
        if (why) {
            LsmConst bad = lsm_const_bad(token, why);

            bad.line = bytes->len ? g_array_index(bytes, LsmStringByte, bytes->len - 1).line : bad.line;
            g_array_append_val(list.items, bad);
        }
    } while (parser->at->kind == LSM_TOKEN_STRING);
    list.kind = binary ? LSM_CONST_LIST : LSM_CONST_TEXT;
    return list;
}

/* `.lut =`, `lut:`, `lut=`, `"red":` or `Mode.FULL:` in front of an item. */
static const char *read_label(LsmParser *parser, const LsmToken *open)
{
    const LsmToken *at = parser->at, *key_end = at + 1;
    gboolean braces = open && lsm_token_is(open, "{"), python = parser->language == LSM_LANGUAGE_PYTHON;

    if (python && braces) {
        while (key_end < parser->end && key_end - at < 8 && !lsm_token_among(key_end, ": , { [ }"))
            key_end++;
        if (!lsm_token_is(key_end, ":"))
            return NULL;
        parser->at = key_end + 1;

        g_autofree char *key = g_strdelimit(lsm_tokens_text(at, key_end), "\"", '\'');

        return lsm_scope_keep(parser->scope, g_strdup_printf("[%s]", key));
    }
    at += lsm_token_is(at, ".");
    if (at->kind != LSM_TOKEN_NAME)
        return NULL;

    /* C++ leaves out the = of `.lut{…}`. */
    gboolean dotted = at > parser->at;
    gboolean sign = lsm_token_is(at + 1, dotted || python ? "=" : ":");

    if (!sign && !(dotted && lsm_token_is(at + 1, "{")))
        return NULL;
    parser->at = at + 1 + sign;
    return lsm_scope_keep(parser->scope, g_strdup_printf(".%.*s", (int)at->length, at->text));
}

/* `[60] =` or GNU's `[60 ... 66] =`. An index that is unknown makes its item a bad one. */
static LsmConst read_designator(LsmParser *parser, guint *first, guint *last)
{
    const LsmToken *open = parser->at++;
    LsmConst from = lsm_parse_expression(parser);
    LsmConst to = lsm_parser_accept(parser, "...") ? lsm_parse_expression(parser) : from;

    if (!lsm_parser_accept(parser, "]") || !lsm_parser_accept(parser, "="))
        return lsm_const_bad(open, "starts an index that cannot be read");
    if (from.kind != LSM_CONST_NUMBER || to.kind != LSM_CONST_NUMBER)
        return from.kind != LSM_CONST_NUMBER ? from : to;
    if (from.number < 0 || to.number < from.number || to.number >= LSM_MAX_ELEMENTS)
        return lsm_const_bad(open, "starts an index that is out of range");
    *first = from.number;
    *last = to.number;
    return from;
}

static void place(LsmParser *parser, LsmConst *list, guint first, guint last, LsmConst item)
{
    LsmConst zero = lsm_const_number(0, item.line);

    zero.filled = TRUE;
    if (!lsm_scope_spend(parser->scope, last + 1 - MIN(first, list->items->len)))
        return;
    while (list->items->len <= last)
        g_array_append_val(list->items, zero);
    for (guint i = first; i <= last; i++)
        *lsm_const_item(list, i) = item;
}

/* Rust's `[0; 12]`, and Python's `[0 for _ in range(12)]`. */
static gboolean read_repeat(LsmParser *parser, LsmConst *list, LsmConst item)
{
    const LsmToken *op = parser->at;

    if (parser->language == LSM_LANGUAGE_RUST && lsm_token_is(op, ";"))
        parser->at++;
    else if (lsm_token_is(op, "for") && parser->end - op > 4 && lsm_token_is(op + 1, "_") &&
             lsm_token_is(op + 3, "range"))
        parser->at += 4;
    else
        return FALSE;

    LsmConst one = lsm_const_list(parser->scope, LSM_CONST_LIST, item.line);

    g_array_append_val(one.items, item);
    lsm_const_extend(parser->scope, list,
                     lsm_const_repeat(parser->scope, op, one, lsm_parse_expression(parser)));
    return TRUE;
}

static void read_item(LsmParser *parser, const LsmToken *open, LsmConst *list, guint *next)
{
    const char *label = read_label(parser, open);
    gboolean spread = lsm_parser_accept(parser, parser->language == LSM_LANGUAGE_PYTHON ? "*" : "...");
    guint first = *next, last = *next;
    LsmConst index = {.kind = LSM_CONST_NUMBER};

    if (parser->language == LSM_LANGUAGE_C && lsm_token_is(parser->at, "["))
        index = read_designator(parser, &first, &last);

    LsmConst item = lsm_parse_expression(parser);

    if (spread && ends_item(parser) && item.kind == LSM_CONST_LIST) {
        lsm_const_extend(parser->scope, list, item);
    } else if (list->items->len || !read_repeat(parser, list, item)) {
        if (index.kind != LSM_CONST_NUMBER)
            item = index;
        item.label = label;
        if (label && parser->language != LSM_LANGUAGE_C)
            list->kind = LSM_CONST_RECORD;
        place(parser, list, first, last, item);
        *next = last + 1;
        return;
    }
    *next = list->items->len;
}

/* Most elements are one number and a comma. */
static gboolean read_plain_number(LsmParser *parser, LsmConst *list)
{
    LsmConst item = lsm_const_number(0, parser->at->line);

    if (parser->at->kind != LSM_TOKEN_NUMBER || !lsm_token_is(parser->at + 1, ",") ||
        lsm_literal_number(parser->at, parser->language, &item.number))
        return FALSE;
    g_array_append_val(list->items, item);
    parser->at += 2;
    return TRUE;
}

/* What is left of an item that should have ended. Its first fault is the one that is kept. */
static void reject_rest(LsmParser *parser, LsmConst *list)
{
    const LsmToken *at = parser->at;
    gboolean operand = at->kind != LSM_TOKEN_PUNCT || lsm_token_nesting(at) > 0;

    if (lsm_token_is(at, "for"))
        g_array_set_size(list->items, 0);
    lsm_const_extend(parser->scope, list,
                     lsm_const_bad(at, lsm_token_is(at, "for") ? "starts a loop, which would have to be run"
                                       : operand               ? "has no comma before it"
                                                               : "is out of place"));
    skip_item(parser);
}

LsmConst lsm_parse_items(LsmParser *parser, const LsmToken *open, gboolean *single)
{
    LsmConst list = lsm_const_list(parser->scope, LSM_CONST_LIST, open ? open->line : parser->at->line);
    gboolean commas = FALSE;
    guint next = 0;

    while (parser->at < parser->end && lsm_token_nesting(parser->at) >= 0 &&
           !parser->scope->source->refusal) {
        if (next == list.items->len && read_plain_number(parser, &list)) {
            commas = TRUE;
            next++;
            continue;
        }
        read_item(parser, open, &list, &next);
        if (!ends_item(parser)) {
            reject_rest(parser, &list);
            next = list.items->len;
        }
        commas |= lsm_parser_accept(parser, ",");
    }
    if (open && parser->at == parser->end)
        lsm_const_extend(parser->scope, &list, lsm_const_bad(open, "is never closed"));
    else if (open)
        parser->at++;
    if (single)
        *single = !commas && list.items->len == 1;
    return list;
}

static LsmConst find_label(const LsmToken *open, const LsmConst *record, const LsmToken *key)
{
    g_autofree char *text = g_strdelimit(lsm_tokens_text(key, key + 1), "\"", '\'');
    g_autofree char *label = g_strdup_printf("[%s]", text);

    for (guint i = record->items->len; i-- > 0;) {
        if (g_strcmp0(lsm_const_item(record, i)->label, label) == 0)
            return *lsm_const_item(record, i);
    }
    return lsm_const_bad(open, "looks up a key that is not constant");
}

static gint64 clamp_index(const LsmConst *index, guint length)
{
    return CLAMP(index->number + (index->number < 0 ? length : 0), 0, length);
}

LsmConst lsm_parse_subscript(LsmParser *parser, const LsmToken *open, LsmConst value)
{
    const LsmToken *close = lsm_token_close(open, parser->end);
    guint length = lsm_const_length(&value);
    LsmConst from = lsm_const_number(0, open->line), to = lsm_const_number(length, open->line), result;

    if (!lsm_token_among(parser->at, ": .."))
        from = lsm_parse_expression(parser);

    gboolean slice = lsm_parser_accept(parser, ":") || lsm_parser_accept(parser, "..");

    if (slice && parser->at < close)
        to = lsm_parse_expression(parser);

    gboolean numbers = parser->at == close && from.kind == LSM_CONST_NUMBER && to.kind == LSM_CONST_NUMBER;

    parser->at = MIN(close + 1, parser->end);
    if (value.kind == LSM_CONST_BAD)
        return value;
    if (value.kind == LSM_CONST_RECORD && close == open + 2) {
        result = find_label(open, &value, open + 1);
    } else if (value.kind != LSM_CONST_LIST || !numbers ||
               (!slice && (from.number >= length || from.number < -to.number))) {
        return lsm_const_bad(open, "starts an index that has no constant value");
    } else if (slice) {
        gint64 begin = clamp_index(&from, length), end = clamp_index(&to, length);

        result = lsm_const_list(parser->scope, LSM_CONST_LIST, value.line);
        if (begin < end && lsm_scope_spend(parser->scope, end - begin))
            g_array_append_vals(result.items, lsm_const_item(&value, begin), end - begin);
    } else {
        result = *lsm_const_item(&value, clamp_index(&from, length));
    }
    return result;
}
