/* Operators. Numbers have C's widths and signs: an int has 32 bits, and a long 64. In the other languages a
 * number without a type has no width. */
#include "formats/source/values/machine.h"

/* An operator is applied to each value of a choice only where there are few. */
#define MAX_CHOICES 3
#define MAX_UNTYPED_BITS 56
/* The `part` of `word & 0xFF00`, on its way to being the high byte. */
#define PART_MASKED 3

LsmValue lsm_value_convert(LsmValue value, guint bits, gboolean is_signed)
{
    value.is_scalar |= bits && value.kind == LSM_VALUE_UNKNOWN;
    if (value.kind != LSM_VALUE_NUMBER || !bits)
        return value;

    guint64 mask = G_MAXUINT64 >> (64 - bits), low = (guint64)value.number & mask;

    if (bits == 8 && !value.place.part && value.number > G_MAXUINT8)
        value.place.part = 1;
    value.number = (gint64)(is_signed && low >> (bits - 1) ? low | ~mask : low);
    value.bits = bits;
    value.is_signed = is_signed;
    value.is_flag = FALSE;
    return value;
}

static gboolean is_c(const LsmMachine *machine)
{
    return machine->language == LSM_LANGUAGE_C || machine->language == LSM_LANGUAGE_DEVICETREE;
}

static LsmValue promote(const LsmMachine *machine, LsmValue value)
{
    return is_c(machine) && value.bits < 32 ? lsm_value_convert(value, 32, TRUE) : value;
}

/* Returns a new number of the same type as `model`, written as this expression. */
static LsmValue computed(const LsmMachine *machine, const LsmNode *node, LsmValue model, guint64 number)
{
    LsmValue result = lsm_value_convert(lsm_value_number(machine, (gint64)number, model.place), model.bits,
                                        model.is_signed);

    result.depth = model.depth;
    result.place = lsm_place_of_node(machine, node, LSM_WRITTEN_EXPRESSION);
    return result;
}

static LsmValue truth(const LsmMachine *machine, const LsmNode *node, guint8 depth, gboolean holds)
{
    LsmValue result = computed(
        machine, node, (LsmValue){.bits = is_c(machine) ? 32 : 0, .is_signed = TRUE, .depth = depth}, holds);

    result.is_flag = TRUE;
    return result;
}

/* Returns the unknown that an operator makes. It keeps the fault of the operand that caused it. */
static LsmValue derived(LsmMachine *machine, const LsmNode *node, int op, const LsmValue *left,
                        const LsmValue *right)
{
    const LsmValue *cause =
        left->kind == LSM_VALUE_NUMBER || (left->kind != LSM_VALUE_UNKNOWN && right->why) ? right : left;
    LsmValue result = lsm_value_unknown(machine, cause->culprit ? cause->culprit : node->token,
                                        cause->why ? cause->why : "is no number");

    result.number = (gint64)lsm_mix(lsm_mix(lsm_value_key(left), op), lsm_value_key(right));
    result.depth = MIN(left->depth, right->depth);
    result.is_result = left->is_result || right->is_result;
    result.is_scalar = left->is_scalar || (op != '+' && op != '*');
    result.buffer = cause->buffer;
    return result;
}

static LsmValue open_test(LsmValue result, const LsmValue *subject, guint64 compared, gboolean is_negated)
{
    gboolean is_retest = subject->is_test && compared == 0;

    result.is_test = TRUE;
    result.number = is_retest ? subject->number : (gint64)lsm_value_key(subject);
    result.compared = is_retest ? subject->compared : (gint64)compared;
    result.is_negated = is_retest ? subject->is_negated == is_negated : is_negated;
    return result;
}

LsmValue lsm_value_unary(LsmMachine *machine, const LsmNode *node, LsmValue operand)
{
    gboolean is_bitwise =
        machine->language == LSM_LANGUAGE_RUST && operand.kind == LSM_VALUE_NUMBER && !operand.is_flag;
    int op = node->op == '!' && is_bitwise ? '~' : node->op;

    if (op == '!') {
        const LsmGuard *guard = NULL;
        LsmCertainty certainty = lsm_value_truth(machine, operand, &guard);

        return certainty == LSM_MAYBE
                   ? open_test(derived(machine, node, op, &operand, &operand), &operand, 0, FALSE)
                   : truth(machine, node, operand.depth, certainty == LSM_NEVER);
    }
    if (operand.kind != LSM_VALUE_NUMBER)
        return derived(machine, node, op, &operand, &operand);
    operand = promote(machine, operand);

    guint64 number = operand.number;
    LsmValue result = computed(machine, node, operand, op == '~' ? ~number : op == '-' ? -number : number);

    result.is_complemented = op == '~';
    return result;
}

static gboolean is_comparison(int op)
{
    return op == '<' || op == '>' || op >> 8 == '=';
}

static gboolean compare(int op, const LsmValue *left, const LsmValue *right)
{
    gboolean is_less =
        left->is_signed ? left->number < right->number : (guint64)left->number < (guint64)right->number;
    int order = left->number == right->number ? '=' : is_less ? '<' : '>';

    return op == LSM_OP('!', '=') ? order != '=' : order == (op & 0xFF) || order == op >> 8;
}

static const char *divide(const LsmMachine *machine, int op, const LsmValue *left, gint64 by, guint64 *result)
{
    gint64 number = left->number;

    if (by == 0)
        return "divides by zero";
    if (!left->is_signed) {
        *result = op == '%' ? (guint64)number % (guint64)by : (guint64)number / (guint64)by;
        return NULL;
    }
    if (by == -1) {
        *result = op == '%' ? 0 : -(guint64)number;
        return NULL;
    }
    if (op == '/' && (lsm_language_has_hash_comments(machine->language) ||
                      (machine->language == LSM_LANGUAGE_JAVASCRIPT && number % by)))
        return "gives a float";

    /* Python rounds down, and the others towards zero. */
    gboolean rounds = machine->language == LSM_LANGUAGE_PYTHON && number % by && (number < 0) != (by < 0);

    *result = op == '%' ? number % by + (rounds ? by : 0) : number / by - rounds;
    return NULL;
}

static const char too_large[] = "gives a number past the limit of " G_STRINGIFY(MAX_UNTYPED_BITS) " bits";

/* Returns NULL, or what is wrong. */
static const char *calculate(const LsmMachine *machine, int op, const LsmValue *left, gint64 right,
                             guint64 *result)
{
    guint64 a = left->number, b = right;
    gint64 product = 1;

    switch (op) {
    case '+':
    case '-':
        *result = op == '+' ? a + b : a - b;
        return NULL;
    case '*':
        *result = a * b;
        return !left->bits && __builtin_mul_overflow(left->number, right, &product) ? too_large : NULL;
    case '&':
    case '|':
    case '^':
        *result = op == '&' ? a & b : op == '|' ? a | b : a ^ b;
        return NULL;
    case LSM_OP('<', '<'):
    case LSM_OP('>', '>'):
        if (b >= (left->bits ? left->bits : MAX_UNTYPED_BITS))
            return "shifts by a count that is out of range";
        *result = op == LSM_OP('<', '<') ? a << b : left->is_signed ? (guint64)(left->number >> b) : a >> b;
        return !left->bits && op == LSM_OP('<', '<') && (gint64)*result >> b != left->number ? too_large
                                                                                             : NULL;
    case LSM_OP('*', '*'):
        for (guint64 i = 0; i < b; i++) {
            if (b > MAX_UNTYPED_BITS || __builtin_mul_overflow(product, left->number, &product))
                return too_large;
        }
        *result = product;
        return NULL;
    default:
        return op == '/' || op == '%' || op == LSM_OP('/', '/') ? divide(machine, op, left, right, result)
                                                                : "cannot be worked out";
    }
}

/* A byte that is picked out of a word is still written where the word is. */
static void keep_place(LsmValue *result, int op, const LsmValue *word, gint64 by)
{
    guint8 part = word->place.part;

    if (((op == LSM_OP('>', '>') && by == 8) || ((op == '/' || op == LSM_OP('/', '/')) && by == 256)) &&
        (!part || part == PART_MASKED))
        part = 2;
    else if (((op == '&' && by == 0xFF) || (op == '%' && by == 256)) && part != PART_MASKED)
        part = MAX(part, 1);
    else if (op == '&' && by == 0xFF00 && !part)
        part = PART_MASKED;
    else
        return;
    if (word->place.written != LSM_WRITTEN_EXPRESSION && word->number >= 0 && word->number <= G_MAXUINT16) {
        result->place = word->place;
        result->place.part = part;
        result->buffer = word->buffer;
    }
}

static LsmValue on_numbers(LsmMachine *machine, const LsmNode *node, int op, LsmValue left, LsmValue right)
{
    const LsmValue word = left;
    guint64 number = 0;

    left = promote(machine, left);
    right = promote(machine, right);
    if (op != LSM_OP('<', '<') && op != LSM_OP('>', '>')) {
        guint bits = MAX(left.bits, right.bits);
        gboolean is_signed = (left.bits < bits || left.is_signed) && (right.bits < bits || right.is_signed);

        left = lsm_value_convert(left, bits, is_signed);
        right = lsm_value_convert(right, bits, is_signed);
    }
    left.depth = MIN(left.depth, right.depth);
    if (is_comparison(op)) {
        machine->distance =
            ABS(CLAMP(left.number, G_MININT32, G_MAXINT32) - CLAMP(right.number, G_MININT32, G_MAXINT32));
        return truth(machine, node, left.depth, compare(op, &left, &right));
    }

    const char *fault = calculate(machine, op, &left, right.number, &number);

    if (!fault && !left.bits &&
        (number + (G_GUINT64_CONSTANT(1) << MAX_UNTYPED_BITS)) >> (MAX_UNTYPED_BITS + 1))
        fault = too_large;
    if (fault)
        return lsm_value_unknown(machine, node->token, fault);

    LsmValue result = computed(machine, node, left, number);

    result.is_complemented =
        (left.is_complemented || right.is_complemented) && (op == '&' || op == '|' || op == '^');
    keep_place(&result, op, &word, right.number);
    return result;
}

static gboolean is_unsettled(const LsmValue *value)
{
    return value->kind == LSM_VALUE_UNKNOWN || value->kind == LSM_VALUE_CHOICE;
}

static LsmValue on_equality(LsmMachine *machine, const LsmNode *node, int op, const LsmValue *left,
                            const LsmValue *right)
{
    gboolean is_negated = op == LSM_OP('!', '=');
    gboolean is_open = is_unsettled(left) || is_unsettled(right);
    gboolean is_same = left->kind == right->kind && lsm_value_key(left) == lsm_value_key(right);
    guint8 depth = MIN(left->depth, right->depth);

    if (left->kind == LSM_VALUE_LIST && right->kind == LSM_VALUE_LIST && is_c(machine))
        is_same = left->list == right->list && left->number == right->number;
    if (!is_open || is_same)
        return truth(machine, node, depth, is_same != is_negated);

    /* A name that the file lacks is taken for one of several constants. */
    gboolean is_swapped =
        !is_unsettled(left) ||
        (lsm_value_is_undefined(left) && right->kind == LSM_VALUE_UNKNOWN && !lsm_value_is_undefined(right));
    const LsmValue *subject = is_swapped ? right : left, *constant = is_swapped ? left : right;
    LsmValue result = derived(machine, node, LSM_OP('=', '='), left, right);

    if (is_unsettled(constant) && !lsm_value_is_undefined(constant))
        return open_test(result, &result, 0, !is_negated);
    return open_test(result, subject, constant->is_flag && constant->number ? 0 : lsm_value_key(constant),
                     is_negated != (constant->is_flag && constant->number));
}

typedef struct {
    const LsmNode *node;
    int op;
    LsmValue other;
    gboolean is_left;
} Operation;

static LsmValue apply_operation(LsmMachine *machine, LsmValue value, gconstpointer data)
{
    const Operation *operation = data;
    LsmValue other = lsm_value_given(operation->other, machine->guard);

    return lsm_value_binary(machine, operation->node, operation->op, operation->is_left ? value : other,
                            operation->is_left ? other : value);
}

LsmValue lsm_value_binary(LsmMachine *machine, const LsmNode *node, int op, LsmValue left, LsmValue right)
{
    gboolean is_left = left.kind == LSM_VALUE_CHOICE;

    if (left.kind == LSM_VALUE_NUMBER && right.kind == LSM_VALUE_NUMBER)
        return on_numbers(machine, node, op, left, right);
    if ((is_left || right.kind == LSM_VALUE_CHOICE) &&
        (is_left ? left : right).choice->height <= MAX_CHOICES &&
        (!is_left || right.kind != LSM_VALUE_CHOICE) && left.kind != LSM_VALUE_UNKNOWN &&
        right.kind != LSM_VALUE_UNKNOWN)
        return lsm_for_each_choice(
            machine, is_left ? left : right, apply_operation,
            &(Operation){.node = node, .op = op, .other = is_left ? right : left, .is_left = is_left});
    if (op == LSM_OP('=', '=') || op == LSM_OP('!', '='))
        return on_equality(machine, node, op, &left, &right);
    if (left.kind != LSM_VALUE_LIST && right.kind != LSM_VALUE_LIST)
        return left.is_element && !left.is_scalar && (op == '+' || op == '-')
                   ? left
                   : derived(machine, node, op, &left, &right);
    if (!is_c(machine) && op == '+')
        return lsm_value_join(machine, node->token, left, right);
    if (!is_c(machine) && op == '*')
        return lsm_value_repeat(machine, node, left.kind == LSM_VALUE_LIST ? left : right,
                                left.kind == LSM_VALUE_LIST ? right : left);

    /* The rest is C's arithmetic on pointers. */
    LsmValue pointer = left.kind == LSM_VALUE_LIST ? left : right,
             offset = left.kind == LSM_VALUE_LIST ? right : left;

    if (offset.kind == LSM_VALUE_LIST && offset.list == pointer.list && is_c(machine))
        return on_numbers(machine, node, op, lsm_value_number(machine, left.number, left.place),
                          lsm_value_number(machine, right.number, left.place));
    if (offset.kind == LSM_VALUE_NUMBER && (op == '+' || op == '-') && offset.number > -G_MAXINT32 &&
        offset.number < G_MAXINT32) {
        pointer.number += op == '+' ? offset.number : -offset.number;
        return pointer;
    }

    LsmValue result = derived(machine, node, op, &offset, &pointer);

    result.is_scalar = op != '+';
    result.is_element = op == '+';
    result.list = result.is_element ? pointer.list : NULL;
    return result;
}
