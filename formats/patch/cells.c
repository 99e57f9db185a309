/* Says where each byte of a target is written, and what the project wants there. */
#include "core/gamma/design.h"
#include "core/waveform/codec.h"
#include "formats/bytes/formats.h"
#include "formats/patch/private.h"

#include <string.h>

/* Matches a comment of a hex file, or else one of its bytes as the first group. */
#define HEX_BYTE "/\\*(?s:.*?)\\*/|(?://|#|;).*|\\b(?:0[xX])?([0-9A-Fa-f]{2})[hH]?\\b"

char *lsm_patch_text_at(const LsmPatchText *text, const LsmSourcePlace *place)
{
    return g_strndup(text->input->text + place->offset, place->length);
}

char *lsm_cell_title(const LsmTarget *target, guint index)
{
    const char *title = target->cells[index].title;

    if (!title)
        return g_strdup_printf("byte %u", index);
    return g_strdup_printf(target->wf ? "%s" : "a byte of %s", title);
}

gboolean lsm_target_changes(const LsmTarget *target, guint index)
{
    return lsm_target_result(target, index) != target->held.bytes[index];
}

int lsm_target_result(const LsmTarget *target, guint index)
{
    gboolean is_written = target->cells[index].text && target->wanted.bytes[index] != LSM_UNSET;

    return is_written ? target->wanted.bytes[index] : target->held.bytes[index];
}

static void place_cell(LsmPlan *plan, LsmTarget *target, guint index, const LsmSourcePlace *place)
{
    LsmCell *cell = &target->cells[index];
    const LsmCell *previous = index ? cell - 1 : NULL;

    if (place->written == LSM_WRITTEN_NOWHERE || target->held.bytes[index] == LSM_UNSET)
        return;

    LsmPatchText *text = previous && previous->text && previous->place.file == place->file
                             ? previous->text
                             : lsm_plan_open(plan, place->file, NULL);

    if (!text || !text->input->text || (gsize)place->offset + place->length > text->input->length)
        return;
    cell->text = text;
    cell->place = *place;
    cell->is_of_word = place->part != 0;
    cell->shift = place->part == 2 ? 8 : 0;
}

/* Returns an LsmDatum for each byte of a table in a plain hex file, or NULL. */
static GArray *find_hex_bytes(const LsmInput *input, const LsmTable *table)
{
    if (!input->text || !table->bytes || !lsm_format_hex.match(input) || lsm_format_dump.match(input))
        return NULL;

    g_autoptr(GRegex) regex = g_regex_new(HEX_BYTE, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autoptr(GArray) bytes = g_array_new(FALSE, FALSE, sizeof(LsmDatum));
    g_autoptr(GByteArray) values = g_byte_array_new();
    LsmSourcePlace place = {
        .file = g_intern_string(input->name), .length = 2, .line = 1, .written = LSM_WRITTEN_HEX_DIGITS};

    for (g_regex_match(regex, input->text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        int start = -1;

        if (!g_match_info_fetch_pos(match, 1, &start, NULL) || start < 0)
            continue;
        for (; place.offset < (guint)start; place.offset++)
            place.line += input->text[place.offset] == '\n';

        guint8 value =
            g_ascii_xdigit_value(input->text[start]) * 16 + g_ascii_xdigit_value(input->text[start + 1]);
        LsmDatum datum = {.value = value, .place = place};

        g_array_append_val(bytes, datum);
        g_byte_array_append(values, &value, 1);
    }

    gsize size = 0;
    const guint8 *wanted = g_bytes_get_data(table->bytes, &size);
    const guint8 *start = values->len >= size ? memmem(values->data, values->len, wanted, size) : NULL;

    return start ? g_array_remove_range(g_steal_pointer(&bytes), 0, start - values->data) : NULL;
}

/* panel.vcom goes to the panel in place of a waveform's own VCOM, so it is what a driver must send. */
static void choose_vcom(LsmPlan *plan, LsmTarget *target, guint index, gboolean is_only_stored)
{
    int vcom = plan->project->panel.vcom, own = target->wanted.bytes[index];
    gboolean has_own = lsm_chip_has_register(target->wf->chip, LSM_REG_VCOM);
    const LsmCell *cell = &target->cells[index];
    const LsmPatchText *text = cell->text ? cell->text : target->driver;

    if (vcom == LSM_UNSET || is_only_stored)
        return;
    if (vcom && (guint)vcom == target->origin->panel_vcom && vcom != target->held.bytes[index]) {
        target->wanted.bytes[index] = (gint16)(has_own ? own : LSM_UNSET);
        if (cell->text)
            lsm_plan_note(
                plan, LSM_PATCH_REMARK, "panel-vcom", text, cell->place.line,
                "The project had its panel.vcom before %s was imported, so that is not written here.",
                target->title);
        return;
    }
    target->wanted.bytes[index] = (gint16)vcom;
    if (has_own && own != LSM_UNSET && own != vcom)
        lsm_plan_note(plan, LSM_PATCH_REMARK, "panel-vcom", text, cell->place.line,
                      "The driver is given panel.vcom, which stands in place of the VCOM of %s.",
                      target->title);
}

static void locate_registers(LsmPlan *plan, LsmTarget *target, const GArray *bytes)
{
    const LsmEpdChip *chip = target->wf->chip;
    const LsmFound *found = target->table->found;
    LsmRegisterList registers = lsm_snapshot_registers(chip);

    for (guint i = 0; i < registers.count; i++) {
        LsmRegister reg = registers.items[i];
        guint index = chip->lut_size + i, offset = chip->register_offset[reg];
        const LsmFoundRegister *sent = found ? lsm_found_register(found, reg) : NULL;
        const LsmDatum *tail = offset && offset < bytes->len ? &g_array_index(bytes, LsmDatum, offset) : NULL;
        const LsmDatum *datum = sent ? sent->values : tail;

        target->cells[index].command = chip->family->codec->registers[reg].command;
        target->cells[index].title = lsm_register_title(chip, reg);
        if (datum)
            place_cell(plan, target, index, &datum->place);
        if (reg == LSM_REG_VCOM)
            choose_vcom(plan, target, index,
                        tail && lsm_place_equal(&tail->place, &datum->place) && !target->table->sent);
    }
}

static gboolean locate_waveform(LsmPlan *plan, LsmTarget *target)
{
    const LsmFound *found = target->table->found;
    gboolean is_source = found && found->bytes->len && g_array_index(found->bytes, LsmDatum, 0).place.written;
    g_autoptr(GArray) bytes =
        is_source ? g_array_ref(found->bytes) : find_hex_bytes(target->driver->input, target->table);

    if (!bytes || bytes->len < target->wf->chip->lut_size)
        return FALSE;
    for (guint i = 0; i < target->wf->chip->lut_size; i++) {
        target->cells[i].command = LSM_UNSET;
        place_cell(plan, target, i, &g_array_index(bytes, LsmDatum, i).place);
    }
    locate_registers(plan, target, bytes);
    return TRUE;
}

static gboolean locate_gamma(LsmPlan *plan, LsmTarget *target)
{
    const LsmGamma *gamma = plan->project->gamma;
    guint index = 0;

    for (guint slot = 0; target->table->found && slot < gamma->chip->n_registers; slot++) {
        const LsmTftRegister *reg = &gamma->chip->registers[slot];
        const LsmFoundRegister *sent = lsm_found_register(target->table->found, reg->address);
        gboolean is_word = sent && sent->count == 1 && reg->size == 2;

        for (guint i = 0; i < reg->size; i++, index++) {
            LsmCell *cell = &target->cells[index];

            cell->command = reg->address;
            cell->title = reg->label;
            if (sent && (is_word || i < sent->count))
                place_cell(plan, target, index, &sent->values[is_word ? 0 : i].place);
            if (is_word) {
                cell->is_of_word = TRUE;
                cell->shift = i ? 0 : 8;
            }
            /* A driver need not send what the chip has anyway. */
            if (target->held.bytes[index] == LSM_UNSET &&
                lsm_tft_value_equal(&gamma->values[slot], &reg->power_on))
                target->wanted.bytes[index] = LSM_UNSET;
        }
    }
    return index > 0;
}

gboolean lsm_target_locate(LsmPlan *plan, LsmTarget *target)
{
    const LsmInput *input = target->driver->input;

    target->wanted = lsm_snapshot_take(plan->project, target->wf);
    target->cells = g_new0(LsmCell, target->wanted.count);
    if (!input->text || !(target->wf ? locate_waveform(plan, target) : locate_gamma(plan, target)))
        return FALSE;
    target->habits.language = lsm_language_detect(input->name, input->text);
    for (const LsmCell *cell = target->cells; cell < target->cells + target->wanted.count; cell++) {
        g_autofree char *text = cell->text ? lsm_patch_text_at(cell->text, &cell->place) : NULL;

        if (text)
            lsm_habits_learn(&target->habits, text, cell->place.written == LSM_WRITTEN_HEX_DIGITS);
    }
    /* A table whose digits have no letters takes its case from the rest of the file. */
    if (!target->habits.lower && !target->habits.upper &&
        !g_regex_match_simple("[0\\\\]x[0-9]*[A-F]", input->text, G_REGEX_RAW, 0))
        target->habits.lower = g_regex_match_simple("[0\\\\]x[0-9]*[a-f]", input->text, G_REGEX_RAW, 0);
    return TRUE;
}
