/* Sets and gets a design's keys as text. The keys of registers, fields, rails and a family's own settings
 * come from that family's tables. */
#include "core/gamma/keys.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/gamma/levels.h"

#include <math.h>

static const char *const generic_names[] = {"generic", "normally-white", "normally-black", NULL};

static gboolean is(const char *a, const char *b)
{
    return g_ascii_strcasecmp(a, b) == 0;
}

/* Returns the address in a key such as "r30", "R3Ah" or "r1", or -1 for any other key. */
static int register_address(const char *key)
{
    if (g_ascii_tolower(key[0]) != 'r' || !g_ascii_isxdigit(key[1]))
        return -1;
    int address = g_ascii_xdigit_value(key[1]);
    const char *rest = key + 2;
    if (g_ascii_isxdigit(*rest))
        address = address * 16 + g_ascii_xdigit_value(*rest++);
    return !*rest || is(rest, "h") ? address : -1;
}

static gboolean fail_register(const LsmTftChip *chip, int address, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint slot = 0; slot < chip->n_registers; slot++)
        g_string_append_printf(list, " %s", chip->registers[slot].key);
    return lsm_fail(error, LSM_ERROR_USAGE, "R%02X does not set the %s's greys; these do:%s", address,
                    chip->title, list->str);
}

/* Returns the slot of the register that a key names, by its own key or by its address, or -1. */
static int find_register(const LsmTftChip *chip, const char *key)
{
    int address = register_address(key);
    for (guint slot = 0; slot < chip->n_registers; slot++)
        if (is(key, chip->registers[slot].key) || chip->registers[slot].address == address)
            return (int)slot;
    return -1;
}

/* Returns the index of one of the family's own settings, or -1. */
static int find_setting(const LsmGamma *gamma, const char *key)
{
    const LsmTftSetting *settings = lsm_gamma_model(gamma)->settings;
    for (int i = 0; settings && settings[i].key; i++)
        if (is(key, settings[i].key))
            return i;
    return -1;
}

static gboolean set_register(LsmGamma *gamma, guint slot, const char *text, GError **error)
{
    LsmTftValue value;
    if (!lsm_tft_value_parse(&gamma->chip->registers[slot], text, &value, error))
        return FALSE;
    lsm_gamma_set_value(gamma, slot, &value);
    return TRUE;
}

static gboolean trim_flicker(LsmGamma *gamma, GError **error)
{
    const LsmTftTrim *trim = &lsm_gamma_model(gamma)->trim;
    const char *reason =
        isnan(gamma->feedthrough) ? "the panel's feed-through is not known" : lsm_gamma_why_unknown(gamma);
    if (reason)
        return lsm_fail(error, LSM_ERROR_REFUSED, "cannot trim %s: %s", trim->rail, reason);
    trim->apply(gamma, 0);
    return TRUE;
}

static gboolean set_field(LsmGamma *gamma, guint field, const char *value, GError **error)
{
    gint64 code;
    if (field == lsm_gamma_model(gamma)->trim.field && is(value, "trim"))
        return trim_flicker(gamma, error);
    if (!lsm_parse_integer(value, 0, lsm_tft_field_max(gamma->chip, field), &code, error))
        return FALSE;
    lsm_gamma_set_field(gamma, field, code);
    return TRUE;
}

/* Accepts only a voltage that the chip can make, to the hundredth that people write. */
static gboolean set_rail(LsmGamma *gamma, const LsmTftRail *rail, const char *value, GError **error)
{
    LsmGamma trial = *gamma;
    double volts;
    if (!lsm_parse_number(value, "V", &volts, error) || !rail->choose(&trial, volts, error))
        return FALSE;
    double made = rail->volts(&trial);
    if (!(fabs(made - volts) <= 0.00501))
        return lsm_fail(error, LSM_ERROR_USAGE, "the %s cannot make %s V; the nearest is %s V",
                        gamma->chip->title, lsm_number(volts, 3).text, lsm_number(made, 2).text);
    *gamma = trial;
    return TRUE;
}

/* Reads a number between `low` and `high`, and rounds it to the thousandth as the project file does. */
static gboolean parse_within(const char *value, const char *unit, double low, double high, double *result,
                             GError **error)
{
    double number;
    if (!lsm_parse_number(value, unit, &number, error))
        return FALSE;
    if (number < low || number > high)
        return lsm_fail(error, LSM_ERROR_USAGE, "%s is not between %s and %s", value, lsm_number(low, 3).text,
                        lsm_number(high, 3).text);
    *result = round(number * 1000) / 1000;
    return TRUE;
}

static gboolean is_unset(const char *value)
{
    return !*value || is(value, "unknown") || is(value, "none");
}

static gboolean set_optional_volts(double *volts, double low, double high, const char *value, GError **error)
{
    if (!is_unset(value))
        return parse_within(value, "V", low, high, volts, error);
    *volts = NAN;
    return TRUE;
}

static gboolean set_target(LsmGamma *gamma, const char *value, GError **error)
{
    if (is(value, "srgb"))
        gamma->target = LSM_GAMMA_SRGB;
    else if (!parse_within(value, NULL, LSM_GAMMA_MIN, LSM_GAMMA_MAX, &gamma->target, NULL))
        return lsm_fail(error, LSM_ERROR_USAGE, "'%s' is neither srgb nor an exponent from 1 to 4", value);
    return TRUE;
}

static gboolean set_generic(LsmGamma *gamma, const char *value, GError **error)
{
    guint index;
    if (!lsm_parse_choice(value, generic_names, &index, error))
        return FALSE;
    gamma->generic = index;
    lsm_gamma_take_curve(gamma, NULL);
    return TRUE;
}

static gboolean set_setting(LsmGamma *gamma, guint setting, const char *value, GError **error)
{
    gint64 number = -1;
    if (!is_unset(value) &&
        !lsm_parse_integer(value, 0, lsm_gamma_model(gamma)->settings[setting].max, &number, error))
        return FALSE;
    gamma->settings[setting] = (int)number;
    return TRUE;
}

static LsmFieldSet fields_named(const LsmTftChip *chip, const char *name)
{
    int slot = find_register(chip, name);
    LsmFieldSet fields = 0;
    for (guint i = 0; i < chip->n_fields; i++) {
        const LsmTftField *field = &chip->fields[i];
        gboolean of_polarity =
            field->group != LSM_FIELDS_POWER && is(name, lsm_polarity_name((LsmPolarity)field->group));
        if (field->width && (field->slot == slot || of_polarity || is(name, field->key)))
            fields |= LSM_FIELD_BIT(i);
    }
    return fields;
}

static gboolean fail_lock(const LsmTftChip *chip, const char *name, GError **error)
{
    guint example = 0;
    while (example + 1 < chip->n_fields && !lsm_tft_field_is_in(chip, example, 0))
        example++;
    return lsm_fail(error, LSM_ERROR_USAGE,
                    "the %s has no '%s' to lock; name a field (%s), a register (%s), positive or negative",
                    chip->title, name, chip->fields[example].key, chip->registers[0].key);
}

gboolean lsm_gamma_parse_locks(const LsmTftChip *chip, const char *text, LsmFieldSet *locks, GError **error)
{
    g_auto(GStrv) names = g_strsplit_set(text, ", ", -1);
    LsmFieldSet all = 0;
    for (char **name = names; *name; name++) {
        LsmFieldSet fields = fields_named(chip, *name);
        if (!fields && !is_unset(*name))
            return fail_lock(chip, *name, error);
        all |= fields;
    }
    *locks = all;
    return TRUE;
}

GStrv lsm_gamma_setting_keys(const LsmTftChip *chip)
{
    g_autoptr(GStrvBuilder) keys = g_strv_builder_new();
    g_strv_builder_add_many(keys, "target", "curve", "vci", "feedthrough", NULL);
    for (const LsmTftSetting *setting = chip->family->gamma->settings; setting && setting->key; setting++)
        g_strv_builder_add(keys, setting->key);
    g_strv_builder_add(keys, "lock");
    return g_strv_builder_end(keys);
}

static gboolean fail_key(const LsmTftChip *chip, const char *key, GError **error)
{
    const LsmGammaModel *model = chip->family->gamma;
    g_autoptr(GString) list = g_string_new(model->wording.ladder_keys);
    for (const LsmTftField *field = chip->fields; field < chip->fields + chip->n_fields; field++)
        if (field->width && field->group == LSM_FIELDS_POWER)
            g_string_append_printf(list, ", %s", field->key);
    for (const LsmTftRail *rail = model->rails; rail && rail->key; rail++)
        if (rail->choose)
            g_string_append_printf(list, ", %s", rail->key);
    g_auto(GStrv) settings = lsm_gamma_setting_keys(chip);
    for (char **setting = settings; *setting; setting++)
        g_string_append_printf(list, ", %s", *setting);
    g_autofree char *all = g_strjoin(", ", list->str, LSM_TFT_PANEL_KEYS, NULL);
    return lsm_fail(error, LSM_ERROR_USAGE, "an %s project has no key '%s'; it has registers such as %s, %s",
                    chip->title, key, chip->registers[0].key, all);
}

gboolean lsm_gamma_set(LsmGamma *gamma, const char *key, const char *value, GError **error)
{
    const LsmTftChip *chip = gamma->chip;
    int field = lsm_tft_field_find(chip, key), slot = find_register(chip, key);
    int setting = find_setting(gamma, key);
    if (field >= 0)
        return set_field(gamma, field, value, error);
    if (slot >= 0)
        return set_register(gamma, slot, value, error);
    if (setting >= 0)
        return set_setting(gamma, setting, value, error);
    for (const LsmTftRail *rail = lsm_gamma_model(gamma)->rails; rail && rail->key; rail++)
        if (rail->choose && is(key, rail->key))
            return set_rail(gamma, rail, value, error);
    if (is(key, "target"))
        return set_target(gamma, value, error);
    if (is(key, "curve"))
        return set_generic(gamma, value, error);
    if (is(key, "vci"))
        return set_optional_volts(&gamma->vci, chip->vci_min, chip->vci_max, value, error);
    if (is(key, "feedthrough"))
        return set_optional_volts(&gamma->feedthrough, -3, 3, value, error);
    if (is(key, "lock"))
        return lsm_gamma_parse_locks(chip, value, &gamma->locks, error);
    if (g_str_has_prefix(key, LSM_TFT_PANEL_PREFIX))
        return lsm_tft_panel_set(&gamma->panel, chip, key, value, error);
    return register_address(key) >= 0 ? fail_register(chip, register_address(key), error)
                                      : fail_key(chip, key, error);
}

static char *get_locks(const LsmGamma *gamma)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint field = 0; field < gamma->chip->n_fields; field++)
        if (lsm_gamma_is_locked(gamma, field))
            g_string_append_printf(text, "%s%s", text->len ? "," : "", gamma->chip->fields[field].key);
    return text->len ? g_strdup(text->str) : NULL;
}

static char *get_number(double value)
{
    return isnan(value) ? NULL : g_strdup(lsm_number(value, 3).text);
}

char *lsm_gamma_get(const LsmGamma *gamma, const char *key)
{
    int setting = find_setting(gamma, key);
    if (is(key, "target"))
        return gamma->target == LSM_GAMMA_SRGB ? g_strdup("srgb") : get_number(gamma->target);
    if (is(key, "curve"))
        return g_strdup(generic_names[gamma->generic]);
    if (is(key, "vci"))
        return get_number(gamma->vci);
    if (is(key, "feedthrough"))
        return get_number(gamma->feedthrough);
    if (setting >= 0)
        return gamma->settings[setting] < 0 ? NULL : g_strdup_printf("0x%02X", gamma->settings[setting]);
    return is(key, "lock") ? get_locks(gamma) : lsm_tft_panel_get(&gamma->panel, key);
}
