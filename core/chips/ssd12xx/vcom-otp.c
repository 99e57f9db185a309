/* Works out what the SSD12xx's VCOM OTP gives, and what a burn must program. */
#include "core/chips/ssd12xx/vcom-otp.h"

static gboolean has_vcmr(const LsmTftChip *chip)
{
    return lsm_tft_field_max(chip, LSM_SSD12XX_VCMR) > 0;
}

static guint power_on_code(const LsmTftChip *chip, guint field)
{
    guint word = lsm_ssd12xx_power_on(chip, chip->fields[field].slot);
    return (word >> lsm_ssd12xx_field_shift(chip, field)) & lsm_tft_field_max(chip, field);
}

guint lsm_ssd12xx_otp_code(const LsmGamma *gamma)
{
    guint held = MAX(gamma->settings[LSM_SSD12XX_OTP_BITS], 0);
    if (has_vcmr(gamma->chip))
        return lsm_gamma_field(gamma, LSM_SSD12XX_VCMR) ^ held;
    /* The SSD1298's datasheet does not say what a blank OTP gives. VCM's power-on value is assumed. */
    return held ? held : power_on_code(gamma->chip, LSM_SSD12XX_VCM);
}

gboolean lsm_ssd12xx_otp_is_known(const LsmGamma *gamma)
{
    int held = gamma->settings[LSM_SSD12XX_OTP_BITS];
    return held > 0 || (held == 0 && has_vcmr(gamma->chip));
}

guint lsm_ssd12xx_otp_bits(guint vcm, guint vcmr)
{
    return (vcm ^ vcmr) & LSM_SSD12XX_VCM_MAX;
}

LsmVcomOtp lsm_ssd12xx_otp_plan(const LsmGamma *gamma)
{
    const LsmTftChip *chip = gamma->chip;
    guint code = lsm_gamma_field(gamma, LSM_SSD12XX_VCM), vcmr = lsm_gamma_field(gamma, LSM_SSD12XX_VCMR);
    guint held = MAX(gamma->settings[LSM_SSD12XX_OTP_BITS], 0), bits = lsm_ssd12xx_otp_bits(code, vcmr);
    return (LsmVcomOtp){
        .code = code,
        .bits = bits,
        .needed = bits != held,
        .possible = held == 0,
        .vcmr_instead = has_vcmr(chip) ? (int)lsm_ssd12xx_otp_bits(code, held) : -1,
        .needs_vcmr = vcmr != power_on_code(chip, LSM_SSD12XX_VCMR),
    };
}

char *lsm_ssd12xx_otp_describe(const LsmGamma *gamma)
{
    LsmVcomOtp plan = lsm_ssd12xx_otp_plan(gamma);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "to keep VCM = 0x%02X, ", plan.code);
    if (!plan.needed)
        g_string_append(text, gamma->settings[LSM_SSD12XX_OTP_BITS] < 0 ? "a blank OTP needs no burn"
                                                                        : "no burn is needed");
    else if (plan.possible)
        g_string_append_printf(text, "a burn programs 0x%02X", plan.bits);
    else
        g_string_append_printf(text, "the OTP would need 0x%02X, but it fires once and holds 0x%02X",
                               plan.bits, gamma->settings[LSM_SSD12XX_OTP_BITS]);
    if (plan.needs_vcmr)
        g_string_append_printf(text, ", with VCMR = 0x%02X written at each power-up",
                               lsm_gamma_field(gamma, LSM_SSD12XX_VCMR));
    if (plan.needed && plan.vcmr_instead >= 0)
        g_string_append_printf(text, "; VCMR = 0x%02X does it without a burn", plan.vcmr_instead);
    return g_string_free(text, FALSE);
}
