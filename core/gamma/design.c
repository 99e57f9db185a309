#include "core/gamma/design.h"

#include "core/chips/registry.h"
#include "core/gamma/curve.h"

#include <math.h>
#include <string.h>

LsmGamma *lsm_gamma_new(const LsmTftChip *chip)
{
    LsmGamma *gamma = g_new(LsmGamma, 1);
    *gamma = (LsmGamma){.chip = chip, .otp = -1, .vci = NAN, .feedthrough = NAN, .target = 2.2};
    gamma->panel = lsm_tft_panel_default(chip);
    for (guint slot = 0; slot < chip->n_registers; slot++)
        gamma->words[slot] = chip->registers[slot].power_on;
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

gboolean lsm_gamma_equal(const LsmGamma *a, const LsmGamma *b)
{
    for (guint i = 0; i < LSM_POLARITIES; i++)
        if (a->stray[i].address != b->stray[i].address || a->stray[i].word != b->stray[i].word)
            return FALSE;
    return a->chip == b->chip && memcmp(a->words, b->words, sizeof a->words) == 0 && a->given == b->given &&
           a->otp == b->otp && same_number(a->vci, b->vci) && same_number(a->feedthrough, b->feedthrough) &&
           lsm_curve_equal(a->curve, b->curve) && a->generic == b->generic && a->target == b->target &&
           a->locks == b->locks && lsm_tft_panel_equal(&a->panel, &b->panel);
}

guint lsm_gamma_field(const LsmGamma *gamma, LsmTftField field)
{
    LsmTftBits bits = lsm_tft_bits(gamma->chip, field);
    return (gamma->words[bits.slot] >> bits.shift) & lsm_tft_field_max(gamma->chip, field);
}

void lsm_gamma_set_field(LsmGamma *gamma, LsmTftField field, guint code)
{
    LsmTftBits bits = lsm_tft_bits(gamma->chip, field);
    guint mask = lsm_tft_field_max(gamma->chip, field) << bits.shift;
    if (mask)
        lsm_gamma_set_word(gamma, bits.slot,
                           (gamma->words[bits.slot] & ~mask) | ((code << bits.shift) & mask));
}

void lsm_gamma_set_word(LsmGamma *gamma, guint slot, guint16 word)
{
    gamma->words[slot] = word;
    gamma->given |= 1U << slot;
    if (slot >= LSM_TFT_AMPLITUDE_SLOT && slot < LSM_TFT_GAMMA_REGISTERS)
        gamma->stray[slot - LSM_TFT_AMPLITUDE_SLOT] = (LsmTftWrite){0};
}

gboolean lsm_gamma_write(LsmGamma *gamma, guint address, guint16 word)
{
    int slot = lsm_tft_slot(gamma->chip, address);
    if (slot >= 0) {
        lsm_gamma_set_word(gamma, slot, word);
        return TRUE;
    }
    gsize count;
    const LsmTftChip *const *chips = lsm_tft_chips(&count);
    for (gsize i = 0; i < count; i++) {
        slot = lsm_tft_slot(chips[i], address);
        if (slot < LSM_TFT_AMPLITUDE_SLOT || slot >= LSM_TFT_GAMMA_REGISTERS)
            continue;
        /* A driver that writes both addresses has served this chip too. */
        if (!lsm_gamma_is_given(gamma, slot))
            gamma->stray[slot - LSM_TFT_AMPLITUDE_SLOT] = (LsmTftWrite){address, word};
        return TRUE;
    }
    return FALSE;
}

guint lsm_gamma_writes(const LsmGamma *gamma, LsmTftWrite writes[LSM_TFT_MAX_REGISTERS])
{
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        writes[slot] = (LsmTftWrite){gamma->chip->registers[slot].address, gamma->words[slot]};
    return gamma->chip->n_registers;
}

char *lsm_gamma_describe_word(const LsmGamma *gamma, guint slot)
{
    GString *text = g_string_new(NULL);
    for (int shift = 15; shift >= 0; shift--) {
        for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++) {
            LsmTftBits bits = lsm_tft_bits(gamma->chip, field);
            if (bits.width && bits.slot == slot && bits.shift == shift)
                g_string_append_printf(text, "%s%s = %u", text->len ? ", " : "", lsm_tft_field_title(field),
                                       lsm_gamma_field(gamma, field));
        }
    }
    return g_string_free(text, FALSE);
}

gboolean lsm_gamma_is_given(const LsmGamma *gamma, guint slot)
{
    return (gamma->given >> slot & 1) != 0;
}

gboolean lsm_gamma_is_locked(const LsmGamma *gamma, LsmTftField field)
{
    return (gamma->locks >> field & 1) != 0;
}

LsmFieldRange lsm_gamma_range(const LsmGamma *gamma, LsmTftField field)
{
    guint code = lsm_gamma_field(gamma, field);
    return lsm_gamma_is_locked(gamma, field) ? (LsmFieldRange){code, code}
                                             : (LsmFieldRange){0, lsm_tft_field_max(gamma->chip, field)};
}

void lsm_gamma_take_curve(LsmGamma *gamma, LsmCurve *curve)
{
    if (gamma->curve)
        lsm_curve_unref(gamma->curve);
    gamma->curve = curve;
}
