#include "core/base/number.h"
#include "core/gamma/check.h"
#include "core/gamma/response.h"

#include <math.h>

/* Greys are crushed where this many steps in a row each make less than this share of the target's step, */
#define CRUSHED_STEPS 3
#define CRUSHED_SHARE 0.25
/* and together lose this much L*. About 1 can be seen. */
#define CRUSHED_LIGHTNESS 2.0
/* A drive that passes through 0 V has turned the greys back where they reverse by this much L*, or, whatever
 * the curve says, where it reaches the threshold of a typical crystal. */
#define REVERSED_LIGHTNESS 0.3
#define REVERSED_VOLTS 0.7
/* How much more DC one grey may get than another, in volts. */
#define DC_SPREAD_LIMIT 0.1
/* One step of VCM is 1% of VLCD63. */
#define DC_LIMIT 0.06
/* How far a grey may lie outside the curve's points, in volts. */
#define CURVE_SLACK 0.05

#define MILLIVOLTS(volts) lsm_pretty(1000 * (volts), 0).text

/* What rests on a generic curve is a hint, not a fault. */
static LsmSeverity optical(const LsmResponse *response, LsmSeverity severity)
{
    return response->curve->source == LSM_CURVE_GENERIC ? severity - 1 : severity;
}

static const char *by_curve(const LsmResponse *response)
{
    return response->curve->source == LSM_CURVE_GENERIC ? " (by the generic curve)" : "";
}

/* With no gradient resistor between them, V1 can meet V8, and V55 can meet V62. */
static void check_collapsed_taps(const LsmGamma *gamma, const LsmResponse *response, GPtrArray *findings)
{
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        for (guint tap = 0; tap < LSM_LAST_TAP; tap++) {
            guint upper = lsm_tap_level[tap], lower = lsm_tap_level[tap + 1];
            const double *volts = response->levels.at[polarity];
            if (!(volts[upper] - volts[lower] < LSM_VOLTS_SLACK))
                continue;
            LsmTftField gradient = LSM_TFT_LADDER_FIELD(polarity, tap < LSM_TAPS / 2 ? LSM_PR0 : LSM_PR1);
            LsmFinding *finding = lsm_findings_add(
                findings, "greys-crushed", LSM_SEVERITY_WARNING, NULL, lsm_tft_field_key(gradient),
                "V%u to V%u of the %s ladder are all %s V: their taps have met", upper, lower,
                lsm_polarity_name(polarity), lsm_pretty(volts[upper], 3).text);
            lsm_finding_advise(finding, "raise %s, or move the two taps apart",
                               lsm_tft_field_title(gradient));
        }
    }
}

static double rise(const double *luminance, guint from, guint to)
{
    return lsm_lightness(luminance[to]) - lsm_lightness(luminance[from]);
}

static void check_crushed(const LsmResponse *response, GPtrArray *findings)
{
    for (guint first = 0; first < LSM_LAST_GREY; first++) {
        guint last = first;
        while (last < LSM_LAST_GREY && rise(response->luminance, last, last + 1) <
                                           CRUSHED_SHARE * rise(response->target, last, last + 1))
            last++;
        double made = rise(response->luminance, first, last), wanted = rise(response->target, first, last);
        if (last - first >= CRUSHED_STEPS && wanted - made >= CRUSHED_LIGHTNESS)
            lsm_finding_advise(
                lsm_findings_add(
                    findings, "greys-crushed", optical(response, LSM_SEVERITY_WARNING), NULL, NULL,
                    "greys %u to %u look alike: they span %s L* where the target spans %s%s", first, last,
                    lsm_pretty(made, 1).text, lsm_pretty(wanted, 1).text, by_curve(response)),
                "fit the registers, with VLCD63 and VDV free if that is not enough");
        first = last;
    }
}

/* TRUE where the whole picture is a negative. */
static gboolean check_inverted(const LsmGamma *gamma, const LsmResponse *response, GPtrArray *findings)
{
    guint rev = lsm_gamma_field(gamma, LSM_TFT_REV);
    if (response->curve->normally_white != (rev == 1)) {
        lsm_finding_advise(lsm_findings_add(findings, "greys-inverted", LSM_SEVERITY_ERROR, NULL, "rev",
                                            "REV = %u shows a normally %s panel a negative picture", rev,
                                            response->curve->normally_white ? "white" : "black"),
                           "set rev=%u", 1 - rev);
        return TRUE;
    }

    guint count = 0, end = rev ? LSM_LAST_GREY : 0;
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        count += response->drive[grey] < 0;
    double turned = fabs(lsm_lightness(lsm_curve_look_up(response->curve->share, response->drive[end])) -
                         lsm_lightness(response->curve->share[0]));
    if (count > 0 && (turned > REVERSED_LIGHTNESS || response->drive[end] < -REVERSED_VOLTS))
        lsm_finding_advise(
            lsm_findings_add(
                findings, "greys-inverted", LSM_SEVERITY_WARNING, NULL, "vdv",
                "the voltage across the crystal passes through zero and reaches %s V at grey %u, "
                "so that end of the scale runs backwards",
                lsm_pretty(response->drive[end], 2).text, end),
            "raise VCOM's amplitude, or narrow the ladders");
    return FALSE;
}

static void check_dc(const LsmGamma *gamma, const LsmResponse *response, GPtrArray *findings)
{
    /* From the source levels, so that this works whatever VCOM does. */
    double centre[LSM_GREYS];
    guint lowest = 0, highest = 0;
    for (guint grey = 0; grey < LSM_GREYS; grey++) {
        centre[grey] = (response->source[LSM_POSITIVE][grey] + response->source[LSM_NEGATIVE][grey]) / 2;
        lowest = centre[grey] < centre[lowest] ? grey : lowest;
        highest = centre[grey] > centre[highest] ? grey : highest;
    }
    if (centre[highest] - centre[lowest] > DC_SPREAD_LIMIT)
        lsm_finding_advise(
            lsm_findings_add(
                findings, "polarity-asymmetry", LSM_SEVERITY_WARNING, NULL, NULL,
                "the polarities are not symmetric: grey %u gets %s mV more DC than grey %u, so no "
                "one VCOM stops both from flickering",
                highest, MILLIVOLTS(centre[highest] - centre[lowest]), lowest),
            "fit the registers; or waive this, if it follows the panel's own feed-through");

    if (!isnan(gamma->feedthrough) && fabs(response->dc_middle) > DC_LIMIT)
        lsm_finding_advise(
            lsm_findings_add(findings, "residual-dc", LSM_SEVERITY_WARNING, NULL, "vcm",
                             "the crystal is left with %s mV of DC, which flickers and makes images stick",
                             MILLIVOLTS(response->dc_middle)),
            "set notp=1 vcm=%u", lsm_gamma_trimmed_vcm(gamma, 0));
}

static void check_curve_range(const LsmResponse *response, GPtrArray *findings)
{
    const LsmCurve *curve = response->curve;
    guint outside = 0;
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        outside += fabs(response->drive[grey]) < curve->low - CURVE_SLACK ||
                   fabs(response->drive[grey]) > curve->high + CURVE_SLACK;
    if (outside > 0)
        lsm_findings_add(
            findings, "curve-range", LSM_SEVERITY_NOTE, NULL, NULL,
            "the panel's curve is known from %s to %s V, and is taken to be flat for the %u grey%s beyond",
            lsm_pretty(curve->low, 2).text, lsm_pretty(curve->high, 2).text, outside,
            outside == 1 ? "" : "s");
}

void lsm_gamma_check_greys(const LsmGamma *gamma, GPtrArray *findings)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    check_collapsed_taps(gamma, &response, findings);
    if (!check_inverted(gamma, &response, findings))
        check_crushed(&response, findings);
    check_dc(gamma, &response, findings);
    check_curve_range(&response, findings);
}

void lsm_gamma_review_fit(const LsmGamma *before, const LsmGamma *after, GPtrArray *findings)
{
    for (guint slot = LSM_TFT_GAMMA_REGISTERS; slot < after->chip->n_registers; slot++) {
        guint address = after->chip->registers[slot].address;
        g_autofree char *fields = lsm_gamma_describe_word(after, slot);
        if (before->words[slot] != after->words[slot])
            lsm_findings_add(findings, "fit-power", LSM_SEVERITY_NOTE, NULL,
                             lsm_tft_register_key(address).text,
                             "R%02X changed too (%s): the driver must write it as well as the gamma words",
                             address, fields);
    }
    double was = lsm_gamma_dc_middle(before), now = lsm_gamma_dc_middle(after);
    double goal = isnan(after->feedthrough) ? was : 0;
    if (lsm_gamma_is_given(before, 0) && fabs(now - was) > DC_LIMIT && fabs(now - goal) > DC_LIMIT)
        lsm_finding_advise(
            lsm_findings_add(findings, "fit-dc", LSM_SEVERITY_NOTE, NULL, "vcm",
                             "the residual DC moved by %s mV, so VCOMH needs trimming for flicker again",
                             MILLIVOLTS(now - was)),
            "start from notp=1 vcm=%u, or free VCM in the fit", lsm_gamma_trimmed_vcm(after, goal));
}
