/* Tells the SSD12xx's register writes from other calls, and reads their words, their names and fbtft's
 * string. */
#include "core/chips/ssd12xx/reader.h"

#include "core/chips/ssd12xx/fbtft.h"
#include "core/trace/names.h"

#include <string.h>

/* The bits that the first eight gamma words have fields in. */
#define FIELD_BITS 0x0707
#define EIGHT_WORDS 0xFFU
#define LONGEST_STRING 400

static gint64 join_word(guint count, const gint64 parts[2])
{
    if (count == 1)
        return parts[0] <= G_MAXUINT16 ? MAX(parts[0], -1) : -1;
    /* A driver may leave it to the bus to drop the high byte of the second part. */
    if (count != 2 || parts[0] < 0 || parts[0] > G_MAXUINT8 || parts[1] < 0 ||
        (parts[1] > G_MAXUINT8 && parts[1] >> 8 != parts[0]))
        return -1;
    return parts[0] << 8 | (parts[1] & G_MAXUINT8);
}

gint64 lsm_ssd12xx_word_of(const LsmWireCommand *command, guint unused)
{
    gint64 parts[2] = {-1, -1};

    for (guint i = 0; i < MIN(command->count, 2); i++)
        parts[i] = command->data[i].why ? -1 : command->data[i].value;
    return command->count ? join_word(command->count, parts) : -2;
}

gboolean lsm_ssd12xx_is_gamma(int address)
{
    return address >= LSM_SSD12XX_FIRST_GAMMA && address <= LSM_SSD12XX_LAST_GAMMA;
}

gboolean lsm_ssd12xx_is_supply(const LsmTftChip *only, int address)
{
    for (const LsmTftChip *const *chip = lsm_ssd12xx_chips; *chip && address != LSM_SSD12XX_DRIVER_OUTPUT;
         chip++) {
        if ((!only || only == *chip) && lsm_tft_slot(*chip, address) >= LSM_SSD12XX_GAMMA_REGISTERS)
            return TRUE;
    }
    return FALSE;
}

LsmWeight lsm_ssd12xx_weigh(const LsmProposal *command)
{
    gint64 word = join_word(command->count, command->first);
    guint offset = command->opcode - LSM_SSD12XX_FIRST_GAMMA;

    if (command->opcode == LSM_SSD12XX_RAM)
        return LSM_WEIGHT_NEUTRAL;
    if (command->count == 0 || command->count > 2 ||
        (word < 0 && command->first[0] >= 0 && command->first[command->count - 1] >= 0))
        return LSM_WEIGHT_FOREIGN;
    if (lsm_ssd12xx_is_gamma((int)command->opcode)) {
        if (word > G_MAXUINT8)
            return offset >= LSM_SSD12XX_AMPLITUDE_SLOT || !(word & ~FIELD_BITS) ? LSM_WEIGHT_TYPICAL
                                                                                 : LSM_WEIGHT_USUAL;
        return word < 0 || !(word & ~FIELD_BITS) ? LSM_WEIGHT_POSSIBLE : LSM_WEIGHT_NEUTRAL;
    }
    /* Two bytes make a word of any pair of numbers, such as a pixel's place. */
    if (word > G_MAXUINT8 && command->opcode < LSM_SSD12XX_FIRST_GAMMA)
        return command->count == 1 || lsm_ssd12xx_is_supply(NULL, (int)command->opcode) ? LSM_WEIGHT_USUAL
                                                                                        : LSM_WEIGHT_POSSIBLE;
    return word > 1 && lsm_ssd12xx_is_supply(NULL, (int)command->opcode) ? LSM_WEIGHT_POSSIBLE
                                                                         : LSM_WEIGHT_NEUTRAL;
}

const LsmTftChip *lsm_ssd12xx_named_in(const char *text)
{
    const LsmTftChip *found = NULL;

    for (const LsmTftChip *const *chip = lsm_ssd12xx_chips; *chip && text; chip++) {
        if (!lsm_tft_chip_is_named_in(*chip, text, -1))
            continue;
        if (found)
            return NULL;
        found = *chip;
    }
    return found;
}

const LsmTftChip *lsm_ssd12xx_named_by(const LsmTrace *trace)
{
    for (LsmClueKind kind = 0; kind <= LSM_CLUE_COMMENT; kind++) {
        const LsmTftChip *found = NULL;

        LSM_EACH (const LsmClue, clue, trace->clues) {
            for (const LsmTftChip *const *chip = lsm_ssd12xx_chips; *chip && clue->kind == kind; chip++) {
                if (*chip == found || !lsm_tft_chip_is_named_in(*chip, clue->text, -1))
                    continue;
                if (found)
                    return NULL;
                found = *chip;
            }
        }
        if (found)
            return found;
    }
    return NULL;
}

typedef enum {
    BY_HEX,     /* R30H */
    BY_DECIMAL, /* LCD_REG_48 */
    BY_ORDINAL, /* GAMMA_1, after the datasheets' "γ control (1)" */
    STYLES,
} Style;

/* Parts a name into its stem, which is returned, and an address. Returns NULL for a name of another style. */
static char *split_name(const char *name, Style style, const LsmTftChip *chip, guint *address)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    gsize length = strlen(lower) - (style == BY_HEX && g_str_has_suffix(lower, "h")), digits = 0;

    while (digits < MIN(length, style == BY_HEX ? 2 : 4) &&
           (style == BY_HEX ? g_ascii_isxdigit(lower[length - digits - 1])
                            : g_ascii_isdigit(lower[length - digits - 1])))
        digits++;
    if (digits == length || digits < 1U + (style == BY_HEX) ||
        (style == BY_ORDINAL
             ? !chip || !strstr(lower, "gam")
             : !strstr(lower, "reg") && !strstr(lower, "gam") && !strstr(lower, "_r") && *lower != 'r'))
        return NULL;
    *address = g_ascii_strtoull(lower + length - digits, NULL, style == BY_HEX ? 16 : 10);
    /* A series that starts at 0 or runs past 10 is counted some other way. */
    if (style == BY_ORDINAL)
        *address = *address >= 1 && *address <= LSM_SSD12XX_GAMMA_REGISTERS
                       ? chip->registers[*address - 1].address
                       : G_MAXUINT;
    return g_strndup(lower, length - digits);
}

/* A series of names is taken for registers where it has one for each of the first eight gamma words. */
void lsm_ssd12xx_guess_opcodes(const LsmTrace *trace, int *opcodes)
{
    const LsmTftChip *chip = lsm_ssd12xx_named_by(trace);

    for (Style style = 0; style < STYLES; style++) {
        g_autoptr(GHashTable) series = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        gboolean has_whole = FALSE;
        guint address;

        for (guint i = 0; i < trace->undefined->len; i++) {
            char *stem = split_name(trace->undefined->pdata[i], style, chip, &address);
            guint words = stem ? GPOINTER_TO_UINT(g_hash_table_lookup(series, stem)) : 0;

            if (!stem)
                continue;
            words |= address == G_MAXUINT                    ? EIGHT_WORDS + 1
                     : address - LSM_SSD12XX_FIRST_GAMMA < 8 ? 1U << (address - LSM_SSD12XX_FIRST_GAMMA)
                                                             : 0;
            has_whole |= words == EIGHT_WORDS;
            g_hash_table_insert(series, stem, GUINT_TO_POINTER(words));
        }
        for (guint i = 0; has_whole && i < trace->undefined->len; i++) {
            g_autofree char *stem = split_name(trace->undefined->pdata[i], style, chip, &address);

            if (stem && address <= G_MAXUINT8 &&
                GPOINTER_TO_UINT(g_hash_table_lookup(series, stem)) == EIGHT_WORDS)
                opcodes[i] = (int)address;
        }
    }
}

gboolean lsm_ssd12xx_read_string(const LsmArray *array, LsmDatum bytes[LSM_SSD12XX_GAMMA_REGISTERS][2])
{
    char text[LONGEST_STRING + 1] = "";
    guint16 words[LSM_SSD12XX_GAMMA_REGISTERS];

    if (!array->is_text || array->count > LONGEST_STRING || array->count < 2 * LSM_SSD12XX_LADDER_FIELDS - 1)
        return FALSE;
    for (guint i = 0; i < array->count; i++)
        text[i] = (char)array->items[i].value;
    if (!lsm_ssd12xx_fbtft_resembles(text) || !lsm_ssd12xx_fbtft_parse(text, words, NULL))
        return FALSE;

    /* Each number of the string is one byte of a word. */
    const char *at = text;

    for (guint index = 0; index < LSM_SSD12XX_LADDER_FIELDS; index++) {
        const LsmTftField *field = &lsm_ssd12xx_chips[0]->fields[index];
        LsmDatum *byte = &bytes[field->slot][field->byte];

        at += strcspn(at, "0123456789abcdefABCDEF");
        at += g_ascii_strncasecmp(at, "0x", 2) == 0 ? 2 : 0;
        *byte = (LsmDatum){.value = words[field->slot] >> (field->byte ? 0 : 8) & G_MAXUINT8,
                           .place = array->items[MIN(at - text, array->count - 1)].place};
        byte->place.length = strspn(at, "0123456789abcdefABCDEF");
        byte->place.written =
            byte->place.written == LSM_WRITTEN_IN_STRING ? LSM_WRITTEN_HEX_DIGITS : byte->place.written;
        at += byte->place.length;
    }
    return TRUE;
}
