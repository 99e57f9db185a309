/* Reads flat tables that have no lengths: registers and their words at a fixed distance, and sequences in
 * which a tag stands before every byte, as in u8g2. */
#include "formats/source/trace/tracer.h"

#define MAX_TABLE 4096
#define FIRST_MARKER 0xF0 /* From here up, an address is an order to the driver, such as to wait. */
#define WAIT_TAG 0xFE
#define FEWEST_TYPICAL 4

/* How many elements come before a register's address, how many are its value, and how many follow. */
typedef struct {
    guint lead, values, trail;
} Layout;

static gboolean alike(const LsmDatum *a, const LsmDatum *b)
{
    return a->value == b->value && a->culprit == b->culprit;
}

/* Dense bytes read as registers with words well enough, but few of those are ones that a chip is given. */
static gboolean are_mostly_usual(const LsmTracer *tracer, const GArray *commands)
{
    guint fitting = 0, typical = 0;

    LSM_EACH (const LsmWireCommand, command, commands) {
        LsmWeight weight = lsm_weigh_command(tracer, command, command->count);

        fitting += weight > LSM_WEIGHT_NEUTRAL;
        typical += weight == LSM_WEIGHT_TYPICAL;
    }
    return 2 * fitting >= commands->len || typical >= MAX(FEWEST_TYPICAL, commands->len / 6);
}

static void parse_fixed(const LsmTracer *tracer, const LsmDatum *at, const LsmDatum *end, Layout layout,
                        GArray *commands)
{
    const LsmDatum *lead = at;
    gboolean is_wide = layout.values > 1;

    while (end - at > (gssize)layout.lead + layout.values) {
        LsmWireCommand command = lsm_command_of(tracer, at + layout.lead);
        gboolean is_marker =
            layout.lead ? !alike(at, lead) : command.opcode < 0 || command.opcode >= FIRST_MARKER;

        command.data = at + layout.lead + 1;
        command.declared = command.count = layout.values;
        is_wide |= !is_marker && command.data->value > G_MAXUINT8;
        if (!is_marker || command.undefined_name)
            g_array_append_val(commands, command);
        at += MIN(is_marker && !layout.trail ? 2 : layout.lead + 1 + layout.values + layout.trail,
                  (gsize)(end - at));
    }
    /* Any picture reads as pairs of bytes. */
    if (!is_wide || (layout.values > 1 && !are_mostly_usual(tracer, commands)))
        g_array_set_size(commands, 0);
}

/* Returns the element that is most often there, apart from 0, if it is often enough to be the tag of data. */
static const LsmDatum *find_data_tag(const LsmDatum *items, guint count)
{
    guint counts[256] = {0}, best = 0;

    for (guint i = 0; i < count; i++) {
        guint8 key = items[i].why ? g_str_hash(items[i].culprit) | 1 : items[i].value;

        if (key && ++counts[key] > best && (best = counts[key]) * 4 >= count)
            return &items[i];
    }
    return NULL;
}

static void parse_tagged(const LsmTracer *tracer, const LsmDatum *at, const LsmDatum *end,
                         const LsmDatum *const tags[2], GArray *commands)
{
    LsmDatum *data = lsm_arena_alloc(tracer->trace->arena, (end - at) / 2 * sizeof *data);

    for (; end - at >= 2; at++) {
        if (alike(at, tags[0])) {
            LsmWireCommand command = lsm_command_of(tracer, ++at);

            command.data = data;
            g_array_append_val(commands, command);
        } else if (alike(at, tags[1]) && commands->len) {
            LsmWireCommand *command = &g_array_index(commands, LsmWireCommand, commands->len - 1);

            *data++ = *++at;
            command->declared = ++command->count;
        } else {
            at += at->value == WAIT_TAG;
        }
    }
}

/* Keeps the commands if they are better than the best so far. */
static void keep_better(const LsmTracer *tracer, GArray *commands, GArray **best, int *best_score)
{
    int score = lsm_score_commands(tracer, commands);

    if (score > *best_score && lsm_are_plausible(tracer, commands)) {
        g_clear_pointer(best, g_array_unref);
        *best = g_array_copy(commands);
        *best_score = score;
    }
    g_array_set_size(commands, 0);
}

GArray *lsm_parse_registers(const LsmTracer *tracer, const LsmDatum *items, guint count, int least_score)
{
    static const Layout layouts[] = {{.values = 1},
                                     {.values = 2},
                                     {.values = 1, .trail = 1},
                                     {.lead = 1, .values = 1},
                                     {.lead = 1, .values = 2}};
    g_autoptr(GArray) commands = g_array_new(FALSE, FALSE, sizeof(LsmWireCommand));
    const LsmDatum *tags[] = {NULL, count <= MAX_TABLE ? find_data_tag(items, count) : NULL};
    GArray *best = NULL;
    int best_score = least_score - 1;

    /* A count may stand in front of the first register. */
    for (guint i = 0; i < 2 * G_N_ELEMENTS(layouts) && count <= MAX_TABLE && count >= 2; i++) {
        parse_fixed(tracer, items + i / G_N_ELEMENTS(layouts), items + count,
                    layouts[i % G_N_ELEMENTS(layouts)], commands);
        keep_better(tracer, commands, &best, &best_score);
    }
    for (tags[0] = items; tags[1] && tags[0] < items + MIN(count, 4); tags[0]++) {
        if (!alike(tags[0], tags[1]) && (tags[0]->value || tags[0]->why))
            parse_tagged(tracer, items, items + count, tags, commands);
        keep_better(tracer, commands, &best, &best_score);
    }
    return best;
}
