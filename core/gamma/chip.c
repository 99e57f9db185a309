/* Looks up the registers and fields of a TFT controller. */
#include "core/gamma/chip.h"

#include <string.h>

const char *lsm_polarity_name(LsmPolarity polarity)
{
    return polarity == LSM_POSITIVE ? "positive" : "negative";
}

static gboolean mentions(const char *text, const char *name)
{
    for (const char *at = text; (at = strstr(at, name)); at++)
        if (!g_ascii_isdigit(at[strlen(name)]))
            return TRUE;
    return FALSE;
}

gboolean lsm_tft_chip_is_named_in(const LsmTftChip *chip, const char *text, gssize length)
{
    g_autofree char *lower = g_ascii_strdown(text, length);
    for (const char *const *relative = chip->relatives; relative && *relative; relative++)
        if (mentions(lower, *relative))
            return TRUE;
    return mentions(lower, chip->name);
}

int lsm_tft_slot(const LsmTftChip *chip, guint address)
{
    for (guint slot = 0; slot < chip->n_registers; slot++)
        if (chip->registers[slot].address == address)
            return (int)slot;
    return -1;
}

int lsm_tft_field_find(const LsmTftChip *chip, const char *key)
{
    for (guint field = 0; field < chip->n_fields; field++)
        if (chip->fields[field].width > 0 && g_ascii_strcasecmp(chip->fields[field].key, key) == 0)
            return (int)field;
    return -1;
}

guint lsm_tft_field_max(const LsmTftChip *chip, guint field)
{
    return (1U << chip->fields[field].width) - 1;
}

gboolean lsm_tft_field_is_in(const LsmTftChip *chip, guint field, guint slot)
{
    return chip->fields[field].width > 0 && chip->fields[field].slot == slot;
}

static gboolean is_sent_before(const LsmTftField *a, const LsmTftField *b)
{
    return a->byte != b->byte ? a->byte < b->byte : a->shift > b->shift;
}

guint lsm_tft_fields_of(const LsmTftChip *chip, guint slot, guint fields[LSM_TFT_MAX_FIELDS])
{
    guint count = 0;
    for (guint field = 0; field < chip->n_fields; field++) {
        if (!lsm_tft_field_is_in(chip, field, slot))
            continue;
        guint place = count++;
        for (; place > 0 && is_sent_before(&chip->fields[field], &chip->fields[fields[place - 1]]); place--)
            fields[place] = fields[place - 1];
        fields[place] = field;
    }
    return count;
}

LsmTftValue lsm_tft_other_bits(const LsmTftChip *chip, guint slot, const LsmTftValue *value)
{
    LsmTftValue rest = *value;
    for (guint field = 0; field < chip->n_fields; field++)
        if (lsm_tft_field_is_in(chip, field, slot))
            rest.bytes[chip->fields[field].byte] &=
                ~(lsm_tft_field_max(chip, field) << chip->fields[field].shift);
    return rest;
}
