/* Fits the ink model to measured lightness by least squares. A coarse grid over the travel finds a start,
 * and a pattern search refines it together with the curve. Black and white are solved for directly at each
 * trial. */
#include "core/waveform/ink/calibrate.h"

#include "core/base/error.h"
#include "core/base/finding.h"
#include "core/base/number.h"

#include <math.h>

#define SAMPLES_FOR_CURVE 6
#define SAMPLES_FOR_TWO_TRAVELS 8
#define TRAVEL_OCTAVES 6 /* either side of the default */
#define CURVE_OCTAVES 2
#define STEPS_PER_OCTAVE 6
#define POOR_FIT 3.0
/* Pulls what the samples leave open towards the default, and is too weak to move anything else. */
#define PRIOR 1e-5

/* In octaves from the default: the mean travel, half the ratio of the two, and the curve. */
enum {
    TRAVEL,
    SKEW,
    CURVE,
    AXES
};

typedef struct {
    double at[AXES];
    LsmInk ink;
    double cost;
} Trial;

typedef struct {
    GArray *samples;
    GHashTable *models; /* LsmWaveform → LsmInkModel */
    LsmInk usual;
    gboolean free[AXES];
} Fit;

static LsmInkSample *sample_at(const Fit *fit, guint index)
{
    return &g_array_index(fit->samples, LsmInkSample, index);
}

static double position_of(const Fit *fit, const LsmInkSample *sample, const LsmInk *ink)
{
    if (!sample->wf)
        return CLAMP(sample->start + lsm_ink_travel(ink, sample->volt_ms), 0, 1);
    LsmInkModel *model = g_hash_table_lookup(fit->models, sample->wf);
    LsmPixel pixel = lsm_pixel_at(sample->start);
    model->ink = *ink;
    lsm_ink_advance(model, sample->lut, 0, sample->frame, &pixel);
    return pixel.position;
}

/* Black and white enter linearly, so each trial solves for them. */
static void evaluate(const Fit *fit, Trial *trial)
{
    LsmInk *ink = &trial->ink;
    ink->black_travel = fit->usual.black_travel * exp2(trial->at[TRAVEL] + trial->at[SKEW]);
    ink->white_travel = fit->usual.white_travel * exp2(trial->at[TRAVEL] - trial->at[SKEW]);
    ink->curve = exp2(trial->at[CURVE]);

    double n = fit->samples->len, sx = 0, sy = 0, sxx = 0, sxy = 0, syy = 0;
    for (guint i = 0; i < fit->samples->len; i++) {
        double x = pow(position_of(fit, sample_at(fit, i), ink), ink->curve), y = sample_at(fit, i)->measured;
        sx += x;
        sy += y;
        sxx += x * x;
        sxy += x * y;
        syy += y * y;
    }
    double spread = n * sxx - sx * sx, slope = spread > 1e-9 ? (n * sxy - sx * sy) / spread : 0;
    double black = (sy - slope * sx) / n;
    ink->black = CLAMP(black, 0, 100);
    ink->white = CLAMP(black + slope, ink->black, 100);

    double a = ink->black, b = ink->white - ink->black;
    trial->cost = (syy - 2 * a * sy - 2 * b * sxy + n * a * a + 2 * a * b * sx + b * b * sxx) / n;
    for (guint axis = 0; axis < AXES; axis++)
        trial->cost += PRIOR * trial->at[axis] * trial->at[axis];
}

/* A pattern search: it needs no derivatives, and the model has corners where the ink stops. */
static void refine(const Fit *fit, Trial *best)
{
    static const double limits[AXES] = {TRAVEL_OCTAVES, 2, CURVE_OCTAVES};
    double step = 0.5;

    for (guint round = 0; round < 200 && step > 1e-4; round++) {
        Trial centre = *best;
        for (guint way = 0; way < 27; way++) {
            Trial trial = centre;
            gboolean allowed = TRUE;
            for (guint axis = 0, digits = way; axis < AXES; axis++, digits /= 3) {
                trial.at[axis] += step * ((int)(digits % 3) - 1);
                allowed =
                    allowed && (fit->free[axis] || digits % 3 == 1) && fabs(trial.at[axis]) <= limits[axis];
            }
            if (!allowed)
                continue;
            evaluate(fit, &trial);
            if (trial.cost < best->cost - 1e-10)
                *best = trial;
        }
        if (best->cost >= centre.cost)
            step /= 2;
    }
}

static Trial search(const Fit *fit)
{
    Trial best = {.cost = INFINITY};
    int skews = fit->free[SKEW] ? 2 : 0;

    for (int i = -TRAVEL_OCTAVES * STEPS_PER_OCTAVE; i <= TRAVEL_OCTAVES * STEPS_PER_OCTAVE; i++) {
        for (int k = -skews; k <= skews; k++) {
            Trial trial = {.at = {(double)i / STEPS_PER_OCTAVE, k / 4.0}};
            evaluate(fit, &trial);
            if (trial.cost < best.cost)
                best = trial;
        }
    }
    refine(fit, &best);
    return best;
}

static gboolean load_models(Fit *fit, const LsmPanel *panel, GError **error)
{
    for (guint i = 0; i < fit->samples->len; i++) {
        const LsmWaveform *wf = sample_at(fit, i)->wf;
        if (!wf || g_hash_table_contains(fit->models, wf))
            continue;
        LsmInkModel *model = g_new(LsmInkModel, 1);
        g_hash_table_insert(fit->models, (gpointer)wf, model);
        if (!lsm_ink_model_init(model, wf, panel, error))
            return FALSE;
    }
    return TRUE;
}

/* The residual is that of the rounded figures, which are the ones that a project keeps. */
static void conclude(const Fit *fit, LsmInk *ink, GPtrArray *notes)
{
    *ink = (LsmInk){.black_travel = lsm_round(ink->black_travel, 0),
                    .white_travel = lsm_round(ink->white_travel, 0),
                    .black = lsm_round(ink->black, 2),
                    .white = lsm_round(ink->white, 2),
                    .curve = lsm_round(ink->curve, 3)};
    const LsmInkSample *worst = sample_at(fit, 0);
    double squares = 0;
    for (guint i = 0; i < fit->samples->len; i++) {
        LsmInkSample *sample = sample_at(fit, i);
        sample->modelled = lsm_ink_lightness(ink, position_of(fit, sample, ink));
        squares += pow(sample->modelled - sample->measured, 2);
        if (fabs(sample->modelled - sample->measured) > fabs(worst->modelled - worst->measured))
            worst = sample;
    }
    ink->residual = lsm_round(sqrt(squares / fit->samples->len), 2);

    lsm_findings_add(notes, "ink", LSM_SEVERITY_NOTE, NULL, NULL,
                     "black L* %s, white L* %s; %s V·ms to black, %s V·ms to white%s; curve %s%s",
                     lsm_pretty(ink->black, 1).text, lsm_pretty(ink->white, 1).text,
                     lsm_pretty(ink->black_travel, 0).text, lsm_pretty(ink->white_travel, 0).text,
                     fit->free[SKEW] ? "" : " (too few samples to fit them apart)",
                     lsm_pretty(ink->curve, 2).text, fit->free[CURVE] ? "" : " (not fitted)");
    lsm_findings_add(
        notes, "residual", ink->residual > POOR_FIT ? LSM_SEVERITY_WARNING : LSM_SEVERITY_NOTE, NULL, NULL,
        "the residual is %s L* rms over %u samples; the worst, on line %u, is %s for %s measured%s",
        lsm_pretty(ink->residual, 2).text, fit->samples->len, worst->line,
        lsm_pretty(worst->modelled, 1).text, lsm_pretty(worst->measured, 1).text,
        ink->residual > POOR_FIT ? "; the model suits this ink poorly" : "");
}

gboolean lsm_ink_calibrate(LsmPanel *panel, GArray *samples, GPtrArray *notes, GError **error)
{
    if (samples->len < LSM_MIN_INK_SAMPLES)
        return lsm_fail(error, LSM_ERROR_INPUT, "a calibration needs at least %d samples, and there are %u",
                        LSM_MIN_INK_SAMPLES, samples->len);
    g_autoptr(GHashTable) models = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Fit fit = {.samples = samples,
               .models = models,
               .usual = lsm_default_ink,
               .free = {TRUE, samples->len >= SAMPLES_FOR_TWO_TRAVELS, samples->len >= SAMPLES_FOR_CURVE}};
    if (!load_models(&fit, panel, error))
        return FALSE;
    LsmInk ink = search(&fit).ink;
    if (ink.white - ink.black < 1)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the samples do not get lighter with VSL and darker with VSH, so the model cannot be "
                        "fitted; check the signs and the LUTs");
    conclude(&fit, &ink, notes);
    panel->ink = ink;
    return TRUE;
}
