/* Reads command streams: flat tables in which each command has an opcode and a length. A table is a stream
 * where some dialect reads it to its end as commands that a family knows. */
#include "formats/source/trace/tracer.h"

#define MAX_STREAM 2048
#define MAX_PARAMETERS 16 /* of a command that takes no table */
#define MIN_TABLE 25
#define LEAST_SCORE 4
#define DELAY_FLAG 0x80
#define FIRST_MARKER 0xF0 /* From here up, a length is an order to the driver: wait, or reset. */

typedef struct {
    gboolean length_first, counts_opcode, is_wide, has_delay_flag;
} Dialect;

static const Dialect dialects[] = {
    {.length_first = FALSE},                       /* Adafruit_EPD: 0xFF waits and 0xFE ends */
    {.has_delay_flag = TRUE},                      /* CircuitPython */
    {.has_delay_flag = TRUE, .is_wide = TRUE},     /* the same with two_byte_sequence_length */
    {.length_first = TRUE, .counts_opcode = TRUE}, /* bb_epaper: 0 ends */
    {.length_first = TRUE},
};

typedef struct {
    const LsmTracer *tracer;
    const Dialect *dialect;
    const LsmDatum *items;
    guint count;
} Stream;

typedef enum {
    STEP_FAILED,
    STEP_MARKER,
    STEP_COMMAND,
} Step;

static gboolean is_name(const LsmDatum *item)
{
    return item->why == lsm_not_defined;
}

static LsmWeight weigh(const Stream *stream, const LsmWireCommand *command, guint count)
{
    return lsm_weigh_command(stream->tracer, command, count);
}

/* A zero may be the last byte of a LUT, so `strict` takes it for an end mark only where it has to be one. */
static gboolean at_end(const Stream *stream, guint at, gboolean strict)
{
    if (stream->count - at > (strict ? 1 : 2))
        return FALSE;
    for (const LsmDatum *item = stream->items + at; item < stream->items + stream->count; item++) {
        gboolean zero_ends = !strict || stream->dialect->length_first;

        if (!is_name(item) &&
            !(lsm_datum_is_byte(item) && (item->value >= 0xFE || (!item->value && zero_ends))))
            return FALSE;
    }
    return TRUE;
}

/* Reads the opcode and the length, and moves `at` to the parameters. `after` counts what follows those. */
static Step read_head(const Stream *stream, guint *at, LsmWireCommand *command, guint *after)
{
    const Dialect *dialect = stream->dialect;
    const LsmDatum *first = &stream->items[*at];
    guint size = dialect->is_wide ? 3 : 2;

    if (dialect->length_first && (is_name(first) || first->value >= FIRST_MARKER)) {
        (*at)++;
        return STEP_MARKER;
    }
    if (stream->count - *at < size)
        return STEP_FAILED;
    *at += size;
    if (dialect == dialects &&
        (first->value == 0xFF || (first->value == 0x7F && first[1].value > MAX_PARAMETERS)))
        return STEP_MARKER;

    const LsmDatum *opcode = first + dialect->length_first, *length = first + !dialect->length_first;

    if (!lsm_datum_is_byte(length) || !lsm_datum_is_byte(length + dialect->is_wide) ||
        !(lsm_datum_is_byte(opcode) || is_name(opcode)))
        return STEP_FAILED;
    *command = lsm_command_of(stream->tracer, opcode);
    command->data = first + size;
    command->declared = length->value;
    if (dialect->has_delay_flag && length->value & DELAY_FLAG) {
        command->has_flag_clash =
            !dialect->is_wide && weigh(stream, command, length->value) == LSM_WEIGHT_TABLE;
        *after = !command->has_flag_clash;
        command->declared -= *after * DELAY_FLAG;
    }
    if (dialect->is_wide)
        command->declared = command->declared << 8 | length[1].value;
    if (dialect->counts_opcode && command->declared-- == 0)
        return STEP_FAILED;
    command->count = MIN(command->declared, stream->count - *at);
    if (weigh(stream, command, command->declared) >= LSM_WEIGHT_ODD_TABLE)
        return STEP_COMMAND;
    return (command->opcode || command->count) && command->declared <= MAX_PARAMETERS &&
                   command->declared + *after <= stream->count - *at
               ? STEP_COMMAND
               : STEP_FAILED;
}

/* Returns whether commands run from here to the end, or to another table. */
static gboolean continues(const Stream *stream, guint at, gboolean strict)
{
    while (at <= stream->count && !at_end(stream, at, strict)) {
        LsmWireCommand command = {0};
        guint after = 0;
        Step step = read_head(stream, &at, &command, &after);
        LsmWeight weight =
            step == STEP_COMMAND ? weigh(stream, &command, command.declared) : LSM_WEIGHT_POSSIBLE;

        if (step == STEP_FAILED || (strict && weight < LSM_WEIGHT_POSSIBLE && !command.undefined_name) ||
            (strict && step == STEP_COMMAND && !command.opcode))
            return FALSE;
        if (weight >= LSM_WEIGHT_ODD_TABLE)
            return !strict || weight == LSM_WEIGHT_TABLE;
        at += command.count + after;
    }
    return at <= stream->count;
}

/* Returns how long a table really is whose length is wrong: up to where the commands resume. */
static guint measure(const Stream *stream, const LsmWireCommand *command, guint start)
{
    guint first = 0;

    for (guint at = MIN(start + MIN_TABLE, stream->count);
         at <= MIN(stream->count, start + 2 * command->declared); at++) {
        if (!continues(stream, at, TRUE))
            continue;
        if (weigh(stream, command, at - start) == LSM_WEIGHT_TABLE)
            return at - start;
        first = first ? first : at;
    }
    return first ? first - start : 0;
}

/* Returns how well the dialect reads the table, or 0 for not at all. */
static int parse(const Stream *stream, GArray *commands)
{
    guint repairs = 0;

    for (guint at = 0; !at_end(stream, at, FALSE);) {
        LsmWireCommand command;
        guint after = 0;
        Step step = read_head(stream, &at, &command, &after);

        if (step == STEP_FAILED)
            return 0;
        if (step == STEP_MARKER)
            continue;

        LsmWeight weight = weigh(stream, &command, command.declared);

        if (weight >= LSM_WEIGHT_ODD_TABLE && !continues(stream, at + command.declared + after, FALSE)) {
            if (weight < LSM_WEIGHT_NEAR_TABLE || repairs++ > 2 ||
                (command.count = measure(stream, &command, at)) < MIN_TABLE)
                return 0;
            command.left = stream->count - at;
            after = 0;
        }
        at += command.count + after;
        g_array_append_val(commands, command);
    }
    return lsm_score_commands(stream->tracer, commands);
}

static gboolean has_sound_table(const Stream *stream, const GArray *commands)
{
    LSM_EACH (const LsmWireCommand, command, commands) {
        if (command->count == command->declared && weigh(stream, command, command->count) == LSM_WEIGHT_TABLE)
            return TRUE;
    }
    return FALSE;
}

GArray *lsm_parse_stream(const LsmTracer *tracer, const LsmDatum *items, guint count)
{
    Stream stream = {.tracer = tracer, .items = items, .count = count};
    g_autoptr(GArray) best = NULL;
    int best_score = LEAST_SCORE - 1;

    while (stream.count && items[stream.count - 1].place.written == LSM_WRITTEN_PADDING)
        stream.count--;
    if (stream.count < 2 || stream.count > MAX_STREAM)
        return NULL;
    for (stream.dialect = dialects; stream.dialect < dialects + G_N_ELEMENTS(dialects); stream.dialect++) {
        g_autoptr(GArray) commands = g_array_new(FALSE, FALSE, sizeof(LsmWireCommand));
        int score = parse(&stream, commands);

        if (score > best_score ||
            (score == best_score && best && tracer->has_delay_flags && stream.dialect->has_delay_flag)) {
            best_score = score;
            g_clear_pointer(&best, g_array_unref);
            best = g_steal_pointer(&commands);
        }
    }
    if (best && (has_sound_table(&stream, best) || items[stream.count - 1].value == 0xFE))
        return g_steal_pointer(&best);
    /* A table may start like a stream by chance, but then its own length fits. */
    if (lsm_takes_length(tracer, count))
        return NULL;

    /* What is left is an opcode in front of a table, with no length. */
    LsmWireCommand bare = lsm_command_of(tracer, items);

    bare.data = items + 1;
    bare.declared = bare.count = count - 1;
    bare.is_bare = TRUE;

    LsmWeight weight = weigh(&stream, &bare, bare.count);

    if (weight < LSM_WEIGHT_NEAR_TABLE ||
        (best && (items[1].value == bare.count ||
                  (weight < LSM_WEIGHT_TABLE && !lsm_takes_length(tracer, bare.count)))))
        return g_steal_pointer(&best);
    return g_array_append_val(g_array_new(FALSE, FALSE, sizeof bare), bare);
}
