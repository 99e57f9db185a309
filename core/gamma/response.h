/* What a design does to the panel, grey by grey: the voltage across the crystal, the light, and how far that
 * lies from the target. All of it is modelled. Whatever the registers leave open is NAN. */
#pragma once

#include "core/gamma/curve.h"
#include "core/gamma/levels.h"
#include "core/gamma/target.h"

/* Keeps a design that lights nothing from dividing by zero. */
#define LSM_LEAST_WHITE 1e-9

typedef struct {
    LsmLevels levels;      /* by level; the arrays below are by grey */
    const LsmCurve *curve; /* the design's own, or a generic one */

    double source[LSM_POLARITIES][LSM_GREYS];
    double crystal[LSM_POLARITIES][LSM_GREYS]; /* across the crystal, in the direction of each polarity */
    double drive[LSM_GREYS];                   /* their mean, which sets the luminance */
    double dc[LSM_GREYS];                      /* half their difference, less any known feed-through */

    double luminance[LSM_GREYS]; /* as a share of this design's white */
    double target[LSM_GREYS];
    double error[LSM_GREYS]; /* in L*; positive is too light */

    double white;           /* as a share of the brightest that the panel can be */
    double contrast;        /* white over black */
    double effective_gamma; /* the power law between this black and white that comes nearest in L* */
    double error_rms, error_max;
    double dc_middle; /* halfway between the extremes: what a trim of VCOM can remove */
    double dc_spread; /* from the lowest to the highest: what it cannot */
} LsmResponse;

/* Fills in `response`. It refers to the design's curve, so it must not outlive the design. */
void lsm_gamma_respond(const LsmGamma *gamma, LsmResponse *response);
/* Returns the response's `dc_middle` alone, which takes much less work. */
double lsm_gamma_dc_middle(const LsmGamma *gamma);
/* Returns the design's own curve, or else the generic one that stands in. The caller does not own it. */
const LsmCurve *lsm_gamma_curve(const LsmGamma *gamma);

/* Returns the design `registers` with the curve, feed-through and target of `panel`, so that the two can be
 * compared fairly. The result borrows that curve, and is not freed. */
LsmGamma lsm_gamma_on_panel_of(const LsmGamma *registers, const LsmGamma *panel);

/* The light that a meter read at one grey, in any unit. */
typedef struct {
    guint grey;
    double luminance;
} LsmReading;

/* Creates the panel's curve from `count` readings that were taken with the registers of `gamma` in the chip.
 * The caller unrefs it. It returns NULL and sets `error` where the voltages behind the readings are not
 * known, or where they make no usable curve. */
LsmCurve *lsm_curve_from_readings(const LsmGamma *gamma, const LsmReading *readings, guint count,
                                  GError **error);
