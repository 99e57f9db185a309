/* Reports a gamma design as JSON. The members that describe the supplies come from its family. */
#include "app/cli/gamma/report.h"
#include "core/gamma/keys.h"

#include <math.h>

static void add_rounded(JsonBuilder *json, const char *key, double value)
{
    lsm_json_number(json, key, round(value * 1e6) / 1e6);
}

static void add_series(JsonBuilder *json, const char *key, const double *values)
{
    lsm_json_array(json, key);
    for (guint i = 0; i < LSM_GREYS; i++)
        add_rounded(json, NULL, values[i]);
    json_builder_end_array(json);
}

/* Adds each entry of `members`, which is of the type a{sv}, to the open object. */
static void add_members(JsonBuilder *json, GVariant *members)
{
    for (gsize i = 0; i < g_variant_n_children(members); i++) {
        const char *key = NULL;
        g_autoptr(GVariant) value = NULL;
        g_variant_get_child(members, i, "{&sv}", &key, &value);
        if (g_variant_is_of_type(value, G_VARIANT_TYPE_DOUBLE)) {
            add_rounded(json, key, g_variant_get_double(value));
        } else if (g_variant_is_of_type(value, G_VARIANT_TYPE_BOOLEAN)) {
            lsm_json_boolean(json, key, g_variant_get_boolean(value));
        } else if (g_variant_is_of_type(value, G_VARIANT_TYPE_STRING)) {
            lsm_json_string(json, key, g_variant_get_string(value, NULL));
        } else {
            lsm_json_object(json, key);
            add_members(json, value);
            json_builder_end_object(json);
        }
    }
}

static void add_report(JsonBuilder *json, const LsmGamma *gamma,
                       void (*report)(const LsmGamma *, GVariantBuilder *))
{
    GVariantBuilder builder;
    g_variant_builder_init(&builder, G_VARIANT_TYPE_VARDICT);
    report(gamma, &builder);
    g_autoptr(GVariant) members = g_variant_ref_sink(g_variant_builder_end(&builder));
    add_members(json, members);
}

static void add_registers(JsonBuilder *json, const char *key, const LsmGamma *gamma, gboolean is_gamma)
{
    lsm_json_object(json, key);
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        const LsmTftRegister *reg = &gamma->chip->registers[slot];
        if (reg->is_gamma != is_gamma)
            continue;
        if (reg->form == LSM_REGISTER_WORD) {
            lsm_json_number(json, reg->key, lsm_gamma_word(gamma, slot));
        } else {
            g_autofree char *text = lsm_tft_value_format(reg, &gamma->values[slot]);
            lsm_json_string(json, reg->key, text);
        }
    }
    json_builder_end_object(json);
}

void lsm_gamma_json_summary(JsonBuilder *json, const LsmGamma *gamma, const LsmResponse *response)
{
    add_report(json, gamma, lsm_gamma_model(gamma)->report_supplies);
    add_registers(json, "registers", gamma, TRUE);
    add_registers(json, "power_registers", gamma, FALSE);
    add_rounded(json, "effective_gamma", response->effective_gamma);
    add_rounded(json, "contrast", response->contrast);
    add_rounded(json, "white", response->white);
    add_rounded(json, "error_rms", response->error_rms);
    add_rounded(json, "error_max", response->error_max);
    add_rounded(json, "dc_middle", response->dc_middle);
    add_rounded(json, "dc_spread", response->dc_spread);
}

void lsm_gamma_json_curve(JsonBuilder *json, const LsmCurve *curve)
{
    lsm_json_object(json, "curve");
    lsm_json_string(json, "source", lsm_curve_source_name(curve->source));
    lsm_json_string(json, "basis", lsm_basis_name(lsm_curve_basis(curve)));
    lsm_json_boolean(json, "normally_white", curve->normally_white);
    lsm_json_number(json, "points", curve->count);
    add_rounded(json, "scatter", curve->count ? curve->scatter : NAN);
    json_builder_end_object(json);
}

static void add_fields(JsonBuilder *json, const LsmGamma *gamma)
{
    lsm_json_object(json, "fields");
    for (guint field = 0; field < gamma->chip->n_fields; field++)
        if (lsm_tft_field_max(gamma->chip, field) > 0)
            lsm_json_number(json, gamma->chip->fields[field].key, lsm_gamma_field(gamma, field));
    json_builder_end_object(json);
    lsm_json_array(json, "locked");
    for (guint field = 0; field < gamma->chip->n_fields; field++)
        if (lsm_gamma_is_locked(gamma, field))
            lsm_json_string(json, NULL, gamma->chip->fields[field].key);
    json_builder_end_array(json);
    lsm_json_array(json, "unset");
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        if (!lsm_gamma_is_given(gamma, slot))
            lsm_json_string(json, NULL, gamma->chip->registers[slot].key);
    json_builder_end_array(json);
}

static void add_vcom(JsonBuilder *json, const LsmGamma *gamma)
{
    const LsmGammaModel *model = lsm_gamma_model(gamma);
    add_report(json, gamma, model->report_vcom);
    add_rounded(json, "vci", gamma->vci);
    add_rounded(json, "feedthrough", gamma->feedthrough);
    if (model->report_otp) {
        lsm_json_object(json, "vcom_otp");
        add_report(json, gamma, model->report_otp);
        json_builder_end_object(json);
    }
}

static void add_panel(JsonBuilder *json, const LsmTftPanel *panel)
{
    lsm_json_object(json, "panel");
    lsm_json_number(json, "width", panel->width);
    lsm_json_number(json, "height", panel->height);
    lsm_json_number(json, "x_offset", panel->x_offset);
    lsm_json_number(json, "y_offset", panel->y_offset);
    lsm_json_string(json, "colours", lsm_colour_depth_names[panel->colours]);
    json_builder_end_object(json);
}

void lsm_gamma_show_json(JsonBuilder *json, const LsmGamma *gamma)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    g_autofree char *target = lsm_gamma_get(gamma, "target");

    lsm_json_object(json, "gamma");
    lsm_gamma_json_summary(json, gamma, &response);
    add_panel(json, &gamma->panel);
    add_fields(json, gamma);
    add_vcom(json, gamma);
    lsm_json_string(json, "target", target);
    lsm_gamma_json_curve(json, response.curve);
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++)
        add_series(json, lsm_polarity_name(polarity), response.levels.at[polarity]);
    lsm_json_object(json, "greys");
    add_series(json, "drive", response.drive);
    add_series(json, "dc", response.dc);
    add_series(json, "luminance", response.luminance);
    add_series(json, "target", response.target);
    add_series(json, "error", response.error);
    json_builder_end_object(json);
    json_builder_end_object(json);
}
