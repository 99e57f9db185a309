/* Builds a panel's curve of light against voltage from a table, from readings or from a generic shape. */
#include "core/gamma/curve.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/gamma/monotone.h"

#include <math.h>
#include <stdlib.h>

/* Points closer than this count as repeats of one reading. */
#define SAME_VOLTS 0.0005
/* Points that stray further from any monotone curve are of something else. In L*. */
#define MOST_SCATTER 10.0
#define LEAST_CONTRAST 1.5

double lsm_lightness(double luminance)
{
    return lsm_lightness_of_root(cbrt(luminance));
}

static double luminance_of(double lightness)
{
    return lightness > 8 ? pow((lightness + 16) / 116, 3) : fmax(lightness, 0) * 27 / 24389;
}

static int compare_points(const void *left, const void *right)
{
    const LsmCurvePoint *a = left, *b = right;
    if (a->volts != b->volts)
        return a->volts < b->volts ? -1 : 1;
    return (a->luminance > b->luminance) - (a->luminance < b->luminance);
}

/* Scales `share` so that it peaks at 1, and fills in what follows from it. */
static void finish(LsmCurve *curve)
{
    double top = fmax(curve->share[0], curve->share[LSM_CURVE_STEPS]);
    for (guint i = 0; i <= LSM_CURVE_STEPS; i++) {
        curve->share[i] /= top;
        curve->root[i] = cbrt(curve->share[i]);
    }
    curve->peak *= top;
    curve->floor = fmin(curve->share[0], curve->share[LSM_CURVE_STEPS]);
}

/* The fit is made in L*, where a meter's noise is about even and the dark greys count as the eye counts them.
 */
static guint gather_knots(const LsmCurve *curve, LsmKnot *knots)
{
    guint count = 0;
    for (guint i = 0; i < curve->count; i++) {
        double lightness = lsm_lightness(curve->points[i].luminance / curve->peak);
        if (count == 0 || curve->points[i].volts - knots[count - 1].x >= SAME_VOLTS)
            knots[count++] = (LsmKnot){.x = curve->points[i].volts};
        LsmKnot *knot = &knots[count - 1];
        knot->weight++;
        knot->y += (lightness - knot->y) / knot->weight;
    }
    return count;
}

static gboolean falls(const LsmKnot *knots, guint count)
{
    double trend = 0;
    for (guint i = 0; i < count; i++)
        trend += (i - (count - 1) / 2.0) * knots[i].y;
    return trend < 0;
}

static gboolean fit_points(LsmCurve *curve, GError **error)
{
    g_autofree LsmKnot *knots = g_new(LsmKnot, curve->count);
    guint count = gather_knots(curve, knots);
    if (count < LSM_CURVE_MIN_POINTS)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "a curve needs at least %d different voltages, and this has %u", LSM_CURVE_MIN_POINTS,
                        count);
    curve->normally_white = falls(knots, count);
    double sign = curve->normally_white ? -1 : 1;
    gboolean noisy = curve->source == LSM_CURVE_READINGS;
    for (guint i = 0; i < count; i++) {
        knots[i].y *= sign;
        noisy |= i > 0 && knots[i].y < knots[i - 1].y;
    }
    if (noisy)
        lsm_knots_smooth(knots, count);
    lsm_knots_make_rising(knots, count);

    for (guint i = 0; i <= LSM_CURVE_STEPS; i++)
        curve->share[i] =
            luminance_of(sign * lsm_knots_interpolate(knots, count, (double)i / LSM_CURVE_STEPS_PER_VOLT));
    double squares = 0;
    for (guint i = 0; i < curve->count; i++)
        squares += pow(sign * lsm_knots_interpolate(knots, count, curve->points[i].volts) -
                           lsm_lightness(curve->points[i].luminance / curve->peak),
                       2);
    curve->scatter = sqrt(squares / curve->count);
    finish(curve);

    if (curve->scatter > MOST_SCATTER)
        return lsm_fail(
            error, LSM_ERROR_INPUT,
            "the luminance neither rises nor falls steadily with the voltage: the points lie %s L* "
            "from the nearest curve that does",
            lsm_number(curve->scatter, 1).text);
    if (!(curve->floor <= 1 / LEAST_CONTRAST))
        return lsm_fail(error, LSM_ERROR_INPUT, "the luminance hardly changes between 0 V and %d V",
                        LSM_CURVE_STEPS / LSM_CURVE_STEPS_PER_VOLT);
    return TRUE;
}

LsmCurve *lsm_curve_new(LsmCurveSource source, const LsmCurvePoint *points, guint count, GError **error)
{
    if (count < LSM_CURVE_MIN_POINTS || count > LSM_CURVE_MAX_POINTS) {
        lsm_fail(error, LSM_ERROR_INPUT, "a curve takes %d to %d points, and this has %u",
                 LSM_CURVE_MIN_POINTS, LSM_CURVE_MAX_POINTS, count);
        return NULL;
    }
    g_autoptr(LsmCurve) curve = g_atomic_rc_box_new0(LsmCurve);
    curve->source = source;
    curve->count = count;
    curve->points = g_memdup2(points, count * sizeof *points);
    for (guint i = 0; i < count; i++) {
        if (!(points[i].volts >= 0 && points[i].volts <= LSM_CURVE_MAX_VOLTS && points[i].luminance >= 0 &&
              isfinite(points[i].luminance))) {
            lsm_fail(error, LSM_ERROR_INPUT, "point %u needs 0 to %d V and a luminance of 0 or more", i + 1,
                     (int)LSM_CURVE_MAX_VOLTS);
            return NULL;
        }
        curve->peak = fmax(curve->peak, points[i].luminance);
    }
    if (curve->peak == 0) {
        lsm_fail(error, LSM_ERROR_INPUT, "every luminance is 0");
        return NULL;
    }
    qsort(curve->points, count, sizeof *points, compare_points);
    curve->low = curve->points[0].volts;
    curve->high = curve->points[count - 1].volts;
    return fit_points(curve, error) ? g_steal_pointer(&curve) : NULL;
}

/* A logistic curve with a contrast of 500, placed so that these chips' usual 0 to 4.5 V spans
 * it. */
static void make_generic(LsmCurve *curve, gboolean normally_white)
{
    const double leak = 1.0 / 500, half_volts = normally_white ? 1.9 : 2.55, width = 0.25;
    curve->normally_white = normally_white;
    curve->high = LSM_CURVE_MAX_VOLTS;
    curve->peak = 1;
    for (guint i = 0; i <= LSM_CURVE_STEPS; i++) {
        double untwisted = 1 / (1 + exp(((double)i / LSM_CURVE_STEPS_PER_VOLT - half_volts) / width));
        curve->share[i] = leak + (1 - leak) * (normally_white ? untwisted : 1 - untwisted);
    }
    finish(curve);
}

const LsmCurve *lsm_curve_generic(gboolean normally_white)
{
    static LsmCurve curves[2];
    static gsize made[2];
    guint which = normally_white ? 1 : 0;
    if (g_once_init_enter(&made[which])) {
        make_generic(&curves[which], normally_white);
        g_once_init_leave(&made[which], 1);
    }
    return &curves[which];
}

LsmCurve *lsm_curve_ref(LsmCurve *curve)
{
    return g_atomic_rc_box_acquire(curve);
}

static void clear_curve(gpointer curve)
{
    g_free(((LsmCurve *)curve)->points);
}

void lsm_curve_unref(LsmCurve *curve)
{
    g_atomic_rc_box_release_full(curve, clear_curve);
}

gboolean lsm_curve_equal(const LsmCurve *a, const LsmCurve *b)
{
    if (a == b || !a || !b)
        return a == b;
    if (a->source != b->source || a->count != b->count || a->normally_white != b->normally_white)
        return FALSE;
    for (guint i = 0; i < a->count; i++)
        if (compare_points(&a->points[i], &b->points[i]) != 0)
            return FALSE;
    return TRUE;
}

const char *lsm_curve_source_name(LsmCurveSource source)
{
    static const char *const names[] = {"generic", "table", "readings"};
    return names[source];
}

char *lsm_curve_describe(const LsmCurve *curve)
{
    const char *kind = curve->normally_white ? "normally white" : "normally black";
    if (curve->source == LSM_CURVE_GENERIC)
        return g_strdup_printf("generic, %s", kind);
    return g_strdup_printf(curve->source == LSM_CURVE_TABLE ? "a table of %u points, %s"
                                                            : "from %u readings, %s",
                           curve->count, kind);
}

LsmBasis lsm_curve_basis(const LsmCurve *curve)
{
    return curve->source == LSM_CURVE_GENERIC ? LSM_BASIS_ASSUMED : LSM_BASIS_MEASURED;
}
