/* Recognises UltraChip's five LUTs, the short LUT of the SSD1608 and its kin, and the gamma of MIPI displays.
 */
#include "core/chips/unsupported.h"

#include "core/base/error.h"
#include "core/trace/names.h"

#define ULTRACHIP_LAST_LUT 0x24

/* The commands that take a table, with the lengths that those have. */
static const struct {
    guint8 first, last, fewest, most;
    const char *what, *usual;
    LsmLikelihood likelihood;
} tables[] = {
    {0x32, 0x32, 29, 31, "LUT", "an SSD1608, SSD1673, IL3820 or IL3895", LSM_LIKELY},
    {0x20, 0x23, 6, 61, "LUT", "an UltraChip controller", LSM_LIKELY},
    {0x24, 0x25, 36, 61, NULL, NULL, LSM_LIKELY_NOT},
    {0xE0, 0xE1, 14, 16, "gamma table", "an ST7789, ST7735, ILI9341 or the like", LSM_LIKELY_ALONE},
};

static int find_table(int opcode, guint count)
{
    for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
        if (opcode >= tables[i].first && opcode <= tables[i].last && count >= tables[i].fewest &&
            count <= tables[i].most)
            return (int)i;
    }
    return -1;
}

static LsmWeight weigh(const LsmProposal *command)
{
    /* UltraChip's other commands, which help to tell a driver's commands from its data. */
    static const guint8 usual[][3] = {{0x00, 1, 2}, {0x01, 3, 5}, {0x06, 3, 4}, {0x30, 1, 1},
                                      {0x50, 1, 2}, {0x61, 3, 4}, {0x82, 1, 1}};
    int table = find_table((int)command->opcode, command->count);

    if (table >= 0)
        return command->count < 14 ? LSM_WEIGHT_USUAL
               : table == 0 || command->count % 6 == 0 || command->count % 7 == 0 || command->count == 44
                   ? LSM_WEIGHT_TABLE
                   : LSM_WEIGHT_ODD_TABLE;
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++) {
        if (command->opcode == usual[i][0] && command->count >= usual[i][1] &&
            command->count <= usual[i][2] && !command->is_open)
            return command->first[0] > 1 && command->first[0] <= G_MAXUINT8 ? LSM_WEIGHT_POSSIBLE
                                                                            : LSM_WEIGHT_NEUTRAL;
    }
    return LSM_WEIGHT_FOREIGN;
}

static void add(const LsmTrace *trace, const LsmWireCommand *command, const LsmArray *array, int table,
                GPtrArray *list)
{
    LsmFound *found =
        lsm_found_add(list, array && array->symbol ? array->symbol : command->function,
                      array ? array->file : command->place.file, array ? array->line : command->place.line);
    LsmPart part = lsm_trace_part(trace, LSM_CLUE_FILE_NAME, "", 0, G_MAXUINT);
    g_autofree char *name = g_ascii_strup(part.text, -1);
    g_autofree char *named = g_strconcat("the ", name, NULL);

    found->array = array;
    found->is_foreign = TRUE;
    found->likelihood = tables[table].likelihood;
    found->sending = LSM_SENT_SEEN;
    found->sent_bytes = command->count;
    found->sent_line = lsm_trace_line(trace, &command->place, 0);
    lsm_fail(&found->error, LSM_ERROR_INPUT,
             "command 0x%02X is sent a %s of %u bytes, which is for %s; Lutsmith does not support that",
             command->opcode, tables[table].what, command->count,
             *name && !part.is_mixed ? named : tables[table].usual);
}

/* Names the first LUT of a file that sends nothing but says that it is for an UltraChip controller, as a
 * devicetree or a header of arrays does. */
static void add_unsent(const LsmTrace *trace, GPtrArray *list)
{
    LsmPart part = lsm_trace_part(trace, LSM_CLUE_CODE, "uc8", 0, G_MAXUINT);

    if (!*part.text)
        part = lsm_trace_part(trace, LSM_CLUE_FILE_NAME, "uc8", 0, G_MAXUINT);
    if (!*part.text || part.is_mixed)
        return;
    LSM_EACH (const LsmArray, array, trace->arrays) {
        if (array->is_included || array->is_text || find_table(ULTRACHIP_LAST_LUT, array->count) < 0 ||
            !lsm_name_has_word(array->symbol, "lut"))
            continue;

        LsmFound *found = lsm_found_add(list, array->symbol, array->file, array->line);
        g_autofree char *name = g_ascii_strup(part.text, -1);

        found->array = array;
        found->is_foreign = TRUE;
        found->likelihood = LSM_LIKELY;
        lsm_fail(
            &found->error, LSM_ERROR_INPUT,
            "this LUT of %u bytes is for the %s, an UltraChip controller; Lutsmith does not support that",
            array->count, name);
        return;
    }
}

static void read_trace(const LsmTrace *trace, GPtrArray *list)
{
    guint told = 0, start, count = 0;

    LSM_EACH_COMMAND (trace, run, command) {
        int table = find_table(command->opcode, command->count);

        /* A waveform of five LUTs is named once, and only where the next of them follows. */
        if (table < 0 || !tables[table].what || told >> table & 1 || count++ > 64 ||
            (table > 0 && (command + 1 == run->commands + run->count ||
                           find_table(command[1].opcode, command[1].count) < 0)))
            continue;
        add(trace, command, lsm_trace_find_array(trace, command->data, command->count, &start), table, list);
        told |= table > 0 ? 1U << table : 0;
    }
    if (!trace->runs->len)
        add_unsent(trace, list);
}

const LsmTraceReader lsm_unsupported_reader = {.weigh = weigh, .read = read_trace};
