#include "core/gamma/diff.h"

#include "core/base/difference.h"
#include "core/gamma/response.h"

#include <math.h>

static char *field_text(const LsmGamma *gamma, LsmTftField field)
{
    return lsm_tft_field_max(gamma->chip, field) ? g_strdup_printf("%u", lsm_gamma_field(gamma, field))
                                                 : NULL;
}

static void diff_fields(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++) {
        g_autofree char *before = field_text(a, field), *after = field_text(b, field);
        const LsmTftChip *chip = after ? b->chip : a->chip;
        g_autofree char *title = g_strdup_printf("%s (R%02X)", lsm_tft_field_title(field),
                                                 chip->registers[lsm_tft_bits(chip, field).slot].address);
        lsm_differences_add(differences, NULL, lsm_tft_field_key(field), title, before, after);
    }
}

static char *other_bits_text(const LsmGamma *gamma, guint slot)
{
    return g_strdup_printf("0x%04X", gamma->words[slot] & ~lsm_tft_field_mask(gamma->chip, slot));
}

static char *stray_text(LsmTftWrite stray)
{
    return stray.address ? g_strdup_printf("R%02X = 0x%04X", stray.address, stray.word) : NULL;
}

static void diff_other_bits(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    for (guint slot = 0; a->chip == b->chip && slot < a->chip->n_registers; slot++) {
        guint address = a->chip->registers[slot].address;
        g_autofree char *before = other_bits_text(a, slot), *after = other_bits_text(b, slot);
        g_autofree char *title = g_strdup_printf("other bits of R%02X", address);
        lsm_differences_add(differences, NULL, lsm_tft_register_key(address).text, title, before, after);
    }
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        g_autofree char *before = stray_text(a->stray[polarity]), *after = stray_text(b->stray[polarity]);
        lsm_differences_add(differences, NULL, NULL, "amplitude at another chip's address", before, after);
    }
}

static void add_label(GPtrArray *differences, const char *key, const char *before, const char *after)
{
    lsm_difference_mark(lsm_differences_add(differences, NULL, key, key, before, after), LSM_DIFFERENCE_LABEL,
                        NULL);
}

static void diff_settings(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    /* An export holds none of these, so they must not make a project differ from its own export. */
    static const char *const keys[] = {LSM_GAMMA_SETTINGS, LSM_TFT_PANEL_KEYS};
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *before = lsm_gamma_get(a, keys[i]), *after = lsm_gamma_get(b, keys[i]);
        if (!g_str_equal(keys[i], "curve"))
            add_label(differences, keys[i], before, after);
    }
    g_autofree char *before = lsm_curve_describe(lsm_gamma_curve(a)),
                    *after = lsm_curve_describe(lsm_gamma_curve(b));
    gboolean alike = g_str_equal(before, after) && !lsm_curve_equal(a->curve, b->curve);
    add_label(differences, "curve", before, alike ? "the same kind, with other values" : after);
}

static void add_effect(GPtrArray *differences, const char *title, double before, double after, int decimals,
                       const char *unit)
{
    lsm_difference_mark(lsm_differences_add(differences, NULL, NULL, title,
                                            isnan(before) ? NULL : lsm_number(before, decimals).text,
                                            isnan(after) ? NULL : lsm_number(after, decimals).text),
                        LSM_DIFFERENCE_EFFECT, unit);
}

/* Of the registers alone, so both sides get one panel: a measured one, if either has it. */
static void diff_effects(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    const LsmGamma *panel = a->curve && !b->curve ? a : b;
    LsmGamma first = lsm_gamma_on_panel_of(a, panel), second = lsm_gamma_on_panel_of(b, panel);
    LsmResponse before, after;
    lsm_gamma_respond(&first, &before);
    lsm_gamma_respond(&second, &after);
    add_effect(differences, "VLCD63", before.power.vlcd63, after.power.vlcd63, 3, "V");
    add_effect(differences, "VCOMH", before.power.vcomh, after.power.vcomh, 3, "V");
    add_effect(differences, "VCOML", before.power.vcoml, after.power.vcoml, 3, "V");
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        const double *from = before.levels.at[polarity], *to = after.levels.at[polarity];
        guint most = 0;
        for (guint level = 1; level < LSM_GREYS; level++)
            most = fabs(to[level] - from[level]) > fabs(to[most] - from[most]) ? level : most;
        g_autofree char *title =
            g_strdup_printf("%s V%u, which moves most", lsm_polarity_name(polarity), most);
        add_effect(differences, title, from[most], to[most], 3, "V");
    }
    add_effect(differences, "effective gamma (modelled)", before.effective_gamma, after.effective_gamma, 2,
               NULL);
    add_effect(differences, "rms error (modelled)", before.error_rms, after.error_rms, 2, "L*");
}

void lsm_gamma_diff(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    diff_fields(a, b, differences);
    diff_other_bits(a, b, differences);
    diff_settings(a, b, differences);
    diff_effects(a, b, differences);
}
