/* Follows calls. Every call is logged, and one of a function that the source defines is entered as well. */
#include "formats/source/values/machine.h"

#define MAX_CALL_DEPTH 24

static gboolean takes_list(const LsmNode *parameter)
{
    return parameter->type &&
           (parameter->type->is_pointer || parameter->type->rank || !parameter->type->bits);
}

/* Returns 0 where the function cannot take these arguments, and more where their kinds suit it too. */
static int rank_arguments(const LsmMachine *machine, const LsmNode *function, const LsmValue *arguments)
{
    guint count = lsm_value_count(arguments), index = 0;
    int rank = 2;

    for (const LsmNode *parameter = function->children; parameter; parameter = parameter->next, index++) {
        if (parameter->flag)
            return rank;
        if (index < count &&
            (lsm_value_items(arguments)[index].kind == LSM_VALUE_LIST) != takes_list(parameter))
            rank = 1;
    }
    /* C++ may give its defaults in a header, so too few arguments only count against a function. */
    return count > index && machine->language != LSM_LANGUAGE_JAVASCRIPT ? 0 : rank + 2 * (count == index);
}

static int rank_owner(const LsmMachine *machine, const LsmNode *function, const LsmToken *name,
                      const LsmValue *receiver)
{
    const LsmName *module = lsm_files_at(machine->build->files, function->token->file)->module;
    gboolean is_own = function->owner == machine->frame.owner, is_here = function->token->file == name->file;

    if (!receiver && function->owner && machine->language == LSM_LANGUAGE_PYTHON)
        return is_own && machine->frame.function ? 1 : 0;
    if (!receiver || receiver->is_self)
        return is_own ? 4 + is_here : (!receiver) == (!function->owner) ? 2 + is_here : !receiver;
    if (lsm_value_is_undefined(receiver) &&
        receiver->culprit->name == (function->owner ? function->owner : module))
        return 6;
    /* The method of some other object. What super() gives is looked for in other files only. */
    return (function->owner || !is_here) && !is_own &&
           !(receiver->is_result && is_here && lsm_token_is(receiver->culprit, "super"));
}

/* Returns NULL where the source has no such function, or has several that might be meant. */
static LsmNode *find_function(LsmMachine *machine, const LsmToken *name, const LsmValue *receiver,
                              const LsmValue *arguments)
{
    LsmNode *best = NULL;
    int best_rank = 0;

    for (LsmNode *node = name->name->now.definitions; node && lsm_machine_spend(machine, 1);
         node = node->earlier) {
        int fit =
            node->kind == LSM_NODE_FUNCTION && !node->is_busy ? rank_arguments(machine, node, arguments) : 0;
        int rank = fit ? rank_owner(machine, node, name, receiver) * 8 : 0;

        if (rank && rank + fit >= best_rank) {
            best = rank + fit > best_rank ? node : NULL;
            best_rank = rank + fit;
        }
    }
    return best;
}

static LsmValue argument_for(LsmMachine *machine, LsmNode *parameter, guint index, const LsmValue *arguments)
{
    LsmValue key = {.culprit = parameter->token,
                    .number = (gint64)lsm_tokens_hash(LSM_SPAN(parameter->token, parameter->token + 1))};
    const LsmList *given = arguments ? arguments->list : NULL;
    int named = given ? lsm_list_find(given, &key) : -1;

    if (given && parameter->flag)
        return lsm_value_slice(machine, parameter->token, *arguments, index, G_MAXINT);
    if (named >= 0 || (given && index < given->count && !(given->keys && given->keys[index].culprit)))
        return given->items[named >= 0 ? (guint)named : index];
    if (given && parameter->b)
        return lsm_eval(machine, parameter->b);

    LsmValue unknown = lsm_value_unknown(machine, parameter->token, lsm_given_by_caller);

    unknown.depth = 0;
    return unknown;
}

LsmValue lsm_invoke(LsmMachine *machine, LsmNode *function, const LsmValue *arguments)
{
    const LsmFrame outer = machine->frame;
    guint n_locals = machine->n_locals, first_jump = machine->jumps->len, in_loops = machine->in_loops,
          cuts = machine->cuts, index = 0;

    /* A function without a name sees the variables around it. */
    machine->frame = (LsmFrame){.function = function,
                                .owner = function->owner,
                                .depth = outer.depth + 1,
                                .trips = 1,
                                .first_local = function->token ? n_locals : outer.first_local,
                                .guard = machine->guard};
    machine->in_loops = 0;
    function->is_busy = function->is_seen = TRUE;
    for (LsmNode *parameter = function->children; parameter; parameter = parameter->next) {
        gboolean is_signed;
        guint bits = lsm_type_bits(parameter->type, &is_signed);

        lsm_add_local(
            machine, parameter->token->name, parameter,
            lsm_value_convert(argument_for(machine, parameter, index++, arguments), bits, is_signed));
    }
    if (function->a)
        lsm_add_local(machine, function->a->token->name, NULL,
                      (LsmValue){.is_self = TRUE, .culprit = function->a->token, .why = "is an object"});

    LsmValue result = lsm_eval(machine, function->b);
    /* A function in damaged source may have no body. */
    gboolean is_expression = function->b && function->b->kind != LSM_NODE_BLOCK;
    gboolean gives_last =
        is_expression || machine->language == LSM_LANGUAGE_RUST || machine->language == LSM_LANGUAGE_ELIXIR;

    if (machine->frame.has_result)
        result = gives_last && !machine->has_jumped
                     ? lsm_value_choose(machine, machine->guard, result, machine->frame.result)
                     : machine->frame.result;
    else if (!gives_last)
        result = lsm_value_unknown(machine, function->first, "gives no value");
    g_array_set_size(machine->jumps, first_jump);
    machine->has_jumped = function->is_busy = FALSE;
    machine->guard = machine->frame.guard;
    machine->frame = outer;
    machine->n_locals = n_locals;
    machine->in_loops = in_loops;
    machine->cuts = cuts;
    result.depth = MIN(result.depth, outer.depth);
    return lsm_value_given(result, machine->guard);
}

/* Calls of one name on different objects go different ways: `dc.write(0)` is not `spi.write(0)`. */
static guint64 channel_of(const LsmNode *callee, const LsmValue *receiver)
{
    const LsmToken *object = receiver && !receiver->is_self ? callee->a->token : NULL;
    guint64 name =
        lsm_tokens_hash(callee->kind == LSM_NODE_MEMBER ? LSM_SPAN(callee->token, callee->token + 1)
                                                        : LSM_SPAN(callee->first, callee->last + 1));

    return lsm_mix(name, object ? GPOINTER_TO_SIZE(object->name) : 0) | 1;
}

LsmValue lsm_eval_call(LsmMachine *machine, LsmNode *node)
{
    LsmNode *callee = node->a;
    gboolean is_named =
        (callee->kind == LSM_NODE_NAME || callee->kind == LSM_NODE_MEMBER) && callee->token->name;
    LsmValue object = callee->kind == LSM_NODE_MEMBER ? lsm_eval(machine, callee->a) : (LsmValue){0}, result;
    const LsmValue *receiver = callee->kind == LSM_NODE_MEMBER ? &object : NULL;
    LsmValue arguments = lsm_eval_list(machine, node);

    if (arguments.kind != LSM_VALUE_LIST)
        return arguments;

    const LsmVariable *local =
        callee->kind == LSM_NODE_NAME ? lsm_find_local(machine, callee->token->name) : NULL;
    LsmNode *function = local && local->value.kind == LSM_VALUE_FUNCTION ? local->value.function : NULL;

    if (!local && is_named && object.kind != LSM_VALUE_LIST)
        function = find_function(machine, callee->token, receiver, &arguments);
    /* Elixir's pipe hands on what stands before it as the first argument. */
    if (function && receiver && machine->language == LSM_LANGUAGE_ELIXIR &&
        !lsm_value_is_undefined(receiver) && arguments.kind == LSM_VALUE_LIST)
        arguments = lsm_value_join(machine, node->token,
                                   lsm_value_unknown(machine, node->token, "is an object"), arguments);
    if (!function && is_named && lsm_call_builtin(machine, node, receiver, arguments, &result))
        return result;

    gboolean is_entered = function && function->b && !function->is_busy &&
                          machine->frame.depth < MAX_CALL_DEPTH && arguments.kind == LSM_VALUE_LIST;
    guint index = lsm_machine_log(
        machine, function ? GPOINTER_TO_SIZE(function) : channel_of(callee, receiver),
        node->token ? node->token : node->first,
        arguments.kind == LSM_VALUE_LIST ? arguments.list->items : NULL, lsm_value_count(&arguments));

    if (is_entered) {
        result = lsm_invoke(machine, function, &arguments);
        if (index < machine->events->len)
            g_array_index(machine->events, LsmEvent, index).end = machine->events->len;
        if (result.kind == LSM_VALUE_NUMBER && result.place.written == LSM_WRITTEN_EXPRESSION)
            result.place = lsm_place_of_node(machine, node, LSM_WRITTEN_EXPRESSION);
        return result;
    }
    result = lsm_value_unknown(machine, node->token ? node->token : node->first, lsm_not_defined);
    result.is_result = TRUE;
    result.list = arguments.kind == LSM_VALUE_LIST ? arguments.list : NULL;
    result.depth = arguments.depth;
    return result;
}
