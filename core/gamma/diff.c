/* Lists how two designs differ in their fields and settings, and what that does to the voltages and greys. */
#include "core/gamma/diff.h"

#include "core/base/difference.h"
#include "core/base/number.h"
#include "core/gamma/keys.h"
#include "core/gamma/response.h"

#include <math.h>

static char *field_text(const LsmGamma *gamma, int field)
{
    return field < 0 ? NULL : g_strdup_printf("%u", lsm_gamma_field(gamma, field));
}

static void diff_field(const LsmGamma *a, const LsmGamma *b, const char *key, GPtrArray *differences)
{
    int in_a = lsm_tft_field_find(a->chip, key), in_b = lsm_tft_field_find(b->chip, key);
    if (in_a < 0 && in_b < 0)
        return;
    const LsmTftChip *chip = in_b >= 0 ? b->chip : a->chip;
    const LsmTftField *field = &chip->fields[in_b >= 0 ? in_b : in_a];
    g_autofree char *before = field_text(a, in_a), *after = field_text(b, in_b);
    g_autofree char *title = g_strdup_printf("%s (%s)", field->title, chip->registers[field->slot].label);
    lsm_differences_add(differences, NULL, key, title, before, after);
}

/* The chips of one family list the same fields. Between families, fields are matched by their keys. */
static void diff_fields(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    const LsmTftChip *chips[] = {a->chip, b->chip};
    for (guint i = 0; i < G_N_ELEMENTS(chips); i++)
        for (guint field = 0; field < chips[i]->n_fields; field++)
            if (g_hash_table_add(seen, (gpointer)chips[i]->fields[field].key))
                diff_field(a, b, chips[i]->fields[field].key, differences);
}

static char *other_bits_text(const LsmGamma *gamma, guint slot)
{
    LsmTftValue bits = lsm_tft_other_bits(gamma->chip, slot, &gamma->values[slot]);
    return lsm_tft_value_format(&gamma->chip->registers[slot], &bits);
}

static char *stray_text(LsmTftWrite stray)
{
    return stray.address ? g_strdup_printf("R%02X = 0x%04X", stray.address, stray.word) : NULL;
}

static void diff_other_bits(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    for (guint slot = 0; a->chip == b->chip && slot < a->chip->n_registers; slot++) {
        const LsmTftRegister *reg = &a->chip->registers[slot];
        g_autofree char *before = other_bits_text(a, slot), *after = other_bits_text(b, slot);
        g_autofree char *title = g_strconcat("other bits of ", reg->label, NULL);
        lsm_differences_add(differences, NULL, reg->key, title, before, after);
    }
    for (guint slot = 0; slot < LSM_TFT_MAX_REGISTERS; slot++) {
        g_autofree char *before = stray_text(a->stray[slot]), *after = stray_text(b->stray[slot]);
        lsm_differences_add(differences, NULL, NULL, lsm_gamma_model(before ? a : b)->wording.stray_title,
                            before, after);
    }
}

static void add_label(GPtrArray *differences, const char *key, const char *before, const char *after)
{
    lsm_difference_mark(lsm_differences_add(differences, NULL, key, key, before, after), LSM_DIFFERENCE_LABEL,
                        NULL);
}

static void diff_setting(const LsmGamma *a, const LsmGamma *b, const char *key, GPtrArray *differences)
{
    g_autofree char *before = lsm_gamma_get(a, key), *after = lsm_gamma_get(b, key);
    add_label(differences, key, before, after);
}

/* An export holds none of these, so they must not make a project differ from its own export. */
static void diff_settings(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    static const char *const panel_keys[] = {LSM_TFT_PANEL_KEYS};
    g_auto(GStrv) keys = lsm_gamma_setting_keys(a->chip);
    for (char **key = keys; *key; key++)
        if (!g_str_equal(*key, "curve"))
            diff_setting(a, b, *key, differences);
    for (guint i = 0; i < G_N_ELEMENTS(panel_keys); i++)
        diff_setting(a, b, panel_keys[i], differences);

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

/* These are the effects of the registers alone, so both sides are put on one panel. It is a measured one, if
 * either side has that. */
static void diff_effects(const LsmGamma *a, const LsmGamma *b, GPtrArray *differences)
{
    const LsmGamma *panel = a->curve && !b->curve ? a : b;
    LsmGamma first = lsm_gamma_on_panel_of(a, panel), second = lsm_gamma_on_panel_of(b, panel);
    LsmResponse before, after;
    lsm_gamma_respond(&first, &before);
    lsm_gamma_respond(&second, &after);
    for (const LsmTftRail *rail = lsm_gamma_model(a)->rails; rail && rail->key; rail++)
        if (a->chip->family == b->chip->family && rail->kind != LSM_TFT_RAIL_SWING)
            add_effect(differences, rail->title, rail->volts(a), rail->volts(b), 3, "V");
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
