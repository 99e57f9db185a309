/* A design's keys, as `set`, the project file and the window spell them. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/gamma/response.h"

#include <math.h>
#include <string.h>

static const char *const generic_names[] = {"generic", "normally-white", "normally-black", NULL};

static gboolean is(const char *a, const char *b)
{
    return g_ascii_strcasecmp(a, b) == 0;
}

/* "r30", "R3Ah" or "r1". -1 for anything else. */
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
        g_string_append_printf(list, " r%02x", chip->registers[slot].address);
    return lsm_fail(error, LSM_ERROR_USAGE, "R%02X does not set the %s's greys; these do:%s", address,
                    chip->title, list->str);
}

static gboolean set_register(LsmGamma *gamma, int address, const char *value, GError **error)
{
    int slot = lsm_tft_slot(gamma->chip, address);
    gint64 word;
    if (slot < 0)
        return fail_register(gamma->chip, address, error);
    /* Datasheets print words as bare hex, so "0707" as seven hundred and seven would be a misreading. */
    if (value[0] == '0' && g_ascii_isdigit(value[1]) && value[strspn(value, "0")])
        return lsm_fail(error, LSM_ERROR_USAGE, "write 0x%s for hexadecimal, or drop the leading zero",
                        value);
    if (!lsm_parse_integer(value, 0, G_MAXUINT16, &word, error))
        return FALSE;
    lsm_gamma_set_word(gamma, slot, word);
    return TRUE;
}

static gboolean set_field(LsmGamma *gamma, LsmTftField field, const char *value, GError **error)
{
    gint64 code;
    if (!lsm_parse_integer(value, 0, lsm_tft_field_max(gamma->chip, field), &code, error))
        return FALSE;
    lsm_gamma_set_field(gamma, field, code);
    return TRUE;
}

static gboolean trim_vcom(LsmGamma *gamma, GError **error)
{
    const char *gap =
        isnan(gamma->feedthrough) ? "the panel's feed-through is not known" : lsm_tft_power_gap(gamma);
    if (gap)
        return lsm_fail(error, LSM_ERROR_REFUSED, "cannot trim VCOMH: %s", gap);
    lsm_gamma_set_field(gamma, LSM_TFT_VCM, lsm_gamma_trimmed_vcm(gamma, 0));
    lsm_gamma_set_field(gamma, LSM_TFT_NOTP, 1);
    return TRUE;
}

/* Takes a voltage only as the chip can make it, to the hundredth that people write. */
static gboolean set_voltage(LsmGamma *gamma, void (*choose)(LsmGamma *, double), gsize member,
                            const char *value, GError **error)
{
    double volts;
    if (!lsm_parse_number(value, "V", &volts, error))
        return FALSE;
    LsmGamma trial = *gamma;
    choose(&trial, volts);
    LsmTftPower power = lsm_tft_power(&trial);
    double made = G_STRUCT_MEMBER(double, &power, member);
    if (isnan(made))
        return lsm_fail(error, LSM_ERROR_USAGE, "it is a share of VLCD63, which VRH has stopped");
    if (fabs(made - volts) > 0.00501)
        return lsm_fail(error, LSM_ERROR_USAGE, "the %s cannot make %s V; the nearest is %s V",
                        gamma->chip->title, lsm_number(volts, 3).text, lsm_number(made, 2).text);
    *gamma = trial;
    return TRUE;
}

/* Kept to the thousandth, as the project file has it. */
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

static gboolean set_otp(LsmGamma *gamma, const char *value, GError **error)
{
    gint64 bits = -1;
    if (!is_unset(value) &&
        !lsm_parse_integer(value, 0, lsm_tft_field_max(gamma->chip, LSM_TFT_VCM), &bits, error))
        return FALSE;
    gamma->otp = (int)bits;
    return TRUE;
}

static guint32 fields_named(const LsmTftChip *chip, const char *name)
{
    int address = register_address(name), slot = address < 0 ? -1 : lsm_tft_slot(chip, address);
    guint32 fields = 0;
    for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++) {
        LsmTftBits bits = lsm_tft_bits(chip, field);
        gboolean of_polarity =
            field < LSM_TFT_LADDER_FIELDS && is(name, lsm_polarity_name(field / LSM_LADDER_CODES));
        if (bits.width && (bits.slot == slot || of_polarity || is(name, lsm_tft_field_key(field))))
            fields |= 1U << field;
    }
    return fields;
}

gboolean lsm_gamma_parse_locks(const LsmTftChip *chip, const char *text, guint32 *locks, GError **error)
{
    g_auto(GStrv) names = g_strsplit_set(text, ", ", -1);
    guint32 all = 0;
    for (char **name = names; *name; name++) {
        guint32 fields = fields_named(chip, *name);
        if (!fields && !is_unset(*name))
            return lsm_fail(error, LSM_ERROR_USAGE,
                            "the %s has no '%s' to lock; name a field (pkp0), a register (r30), positive "
                            "or negative",
                            chip->title, *name);
        all |= fields;
    }
    *locks = all;
    return TRUE;
}

static gboolean fail_key(const LsmTftChip *chip, const char *key, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (LsmTftField field = LSM_TFT_LADDER_FIELDS; field < LSM_TFT_FIELDS; field++)
        if (lsm_tft_field_max(chip, field) > 0)
            g_string_append_printf(list, "%s, ", lsm_tft_field_key(field));
    g_autofree char *settings = g_strjoin(", ", LSM_GAMMA_SETTINGS, LSM_TFT_PANEL_KEYS, NULL);
    return lsm_fail(error, LSM_ERROR_USAGE,
                    "an %s project has no key '%s'; it has registers such as r30, pkp0…5, prp0…1, vrp0…1, "
                    "pkn0…5, prn0…1, vrn0…1, %svlcd63, vcomh, vcom-amplitude, %s",
                    chip->title, key, list->str, settings);
}

gboolean lsm_gamma_set(LsmGamma *gamma, const char *key, const char *value, GError **error)
{
    int field = lsm_tft_field_find(gamma->chip, key), address = register_address(key);
    if (field == LSM_TFT_VCM && is(value, "trim"))
        return trim_vcom(gamma, error);
    if (field >= 0)
        return set_field(gamma, field, value, error);
    if (address >= 0)
        return set_register(gamma, address, value, error);
    if (is(key, "vlcd63"))
        return set_voltage(gamma, lsm_tft_choose_vlcd63, offsetof(LsmTftPower, vlcd63), value, error);
    if (is(key, "vcomh"))
        return set_voltage(gamma, lsm_tft_choose_vcomh, offsetof(LsmTftPower, vcomh), value, error);
    if (is(key, "vcom-amplitude"))
        return set_voltage(gamma, lsm_tft_choose_amplitude, offsetof(LsmTftPower, amplitude), value, error);
    if (is(key, "target"))
        return set_target(gamma, value, error);
    if (is(key, "curve"))
        return set_generic(gamma, value, error);
    if (is(key, "vci"))
        return set_optional_volts(&gamma->vci, LSM_VCI_MIN, LSM_VCI_MAX, value, error);
    if (is(key, "feedthrough"))
        return set_optional_volts(&gamma->feedthrough, -3, 3, value, error);
    if (is(key, "otp"))
        return set_otp(gamma, value, error);
    if (is(key, "lock"))
        return lsm_gamma_parse_locks(gamma->chip, value, &gamma->locks, error);
    if (g_str_has_prefix(key, LSM_TFT_PANEL_PREFIX))
        return lsm_tft_panel_set(&gamma->panel, gamma->chip, key, value, error);
    return fail_key(gamma->chip, key, error);
}

static char *get_locks(const LsmGamma *gamma)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++)
        if (lsm_gamma_is_locked(gamma, field))
            g_string_append_printf(text, "%s%s", text->len ? "," : "", lsm_tft_field_key(field));
    return text->len ? g_strdup(text->str) : NULL;
}

static char *get_number(double value)
{
    return isnan(value) ? NULL : g_strdup(lsm_number(value, 3).text);
}

char *lsm_gamma_get(const LsmGamma *gamma, const char *key)
{
    if (is(key, "target"))
        return gamma->target == LSM_GAMMA_SRGB ? g_strdup("srgb") : get_number(gamma->target);
    if (is(key, "curve"))
        return g_strdup(generic_names[gamma->generic]);
    if (is(key, "vci"))
        return get_number(gamma->vci);
    if (is(key, "feedthrough"))
        return get_number(gamma->feedthrough);
    if (is(key, "otp"))
        return gamma->otp < 0 ? NULL : g_strdup_printf("0x%02X", gamma->otp);
    return is(key, "lock") ? get_locks(gamma) : lsm_tft_panel_get(&gamma->panel, key);
}
