/* Writes and reads the <gamma> element of a project file. */
#include "formats/project/gamma-xml.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/gamma/curve.h"
#include "core/gamma/keys.h"

#include <string.h>

static const char *const panel_keys[] = {LSM_TFT_PANEL_KEYS};

/* Returns the fewest digits that read back as the same number. */
static LsmText exact(double value)
{
    LsmText number;
    g_ascii_formatd(number.text, sizeof number.text, "%.15g", value);
    if (g_ascii_strtod(number.text, NULL) != value)
        g_ascii_dtostr(number.text, sizeof number.text, value);
    return number;
}

static void write_register(const LsmGamma *gamma, guint slot, xmlNode *parent)
{
    xmlNode *node = lsm_xml_add(parent, "register", NULL);
    lsm_xml_set(node, "name", "%s", gamma->chip->registers[slot].key);
    if (!lsm_gamma_is_given(gamma, slot)) {
        lsm_xml_set(node, "unset", "yes");
        return;
    }
    for (guint field = 0; field < gamma->chip->n_fields; field++)
        if (lsm_tft_field_is_in(gamma->chip, field, slot))
            lsm_xml_set(lsm_xml_add(node, "field", lsm_number(lsm_gamma_field(gamma, field), 0).text), "name",
                        "%s", gamma->chip->fields[field].key);

    LsmTftValue others = lsm_tft_other_bits(gamma->chip, slot, &gamma->values[slot]);
    g_autofree char *text = lsm_tft_value_format(&gamma->chip->registers[slot], &others);
    if (!lsm_tft_value_is_zero(&others))
        lsm_xml_add(node, "other-bits", text);
}

static void write_points(const LsmCurve *curve, xmlNode *parent)
{
    xmlNode *points = lsm_xml_add(parent, "points", NULL);
    lsm_xml_set(points, "source", "%s", lsm_curve_source_name(curve->source));
    for (guint i = 0; i < curve->count; i++) {
        xmlNode *node = lsm_xml_add(points, "point", NULL);
        lsm_xml_set(node, "volts", "%s", exact(curve->points[i].volts).text);
        lsm_xml_set(node, "luminance", "%s", exact(curve->points[i].luminance).text);
    }
}

static const char *panel_element(const char *key)
{
    return key + strlen(LSM_TFT_PANEL_PREFIX);
}

/* The chip's default panel has no element, just as in format version 1. */
static void write_panel(const LsmGamma *gamma, xmlNode *parent)
{
    LsmTftPanel whole_chip = lsm_tft_panel_default(gamma->chip);
    if (lsm_tft_panel_equal(&gamma->panel, &whole_chip))
        return;
    xmlNode *panel = lsm_xml_add(parent, "panel", NULL);
    for (guint i = 0; i < G_N_ELEMENTS(panel_keys); i++) {
        g_autofree char *value = lsm_gamma_get(gamma, panel_keys[i]);
        lsm_xml_add(panel, panel_element(panel_keys[i]), value);
    }
}

void lsm_gamma_write_xml(const LsmGamma *gamma, xmlNode *root)
{
    xmlNode *parent = lsm_xml_add(root, "gamma", NULL);
    g_auto(GStrv) settings = lsm_gamma_setting_keys(gamma->chip);
    for (guint i = 0; settings[i]; i++) {
        g_autofree char *value = lsm_gamma_get(gamma, settings[i]);
        if (value)
            lsm_xml_add(parent, settings[i], value);
    }
    write_panel(gamma, parent);
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        write_register(gamma, slot, parent);
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        if (!gamma->stray[slot].address)
            continue;
        xmlNode *node = lsm_xml_add(parent, "stray", NULL);
        lsm_xml_set(node, "address", "0x%02X", gamma->stray[slot].address);
        lsm_xml_set(node, "word", "0x%04X", gamma->stray[slot].word);
    }
    if (gamma->curve)
        write_points(gamma->curve, parent);
}

static gboolean read_value(LsmGamma *gamma, const char *key, xmlNode *node, GError **error)
{
    g_autofree char *value = g_strstrip(lsm_xml_take_text(node));
    if (lsm_gamma_set(gamma, key, value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", key);
    return lsm_xml_locate(node, error);
}

static gboolean read_settings(LsmGamma *gamma, xmlNode *parent, GError **error)
{
    g_auto(GStrv) settings = lsm_gamma_setting_keys(gamma->chip);
    for (guint i = 0; settings[i]; i++) {
        /* A setting that a new design has is always written, so the file must have it. */
        g_autofree char *usual = lsm_gamma_get(gamma, settings[i]);
        xmlNode *node =
            usual ? lsm_xml_need(parent, settings[i], NULL, NULL, error) : lsm_xml_take(parent, settings[i]);
        if (node ? !read_value(gamma, settings[i], node, error) : usual != NULL)
            return FALSE;
    }
    return TRUE;
}

static gboolean read_panel(LsmGamma *gamma, xmlNode *parent, GError **error)
{
    xmlNode *panel = lsm_xml_take(parent, "panel");
    for (guint i = 0; panel && i < G_N_ELEMENTS(panel_keys); i++) {
        xmlNode *node = lsm_xml_need(panel, panel_element(panel_keys[i]), NULL, NULL, error);
        if (!node || !read_value(gamma, panel_keys[i], node, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_other_bits(LsmGamma *gamma, guint slot, xmlNode *parent, GError **error)
{
    xmlNode *node = lsm_xml_take(parent, "other-bits");
    g_autofree char *text = node ? g_strstrip(lsm_xml_take_text(node)) : NULL;
    LsmTftValue bits = {0};
    if (node && !lsm_tft_value_parse(&gamma->chip->registers[slot], text, &bits, error))
        return lsm_xml_locate(node, error);
    LsmTftValue others = lsm_tft_other_bits(gamma->chip, slot, &bits);
    if (!lsm_tft_value_equal(&others, &bits)) {
        lsm_fail(error, LSM_ERROR_INPUT, "<other-bits> %s overlaps the register's fields", text);
        return lsm_xml_locate(node, error);
    }
    lsm_gamma_set_value(gamma, slot, &bits);
    return TRUE;
}

static gboolean read_register(LsmGamma *gamma, guint slot, xmlNode *parent, GError **error)
{
    xmlNode *node = lsm_xml_need(parent, "register", "name", gamma->chip->registers[slot].key, error);
    const char *unset_text = node ? lsm_xml_take_attribute(node, "unset") : NULL;
    gboolean unset = FALSE;
    if (!node)
        return FALSE;
    if (unset_text && !lsm_parse_boolean(unset_text, &unset, error))
        return lsm_xml_locate(node, error);
    if (unset)
        return TRUE;

    if (!read_other_bits(gamma, slot, node, error))
        return FALSE;
    for (guint field = 0; field < gamma->chip->n_fields; field++) {
        if (!lsm_tft_field_is_in(gamma->chip, field, slot))
            continue;
        xmlNode *child = lsm_xml_need(node, "field", "name", gamma->chip->fields[field].key, error);
        if (!child || !read_value(gamma, gamma->chip->fields[field].key, child, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_integer(xmlNode *node, const char *attribute, gint64 max, gint64 *value, GError **error)
{
    const char *text = lsm_xml_need_attribute(node, attribute, error);
    return text && lsm_parse_integer(text, 0, max, value, error);
}

static gboolean read_stray(LsmGamma *gamma, xmlNode *node, GError **error)
{
    gint64 address, word;
    if (!read_integer(node, "address", G_MAXUINT8, &address, error) ||
        !read_integer(node, "word", G_MAXUINT16, &word, error))
        return FALSE;
    LsmGamma before = *gamma;
    lsm_gamma_write_word(gamma, address, word);
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        if (!before.stray[slot].address && gamma->stray[slot].address)
            return TRUE;
    return lsm_fail(error, LSM_ERROR_INPUT,
                    "R%02X is not another chip's address for a register that is unset here", (guint)address);
}

static gboolean read_number(xmlNode *node, const char *attribute, double *value, GError **error)
{
    const char *text = lsm_xml_need_attribute(node, attribute, error);
    return (text && lsm_parse_number(text, NULL, value, error)) || lsm_xml_locate(node, error);
}

static gboolean read_points(LsmGamma *gamma, xmlNode *parent, GError **error)
{
    const char *const sources[] = {lsm_curve_source_name(LSM_CURVE_TABLE),
                                   lsm_curve_source_name(LSM_CURVE_READINGS), NULL};
    const char *source = lsm_xml_need_attribute(parent, "source", error);
    guint index;
    if (!source || !lsm_parse_choice(source, sources, &index, error))
        return FALSE;

    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LsmCurvePoint));
    for (xmlNode *node = lsm_xml_take(parent, "point"); node; node = lsm_xml_take_next(node, "point")) {
        LsmCurvePoint point;
        if (!read_number(node, "volts", &point.volts, error) ||
            !read_number(node, "luminance", &point.luminance, error))
            return FALSE;
        g_array_append_val(points, point);
    }
    lsm_gamma_take_curve(
        gamma, lsm_curve_new(LSM_CURVE_TABLE + index, (LsmCurvePoint *)points->data, points->len, error));
    return gamma->curve != NULL;
}

gboolean lsm_gamma_read_xml(LsmGamma *gamma, xmlNode *root, GError **error)
{
    xmlNode *parent = lsm_xml_need(root, "gamma", NULL, NULL, error);
    if (!parent || !read_settings(gamma, parent, error) || !read_panel(gamma, parent, error))
        return FALSE;
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        if (!read_register(gamma, slot, parent, error))
            return FALSE;
    for (xmlNode *node = lsm_xml_take(parent, "stray"); node; node = lsm_xml_take_next(node, "stray"))
        if (!read_stray(gamma, node, error))
            return lsm_xml_locate(node, error);
    xmlNode *points = lsm_xml_take(parent, "points");
    return !points || read_points(gamma, points, error) || lsm_xml_locate(points, error);
}
