#include "core/base/error.h"
#include "core/base/finding.h"
#include "core/base/number.h"
#include "core/gamma/response.h"
#include "core/gamma/supplies.h"

#include <math.h>

static void carry_vcom(LsmGamma *trial, const LsmTftPower *power)
{
    lsm_tft_choose_vcomh(trial, power->vcomh);
    if (!isnan(power->amplitude))
        lsm_tft_choose_amplitude(trial, power->amplitude);
    /* Step down from what the new chip cannot take. */
    const LsmTftLimits *limits = &trial->chip->limits;
    while (lsm_tft_power(trial).amplitude >= limits->amplitude_max - LSM_VOLTS_SLACK) {
        guint vdv = lsm_gamma_field(trial, LSM_TFT_VDV) - 1;
        lsm_gamma_set_field(trial, LSM_TFT_VDV, vdv == LSM_VDV_EXTERNAL ? vdv - 1 : vdv);
    }
    while (lsm_tft_power(trial).vcomh > fmin(limits->vcomh_max, lsm_tft_power(trial).vcix2))
        lsm_gamma_set_field(trial, LSM_TFT_VCM, lsm_gamma_field(trial, LSM_TFT_VCM) - 1);
}

/* The source levels count, and so does the drive, in which VCOM's coarse steps show. */
static double distance(const LsmGamma *trial, const LsmResponse *old)
{
    LsmResponse response;
    lsm_gamma_respond(trial, &response);
    return hypot(lsm_levels_miss_both(&response.levels, &old->levels).rms,
                 fmax(lsm_levels_miss(response.drive, old->drive).rms, 0));
}

static void report(const LsmGamma *from, const LsmResponse *old, const LsmGamma *to, GPtrArray *findings)
{
    LsmResponse response;
    lsm_gamma_respond(to, &response);
    LsmMiss miss = lsm_levels_miss_both(&response.levels, &old->levels);
    double lightness = NAN;
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        lightness = fmax(lightness, fabs(response.error[grey] - old->error[grey]));
    lsm_findings_add(
        findings, "retarget-levels",
        miss.max > 0.1 || lightness > 3 ? LSM_SEVERITY_WARNING : LSM_SEVERITY_NOTE, NULL, NULL,
        "the levels moved by %s mV rms and %s mV at most, and the greys by %s L* at most (modelled)",
        lsm_pretty(1000 * miss.rms, 1).text, lsm_pretty(1000 * miss.max, 1).text,
        lsm_pretty(lightness, 2).text);
    lsm_findings_add(findings, "retarget-supplies", LSM_SEVERITY_NOTE, NULL, "vrh",
                     "VLCD63 %s → %s V, VCOMH %s → %s V, VCOML %s → %s V: write the power registers too",
                     lsm_pretty(old->power.vlcd63, 2).text, lsm_pretty(response.power.vlcd63, 2).text,
                     lsm_pretty(old->power.vcomh, 2).text, lsm_pretty(response.power.vcomh, 2).text,
                     lsm_pretty(old->power.vcoml, 2).text, lsm_pretty(response.power.vcoml, 2).text);
    if (from->locks || from->otp >= 0)
        lsm_findings_add(findings, "retarget-dropped", LSM_SEVERITY_NOTE, NULL, NULL,
                         "locks and OTP bits belong to the %s, and were left behind", from->chip->title);
}

/* A panel that used the whole of the old chip uses the whole of the new one. Any other keeps its size and
 * offset if they fit. */
static void carry_panel(const LsmGamma *from, LsmGamma *to, GPtrArray *findings)
{
    const LsmTftPanel *old = &from->panel;
    g_autofree char *text = lsm_tft_panel_describe(old);

    to->panel.colours = old->colours;
    if (old->width == from->chip->width && old->height == from->chip->height)
        return;
    if (lsm_tft_panel_fits(old, to->chip)) {
        to->panel = *old;
        lsm_findings_add(findings, "retarget-panel", LSM_SEVERITY_NOTE, NULL, "panel.width",
                         "the panel stays %s; check that against the new module", text);
    } else {
        lsm_findings_add(findings, "retarget-panel", LSM_SEVERITY_WARNING, NULL, "panel.width",
                         "a panel of %s does not fit the %s, so it is now %u × %u", text, to->chip->title,
                         to->panel.width, to->panel.height);
    }
}

static LsmGamma *carry_settings(const LsmGamma *gamma, const LsmTftChip *chip)
{
    LsmGamma *result = lsm_gamma_new(chip);
    result->vci = gamma->vci;
    result->feedthrough = gamma->feedthrough;
    result->generic = gamma->generic;
    result->target = gamma->target;
    lsm_gamma_take_curve(result, gamma->curve ? lsm_curve_ref(gamma->curve) : NULL);
    lsm_gamma_set_field(result, LSM_TFT_REV, lsm_gamma_field(gamma, LSM_TFT_REV));
    lsm_gamma_set_field(result, LSM_TFT_VCOMG, lsm_gamma_field(gamma, LSM_TFT_VCOMG));
    /* An external or reserved amplitude has the same code on both chips. */
    lsm_gamma_set_field(result, LSM_TFT_VDV, lsm_gamma_field(gamma, LSM_TFT_VDV));
    return result;
}

LsmGamma *lsm_gamma_retarget(const LsmGamma *gamma, const LsmTftChip *chip, GPtrArray *findings,
                             GError **error)
{
    if (chip == gamma->chip)
        return lsm_gamma_copy(gamma);
    LsmResponse old;
    lsm_gamma_respond(gamma, &old);
    if (isnan(old.power.vlcd63)) {
        lsm_fail(error, LSM_ERROR_REFUSED, "there is no curve to carry over: VRH stops VLCD63");
        return NULL;
    }

    LsmGamma *result = carry_settings(gamma, chip);
    const LsmGamma start = *result;
    guint16 words[LSM_TFT_MAX_VLCD63];
    guint count = lsm_tft_vlcd63_words(&start, words);
    double least = INFINITY;
    for (guint i = 0; i < count; i++) {
        LsmGamma trial = start;
        lsm_gamma_set_word(&trial, lsm_tft_bits(chip, LSM_TFT_VRH).slot, words[i]);
        carry_vcom(&trial, &old.power);
        if (!lsm_tft_power_is_safe(&trial) || !lsm_gamma_fit_volts(&trial, &old.levels, 0, NULL))
            continue;
        double miss = distance(&trial, &old);
        if (miss < least) {
            least = miss;
            *result = trial;
        }
    }
    report(gamma, &old, result, findings);
    carry_panel(gamma, result, findings);
    return result;
}
