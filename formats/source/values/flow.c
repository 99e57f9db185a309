/* Follows blocks, branches and jumps. Both arms of an open test are followed, each under its own guard. */
#include "formats/source/values/machine.h"

static const LsmValue nothing = {.kind = LSM_VALUE_NOTHING};

void lsm_land_jumps(LsmMachine *machine, guint first, LsmNodeKind kind, const LsmGuard *entry)
{
    machine->guard = entry;
    for (guint i = machine->jumps->len; i-- > first;) {
        if (g_array_index(machine->jumps, LsmJump, i).kind == kind) {
            g_array_remove_index(machine->jumps, i);
            machine->has_jumped = FALSE;
        }
    }
    for (guint i = first; i < machine->jumps->len && !machine->has_jumped && lsm_machine_spend(machine, 16);
         i++)
        machine->guard = lsm_guard_and_not(machine->arena, machine->guard,
                                           g_array_index(machine->jumps, LsmJump, i).guard);
}

static LsmValue eval_block(LsmMachine *machine, LsmNode *block)
{
    guint n_locals = machine->n_locals;
    LsmName *owner = machine->frame.owner;
    LsmValue last = nothing;

    for (LsmNode *node = block->children; node && !machine->has_jumped; node = node->next) {
        /* Each statement at the top of a file has a share of steps to itself. */
        if (!machine->frame.function && !machine->in_loops && !machine->in_definitions &&
            node->kind != LSM_NODE_BLOCK) {
            machine->frame.owner = node->owner;
            lsm_machine_renew(machine);
        }
        last = lsm_eval(machine, node);
    }
    machine->frame.owner = owner;
    if (!block->flag && !lsm_language_has_hash_comments(machine->language))
        machine->n_locals = n_locals;
    return last;
}

/* Returns the word of a test that tells arms apart: a part number, or a device code. */
static const char *label_of(LsmMachine *machine, const LsmNode *test)
{
    for (const LsmToken *at = test->first; at <= test->last && at - test->first < 16; at++) {
        /* This takes the text as it is written, since a macro's name says more than its value. */
        const LsmFile *file = lsm_files_at(machine->build->files, at->file);
        const char *text = file->text + (at->offset - MIN(at->offset, file->first_offset));
        guint length = MIN(at->extent, 64), digits = 0;

        for (guint i = 0; i < length; i++)
            digits += g_ascii_isdigit(text[i]);
        if (digits >= 4)
            return lsm_arena_take(machine->arena, g_utf8_make_valid(text, length));
    }
    return NULL;
}

static const LsmGuard *labelled(LsmMachine *machine, const LsmGuard *guard, const LsmNode *test)
{
    LsmGuard copy = guard ? *guard : (LsmGuard){0};

    copy.label = guard && guard->holds && guard != machine->guard ? label_of(machine, test) : NULL;
    return copy.label ? lsm_guard_extend(machine->arena, guard->outer, copy) : guard;
}

/* Returns whether the arm only gives up, as after a call that has failed. */
static gboolean gives_up(const LsmMachine *machine, const LsmNode *arm)
{
    guint count = 0;

    if (arm->kind != LSM_NODE_BLOCK)
        return (arm->kind == LSM_NODE_RETURN && (machine->frame.is_counting || !machine->in_loops)) ||
               (arm->kind == LSM_NODE_BREAK && machine->frame.is_counting);
    for (arm = arm->children; arm && arm->next; arm = arm->next)
        count++;
    return arm && count <= 2 && gives_up(machine, arm);
}

static gboolean is_arithmetic(const LsmNode *node, guint depth)
{
    if (!node || node->kind == LSM_NODE_NUMBER || node->kind == LSM_NODE_NAME)
        return TRUE;
    return (node->kind == LSM_NODE_UNARY || node->kind == LSM_NODE_BINARY || node->kind == LSM_NODE_CAST ||
            node->kind == LSM_NODE_IF) &&
           depth < 16 && is_arithmetic(node->a, depth + 1) && is_arithmetic(node->b, depth + 1) &&
           is_arithmetic(node->c, depth + 1);
}

/* In C, the arm of ?: that is not taken still has a say in the type of the result. */
static LsmValue eval_conditional(LsmMachine *machine, LsmNode *taken, LsmNode *other)
{
    LsmValue value = lsm_eval(machine, taken);
    LsmValue typed = value.kind == LSM_VALUE_NUMBER && value.bits && is_arithmetic(other, 0)
                         ? lsm_eval(machine, other)
                         : nothing;

    if (typed.kind != LSM_VALUE_NUMBER || typed.bits < MAX(value.bits, 32))
        return value;
    return lsm_value_convert(value, typed.bits,
                             typed.is_signed && (value.bits < typed.bits || value.is_signed));
}

static LsmValue eval_if(LsmMachine *machine, LsmNode *node)
{
    LsmValue test = lsm_eval(machine, node->a);
    const LsmGuard *entry = machine->guard, *guard = NULL;
    LsmCertainty certainty =
        node->a && node->a->kind == LSM_NODE_DECLARE ? LSM_MAYBE : lsm_value_truth(machine, test, &guard);
    guint first_jump = machine->jumps->len;

    if (certainty == LSM_MAYBE && !guard)
        lsm_value_truth(machine, lsm_value_unknown(machine, node->token, NULL), &guard);
    /* The bus is taken to work. Otherwise nothing after the first check of a result would be certain. */
    if (certainty == LSM_MAYBE && test.is_result && !node->c && gives_up(machine, node->b))
        return nothing;
    if (certainty != LSM_MAYBE && lsm_token_op(node->token) == '?' && node->c)
        return eval_conditional(machine, certainty == LSM_ALWAYS ? node->b : node->c,
                                certainty == LSM_ALWAYS ? node->c : node->b);
    if (certainty != LSM_MAYBE)
        return certainty == LSM_ALWAYS ? lsm_eval(machine, node->b)
               : node->c               ? lsm_eval(machine, node->c)
                                       : nothing;

    machine->guard = guard = node->a ? labelled(machine, guard, node->a) : guard;

    LsmValue then = lsm_eval(machine, node->b);
    gboolean has_jumped = machine->has_jumped;

    machine->has_jumped = FALSE;
    machine->guard = lsm_guard_and_not(machine->arena, entry, guard);

    LsmValue other = node->c ? lsm_eval(machine, node->c) : nothing;

    machine->has_jumped &= has_jumped;
    lsm_land_jumps(machine, first_jump, LSM_NODE_IF, entry);
    return then.kind == LSM_VALUE_UNKNOWN && !machine->frame.function && test.why
               ? test
               : lsm_value_choose(machine, guard, then, other);
}

/* Returns whether a case is the one, and sets `guard` where that is open. */
static LsmCertainty case_matches(LsmMachine *machine, const LsmNode *whole, const LsmNode *arm,
                                 LsmValue subject, const LsmGuard **guard)
{
    LsmCertainty result = arm->children ? LSM_NEVER : LSM_ALWAYS;

    for (LsmNode *label = arm->children; label && result != LSM_ALWAYS; label = label->next) {
        LsmValue value = lsm_eval(machine, label);
        const LsmGuard *own = NULL;

        if (label->kind == LSM_NODE_RANGE)
            value = lsm_value_unknown(machine, label->first, NULL);

        LsmCertainty certainty = lsm_value_truth(
            machine, whole->a ? lsm_value_binary(machine, label, LSM_OP('=', '='), subject, value) : value,
            &own);

        if (certainty == LSM_MAYBE && result == LSM_NEVER)
            *guard = labelled(machine, own, label);
        result = MAX(result, certainty);
    }
    return result;
}

/* Follows a case, and those that it falls through to. */
static LsmValue eval_case(LsmMachine *machine, const LsmNode *whole, LsmNode *arm)
{
    LsmValue value = nothing;

    for (; arm && !machine->has_jumped; arm = whole->flag ? arm->next : NULL)
        value = lsm_eval(machine, arm->b);
    return value;
}

static LsmValue eval_switch(LsmMachine *machine, LsmNode *node)
{
    LsmValue subject = node->a ? lsm_eval(machine, node->a) : nothing, result = nothing;
    const LsmGuard *entry = machine->guard, *rest = entry;
    guint first_jump = machine->jumps->len, n_locals = machine->n_locals;
    gboolean is_counting = machine->frame.is_counting, has_result = FALSE, all_jump = TRUE;
    LsmNode *last = NULL; /* the case that is taken where none of the open ones is */

    machine->frame.is_counting = FALSE;
    for (LsmNode *arm = node->children; arm && !(last && last->children); arm = arm->next) {
        const LsmGuard *guard = NULL;

        machine->guard = entry;

        LsmCertainty certainty = case_matches(machine, node, arm, subject, &guard);

        last = certainty == LSM_ALWAYS ? arm : last;
        if (certainty != LSM_MAYBE)
            continue;
        rest = lsm_guard_and_not(machine->arena, rest, guard);
        /* Labels that share their statements are followed once. */
        if (node->flag && arm->b && !arm->b->children && arm->next && arm->next->children)
            continue;
        machine->guard = guard;

        LsmValue value = eval_case(machine, node, arm);

        result = has_result ? lsm_value_choose(machine, guard, value, result) : value;
        has_result = TRUE;
        all_jump &= machine->has_jumped;
        machine->has_jumped = FALSE;
    }
    machine->guard = rest;
    if (last) {
        LsmValue value = eval_case(machine, node, last);

        result = has_result ? lsm_value_choose(machine, rest, value, result) : value;
    }
    machine->has_jumped &= all_jump;
    machine->frame.is_counting = is_counting;
    machine->n_locals = n_locals;
    lsm_land_jumps(machine, first_jump,
                   node->flag || machine->language == LSM_LANGUAGE_GO ? LSM_NODE_BREAK : LSM_NODE_SWITCH,
                   entry);
    return result;
}

static void eval_jump(LsmMachine *machine, LsmNode *node)
{
    if (node->kind == LSM_NODE_RETURN && node->a && lsm_token_is(node->token, "return")) {
        LsmValue value = lsm_eval(machine, node->a);

        machine->frame.result = machine->frame.has_result
                                    ? lsm_value_choose(machine, machine->guard, value, machine->frame.result)
                                    : value;
        machine->frame.has_result = TRUE;
    }
    /* What stands at the top of a file is read to its end. */
    if (machine->frame.function || (machine->in_loops && node->kind != LSM_NODE_RETURN)) {
        LsmJump jump = {.kind = node->kind, .guard = machine->guard};

        g_array_append_val(machine->jumps, jump);
        machine->has_jumped = TRUE;
    }
}

LsmValue lsm_eval_flow(LsmMachine *machine, LsmNode *node)
{
    if (node->kind == LSM_NODE_BLOCK)
        return eval_block(machine, node);
    if (node->kind == LSM_NODE_IF)
        return eval_if(machine, node);
    if (node->kind == LSM_NODE_SWITCH)
        return eval_switch(machine, node);
    if (node->kind == LSM_NODE_LOOP || node->kind == LSM_NODE_EACH)
        lsm_eval_loop(machine, node);
    else if (node->kind >= LSM_NODE_BREAK)
        eval_jump(machine, node);
    return nothing;
}
