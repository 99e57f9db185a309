/* Works out, by the ink model, where each LUT leaves a pixel, how a picture looks during an update, and
 * what builds up over many updates. */
#include "core/waveform/ink/preview.h"

#include <math.h>
#include <string.h>

#define DISTINCT_SHADE 0.03
#define RED_SHADE 2
#define RED_LUT 2

static LsmOutcome outcome_of(const LsmPreview *preview, guint lut)
{
    LsmOutcome outcome = {.modelled = TRUE};
    guint64 flashes[2];

    for (guint shade = 0; shade < 2; shade++) {
        LsmPixel pixel = lsm_pixel_at(shade);
        lsm_ink_advance(&preview->model, lut, 0, preview->totals.frames, &pixel);
        outcome.final[shade] = pixel.position;
        flashes[shade] = pixel.swings / 2;
    }
    outcome.start = preview->partial ? lut >> 1 : outcome.final[0] + outcome.final[1] < 1;
    outcome.flashes = preview->partial ? flashes[outcome.start] : MAX(flashes[0], flashes[1]);
    return outcome;
}

static double usual_final(const LsmPreview *preview, guint lut)
{
    return (preview->luts[lut].final[0] + preview->luts[lut].final[1]) / 2;
}

static void choose_palette(LsmPreview *preview, const LsmPanel *panel)
{
    guint order[LSM_PIXEL_LUTS] = {0}, shades = 1;
    preview->palette = panel->colours > 2 && !preview->partial ? LSM_PALETTE_RED : LSM_PALETTE_MONO;
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        preview->lut_of_shade[lut] = lut;
        guint at = lut;
        for (; at > 0 && usual_final(preview, order[at - 1]) > usual_final(preview, lut); at--)
            order[at] = order[at - 1];
        order[at] = lut;
    }
    /* The datasheets make L3 a copy of L2 for red, but some tables drive L3 alone. */
    if (preview->palette == LSM_PALETTE_RED && preview->totals.luts[RED_LUT + 1].total_volt_frames > 0)
        preview->lut_of_shade[RED_SHADE] = RED_LUT + 1;
    for (guint i = 1; i < LSM_PIXEL_LUTS; i++)
        shades += usual_final(preview, order[i]) - usual_final(preview, order[i - 1]) > DISTINCT_SHADE;
    if (preview->palette == LSM_PALETTE_MONO && !preview->partial && preview->luts[3].name && shades > 2) {
        preview->palette = LSM_PALETTE_GREY4;
        memcpy(preview->lut_of_shade, order, sizeof order);
    }
}

/* A mode with three LUTs is a three-colour mode, so its last is for red unless it only repeats black's. */
static gboolean is_third_colour(const LsmPreview *preview, const LsmWaveform *wf, const LsmPanel *panel,
                                guint lut)
{
    const LsmSchedule *schedule = &preview->model.schedule;
    guint64 frames = preview->totals.frames;

    if (lut < RED_LUT || preview->partial)
        return FALSE;
    return panel->colours > 2 ||
           (!lsm_waveform_lut_name(wf, RED_LUT + 1) &&
            lsm_schedule_match((LsmCursor){.schedule = schedule, .lut = lut, .frame = 0},
                               (LsmCursor){.schedule = schedule, .lut = 0, .frame = 0}, frames) < frames);
}

gboolean lsm_preview_init(LsmPreview *preview, const LsmWaveform *wf, const LsmPanel *panel, GError **error)
{
    *preview = (LsmPreview){.totals = lsm_waveform_totals(wf, panel),
                            .partial = wf->update == LSM_UPDATE_PARTIAL && lsm_waveform_lut_name(wf, 3)};
    if (!lsm_ink_model_init(&preview->model, wf, panel, error))
        return FALSE;
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        const char *name = lsm_waveform_lut_name(wf, lut);
        if (name && !is_third_colour(preview, wf, panel, lut))
            preview->luts[lut] = outcome_of(preview, lut);
        preview->luts[lut].name = name;
        preview->flashes = MAX(preview->flashes, preview->luts[lut].flashes);
    }
    choose_palette(preview, panel);
    return TRUE;
}

guint lsm_preview_lut(const LsmPreview *preview, guint old_shade, guint new_shade)
{
    return preview->partial ? old_shade << 1 | new_shade : preview->lut_of_shade[new_shade];
}

/* CIE 15 for L*, IEC 61966-2-1 for sRGB. */
guint8 lsm_preview_grey(const LsmInk *ink, double position)
{
    double lightness = lsm_ink_lightness(ink, position);
    double y = lightness > 8 ? pow((lightness + 16) / 116, 3) : lightness / 903.3;
    return (guint8)lround(255 * (y > 0.0031308 ? 1.055 * pow(y, 1 / 2.4) - 0.055 : 12.92 * y));
}

static void paint(const LsmPreview *preview, guint old_shade, guint new_shade, guint64 frame, guint8 *rgb)
{
    gboolean red = preview->palette == LSM_PALETTE_RED;

    if (red && (frame == 0 ? old_shade : new_shade) == RED_SHADE) {
        memcpy(rgb, lsm_palette_colour(LSM_PALETTE_RED, RED_SHADE), 3);
        return;
    }
    LsmPixel pixel = lsm_pixel_at(preview->palette == LSM_PALETTE_GREY4
                                      ? usual_final(preview, preview->lut_of_shade[old_shade])
                                      : old_shade == 1);
    lsm_ink_advance(&preview->model, lsm_preview_lut(preview, old_shade, new_shade), 0, frame, &pixel);
    memset(rgb, lsm_preview_grey(&preview->model.ink, pixel.position), 3);
}

LsmImage *lsm_preview_frame(const LsmPreview *preview, const guint8 *old, const guint8 *new, guint width,
                            guint height, guint64 frame)
{
    guint8 colours[LSM_PIXEL_LUTS][LSM_PIXEL_LUTS][3];
    guint shades = lsm_palette_size(preview->palette);

    for (guint from = 0; from < shades; from++)
        for (guint to = 0; to < shades; to++)
            paint(preview, from, to, MIN(frame, preview->totals.frames), colours[from][to]);

    LsmImage *image = lsm_image_new(width, height);
    for (gsize i = 0; i < (gsize)width * height; i++)
        memcpy(image->rgb + 3 * i, colours[old[i]][new[i]], 3);
    return image;
}

/* One update moves a pixel by a fixed distance between two fixed stops: where black and white end up. */
static double after_update(const LsmPreview *preview, guint lut, double shift, double position)
{
    const double *final = preview->luts[lut].final;
    return CLAMP(position + shift, final[0], final[1]);
}

static double shift_per_update(const LsmPreview *preview, guint lut)
{
    const LsmLutTotals *totals = &preview->totals.luts[lut];
    const LsmInk *ink = &preview->model.ink;
    gboolean timed = !isnan(totals->net_volt_ms);
    double net = timed ? totals->net_volt_ms : totals->net_volt_frames * 1000 / LSM_NOMINAL_HZ;
    double total = timed ? totals->total_volt_ms : totals->total_volt_frames * 1000 / LSM_NOMINAL_HZ;
    return lsm_ink_travel(ink, (net + total) / 2) + lsm_ink_travel(ink, (net - total) / 2);
}

static void build_up(const LsmPreview *preview, guint updates, LsmBuildUp *kind)
{
    double shifts[2];

    for (guint turn = 0; turn < 2; turn++) {
        const LsmLutTotals *totals = &preview->totals.luts[kind->luts[turn]];
        guint count = (updates + 1 - turn) / 2;
        kind->net_volt_frames += count * totals->net_volt_frames;
        kind->net_volt_ms += count * totals->net_volt_ms;
        shifts[turn] = shift_per_update(preview, kind->luts[turn]);
    }
    kind->position = preview->luts[kind->luts[0]].start;
    for (guint i = 0; i < updates; i++)
        kind->position = after_update(preview, kind->luts[i % 2], shifts[i % 2], kind->position);
}

guint lsm_preview_build_up(const LsmPreview *preview, guint updates, LsmBuildUp kinds[LSM_PIXEL_LUTS])
{
    guint count = 0;

    if (preview->partial) {
        kinds[count++] = (LsmBuildUp){.title = "stays black", .luts = {0, 0}};
        kinds[count++] = (LsmBuildUp){.title = "stays white", .luts = {3, 3}};
        kinds[count++] = (LsmBuildUp){.title = "flips each time", .luts = {2, 1}};
    }
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && !preview->partial; lut++)
        if (preview->luts[lut].modelled)
            kinds[count++] = (LsmBuildUp){.title = preview->luts[lut].name, .luts = {lut, lut}};
    for (guint i = 0; i < count; i++)
        build_up(preview, MIN(updates, LSM_MAX_UPDATES), &kinds[i]);
    return count;
}
