/* Moves a modelled pixel through the frames of a LUT.
 *
 * Repeats are not expanded. One period is simulated, which gives its drift, and the margin by which its
 * path could shift before it met an end or a flash threshold differently. Every repeat within that margin
 * does the same, so all of them are applied in one step. Then the next period is simulated. Nested repeats
 * are handled by recursion. */
#include "core/waveform/ink/ink.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <math.h>

/* A swing is seen once the ink has crossed the whole middle of its way. */
#define DARK 0.351
#define LIGHT 0.649
#define NO_DRIFT 1e-12

gboolean lsm_ink_model_init(LsmInkModel *model, const LsmWaveform *wf, const LsmPanel *panel, GError **error)
{
    LsmTotals totals = lsm_waveform_totals(wf, panel);

    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++)
        if (isnan(totals.luts[lut].total_volt_frames))
            return lsm_fail(
                error, LSM_ERROR_REFUSED,
                "%s of “%s” drives with a rail whose code the %s does not define; set it in volts",
                lsm_waveform_lut_name(wf, lut), wf->name, wf->chip->title);

    model->ink = panel->ink;
    model->clock = lsm_clock(wf, panel);
    lsm_schedule_read(&model->schedule, wf);
    for (LsmLevel source = 0; source < 4; source++)
        for (LsmLevel vcom = 0; vcom < 4; vcom++)
            model->volts[source][vcom] = lsm_drive_volts(wf, source, vcom);
    model->vcom_swings =
        lsm_schedule_match((LsmCursor){.schedule = &model->schedule, .lut = LSM_LUT_VCOM, .frame = 0},
                           (LsmCursor){0}, totals.frames) < totals.frames;
    return TRUE;
}

LsmPixel lsm_pixel_at(double position)
{
    return (LsmPixel){
        .position = position, .lowest = position, .highest = position, .light = position >= 0.5};
}

double lsm_ink_travel(const LsmInk *ink, double volt_ms)
{
    return -volt_ms / (volt_ms > 0 ? ink->black_travel : ink->white_travel);
}

/* A pixel, and how far its whole path so far could shift without meeting an end or a threshold
 * differently. Within that margin a repeat does exactly what the one before did. */
typedef struct {
    LsmPixel pixel;
    double room_below, room_above;
} Path;

static void move(Path *path, double distance)
{
    static const double marks[] = {0, DARK, LIGHT, 1};
    LsmPixel *pixel = &path->pixel;
    double position = pixel->position + distance;

    for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (position >= marks[i])
            path->room_below = MIN(path->room_below, position - marks[i]);
        if (position <= marks[i])
            path->room_above = MIN(path->room_above, marks[i] - position);
    }
    if (position < 0 || position > 1)
        path->room_below = path->room_above = 0;

    pixel->position = CLAMP(position, 0, 1);
    pixel->lowest = MIN(pixel->lowest, pixel->position);
    pixel->highest = MAX(pixel->highest, pixel->position);
    if (pixel->light ? position < DARK : position > LIGHT) {
        pixel->light = !pixel->light;
        pixel->swings++;
    }
}

static void walk(const LsmInkModel *model, guint lut, guint64 from, guint64 to, Path *path);

/* Simulates one period, and then skips the repeats that must go the same way, up to `most` in all. Returns
 * how many periods have passed. */
static guint64 repeat(const LsmInkModel *model, guint lut, guint64 from, guint64 period, guint64 most,
                      Path *path)
{
    LsmPixel *pixel = &path->pixel;
    Path once = {.pixel = {.position = pixel->position,
                           .lowest = pixel->position,
                           .highest = pixel->position,
                           .light = pixel->light},
                 .room_below = INFINITY,
                 .room_above = INFINITY};
    walk(model, lut, from, from + period, &once);

    double drift = once.pixel.position - pixel->position, more = (double)(most - 1);
    if (once.pixel.light != pixel->light)
        more = 0;
    else if (fabs(drift) > NO_DRIFT)
        more = MIN(more, floor((drift > 0 ? once.room_above : once.room_below) / fabs(drift)));
    double shift = fabs(drift) > NO_DRIFT ? more * drift : 0;

    pixel->position = CLAMP(once.pixel.position + shift, 0, 1);
    pixel->lowest = MIN(pixel->lowest, once.pixel.lowest + MIN(shift, 0));
    pixel->highest = MAX(pixel->highest, once.pixel.highest + MAX(shift, 0));
    pixel->light = once.pixel.light;
    pixel->swings += once.pixel.swings * ((guint64)more + 1);
    path->room_below = MIN(path->room_below, MAX(once.room_below + MIN(shift, 0), 0));
    path->room_above = MIN(path->room_above, MAX(once.room_above - MAX(shift, 0), 0));
    return (guint64)more + 1;
}

static void walk(const LsmInkModel *model, guint lut, guint64 from, guint64 to, Path *path)
{
    while (from < to) {
        LsmPlace source = lsm_schedule_place(&model->schedule, lut, from);
        LsmPlace vcom = lsm_schedule_place(model->vcom_swings ? &model->schedule : NULL, LSM_LUT_VCOM, from);
        guint64 steady = MIN(source.left, vcom.left), period = 0, span = 0;
        steady = MIN(steady, to - from);
        /* The loops of the source and of VCOM that reach farthest and repeat together. */
        for (guint i = 0; i < 4; i++) {
            const LsmLoop *a = &source.loops[i / 2], *b = &vcom.loops[i % 2];
            guint64 both = lsm_least_common_multiple(a->period, b->period), end = MIN(a->end, b->end);
            guint64 reach = MIN(end, to) - from;
            if (reach / 2 >= both && reach > MAX(span, steady)) {
                period = both;
                span = reach;
            }
        }
        if (period) {
            from += period * repeat(model, lut, from, period, span / period, path);
            continue;
        }
        double ms = (double)steady * lsm_clock_frame_ms(&model->clock, from);
        move(path, lsm_ink_travel(&model->ink, model->volts[source.level][vcom.level] * ms));
        from += steady;
    }
}

void lsm_ink_advance(const LsmInkModel *model, guint lut, guint64 from, guint64 to, LsmPixel *pixel)
{
    Path path = {.pixel = *pixel, .room_below = INFINITY, .room_above = INFINITY};
    walk(model, lut, from, to, &path);
    *pixel = path.pixel;
}

double lsm_ink_final(const LsmInkModel *model, guint lut, double start)
{
    LsmPixel pixel = lsm_pixel_at(start);
    lsm_ink_advance(model, lut, 0, lsm_clock_frames(&model->clock), &pixel);
    return pixel.position;
}

double lsm_ink_lightness(const LsmInk *ink, double position)
{
    return ink->black + (ink->white - ink->black) * pow(position, ink->curve);
}

char *lsm_ink_describe(const LsmInk *ink)
{
    if (ink->residual < 0)
        return g_strdup("uncalibrated model");
    return g_strdup_printf("model, calibrated to %s L* rms", lsm_pretty(ink->residual, 2).text);
}
