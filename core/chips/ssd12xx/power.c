/* Works out the SSD12xx's supplies from its power registers, and finds the codes for wanted voltages. */
#include "core/chips/ssd12xx/power.h"

#include "core/base/error.h"
#include "core/chips/ssd12xx/vcom-otp.h"
#include "core/gamma/response.h"

#include <math.h>

#define VREF 2.0
#define AMPLITUDE_STEP 0.03
#define VCOMH_STEP 0.01
#define VCOML_GAIN 0.9475

static double vlcd63_of(const LsmGamma *gamma)
{
    double gain =
        LSM_SSD12XX_CHIP(gamma->chip)
            ->vlcd63[lsm_gamma_field(gamma, LSM_SSD12XX_V63SH)][lsm_gamma_field(gamma, LSM_SSD12XX_VRH)];
    return gain > 0 ? VREF * gain : NAN;
}

static double amplitude_gain(const LsmTftChip *chip, guint vdv)
{
    if (vdv == LSM_VDV_EXTERNAL || vdv > LSM_VDV_LAST)
        return NAN;
    return LSM_SSD12XX_CHIP(chip)->amplitude_base + AMPLITUDE_STEP * (vdv > LSM_VDV_EXTERNAL ? vdv - 1 : vdv);
}

LsmSsd12xxPower lsm_ssd12xx_power(const LsmGamma *gamma)
{
    const LsmTftChip *chip = gamma->chip;
    LsmSsd12xxPower power = {.vlcd63 = vlcd63_of(gamma), .vcomh_basis = LSM_BASIS_DATASHEET};

    gboolean from_otp = !lsm_gamma_field(gamma, LSM_SSD12XX_NOTP);
    power.vcomh_code = from_otp ? lsm_ssd12xx_otp_code(gamma) : lsm_gamma_field(gamma, LSM_SSD12XX_VCM);
    if ((from_otp && !lsm_ssd12xx_otp_is_known(gamma)) ||
        power.vcomh_code > LSM_SSD12XX_CHIP(chip)->vcm_doubtful_above)
        power.vcomh_basis = LSM_BASIS_ASSUMED;
    power.vcomh = power.vlcd63 * (LSM_SSD12XX_CHIP(chip)->vcomh_base + VCOMH_STEP * power.vcomh_code);

    power.amplitude = lsm_gamma_field(gamma, LSM_SSD12XX_VCOMG)
                          ? power.vlcd63 * amplitude_gain(chip, lsm_gamma_field(gamma, LSM_SSD12XX_VDV))
                          : NAN;
    power.vcoml = VCOML_GAIN * power.vcomh - power.amplitude;

    power.vcix2 = 2 * (isnan(gamma->vci) ? chip->vci_max : gamma->vci);
    double regulated = LSM_SSD12XX_CHIP(chip)->vcix2[lsm_gamma_field(gamma, LSM_SSD12XX_VRC)];
    if (regulated > 0)
        power.vcix2 = MIN(power.vcix2, regulated);
    return power;
}

gboolean lsm_ssd12xx_power_is_safe(const LsmGamma *gamma)
{
    const LsmSsd12xxLimits *limits = &LSM_SSD12XX_CHIP(gamma->chip)->limits;
    LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
    return power.vlcd63 <=
               fmin(limits->vlcd63_max, power.vcix2 - limits->vlcd63_headroom) + LSM_VOLTS_SLACK &&
           power.vcomh <= fmin(limits->vcomh_max, power.vcix2) + LSM_VOLTS_SLACK &&
           !(power.amplitude >= limits->amplitude_max - LSM_VOLTS_SLACK);
}

const char *lsm_ssd12xx_why_unknown(const LsmGamma *gamma)
{
    guint vdv = lsm_gamma_field(gamma, LSM_SSD12XX_VDV);
    if (isnan(vlcd63_of(gamma)))
        return "VRH stops VLCD63";
    if (!lsm_gamma_field(gamma, LSM_SSD12XX_VCOMG))
        return "VCOMG = 0 leaves VCOML floating";
    if (vdv == LSM_VDV_EXTERNAL)
        return "VDV = 15 takes VCOM's amplitude from an external resistor";
    return vdv > LSM_VDV_LAST ? "VDV holds a reserved code" : NULL;
}

guint lsm_ssd12xx_vlcd63_words(const LsmGamma *gamma, guint16 words[LSM_SSD12XX_MAX_VLCD63])
{
    const LsmTftChip *chip = gamma->chip;
    LsmGamma trial = *gamma;
    guint count = 0;
    for (guint half = 0; half <= lsm_tft_field_max(chip, LSM_SSD12XX_V63SH); half++) {
        for (guint vrh = 0; vrh <= lsm_tft_field_max(chip, LSM_SSD12XX_VRH); vrh++) {
            if (LSM_SSD12XX_CHIP(chip)->vlcd63[half][vrh] == 0 ||
                (half && LSM_SSD12XX_CHIP(chip)->vlcd63[1][vrh] == LSM_SSD12XX_CHIP(chip)->vlcd63[0][vrh]))
                continue;
            lsm_gamma_set_field(&trial, LSM_SSD12XX_V63SH, half);
            lsm_gamma_set_field(&trial, LSM_SSD12XX_VRH, vrh);
            words[count++] = lsm_gamma_word(&trial, chip->fields[LSM_SSD12XX_VRH].slot);
        }
    }
    return count;
}

gboolean lsm_ssd12xx_choose_vlcd63(LsmGamma *gamma, double volts, GError **error)
{
    guint16 words[LSM_SSD12XX_MAX_VLCD63];
    guint count = lsm_ssd12xx_vlcd63_words(gamma, words), slot = gamma->chip->fields[LSM_SSD12XX_VRH].slot;
    LsmGamma trial = *gamma;
    double least = INFINITY;
    for (guint i = 0; i < count; i++) {
        lsm_gamma_set_word(&trial, slot, words[i]);
        double miss = fabs(vlcd63_of(&trial) - volts);
        if (miss < least) {
            least = miss;
            lsm_gamma_set_word(gamma, slot, words[i]);
        }
    }
    return TRUE;
}

static gboolean need_vlcd63(const LsmGamma *gamma, GError **error)
{
    return !isnan(vlcd63_of(gamma)) ||
           lsm_fail(error, LSM_ERROR_USAGE, "it is a share of VLCD63, which VRH has stopped");
}

gboolean lsm_ssd12xx_choose_vcomh(LsmGamma *gamma, double volts, GError **error)
{
    if (!need_vlcd63(gamma, error))
        return FALSE;
    double code = round((volts / vlcd63_of(gamma) - LSM_SSD12XX_CHIP(gamma->chip)->vcomh_base) / VCOMH_STEP);
    lsm_gamma_set_field(gamma, LSM_SSD12XX_NOTP, 1);
    lsm_gamma_set_field(gamma, LSM_SSD12XX_VCM, (guint)fmin(fmax(code, 0), LSM_SSD12XX_VCM_MAX));
    return TRUE;
}

gboolean lsm_ssd12xx_choose_amplitude(LsmGamma *gamma, double volts, GError **error)
{
    if (!need_vlcd63(gamma, error))
        return FALSE;
    double steps =
        round((volts / vlcd63_of(gamma) - LSM_SSD12XX_CHIP(gamma->chip)->amplitude_base) / AMPLITUDE_STEP);
    guint code = (guint)fmin(fmax(steps, 0), LSM_VDV_LAST - 1);
    lsm_gamma_set_field(gamma, LSM_SSD12XX_VCOMG, 1);
    lsm_gamma_set_field(gamma, LSM_SSD12XX_VDV, code >= LSM_VDV_EXTERNAL ? code + 1 : code);
    return TRUE;
}

guint lsm_ssd12xx_trimmed_vcm(const LsmGamma *gamma, double goal)
{
    LsmGamma trial = *gamma;
    lsm_gamma_set_field(&trial, LSM_SSD12XX_NOTP, 1);
    guint nearest = lsm_gamma_field(gamma, LSM_SSD12XX_VCM);
    double least = INFINITY;
    for (guint code = 0; code <= lsm_tft_field_max(gamma->chip, LSM_SSD12XX_VCM); code++) {
        lsm_gamma_set_field(&trial, LSM_SSD12XX_VCM, code);
        LsmSsd12xxPower power = lsm_ssd12xx_power(&trial);
        double miss = fabs(lsm_gamma_dc_middle(&trial) - goal);
        if (miss < least &&
            power.vcomh <= fmin(LSM_SSD12XX_CHIP(gamma->chip)->limits.vcomh_max, power.vcix2)) {
            least = miss;
            nearest = code;
        }
    }
    return nearest;
}
