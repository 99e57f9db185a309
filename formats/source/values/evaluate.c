/* Works out expressions, and hands statements on to flow.c. */
#include "formats/source/values/machine.h"

#include "formats/source/syntax/literal.h"

#define MAX_RANGE 1024

LsmValue lsm_for_each_choice(LsmMachine *machine, LsmValue choice, LsmApply apply, gconstpointer data)
{
    const LsmGuard *entry = machine->guard, *guard = choice.choice->guard;
    LsmValue results[2];

    if (!lsm_machine_spend(machine, 16 + 4 * (entry ? entry->length : 0)))
        return lsm_value_unknown(machine, machine->last_token, "is given more than one value");
    for (guint i = 0; i < 2; i++) {
        machine->guard = (i ? lsm_guard_and_not : lsm_guard_and)(machine->arena, entry, guard);

        LsmValue value = lsm_value_given(i ? choice.choice->otherwise : choice.choice->then, machine->guard);

        value.depth = MIN(value.depth, choice.depth);
        results[i] = apply(machine, value, data);
    }
    machine->guard = entry;
    if (results[0].kind != LSM_VALUE_UNKNOWN || results[1].kind != LSM_VALUE_UNKNOWN ||
        results[0].is_element || results[1].is_element)
        return lsm_value_choose(machine, guard, results[0], results[1]);
    results[0].number = (gint64)lsm_mix(lsm_value_key(&results[0]), lsm_value_key(&results[1]));
    results[0].is_test = FALSE;
    return results[0];
}

static LsmCertainty plain_truth(const LsmMachine *machine, const LsmValue *value)
{
    if (value->kind == LSM_VALUE_UNKNOWN || value->kind == LSM_VALUE_CHOICE)
        return LSM_MAYBE;
    if (value->kind == LSM_VALUE_LIST)
        return lsm_value_count(value) || machine->language != LSM_LANGUAGE_PYTHON ? LSM_ALWAYS : LSM_NEVER;
    return value->number || value->kind == LSM_VALUE_FUNCTION ? LSM_ALWAYS : LSM_NEVER;
}

LsmCertainty lsm_value_truth(LsmMachine *machine, LsmValue value, const LsmGuard **guard)
{
    LsmCertainty certainty = plain_truth(machine, &value);
    LsmGuard test = {.subject = lsm_value_key(&value)};

    if (certainty != LSM_MAYBE)
        return certainty;
    if (value.kind == LSM_VALUE_CHOICE) {
        LsmCertainty then = plain_truth(machine, &value.choice->then),
                     other = plain_truth(machine, &value.choice->otherwise);

        if (then != LSM_MAYBE && other != LSM_MAYBE) {
            *guard = (then == LSM_ALWAYS ? lsm_guard_and : lsm_guard_and_not)(machine->arena, machine->guard,
                                                                              value.choice->guard);
            return then == other ? then : LSM_MAYBE;
        }
    } else if (value.is_test) {
        test = (LsmGuard){.subject = value.number, .value = value.compared, .holds = !value.is_negated};
    }
    certainty = lsm_guard_given(lsm_guard_extend(machine->arena, NULL, test), machine->guard);
    if (certainty == LSM_MAYBE)
        *guard = lsm_guard_extend(machine->arena, machine->guard, test);
    return certainty;
}

static LsmValue eval_number(LsmMachine *machine, const LsmToken *token)
{
    LsmInteger integer = {.is_signed = TRUE};
    const char *fault;

    if (token->kind == LSM_TOKEN_CHAR) {
        g_autoptr(GArray) bytes = g_array_new(FALSE, FALSE, sizeof(LsmStringByte));
        gboolean is_binary = FALSE;

        fault = lsm_literal_string(token, machine->language, bytes, &is_binary);
        fault = fault ? fault : bytes->len == 1 ? NULL : "is not one character";
        integer.value = fault ? 0 : g_array_index(bytes, LsmStringByte, 0).byte;
    } else {
        fault = lsm_literal_number(token, machine->language, &integer);
    }

    LsmValue value =
        fault ? lsm_value_unknown(machine, token, fault)
              : lsm_value_number(machine, integer.value, lsm_place_of(machine, token, LSM_WRITTEN_LITERAL));

    value.bits = integer.bits;
    value.is_signed = integer.is_signed;
    value.is_scalar = TRUE;
    return value;
}

/* Follows the right side of && and || only where the left leaves the result open. */
static LsmValue eval_logic(LsmMachine *machine, LsmNode *node)
{
    LsmCertainty settling = node->op == LSM_OP('&', '&') ? LSM_NEVER : LSM_ALWAYS;
    const LsmGuard *unused = NULL;
    LsmValue left = lsm_eval(machine, node->a), right = left;
    LsmCertainty first = lsm_value_truth(machine, left, &unused), second = first;

    if (first != settling) {
        right = lsm_eval(machine, node->b);
        second = lsm_value_truth(machine, right, &unused);
    }
    if (second != settling && first == LSM_MAYBE)
        return second == LSM_MAYBE ? lsm_value_binary(machine, node, node->op, left, right) : left;
    if (second == LSM_MAYBE ||
        (first != LSM_MAYBE && right.kind != LSM_VALUE_UNKNOWN && machine->language != LSM_LANGUAGE_C &&
         machine->language != LSM_LANGUAGE_DEVICETREE))
        return right;

    LsmValue result = lsm_value_number(machine, second == LSM_ALWAYS,
                                       lsm_place_of_node(machine, node, LSM_WRITTEN_EXPRESSION));

    result.is_flag = TRUE;
    return result;
}

static LsmValue zero(const LsmMachine *machine, const LsmNode *node)
{
    return lsm_value_number(machine, 0, lsm_place_of(machine, node->token, LSM_WRITTEN_EXPRESSION));
}

static LsmValue eval_address(LsmMachine *machine, LsmNode *node)
{
    LsmNode *operand = node->a;

    if (operand->kind == LSM_NODE_INDEX && operand->b && machine->language == LSM_LANGUAGE_C) {
        LsmValue array = lsm_eval(machine, operand->a), index = lsm_eval(machine, operand->b);

        if (array.kind == LSM_VALUE_LIST && array.list->count && array.list->items->kind == LSM_VALUE_LIST)
            return lsm_value_element(machine, node->token, array, index);
        return lsm_value_binary(machine, node, '+', array, index);
    }

    LsmValue value = lsm_eval(machine, operand);

    if (machine->language != LSM_LANGUAGE_C || (value.kind != LSM_VALUE_NUMBER && !value.is_scalar))
        return value;

    /* A pointer to one number is a list of one. Whoever gets it may change the variable. */
    LsmValue list = lsm_value_list(machine, node->token, 1);
    LsmVariable *local =
        operand->kind == LSM_NODE_NAME ? lsm_find_local(machine, operand->token->name) : NULL;

    if (list.kind == LSM_VALUE_LIST)
        list.list->items[0] = value;
    list.depth = value.depth;
    if (local && !(local->declaration && local->declaration->type && local->declaration->type->is_const))
        local->value =
            lsm_value_convert(lsm_value_unknown(machine, operand->token, "is set at run time"), 8, FALSE);
    return list;
}

static LsmValue eval_unary(LsmMachine *machine, LsmNode *node)
{
    if (node->op == '&')
        return eval_address(machine, node);

    LsmValue operand = lsm_eval(machine, node->a);

    if (node->op != '*')
        return lsm_value_unary(machine, node, operand);
    if (machine->language != LSM_LANGUAGE_C || operand.is_self ||
        (operand.kind == LSM_VALUE_LIST && operand.list->keys))
        return operand;
    return lsm_value_element(machine, node->token, operand, zero(machine, node));
}

static LsmValue eval_cast(LsmMachine *machine, LsmNode *node)
{
    gboolean is_signed;
    guint bits = lsm_type_bits(node->type, &is_signed);
    LsmValue value = lsm_eval(machine, node->a);

    if (value.kind == LSM_VALUE_LIST && node->type->is_pointer && node->type->bits) {
        if (value.list->width && value.list->width != node->type->bits / 8)
            return lsm_value_unknown(machine, node->token, "reads a table at another width");
        return lsm_value_flatten(machine, node->token, value);
    }
    return lsm_value_convert(value, bits, is_signed);
}

/* Returns 0 where the size is unknown. */
static gint64 size_of(const LsmValue *value, guint width, guint depth)
{
    gint64 size = 0;

    if (value->kind != LSM_VALUE_LIST)
        return width ? width : value->bits / 8;
    if (value->list->size || depth > LSM_MAX_DIMENSIONS)
        return 0;
    for (guint i = 0; i < lsm_value_count(value) && (i == 0 || value->list->keys); i++)
        size += MAX(size_of(lsm_value_items(value) + i, value->list->width, depth + 1), 1);
    return value->list->keys ? size : size * lsm_value_count(value) + value->list->has_nul;
}

static LsmValue eval_sizeof(LsmMachine *machine, LsmNode *node)
{
    gboolean is_signed,
        is_element = node->a && (node->a->kind == LSM_NODE_INDEX || node->a->kind == LSM_NODE_UNARY);
    LsmValue value = lsm_eval(machine, is_element ? node->a->a : node->a);
    const LsmVariable *local =
        node->a && node->a->kind == LSM_NODE_NAME ? lsm_find_local(machine, node->a->token->name) : NULL;
    const LsmType *declared = local && local->declaration ? local->declaration->type : NULL;
    gint64 size = node->type ? lsm_type_bits(node->type, &is_signed) / 8
                  : is_element && lsm_value_count(&value)
                      ? MAX(size_of(lsm_value_items(&value), value.list->width, 0), 1)
                  : is_element ? 0
                               : size_of(&value, 0, 0);

    /* The size of a pointer or of an array that is a parameter depends on the processor. */
    if (!size ||
        (declared && (declared->is_pointer || (declared->rank && value.depth < machine->frame.depth))))
        return lsm_value_convert(
            value.why ? value : lsm_value_unknown(machine, node->token, "gives a size that is not known"), 64,
            FALSE);
    return lsm_value_convert(
        lsm_value_number(machine, size, lsm_place_of_node(machine, node, LSM_WRITTEN_EXPRESSION)), 64, FALSE);
}

typedef struct {
    const LsmNode *node;
    LsmValue from, to;
} Slice;

static LsmValue apply_slice(LsmMachine *machine, LsmValue list, gconstpointer data)
{
    const Slice *slice = data;
    const LsmNode *range = slice->node->b;
    gint64 count = lsm_value_count(&list), from = slice->from.number,
           to = range->b ? slice->to.number : count;

    if (list.kind == LSM_VALUE_CHOICE)
        return lsm_for_each_choice(machine, list, apply_slice, data);
    if (list.kind != LSM_VALUE_LIST)
        return list;
    if (slice->from.kind == LSM_VALUE_NUMBER && slice->to.kind == LSM_VALUE_NUMBER && !range->c)
        return lsm_value_slice(machine, range->token, list, from < 0 ? from + count : from,
                               to < 0 ? to + count : MIN(to, count) + range->flag);

    LsmValue part = lsm_value_unknown(machine, range->token, "takes a part that is not known");

    part.is_element = !range->c;
    part.list = part.is_element ? list.list : NULL;
    part.depth = list.depth;
    return part;
}

static LsmValue eval_index(LsmMachine *machine, LsmNode *node)
{
    LsmValue list = lsm_eval(machine, node->a);
    LsmNode *range = node->b;

    if (!range || range->kind != LSM_NODE_RANGE)
        return lsm_value_element(machine, node->token, list, lsm_eval(machine, node->b));

    Slice slice = {.node = node, .from = range->a ? lsm_eval(machine, range->a) : zero(machine, node)};

    slice.to = range->b ? lsm_eval(machine, range->b) : slice.from;
    return apply_slice(machine, list, &slice);
}

static LsmValue eval_range(LsmMachine *machine, LsmNode *node)
{
    LsmValue from = lsm_eval(machine, node->a), to = lsm_eval(machine, node->b);
    guint64 count = (guint64)to.number - (guint64)from.number + node->flag;

    if (from.kind != LSM_VALUE_NUMBER || to.kind != LSM_VALUE_NUMBER)
        return lsm_value_unknown(machine, node->token, "has an end that is not known");

    LsmValue list = lsm_value_list(machine, node->token, count > MAX_RANGE ? -1 : (gint64)count);

    for (guint i = 0; i < lsm_value_count(&list); i++)
        list.list->items[i] = lsm_value_number(machine, (gint64)((guint64)from.number + i),
                                               lsm_place_of_node(machine, node, LSM_WRITTEN_EXPRESSION));
    return list;
}

static LsmValue eval_assignment(LsmMachine *machine, LsmNode *node)
{
    LsmValue value =
        node->b ? lsm_eval(machine, node->b) : lsm_value_number(machine, 1, zero(machine, node).place);
    LsmValue old = value;

    if (node->op) {
        /* The target is looked at twice, which must not send anything twice. */
        machine->quiet++;
        old = lsm_eval(machine, node->a);
        machine->quiet--;
        if (node->op == '+' && old.kind == LSM_VALUE_LIST && machine->language == LSM_LANGUAGE_PYTHON &&
            old.list->entry) {
            lsm_value_extend(machine, node->token, old, value);
            return old;
        }
        value = lsm_value_binary(machine, node, node->op, old, value);
    } else {
        lsm_machine_name_list(machine, node, value);
    }
    lsm_assign(machine, node->a, value, FALSE);
    return node->flag ? old : value;
}

static LsmValue eval_repeat(LsmMachine *machine, LsmNode *node)
{
    LsmValue item = lsm_eval(machine, node->a), one = lsm_value_list(machine, node->token, 1);

    if (one.kind != LSM_VALUE_LIST)
        return one;
    one.list->items[0] = item;
    return lsm_value_repeat(machine, node, one, lsm_eval(machine, node->b));
}

static LsmValue dispatch(LsmMachine *machine, LsmNode *node)
{
    switch (node->kind) {
    case LSM_NODE_BAD:
        return lsm_value_unknown(machine, node->token, node->why);
    case LSM_NODE_NUMBER:
        return eval_number(machine, node->token);
    case LSM_NODE_STRING:
        return lsm_eval_string(machine, node);
    case LSM_NODE_NAME:
        return lsm_eval_name(machine, node->token);
    case LSM_NODE_LIST:
        return lsm_eval_list(machine, node);
    case LSM_NODE_REPEAT:
        return eval_repeat(machine, node);
    case LSM_NODE_RANGE:
        return eval_range(machine, node);
    case LSM_NODE_UNARY:
        return eval_unary(machine, node);
    case LSM_NODE_BINARY: {
        if (node->op == LSM_OP('&', '&') || node->op == LSM_OP('|', '|'))
            return eval_logic(machine, node);

        LsmValue left = lsm_eval(machine, node->a);

        return lsm_value_binary(machine, node, node->op, left, lsm_eval(machine, node->b));
    }
    case LSM_NODE_CAST:
        return eval_cast(machine, node);
    case LSM_NODE_SIZEOF:
        return eval_sizeof(machine, node);
    case LSM_NODE_INDEX:
        return eval_index(machine, node);
    case LSM_NODE_MEMBER:
        return lsm_eval_member(machine, node->token, lsm_eval(machine, node->a));
    case LSM_NODE_CALL:
        return lsm_eval_call(machine, node);
    case LSM_NODE_ASSIGN:
        return eval_assignment(machine, node);
    case LSM_NODE_DECLARE:
        return lsm_eval_declaration(machine, node);
    case LSM_NODE_FUNCTION:
        return (LsmValue){.kind = LSM_VALUE_FUNCTION, .function = node, .culprit = node->first};
    default:
        return lsm_eval_flow(machine, node);
    }
}

LsmValue lsm_eval(LsmMachine *machine, LsmNode *node)
{
    if (!node)
        return lsm_value_unknown(machine, machine->last_token, "lacks a value");
    machine->last_token = node->first;
    if (machine->nesting > 2 * LSM_MAX_NESTING)
        return lsm_value_unknown(machine, node->first,
                                 "is nested past the limit of " G_STRINGIFY(LSM_MAX_NESTING) " levels");
    if (!lsm_machine_spend(machine, 1))
        return lsm_value_unknown(machine, node->first,
                                 "is past the limit of " G_STRINGIFY(LSM_MAX_STEPS) " steps");
    machine->nesting++;

    LsmValue value = dispatch(machine, node);

    machine->nesting--;
    return value;
}
