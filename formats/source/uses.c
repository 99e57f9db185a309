/* What a driver's code does with its tables: where it sends them, and what it sends next. Only what
 * must follow counts: a command under a condition of its own says nothing. */
#include "formats/import/fit.h"
#include "formats/source/calls.h"
#include "formats/source/finder.h"

#define MAX_CALL_DEPTH 3
#define MAX_VISITS 200000 /* of statements, in one file; past that the code just says no more */

typedef struct {
    LsmFinder *finder;
    LsmCalls *calls;
    guint visits;
} Uses;

static gboolean may_visit(Uses *uses)
{
    return uses->visits++ < MAX_VISITS && !uses->finder->source->refusal;
}

/* Whether a statement, or a function that it calls, sends the opcode. Of updates, those that only switch the
 * power do not count. */
static gboolean sends(Uses *uses, guint index, int opcode, guint levels)
{
    const LsmFunction *callee = lsm_calls_function(uses->calls, uses->calls->calls[index].callee);

    if (lsm_calls_opcode(uses->calls, index) == opcode) {
        LsmSent command = opcode == LSM_OP_UPDATE ? lsm_calls_command(uses->calls, index) : (LsmSent){0};

        return opcode != LSM_OP_UPDATE || !lsm_stream_only_powers(&command);
    }
    for (guint i = callee->first; callee->name && levels && i < callee->end && may_visit(uses); i++) {
        if (sends(uses, i, opcode, levels - 1))
            return TRUE;
    }
    return FALSE;
}

/* Appends the updates that must follow, from `first` to the end of its function. Returns FALSE where
 * something intervenes that leaves the LUT's fate open. */
static gboolean trace(Uses *uses, guint first, const LsmFunction *function, guint depth, guint levels,
                      GArray *commands)
{
    gboolean other_arm = FALSE;

    for (guint i = first; i < function->end && may_visit(uses); i++) {
        const LsmStatement *statement = lsm_calls_statement(uses->calls, i);
        const LsmFunction *callee = lsm_calls_function(uses->calls, uses->calls->calls[i].callee);
        int opcode = lsm_calls_opcode(uses->calls, i);

        /* The other arms of the `if` that the LUT is sent in do not follow it. */
        if (statement->depth <= depth)
            other_arm = lsm_token_among(statement->span.begin, "else elif") &&
                        (other_arm || statement->depth < depth);
        if (statement->depth > depth) {
            if (!other_arm && sends(uses, i, LSM_OP_UPDATE, MAX_CALL_DEPTH))
                return FALSE;
            continue;
        }
        depth = statement->depth;
        if (lsm_token_among(statement->span.begin, "case default break continue") || opcode == LSM_OP_LUT ||
            opcode == LSM_OP_RESET)
            return FALSE;
        if (opcode == LSM_OP_UPDATE) {
            LsmSent command = lsm_calls_command(uses->calls, i);

            g_array_append_val(commands, command);
        } else if (callee->name && levels && !trace(uses, callee->first, callee, 0, levels - 1, commands)) {
            return FALSE;
        }
        if (lsm_token_is(statement->span.begin, "return"))
            break;
    }
    return TRUE;
}

/* Follows the LUT from after a statement, and on into the callers. `modes` gains a bit for each outcome. */
static void follow(Uses *uses, LsmTable *table, guint index, guint levels, guint *modes)
{
    const LsmStatement *statement = lsm_calls_statement(uses->calls, index);
    g_autoptr(GArray) commands = g_array_new(FALSE, TRUE, sizeof(LsmSent));

    /* A LUT that is sent under a condition may hang on what the caller passes. */
    gboolean certain = statement->function && statement->depth == 0;

    g_array_set_size(commands, 1);

    gboolean open = trace(uses, index + 1, lsm_calls_function(uses->calls, statement->function),
                          statement->depth, MAX_CALL_DEPTH, commands);

    if (lsm_stream_follow(table, commands, 0)) {
        *modes |= 1U << table->mode;
        return;
    }
    for (guint i = 0; open && levels && certain && i < uses->calls->statements->len && may_visit(uses); i++) {
        if (uses->calls->calls[i].callee == statement->function)
            follow(uses, table, i, levels - 1, modes);
    }
}

/* Registers that the function writes just once, on the way to or from the statement. */
static void take_registers(Uses *uses, LsmTable *table, guint index)
{
    static const guint8 opcodes[] = {0x03, 0x04, 0x2C, 0x3A, 0x3B, 0x3F};
    const LsmFunction *function =
        lsm_calls_function(uses->calls, lsm_calls_statement(uses->calls, index)->function);

    for (gsize k = 0; k < G_N_ELEMENTS(opcodes); k++) {
        guint writes = 0, at = 0;

        for (guint i = function->first; i < function->end && may_visit(uses); i++) {
            if (lsm_calls_opcode(uses->calls, i) == opcodes[k] && ++writes)
                at = i;
        }
        for (guint i = MIN(at, index); writes == 1 && i <= MAX(at, index); i++)
            writes +=
                lsm_calls_statement(uses->calls, i)->depth < lsm_calls_statement(uses->calls, at)->depth;
        if (writes == 1 && may_visit(uses)) {
            LsmSent command = lsm_calls_command(uses->calls, at);

            lsm_stream_take_registers(table, &command);
        }
    }
}

/* The statement that sends command 0x32 for a table that this one mentions, or -1. */
static int loading_statement(Uses *uses, guint index)
{
    const LsmFunction *function =
        lsm_calls_function(uses->calls, lsm_calls_statement(uses->calls, index)->function);
    guint command = index;

    if (!uses->calls->calls[index].is_data &&
        (uses->calls->calls[index].callee || uses->calls->calls[index].is_command))
        return sends(uses, index, LSM_OP_LUT, MAX_CALL_DEPTH) ? (int)index : -1;
    while (command > function->first && !uses->calls->calls[command].is_command && may_visit(uses))
        command--;
    return uses->calls->calls[index].name && lsm_calls_opcode(uses->calls, command) == LSM_OP_LUT
               ? (int)command
               : -1;
}

static void report_modified(LsmTable *table, const LsmToken *name)
{
    LsmFinding *finding =
        lsm_findings_add(table->findings, "table-modified", LSM_SEVERITY_NOTE, NULL, NULL,
                         "The code changes the table on this line. What is read here is the table "
                         "as it is written, before any change.");

    finding->line = name->line;
    lsm_finding_advise(finding, "Make the same change after importing, if it is wanted.");
}

static const LsmToken *find_mention(const LsmFound *found, LsmSpan span)
{
    const LsmToken *name = found->definition ? found->definition->name : NULL;

    if (!name)
        return span.begin <= found->span.begin && found->span.begin < span.end ? span.begin : NULL;
    for (const LsmToken *at = span.begin; at < span.end; at++) {
        if (at->length == name->length && at != name && lsm_tokens_equal(at, name))
            return at;
    }
    return NULL;
}

/* The statements in which a table's name means that table: its function's, where it is a local. */
static LsmFunction reach_of(const LsmCalls *calls, const LsmFound *found)
{
    const LsmDefinition *definition = found->definition;
    gboolean plain = definition && definition->kind == LSM_DEFINE_VALUE && definition->name &&
                     definition->title.begin == definition->name;

    for (guint i = 1; plain && i < calls->functions->len; i++) {
        const LsmFunction *function = lsm_calls_function(calls, i);

        if (function->name && function->name < definition->name && function->first < function->end &&
            definition->name < lsm_calls_statement(calls, function->end - 1)->span.end)
            return *function;
    }
    return (LsmFunction){.end = calls->statements->len};
}

static void follow_table(Uses *uses, LsmFound *found)
{
    LsmTable *table = found->original ? found->original : found->table, own = *table;
    guint modes = 0, loads = 0, last = 0;
    gboolean modified = FALSE;
    const LsmFunction reach = reach_of(uses->calls, found);

    for (guint i = reach.first; i < reach.end && may_visit(uses); i++) {
        const LsmSpan span = lsm_calls_statement(uses->calls, i)->span;
        const LsmToken *mention = find_mention(found, span);
        int load = mention ? loading_statement(uses, i) : -1;

        if (mention == span.begin + 2 * lsm_token_is(span.begin, "self") && !modified &&
            lsm_token_is(mention + 1, "[") && found->definition && found->definition->name) {
            const LsmToken *close = lsm_token_close(mention + 1, span.end);

            if ((modified = close < span.end && lsm_token_among(close + 1, "= |= &= += -=")))
                report_modified(table, mention);
        }
        if (load < 0 || lsm_source_is_dead(uses->finder->source, span.begin))
            continue;
        loads += loads == 0 || last != (guint)load;
        last = load;
        /* A loop that sends the bytes one by one is no condition. */
        follow(uses, table, i - (guint)load <= 2 ? (guint)load : i, MAX_CALL_DEPTH, &modes);
    }
    table->mode = own.mode ? own.mode : (modes & 6) == 2 ? 1 : (modes & 6) == 4 ? 2 : 0;
    table->sent |= loads > 0;
    if (loads && !found->original && lsm_fits_any(lsm_table_size(table)))
        found->likelihood = LSM_LIKELY;
    if (loads == 1 && !own.known && lsm_fits_as(lsm_table_size(table), LSM_FIT_LUT))
        take_registers(uses, table, last);
}

/* A LUT that is sent one call at a time. */
static void add_spelt_out(Uses *uses, guint index)
{
    const LsmStatement *statement = lsm_calls_statement(uses->calls, index);
    const LsmFunction *function = lsm_calls_function(uses->calls, statement->function);
    guint run = 0;

    while (index + run + 1 < function->end && uses->calls->calls[index + run + 1].is_data)
        run++;
    if (run < LSM_MIN_TABLE || lsm_calls_opcode(uses->calls, index) != LSM_OP_LUT)
        return;

    LsmSent lut = lsm_calls_command(uses->calls, index);
    g_autofree char *symbol = function->name ? lsm_tokens_text(function->name, function->name + 1) : NULL;
    LsmFound place = {.span = {statement->span.begin, statement[run].span.end}, .likelihood = LSM_LIKELY};

    lsm_finder_add(uses->finder, place, symbol, lut.line, lut.data, lut.count);
}

void lsm_find_uses(LsmFinder *finder)
{
    g_autoptr(LsmCalls) calls = lsm_calls_new(finder->source);
    Uses uses = {finder, calls};
    guint gates = 0;

    for (guint i = 0; i < calls->statements->len; i++) {
        if (calls->calls[i].is_command)
            add_spelt_out(&uses, i);
    }
    for (guint i = 0; finder->found->len && i < calls->statements->len && may_visit(&uses); i++) {
        if (lsm_calls_opcode(calls, i) == LSM_OP_GATES) {
            LsmSent command = lsm_calls_command(calls, i);

            /* A file for several panels says no more than its smallest does. */
            gates =
                gates ? MIN(gates, MAX(lsm_stream_gates(&command), 1)) : MAX(lsm_stream_gates(&command), 1);
        }
    }
    for (guint i = 0; i < finder->found->len; i++) {
        LsmFound *found = lsm_finder_at(finder, i);

        if (!found->likelihood && !lsm_fits_any(lsm_table_size(found->table)))
            continue;
        follow_table(&uses, found);
        if (!found->table->gates && (found->table->sent || found->likelihood == LSM_LIKELY))
            found->table->gates = gates;
    }
}
