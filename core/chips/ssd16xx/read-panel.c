/* Works out which panel and which chip a table is for. What the driver sends outweighs any name, and a name
 * in the code outweighs one in a comment. */
#include "core/chips/ssd16xx/reader.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/project/otp.h"
#include "core/trace/names.h"

#include <string.h>

#define MAX_LINES_ABOVE 8
#define MAX_LINES_BELOW 12 /* A devicetree export puts its EOPT after the other properties. */

static gint64 gates_of(const LsmWireCommand *command, guint unused)
{
    int low = lsm_command_byte(command, 0), high = lsm_command_byte(command, 1);

    return low < 0 || high < 0 || command->count > 3 ? -1 : (low | (high & 3) << 8) + 1;
}

/* Returns the width of a window that starts at the first source, or 0. */
static guint width_of(const LsmWireCommand *command)
{
    int bytes[4];

    for (guint i = 0; i < G_N_ELEMENTS(bytes); i++)
        bytes[i] = lsm_command_byte(command, i);
    if (command->count == 2 && bytes[0] >= 0 && bytes[1] >= 0)
        return MIN(bytes[0], bytes[1]) <= 1 ? 8 * (ABS(bytes[1] - bytes[0]) + 1) : 0;
    if (command->count != 4 || (bytes[0] | bytes[1] | bytes[2] | bytes[3]) < 0 ||
        ((bytes[0] || bytes[1]) && (bytes[2] || bytes[3])))
        return 0;
    return (bytes[0] | bytes[2] | ((bytes[1] | bytes[3]) & 3) << 8) + 1;
}

static void measure_run(const LsmRun *run, const LsmGuard *given, LsmInForce *gates, guint *width)
{
    static const LsmRegisterRule rule = {.opcode = LSM_SSD16XX_GATES, .value_of = gates_of};

    for (const LsmWireCommand *command = run->commands; command < run->commands + run->count; command++) {
        if ((command->opcode != LSM_SSD16XX_GATES && command->opcode != LSM_SSD16XX_X_WINDOW) ||
            lsm_guard_given(command->guard, given) == LSM_NEVER)
            continue;
        if (command->opcode == LSM_SSD16XX_GATES)
            lsm_in_force_add(gates, &rule, command, LSM_MAYBE);
        else
            *width = MAX(*width, width_of(command));
    }
}

void lsm_ssd16xx_read_panel(const LsmTrace *trace, const LsmLutWrite *writes, guint count, LsmFound *found)
{
    LsmInForce gates = {0};
    guint width = 0;

    /* Zephyr's width runs along the gates. */
    if (count && writes->run->kind == LSM_RUN_PROFILE) {
        found->width = writes->run->height;
        found->height = writes->run->width;
        return;
    }
    for (guint i = 0; i < count; i++)
        measure_run(writes[i].run, writes[i].command->guard, &gates, &width);
    if (!gates.command) {
        LSM_EACH (const LsmRun, run, trace->runs)
            measure_run(run, NULL, &gates, &width);
    }
    if (gates.command && !gates.is_doubtful) {
        found->height = gates_of(gates.command, 0);
        found->width = width;
    }
}

static gboolean fits(const LsmEpdChip *chip, gsize size)
{
    return size == chip->lut_size || size == chip->setting_size || size == lsm_otp_size(chip);
}

/* "ssd1675" is the SSD1675A, and "ssd1680z" is an SSD1680. */
static const LsmEpdChip *chip_of(LsmPart part)
{
    const LsmEpdChip *found = NULL;

    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip && !part.is_mixed; chip++) {
        if (g_str_equal((*chip)->name, part.text))
            return *chip;
        if (!found && strlen(part.text) >= 7 && strncmp((*chip)->name, part.text, 7) == 0)
            found = *chip;
    }
    return found;
}

/* Reads what an export says in its comments, such as "chip ssd1680, mode 2" and "eopt 0x22". */
static const LsmEpdChip *read_tags(const LsmTrace *trace, guint line, guint last_line, LsmFound *found)
{
    const LsmEpdChip *chip = NULL;

    LSM_EACH (const LsmClue, clue, trace->clues) {
        const char *tag = clue->last_line >= line && clue->line <= last_line + MAX_LINES_BELOW
                              ? strstr(clue->text, LSM_TAG)
                              : NULL;
        g_auto(GStrv) words = tag ? g_strsplit_set(tag + strlen(LSM_TAG), " \n", 5) : NULL;
        guint count = words ? g_strv_length(words) : 0;
        gint64 number;

        if (count >= 2 && g_str_equal(words[0], "eopt") && clue->line > last_line &&
            !lsm_found_register(found, LSM_SSD16XX_REG_EOPT) &&
            lsm_parse_integer(words[1], 0, G_MAXUINT8, &number, NULL))
            lsm_found_set_register(found, LSM_SSD16XX_REG_EOPT, &(LsmDatum){.value = number}, 1);
        if (count < 2 || !g_str_equal(words[0], "chip") || clue->line > last_line)
            continue;
        chip = chip_of(lsm_part_in(words[1]));
        if (count >= 4 && g_str_equal(words[2], "mode") && lsm_parse_integer(words[3], 1, 2, &number, NULL))
            found->mode = number;
    }
    return chip;
}

/* Chips that share a layout differ in size. */
static const LsmEpdChip *by_panel(const LsmFound *found, gsize size)
{
    const LsmEpdChip *only = NULL;
    guint count = 0;

    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip && found->height; chip++) {
        if (fits(*chip, size) && (*chip)->gates >= found->height && (*chip)->sources >= found->width &&
            ++count)
            only = *chip;
    }
    return count == 1 ? only : NULL;
}

/* Returns the first line of the comments that may be about a table: those since the table before it. */
static guint first_line_near(const GPtrArray *all, const LsmFound *found)
{
    guint lowest = found->line - MIN(found->line, MAX_LINES_ABOVE);

    for (guint i = 0; i < all->len; i++) {
        const LsmFound *other = all->pdata[i];

        if (other->array && other->file == found->file && other->array->last_line < found->line)
            lowest = MAX(lowest, other->array->last_line + 1);
    }
    return lowest;
}

/* A table of no known length, in a driver for some other controller, is that controller's. */
static void blame_other_part(const LsmTrace *trace, LsmFound *found, gsize size)
{
    LsmPart part = lsm_part_in(found->symbol);

    for (LsmClueKind kind = 0; kind <= LSM_CLUE_CODE && !*part.text; kind++)
        part = lsm_trace_part(trace, kind, "", 0, G_MAXUINT);
    if (!*part.text || part.is_mixed || chip_of(part))
        return;

    g_autofree char *title = lsm_found_title(found), *name = g_ascii_strup(part.text, -1);

    found->is_foreign = TRUE;
    lsm_fail(&found->error, LSM_ERROR_INPUT,
             "%s has %zu bytes and is for the %s, which Lutsmith does not support", title, size, name);
}

void lsm_ssd16xx_choose_chip(const LsmTrace *trace, const GPtrArray *all, LsmFound *found)
{
    const gsize size = found->used ? found->used : found->bytes->len;
    const gboolean is_here = found->file == trace->file, is_sent = found->sending == LSM_SENT_SEEN;
    const guint line = is_here ? first_line_near(all, found) : G_MAXUINT;
    const guint last_line = found->array ? found->array->last_line : found->line;
    const LsmEpdChip *sized = by_panel(found, size), *first = NULL;
    /* From the surest down. */
    const LsmEpdChip *const named[] = {
        read_tags(trace, line, last_line, found),
        chip_of(lsm_part_in(found->symbol)),
        chip_of(lsm_trace_part(trace, LSM_CLUE_BASE_CLASS, "ssd16", 0, G_MAXUINT)),
        chip_of(lsm_trace_part(trace, LSM_CLUE_FILE_NAME, "ssd16", 0, G_MAXUINT)),
        chip_of(lsm_trace_part(trace, LSM_CLUE_CODE, "ssd16", 0, G_MAXUINT)),
        chip_of(lsm_trace_part(trace, LSM_CLUE_COMMENT, "ssd16", line, last_line)),
        chip_of(lsm_trace_part(trace, LSM_CLUE_COMMENT, "ssd16", 0, G_MAXUINT)),
    };
    enum {
        TAG,
        SYMBOL,
        BASE_CLASS,
        FILE_NAME,
        CODE
    };

    for (gsize i = 0; i < G_N_ELEMENTS(named) && !found->chip; i++) {
        /* A table of commands goes to whatever chip its class is made from. */
        gboolean binds = i == TAG || (i == BASE_CLASS && is_sent && found->array && found->array->is_stream);

        if (named[i] && (binds || (fits(named[i], size) && (!sized || sized == named[i] || i < FILE_NAME))))
            found->chip = named[i];
        else if (named[i] && !first && !fits(named[i], size) &&
                 (i <= CODE || !lsm_ssd16xx_takes_length(size)))
            first = named[i];
    }
    if (found->chip)
        return;
    found->chip = lsm_ssd16xx_takes_length(size) ? sized : first;
    if (!lsm_ssd16xx_takes_length(size) && !first)
        blame_other_part(trace, found, size);
    else if (first && !found->chip && found->likelihood == LSM_LIKELY)
        lsm_finding_advise(
            lsm_found_report(found, "payload-length", LSM_SEVERITY_WARNING,
                             is_here ? found->line : found->sent_line,
                             "This file names the %s, whose LUT has %u bytes, but the table has %zu.",
                             first->title, first->lut_size, size),
            "It is read here by its length. Do not send it to an %s.", first->title);
}
