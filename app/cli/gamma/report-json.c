#include "app/cli/gamma/report.h"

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

void lsm_gamma_json_summary(JsonBuilder *json, const LsmGamma *gamma, const LsmResponse *response)
{
    add_rounded(json, "vlcd63", response->power.vlcd63);
    lsm_json_object(json, "registers");
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        if (slot == LSM_TFT_GAMMA_REGISTERS) {
            json_builder_end_object(json);
            lsm_json_object(json, "power_registers");
        }
        lsm_json_number(json, lsm_tft_register_key(gamma->chip->registers[slot].address).text,
                        gamma->words[slot]);
    }
    json_builder_end_object(json);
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
    for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++)
        if (lsm_tft_field_max(gamma->chip, field) > 0)
            lsm_json_number(json, lsm_tft_field_key(field), lsm_gamma_field(gamma, field));
    json_builder_end_object(json);
    lsm_json_array(json, "locked");
    for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++)
        if (lsm_gamma_is_locked(gamma, field))
            lsm_json_string(json, NULL, lsm_tft_field_key(field));
    json_builder_end_array(json);
    lsm_json_array(json, "unset");
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++)
        if (!lsm_gamma_is_given(gamma, slot))
            lsm_json_string(json, NULL, lsm_tft_register_key(gamma->chip->registers[slot].address).text);
    json_builder_end_array(json);
}

static void add_vcom(JsonBuilder *json, const LsmGamma *gamma, const LsmTftPower *power)
{
    add_rounded(json, "vcomh", power->vcomh);
    lsm_json_number(json, "vcomh_code", power->vcomh_code);
    lsm_json_string(json, "vcomh_basis", lsm_basis_name(power->vcomh_basis));
    add_rounded(json, "vcoml", power->vcoml);
    add_rounded(json, "vcom_amplitude", power->amplitude);
    add_rounded(json, "vci", gamma->vci);
    add_rounded(json, "feedthrough", gamma->feedthrough);

    LsmVcomOtp plan = lsm_vcom_otp_plan(gamma);
    lsm_json_object(json, "vcom_otp");
    lsm_json_number(json, "held", gamma->otp < 0 ? NAN : gamma->otp);
    lsm_json_number(json, "bits", plan.bits);
    lsm_json_boolean(json, "needed", plan.needed);
    lsm_json_boolean(json, "possible", plan.possible);
    lsm_json_number(json, "vcmr_instead", plan.vcmr_instead < 0 ? NAN : plan.vcmr_instead);
    json_builder_end_object(json);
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
    add_vcom(json, gamma, &response.power);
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
