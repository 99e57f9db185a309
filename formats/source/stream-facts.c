/* What the commands around a LUT say about it, and what they do wrong. */
#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/chip.h"
#include "formats/import/fit.h"
#include "formats/source/stream.h"

/* The bits of command 0x22. */
#define UPDATE_DISPLAYS 0x04
#define UPDATE_MODE_2 0x08
#define UPDATE_LOADS_LUT 0x10

static int parameter(const LsmSent *command, guint index)
{
    return index < command->count && lsm_const_is_byte(&command->data[index])
               ? (guint8)command->data[index].number
               : -1;
}

void lsm_stream_take_registers(LsmTable *table, const LsmSent *command)
{
    static const struct {
        guint8 opcode, index;
    } places[LSM_MAX_REGISTERS] = {
        [LSM_SSD16XX_REG_EOPT] = {0x3F},
        [LSM_REG_VGH] = {0x03},
        [LSM_REG_VSH1] = {0x04},
        [LSM_REG_VSH2] = {0x04, 1},
        [LSM_REG_VSL] = {0x04, 2},
        [LSM_REG_VCOM] = {0x2C},
        [LSM_SSD16XX_REG_DUMMY_LINES] = {0x3A},
        [LSM_SSD16XX_REG_GATE_WIDTH] = {0x3B},
    };

    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (places[reg].opcode != command->opcode || places[reg].index >= command->count)
            continue;

        int code = parameter(command, places[reg].index);

        if (code >= 0)
            lsm_table_set_register(table, reg, code);
        else
            table->known &= ~(1U << reg);
    }
}

guint lsm_stream_gates(const LsmSent *command)
{
    if (command->opcode != LSM_OP_GATES || parameter(command, 0) < 0 || parameter(command, 1) < 0)
        return 0;
    return (parameter(command, 0) | (parameter(command, 1) & 3) << 8) + 1;
}

gboolean lsm_stream_only_powers(const LsmSent *update)
{
    return parameter(update, 0) >= 0 && !(parameter(update, 0) & (UPDATE_DISPLAYS | UPDATE_LOADS_LUT));
}

static guint mode_of(int update)
{
    return update < 0 || !(update & UPDATE_DISPLAYS) ? 0 : update & UPDATE_MODE_2 ? 2 : 1;
}

static void report_overwritten(LsmTable *table, const LsmSent *command)
{
    int update = parameter(command, 0);
    LsmFinding *finding;

    for (guint i = 0; i < table->findings->len; i++) {
        if (((LsmFinding *)table->findings->pdata[i])->line == command->line && command->line != table->line)
            return;
    }
    if (command->opcode == LSM_OP_RESET) {
        finding =
            lsm_findings_add(table->findings, "lut-overwritten", LSM_SEVERITY_ERROR, NULL, NULL,
                             "The software reset (0x12) comes after the custom LUT and discards it, so this "
                             "waveform is never shown.");
        lsm_finding_advise(finding, "Reset first, and then send the LUT.");
    } else {
        finding =
            lsm_findings_add(table->findings, "lut-overwritten", LSM_SEVERITY_ERROR, NULL, NULL,
                             "Command 0x22 is given 0x%02X after the custom LUT. Its bit 4 reloads the LUT "
                             "from OTP, so this waveform is overwritten and never shown.",
                             update);
        if (update & UPDATE_DISPLAYS)
            lsm_finding_advise(finding, "Update with 0x%02X, which keeps the LUT.",
                               update & UPDATE_MODE_2 ? 0xCF : 0xC7);
        else
            lsm_finding_advise(finding, "Do this step before the LUT is sent.");
    }
    finding->line = command->line;
}

gboolean lsm_stream_follow(LsmTable *table, const GArray *commands, guint index)
{
    const LsmSent *all = &g_array_index(commands, LsmSent, 0), *pending = NULL;

    /* An update that is chosen before the LUT, and not yet started, still stands. */
    for (guint i = 0; i < index; i++) {
        if (all[i].opcode == LSM_OP_UPDATE || all[i].opcode == LSM_OP_ACTIVATE ||
            all[i].opcode == LSM_OP_RESET)
            pending = all[i].opcode == LSM_OP_UPDATE ? &all[i] : NULL;
    }
    for (guint i = index + 1; i < commands->len && all[i].opcode != LSM_OP_LUT; i++) {
        if (all[i].opcode == LSM_OP_RESET) {
            report_overwritten(table, &all[i]);
            return TRUE;
        }
        pending = all[i].opcode == LSM_OP_UPDATE ? &all[i] : pending;
        if (!pending || (all[i].opcode != LSM_OP_UPDATE && all[i].opcode != LSM_OP_ACTIVATE))
            continue;

        int update = parameter(pending, 0);

        if (update >= 0 && update & UPDATE_LOADS_LUT)
            report_overwritten(table, pending);
        if (update < 0 || update & (UPDATE_DISPLAYS | UPDATE_LOADS_LUT)) {
            table->mode = mode_of(update);
            return TRUE;
        }
    }
    if (pending && !(parameter(pending, 0) & UPDATE_LOADS_LUT))
        table->mode = mode_of(parameter(pending, 0));
    return FALSE;
}

static LsmFinding *report_length(LsmTable *table, const LsmSent *lut, LsmSeverity severity, char *message)
{
    LsmFinding *finding =
        lsm_findings_add(table->findings, "payload-length", severity, NULL, NULL, "%s", message);

    finding->line = lut->line;
    g_free(message);
    return finding;
}

static void check_declared(LsmTable *table, const LsmSent *lut)
{
    gboolean overrun = lut->declared > lut->count;
    g_autofree char *left = g_strdup_printf(" (%u to the end of the table)", lut->left);
    g_autofree char *cause = g_strdup_printf(
        "the length byte of command 0x32 says %u, but %s%u bytes of LUT follow it%s", lut->declared,
        overrun ? "only " : "", lut->count, overrun && lut->left > lut->count ? left : "");
    LsmFinding *finding = report_length(
        table, lut, LSM_SEVERITY_ERROR,
        g_strdup_printf("T%s. %s", cause + 1,
                        overrun ? "The driver sends whatever comes after them as the rest of the LUT."
                                : "The driver takes the surplus for commands."));

    if (lsm_fits_any(lut->count)) {
        lsm_finding_advise(finding, "Correct the length.");
        return;
    }
    lsm_finding_advise(finding, "%s %u bytes; look for a row that is %s.",
                       overrun ? "Restore the missing" : "Remove the extra",
                       overrun ? lut->declared - lut->count : lut->count - lut->declared,
                       overrun ? "short or lost" : "there twice");
    if (!table->error)
        lsm_fail_at(&table->error, LSM_ERROR_INPUT, NULL, lut->line, "%s, so the LUT cannot be read", cause);
}

/* A LUT with the first of its registers behind it: the chip takes the LUT and drops the rest. */
static void check_surplus(LsmTable *table, const LsmSent *lut)
{
    gsize count;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count), *chip = NULL;

    for (gsize i = 0; i < count; i++) {
        if (chips[i]->lut_size == lut->count)
            return;
        if (lut->count == chips[i]->setting_size ||
            (!chip && lut->count > chips[i]->lut_size && lut->count < chips[i]->setting_size))
            chip = chips[i];
    }
    if (!chip)
        return;
    table->used = lut->count == chip->setting_size ? 0 : chip->lut_size;

    LsmFinding *finding = report_length(
        table, lut, LSM_SEVERITY_WARNING,
        g_strdup_printf(
            "Command 0x32 is sent %u bytes, and its LUT has %u. The rest would be registers in an OTP "
            "setting, but this command does not set them.",
            lut->count, chip->lut_size));

    lsm_finding_advise(finding,
                       "Send %u bytes, and the registers by their own commands (0x3F, 0x03, 0x04, 0x2C).",
                       chip->lut_size);
}

void lsm_stream_describe(LsmTable *table, const GArray *commands, guint index)
{
    const LsmSent *all = &g_array_index(commands, LsmSent, 0), *lut = &all[index];
    gboolean displays = FALSE;

    table->sent = TRUE;
    for (guint i = 0; i < commands->len; i++) {
        if (i > index && (all[i].opcode == LSM_OP_LUT || all[i].opcode == LSM_OP_RESET ||
                          (all[i].opcode == LSM_OP_ACTIVATE && displays)))
            break;
        if (all[i].opcode == LSM_OP_UPDATE)
            displays = mode_of(parameter(&all[i], 0)) != 0;
        table->known = all[i].opcode == LSM_OP_RESET ? 0 : table->known;
        table->gates = MAX(table->gates, lsm_stream_gates(&all[i]));
        lsm_stream_take_registers(table, &all[i]);
    }
    if (lut->declared != lut->count)
        check_declared(table, lut);
    else if (!lut->bare)
        check_surplus(table, lut);
    if (lut->flag_clash)
        lsm_finding_advise(
            report_length(table, lut, LSM_SEVERITY_WARNING,
                          g_strdup_printf("In this table bit 7 of a length asks for a delay, so the "
                                          "%u of command 0x32 reads as %u bytes and a delay.",
                                          lut->declared, lut->declared & 0x7F)),
            "Use lengths of two bytes (two_byte_sequence_length).");
    lsm_stream_follow(table, commands, index);
}

void lsm_stream_unwrap(LsmTable *table)
{
    gsize size = 0;
    const guint8 *bytes = table->bytes && !table->sent ? g_bytes_get_data(table->bytes, &size) : NULL;

    if (size == 0 || size > LSM_MAX_ELEMENTS)
        return;

    g_autofree LsmConst *items = g_new(LsmConst, size);

    for (gsize i = 0; i < size; i++)
        items[i] = lsm_const_number(bytes[i], table->line);

    g_autoptr(GArray) commands = lsm_stream_parse(items, size);
    const LsmSent *lut = NULL;

    for (guint i = 0, luts = 0; commands && i < commands->len; i++) {
        if (g_array_index(commands, LsmSent, i).opcode == LSM_OP_LUT)
            lut = luts++ ? NULL : &g_array_index(commands, LsmSent, i);
    }
    /* With nothing but a 0x32 in front to go by, bytes that still do not fit are left as they came. */
    if (!lut || (lut->bare && !lsm_fits_any(lut->count)))
        return;

    g_autoptr(GBytes) whole = g_steal_pointer(&table->bytes);

    table->bytes = g_bytes_new_from_bytes(whole, lut->data - items, lut->count);
    lsm_stream_describe(table, commands, lut - &g_array_index(commands, LsmSent, 0));
}
