/* The operators. */
#include "formats/source/constant.h"

#include "core/base/error.h"
#include "formats/source/declarator.h"

#define MAX_QUOTED 40

LsmConst lsm_const_bad(const LsmToken *culprit, const char *why)
{
    return (LsmConst){.kind = LSM_CONST_BAD, .line = culprit->line, .culprit = culprit, .why = why};
}

LsmConst lsm_const_number(gint64 number, guint line)
{
    return (LsmConst){.kind = LSM_CONST_NUMBER, .line = line, .number = number};
}

LsmConst lsm_const_list(LsmScope *scope, LsmConstKind kind, guint line)
{
    return (LsmConst){.kind = kind, .line = line, .items = lsm_scope_array(scope, sizeof(LsmConst), 16)};
}

char *lsm_const_problem(const LsmConst *value)
{
    if (value->kind == LSM_CONST_NUMBER)
        return g_strdup_printf("%" G_GINT64_FORMAT " does not fit in a byte", value->number);
    if (!value->why)
        return g_strdup(value->kind == LSM_CONST_TEXT ? "a string is not a number"
                                                      : "a list is not a number");
    if (!value->culprit->length)
        return g_strconcat("the end of the text ", value->why, NULL);

    LsmToken cut = *value->culprit;

    cut.length = MIN(cut.length, MAX_QUOTED);

    g_autofree char *text = lsm_tokens_text(&cut, &cut + 1);

    return g_strdup_printf("“%s%s” %s", text, cut.length < value->culprit->length ? "…" : "", value->why);
}

static gboolean is_sequence(const LsmConst *value)
{
    return value->kind == LSM_CONST_LIST || value->kind == LSM_CONST_TEXT;
}

void lsm_const_extend(LsmScope *scope, LsmConst *list, LsmConst more)
{
    if (!is_sequence(&more))
        g_array_append_val(list->items, more);
    else if (lsm_scope_spend(scope, more.items->len))
        g_array_append_vals(list->items, more.items->data, more.items->len);
}

/* What stands for an operand that is no number. */
static LsmConst not_a_number(const LsmToken *op, LsmConst operand)
{
    if (operand.kind == LSM_CONST_BAD || operand.why)
        return (LsmConst){
            .kind = LSM_CONST_BAD, .line = operand.line, .culprit = operand.culprit, .why = operand.why};
    return lsm_const_bad(op, "is applied to something that is not a number");
}

LsmConst lsm_const_repeat(LsmScope *scope, const LsmToken *op, LsmConst list, LsmConst count)
{
    if (count.kind != LSM_CONST_NUMBER)
        return not_a_number(op, count);
    if (count.number > LSM_MAX_ELEMENTS / MAX(list.items->len, 1))
        return lsm_const_bad(op, "makes a list past the limit of " G_STRINGIFY(LSM_MAX_ELEMENTS) " elements");

    LsmConst result = lsm_const_list(scope, list.kind, list.line);

    for (gint64 i = 0; i < count.number && list.items->len; i++)
        lsm_const_extend(scope, &result, list);
    return result;
}

LsmConst lsm_const_cast(const LsmToken *type, LsmConst value)
{
    guint bits;

    if (value.kind == LSM_CONST_NUMBER && lsm_type_is_integer(type, &bits) && bits < 64)
        value.number &= (G_GINT64_CONSTANT(1) << bits) - 1;
    return value;
}

LsmConst lsm_const_unary(LsmScope *scope, const LsmToken *op, LsmConst operand)
{
    char c = op->text[0];

    if ((c == '&' || c == '*') && operand.items)
        return operand;
    if (operand.kind != LSM_CONST_NUMBER)
        return not_a_number(op, operand);
    if (c == '&' || c == '*' || operand.number == G_MININT64)
        return lsm_const_bad(op, "has no constant value here");

    LsmLanguage language = scope->source->options.language;
    gboolean complement = c == '~' || (c == '!' && language == LSM_LANGUAGE_RUST);
    LsmConst result = lsm_const_number(operand.number, op->line);

    result.number = complement ? ~operand.number
                    : c == '-' ? -operand.number
                    : c == '+' ? operand.number
                               : !operand.number;
    result.complemented = complement && language != LSM_LANGUAGE_PYTHON;
    return result;
}

static const char *divide(const LsmToken *op, gboolean python, gint64 a, gint64 b, gint64 *result)
{
    if (b == 0 || a == G_MININT64)
        return "divides by zero";
    if (python && lsm_token_is(op, "/"))
        return "gives a float in Python, not a whole number";

    gboolean floors = python && a % b != 0 && (a < 0) != (b < 0);

    *result = lsm_token_is(op, "%") ? a % b + (floors ? b : 0) : a / b - floors;
    return NULL;
}

static gboolean power(gint64 a, gint64 b, gint64 *result)
{
    gboolean fits = b >= 0 && b < 64;

    for (*result = 1; fits && b > 0; b--)
        fits = !__builtin_mul_overflow(*result, a, result);
    return fits;
}

static gint64 compare(const LsmToken *op, gint64 a, gint64 b)
{
    gboolean or_equal = op->length == 2;

    switch (op->text[0]) {
    case '<':
        return a < b || (or_equal && a == b);
    case '>':
        return a > b || (or_equal && a == b);
    case '=':
        return a == b;
    default:
        return a != b;
    }
}

static const char *arithmetic(const LsmToken *op, gboolean python, gint64 a, gint64 b, gint64 *result)
{
    gboolean fits = TRUE;
    gint64 factor;

    if (lsm_token_among(op, "/ // %"))
        return divide(op, python, a, b, result);
    if (lsm_token_among(op, "< > <= >= == !="))
        *result = compare(op, a, b);
    else if (lsm_token_is(op, "<<"))
        fits = power(2, b, &factor) && !__builtin_mul_overflow(a, factor, result);
    else if (lsm_token_is(op, ">>"))
        *result = (fits = b >= 0 && b < 64) ? a >> b : 0;
    else if (lsm_token_is(op, "**"))
        fits = power(a, b, result);
    else if (lsm_token_among(op, "&& and"))
        *result = python && a ? b : a && b;
    else if (lsm_token_among(op, "|| or"))
        *result = !python ? a || b : a ? a : b;
    else if (op->text[0] == '+')
        fits = !__builtin_add_overflow(a, b, result);
    else if (op->text[0] == '-')
        fits = !__builtin_sub_overflow(a, b, result);
    else if (op->text[0] == '*')
        fits = !__builtin_mul_overflow(a, b, result);
    else
        *result = op->text[0] == '&' ? a & b : op->text[0] == '|' ? a | b : a ^ b;
    return fits ? NULL : "gives a result that is out of range";
}

/* An operand that is unknown becomes an element, where it fails the table at its own line. */
static LsmConst concatenate(LsmScope *scope, const LsmToken *op, LsmConst left, LsmConst right)
{
    gboolean prose = left.kind != LSM_CONST_LIST && right.kind != LSM_CONST_LIST;
    LsmConst result = {
        .kind = prose ? LSM_CONST_TEXT : LSM_CONST_LIST, .line = left.line, .items = left.items};

    if (lsm_const_length(&left) + lsm_const_length(&right) > 4 * LSM_MAX_ELEMENTS)
        return lsm_const_bad(op, "makes a list that is too long for a table");
    /* A name is evaluated afresh for each use, so the left operand is ours to extend. */
    if (!is_sequence(&left)) {
        result = lsm_const_list(scope, result.kind, left.line);
        lsm_const_extend(scope, &result, not_a_number(op, left));
    }
    lsm_const_extend(scope, &result, is_sequence(&right) ? right : not_a_number(op, right));
    return result;
}

LsmConst lsm_const_binary(LsmScope *scope, const LsmToken *op, LsmConst left, LsmConst right)
{
    gboolean python = scope->source->options.language == LSM_LANGUAGE_PYTHON;

    if (python && (is_sequence(&left) || is_sequence(&right))) {
        if (lsm_token_is(op, "+"))
            return concatenate(scope, op, left, right);
        if (lsm_token_is(op, "*"))
            return is_sequence(&left) ? lsm_const_repeat(scope, op, left, right)
                                      : lsm_const_repeat(scope, op, right, left);
    }
    /* `0 && X` and `1 || X` are settled whatever X is. */
    if (lsm_token_among(op, "&& ||")) {
        gboolean decisive = lsm_token_is(op, "||");

        if ((left.kind == LSM_CONST_NUMBER && !!left.number == decisive) ||
            (right.kind == LSM_CONST_NUMBER && !!right.number == decisive))
            return lsm_const_number(decisive, left.line);
    }
    if (left.kind != LSM_CONST_NUMBER || right.kind != LSM_CONST_NUMBER)
        return not_a_number(op, left.kind != LSM_CONST_NUMBER ? left : right);

    LsmConst result = lsm_const_number(0, left.line);
    const char *why = arithmetic(op, python, left.number, right.number, &result.number);

    result.complemented = left.complemented || right.complemented;
    return why ? lsm_const_bad(op, why) : result;
}

gboolean lsm_source_integer(LsmSource *source, LsmSpan span, gint64 *value, GError **error)
{
    g_autoptr(LsmScope) scope = lsm_scope_new(source, span.begin->branch, span.begin->line);
    LsmConst result = lsm_const_evaluate(scope, span);
    g_autofree char *problem = NULL;

    if (source->refusal) {
        g_propagate_error(error, g_error_copy(source->refusal));
        return FALSE;
    }
    if (result.kind == LSM_CONST_NUMBER && !lsm_scope_has_choices(scope)) {
        *value = result.number;
        return TRUE;
    }
    problem = result.kind == LSM_CONST_NUMBER
                  ? g_strdup("the value hangs on an #if that this file does not settle")
                  : lsm_const_problem(&result);
    return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, result.line, "%s", problem);
}

gboolean lsm_source_is_dead(LsmSource *source, const LsmToken *token)
{
    if (!token->branch)
        return FALSE;

    g_autoptr(LsmScope) scope = lsm_scope_new(source, token->branch, token->line);

    return scope->dead;
}
