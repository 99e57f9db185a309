/* Puts the SSD12xx's supplies and VCOM OTP into words and into JSON. */
#include "core/chips/ssd12xx/report.h"

#include "core/base/number.h"
#include "core/chips/ssd12xx/power.h"
#include "core/chips/ssd12xx/vcom-otp.h"

#include <math.h>

static char *volts_text(const char *name, double volts, const char *otherwise)
{
    return isnan(volts) ? g_strdup_printf("%s %s", name, otherwise)
                        : g_strdup_printf("%s %s V", name, lsm_pretty(volts, 2).text);
}

char *lsm_ssd12xx_describe_field(const LsmGamma *gamma, guint field)
{
    LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
    guint code = lsm_gamma_field(gamma, field);
    gboolean by_vcm = lsm_gamma_field(gamma, LSM_SSD12XX_NOTP);
    switch (field) {
    case LSM_SSD12XX_VRH:
        return volts_text("VLCD63", power.vlcd63, "stopped");
    case LSM_SSD12XX_VRC:
        return volts_text("VCIX2", LSM_SSD12XX_CHIP(gamma->chip)->vcix2[code] > 0 ? power.vcix2 : NAN,
                          "undefined");
    case LSM_SSD12XX_VCOMG:
        return volts_text("VCOML", power.vcoml, code ? "unknown" : "floats");
    case LSM_SSD12XX_VDV:
        return volts_text("swing", power.amplitude, code == LSM_VDV_EXTERNAL ? "external" : "unknown");
    case LSM_SSD12XX_NOTP:
        return volts_text(power.vcomh_basis == LSM_BASIS_ASSUMED ? "VCOMH assumed" : "VCOMH", power.vcomh,
                          "unknown");
    case LSM_SSD12XX_VCM:
    case LSM_SSD12XX_VCMR:
        return g_strdup(by_vcm == (field == LSM_SSD12XX_VCM) ? "sets VCOMH" : "not in use");
    case LSM_SSD12XX_REV:
        return g_strdup(code ? "normally white" : "normally black");
    default:
        return g_strdup("");
    }
}

char *lsm_ssd12xx_describe_vcomh(const LsmGamma *gamma)
{
    LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
    return g_strdup_printf("code %u from %s (%s)", power.vcomh_code,
                           lsm_gamma_field(gamma, LSM_SSD12XX_NOTP) ? "VCM" : "the OTP",
                           lsm_basis_name(power.vcomh_basis));
}

char *lsm_ssd12xx_describe_otp(const LsmGamma *gamma)
{
    return lsm_gamma_field(gamma, LSM_SSD12XX_NOTP) ? lsm_ssd12xx_otp_describe(gamma) : NULL;
}

static void add_number(GVariantBuilder *members, const char *key, double value)
{
    g_variant_builder_add(members, "{sv}", key, g_variant_new_double(value));
}

void lsm_ssd12xx_report_supplies(const LsmGamma *gamma, GVariantBuilder *members)
{
    add_number(members, "vlcd63", lsm_ssd12xx_power(gamma).vlcd63);
}

void lsm_ssd12xx_report_vcom(const LsmGamma *gamma, GVariantBuilder *members)
{
    LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
    add_number(members, "vcomh", power.vcomh);
    add_number(members, "vcomh_code", power.vcomh_code);
    g_variant_builder_add(members, "{sv}", "vcomh_basis",
                          g_variant_new_string(lsm_basis_name(power.vcomh_basis)));
    add_number(members, "vcoml", power.vcoml);
    add_number(members, "vcom_amplitude", power.amplitude);
}

void lsm_ssd12xx_report_otp(const LsmGamma *gamma, GVariantBuilder *members)
{
    LsmVcomOtp plan = lsm_ssd12xx_otp_plan(gamma);
    int held = gamma->settings[LSM_SSD12XX_OTP_BITS];
    add_number(members, "held", held < 0 ? NAN : held);
    add_number(members, "bits", plan.bits);
    g_variant_builder_add(members, "{sv}", "needed", g_variant_new_boolean(plan.needed));
    g_variant_builder_add(members, "{sv}", "possible", g_variant_new_boolean(plan.possible));
    add_number(members, "vcmr_instead", plan.vcmr_instead < 0 ? NAN : plan.vcmr_instead);
}
