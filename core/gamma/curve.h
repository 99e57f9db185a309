/* A panel's luminance against the voltage across its crystal. A curve never changes once it is made, so
 * designs share it by counted references. */
#pragma once

#include "core/base/basis.h"
#include "core/gamma/design.h"

#define LSM_CURVE_MIN_POINTS 4
#define LSM_CURVE_MAX_POINTS 8192
#define LSM_CURVE_MAX_VOLTS 20.0

typedef struct {
    double volts;
    double luminance; /* in any unit */
} LsmCurvePoint;

typedef enum {
    LSM_CURVE_GENERIC,
    LSM_CURVE_TABLE,    /* a voltage-transmittance table: followed exactly if monotone, else smoothed */
    LSM_CURVE_READINGS, /* luminance read for each grey: noisy, so smoothed */
} LsmCurveSource;

/* Creates a curve from `count` points, which it copies. They may come in any order, and a voltage may repeat.
 * The caller unrefs the result. Where the points make no usable curve, it returns NULL and sets `error`. */
LsmCurve *lsm_curve_new(LsmCurveSource source, const LsmCurvePoint *points, guint count, GError **error);
/* Returns a plausible curve that is no real panel's. It is static, and must not be unreffed. */
const LsmCurve *lsm_curve_generic(gboolean normally_white);
LsmCurve *lsm_curve_ref(LsmCurve *curve);
void lsm_curve_unref(LsmCurve *curve);
/* Returns whether two curves were made from the same points. Either may be NULL. */
gboolean lsm_curve_equal(const LsmCurve *a, const LsmCurve *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmCurve, lsm_curve_unref)

#define LSM_CURVE_STEPS 4096
#define LSM_CURVE_STEPS_PER_VOLT 512

struct LsmCurve {
    LsmCurveSource source;
    gboolean normally_white;
    guint count;
    LsmCurvePoint *points; /* as given, by rising voltage; none in a generic curve */
    double low, high;      /* the voltages that they span. The curve is flat beyond */
    double peak;           /* the brightest luminance, in the points' unit */
    double floor;          /* the darkest, as a share of that */
    double scatter;        /* of the points about the curve: root mean square, in L* */
    /* The monotone curve as a share of the peak, and its cube root, which fits need by the million. */
    double share[LSM_CURVE_STEPS + 1], root[LSM_CURVE_STEPS + 1];
};

/* Returns the value at `volts` from `table`, which is a curve's `share` or `root`. The sign makes no
 * difference to the crystal. */
static inline double lsm_curve_look_up(const double *table, double volts)
{
    double place = (volts < 0 ? -volts : volts) * LSM_CURVE_STEPS_PER_VOLT;
    if (!(place < LSM_CURVE_STEPS))
        return table[LSM_CURVE_STEPS];
    int step = (int)place;
    return table[step] + (place - step) * (table[step + 1] - table[step]);
}

/* Returns the CIE 1976 L* of a luminance that is given as the cube root of its share of white. */
static inline double lsm_lightness_of_root(double root)
{
    return root > 6.0 / 29 ? 116 * root - 16 : 24389.0 / 27 * root * root * root;
}

/* Returns the L* of a luminance that is given as a share of white. */
double lsm_lightness(double luminance);

/* Returns the static string "generic", "table" or "readings". */
const char *lsm_curve_source_name(LsmCurveSource source);
/* Returns text such as "from 64 readings, normally black", which the caller frees. */
char *lsm_curve_describe(const LsmCurve *curve);
/* Returns whether the curve is measured or assumed. */
LsmBasis lsm_curve_basis(const LsmCurve *curve);
