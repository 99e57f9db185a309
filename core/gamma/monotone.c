/* Smooths noisy points, makes them rise, and interpolates between them. */
#include "core/gamma/monotone.h"

#include <math.h>

/* Fewer points cannot tell noise from shape. */
#define FEWEST_TO_SMOOTH 12
/* Plain generalised cross-validation now and then follows the noise. Charging each degree of freedom a
 * little more prevents that (Kim and Gu, 2004). */
#define FREEDOM_CHARGE 1.4

/* One row of Reinsch's five-banded system for a cubic smoothing spline, in the notation of Green and
 * Silverman (1994), chapters 2 and 3. Row i stands for inner knot i. */
typedef struct {
    double q[3];       /* column i of Q: the second difference over knots i-1, i and i+1 */
    double penalty[3]; /* QᵀW⁻¹Q, from the diagonal rightwards */
    double d, l[2];    /* the factors LDLᵀ of R + λQᵀW⁻¹Q */
    double inverse[3]; /* the same bands of its inverse */
    double bend;       /* the spline's second derivative */
} Row;

/* Spare rows of zeros at each end save the loops their special cases. */
#define MARGIN 2

static void set_up(Row *rows, const LsmKnot *knots, int count)
{
    for (int i = 1; i < count - 1; i++) {
        rows[i].q[0] = 1 / (knots[i].x - knots[i - 1].x);
        rows[i].q[2] = 1 / (knots[i + 1].x - knots[i].x);
        rows[i].q[1] = -rows[i].q[0] - rows[i].q[2];
    }
    for (int i = 1; i < count - 1; i++)
        for (int band = 0; band < 3; band++)
            for (int k = band; k < 3; k++)
                rows[i].penalty[band] += rows[i].q[k] * rows[i + band].q[k - band] / knots[i - 1 + k].weight;
}

/* Solves for the bends, and returns the degrees of freedom that the residuals keep. */
static double solve(Row *rows, const LsmKnot *knots, int count, double stiffness)
{
    for (int i = 1; i < count - 1; i++) {
        Row *row = &rows[i];
        const Row *one = row - 1, *two = row - 2;
        double beside = i < count - 2 ? (knots[i + 1].x - knots[i].x) / 6 : 0;
        row->d = (knots[i + 1].x - knots[i - 1].x) / 3 + stiffness * row->penalty[0] -
                 one->l[0] * one->l[0] * one->d - two->l[1] * two->l[1] * two->d;
        row->l[0] = (beside + stiffness * row->penalty[1] - one->l[0] * one->l[1] * one->d) / row->d;
        row->l[1] = stiffness * row->penalty[2] / row->d;
        row->bend = row->q[0] * knots[i - 1].y + row->q[1] * knots[i].y + row->q[2] * knots[i + 1].y -
                    one->l[0] * one->bend - two->l[1] * two->bend;
    }
    double freedom = 0;
    for (int i = count - 2; i >= 1; i--) {
        Row *row = &rows[i];
        const Row *one = row + 1, *two = row + 2;
        row->bend = row->bend / row->d - row->l[0] * one->bend - row->l[1] * two->bend;
        row->inverse[2] = -row->l[0] * one->inverse[1] - row->l[1] * two->inverse[0];
        row->inverse[1] = -row->l[0] * one->inverse[0] - row->l[1] * one->inverse[1];
        row->inverse[0] = 1 / row->d - row->l[0] * row->inverse[1] - row->l[1] * row->inverse[2];
        for (int band = 0; band < 3; band++)
            freedom += (band ? 2 : 1) * stiffness * row->inverse[band] * row->penalty[band];
    }
    return freedom;
}

static double residual(const Row *rows, const LsmKnot *knots, int i, double stiffness)
{
    return stiffness / knots[i].weight *
           (rows[i - 1].q[2] * rows[i - 1].bend + rows[i].q[1] * rows[i].bend +
            rows[i + 1].q[0] * rows[i + 1].bend);
}

void lsm_knots_smooth(LsmKnot *knots, guint count)
{
    if (count < FEWEST_TO_SMOOTH)
        return;
    g_autofree Row *storage = g_new0(Row, count + 2 * MARGIN);
    Row *rows = storage + MARGIN;
    int n = (int)count;
    set_up(rows, knots, n);

    double span = knots[n - 1].x - knots[0].x, chosen = 0, least = INFINITY;
    for (int step = -40; step <= 0; step++) {
        double stiffness = pow(span, 3) * pow(10, step / 4.0);
        double spare = n - FREEDOM_CHARGE * (n - solve(rows, knots, n, stiffness)), squares = 0;
        for (int i = 0; i < n; i++)
            squares += knots[i].weight * pow(residual(rows, knots, i, stiffness), 2);
        if (spare > 0 && squares / (spare * spare) < least) {
            least = squares / (spare * spare);
            chosen = stiffness;
        }
    }
    solve(rows, knots, n, chosen);
    for (int i = 0; i < n; i++)
        knots[i].y -= residual(rows, knots, i, chosen);
}

/* Pools adjacent violators. */
void lsm_knots_make_rising(LsmKnot *knots, guint count)
{
    typedef struct {
        double mean, weight;
        guint end;
    } Pool;
    g_autofree Pool *pools = g_new(Pool, count);
    guint n_pools = 0;
    for (guint i = 0; i < count; i++) {
        Pool pool = {knots[i].y, knots[i].weight, i + 1};
        while (n_pools > 0 && pools[n_pools - 1].mean > pool.mean) {
            Pool before = pools[--n_pools];
            pool.mean =
                (pool.mean * pool.weight + before.mean * before.weight) / (pool.weight + before.weight);
            pool.weight += before.weight;
        }
        pools[n_pools++] = pool;
    }
    for (guint p = 0, i = 0; p < n_pools; p++)
        for (; i < pools[p].end; i++)
            knots[i].y = pools[p].mean;
}

static double secant(const LsmKnot *left)
{
    return (left[1].y - left[0].y) / (left[1].x - left[0].x);
}

/* Fritsch and Butland's weighted harmonic mean, which cannot overshoot. */
static double slope(const LsmKnot *knots, guint count, guint i)
{
    if (i == 0 || i == count - 1) {
        /* A parabola through the last three knots, as far as it still rises. */
        const LsmKnot *outer = i == 0 ? knots : knots + count - 2, *inner = i == 0 ? outer + 1 : outer - 1;
        if (count < 3)
            return secant(outer);
        double near = outer[1].x - outer[0].x, far = inner[1].x - inner[0].x;
        return fmax(((2 * near + far) * secant(outer) - near * secant(inner)) / (near + far), 0);
    }
    double left = secant(&knots[i - 1]), right = secant(&knots[i]);
    if (left <= 0 || right <= 0)
        return 0;
    double before = knots[i].x - knots[i - 1].x, after = knots[i + 1].x - knots[i].x;
    return 3 * (before + after) / ((2 * after + before) / left + (after + 2 * before) / right);
}

double lsm_knots_interpolate(const LsmKnot *knots, guint count, double x)
{
    if (x <= knots[0].x)
        return knots[0].y;
    if (x >= knots[count - 1].x)
        return knots[count - 1].y;
    guint low = 0, high = count - 1;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(knots[middle].x <= x ? &low : &high) = middle;
    }
    double width = knots[high].x - knots[low].x, t = (x - knots[low].x) / width;
    return knots[low].y + (knots[high].y - knots[low].y) * t * t * (3 - 2 * t) +
           width * t * (1 - t) * (slope(knots, count, low) * (1 - t) - slope(knots, count, high) * t);
}
