/* Follows loops. One whose count is known is followed trip by trip. Any other, and one that is too long to be
 * sending a table, is followed once, with all that it changes unknown. */
#include "formats/source/values/machine.h"

/* The most trips of a loop, multiplied by those of the loops around it in its function. That is more than any
 * table has bytes, and fewer than a large picture has rows. */
#define MAX_TRIPS 400

/* Makes every variable unknown that the code assigns to. A pointer stays within its list. */
static void forget_assigned(LsmMachine *machine, LsmNode *node)
{
    for (; node && lsm_machine_spend(machine, 1); node = node->next) {
        LsmNode *target = node->kind == LSM_NODE_ASSIGN && node->a->kind == LSM_NODE_NAME ? node->a : NULL;
        LsmVariable *local = target ? lsm_find_local(machine, target->token->name) : NULL;

        if (local &&
            (local->value.kind != LSM_VALUE_LIST || machine->language == LSM_LANGUAGE_C || !node->op)) {
            LsmValue old = lsm_value_given(local->value, machine->guard);
            LsmValue value = lsm_value_unknown(machine, target->token, "changes in a loop");

            value.is_scalar = old.kind == LSM_VALUE_NUMBER || old.is_scalar;
            value.is_element = node->op && (old.kind == LSM_VALUE_LIST || old.is_element);
            value.list = value.is_element ? old.list : NULL;
            value.depth = old.depth;
            lsm_assign(machine, target, value, FALSE);
        }
        if (node->kind == LSM_NODE_LIST || node->kind == LSM_NODE_FUNCTION ||
            machine->nesting > 2 * LSM_MAX_NESTING)
            continue;
        machine->nesting++;

        LsmNode *const parts[] = {node->a, node->b, node->c, node->children};

        for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
            forget_assigned(machine, parts[i]);
        machine->nesting--;
    }
}

static void forget_in(LsmMachine *machine, const LsmNode *loop)
{
    forget_assigned(machine, loop->b);
    if (loop->kind == LSM_NODE_LOOP) {
        forget_assigned(machine, loop->a);
        forget_assigned(machine, loop->c);
    }
}

/* Follows one trip. `item` is what a for-each loop is given, and `index` its position. */
static void follow_trip(LsmMachine *machine, LsmNode *loop, LsmValue item, LsmValue index)
{
    guint first_jump = machine->jumps->len, n_locals = machine->n_locals;
    const LsmGuard *entry = machine->guard;
    LsmNode *pattern = loop->kind == LSM_NODE_EACH ? loop->a : NULL;

    if (pattern && loop->flag && pattern->kind == LSM_NODE_LIST && pattern->children &&
        pattern->children->next) {
        lsm_assign(machine, pattern->children, index, TRUE);
        lsm_assign(machine, pattern->children->next, item, TRUE);
    } else if (pattern) {
        lsm_assign(machine, pattern, loop->flag ? index : item, TRUE);
    }
    lsm_eval(machine, loop->b);
    lsm_land_jumps(machine, first_jump, LSM_NODE_CONTINUE, entry);
    if (loop->kind == LSM_NODE_LOOP && loop->c && !machine->has_jumped)
        lsm_eval(machine, loop->c);
    if (!lsm_language_has_hash_comments(machine->language))
        machine->n_locals = n_locals;
}

static void follow_uncounted(LsmMachine *machine, LsmNode *loop, LsmValue values)
{
    guint outer = machine->loop;
    const LsmGuard *entry = machine->guard;
    LsmValue index =
        lsm_value_convert(lsm_value_unknown(machine, loop->token, "counts at run time"), 32, FALSE);

    machine->loop = ++machine->serial;
    machine->frame.is_counting = FALSE;
    forget_in(machine, loop);
    follow_trip(machine, loop,
                loop->kind == LSM_NODE_EACH ? lsm_value_element(machine, loop->token, values, index) : index,
                index);
    machine->has_jumped = FALSE;
    machine->guard = entry;
    forget_in(machine, loop);
    machine->loop = outer;
}

static LsmValue follow_each(LsmMachine *machine, LsmValue values, gconstpointer data)
{
    LsmNode *loop = (LsmNode *)data;
    guint first_jump = machine->jumps->len, cuts = machine->cuts, i = 0;
    gint64 trips = machine->frame.trips, count = lsm_value_count(&values);

    if (values.kind == LSM_VALUE_CHOICE)
        return lsm_for_each_choice(machine, values, follow_each, loop);
    machine->cuts += trips * count > MAX_TRIPS;
    machine->frame.trips *= CLAMP(count, 1, MAX_TRIPS);
    machine->frame.is_counting = TRUE;
    for (; i < count && machine->cuts == cuts && machine->jumps->len == first_jump &&
           lsm_machine_spend(machine, 1);
         i++) {
        LsmValue index =
            lsm_value_number(machine, i, lsm_place_of(machine, loop->token, LSM_WRITTEN_EXPRESSION));
        gboolean gives_keys = values.list->keys && !values.list->is_ordered;

        follow_trip(machine, loop,
                    gives_keys ? values.list->keys[i]
                               : lsm_value_element(machine, loop->token, values, index),
                    index);
    }
    if ((i < count || values.kind != LSM_VALUE_LIST) && !machine->has_jumped)
        follow_uncounted(machine, loop, values);
    machine->frame.trips = trips;
    return values;
}

static void follow_while(LsmMachine *machine, LsmNode *loop)
{
    guint first_jump = machine->jumps->len, cuts = machine->cuts;
    gint64 trips = machine->frame.trips;
    const LsmValue none = {.kind = LSM_VALUE_NOTHING};
    gboolean is_endless = !loop->a || loop->a->kind == LSM_NODE_NUMBER || loop->a->kind == LSM_NODE_NAME;

    for (guint trip = 0; !machine->has_jumped && lsm_machine_spend(machine, 1); trip++) {
        guint assignments = machine->assignments;
        const LsmGuard *unused = NULL;

        machine->distance = 1;

        LsmCertainty goes_on = !loop->a || (loop->flag && !trip)
                                   ? LSM_ALWAYS
                                   : lsm_value_truth(machine, lsm_eval(machine, loop->a), &unused);

        if (goes_on == LSM_NEVER)
            break;
        if (trip == 0 && loop->a && loop->a->kind == LSM_NODE_BINARY && (loop->a->op & 0xFF) != '!' &&
            (loop->a->op & 0xFF) != '=')
            machine->frame.trips *= CLAMP(machine->distance, 1, MAX_TRIPS + 1);
        machine->cuts += machine->frame.trips > MAX_TRIPS || trip > MAX_TRIPS;
        machine->frame.is_counting = !is_endless || loop->flag;
        if (goes_on == LSM_ALWAYS && machine->cuts == cuts && machine->jumps->len == first_jump) {
            follow_trip(machine, loop, none, none);
            /* A trip that changes nothing is only waiting for something. */
            if (machine->assignments != assignments || (loop->flag && !trip))
                continue;
        }
        if (!machine->has_jumped)
            follow_uncounted(machine, loop, none);
        break;
    }
    machine->frame.trips = trips;
}

void lsm_eval_loop(LsmMachine *machine, LsmNode *node)
{
    const LsmGuard *entry = machine->guard;
    guint first_jump = machine->jumps->len;
    gboolean is_counting = machine->frame.is_counting;
    LsmValue values = node->kind == LSM_NODE_EACH ? lsm_eval(machine, node->c) : (LsmValue){0};

    /* A range that is too long to be made cuts the loops around it short too. */
    machine->cuts += values.why == lsm_too_many_elements;
    machine->in_loops++;
    if (node->kind == LSM_NODE_EACH)
        follow_each(machine, values, node);
    else
        follow_while(machine, node);
    machine->in_loops--;
    machine->frame.is_counting = is_counting;
    /* A loop that may not have run leaves the way on open, whatever its body does. */
    for (guint i = machine->jumps->len; i-- > first_jump && !machine->has_jumped;) {
        if (lsm_guard_given(g_array_index(machine->jumps, LsmJump, i).guard, entry) == LSM_ALWAYS)
            g_array_remove_index(machine->jumps, i);
    }
    lsm_land_jumps(machine, first_jump, LSM_NODE_BREAK, entry);
}
