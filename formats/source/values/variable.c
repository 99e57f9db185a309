/* Looks names up. A global is worked out when it is first needed, so its place in the file does not matter.
 * Objects are not told apart: a member is a global that belongs to its class. */
#include "formats/source/values/machine.h"

#define MAX_CANDIDATES 16

/* How a name is reached. */
typedef struct {
    const LsmToken *token;
    enum {
        BY_ITSELF,
        BY_SELF,
        BY_OBJECT
    } way;
    const LsmName *qualifier; /* the name before the dot, which may be a class or a module; or NULL */
} Reference;

LsmVariable *lsm_find_local(LsmMachine *machine, const LsmName *name)
{
    for (guint i = machine->n_locals; i-- > machine->frame.first_local;) {
        if (machine->locals[i].name == name)
            return &machine->locals[i];
    }
    return NULL;
}

void lsm_add_local(LsmMachine *machine, LsmName *name, LsmNode *declaration, LsmValue value)
{
    if (machine->n_locals < LSM_MAX_LOCALS)
        machine->locals[machine->n_locals++] =
            (LsmVariable){.name = name, .declaration = declaration, .guard = machine->guard, .value = value};
}

static LsmVariable *add_global(LsmMachine *machine, const LsmToken *token, LsmName *owner,
                               LsmNode *declaration)
{
    LsmName *name = token->name;

    return name->now.variables =
               LSM_ARENA_NEW(machine->arena, LsmVariable, .name = name, .owner = owner, .file = token->file,
                             .declaration = declaration, .next = name->now.variables);
}

static LsmVariable *globals_of(LsmMachine *machine, LsmName *name)
{
    for (LsmNode *node = name->now.has_variables ? NULL : name->now.definitions; node; node = node->earlier) {
        if (node->kind == LSM_NODE_DECLARE)
            add_global(machine, node->token, node->owner, node);
    }
    name->now.has_variables = TRUE;
    return name->now.variables;
}

static gboolean is_constant(const LsmVariable *variable)
{
    const LsmType *type = variable->declaration ? variable->declaration->type : NULL;

    return type && (type->rank || (type->is_const && !type->is_pointer));
}

/* Returns how well a global suits a reference, or 0 for not at all. */
static int rank_global(const LsmMachine *machine, const LsmVariable *variable, const Reference *reference)
{
    const LsmName *module = lsm_files_at(machine->build->files, variable->file)->module;
    gboolean is_here = variable->file == reference->token->file,
             is_own = variable->owner && variable->owner == machine->frame.owner;
    int has_value = !variable->declaration || variable->declaration->b || variable->declaration->op;

    if (variable->declaration && variable->declaration->is_busy)
        return 0;
    if (reference->qualifier && reference->qualifier == (variable->owner ? variable->owner : module))
        return 20 + has_value;
    if (reference->way == BY_OBJECT)
        return (variable->owner || !is_here) &&
                       (is_constant(variable) || lsm_value_count(&variable->initial) ||
                        variable->run == machine->run)
                   ? 1 + has_value
                   : 0;
    if (reference->way == BY_SELF)
        return variable->owner || machine->language == LSM_LANGUAGE_C ? 1 + 4 * is_own + 2 * has_value : 0;
    if (variable->owner && machine->language == LSM_LANGUAGE_PYTHON && (machine->frame.function || !is_own))
        return 0;
    return 1 + 8 * is_own + 4 * has_value + 2 * !variable->owner +
           (is_here && machine->language != LSM_LANGUAGE_C);
}

LsmValue lsm_eval_definition(LsmMachine *machine, LsmNode *node)
{
    LsmFrame frame = machine->frame;
    const LsmGuard *guard = machine->guard;
    guint in_loops = machine->in_loops;
    gint64 iota = machine->iota;

    machine->frame = (LsmFrame){.owner = node->owner, .first_local = machine->n_locals, .trips = 1};
    machine->guard = NULL;
    machine->in_loops = 0;
    machine->iota = -node->op - 1;
    machine->quiet++;
    machine->in_definitions++;
    node->is_busy = TRUE;

    LsmValue value = node->b ? lsm_eval(machine, node->b)
                     : node->op > 0
                         ? lsm_value_number(machine, 0, lsm_place_of(machine, node->token, LSM_WRITTEN_NAME))
                         : lsm_value_blank(machine, node->type, node->token);

    if (node->op > 1 && value.kind == LSM_VALUE_NUMBER)
        value.number = (gint64)((guint64)value.number + node->op - 1);
    if (node->b && node->kind != LSM_NODE_PAIR) {
        value = lsm_value_shape(machine, value, node->type, node->token);
        lsm_machine_name_list(machine, node, value);
    }
    node->is_busy = FALSE;
    machine->quiet--;
    machine->in_definitions--;
    machine->iota = iota;
    machine->in_loops = in_loops;
    machine->guard = guard;
    machine->frame = frame;
    return value;
}

static LsmValue initial_of(LsmMachine *machine, LsmVariable *variable)
{
    if (!variable->has_initial && variable->declaration) {
        variable->initial = lsm_eval_definition(machine, variable->declaration);
        variable->has_initial = lsm_machine_spend(machine, 0);
    }
    return variable->initial;
}

/* Returns the value that is `one` in some cases that nothing else tells, and `other` in the rest. */
static LsmValue either(LsmMachine *machine, const Reference *reference, guint index, LsmValue one,
                       LsmValue other)
{
    LsmGuard test = {.subject = GPOINTER_TO_SIZE(reference->token->name), .value = index, .holds = TRUE};

    return lsm_value_choose(machine, lsm_guard_extend(machine->arena, NULL, test), one, other);
}

/* Returns what a variable or a member may hold, by all that the program assigns to it. Only tables are taken
 * on such evidence, and a Python attribute that is set in just one place. */
static LsmValue by_assignments(LsmMachine *machine, const Reference *reference, LsmValue result)
{
    gboolean has_table = result.kind == LSM_VALUE_LIST, has_own = FALSE;
    guint count = 0;
    LsmValue last = result;

    for (const LsmNode *node = reference->token->name->now.definitions; node && lsm_machine_spend(machine, 1);
         node = node->earlier)
        has_own |= node->kind == LSM_NODE_ASSIGN && node->owner == machine->frame.owner &&
                   reference->way != BY_OBJECT;
    for (LsmNode *node = reference->token->name->now.definitions;
         node && count < MAX_CANDIDATES && lsm_machine_spend(machine, 1); node = node->earlier) {
        if ((node->kind != LSM_NODE_ASSIGN && (node->kind != LSM_NODE_PAIR || reference->way == BY_ITSELF)) ||
            (has_own && node->owner != machine->frame.owner))
            continue;
        count += node->kind == LSM_NODE_ASSIGN;
        if (node->op || node->is_busy || !node->b || node->b->kind == LSM_NODE_ASSIGN ||
            machine->in_definitions > 3)
            continue;
        last = lsm_eval_definition(machine, node);
        if (lsm_value_count(&last) && !last.list->is_text) {
            result = has_table ? either(machine, reference, GPOINTER_TO_UINT(node), last, result) : last;
            has_table = TRUE;
        }
    }
    if (count == 1 && has_own && machine->language == LSM_LANGUAGE_PYTHON && !result.is_scalar &&
        last.kind == LSM_VALUE_NUMBER && !last.is_flag)
        return last;
    return result;
}

static LsmVariable *best_global(LsmMachine *machine, const Reference *reference, int *best_rank)
{
    LsmVariable *best = NULL;

    *best_rank = 0;
    for (LsmVariable *variable = globals_of(machine, reference->token->name);
         variable && lsm_machine_spend(machine, 1); variable = variable->next) {
        int rank = rank_global(machine, variable, reference);

        best = rank > *best_rank ? variable : best;
        *best_rank = MAX(rank, *best_rank);
    }
    return best;
}

static LsmValue read_global(LsmMachine *machine, const Reference *reference, LsmValue unknown)
{
    const LsmToken *token = reference->token;
    int rank;
    LsmVariable *best = best_global(machine, reference, &rank);

    if (best && best->run == machine->run && machine->frame.function)
        return best->value;
    if (!best || (!best->declaration && !best->has_initial))
        return by_assignments(machine, reference, unknown);

    LsmValue value = initial_of(machine, best);
    guint index = 0;

    for (LsmVariable *twin = best->next; twin && index < MAX_CANDIDATES && lsm_machine_spend(machine, 1);
         twin = twin->next) {
        if (twin->declaration && (twin->declaration->b || twin->declaration->op) &&
            rank_global(machine, twin, reference) == rank)
            value = either(machine, reference, index++, initial_of(machine, twin), value);
    }
    if (is_constant(best) ||
        (machine->frame.function ? !token->name->now.is_assigned
                                 : machine->language != LSM_LANGUAGE_C || value.kind != LSM_VALUE_NUMBER))
        return value;
    unknown.why = "is no constant";
    unknown.is_scalar = value.kind == LSM_VALUE_NUMBER || value.is_scalar;
    return by_assignments(machine, reference, value.kind == LSM_VALUE_LIST ? value : unknown);
}

static LsmValue read_reference(LsmMachine *machine, const Reference *reference, LsmValue unknown)
{
    LsmValue value = lsm_value_given(read_global(machine, reference, unknown), machine->guard);

    if (value.kind == LSM_VALUE_CHOICE || (value.kind == LSM_VALUE_NUMBER && !value.buffer))
        value.place = lsm_place_of(machine, reference->token, LSM_WRITTEN_NAME);
    if (value.kind == LSM_VALUE_CHOICE)
        value.culprit = reference->token;
    value.depth = unknown.depth;
    return value;
}

/* Arduino names every byte in binary, from B0 to B11111111. */
static gboolean is_binary_name(const LsmToken *token)
{
    return token->length > 1 && token->length <= 9 && *token->text == 'B' &&
           strspn(token->name->text + 1, "01") == token->length - 1;
}

LsmValue lsm_eval_name(LsmMachine *machine, const LsmToken *token)
{
    const LsmVariable *local = token->name ? lsm_find_local(machine, token->name) : NULL;

    if (local)
        return local->value.kind == LSM_VALUE_CHOICE ? lsm_value_given(local->value, machine->guard)
                                                     : local->value;

    LsmValue value = lsm_value_unknown(machine, token, lsm_not_defined);
    const LsmNode *definition = token->name ? token->name->now.definitions : NULL;

    value.number = (gint64)lsm_tokens_hash(LSM_SPAN(token, token + 1));
    if (!token->name || lsm_token_among(token, "self this Self cls")) {
        value.is_self = TRUE;
        value.why = "is an object";
    } else if (lsm_token_among(token, "NULL nullptr None nil null")) {
        value = (LsmValue){
            .kind = LSM_VALUE_NOTHING, .culprit = token, .place = value.place, .depth = value.depth};
    } else if (lsm_token_among(token, "true True false False")) {
        value = lsm_value_number(machine, g_ascii_tolower(*token->text) == 't',
                                 lsm_place_of(machine, token, LSM_WRITTEN_NAME));
        value.is_flag = TRUE;
    } else if (definition && definition->kind == LSM_NODE_FUNCTION && !token->name->now.variables &&
               !definition->owner) {
        value = (LsmValue){.kind = LSM_VALUE_FUNCTION,
                           .function = (LsmNode *)definition,
                           .culprit = token,
                           .place = value.place};
    } else if (!definition &&
               (is_binary_name(token) || (lsm_token_is(token, "iota") && machine->iota >= 0))) {
        value = lsm_value_number(
            machine, *token->text == 'B' ? g_ascii_strtoll(token->name->text + 1, NULL, 2) : machine->iota,
            lsm_place_of(machine, token, LSM_WRITTEN_NAME));
    } else if (definition || token->name->now.variables) {
        value = read_reference(machine, &(Reference){.token = token}, value);
    } else {
        token->name->now.is_lacking = TRUE;
    }
    return value;
}

static LsmValue apply_member(LsmMachine *machine, LsmValue object, gconstpointer token)
{
    return lsm_eval_member(machine, token, object);
}

static LsmValue key_of(const LsmToken *token)
{
    return (LsmValue){.culprit = token, .number = (gint64)lsm_tokens_hash(LSM_SPAN(token, token + 1))};
}

static Reference member_of(const LsmToken *token, const LsmValue *object)
{
    return (Reference){.token = token,
                       .way = object->is_self ? BY_SELF : BY_OBJECT,
                       .qualifier = lsm_value_is_undefined(object) ? object->culprit->name : NULL};
}

LsmValue lsm_eval_member(LsmMachine *machine, const LsmToken *token, LsmValue object)
{
    LsmValue key = key_of(token);

    if (object.kind == LSM_VALUE_CHOICE)
        return lsm_for_each_choice(machine, object, apply_member, token);
    /* A pointer into an array of structs shows the members of the first. */
    if (lsm_value_count(&object) && !object.list->keys && lsm_token_is(token - 1, "->"))
        object = lsm_value_element(machine, token, object, lsm_value_number(machine, 0, object.place));
    if (object.kind == LSM_VALUE_LIST && lsm_list_find(object.list, &key) >= 0)
        return lsm_value_element(machine, token, object, key);
    if (object.kind == LSM_VALUE_LIST && lsm_token_among(token, "length Length len"))
        return lsm_value_number(machine, lsm_value_count(&object),
                                lsm_place_of(machine, token, LSM_WRITTEN_EXPRESSION));
    if (object.kind == LSM_VALUE_NUMBER && lsm_token_is(token, "value"))
        return object;

    Reference reference = member_of(token, &object);
    LsmValue unknown = lsm_value_unknown(
        machine, token, reference.qualifier || object.is_self ? lsm_not_defined : "is set at run time");

    unknown.number =
        (gint64)(object.is_self ? (guint64)key.number : lsm_mix(lsm_value_key(&object), key.number));
    token->name->now.is_lacking |= unknown.why == lsm_not_defined && !token->name->now.definitions;
    unknown.depth = object.is_self ? unknown.depth : object.depth;
    return object.kind == LSM_VALUE_LIST ? unknown : read_reference(machine, &reference, unknown);
}

LsmValue lsm_eval_declaration(LsmMachine *machine, LsmNode *node)
{
    if (!machine->frame.function && node->token) {
        LsmVariable *variable = globals_of(machine, node->token->name);

        while (variable && variable->declaration != node && lsm_machine_spend(machine, 1))
            variable = variable->next;
        /* What a header declares is worked out only if it is used. */
        if (variable && node->token->file == 0 && node->b)
            return initial_of(machine, variable);
        return (LsmValue){.kind = LSM_VALUE_NOTHING};
    }

    LsmValue value = node->b ? lsm_eval(machine, node->b)
                             : lsm_value_blank(machine, node->type, node->token ? node->token : node->first);

    if (!node->token) {
        lsm_assign(machine, node->a, value, TRUE);
        return value;
    }
    if (node->b)
        value = lsm_value_shape(machine, value, node->type, node->token);
    /* A static variable holds whatever the last call left in it. */
    if (node->type && node->type->is_static && !node->type->is_const && value.kind != LSM_VALUE_LIST)
        value = lsm_value_blank(machine, node->type, node->token);
    lsm_machine_name_list(machine, node, value);
    lsm_add_local(machine, node->token->name, node, value);
    return value;
}

static LsmValue converted_for(const LsmVariable *variable, LsmValue value)
{
    gboolean is_signed = FALSE;
    guint bits = variable->declaration ? lsm_type_bits(variable->declaration->type, &is_signed) : 0;

    return lsm_value_convert(value, bits, is_signed);
}

/* Returns whether the source declares the variable. */
static gboolean assign_global(LsmMachine *machine, const Reference *reference, LsmValue value)
{
    int rank;
    LsmVariable *variable = best_global(machine, reference, &rank);
    LsmValue old = lsm_value_unknown(machine, reference->token, "is set at run time");
    gboolean is_new_scope =
        variable && !machine->frame.function && machine->language != LSM_LANGUAGE_C &&
        (variable->owner != machine->frame.owner || variable->file != reference->token->file);

    if (!variable || is_new_scope)
        variable =
            add_global(machine, reference->token,
                       reference->way == BY_OBJECT ? reference->token->name : machine->frame.owner, NULL);
    else if (machine->guard)
        old = machine->frame.function ? read_global(machine, reference, old) : initial_of(machine, variable);
    value = converted_for(variable, value);
    if (machine->frame.function) {
        variable->value = lsm_value_choose(machine, machine->guard, value, old);
        variable->run = machine->run;
    } else {
        variable->initial =
            variable->has_initial ? lsm_value_choose(machine, machine->guard, value, old) : value;
        variable->has_initial = TRUE;
    }
    return variable->declaration || machine->language != LSM_LANGUAGE_C;
}

/* Returns whether the name is one of the program's own. */
static gboolean assign_name(LsmMachine *machine, const LsmToken *token, LsmValue value, gboolean declares)
{
    gboolean by_assignment = lsm_language_has_hash_comments(machine->language);
    LsmVariable *local = declares && !by_assignment ? NULL : lsm_find_local(machine, token->name);

    if (local) {
        value = converted_for(local, value);
        local->value = local->guard == machine->guard
                           ? value
                           : lsm_value_choose(machine, machine->guard, value, local->value);
    } else if (machine->frame.function && (declares || by_assignment)) {
        lsm_add_local(machine, token->name, NULL, value);
        /* The other arm of an `if` may give it another value. */
        machine->locals[machine->n_locals - 1].guard = by_assignment ? machine->frame.guard : machine->guard;
    } else {
        return assign_global(machine, &(Reference){.token = token}, value);
    }
    return TRUE;
}

static void assign_pattern(LsmMachine *machine, const LsmNode *pattern, LsmValue value, gboolean declares)
{
    gint64 index = 0;

    for (LsmNode *part = pattern->children; part; part = part->next) {
        LsmValue item = lsm_value_element(machine, pattern->first, value,
                                          lsm_value_number(machine, index++, value.place));

        item.is_scalar = FALSE;
        lsm_assign(machine, part, item, declares);
    }
}

void lsm_assign(LsmMachine *machine, LsmNode *target, LsmValue value, gboolean declares)
{
    gboolean is_pointer = target->kind == LSM_NODE_UNARY && !declares, is_own = TRUE;

    machine->assignments++;
    if (target->kind == LSM_NODE_NAME && target->token->name) {
        is_own = assign_name(machine, target->token, value, declares);
    } else if (target->kind == LSM_NODE_LIST) {
        assign_pattern(machine, target, value, declares);
    } else if (declares &&
               (target->kind == LSM_NODE_UNARY || (target->kind == LSM_NODE_CALL && target->children))) {
        lsm_assign(machine, target->kind == LSM_NODE_UNARY ? target->a : target->children, value, TRUE);
    } else if (target->kind == LSM_NODE_MEMBER || target->kind == LSM_NODE_INDEX || is_pointer) {
        LsmValue object = lsm_eval(machine, target->a);
        LsmValue index = is_pointer                       ? lsm_value_number(machine, 0, value.place)
                         : target->kind == LSM_NODE_INDEX ? lsm_eval(machine, target->b)
                                                          : key_of(target->token);
        Reference reference = member_of(target->token, &object);

        is_own = object.kind == LSM_VALUE_LIST || object.is_self || object.is_element;
        if (object.kind == LSM_VALUE_LIST && (target->kind != LSM_NODE_MEMBER || object.list->keys))
            lsm_value_store(machine, target->token, object, index, value);
        else if (target->kind == LSM_NODE_MEMBER && (object.is_self || value.kind == LSM_VALUE_LIST))
            assign_global(machine, &reference, value);
    }
    /* Anything else may be a register that is mapped into memory. */
    if (!is_own && value.kind != LSM_VALUE_LIST)
        lsm_machine_log(machine, lsm_tokens_hash(LSM_SPAN(target->first, target->last + 1)) | 1,
                        target->first, &value, 1);
}
