/* What a design does to the panel, grey by grey. All of it is modelled; what the registers leave open is NAN.
 */
#pragma once

#include "core/gamma/curve.h"
#include "core/gamma/ladder.h"
#include "core/gamma/power.h"

/* Keeps a design that lights nothing from dividing by zero. */
#define LSM_LEAST_WHITE 1e-9

typedef struct {
    LsmTftPower power;
    LsmLevels levels;      /* by ladder level. The rest is by grey */
    const LsmCurve *curve; /* the design's own, or a generic one */

    double source[LSM_POLARITIES][LSM_GREYS];
    double crystal[LSM_POLARITIES][LSM_GREYS]; /* source less VCOML, and VCOMH less source */
    double drive[LSM_GREYS];                   /* their mean, which sets the luminance */
    double dc[LSM_GREYS];                      /* half their difference, less any known feed-through */

    double luminance[LSM_GREYS]; /* as a share of this design's white */
    double target[LSM_GREYS];
    double error[LSM_GREYS]; /* in L*; positive is too light */

    double white;           /* as a share of the brightest that the panel can be */
    double contrast;        /* white over black */
    double effective_gamma; /* the power law between this black and white that comes nearest in L* */
    double error_rms, error_max;
    double dc_middle; /* halfway between the extremes: what VCOMH can trim away */
    double dc_spread; /* from the lowest to the highest: what it cannot */
} LsmResponse;

/* The response refers to the design's curve, and must not outlive it. */
void lsm_gamma_respond(const LsmGamma *gamma, LsmResponse *response);
const LsmCurve *lsm_gamma_curve(const LsmGamma *gamma);

/* One design's registers with another's panel and target, so that the two compare fairly. It is a shallow
 * copy: do not free it. */
LsmGamma lsm_gamma_on_panel_of(const LsmGamma *registers, const LsmGamma *panel);

/* A grey's wanted luminance: the power law or sRGB, from the share `black` up to 1. */
double lsm_target_luminance(double target, double black, guint grey);
/* "gamma 2.2" or "sRGB". */
char *lsm_target_describe(double target);

typedef struct {
    guint grey;
    double luminance;
} LsmReading;

/* The panel's curve, from luminance that was read with this design's registers in the chip. */
LsmCurve *lsm_curve_from_readings(const LsmGamma *gamma, const LsmReading *readings, guint count,
                                  GError **error);

/* The response's `dc_middle` alone. */
double lsm_gamma_dc_middle(const LsmGamma *gamma);
/* The safe VCM that brings the middle of the residual DC nearest to `goal` volts, with nOTP = 1. */
guint lsm_gamma_trimmed_vcm(const LsmGamma *gamma, double goal);
