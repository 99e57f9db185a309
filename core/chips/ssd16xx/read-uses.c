/* Follows a LUT from where it is sent to where it is shown, for its mode and for the registers that are then
 * in force. Where a driver sends one table from several places, only what they agree on is taken. */
#include "core/chips/ssd16xx/reader.h"

#include "core/trace/names.h"

/* What becomes of a LUT after it is sent. */
typedef struct {
    const LsmWireCommand *from, *until; /* The commands between these set its registers. */
    guint mode;                         /* in which it is shown, or 0 */
    const LsmWireCommand *overwriter;   /* the command that discards it unseen, or NULL */
    gboolean is_shown;
} Fate;

LsmRegisterRule lsm_ssd16xx_register_rule(LsmRegister reg)
{
    return (LsmRegisterRule){
        .opcode = lsm_ssd16xx_chips[0]->family->codec->registers[reg].command,
        .value_of = lsm_byte_register,
        .index = reg == LSM_REG_VSH2  ? 1
                 : reg == LSM_REG_VSL ? 2
                                      : 0,
    };
}

static guint mode_of(int stages)
{
    return stages < 0 || !(stages & LSM_STAGE_DISPLAY) ? 0 : stages & LSM_STAGE_MODE_2 ? 2 : 1;
}

static gboolean only_powers(const LsmWireCommand *stages)
{
    return lsm_command_byte(stages, 0) >= 0 &&
           !(lsm_command_byte(stages, 0) & (LSM_STAGE_DISPLAY | LSM_STAGE_LOAD_LUT));
}

/* Returns the stages that were chosen before the LUT and not yet started, and sets where its registers begin.
 */
static const LsmWireCommand *look_back(const LsmLutWrite *write, Fate *fate)
{
    const LsmWireCommand *pending = NULL;

    for (const LsmWireCommand *command = fate->from; command < write->command; command++) {
        int opcode = command->opcode;
        gboolean matters = opcode == LSM_SSD16XX_STAGES || opcode == LSM_SSD16XX_ACTIVATE ||
                           opcode == LSM_SSD16XX_SOFT_RESET;
        LsmCertainty certainty = matters ? lsm_guard_given(command->guard, write->command->guard) : LSM_NEVER;

        if (certainty != LSM_NEVER)
            pending = opcode == LSM_SSD16XX_STAGES && certainty == LSM_ALWAYS ? command : NULL;
        if (certainty == LSM_ALWAYS && opcode == LSM_SSD16XX_SOFT_RESET)
            fate->from = command;
    }
    return pending;
}

static void settle(Fate *fate, const LsmWireCommand *stages, gboolean is_sure)
{
    int value = lsm_command_byte(stages, 0);
    gboolean reloads = value >= 0 && value & LSM_STAGE_LOAD_LUT;

    fate->overwriter = reloads && is_sure ? stages : NULL;
    fate->is_shown = !reloads;
    fate->mode = reloads && !is_sure ? 0 : mode_of(value);
}

static Fate follow(const LsmLutWrite *write)
{
    const LsmWireCommand *end = write->run->commands + write->run->count, *unsure = NULL, *last = NULL;
    Fate fate = {.from = write->run->commands, .until = end};
    const LsmWireCommand *pending = write->run->kind == LSM_RUN_PROFILE ? NULL : look_back(write, &fate);
    gboolean is_sure = TRUE;

    for (const LsmWireCommand *command = write->command + 1;
         command < end && write->run->kind != LSM_RUN_PROFILE; command++) {
        LsmCertainty certainty = lsm_guard_given(command->guard, write->command->guard);
        int opcode = certainty == LSM_NEVER ? LSM_SSD16XX_READ_STATUS : command->opcode;

        is_sure &= opcode != LSM_OPCODE_UNKNOWN || (command->count > 1 && !command->is_open);
        unsure = certainty == LSM_MAYBE && !unsure && opcode != LSM_SSD16XX_STAGES &&
                         opcode != LSM_SSD16XX_ACTIVATE
                     ? command
                     : unsure;
        if (opcode == LSM_SSD16XX_WRITE_LUT || opcode == LSM_SSD16XX_SOFT_RESET) {
            /* Code may show the LUT through a function that is not here, but a table of commands cannot. */
            if (opcode == LSM_SSD16XX_SOFT_RESET && !last && write->run->kind == LSM_RUN_STREAM)
                fate.overwriter = command;
            fate.until = MIN(fate.until, unsure ? unsure : command);
            return fate;
        }
        if (opcode == LSM_SSD16XX_STAGES && !only_powers(command)) {
            gboolean agrees = !last || lsm_command_byte(command, 0) == lsm_command_byte(last, 0) ||
                              (fate.is_shown && fate.mode == mode_of(lsm_command_byte(command, 0)) &&
                               !(lsm_command_byte(command, 0) & LSM_STAGE_LOAD_LUT));

            if (!agrees)
                return (Fate){
                    .from = fate.from, .until = MIN(fate.until, command), .is_shown = fate.is_shown};
            settle(&fate, command, is_sure && !last && certainty == LSM_ALWAYS);
            last = command;
        }
        pending = opcode != LSM_SSD16XX_STAGES ? pending : command;
        if (opcode != LSM_SSD16XX_ACTIVATE || (pending && only_powers(pending)))
            continue;
        if (pending && !last)
            settle(&fate, pending, is_sure && certainty == LSM_ALWAYS);
        fate.until = MIN(fate.until, command);
        if (!pending || certainty == LSM_ALWAYS || !last)
            return fate;
    }
    if (pending && !last && !(lsm_command_byte(pending, 0) & LSM_STAGE_LOAD_LUT))
        fate.mode = mode_of(lsm_command_byte(pending, 0));
    return fate;
}

static void report_overwritten(const LsmTrace *trace, const LsmWireCommand *command, gboolean is_shown_too,
                               LsmFound *found)
{
    guint line = lsm_trace_line(trace, &command->place, found->sent_line);
    LsmSeverity severity = is_shown_too ? LSM_SEVERITY_WARNING : LSM_SEVERITY_ERROR;
    const char *outcome = is_shown_too ? "not shown that time" : "never shown";
    int stages = lsm_command_byte(command, 0);

    if (command->opcode == LSM_SSD16XX_SOFT_RESET) {
        lsm_finding_advise(lsm_found_report(found, "lut-overwritten", severity, line,
                                            "The software reset (0x%02X) comes after the custom LUT and "
                                            "discards it, so this waveform is %s.",
                                            command->opcode, outcome),
                           "Reset first, and then send the LUT.");
        return;
    }

    LsmFinding *finding =
        lsm_found_report(found, "lut-overwritten", severity, line,
                         "Command 0x%02X is given 0x%02X after the custom LUT. Its bit 4 reloads the LUT "
                         "from OTP, so this waveform is overwritten and %s.",
                         command->opcode, stages, outcome);

    if (stages & LSM_STAGE_DISPLAY)
        lsm_finding_advise(finding, "Update with 0x%02X, which keeps the LUT.",
                           stages & LSM_STAGE_MODE_2 ? 0xCF : 0xC7);
    else
        lsm_finding_advise(finding, "Do this step before the LUT is sent.");
}

/* Returns whether the two names are alike but for "lut" in one and "init" in the other, as Adafruit pairs
 * them. */
static gboolean is_partner(const char *lut, const char *init)
{
    g_autoptr(GString) wanted = g_string_ascii_down(g_string_new(lut));

    return init && g_string_replace(wanted, "lut", "init", 1) && g_ascii_strcasecmp(wanted->str, init) == 0;
}

static gboolean is_from_tail(const LsmTrace *trace, const LsmDatum *datum)
{
    guint start = 0;
    const LsmArray *array = lsm_trace_find_array(trace, datum, 1, &start);

    return array && !array->is_stream && start >= LSM_SSD16XX_SHORTEST;
}

/* Looks for a register in the rest of the input, where the code that sends the LUT leaves it alone. */
static LsmInForce find_elsewhere(const LsmTrace *trace, const LsmRegisterRule *rule, const LsmFound *found,
                                 gboolean is_stream)
{
    LsmInForce partner = {0}, anywhere = {0};
    gboolean has_partner = FALSE;

    LSM_EACH (const LsmRun, run, trace->runs) {
        gboolean is_named = run->kind == LSM_RUN_STREAM && is_partner(found->symbol, run->name);

        has_partner |= is_named;
        for (const LsmWireCommand *command = run->commands; command < run->commands + run->count; command++) {
            if (command->opcode != rule->opcode || run->kind == LSM_RUN_PROFILE)
                continue;
            lsm_in_force_add(&partner, rule, command, is_named ? LSM_ALWAYS : LSM_NEVER);
            lsm_in_force_add(&anywhere, rule, command, LSM_MAYBE);
        }
    }
    if (has_partner)
        return partner;
    /* A file of streams may be for many panels, and another LUT's own voltages do not outlast a reset. */
    if (is_stream || !anywhere.command || anywhere.is_doubtful ||
        is_from_tail(trace, &anywhere.command->data[rule->index]))
        return (LsmInForce){0};
    return anywhere;
}

/* Returns whether a value is written after the LUT of some table other than `found`. */
static gboolean is_from_other_tail(const LsmTrace *trace, const LsmFound *found, const LsmDatum *datum)
{
    const LsmDatum *own = &g_array_index(found->bytes, LsmDatum, 0);
    guint start = 0;

    return is_from_tail(trace, datum) && lsm_trace_find_array(trace, datum, 1, &start) !=
                                             lsm_trace_find_array(trace, own, found->bytes->len, &start);
}

/* Returns whether a byte after the LUT is sent anywhere as its register, or under a command that is not
 * known. */
static gboolean is_tail_sent(const LsmTrace *trace, const LsmRegisterRule *rule, const LsmDatum *byte)
{
    LSM_EACH_COMMAND (trace, run, command) {
        if ((command->opcode == rule->opcode || command->opcode == LSM_OPCODE_UNKNOWN) &&
            rule->index < command->count && lsm_place_equal(&command->data[rule->index].place, &byte->place))
            return TRUE;
    }
    return FALSE;
}

static void read_register(const LsmTrace *trace, const LsmLutWrite *writes, const Fate *fates, guint count,
                          const LsmEpdChip *layout, LsmRegister reg, LsmFound *found)
{
    const LsmRegisterRule rule = lsm_ssd16xx_register_rule(reg);
    guint offset = layout->register_offset[reg];
    const LsmDatum *tail =
        offset && offset < found->bytes->len ? &g_array_index(found->bytes, LsmDatum, offset) : NULL;
    LsmInForce state = {0};

    for (guint i = 0; i < count; i++) {
        LsmInForce own = lsm_in_force(&rule, fates[i].from, fates[i].until, writes[i].command->guard);

        if (own.is_doubtful && !state.is_doubtful)
            state = own;
        else if (own.command)
            lsm_in_force_add(&state, &rule, own.command, LSM_MAYBE);
    }
    /* Drivers often pulse RESET between two tables, and that pin is not in the trace. So the voltages that
     * came with an earlier table cannot be known to be still in force. */
    if (state.command && !state.is_doubtful &&
        is_from_other_tail(trace, found, &state.command->data[rule.index]))
        state = (LsmInForce){0};
    if (!state.command && tail && (!count || writes->command->is_bare || is_tail_sent(trace, &rule, tail))) {
        lsm_found_set_register(found, reg, tail, 1);
        return;
    }
    if (!state.command && count && writes->run->kind != LSM_RUN_PROFILE)
        state = find_elsewhere(trace, &rule, found, writes->run->kind == LSM_RUN_STREAM);
    if (state.command && !state.is_doubtful) {
        LsmDatum value = state.command->data[rule.index];

        value.value = lsm_command_byte(state.command, rule.index);
        lsm_found_set_register(found, reg, &value, 1);
    } else if (state.command) {
        const LsmDatum *value = rule.index < state.command->count ? &state.command->data[rule.index] : NULL;
        g_autofree char *problem = value && !lsm_datum_is_byte(value) ? lsm_datum_problem(value) : NULL;
        LsmFinding *finding =
            lsm_found_report(found, "register-unread", LSM_SEVERITY_NOTE,
                             lsm_trace_line(trace, &state.command->place, found->sent_line),
                             "The driver's %s is not taken, because %s.", lsm_register_title(layout, reg),
                             problem ? problem : "it sends more than one value with this table");

        lsm_finding_advise(finding, "Set %s to what your panel is sent.", lsm_register_key(layout, reg));
    }

    const LsmFoundRegister *taken = lsm_found_register(found, reg);

    if (tail && !(taken && lsm_place_equal(&taken->values->place, &tail->place)))
        found->unsent |= 1U << reg;
}

static void report_unsent(const LsmEpdChip *layout, LsmFound *found)
{
    g_autoptr(GString) names = g_string_new(NULL);
    LsmRegisterList registers = lsm_chip_registers(layout);
    guint count = 0;
    gboolean has_values = FALSE;

    for (guint i = 0; i < registers.count; i++) {
        LsmRegister reg = registers.items[i];
        const LsmFoundRegister *taken = lsm_found_register(found, reg);
        gint64 written = found->unsent >> reg & 1
                             ? g_array_index(found->bytes, LsmDatum, layout->register_offset[reg]).value
                             : -1;

        if (written < 0 || (taken && taken->values->value == written))
            continue;
        g_string_append_printf(names, "%s%s", count++ ? ", " : "", lsm_register_title(layout, reg));
        has_values |= written != 0;
    }
    if (has_values)
        lsm_finding_advise(
            lsm_found_report(found, "tail-not-sent", LSM_SEVERITY_NOTE, found->sent_line,
                             "%s %u byte%s after the LUT (%s) %s not sent by %s own commands, so %s not "
                             "taken as being in force.",
                             count == found->bytes->len - layout->lut_size ? "The last" : "Of the table,",
                             count, count == 1 ? "" : "s", names->str, count == 1 ? "is" : "are",
                             count == 1 ? "its" : "their", count == 1 ? "it is" : "they are"),
            "Send them after the LUT, if they are what the panel needs.");
}

/* A driver that turns ping-pong on keeps the old picture in RAM, which only a partial update needs. */
static gboolean enables_ping_pong(const LsmLutWrite *write, const Fate *fate, const LsmEpdChip *layout)
{
    const LsmRegisterRule rule = {.opcode = LSM_SSD16XX_WRITE_OPTIONS,
                                  .value_of = lsm_byte_register,
                                  .index = lsm_ssd16xx_chip(layout)->ping_pong_byte};
    LsmInForce options = lsm_in_force(&rule, write->command, fate->until, write->command->guard);

    return lsm_ssd16xx_chip(layout)->ping_pong_byte && options.command && !options.is_doubtful &&
           fate->mode != 1 &&
           lsm_command_byte(options.command, rule.index) & lsm_ssd16xx_chip(layout)->ping_pong_bit[1];
}

void lsm_ssd16xx_read_uses(const LsmTrace *trace, const LsmLutWrite *writes, guint count,
                           const LsmEpdChip *layout, LsmFound *found)
{
    g_autofree Fate *fates = g_new(Fate, count + 1);
    gboolean is_shown = FALSE;
    guint modes = 0;

    for (guint i = 0; i < count; i++) {
        fates[i] = follow(&writes[i]);
        is_shown |= fates[i].is_shown;
        found->is_partial |= layout && enables_ping_pong(&writes[i], &fates[i], layout) &&
                             !lsm_name_has_word(found->symbol, "full");
        /* Zephyr shows its partial profile in mode 2. */
        if (writes[i].run->kind == LSM_RUN_PROFILE && g_strcmp0(writes[i].run->name, "partial") == 0)
            fates[i].mode = 2;
    }
    for (guint i = 0; i < count; i++) {
        modes |= fates[i].overwriter && is_shown ? 0 : fates[i].mode;
        if (fates[i].overwriter)
            report_overwritten(trace, fates[i].overwriter, is_shown, found);
    }
    found->mode = modes == 3 ? 0 : modes;
    for (LsmRegister reg = 0; layout && reg < LSM_MAX_REGISTERS; reg++) {
        if (lsm_chip_has_register(layout, reg) || reg == LSM_REG_VCOM)
            read_register(trace, writes, fates, count, layout, reg, found);
    }
    if (found->unsent)
        report_unsent(layout, found);
}
