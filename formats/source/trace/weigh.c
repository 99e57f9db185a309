/* Asks the families how well a command fits, and adds the answers up. */
#include "formats/source/trace/tracer.h"

LsmWeight lsm_weigh(const LsmTracer *tracer, const LsmProposal *command)
{
    LsmWeight best = LSM_WEIGHT_FOREIGN;

    for (const LsmTraceReader *const *reader = tracer->readers; *reader; reader++) {
        LsmWeight weight = (*reader)->weigh(command);

        /* One family's missing table counts unless another has a use for the command as it is. */
        best = weight == LSM_WEIGHT_EMPTY_TABLE && best <= LSM_WEIGHT_FOREIGN ? weight
               : weight > LSM_WEIGHT_FOREIGN                                  ? MAX(best, weight)
                                                                              : best;
    }
    return best;
}

LsmWeight lsm_weigh_command(const LsmTracer *tracer, const LsmWireCommand *command, guint count)
{
    LsmProposal proposal = {.opcode = command->opcode, .count = count, .is_open = command->is_open};

    for (guint i = 0; i < G_N_ELEMENTS(proposal.first); i++)
        proposal.first[i] = i < command->count && !command->data[i].why ? command->data[i].value : -1;
    return command->opcode == LSM_OPCODE_UNKNOWN ? LSM_WEIGHT_NEUTRAL : lsm_weigh(tracer, &proposal);
}

void lsm_tally_add(LsmTally *tally, int opcode, LsmWeight weight, guint64 table)
{
    if (weight >= LSM_WEIGHT_ODD_TABLE || weight == LSM_WEIGHT_EMPTY_TABLE) {
        guint at = 0;

        while (at < tally->n_tables && tally->tables[at] != table)
            at++;
        if (at == tally->n_tables && at < G_N_ELEMENTS(tally->tables)) {
            tally->tables[tally->n_tables++] = table;
            tally->sum += 2 * weight;
            tally->strong += weight > 0;
        }
    } else if (opcode != LSM_OPCODE_UNKNOWN) {
        tally->strong += weight == LSM_WEIGHT_TYPICAL && tally->best[opcode] < weight;
        tally->sum -= tally->best[opcode] + tally->worst[opcode];
        tally->best[opcode] = (gint8)(tally->is_seen[opcode] ? MAX(tally->best[opcode], weight) : weight);
        tally->worst[opcode] = (gint8)(tally->is_seen[opcode] ? MIN(tally->worst[opcode], weight) : weight);
        tally->sum += tally->best[opcode] + tally->worst[opcode];
        tally->is_seen[opcode] = TRUE;
    }
}

int lsm_score_commands(const LsmTracer *tracer, const GArray *commands)
{
    LsmTally tally = {0};

    LSM_EACH (const LsmWireCommand, command, commands)
        lsm_tally_add(&tally, command->opcode, lsm_weigh_command(tracer, command, command->count),
                      command->place.offset);
    return tally.sum / 2;
}

gboolean lsm_are_plausible(const LsmTracer *tracer, const GArray *commands)
{
    gboolean is_seen[G_MAXUINT8 + 1] = {0};
    guint named = 0, distinct = 0, foreign = 0, fitting = 0;

    LSM_EACH (const LsmWireCommand, command, commands) {
        LsmWeight weight = lsm_weigh_command(tracer, command, command->count);

        if (weight == LSM_WEIGHT_TABLE)
            return TRUE;
        if (command->opcode == LSM_OPCODE_UNKNOWN)
            continue;
        named++;
        distinct += !is_seen[command->opcode];
        is_seen[command->opcode] = TRUE;
        foreign += weight < LSM_WEIGHT_NEUTRAL;
        fitting += weight > LSM_WEIGHT_NEUTRAL;
    }
    return 2 * distinct >= named && 4 * foreign <= named && 4 * fitting >= named;
}

gboolean lsm_takes_length(const LsmTracer *tracer, gsize length)
{
    for (const LsmTraceReader *const *reader = tracer->readers; *reader; reader++) {
        if ((*reader)->takes_length && (*reader)->takes_length(length))
            return TRUE;
    }
    return FALSE;
}

int lsm_guessed_opcode(const LsmTracer *tracer, const char *name)
{
    return tracer->guesses ? GPOINTER_TO_INT(g_hash_table_lookup(tracer->guesses, name)) - 1
                           : LSM_OPCODE_UNKNOWN;
}

LsmWireCommand lsm_command_of(const LsmTracer *tracer, const LsmDatum *opcode)
{
    LsmWireCommand command = {.opcode = lsm_datum_is_byte(opcode) ? (int)opcode->value : LSM_OPCODE_UNKNOWN,
                              .place = opcode->place};

    if (opcode->why == lsm_not_defined) {
        command.opcode = lsm_guessed_opcode(tracer, opcode->culprit);
        command.undefined_name = opcode->culprit;
    }
    return command;
}

LsmRun *lsm_run_new(LsmTracer *tracer, LsmRunKind kind, const char *name, const GArray *commands)
{
    LsmArena *arena = tracer->trace->arena;

    return LSM_ARENA_NEW(arena, LsmRun, .kind = kind, .name = name, .count = commands->len,
                         .commands =
                             lsm_arena_copy(arena, commands->data, commands->len * sizeof(LsmWireCommand)));
}
