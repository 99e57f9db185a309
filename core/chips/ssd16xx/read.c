/* Finds the tables: first those that the driver is seen sending as a LUT, and then those that only look like
 * one.
 */
#include "core/chips/ssd16xx/reader.h"

#include "core/base/error.h"
#include "core/trace/names.h"

#define MAX_WRITES 1024 /* of LUTs, in one trace */
#define MAX_USES 64     /* of one table */
#define MIN_FOREIGN 6   /* An array of which so many bytes go to another command is not a LUT. */

typedef struct {
    const LsmTrace *trace;
    GPtrArray *found; /* those of this family */
    gboolean is_driver;
} Search;

static const LsmDatum *bytes_of(const LsmFound *found)
{
    return (const LsmDatum *)(gpointer)found->bytes->data;
}

static LsmFinding *report_length(LsmFound *found, LsmSeverity severity, char *message)
{
    g_autofree char *owned = message;

    return lsm_found_report(found, "payload-length", severity,
                            found->sent_line ? found->sent_line : found->line, "%s", owned);
}

static void check_declared(LsmFound *found, const LsmWireCommand *lut)
{
    gboolean is_overrun = lut->declared > lut->count;
    g_autofree char *left = g_strdup_printf(" (%u to the end of the table)", lut->left);
    g_autofree char *cause =
        g_strdup_printf("the length%s of command 0x%02X says %u, but %s%u bytes of LUT follow it%s",
                        lut->left ? " byte" : "", lut->opcode, lut->declared, is_overrun ? "only " : "",
                        lut->count, is_overrun && lut->left > lut->count ? left : "");
    gboolean is_whole = lsm_ssd16xx_takes_length(lut->count);
    /* Code that reads past a whole LUT only sends the chip bytes that it drops. */
    LsmFinding *finding = report_length(
        found, is_whole && !lut->left ? LSM_SEVERITY_WARNING : LSM_SEVERITY_ERROR,
        g_strdup_printf("T%s. %s", cause + 1,
                        is_overrun ? "The driver sends whatever comes after them as the rest of the LUT."
                                   : "The driver takes the surplus for commands."));

    if (is_whole) {
        lsm_finding_advise(finding, "Correct the length.");
        return;
    }
    lsm_finding_advise(finding, "%s %u bytes; look for a row that is %s.",
                       is_overrun ? "Restore the missing" : "Remove the extra",
                       is_overrun ? lut->declared - lut->count : lut->count - lut->declared,
                       is_overrun ? "short or lost" : "there twice");
    if (!found->error)
        lsm_fail_at(&found->error, LSM_ERROR_INPUT, NULL, found->sent_line, "%s, so the LUT cannot be read",
                    cause);
}

static void check_sent_length(LsmFound *found, const LsmWireCommand *lut, const LsmEpdChip *layout)
{
    if (lut->has_flag_clash)
        lsm_finding_advise(
            report_length(found, LSM_SEVERITY_WARNING,
                          g_strdup_printf("In this table bit 7 of a length asks for a delay, so the 0x%02X "
                                          "of command 0x%02X reads as %u bytes and a delay.",
                                          lut->declared, lut->opcode, lut->declared & 0x7F)),
            "Use lengths of two bytes (two_byte_sequence_length).");
    if (lut->declared != lut->count)
        check_declared(found, lut);
    else if (!layout || lut->is_open || lut->is_bare)
        return;
    else if (lut->count > layout->lut_size)
        lsm_finding_advise(
            report_length(
                found, LSM_SEVERITY_WARNING,
                g_strdup_printf("Command 0x%02X is sent %u bytes, and its LUT has %u. The rest would be "
                                "registers in an OTP setting, but this command does not set them.",
                                lut->opcode, lut->count, layout->lut_size)),
            "Send %u bytes, and the registers by their own commands.", layout->lut_size);
    else if (lut->count < layout->lut_size)
        lsm_finding_advise(
            report_length(
                found, LSM_SEVERITY_WARNING,
                g_strdup_printf(
                    "Only %u of the LUT's %u bytes are sent. The chip keeps what it had for the rest.",
                    lut->count, layout->lut_size)),
            "Send all %u.", layout->lut_size);
}

/* Returns a chip that takes the table, and sets how much of it is the waveform. `lut` sends it, or is NULL.
 */
static const LsmEpdChip *find_layout(LsmFound *found, const LsmWireCommand *lut)
{
    guint size = found->bytes->len, written = size;
    const LsmEpdChip *layout = lsm_ssd16xx_layout_of(bytes_of(found), size);
    gboolean is_counted = lut && !lut->is_open && !lut->is_bare;
    const LsmEpdChip *sent = is_counted && lsm_ssd16xx_takes_length(lut->count)
                                 ? lsm_ssd16xx_layout_of(lut->data, lut->count)
                                 : NULL;

    while (written && bytes_of(found)[written - 1].place.written == LSM_WRITTEN_PADDING)
        written--;
    if (lsm_ssd16xx_takes_length(size)) {
        if (written && written < size)
            lsm_finding_advise(lsm_found_report(found, "table-padded", LSM_SEVERITY_NOTE, found->line,
                                                "Only %u of the %u declared bytes are written. The compiler "
                                                "makes the rest zeros, and so they are here.",
                                                written, size),
                               "Write them out, if zeros are what is meant.");
        return layout;
    }
    if (sent || lsm_ssd16xx_takes_length(written)) {
        found->used = sent ? sent->lut_size : written;
        return sent ? sent : lsm_ssd16xx_layout_of(bytes_of(found), written);
    }
    if (!layout || (lut && lut->declared != lut->count))
        return NULL;
    found->used = layout->lut_size;
    if (!is_counted)
        lsm_finding_advise(
            report_length(
                found, LSM_SEVERITY_WARNING,
                g_strdup_printf("The table has %u bytes: a LUT of %u, and %u more where a whole setting has "
                                "%u. It is read as that LUT and %s.",
                                size, layout->lut_size, size - layout->lut_size,
                                layout->setting_size - layout->lut_size,
                                size < layout->setting_size ? "the registers that it has" : "its registers")),
            "Check that no byte is lost or doubled further up.");
    return layout;
}

static void note_names(LsmFound *found)
{
    gboolean is_partial = lsm_name_has_word(found->symbol, "part");

    found->likely_mode = is_partial ? 2 : lsm_name_has_word(found->symbol, "full") ? 1 : 0;
    found->is_partial = is_partial && !lsm_name_has_word(found->symbol, "full");
}

static void note_changes(const LsmTrace *trace, LsmFound *found, const LsmLutWrite *writes, guint count)
{
    guint line = found->array && found->array->file == trace->file ? found->array->modified_line : 0;

    for (guint i = 0; i < count && !line; i++) {
        for (guint k = 0; k < MIN(writes[i].command->count, found->bytes->len) && !line; k++) {
            const LsmDatum *sent = &writes[i].command->data[k];

            line = sent->why || sent->value != bytes_of(found)[k].value
                       ? lsm_trace_line(trace, &sent->place, found->sent_line)
                       : 0;
        }
    }
    if (line)
        lsm_finding_advise(lsm_found_report(found, "table-modified", LSM_SEVERITY_NOTE, line,
                                            "The code changes the table on this line. What is read here is "
                                            "the table as it is written, before any change."),
                           "Make the same change after importing, if it is wanted.");
}

static void describe(const Search *search, LsmFound *found, const LsmLutWrite *writes, guint count)
{
    const LsmEpdChip *layout = found->error ? NULL : find_layout(found, count ? writes->command : NULL);

    note_names(found);
    for (guint i = 0; i < count; i++)
        check_sent_length(found, writes[i].command, layout);
    if (found->error)
        return;
    note_changes(search->trace, found, writes, count);
    lsm_ssd16xx_read_uses(search->trace, writes, count, layout, found);
    lsm_ssd16xx_read_panel(search->trace, writes, count, found);
}

/* Returns the first of a LUT's bytes that the source does not hold, where that is so of most of them. */
static const LsmDatum *find_gap(const LsmLutWrite *write)
{
    const LsmWireCommand *lut = write->command;
    const LsmDatum *first = NULL;
    guint missing = 0, zeros = 0;

    for (const LsmDatum *byte = lut->data; byte < lut->data + lut->count; byte++) {
        gboolean is_missing = byte->why || (byte->buffer && !write->array);

        first = is_missing && (!first || (byte->buffer && !first->buffer)) ? byte : first;
        missing += is_missing;
    }
    for (guint i = 0; write->array && i < write->array->count; i++)
        zeros += !write->array->items[i].why && !write->array->items[i].value;
    /* An array of zeros is a buffer that something else fills. */
    if (write->array)
        return zeros == write->array->count && (write->array->modified_line || write->array->function)
                   ? lut->data
                   : NULL;
    return first && (first->buffer || 2 * missing >= lut->count) ? first : NULL;
}

static void add_gap(Search *search, const LsmLutWrite *write, const LsmDatum *byte)
{
    const LsmWireCommand *lut = write->command;
    const char *buffer = write->array ? write->array->symbol : byte->buffer;
    g_autofree char *problem = buffer || !byte->why ? NULL : lsm_datum_problem(byte);
    LsmFound *found = lsm_found_add(search->found,
                                    buffer                                       ? buffer
                                    : problem && g_ascii_isalpha(*byte->culprit) ? byte->culprit
                                                                                 : lut->function,
                                    lut->place.file, lut->place.line);

    found->likelihood = LSM_LIKELY;
    found->is_gap = TRUE;
    found->is_filled = !problem;
    found->sending = LSM_SENT_SEEN;
    found->sent_bytes = lut->is_open ? 0 : lut->count;
    found->sent_line = lsm_trace_line(search->trace, &lut->place, 0);
    if (problem)
        lsm_fail(&found->error, LSM_ERROR_INPUT, "command 0x%02X sends a LUT that cannot be read: %s",
                 lut->opcode, problem);
    else
        lsm_fail(&found->error, LSM_ERROR_INPUT,
                 "“%s” is filled at run time and sent by command 0x%02X, so its bytes cannot be read here; "
                 "print them from the running driver and import that",
                 buffer ? buffer : "the LUT", lut->opcode);
}

static void add_sent(Search *search, const LsmLutWrite *writes, guint count)
{
    const LsmArray *array = writes->array;
    const LsmWireCommand *lut = writes->command;
    gboolean is_first =
        array && (writes->start <= 2 || writes->run->kind != LSM_RUN_STREAM || writes->is_first);
    const LsmSourcePlace *place = array ? &lut->data->place : &lut->place;
    LsmFound *found =
        lsm_found_add(search->found, array ? array->symbol : lut->function, array ? array->file : place->file,
                      is_first ? array->line : lut->place.line);
    guint rest = array ? array->count - writes->start : 0;
    /* The bytes after a LUT belong to its table, unless they are commands or another LUT. */
    gboolean is_whole = array && rest >= lut->count && (!array->is_stream || writes->start == 1) &&
                        (rest <= lut->count + 2 * LSM_SSD16XX_SLACK ||
                         (writes->start == 0 && lsm_ssd16xx_takes_length(rest) &&
                          rest <= LSM_SSD16XX_LONGEST && rest < 2 * lut->count));

    found->array = array;
    found->likelihood = LSM_LIKELY;
    found->sending = LSM_SENT_SEEN;
    found->sent_bytes = lut->is_open || lut->is_bare ? 0 : lut->declared;
    found->sent_line =
        lsm_trace_line(search->trace, &lut->place, array && !array->is_included ? array->line : 0);
    lsm_found_set_bytes(found, rest >= lut->count ? array->items + writes->start : lut->data,
                        is_whole ? rest : lut->count);
    describe(search, found, writes, count);
}

static gboolean same_table(const LsmLutWrite *a, const LsmLutWrite *b)
{
    gboolean same =
        a->array == b->array && a->start == b->start && (a->array || a->command->count == b->command->count);

    for (guint i = 0; same && !a->array && i < a->command->count; i++)
        same = lsm_place_equal(&a->command->data[i].place, &b->command->data[i].place) &&
               a->command->data[i].value == b->command->data[i].value;
    return same;
}

static GArray *find_writes(const Search *search)
{
    GArray *writes = g_array_new(FALSE, FALSE, sizeof(LsmLutWrite));
    const LsmRun *previous = NULL;

    LSM_EACH_COMMAND (search->trace, run, command) {
        LsmLutWrite write = {.run = run, .command = command, .is_first = run != previous};
        guint length = MAX(command->count, command->declared);

        if (command->opcode != LSM_SSD16XX_WRITE_LUT || !command->count || writes->len == MAX_WRITES)
            continue;
        if (!lsm_ssd16xx_is_near(length) &&
            !(search->is_driver && length <= LSM_SSD16XX_LONGEST &&
              (length >= LSM_SSD16XX_SHORTEST || (command->is_open && command->data->why))))
            continue;
        write.array = length >= LSM_SSD16XX_SHORTEST
                          ? lsm_trace_find_array(search->trace, command->data, command->count, &write.start)
                          : NULL;
        g_array_append_val(writes, write);
        previous = run;
    }
    return writes;
}

/* Adds one table for all the sendings of the same bytes. */
static void add_written(Search *search, GArray *writes)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(LsmLutWrite));

    LSM_EACH (LsmLutWrite, write, writes) {
        gboolean has_code = FALSE;

        if (!write->command || find_gap(write))
            continue;
        g_array_set_size(uses, 0);
        for (LsmLutWrite *other = write, first = *write;
             other < &g_array_index(writes, LsmLutWrite, writes->len); other++) {
            if (!other->command || !same_table(&first, other))
                continue;
            /* Code that goes through a stream says better what is sent than any dialect does. */
            if (other->run->kind == LSM_RUN_CODE && !has_code && (has_code = TRUE))
                g_array_set_size(uses, 0);
            if (uses->len < MAX_USES)
                g_array_append_vals(uses, other, 1);
            other->command = NULL;
        }
        add_sent(search, &g_array_index(uses, LsmLutWrite, 0), uses->len);
    }
}

/* Returns whether the array's bytes are known to be something else: a picture, or another family's table. */
static gboolean goes_elsewhere(const LsmTrace *trace, const LsmArray *array)
{
    guint start;

    LSM_EACH_COMMAND (trace, run, command) {
        guint count = MIN(command->count, 4 * MIN_FOREIGN);

        if (count >= MIN_FOREIGN && command->opcode != LSM_OPCODE_UNKNOWN &&
            lsm_array_match(array, command->data, count, &start) == count)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_sound(const LsmFound *found)
{
    return found->error || lsm_ssd16xx_takes_length(found->used ? found->used : found->bytes->len);
}

/* Of an array and its rows, or of a table and the pieces that it is joined from, only one is the waveform. */
static gboolean is_covered(const Search *search, const LsmArray *array)
{
    gboolean fits = lsm_ssd16xx_takes_length(array->count);
    guint start;

    for (guint i = 0; i < search->found->len; i++) {
        LsmFound *found = search->found->pdata[i];
        const LsmArray *other = found->array;
        gboolean is_part = other && other->count <= array->count && other->lowest >= array->lowest &&
                           other->highest <= array->highest &&
                           lsm_array_match(array, other->items, other->count, &start) == other->count;

        if (other == array ||
            (is_part && (found->sending == LSM_SENT_SEEN ||
                         (found->likelihood == LSM_LIKELY && is_sound(found) &&
                          (!fits || other->count == array->count || other >= array - array->parts)))))
            return TRUE;
        if (is_part && fits)
            found->likelihood = LSM_LIKELY_NOT;
        if (other && found->sending == LSM_SENT_SEEN && other->count > array->count &&
            lsm_array_match(other, array->items, array->count, &start) == array->count)
            return TRUE;
    }
    return FALSE;
}

static void add_unsent(Search *search, const LsmArray *array, gboolean sends_others)
{
    LsmLikelihood likelihood = array->is_text || array->is_stream || array->is_included
                                   ? LSM_LIKELY_NOT
                                   : lsm_ssd16xx_judge(array, search->is_driver);

    if (!likelihood || search->found->len >= MAX_WRITES || is_covered(search, array) ||
        lsm_trace_original(search->trace, array) || goes_elsewhere(search->trace, array))
        return;

    LsmFound *found = lsm_found_add(search->found, array->symbol, array->file, array->line);

    found->array = array;
    found->likelihood = likelihood;
    found->sending = sends_others && !array->is_mentioned ? LSM_SENT_NEVER : LSM_SENT_UNSEEN;
    if (lsm_found_set_bytes(found, array->items, array->count) && array->size &&
        !lsm_ssd16xx_takes_length(array->count)) {
        g_autofree char *title = lsm_found_title(found), *problem = lsm_datum_problem(array->size);

        lsm_fail_at(&found->error, LSM_ERROR_INPUT, NULL, array->line,
                    "%s has %u bytes written, which fit no chip, and its declared size is unknown: %s", title,
                    array->count, problem);
    }
    describe(search, found, NULL, 0);
}

/* A function that sends whatever it is given is no gap where the input has tables to give it. */
static void add_gaps(Search *search, const GArray *writes)
{
    gboolean has_tables = FALSE;

    for (guint i = 0; i < search->found->len; i++)
        has_tables |= ((LsmFound *)search->found->pdata[i])->likelihood == LSM_LIKELY;
    LSM_EACH (const LsmLutWrite, write, writes) {
        const LsmDatum *byte = write->command ? find_gap(write) : NULL;

        if (byte && (!has_tables || byte->buffer || !byte->why))
            add_gap(search, write, byte);
    }
}

static void read_trace(const LsmTrace *trace, GPtrArray *all)
{
    g_autoptr(GPtrArray) found = lsm_found_list_new();
    Search search = {.trace = trace, .found = found, .is_driver = lsm_ssd16xx_is_driver(trace)};
    g_autoptr(GArray) writes = find_writes(&search);
    gboolean sends_by_code = FALSE;

    LSM_EACH (const LsmLutWrite, write, writes)
        sends_by_code |= write->run->kind == LSM_RUN_CODE && write->array;
    add_written(&search, writes);
    LSM_EACH (const LsmArray, array, trace->arrays)
        add_unsent(&search, array, sends_by_code);
    add_gaps(&search, writes);
    for (guint i = 0; i < found->len; i++) {
        if (!((LsmFound *)found->pdata[i])->error)
            lsm_ssd16xx_choose_chip(trace, found, found->pdata[i]);
    }
    g_ptr_array_extend_and_steal(all, g_steal_pointer(&found));
}

const LsmTraceReader lsm_ssd16xx_reader = {
    .weigh = lsm_ssd16xx_weigh,
    .read = read_trace,
    .takes_length = lsm_ssd16xx_takes_length,
    .guess_opcodes = lsm_ssd16xx_guess_opcodes,
    .property_opcode = lsm_ssd16xx_property_opcode,
    .signs =
        (const char *const[]){"(0x32", "0x32) 0x22", "0x32, 0x22, 0x20)", "E_LUT", "eLut", "LUT_REG", NULL},
};
