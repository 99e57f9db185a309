/* Joins each command with the data that follow it. Where open tests decide what those are, the command is
 * listed once for each way in which the tests can come out. */
#include "formats/source/trace/roles.h"

#define MAX_ALTERNATIVES 24
#define MAX_PASSED 64 /* commands that may or may not come between a command and its data */
#define MAX_FUNCTIONS 2000
#define LEAST_GAIN 3     /* One ordinary command does not make a function a sender. */
#define MAX_WORK 4000000 /* items and values that are looked at, for one log */

typedef struct {
    LsmTracer *tracer;
    const LsmItem *end;
    GArray *commands, *data;
    guint alternatives;
    gint64 work;
} Assembly;

/* Returns the guard that has to be settled first, or NULL once the piece has been added. */
static const LsmGuard *add_piece(Assembly *assembly, LsmWireCommand *command, const LsmPiece *piece,
                                 gboolean may_fork)
{
    if (piece->open_choice && may_fork)
        return piece->open_choice;
    for (guint i = 0; i < piece->count && assembly->data->len < LSM_MAX_ELEMENTS; i++) {
        LsmValue value = lsm_value_given(piece->values[piece->is_uniform ? 0 : i], command->guard);

        if (value.kind == LSM_VALUE_CHOICE && may_fork && piece->count <= 4)
            return value.choice->guard;

        LsmDatum datum = lsm_value_datum(assembly->tracer->machine, &value);

        assembly->work++;
        if (datum.why == lsm_past_the_end)
            command->declared++;
        else
            g_array_append_val(assembly->data, datum);
    }
    command->declared += piece->declared - piece->count;
    command->is_open |= piece->is_open || piece->open_choice;
    return NULL;
}

/* Gathers a command's parameters under its guard. Returns a guard that has to be settled first, or NULL. */
static const LsmGuard *gather(Assembly *assembly, const LsmItem *item, LsmWireCommand *command,
                              gboolean may_fork)
{
    const LsmGuard *given = command->guard, *open;
    LsmPiece piece = lsm_piece_of(assembly->tracer, item, given, item->event->loop);
    const LsmItem *other = NULL; /* the latest command that may have come between */

    if (piece.opcode) {
        LsmDatum opcode = lsm_value_datum(assembly->tracer->machine, piece.opcode);

        *command = lsm_command_of(assembly->tracer, &opcode);
        command->guard = given;
    }
    g_array_set_size(assembly->data, 0);
    open = add_piece(assembly, command, &piece, may_fork);
    for (const LsmItem *next = item + 1, *limit = next + MAX_PASSED;
         !open && next < MIN(assembly->end, limit) && next->kind != LSM_ITEM_START; next++) {
        LsmCertainty certainty =
            next->event->guard == given ? LSM_ALWAYS : lsm_guard_given(next->event->guard, given);

        limit += next->kind == LSM_ITEM_DATA;
        command->is_open |= next->kind == LSM_ITEM_GAP || assembly->work++ > MAX_WORK;
        if (next->kind == LSM_ITEM_GAP || assembly->work > MAX_WORK ||
            (next->kind != LSM_ITEM_DATA && certainty == LSM_ALWAYS))
            break;
        if (certainty != LSM_NEVER && next->kind != LSM_ITEM_DATA)
            other = next;
        if (certainty == LSM_NEVER || next->kind != LSM_ITEM_DATA)
            continue;
        if (other && lsm_guard_given(other->event->guard, next->event->guard) == LSM_ALWAYS)
            continue;
        /* Data that follow both arms of an `if` belong to the commands in those arms. */
        if (other && (!may_fork || lsm_guard_given(other->event->guard, next->event->guard) == LSM_MAYBE))
            return may_fork ? other->event->guard : NULL;
        if (certainty == LSM_MAYBE && may_fork)
            return next->event->guard;
        piece = lsm_piece_of(assembly->tracer, next, given, item->event->loop);
        piece.is_open |= certainty == LSM_MAYBE;
        open = add_piece(assembly, command, &piece, may_fork);
    }
    return open;
}

/* Returns the name of the input's function in which something is written, or NULL. */
static const char *function_at(const LsmTracer *tracer, const LsmSourcePlace *place)
{
    const LsmNode *best = NULL;

    for (guint i = 0; i < MIN(tracer->functions->len, MAX_FUNCTIONS) && place->file == tracer->trace->file;
         i++) {
        const LsmNode *function = tracer->functions->pdata[i];

        if (function->token->offset <= place->offset && place->offset <= function->last->offset &&
            (!best || function->token->offset > best->token->offset))
            best = function;
    }
    return best && best->token->name ? best->token->name->text : NULL;
}

static void assemble(Assembly *assembly, const LsmItem *item, const LsmGuard *guard)
{
    LsmArena *arena = assembly->tracer->trace->arena;
    LsmWireCommand command = {.opcode = LSM_OPCODE_UNKNOWN, .guard = guard};
    const LsmGuard *open = gather(assembly, item, &command,
                                  assembly->alternatives < MAX_ALTERNATIVES && assembly->work < MAX_WORK);

    if (open) {
        assembly->alternatives++;
        assemble(assembly, item, lsm_guard_and(arena, guard, open));
        assemble(assembly, item, lsm_guard_and_not(arena, guard, open));
        return;
    }
    command.function = function_at(assembly->tracer, &command.place);
    command.count = assembly->data->len;
    command.declared += command.count;
    command.data = lsm_arena_copy(arena, assembly->data->data, command.count * sizeof *command.data);
    g_array_append_val(assembly->commands, command);
}

static void add_item(Assembly *assembly, const LsmItem *item)
{
    if (item->kind == LSM_ITEM_COMMAND) {
        assembly->alternatives = 1;
        assemble(assembly, item, item->event->guard);
    } else if (item->kind == LSM_ITEM_GAP) {
        LsmWireCommand gap = {
            .opcode = LSM_OPCODE_UNKNOWN,
            .is_open = TRUE,
            .place = lsm_place_of(assembly->tracer->machine, item->event->token, LSM_WRITTEN_NOWHERE)};

        g_array_append_val(assembly->commands, gap);
    }
    for (guint i = 0;
         item->kind == LSM_ITEM_STREAM && i < item->stream->count && assembly->work++ < MAX_WORK / 8; i++) {
        LsmWireCommand command = item->stream->commands[i];

        command.guard = item->event->guard;
        g_array_append_val(assembly->commands, command);
    }
}

void lsm_trace_code(LsmTracer *tracer)
{
    int score;
    g_autoptr(GArray) items = lsm_read_wire(tracer, tracer->machine->events, LEAST_GAIN, &score);
    g_autoptr(GArray) commands = g_array_new(FALSE, FALSE, sizeof(LsmWireCommand));
    g_autoptr(GArray) data = g_array_new(FALSE, FALSE, sizeof(LsmDatum));
    Assembly assembly = {.tracer = tracer,
                         .end = (LsmItem *)(gpointer)items->data + items->len,
                         .commands = commands,
                         .data = data};
    const char *name = NULL;

    LSM_EACH (const LsmItem, item, items) {
        name = item->kind == LSM_ITEM_START ? item->event->function : name;
        add_item(&assembly, item);
        if (commands->len && (item + 1 == assembly.end || item[1].kind == LSM_ITEM_START)) {
            g_array_append_vals(tracer->trace->runs, lsm_run_new(tracer, LSM_RUN_CODE, name, commands), 1);
            g_array_set_size(commands, 0);
        }
    }
}

GArray *lsm_trace_rows(LsmTracer *tracer, const GArray *events, int least_score)
{
    int score;
    g_autoptr(GArray) items = lsm_read_wire(tracer, events, MIN(least_score, LEAST_GAIN), &score);
    g_autoptr(GArray) data = g_array_new(FALSE, FALSE, sizeof(LsmDatum));

    if (score < least_score)
        return NULL;

    Assembly assembly = {.tracer = tracer,
                         .end = (LsmItem *)(gpointer)items->data + items->len,
                         .commands = g_array_new(FALSE, FALSE, sizeof(LsmWireCommand)),
                         .data = data};

    LSM_EACH (const LsmItem, item, items)
        add_item(&assembly, item);
    if (!lsm_are_plausible(tracer, assembly.commands))
        g_clear_pointer(&assembly.commands, g_array_unref);
    return assembly.commands;
}
