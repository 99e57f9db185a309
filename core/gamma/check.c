/* The checks that are the same for every TFT: whether its greys are in order and can be told apart, and
 * whether they leave DC on the crystal. */
#include "core/gamma/check.h"

#include "core/base/number.h"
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
/* How much DC may be left, in volts. It is a little more than one step of a usual VCOM trim. */
#define DC_LIMIT 0.06
/* How far a grey may lie outside the curve's points, in volts. */
#define CURVE_SLACK 0.05

#define MILLIVOLTS(volts) lsm_pretty(1000 * (volts), 0).text

/* What rests on a generic curve is a hint, not a fault. */
static LsmSeverity soften_if_generic(const LsmResponse *response, LsmSeverity severity)
{
    return response->curve->source == LSM_CURVE_GENERIC ? severity - 1 : severity;
}

static const char *by_curve(const LsmResponse *response)
{
    return response->curve->source == LSM_CURVE_GENERIC ? " (by the generic curve)" : "";
}

static double rise(const double *luminance, guint from, guint to)
{
    return lsm_lightness(luminance[to]) - lsm_lightness(luminance[from]);
}

static void check_crushed(const LsmGamma *gamma, const LsmResponse *response, GPtrArray *findings)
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
                    findings, "greys-crushed", soften_if_generic(response, LSM_SEVERITY_WARNING), NULL, NULL,
                    "greys %u to %u look alike: they span %s L* where the target spans %s%s", first, last,
                    lsm_pretty(made, 1).text, lsm_pretty(wanted, 1).text, by_curve(response)),
                "%s", lsm_gamma_model(gamma)->wording.crushed_advice);
        first = last;
    }
}

/* Where nothing keeps a ladder's taps in order, a stretch of its levels can run against the rest. */
static void check_order(const LsmResponse *response, GPtrArray *findings)
{
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        const double *volts = response->levels.at[polarity];
        double direction = volts[LSM_LAST_GREY] > volts[0] ? 1 : -1;
        for (guint first = 0; first < LSM_LAST_GREY; first++) {
            guint last = first;
            while (last < LSM_LAST_GREY && direction * (volts[last] - volts[last + 1]) > LSM_VOLTS_SLACK)
                last++;
            if (last > first)
                lsm_finding_advise(lsm_findings_add(findings, "greys-inverted", LSM_SEVERITY_WARNING, NULL,
                                                    NULL,
                                                    "V%u to V%u of the %s ladder run backwards, by %s mV",
                                                    first, last, lsm_polarity_name(polarity),
                                                    MILLIVOLTS(fabs(volts[last] - volts[first]))),
                                   "move their taps back into order, or fit the registers");
            first = last;
        }
    }
}

/* Returns TRUE where the whole picture is a negative. */
static gboolean check_inverted(const LsmGamma *gamma, const LsmResponse *response, GPtrArray *findings)
{
    const LsmGammaModel *model = lsm_gamma_model(gamma);
    gboolean for_white = lsm_gamma_suits_normally_white(gamma);
    if (response->curve->normally_white != for_white) {
        guint code = lsm_gamma_inversion_code(gamma);
        lsm_finding_advise(
            lsm_findings_add(findings, "greys-inverted", LSM_SEVERITY_ERROR, NULL, model->inversion.key,
                             "%s = %u shows a normally %s panel a negative picture", model->inversion.title,
                             code, response->curve->normally_white ? "white" : "black"),
            "set %s=%u", model->inversion.key, 1 - code);
        return TRUE;
    }

    guint count = 0, end = for_white ? LSM_LAST_GREY : 0;
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        count += response->drive[grey] < 0;
    double turned = fabs(lsm_lightness(lsm_curve_look_up(response->curve->share, response->drive[end])) -
                         lsm_lightness(response->curve->share[0]));
    if (count > 0 && (turned > REVERSED_LIGHTNESS || response->drive[end] < -REVERSED_VOLTS))
        lsm_finding_advise(
            lsm_findings_add(
                findings, "greys-inverted", LSM_SEVERITY_WARNING, NULL, model->wording.drive_key,
                "the voltage across the crystal passes through zero and reaches %s V at grey %u, "
                "so that end of the scale runs backwards",
                lsm_pretty(response->drive[end], 2).text, end),
            "%s", model->wording.drive_advice);
    return FALSE;
}

static const LsmTftField *trim_field(const LsmGamma *gamma)
{
    return &gamma->chip->fields[lsm_gamma_model(gamma)->trim.field];
}

/* Returns the keys that bring the residual DC nearest to `goal` volts, as `set` takes them. */
static char *trim_keys(const LsmGamma *gamma, double goal)
{
    const LsmTftTrim *trim = &lsm_gamma_model(gamma)->trim;
    LsmGamma trimmed = *gamma;
    trim->apply(&trimmed, goal);
    return g_strdup_printf("%s%s%s=%u", trim->enable ? trim->enable : "", trim->enable ? " " : "",
                           trim_field(gamma)->key, lsm_gamma_field(&trimmed, trim->field));
}

static void check_dc(const LsmGamma *gamma, const LsmResponse *response, GPtrArray *findings)
{
    /* The spread is taken from the source levels, so that it is known even where VCOM is not. */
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

    if (!isnan(gamma->feedthrough) && fabs(response->dc_middle) > DC_LIMIT) {
        g_autofree char *keys = trim_keys(gamma, 0);
        lsm_finding_advise(
            lsm_findings_add(findings, "residual-dc", LSM_SEVERITY_WARNING, NULL, trim_field(gamma)->key,
                             "the crystal is left with %s mV of DC, which flickers and makes images stick",
                             MILLIVOLTS(response->dc_middle)),
            "set %s", keys);
    }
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

void lsm_gamma_check(const LsmGamma *gamma, GPtrArray *findings)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    lsm_gamma_model(gamma)->check(gamma, findings);
    check_order(&response, findings);
    if (!check_inverted(gamma, &response, findings))
        check_crushed(gamma, &response, findings);
    check_dc(gamma, &response, findings);
    check_curve_range(&response, findings);
}

void lsm_gamma_review_fit(const LsmGamma *before, const LsmGamma *after, GPtrArray *findings)
{
    for (guint slot = 0; slot < after->chip->n_registers; slot++) {
        const LsmTftRegister *reg = &after->chip->registers[slot];
        if (reg->is_gamma || lsm_tft_value_equal(&before->values[slot], &after->values[slot]))
            continue;
        g_autofree char *fields = lsm_gamma_describe_fields(after, slot);
        lsm_findings_add(findings, "fit-power", LSM_SEVERITY_NOTE, NULL, reg->key,
                         "%s changed too (%s): the driver must write it as well as the gamma words",
                         reg->label, fields);
    }
    /* A design whose ladders were never set has not been trimmed either. */
    double was = lsm_gamma_dc_middle(before), now = lsm_gamma_dc_middle(after);
    double goal = isnan(after->feedthrough) ? was : 0;
    if (lsm_gamma_is_given(before, 0) && fabs(now - was) > DC_LIMIT && fabs(now - goal) > DC_LIMIT) {
        g_autofree char *keys = trim_keys(after, goal);
        lsm_finding_advise(
            lsm_findings_add(findings, "fit-dc", LSM_SEVERITY_NOTE, NULL, trim_field(after)->key,
                             "the residual DC moved by %s mV, so %s needs trimming for flicker again",
                             MILLIVOLTS(now - was), lsm_gamma_model(after)->trim.rail),
            "start from %s, or free %s in the fit", keys, trim_field(after)->title);
    }
}
