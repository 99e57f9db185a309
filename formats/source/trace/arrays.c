/* Lists the tables that the machine has met: each by itself, with its rows and members, and with the commands
 * that it holds. */
#include "formats/source/trace/tracer.h"

#include "core/base/error.h"
#include "core/trace/names.h"

#define MIN_LISTED 7 /* The payload of an e-paper's options is the shortest array that anyone asks for. */
#define MIN_PART 25  /* A row is listed by itself from this length on, and a member always. */
#define MIN_PASSED_STREAM 8
#define MAX_ROWS 1024
#define MAX_SYMBOL 400
#define MAX_ARRAYS 10000
#define LEAST_SCORE 8

static LsmDatum *data_of(LsmTracer *tracer, const LsmValue *list)
{
    guint count = lsm_value_count(list);
    LsmDatum *data = lsm_arena_alloc(tracer->trace->arena, count * sizeof *data);

    for (guint i = 0; i < count; i++)
        data[i] = lsm_value_datum(tracer->machine, &lsm_value_items(list)[i]);
    return data;
}

/* Returns the row that an element is: a list, or the arguments of a macro that the file lacks. */
static const LsmList *row_of(const LsmValue *item)
{
    return item->kind == LSM_VALUE_LIST           ? (item->list->is_text ? NULL : item->list)
           : item->is_result && !item->is_element ? item->list
                                                  : NULL;
}

static gboolean is_nested(const LsmValue *list)
{
    for (guint i = 0; i < lsm_value_count(list); i++) {
        if (row_of(&lsm_value_items(list)[i]))
            return TRUE;
    }
    return list->list->keys && !list->list->is_ordered;
}

static GArray *parse_rows(LsmTracer *tracer, const LsmValue *list, int least_score)
{
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(LsmEvent));
    guint total = 0;

    for (guint i = 0; i < lsm_value_count(list) && lsm_value_count(list) <= MAX_ROWS; i++) {
        const LsmValue *item = &lsm_value_items(list)[i],
                       *key = list->list->keys ? &list->list->keys[i] : NULL;
        const LsmList *row = row_of(item);
        LsmEvent event = {.channel = item->is_result ? GPOINTER_TO_SIZE(item->culprit->name) | 1 : 1,
                          .end = events->len + 1};

        if (key && key->kind == LSM_VALUE_NUMBER) {
            event.arguments =
                lsm_arena_copy(tracer->trace->arena, (LsmValue[]){*key, *item}, 2 * sizeof *item);
            event.count = 2;
        } else if (row && !lsm_takes_length(tracer, row->count)) {
            event.arguments = row->items;
            event.count = row->count;
        }
        total += event.count;
        if (event.count)
            g_array_append_val(events, event);
    }
    /* Rows that come to the length of a table together are its rows, unless they read very well as commands.
     */
    return events->len ? lsm_trace_rows(tracer, events, least_score * (1 + lsm_takes_length(tracer, total)))
                       : NULL;
}

static GArray *parse_flat(const LsmTracer *tracer, const LsmDatum *items, guint count, int least_score)
{
    GArray *stream = lsm_parse_stream(tracer, items, count);
    int to_beat = stream ? lsm_score_commands(tracer, stream) + 1 : 0;
    GArray *registers = lsm_parse_registers(
        tracer, items, count, MAX(to_beat, least_score * (1 + lsm_takes_length(tracer, count))));

    if (registers && stream)
        g_array_unref(stream);
    return registers ? registers : stream;
}

static const LsmRun *parse_list(LsmTracer *tracer, const LsmValue *list, const char *name, int least_score)
{
    g_autoptr(GArray) commands = NULL;

    if ((lsm_name_hint(name, -1) == LSM_NAME_OTHER && !lsm_name_has_word(name, "gamma")) ||
        !lsm_build_spend(tracer->machine->build, lsm_value_count(list), list->place.line))
        return NULL;
    if (is_nested(list) || list->list->keys)
        commands = parse_rows(tracer, list, least_score);
    if (!commands && !is_nested(list))
        commands = parse_flat(tracer, data_of(tracer, list), lsm_value_count(list), least_score);
    if (!commands)
        return NULL;
    LSM_EACH (LsmWireCommand, command, commands)
        command->function = name;
    return lsm_run_new(tracer, LSM_RUN_STREAM, name, commands);
}

static const LsmRun *stream_named(LsmTracer *tracer, const LsmValue *list, const char *name, int least_score)
{
    gconstpointer key = (const char *)lsm_value_items(list) + lsm_value_count(list) % sizeof *list;
    gpointer run = NULL;

    if (!g_hash_table_lookup_extended(tracer->streams, key, NULL, &run)) {
        run = (gpointer)parse_list(tracer, list, name, least_score);
        g_hash_table_insert(tracer->streams, (gpointer)key, run);
    }
    return run;
}

const LsmRun *lsm_stream_of(LsmTracer *tracer, const LsmValue *list)
{
    if (lsm_value_count(list) < MIN_PASSED_STREAM || list->list->is_text || list->number)
        return NULL;

    const LsmRun *run = stream_named(tracer, list, list->list->name, LEAST_SCORE);

    /* How much of a table with an opcode in front is sent, is for the call to say. */
    return run && run->count && !run->commands->is_bare ? run : NULL;
}

static void add_array(LsmTracer *tracer, LsmArray *array, const LsmRun *run)
{
    array->is_stream = run != NULL;
    lsm_trace_add_array(tracer->trace, *array);
    if (run)
        g_array_append_vals(tracer->trace->runs, run, 1);
}

void lsm_trace_flat_array(LsmTracer *tracer, LsmArray array)
{
    g_autoptr(GArray) commands = lsm_parse_stream(tracer, array.items, array.count);

    add_array(tracer, &array, commands ? lsm_run_new(tracer, LSM_RUN_STREAM, array.symbol, commands) : NULL);
}

/* A table that is named after a stream, as `gamma_power` is after `gamma`, is one on less evidence. */
static int least_score_for(const LsmTracer *tracer, const char *symbol)
{
    const LsmRun *last = tracer->trace->runs->len
                             ? &g_array_index(tracer->trace->runs, LsmRun, tracer->trace->runs->len - 1)
                             : NULL;

    return symbol && last && last->name && g_str_has_prefix(symbol, last->name) &&
                   symbol[strlen(last->name)] == '_'
               ? 1
               : LEAST_SCORE;
}

static void visit(LsmTracer *tracer, const LsmValue *value, LsmArray array, guint depth);

static char *symbol_of_part(const char *whole, const LsmValue *key, guint index)
{
    GString *symbol = g_string_new(whole);

    if (key && key->kind == LSM_VALUE_LIST) {
        g_string_append(symbol, "['");
        for (guint i = 0; i < MIN(lsm_value_count(key), MAX_SYMBOL); i++)
            g_string_append_c(symbol, g_ascii_isprint(lsm_value_items(key)[i].number)
                                          ? (char)lsm_value_items(key)[i].number
                                          : '?');
        g_string_append(symbol, "']");
    } else if (key && key->kind == LSM_VALUE_UNKNOWN && key->culprit && key->culprit->name) {
        g_string_append_printf(symbol, "%s%s", whole ? "." : "", key->culprit->name->text);
    } else if (whole) {
        g_string_append_printf(symbol, "[%" G_GINT64_FORMAT "]",
                               key && key->kind == LSM_VALUE_NUMBER ? key->number : index);
    }
    return g_string_free(symbol, symbol->len == 0);
}

/* Returns whether the parts also make one table together. */
static gboolean visit_parts(LsmTracer *tracer, const LsmList *list, LsmArray whole, gboolean is_call,
                            guint depth)
{
    gboolean is_one = !is_call;
    guint rows = 0;

    for (guint i = 0; i < list->count; i++)
        rows += row_of(&list->items[i]) != NULL;
    for (guint i = 0; i < list->count && lsm_build_spend(tracer->machine->build, 1, whole.line); i++) {
        const LsmValue *item = &list->items[i],
                       *key = list->keys && (list->keys[i].kind || list->keys[i].culprit) ? &list->keys[i]
                                                                                          : NULL;
        const LsmList *row = row_of(item);
        LsmArray part = whole;

        /* In C the name of another array is a pointer. Elsewhere it may be a row, unless it is a whole table.
         */
        is_one &= item->kind != LSM_VALUE_LIST ||
                  (row && !(row->entry && (tracer->machine->language == LSM_LANGUAGE_C ||
                                           lsm_takes_length(tracer, row->count))));
        if (!row || !row->count ||
            (item->kind == LSM_VALUE_LIST &&
             (row->entry || (row->count < MIN_PART && !key && !is_nested(item)))))
            continue;
        /* The one list among the arguments of a call is what the name stands for. */
        if (!is_call || rows > 1 || key) {
            part.symbol = lsm_arena_take(tracer->trace->arena, symbol_of_part(whole.symbol, key, i));
            part.line = item->place.line;
        }
        if (!part.symbol || strlen(part.symbol) < MAX_SYMBOL)
            visit(tracer, item, part, depth + 1);
    }
    return is_one;
}

static void visit(LsmTracer *tracer, const LsmValue *value, LsmArray array, guint depth)
{
    guint first = tracer->trace->arrays->len;
    LsmBuild *build = tracer->machine->build;

    if (first >= MAX_ARRAYS && !build->refusal)
        lsm_fail_at(&build->refusal, LSM_ERROR_INPUT, NULL, array.line,
                    "the file is past the limit of %d tables", MAX_ARRAYS);
    if (depth > 8 || build->refusal)
        return;
    if (value->kind != LSM_VALUE_LIST) {
        LsmDatum fault = lsm_value_datum(tracer->machine, value);

        array.items = lsm_arena_copy(tracer->trace->arena, &fault, sizeof fault);
        array.count = 1;
        if (row_of(value))
            visit_parts(tracer, value->list, array, TRUE, depth);
        else
            add_array(tracer, &array, NULL);
        return;
    }

    int least_score = least_score_for(tracer, array.symbol);
    const LsmRun *run =
        value->list->is_text || (!is_nested(value) && lsm_value_count(value) < 4 && least_score > 1)
            ? NULL
            : stream_named(tracer, value, array.symbol ? array.symbol : array.function, least_score);

    if (!run && is_nested(value) && !visit_parts(tracer, value->list, array, FALSE, depth))
        return;
    lsm_machine_renew(tracer->machine);

    LsmValue flat = lsm_value_flatten(tracer->machine, value->culprit, *value);
    gboolean has_fault = FALSE;

    array.items = data_of(tracer, &flat);
    array.count = lsm_value_count(&flat);
    array.parts = tracer->trace->arrays->len - first;
    array.is_text = value->list->is_text;
    if (value->list->size) {
        LsmDatum size = lsm_value_datum(tracer->machine, value->list->size);

        array.size = lsm_arena_copy(tracer->trace->arena, &size, sizeof size);
    }
    for (guint i = 0; i < array.count; i++)
        has_fault |= array.items[i].why != NULL;
    if (run || array.count >= MIN_LISTED || (has_fault && array.symbol && !array.function))
        add_array(tracer, &array, run);
}

static void visit_entry(LsmTracer *tracer, const LsmWrittenList *entry)
{
    const LsmToken *token = entry->token;
    LsmArray array = {
        .symbol = entry->name,
        .function = entry->function,
        .file = lsm_files_at(tracer->machine->build->files, token->file)->path,
        .line = token->line,
        .last_line = entry->last->file == token->file ? MAX(entry->last->line, token->line) : token->line,
        .is_included = token->file != 0,
        .is_mentioned = !entry->name || !token->name || token->name->mentions != 1 || token->file,
        .modified_line = entry->modified_line,
    };

    visit(tracer, &entry->value, array, 0);
}

void lsm_trace_arrays(LsmTracer *tracer)
{
    const LsmWrittenList *outer = NULL;

    LSM_EACH (const LsmWrittenList, entry, tracer->machine->tables) {
        if (!entry->is_repeat)
            visit_entry(tracer, entry);
    }
    /* A literal that is part of a definition, or of a larger literal, has been listed with that. */
    for (guint i = tracer->machine->unnamed->len; i-- > 0;) {
        const LsmWrittenList *entry = &g_array_index(tracer->machine->unnamed, LsmWrittenList, i);
        const LsmValue *first = lsm_value_count(&entry->value) ? lsm_value_items(&entry->value) : NULL;
        guint start;

        while (first && lsm_value_count(first))
            first = lsm_value_items(first);
        if (!first || entry->live->entry ||
            (outer && entry->token >= outer->token && entry->last <= outer->last))
            continue;
        outer = entry;
        if (lsm_build_spend(tracer->machine->build, tracer->trace->arrays->len, entry->token->line) &&
            !lsm_trace_find_array(tracer->trace, &(LsmDatum){.place = first->place}, 1, &start))
            visit_entry(tracer, entry);
    }
}
