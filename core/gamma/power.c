#include "core/gamma/power.h"

#include <math.h>

#define VREF 2.0
#define AMPLITUDE_STEP 0.03
#define VCOMH_STEP 0.01
#define VCOML_GAIN 0.9475
#define VCM_MASK 0x3F

static double vlcd63_of(const LsmGamma *gamma)
{
    double gain =
        gamma->chip->vlcd63[lsm_gamma_field(gamma, LSM_TFT_V63SH)][lsm_gamma_field(gamma, LSM_TFT_VRH)];
    return gain > 0 ? VREF * gain : NAN;
}

static double amplitude_gain(const LsmTftChip *chip, guint vdv)
{
    if (vdv == LSM_VDV_EXTERNAL || vdv > LSM_VDV_LAST)
        return NAN;
    return chip->amplitude_base + AMPLITUDE_STEP * (vdv > LSM_VDV_EXTERNAL ? vdv - 1 : vdv);
}

static gboolean has_vcmr(const LsmTftChip *chip)
{
    return lsm_tft_field_max(chip, LSM_TFT_VCMR) > 0;
}

static guint power_on_code(const LsmTftChip *chip, LsmTftField field)
{
    LsmTftBits bits = lsm_tft_bits(chip, field);
    return (chip->registers[bits.slot].power_on >> bits.shift) & lsm_tft_field_max(chip, field);
}

/* The SSD1298's datasheet does not say what a blank OTP gives. VCM's power-on value is assumed. */
static guint code_from_otp(const LsmGamma *gamma)
{
    if (has_vcmr(gamma->chip))
        return lsm_vcom_otp_code(lsm_gamma_field(gamma, LSM_TFT_VCMR), MAX(gamma->otp, 0));
    return gamma->otp > 0 ? (guint)gamma->otp : power_on_code(gamma->chip, LSM_TFT_VCM);
}

LsmTftPower lsm_tft_power(const LsmGamma *gamma)
{
    const LsmTftChip *chip = gamma->chip;
    LsmTftPower power = {.vlcd63 = vlcd63_of(gamma), .vcomh_basis = LSM_BASIS_DATASHEET};

    gboolean from_otp = !lsm_gamma_field(gamma, LSM_TFT_NOTP);
    power.vcomh_code = from_otp ? code_from_otp(gamma) : lsm_gamma_field(gamma, LSM_TFT_VCM);
    gboolean otp_known = gamma->otp > 0 || (gamma->otp == 0 && has_vcmr(chip));
    if ((from_otp && !otp_known) || power.vcomh_code > chip->vcm_doubtful_above)
        power.vcomh_basis = LSM_BASIS_ASSUMED;
    power.vcomh = power.vlcd63 * (chip->vcomh_base + VCOMH_STEP * power.vcomh_code);

    power.amplitude = lsm_gamma_field(gamma, LSM_TFT_VCOMG)
                          ? power.vlcd63 * amplitude_gain(chip, lsm_gamma_field(gamma, LSM_TFT_VDV))
                          : NAN;
    power.vcoml = VCOML_GAIN * power.vcomh - power.amplitude;

    power.vcix2 = 2 * (isnan(gamma->vci) ? LSM_VCI_MAX : gamma->vci);
    double regulated = chip->vcix2[lsm_gamma_field(gamma, LSM_TFT_VRC)];
    if (regulated > 0)
        power.vcix2 = MIN(power.vcix2, regulated);
    return power;
}

gboolean lsm_tft_power_is_safe(const LsmGamma *gamma)
{
    const LsmTftLimits *limits = &gamma->chip->limits;
    LsmTftPower power = lsm_tft_power(gamma);
    return power.vlcd63 <=
               fmin(limits->vlcd63_max, power.vcix2 - limits->vlcd63_headroom) + LSM_VOLTS_SLACK &&
           power.vcomh <= fmin(limits->vcomh_max, power.vcix2) + LSM_VOLTS_SLACK &&
           !(power.amplitude >= limits->amplitude_max - LSM_VOLTS_SLACK);
}

const char *lsm_tft_power_gap(const LsmGamma *gamma)
{
    guint vdv = lsm_gamma_field(gamma, LSM_TFT_VDV);
    if (isnan(vlcd63_of(gamma)))
        return "VRH stops VLCD63";
    if (!lsm_gamma_field(gamma, LSM_TFT_VCOMG))
        return "VCOMG = 0 leaves VCOML floating";
    if (vdv == LSM_VDV_EXTERNAL)
        return "VDV = 15 takes VCOM's amplitude from an external resistor";
    return vdv > LSM_VDV_LAST ? "VDV holds a reserved code" : NULL;
}

guint lsm_tft_vlcd63_words(const LsmGamma *gamma, guint16 words[LSM_TFT_MAX_VLCD63])
{
    const LsmTftChip *chip = gamma->chip;
    LsmGamma trial = *gamma;
    guint count = 0;
    for (guint half = 0; half <= lsm_tft_field_max(chip, LSM_TFT_V63SH); half++) {
        for (guint vrh = 0; vrh <= lsm_tft_field_max(chip, LSM_TFT_VRH); vrh++) {
            if (chip->vlcd63[half][vrh] == 0 || (half && chip->vlcd63[1][vrh] == chip->vlcd63[0][vrh]))
                continue;
            lsm_gamma_set_field(&trial, LSM_TFT_V63SH, half);
            lsm_gamma_set_field(&trial, LSM_TFT_VRH, vrh);
            words[count++] = trial.words[lsm_tft_bits(chip, LSM_TFT_VRH).slot];
        }
    }
    return count;
}

void lsm_tft_choose_vlcd63(LsmGamma *gamma, double volts)
{
    guint16 words[LSM_TFT_MAX_VLCD63];
    guint count = lsm_tft_vlcd63_words(gamma, words), slot = lsm_tft_bits(gamma->chip, LSM_TFT_VRH).slot;
    LsmGamma trial = *gamma;
    double least = INFINITY;
    for (guint i = 0; i < count; i++) {
        trial.words[slot] = words[i];
        double miss = fabs(vlcd63_of(&trial) - volts);
        if (miss < least) {
            least = miss;
            lsm_gamma_set_word(gamma, slot, words[i]);
        }
    }
}

void lsm_tft_choose_vcomh(LsmGamma *gamma, double volts)
{
    double code = round((volts / vlcd63_of(gamma) - gamma->chip->vcomh_base) / VCOMH_STEP);
    lsm_gamma_set_field(gamma, LSM_TFT_NOTP, 1);
    lsm_gamma_set_field(gamma, LSM_TFT_VCM, (guint)fmin(fmax(code, 0), VCM_MASK));
}

void lsm_tft_choose_amplitude(LsmGamma *gamma, double volts)
{
    double steps = round((volts / vlcd63_of(gamma) - gamma->chip->amplitude_base) / AMPLITUDE_STEP);
    guint code = (guint)fmin(fmax(steps, 0), LSM_VDV_LAST - 1);
    lsm_gamma_set_field(gamma, LSM_TFT_VCOMG, 1);
    lsm_gamma_set_field(gamma, LSM_TFT_VDV, code >= LSM_VDV_EXTERNAL ? code + 1 : code);
}

guint lsm_vcom_otp_code(guint vcmr, guint otp)
{
    return (vcmr ^ otp) & VCM_MASK;
}

guint lsm_vcom_otp_bits(guint vcm, guint vcmr)
{
    return (vcm ^ vcmr) & VCM_MASK;
}

LsmVcomOtp lsm_vcom_otp_plan(const LsmGamma *gamma)
{
    const LsmTftChip *chip = gamma->chip;
    guint code = lsm_gamma_field(gamma, LSM_TFT_VCM), vcmr = lsm_gamma_field(gamma, LSM_TFT_VCMR);
    guint held = MAX(gamma->otp, 0), bits = lsm_vcom_otp_bits(code, vcmr);
    return (LsmVcomOtp){
        .code = code,
        .bits = bits,
        .needed = bits != held,
        .possible = held == 0,
        .vcmr_instead = has_vcmr(chip) ? (int)lsm_vcom_otp_bits(code, held) : -1,
        .needs_vcmr = vcmr != power_on_code(chip, LSM_TFT_VCMR),
    };
}

char *lsm_vcom_otp_describe(const LsmGamma *gamma)
{
    LsmVcomOtp plan = lsm_vcom_otp_plan(gamma);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "to keep VCM = 0x%02X, ", plan.code);
    if (!plan.needed)
        g_string_append(text, gamma->otp < 0 ? "a blank OTP needs no burn" : "no burn is needed");
    else if (plan.possible)
        g_string_append_printf(text, "a burn programs 0x%02X", plan.bits);
    else
        g_string_append_printf(text, "the OTP would need 0x%02X, but it fires once and holds 0x%02X",
                               plan.bits, gamma->otp);
    if (plan.needs_vcmr)
        g_string_append_printf(text, ", with VCMR = 0x%02X written at each power-up",
                               lsm_gamma_field(gamma, LSM_TFT_VCMR));
    if (plan.needed && plan.vcmr_instead >= 0)
        g_string_append_printf(text, "; VCMR = 0x%02X does it without a burn", plan.vcmr_instead);
    return g_string_free(text, FALSE);
}
