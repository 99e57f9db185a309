/* Sets the machine up, chooses the entry points that it follows, and keeps its log and its list of tables. */
#include "formats/source/values/machine.h"

#define MAX_EVENTS 200000
#define MAX_CODE_STEPS 3000000 /* for all entry points together */
#define MIN_LISTED 7           /* A function's shorter lists are only its working. */

/* An #if that mentions an array of such a length may decide what is sent. */
#define MIN_TABLE 20
#define MAX_TABLE 640

const char lsm_too_many_elements[] =
    "makes a list past the limit of " G_STRINGIFY(LSM_MAX_ELEMENTS) " elements";

LsmMachine *lsm_machine_new(LsmBuild *build)
{
    static const LsmToken start = {.text = ""};
    LsmMachine *machine = g_new(LsmMachine, 1);

    *machine = (LsmMachine){
        .build = build,
        .arena = build->trace->arena,
        .language = build->files->options.language,
        .events = g_array_new(FALSE, FALSE, sizeof(LsmEvent)),
        .tables = g_array_new(FALSE, FALSE, sizeof(LsmWrittenList)),
        .unnamed = g_array_new(FALSE, FALSE, sizeof(LsmWrittenList)),
        .jumps = g_array_new(FALSE, FALSE, sizeof(LsmJump)),
        .changes = g_array_new(FALSE, FALSE, sizeof(LsmChange)),
        .frame = {.trips = 1},
        .run = 1,
        .iota = -1,
        .last_token = &start,
    };
    return machine;
}

void lsm_machine_free(LsmMachine *machine)
{
    g_array_unref(machine->events);
    g_array_unref(machine->tables);
    g_array_unref(machine->unnamed);
    g_array_unref(machine->jumps);
    g_array_unref(machine->changes);
    g_free(machine->locals);
    g_free(machine);
}

LsmCertainty lsm_evaluate_test(LsmBuild *build, GArray *tokens)
{
    g_autoptr(LsmMachine) machine = lsm_machine_new(build);
    const LsmGuard *unused = NULL;
    LsmCertainty certainty =
        lsm_value_truth(machine, lsm_eval(machine, lsm_parse_span(build, lsm_tokens_span(tokens))), &unused);

    lsm_machine_renew(machine);
    return certainty;
}

void lsm_machine_renew(LsmMachine *machine)
{
    lsm_build_spend(machine->build, MIN(machine->steps, LSM_MAX_STEPS), machine->last_token->line);
    machine->steps = machine->build->refusal ? LSM_MAX_STEPS + 1 : 0;
}

static const char *function_name(const LsmMachine *machine)
{
    const LsmNode *function = machine->frame.function;

    return function && function->token && function->token->name ? function->token->name->text : NULL;
}

/* Returns the value with a list as it is now, which later changes leave alone. */
static LsmValue frozen(LsmMachine *machine, LsmValue value)
{
    if (value.kind == LSM_VALUE_LIST) {
        value.list->is_shared = TRUE;
        value.list = lsm_arena_copy(machine->arena, value.list, sizeof *value.list);
    }
    return value;
}

guint lsm_machine_log(LsmMachine *machine, guint64 channel, const LsmToken *token, const LsmValue *arguments,
                      guint count)
{
    if (machine->events->len >= MAX_EVENTS && channel)
        machine->steps += LSM_MAX_STEPS;
    if (machine->quiet || (machine->steps > LSM_MAX_STEPS && channel))
        return G_MAXUINT;

    LsmValue *copies = lsm_arena_copy(machine->arena, arguments, count * sizeof *arguments);
    LsmEvent event = {.channel = channel,
                      .token = token,
                      .arguments = copies,
                      .count = count,
                      .end = machine->events->len + 1,
                      .depth = machine->frame.depth,
                      .loop = machine->loop,
                      .guard = machine->guard,
                      .function = function_name(machine)};

    for (guint i = 0; i < count; i++)
        copies[i] = frozen(machine, copies[i]);
    g_array_append_val(machine->events, event);
    return event.end - 1;
}

LsmWrittenList lsm_machine_describe(LsmMachine *machine, const LsmNode *node, LsmValue value)
{
    return (LsmWrittenList){
        .function = function_name(machine),
        .token = node->first,
        .last = node->last,
        .value = frozen(machine, value),
        .live = value.kind == LSM_VALUE_LIST ? value.list : NULL,
        .guard = machine->guard,
        .run = machine->frame.function ? machine->run : 0,
    };
}

/* A definition that cannot be worked out is listed where it looks as if it were meant for a table. */
static gboolean is_meant_as_table(const LsmNode *binding, const LsmValue *value)
{
    return (binding->type && binding->type->rank) || lsm_token_op(binding->b->first) == '[' ||
           binding->b->kind == LSM_NODE_LIST || (value->is_result && value->list);
}

void lsm_machine_name_list(LsmMachine *machine, LsmNode *binding, LsmValue value)
{
    gboolean is_list = value.kind == LSM_VALUE_LIST, is_local = machine->frame.function != NULL,
             was_seen = binding->is_seen;
    const LsmNode *target = binding->kind == LSM_NODE_ASSIGN ? binding->a : NULL;

    binding->is_seen = TRUE;
    if (!binding->b ||
        (is_list ? value.number || (value.list->entry && is_local)
                 : value.kind != LSM_VALUE_UNKNOWN || !is_meant_as_table(binding, &value)) ||
        (target && target->kind == LSM_NODE_LIST))
        return;

    const char *name =
        target ? lsm_arena_take(machine->arena, lsm_tokens_text(LSM_SPAN(target->first, target->last + 1)))
               : binding->token->name->text;
    LsmWrittenList entry = lsm_machine_describe(machine, binding, value);

    entry.name = name;
    entry.token = target ? (target->token ? target->token : target->first) : binding->token;
    entry.is_repeat = was_seen;
    g_array_append_val(machine->tables, entry);
    if (is_list && !value.list->entry) {
        if (entry.token->name && value.list->count >= MIN_TABLE && value.list->count <= MAX_TABLE &&
            !value.list->is_text)
            entry.token->name->is_table = TRUE;
        value.list->entry = machine->tables->len;
        value.list->name = name;
    }
}

static void start_run(LsmMachine *machine, const LsmNode *function)
{
    LsmEvent start = {.end = machine->events->len + 1,
                      .starts_run = TRUE,
                      .function = function ? function->token->name->text : NULL};

    g_array_append_val(machine->events, start);
}

static void end_run(LsmMachine *machine)
{
    if (machine->steps > LSM_MAX_STEPS)
        lsm_machine_log(machine, 0, machine->last_token, NULL, 0);
    for (guint i = machine->changes->len; i-- > 0;) {
        const LsmChange *change = &g_array_index(machine->changes, LsmChange, i);

        *change->list = change->before;
    }
    g_array_set_size(machine->changes, 0);
    machine->run++;
}

/* Follows the functions that nothing calls, and then those that were never reached from them. */
static gboolean follow_functions(LsmMachine *machine, const GPtrArray *functions)
{
    gsize steps = 0;

    for (guint pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < functions->len; i++) {
            LsmNode *function = functions->pdata[i];

            if (function->is_seen || !function->token->name ||
                (pass == 0 && function->token->name->now.is_called))
                continue;
            if (steps > MAX_CODE_STEPS || machine->events->len >= MAX_EVENTS)
                return FALSE;
            machine->steps = 0;
            start_run(machine, function);
            lsm_invoke(machine, function, NULL);
            end_run(machine);
            steps += machine->steps;
            machine->build->steps_spent += (gint64)machine->steps;
        }
    }
    return TRUE;
}

gboolean lsm_machine_follow(LsmMachine *machine, const LsmProgram *program)
{
    machine->locals = g_new(LsmVariable, LSM_MAX_LOCALS);
    start_run(machine, NULL);
    for (guint i = 0; i < program->units->len; i++) {
        /* What a module does when it is imported is not the input's doing. */
        machine->quiet = i + 1 < program->units->len;
        lsm_eval(machine, program->units->pdata[i]);
        lsm_machine_renew(machine);
    }
    machine->quiet = 0;
    end_run(machine);

    gboolean is_whole = machine->build->refusal || follow_functions(machine, program->functions);

    /* Tables in code that was never reached are tables all the same. */
    machine->steps = 0;
    for (guint i = 0; i < program->bindings->len && !machine->build->refusal; i++) {
        LsmNode *binding = program->bindings->pdata[i];

        if (!binding->is_seen &&
            (binding->b->kind == LSM_NODE_STRING || binding->b->last - binding->b->first > 2 * MIN_LISTED))
            lsm_eval_definition(machine, binding);
        lsm_machine_renew(machine);
    }
    return is_whole;
}
