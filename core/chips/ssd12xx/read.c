/* Decides which chip each block of registers is for, and makes a design of it. */
#include "core/chips/ssd12xx/reader.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/gamma/design.h"
#include "core/trace/names.h"

#include <string.h>

#define FIELD_BITS 0x0707
#define FEWEST_SUPPLIES 2
#define FEWEST_IN_START_UP                                                                                   \
    6 /* registers; a function that writes fewer only dims the panel or puts it to sleep */
#define FEWEST_NAMES 8

/* A block, with what its names say. */
typedef struct {
    LsmRegisterBlock block;
    const LsmArray *array;
    char *symbol;
    const LsmTftChip *chip; /* that its own name or its arm's names, or NULL */
    LsmPart other;          /* the other controller that it is for, if it is */
    gboolean is_foreign, is_gamma;
} Named;

static gboolean writes(const LsmRegisterBlock *block, guint address)
{
    return block->registers[address].command != NULL;
}

static gint64 word_at(const LsmRegisterBlock *block, guint address)
{
    const LsmInForce *state = &block->registers[address];

    return !state->command || state->is_doubtful ? -1 : lsm_ssd12xx_word_of(state->command, 0);
}

/* Fonts and key maps count from '0', which is 0x30, too. And a word whose low byte is always 0 may as well be
 * a byte and a delay. */
static gboolean looks_like_gamma(const LsmRegisterBlock *block, gboolean is_named)
{
    guint known = 0, legal = 0, wide = 0, low = 0;

    for (guint i = 0; i < LSM_SSD12XX_AMPLITUDE_SLOT; i++) {
        gint64 word = word_at(block, LSM_SSD12XX_FIRST_GAMMA + i);

        known += word >= 0;
        legal += word >= 0 && !(word & ~FIELD_BITS);
        wide += word > G_MAXUINT8;
        low += word >= 0 &&
               ((word & G_MAXUINT8) || block->registers[LSM_SSD12XX_FIRST_GAMMA + i].command->count == 1);
    }

    guint fewest = known < (guint)__builtin_popcount(block->addresses & G_MAXUINT8) ? 6 : 4;

    return block->addresses && (is_named ? 2 * legal >= known : 4 * legal >= 3 * known && legal >= fewest) &&
           (wide || is_named) && (low || !wide);
}

/* Returns the word of the innermost test around a write that looks like a part number or a device code. */
static char *label_of(const LsmTrace *trace, const LsmWireCommand *command)
{
    const char *test = NULL;

    for (const LsmGuard *guard = command->guard; guard; guard = guard->outer) {
        if (guard->label)
            return g_strdup(guard->label);
    }
    LSM_EACH (const LsmArm, arm, trace->arms) {
        if (arm->holds && arm->line <= command->place.line && command->place.line <= arm->last_line &&
            *lsm_part_in(arm->test).text)
            test = arm->test;
    }

    g_auto(GStrv) words = g_strsplit_set(test ? test : "", " ()|&=!", -1);

    for (char **word = words; *word; word++) {
        if (*lsm_part_in(*word).text)
            return g_strdup(*word);
    }
    return NULL;
}

static Named name_block(const LsmTrace *trace, const LsmRegisterBlock *block, const LsmTftChip *file_chip)
{
    guint start;
    const LsmArray *array = lsm_trace_find_array(trace, &(LsmDatum){.place = block->first->place}, 1, &start);
    g_autofree char *label = label_of(trace, block->first);
    const char *stem = array && array->symbol   ? array->symbol
                       : block->first->function ? block->first->function
                                                : "gamma";
    Named named = {.block = *block,
                   .array = array,
                   .symbol = g_strjoin(".", stem, array && array->symbol ? NULL : label, NULL)};
    const char *const nearest[] = {array ? array->symbol : NULL, label, stem};

    for (gsize i = 0; i < G_N_ELEMENTS(nearest) && !named.chip && !*named.other.text; i++) {
        named.chip = lsm_ssd12xx_named_in(nearest[i]);
        named.other = named.chip ? (LsmPart){0} : lsm_part_in(nearest[i]);
    }
    /* A comment's word is not taken against a write to VCOMH's register, which only Solomon has there. */
    for (LsmClueKind kind = 0;
         kind <= (writes(block, LSM_SSD12XX_VCOMH) ? LSM_CLUE_FILE_NAME : LSM_CLUE_COMMENT) && !named.chip &&
         !file_chip && !*named.other.text;
         kind++)
        named.other = *lsm_trace_part(trace, kind, "ssd12", 0, G_MAXUINT).text
                          ? named.other
                          : lsm_trace_part(trace, kind, "", 0, G_MAXUINT);
    /* Other makers' controllers have gamma at these addresses too, but go on to R3D, or skip R33 and R34. */
    named.is_foreign = *named.other.text || (block->addresses & 0x3000) || (block->addresses & 0x3C) == 0x24;
    named.is_gamma =
        looks_like_gamma(block, named.chip || file_chip) || (block->addresses && *named.other.text);
    return named;
}

static const LsmTftChip *chip_by_addresses(const LsmRegisterBlock *block)
{
    const LsmTftChip *found = NULL;

    for (const LsmTftChip *const *chip = lsm_ssd12xx_chips; *chip; chip++) {
        const LsmTftRegister *amplitudes = &(*chip)->registers[LSM_SSD12XX_AMPLITUDE_SLOT];

        if (!writes(block, amplitudes[LSM_POSITIVE].address) &&
            !writes(block, amplitudes[LSM_NEGATIVE].address))
            continue;
        if (found)
            return NULL;
        found = *chip;
    }
    return found;
}

static guint count_supplies(const LsmRegisterBlock *block, const LsmTftChip *chip)
{
    guint count = 0;

    for (int address = 0; address < LSM_SSD12XX_ADDRESSES; address++)
        count += writes(block, address) && lsm_ssd12xx_is_supply(chip, address);
    return count;
}

/* A start-up without gamma shows its chip by all of the supplies, or by the test registers that it opens. */
static const LsmTftChip *chip_by_supplies(const LsmRegisterBlock *block)
{
    for (const LsmTftChip *const *chip = lsm_ssd12xx_chips; *chip; chip++) {
        guint count = count_supplies(block, *chip),
              vrh = (*chip)->registers[(*chip)->fields[LSM_SSD12XX_VRH].slot].address;

        if (word_at(block, vrh) >= 0 && word_at(block, LSM_SSD12XX_OSCILLATOR) == 1 &&
            word_at(block, LSM_SSD12XX_VCOMH) <= G_MAXUINT8 &&
            (count == 4 || (count >= FEWEST_SUPPLIES && word_at(block, LSM_SSD12XX_OTP_CONTROL) >= 0 &&
                            word_at(block, LSM_SSD12XX_OTP_MODE) > G_MAXINT16)))
            return *chip;
    }
    return NULL;
}

/* A name anywhere in the file counts for less than a block's own addresses, unless those contradict each
 * other. */
static const LsmTftChip *likely_chip(const Named *named, const LsmTftChip *file_chip, gboolean is_alone)
{
    const LsmTftChip *sent =
        named->block.addresses ? chip_by_addresses(&named->block) : chip_by_supplies(&named->block);
    gboolean is_sure =
        sent &&
        (writes(&named->block, sent->registers[sent->fields[LSM_SSD12XX_VRH].slot].address) || !is_alone);

    return named->chip ? named->chip : file_chip && !is_sure ? file_chip : sent;
}

static void set_panel(const LsmRegisterBlock *block, LsmGamma *gamma)
{
    gint64 x = word_at(block, LSM_SSD12XX_X_WINDOW), y = word_at(block, LSM_SSD12XX_Y_WINDOW),
           y_end = word_at(block, LSM_SSD12XX_Y_WINDOW_END);
    LsmTftPanel panel = gamma->panel;

    /* A chip with fewer than 256 rows has both ends of the window in one register. */
    if (gamma->chip->height <= G_MAXUINT8 && y >= 0) {
        y_end = y >> 8;
        y &= G_MAXUINT8;
    }
    if (x < 0 || y < 0 || y_end <= y || x >> 8 <= (x & G_MAXUINT8))
        return;
    panel.x_offset = x & G_MAXUINT8;
    panel.width = (x >> 8) + 1 - panel.x_offset;
    panel.y_offset = y;
    panel.height = y_end + 1 - y;
    if (lsm_tft_panel_fits(&panel, gamma->chip) && 2 * panel.width > gamma->chip->width &&
        2 * panel.height > gamma->chip->height)
        gamma->panel = panel;
}

static void take_word(LsmFound *found, guint address, const LsmWireCommand *command)
{
    LsmDatum word = command->data[0];

    /* The two bytes of one written word are that word again. */
    if (command->count == 2 && word.place.part == 2 &&
        lsm_place_equal(&word.place, &command->data[1].place)) {
        word.value = lsm_ssd12xx_word_of(command, 0);
        word.place.part = 0;
        lsm_found_set_register(found, address, &word, 1);
    } else {
        lsm_found_set_register(found, address, command->data, command->count);
    }
}

static LsmGamma *design_for(const LsmRegisterBlock *block, const LsmTftChip *chip, LsmDatum (*string)[2])
{
    LsmGamma *gamma = lsm_gamma_new(chip);

    for (guint address = 0; address <= LSM_SSD12XX_LAST_GAMMA; address++) {
        if (word_at(block, address) >= 0)
            lsm_gamma_write_word(gamma, address, word_at(block, address));
    }
    for (guint slot = 0; string && slot < LSM_SSD12XX_GAMMA_REGISTERS; slot++)
        lsm_gamma_set_word(gamma, slot, string[slot][0].value << 8 | string[slot][1].value);
    set_panel(block, gamma);
    return gamma;
}

/* A gamma word that cannot be worked out is an error. A power register only leaves the voltages less sure. */
static void report_unread(const LsmTrace *trace, const LsmRegisterBlock *block, const LsmTftChip *chip,
                          gboolean has_string, LsmFound *found)
{
    g_autoptr(GString) missing = g_string_new(NULL);

    for (guint slot = has_string ? LSM_SSD12XX_GAMMA_REGISTERS : 0; slot < chip->n_registers && !found->error;
         slot++) {
        const LsmTftRegister *reg = &chip->registers[slot];
        const LsmWireCommand *command = block->registers[reg->address].command;
        guint line = command ? lsm_trace_line(trace, &command->place, found->line) : 0;

        if (!command && reg->is_gamma && block->addresses && found->tft_chip)
            g_string_append_printf(missing, "%s%s", missing->len ? ", " : "", reg->label);
        if (!command || word_at(block, reg->address) >= 0)
            continue;
        if (reg->is_gamma) {
            lsm_fail_at(&found->error, LSM_ERROR_INPUT, NULL, line,
                        "the value written to %s is not one 16-bit constant that this file settles",
                        reg->label);
            continue;
        }

        LsmFinding *finding = lsm_found_report(found, "register-unread", LSM_SEVERITY_WARNING, line,
                                               "the value written to %s is not one 16-bit constant that this "
                                               "file settles, so its power-on value stands in",
                                               reg->label);

        lsm_replace_text(&finding->key, reg->key);
        lsm_finding_advise(finding, "set %s to what the driver writes", reg->key);
    }
    if (missing->len && !found->error)
        lsm_found_report(found, "register-unread", LSM_SEVERITY_WARNING, found->line,
                         "found no write to the %s's %s", chip->title, missing->str);
}

static void fill(const LsmTrace *trace, const LsmRegisterBlock *block, LsmDatum (*string)[2], LsmFound *found)
{
    found->likelihood = LSM_LIKELY;
    found->designs = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_gamma_free);
    for (const LsmTftChip *const *chip = lsm_ssd12xx_chips; *chip; chip++) {
        if (!found->tft_chip || found->tft_chip == *chip)
            report_unread(trace, block, *chip, string != NULL, found);
        /* Another chip has its supplies at other addresses, so without gamma there would be nothing to read.
         */
        if (block->addresses || string || found->tft_chip == *chip)
            g_ptr_array_add(found->designs, design_for(block, *chip, string));
    }
    for (int address = 0; address <= LSM_SSD12XX_LAST_GAMMA; address++) {
        if (word_at(block, address) >= 0 &&
            (lsm_ssd12xx_is_gamma(address) || lsm_ssd12xx_is_supply(found->tft_chip, address) ||
             address == LSM_SSD12XX_DRIVER_OUTPUT))
            take_word(found, address, block->registers[address].command);
    }
    for (guint slot = 0; string && slot < LSM_SSD12XX_GAMMA_REGISTERS; slot++)
        lsm_found_set_register(
            found, (found->tft_chip ? found->tft_chip : lsm_ssd12xx_chips[0])->registers[slot].address,
            string[slot], 2);
    if (block->otp_fire) {
        LsmFinding *finding = lsm_found_report(found, "otp-fire", LSM_SEVERITY_WARNING,
                                               lsm_trace_line(trace, &block->otp_fire->place, found->line),
                                               "R%02X = 0x%04X fires the VCOM OTP, which cannot be undone",
                                               LSM_SSD12XX_OTP_CONTROL, LSM_SSD12XX_OTP_FIRE);

        lsm_replace_text(&finding->key, "r28");
        lsm_finding_advise(finding, "keep it out of an ordinary start-up");
    }
    if (block->first && block->first->undefined_name)
        lsm_finding_advise(
            lsm_found_report(
                found, "register-unread", LSM_SEVERITY_WARNING, found->line,
                "the file does not define its registers' names, so their addresses were read off the names"),
            "put the driver's header beside it");
}

/* Gives a block the power registers that it leaves alone, from the one start-up elsewhere in the input. */
static void borrow_supplies(LsmRegisterBlock *block, const GArray *all, const char *symbol)
{
    const LsmRegisterBlock *best = NULL;
    gboolean is_tied = FALSE;

    LSM_EACH (const Named, other, all) {
        gboolean is_companion =
            symbol && g_str_has_prefix(other->symbol, symbol) && other->symbol[strlen(symbol)] == '_';

        /* In a file that drives other controllers too, a stray write could be any of theirs. */
        if (other->is_foreign && other->is_gamma)
            return;
        if (other->block.addresses || other->is_foreign ||
            (other->block.supplies < FEWEST_SUPPLIES && !is_companion) ||
            (best && best->supplies > other->block.supplies))
            continue;
        is_tied = best && best->supplies == other->block.supplies &&
                  (is_tied || !lsm_place_equal(&best->first->place, &other->block.first->place));
        best = &other->block;
    }
    for (int address = 0; best && !is_tied && !block->supplies && address < LSM_SSD12XX_ADDRESSES;
         address++) {
        if (!writes(block, address))
            block->registers[address] = best->registers[address];
    }
}

static LsmFound *add_named(const LsmTrace *trace, const Named *named, GPtrArray *list)
{
    const LsmSourcePlace *place = &named->block.first->place;
    LsmFound *found = lsm_found_add(list, named->symbol, place->file, place->line);

    found->array = named->array;
    found->sending = named->block.run->kind == LSM_RUN_CODE ? LSM_SENT_SEEN : LSM_SENT_UNSEEN;
    found->sent_line = lsm_trace_line(trace, place, 0);
    return found;
}

static void add_foreign(const LsmTrace *trace, const Named *named, GPtrArray *list)
{
    LsmFound *found = add_named(trace, named, list);
    g_autofree char *part = g_ascii_strup(named->other.text, -1);

    found->is_foreign = TRUE;
    found->likelihood = LSM_LIKELY_ALONE;
    lsm_fail(&found->error, LSM_ERROR_INPUT,
             "these are the registers of %s%s, which Lutsmith does not support",
             *part ? "the " : "another maker's controller", part);
}

/* An fbtft driver writes its gamma words from a string. Returns whether the input has one. */
static gboolean add_strings(const LsmTrace *trace, const GArray *all, const LsmTftChip *file_chip,
                            GPtrArray *list)
{
    guint count = 0;

    LSM_EACH (const LsmArray, array, trace->arrays) {
        LsmDatum string[LSM_SSD12XX_GAMMA_REGISTERS][2];
        LsmRegisterBlock block = {0};

        if (count > LSM_MAX_GAMMA_BLOCKS || array->is_included || !lsm_ssd12xx_read_string(array, string) ||
            lsm_trace_original(trace, array))
            continue;

        LsmFound *found =
            lsm_found_add(list, array->symbol ? array->symbol : "gamma", array->file, array->line);

        count++;
        found->array = array;
        found->tft_chip =
            lsm_ssd12xx_named_in(array->symbol) ? lsm_ssd12xx_named_in(array->symbol) : file_chip;
        borrow_supplies(&block, all, NULL);
        fill(trace, &block, string, found);
    }
    return count > 0;
}

static void report_undefined(const LsmTrace *trace, GPtrArray *list)
{
    const char *first = NULL;
    guint count = 0;

    for (guint i = 0; i < trace->undefined->len; i++) {
        if (lsm_name_has_word(trace->undefined->pdata[i], "gam") && !count++)
            first = trace->undefined->pdata[i];
    }
    if (count < FEWEST_NAMES)
        return;

    LsmFound *found = lsm_found_add(list, "gamma", trace->file, 0);

    found->likelihood = LSM_LIKELY;
    lsm_fail(
        &found->error, LSM_ERROR_INPUT,
        "“%s” and the other registers' names are not defined in this file; put the driver's header beside it",
        first);
}

static gboolean has_known_word(const LsmRegisterBlock *block)
{
    for (guint address = LSM_SSD12XX_FIRST_GAMMA; address <= LSM_SSD12XX_LAST_GAMMA; address++) {
        if (word_at(block, address) >= 0)
            return TRUE;
    }
    return FALSE;
}

static void named_clear(gpointer named)
{
    g_free(((Named *)named)->symbol);
}

static void read_trace(const LsmTrace *trace, GPtrArray *list)
{
    g_autoptr(GArray) blocks = lsm_ssd12xx_find_blocks(trace);
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Named));
    const LsmTftChip *file_chip = lsm_ssd12xx_named_by(trace);
    guint before = list->len, gammas = 0;

    if (!blocks) {
        LsmFound *found = lsm_found_add(list, "gamma", trace->file, 0);

        found->likelihood = LSM_LIKELY;
        lsm_fail(&found->error, LSM_ERROR_INPUT,
                 "the file is past the limit of %d register writes or %d blocks of gamma registers",
                 LSM_MAX_REGISTER_WRITES, LSM_MAX_GAMMA_BLOCKS);
        return;
    }
    g_array_set_clear_func(all, named_clear);
    LSM_EACH (const LsmRegisterBlock, block, blocks) {
        Named named = name_block(trace, block, file_chip);

        gammas += named.is_gamma;
        g_array_append_val(all, named);
    }

    gboolean has_string = add_strings(trace, all, file_chip, list), has_own = has_string;

    LSM_EACH (const Named, named, all)
        has_own |= named->is_gamma && !named->is_foreign;
    LSM_EACH (Named, named, all) {
        const LsmTftChip *chip = likely_chip(named, file_chip, gammas <= 1);
        gboolean is_start_up = !named->block.addresses && chip &&
                               count_supplies(&named->block, chip) >= FEWEST_SUPPLIES &&
                               named->block.written >= FEWEST_IN_START_UP &&
                               (!has_own || (named->chip && gammas && named->chip != file_chip));

        if (named->is_foreign && (named->is_gamma || named->block.written >= FEWEST_IN_START_UP) &&
            (named->is_gamma || gammas || file_chip)) {
            add_foreign(trace, named, list);
        } else if (!named->is_foreign &&
                   (is_start_up || (named->is_gamma && (!has_string || has_known_word(&named->block))))) {
            LsmFound *found = add_named(trace, named, list);
            LsmRegisterBlock block = named->block;

            if (!is_start_up)
                borrow_supplies(&block, all, named->symbol);
            found->tft_chip = is_start_up ? chip
                                          : likely_chip(&(Named){.block = block, .chip = named->chip},
                                                        file_chip, gammas <= 1);
            fill(trace, &block, NULL, found);
        }
    }
    if (list->len == before && file_chip)
        report_undefined(trace, list);
}

const LsmTraceReader lsm_ssd12xx_reader = {
    .weigh = lsm_ssd12xx_weigh,
    .read = read_trace,
    .guess_opcodes = lsm_ssd12xx_guess_opcodes,
    .signs = (const char *const[]){"SD12", "sd12", "0x33, 0x34, 0x37, 0x0", "0x33) 0x34) 0x37)",
                                   "0x0033 0x0034 0x0037", "0x89A1", "0x89a1", NULL},
};
