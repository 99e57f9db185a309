/* Works out the voltage across the crystal and the light of each grey, and the figures that sum them up. */
#include "core/gamma/response.h"

#include "core/base/error.h"

#include <math.h>

const LsmCurve *lsm_gamma_curve(const LsmGamma *gamma)
{
    if (gamma->curve)
        return gamma->curve;
    return lsm_curve_generic(gamma->generic == LSM_GENERIC_AUTOMATIC ? lsm_gamma_suits_normally_white(gamma)
                                                                     : gamma->generic == LSM_GENERIC_WHITE);
}

LsmGamma lsm_gamma_on_panel_of(const LsmGamma *registers, const LsmGamma *panel)
{
    LsmGamma mixed = *registers;
    mixed.curve = panel->curve;
    mixed.generic = panel->generic;
    mixed.feedthrough = panel->feedthrough;
    mixed.target = panel->target;
    return mixed;
}

static void respond_electrically(const LsmGamma *gamma, LsmResponse *response)
{
    double common[LSM_POLARITIES];
    lsm_gamma_model(gamma)->common(gamma, common);
    lsm_gamma_levels(gamma, &response->levels);
    double lowest = NAN, highest = NAN;
    for (guint grey = 0; grey < LSM_GREYS; grey++) {
        for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++)
            response->source[polarity][grey] =
                response->levels.at[polarity][lsm_gamma_level_of(gamma, polarity, grey)];
        double positive = response->source[LSM_POSITIVE][grey] - common[LSM_POSITIVE];
        double negative = common[LSM_NEGATIVE] - response->source[LSM_NEGATIVE][grey];
        response->crystal[LSM_POSITIVE][grey] = positive;
        response->crystal[LSM_NEGATIVE][grey] = negative;
        response->drive[grey] = (positive + negative) / 2;
        response->dc[grey] = (positive - negative) / 2 - (isnan(gamma->feedthrough) ? 0 : gamma->feedthrough);
        lowest = fmin(lowest, response->dc[grey]);
        highest = fmax(highest, response->dc[grey]);
    }
    response->dc_middle = (lowest + highest) / 2;
    response->dc_spread = highest - lowest;
}

static double misfit(const double *lightness, double black, double exponent)
{
    double squares = 0;
    for (guint grey = 1; grey < LSM_LAST_GREY; grey++) {
        double miss = lightness[grey] - lsm_lightness(lsm_target_luminance(exponent, black, grey));
        squares += miss * miss;
    }
    return squares;
}

static double effective_gamma(const double *luminance)
{
    if (!(luminance[0] < luminance[LSM_LAST_GREY]))
        return NAN;
    double lightness[LSM_GREYS];
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        lightness[grey] = lsm_lightness(luminance[grey]);

    /* A ternary search on the exponent's logarithm. */
    double low = log(0.02), high = log(50);
    while (high - low > 1e-5) {
        double left = low + (high - low) * 0.45, right = high - (high - low) * 0.45;
        if (misfit(lightness, luminance[0], exp(left)) < misfit(lightness, luminance[0], exp(right)))
            high = right;
        else
            low = left;
    }
    return exp(low);
}

void lsm_gamma_respond(const LsmGamma *gamma, LsmResponse *response)
{
    respond_electrically(gamma, response);
    const LsmCurve *curve = response->curve = lsm_gamma_curve(gamma);
    double *luminance = response->luminance;
    for (guint grey = 0; grey < LSM_GREYS; grey++)
        luminance[grey] =
            isnan(response->drive[grey]) ? NAN : lsm_curve_look_up(curve->share, response->drive[grey]);

    /* In a negative picture, white is at grey 0. */
    response->white = fmax(luminance[0], luminance[LSM_LAST_GREY]);
    double black = fmin(luminance[0], luminance[LSM_LAST_GREY]), squares = 0;
    response->contrast = black > 0 ? response->white / black : NAN;
    response->error_max = NAN;
    for (guint grey = 0; grey < LSM_GREYS; grey++) {
        luminance[grey] /= fmax(response->white, LSM_LEAST_WHITE);
        response->target[grey] = lsm_target_luminance(gamma->target, curve->floor, grey);
        response->error[grey] = lsm_lightness(luminance[grey]) - lsm_lightness(response->target[grey]);
        squares += response->error[grey] * response->error[grey];
        response->error_max = fmax(response->error_max, fabs(response->error[grey]));
    }
    response->error_rms = sqrt(squares / LSM_GREYS);
    response->effective_gamma = effective_gamma(luminance);
}

LsmCurve *lsm_curve_from_readings(const LsmGamma *gamma, const LsmReading *readings, guint count,
                                  GError **error)
{
    const char *reason = lsm_gamma_why_unknown(gamma);
    if (reason) {
        lsm_fail(error, LSM_ERROR_REFUSED, "the voltage behind each reading is not known: %s", reason);
        return NULL;
    }
    LsmResponse response;
    respond_electrically(gamma, &response);
    g_autofree LsmCurvePoint *points = g_new(LsmCurvePoint, count);
    /* Rounding to the microvolt keeps the project file short. */
    for (guint i = 0; i < count; i++)
        points[i] = (LsmCurvePoint){.volts = round(fabs(response.drive[readings[i].grey]) * 1e6) / 1e6,
                                    .luminance = readings[i].luminance};
    return lsm_curve_new(LSM_CURVE_READINGS, points, count, error);
}

double lsm_gamma_dc_middle(const LsmGamma *gamma)
{
    LsmResponse response;
    respond_electrically(gamma, &response);
    return response.dc_middle;
}
