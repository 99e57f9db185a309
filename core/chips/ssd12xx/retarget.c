/* Carries a design from one SSD12xx chip to the other. It fits the ladders to the old voltages under each
 * safe VLCD63, with the nearest VCOM, and keeps the closest result. */
#include "core/chips/ssd12xx/fit.h"

#include "core/base/error.h"
#include "core/base/finding.h"
#include "core/base/number.h"
#include "core/chips/ssd12xx/power.h"
#include "core/gamma/response.h"

#include <math.h>

static void carry_vcom(LsmGamma *trial, const LsmSsd12xxPower *power)
{
    lsm_ssd12xx_choose_vcomh(trial, power->vcomh, NULL);
    if (!isnan(power->amplitude))
        lsm_ssd12xx_choose_amplitude(trial, power->amplitude, NULL);
    /* Step down from what the new chip cannot take. */
    const LsmSsd12xxLimits *limits = &LSM_SSD12XX_CHIP(trial->chip)->limits;
    while (lsm_ssd12xx_power(trial).amplitude >= limits->amplitude_max - LSM_VOLTS_SLACK) {
        guint vdv = lsm_gamma_field(trial, LSM_SSD12XX_VDV) - 1;
        lsm_gamma_set_field(trial, LSM_SSD12XX_VDV, vdv == LSM_VDV_EXTERNAL ? vdv - 1 : vdv);
    }
    while (lsm_ssd12xx_power(trial).vcomh > fmin(limits->vcomh_max, lsm_ssd12xx_power(trial).vcix2))
        lsm_gamma_set_field(trial, LSM_SSD12XX_VCM, lsm_gamma_field(trial, LSM_SSD12XX_VCM) - 1);
}

/* Returns how far a trial lies from the old design. The source levels count, and so does the voltage across
 * the crystal, in which VCOM's coarse steps show. */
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
    LsmSsd12xxPower was = lsm_ssd12xx_power(from), now = lsm_ssd12xx_power(to);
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
                     lsm_pretty(was.vlcd63, 2).text, lsm_pretty(now.vlcd63, 2).text,
                     lsm_pretty(was.vcomh, 2).text, lsm_pretty(now.vcomh, 2).text,
                     lsm_pretty(was.vcoml, 2).text, lsm_pretty(now.vcoml, 2).text);
    if (from->locks || from->settings[LSM_SSD12XX_OTP_BITS] >= 0)
        lsm_findings_add(findings, "retarget-dropped", LSM_SEVERITY_NOTE, NULL, NULL,
                         "locks and OTP bits belong to the %s, and were left behind", from->chip->title);
}

gboolean lsm_ssd12xx_retarget(const LsmGamma *from, LsmGamma *to, GPtrArray *findings, GError **error)
{
    LsmSsd12xxPower power = lsm_ssd12xx_power(from);
    if (isnan(power.vlcd63))
        return lsm_fail(error, LSM_ERROR_REFUSED, "there is no curve to carry over: VRH stops VLCD63");
    LsmResponse old;
    lsm_gamma_respond(from, &old);

    lsm_gamma_set_field(to, LSM_SSD12XX_REV, lsm_gamma_field(from, LSM_SSD12XX_REV));
    lsm_gamma_set_field(to, LSM_SSD12XX_VCOMG, lsm_gamma_field(from, LSM_SSD12XX_VCOMG));
    /* An external or reserved amplitude has the same code on both chips. */
    lsm_gamma_set_field(to, LSM_SSD12XX_VDV, lsm_gamma_field(from, LSM_SSD12XX_VDV));

    const LsmGamma start = *to;
    guint16 words[LSM_SSD12XX_MAX_VLCD63];
    guint count = lsm_ssd12xx_vlcd63_words(&start, words);
    double least = INFINITY;
    for (guint i = 0; i < count; i++) {
        LsmGamma trial = start;
        lsm_gamma_set_word(&trial, to->chip->fields[LSM_SSD12XX_VRH].slot, words[i]);
        carry_vcom(&trial, &power);
        if (!lsm_ssd12xx_power_is_safe(&trial) || !lsm_ssd12xx_fit_volts(&trial, &old.levels, 0, NULL))
            continue;
        double miss = distance(&trial, &old);
        if (miss < least) {
            least = miss;
            *to = trial;
        }
    }
    report(from, &old, to, findings);
    return TRUE;
}
