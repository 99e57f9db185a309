/* Creates and compares gamma designs, and reads and writes their registers and fields. */
#include "core/gamma/design.h"

#include "core/gamma/curve.h"

#include <math.h>
#include <string.h>

LsmGamma *lsm_gamma_new(const LsmTftChip *chip)
{
    LsmGamma *gamma = g_new(LsmGamma, 1);
    *gamma = (LsmGamma){.chip = chip, .vci = NAN, .feedthrough = NAN, .target = 2.2};
    gamma->panel = lsm_tft_panel_default(chip);
    for (guint slot = 0; slot < chip->n_registers; slot++)
        gamma->values[slot] = chip->registers[slot].power_on;
    for (guint i = 0; i < LSM_GAMMA_MAX_SETTINGS; i++)
        gamma->settings[i] = -1;
    return gamma;
}

LsmGamma *lsm_gamma_copy(const LsmGamma *gamma)
{
    LsmGamma *copy = g_memdup2(gamma, sizeof *gamma);
    if (copy->curve)
        lsm_curve_ref(copy->curve);
    return copy;
}

void lsm_gamma_free(LsmGamma *gamma)
{
    if (gamma)
        lsm_gamma_take_curve(gamma, NULL);
    g_free(gamma);
}

static gboolean same_number(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

gboolean lsm_gamma_same_registers(const LsmGamma *a, const LsmGamma *b)
{
    return a->chip == b->chip && memcmp(a->values, b->values, sizeof a->values) == 0;
}

gboolean lsm_gamma_equal(const LsmGamma *a, const LsmGamma *b)
{
    for (guint slot = 0; slot < LSM_TFT_MAX_REGISTERS; slot++)
        if (a->stray[slot].address != b->stray[slot].address || a->stray[slot].word != b->stray[slot].word)
            return FALSE;
    return lsm_gamma_same_registers(a, b) && a->given == b->given &&
           memcmp(a->settings, b->settings, sizeof a->settings) == 0 && same_number(a->vci, b->vci) &&
           same_number(a->feedthrough, b->feedthrough) && lsm_curve_equal(a->curve, b->curve) &&
           a->generic == b->generic && a->target == b->target && a->locks == b->locks &&
           lsm_tft_panel_equal(&a->panel, &b->panel);
}

static void mark_given(LsmGamma *gamma, guint slot)
{
    gamma->given |= 1U << slot;
    gamma->stray[slot] = (LsmTftWrite){0};
}

void lsm_gamma_set_value(LsmGamma *gamma, guint slot, const LsmTftValue *value)
{
    gamma->values[slot] = *value;
    mark_given(gamma, slot);
}

guint16 lsm_gamma_word(const LsmGamma *gamma, guint slot)
{
    return lsm_tft_value_to_word(&gamma->chip->registers[slot], &gamma->values[slot]);
}

void lsm_gamma_set_word(LsmGamma *gamma, guint slot, guint16 word)
{
    LsmTftValue value = lsm_tft_value_from_word(&gamma->chip->registers[slot], word);
    lsm_gamma_set_value(gamma, slot, &value);
}

void lsm_gamma_merge_registers(LsmGamma *gamma, const LsmGamma *from)
{
    for (guint slot = 0; slot < from->chip->n_registers; slot++)
        if (lsm_gamma_is_given(from, slot))
            lsm_gamma_set_value(gamma, slot, &from->values[slot]);
    memcpy(gamma->stray, from->stray, sizeof gamma->stray);
}

gboolean lsm_gamma_write(LsmGamma *gamma, guint address, const guint8 *bytes, gsize size)
{
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        const LsmTftRegister *reg = &gamma->chip->registers[slot];
        gboolean is_stray = reg->stray_address && reg->stray_address == address;
        if (size != reg->size || (reg->address != address && !is_stray))
            continue;
        LsmTftValue value = {0};
        memcpy(value.bytes, bytes, size);
        /* A stray write does no harm where the driver writes the right address too. */
        if (!is_stray)
            lsm_gamma_set_value(gamma, slot, &value);
        else if (!lsm_gamma_is_given(gamma, slot))
            gamma->stray[slot] =
                (LsmTftWrite){.address = address, .word = lsm_tft_value_to_word(reg, &value)};
        return TRUE;
    }
    return FALSE;
}

gboolean lsm_gamma_write_word(LsmGamma *gamma, guint address, guint16 word)
{
    const guint8 bytes[] = {word >> 8, word & 0xFF};
    return lsm_gamma_write(gamma, address, bytes, sizeof bytes);
}

guint lsm_gamma_field(const LsmGamma *gamma, guint field)
{
    const LsmTftField *place = &gamma->chip->fields[field];
    return (gamma->values[place->slot].bytes[place->byte] >> place->shift) &
           lsm_tft_field_max(gamma->chip, field);
}

void lsm_gamma_set_field(LsmGamma *gamma, guint field, guint code)
{
    const LsmTftField *place = &gamma->chip->fields[field];
    if (place->width == 0)
        return;
    guint8 *byte = &gamma->values[place->slot].bytes[place->byte];
    guint mask = lsm_tft_field_max(gamma->chip, field) << place->shift;
    *byte = (*byte & ~mask) | ((code << place->shift) & mask);
    mark_given(gamma, place->slot);
}

char *lsm_gamma_describe_fields(const LsmGamma *gamma, guint slot)
{
    GString *text = g_string_new(NULL);
    guint fields[LSM_TFT_MAX_FIELDS], count = lsm_tft_fields_of(gamma->chip, slot, fields);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "%s%s = %u", i ? ", " : "", gamma->chip->fields[fields[i]].title,
                               lsm_gamma_field(gamma, fields[i]));
    return g_string_free(text, FALSE);
}

gboolean lsm_gamma_is_given(const LsmGamma *gamma, guint slot)
{
    return (gamma->given >> slot & 1) != 0;
}

gboolean lsm_gamma_is_locked(const LsmGamma *gamma, guint field)
{
    return (gamma->locks & LSM_FIELD_BIT(field)) != 0;
}

LsmFieldRange lsm_gamma_range(const LsmGamma *gamma, guint field)
{
    guint code = lsm_gamma_field(gamma, field);
    return lsm_gamma_is_locked(gamma, field)
               ? (LsmFieldRange){.first = code, .last = code}
               : (LsmFieldRange){.first = 0, .last = lsm_tft_field_max(gamma->chip, field)};
}

void lsm_gamma_take_curve(LsmGamma *gamma, LsmCurve *curve)
{
    if (gamma->curve)
        lsm_curve_unref(gamma->curve);
    gamma->curve = curve;
}
