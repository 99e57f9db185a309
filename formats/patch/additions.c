/* Lists the changes that have no place in a driver, with the lines that would send them. Those lines are
 * copied from another command of the same driver, so they use its own functions and layout. */
#include "core/chips/registry.h"
#include "formats/patch/private.h"
#include "formats/source/source.h"

#include <string.h>

#define COMMENT "[ \\t]*(/\\*.*?\\*/|(//|#).*)"

/* A command that the driver lacks. */
typedef struct {
    int opcode;
    guint8 bytes[LSM_MAX_REGISTER_VALUES];
    guint count;
    gboolean is_word; /* The two bytes may be written as one number. */
} Addition;

/* Returns how many numbers a command is written with. Both bytes of a word may come from one. */
static guint count_numbers(const LsmWireCommand *command)
{
    return command->count == 2 && lsm_place_equal(&command->data[0].place, &command->data[1].place)
               ? 1
               : command->count;
}

static gboolean is_one_for_one(const LsmWireCommand *model, const Addition *addition)
{
    return count_numbers(model) == addition->count || (addition->is_word && count_numbers(model) == 1);
}

/* A command serves as a model if its lines hold nothing else, and its data are plain numbers. */
static gboolean is_model(const LsmTrace *trace, const LsmRun *run, const LsmWireCommand *command,
                         const Addition *addition)
{
    const LsmSourcePlace *place = &command->place;

    if (place->file != trace->file ||
        (place->written != LSM_WRITTEN_LITERAL && place->written != LSM_WRITTEN_NAME) || command->is_open ||
        command->is_bare || !command->count)
        return FALSE;
    for (guint i = 0; i < count_numbers(command); i++) {
        const LsmSourcePlace *datum = &command->data[i].place;

        if (datum->written != LSM_WRITTEN_LITERAL || datum->file != trace->file ||
            datum->line > place->line + i + 1 || datum->offset < place->offset + place->length)
            return FALSE;
    }

    guint last = command->data[command->count - 1].place.line;

    if ((command > run->commands && command[-1].place.line == place->line) ||
        (command + 1 < run->commands + run->count && command[1].place.line >= place->line &&
         command[1].place.line <= last))
        return FALSE;
    /* Where the one parameter has a line to itself, that line can be repeated. */
    return is_one_for_one(command, addition) ||
           (run->kind == LSM_RUN_CODE && command->count == 1 && last > place->line);
}

/* Returns the lines from one place to another with these edits, and without their comments. */
static char *copy_lines(const char *text, const LsmSourcePlace *first, const LsmSourcePlace *last,
                        const GArray *edits)
{
    gsize start = first->offset;

    while (start && text[start - 1] != '\n')
        start--;

    g_autoptr(GString) lines =
        lsm_edits_apply(edits, text, start, last->offset + strcspn(text + last->offset, "\n"));
    g_autoptr(GRegex) comment = g_regex_new(COMMENT, 0, 0, NULL);

    return g_regex_replace_literal(comment, lines->str, -1, 0, "", 0, NULL);
}

static void add_number(GArray *edits, const LsmTarget *target, const LsmSourcePlace *place, guint value)
{
    g_autofree char *old = lsm_patch_text_at(target->driver, place);
    guint64 unused = 0;
    gboolean is_hex = g_ascii_strncasecmp(old, "0x", 2) == 0 && lsm_spell_read(old, &target->habits, &unused);
    g_autofree char *number = lsm_spell_literal(is_hex ? old : "0x00", value, &target->habits);

    lsm_edits_add(edits, place->offset, place->length, number);
}

static char *imitate(const LsmTarget *target, const LsmWireCommand *model, const Addition *addition)
{
    const char *text = target->driver->input->text;
    g_autoptr(GArray) edits = lsm_edits_new();
    guint count = count_numbers(model);
    gboolean is_whole = is_one_for_one(model, addition), is_joined = is_whole && count < addition->count;

    add_number(edits, target, &model->place, addition->opcode);
    for (guint i = 0; i < count; i++)
        add_number(edits, target, &model->data[i].place,
                   is_joined ? (guint)addition->bytes[0] << 8 | addition->bytes[1] : addition->bytes[i]);

    g_autofree char *start = copy_lines(text, &model->place, &model->data[count - 1].place, edits);
    GString *lines = g_string_new(start);

    for (guint i = 1; !is_whole && i < addition->count; i++) {
        add_number(g_array_set_size(edits, 0), target, &model->data->place, addition->bytes[i]);

        g_autofree char *line = copy_lines(text, &model->data->place, &model->data->place, edits);

        g_string_append_printf(lines, "\n%s", line);
    }
    return g_string_free(lines, FALSE);
}

/* Returns the lines that send the addition as the command nearest to `line` is sent, or NULL. */
static char *write_lines(const LsmTarget *target, const Addition *addition, guint line)
{
    g_autoptr(LsmSource) source =
        target->table->found ? lsm_source_new(target->driver->input, lsm_trace_readers(), FALSE, NULL) : NULL;
    g_autoptr(LsmTrace) trace = source ? lsm_source_next_build(source, FALSE, NULL) : NULL;
    const LsmWireCommand *best = NULL;
    guint nearest = G_MAXUINT;

    if (!trace)
        return NULL;
    LSM_EACH_COMMAND (trace, run, command) {
        guint distance = MAX(command->place.line, line) - MIN(command->place.line, line);

        if (distance < nearest && is_model(trace, run, command, addition)) {
            best = command;
            nearest = distance;
        }
    }
    return best ? imitate(target, best, addition) : NULL;
}

/* Returns what a command's byte is where the project has no value for it. */
static guint8 byte_to_send(const LsmTarget *target, guint index)
{
    if (target->wanted.bytes[index] != LSM_UNSET)
        return target->wanted.bytes[index];
    if (target->held.bytes[index] != LSM_UNSET || !target->wf)
        return target->held.bytes[index];

    const LsmEpdChip *chip = target->wf->chip;

    return chip->power_on[lsm_snapshot_registers(chip).items[index - chip->lut_size]];
}

static gboolean is_unplaced(const LsmTarget *target, guint index)
{
    int wanted = target->wanted.bytes[index];

    return !target->cells[index].text && wanted != LSM_UNSET && wanted != target->held.bytes[index];
}

/* Notes the command that sends the cells from `first` to `end`, if any of them has no place. */
static void list_command(LsmPlan *plan, const LsmTarget *target, guint first, guint end, guint line)
{
    Addition addition = {.opcode = target->cells[first].command, .is_word = !target->wf && end - first == 2};
    g_autoptr(GString) names = g_string_new(NULL);
    g_autoptr(GString) data = g_string_new(NULL);
    gboolean has_default = FALSE;

    for (guint i = first; i < end; i++) {
        if (is_unplaced(target, i) && (target->wf || !names->len))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", target->cells[i].title);
        has_default |= target->wanted.bytes[i] == LSM_UNSET && target->held.bytes[i] == LSM_UNSET;
        g_string_append_printf(data, " 0x%02X", byte_to_send(target, i));
        if (addition.count < G_N_ELEMENTS(addition.bytes))
            addition.bytes[addition.count++] = byte_to_send(target, i);
    }
    if (!names->len)
        return;

    LsmPatchNote *note = lsm_plan_note(
        plan, LSM_PATCH_UNPLACED, "no-place", target->driver, line,
        "The source has no place for %s of %s. Have the driver send command 0x%02X with%s%s.%s", names->str,
        target->title, addition.opcode, data->str, target->wf ? " along with the LUT" : "",
        has_default ? " What the project does not set there has its power-on value." : "");

    if (!note->lines && addition.count == end - first)
        note->lines = write_lines(target, &addition, line);
}

void lsm_target_list_additions(LsmPlan *plan, const LsmTarget *target)
{
    const LsmTable *table = target->table;
    guint line = table->found && table->found->sent_line ? table->found->sent_line : table->line;

    for (guint first = 0, end = 0; first < target->wanted.count; first = end) {
        int command = target->cells[first].command;

        end++;
        while (command != LSM_UNSET && end < target->wanted.count && target->cells[end].command == command)
            end++;
        if (command != LSM_UNSET)
            list_command(plan, target, first, end, line);
        else if (is_unplaced(target, first))
            lsm_plan_note(plan, LSM_PATCH_REFUSAL, "not-separable", target->driver, table->line,
                          "Byte %u of %s is not written anywhere in the source.", first, target->title);
    }
    if (target->wf && target->wf->mode != target->origin->mode && target->wf->mode != table->mode &&
        (table->mode || target->origin->mode))
        lsm_plan_note(
            plan, table->mode ? LSM_PATCH_UNPLACED : LSM_PATCH_WARNING, "mode", target->driver, line,
            "The display mode of %s is now %u, and a table does not hold that. Have the driver's update "
            "show it in that mode.",
            target->title, target->wf->mode);
}
