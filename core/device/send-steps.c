/* Builds the steps that show a picture. It decides which LUT each pixel gets and in what order things are
 * sent, and the chip's family supplies the commands. */
#include "core/device/send-steps.h"

#include "core/base/error.h"
#include "core/device/family.h"
#include "core/project/check/check.h"
#include "core/waveform/ink/preview.h"

#include <math.h>

/* Where the frame rate is unknown, an update's deadline assumes this one, which is below any in a datasheet.
 */
#define SLOWEST_HZ 10

const char *const lsm_palette_names[] = {"mono", "grey4", "red", NULL};

/* Which LUT a pixel of each shade gets. */
typedef struct {
    const LsmWaveform *wf;
    gboolean partial;
    LsmPalette palette;
    guint lut_of_shade[LSM_PIXEL_LUTS];
} Mapping;

static const LsmEpdSteps *steps_for(const LsmWaveform *wf)
{
    return wf->chip->family->jobs->epd;
}

gboolean lsm_send_is_partial(const LsmWaveform *wf)
{
    return wf->update == LSM_UPDATE_PARTIAL && lsm_waveform_lut_name(wf, 3);
}

static Mapping mapping_of(const LsmProject *project, const LsmWaveform *wf, int palette)
{
    Mapping mapping = {.wf = wf,
                       .partial = lsm_send_is_partial(wf),
                       .palette = LSM_PALETTE_MONO,
                       .lut_of_shade = {0, 1, 2, 3}};
    LsmPanel panel = project->panel;
    LsmPreview preview;

    if (palette == LSM_PALETTE_RED || palette == LSM_PALETTE_GREY4)
        panel.colours = palette == LSM_PALETTE_RED ? 3 : 2;
    /* A forced waveform may be beyond the ink model, and then the LUTs are taken in their order. */
    if (lsm_preview_init(&preview, wf, &panel, NULL)) {
        mapping.palette = preview.palette;
        for (guint shade = 0; shade < LSM_PIXEL_LUTS; shade++)
            mapping.lut_of_shade[shade] = preview.lut_of_shade[shade];
    }
    if (palette == LSM_PALETTE_MONO && mapping.palette == LSM_PALETTE_GREY4)
        mapping.lut_of_shade[1] = mapping.lut_of_shade[3];
    if (palette != LSM_UNSET)
        mapping.palette = palette;
    return mapping;
}

LsmPalette lsm_send_palette(const LsmSendRequest *request)
{
    return request->wf ? mapping_of(request->project, request->wf, request->palette).palette
                       : LSM_PALETTE_FULL;
}

static guint8 *shades_of(const LsmImage *image, const char *pattern, const LsmPanel *panel,
                         LsmPalette palette)
{
    g_autoptr(LsmImage) drawn =
        image ? NULL : lsm_pattern_draw(pattern, panel->width, panel->height, palette);

    return lsm_image_dither(image ? image : drawn, palette);
}

/* With NULL for `old`, every pixel of a partial update is driven, as if it had the other shade. */
static void put_planes(LsmSequence *steps, const LsmPanel *panel, const Mapping *mapping, const guint8 *old,
                       const guint8 *shades)
{
    gsize stride = (panel->width + 7) / 8;
    GBytes *planes[2];

    for (guint plane = 0; plane < 2; plane++) {
        guint8 *bits = g_malloc0(stride * panel->height);

        for (guint y = 0; y < panel->height; y++) {
            for (guint x = 0; x < 8 * stride; x++) {
                /* The sources past the glass get the last pixel's LUT. */
                gsize i = (gsize)y * panel->width + MIN(x, panel->width - 1);
                guint lut = mapping->partial ? (old ? old[i] : !shades[i]) << 1 | shades[i]
                                             : (int)mapping->lut_of_shade[shades[i]];

                bits[y * stride + x / 8] |= (lut >> plane & 1) << (7 - x % 8);
            }
        }
        planes[plane] = g_bytes_new_take(bits, stride * panel->height);
    }
    steps_for(mapping->wf)->write_picture(steps, mapping->wf, panel, planes);
    g_bytes_unref(planes[0]);
    g_bytes_unref(planes[1]);
}

static void put_extra(LsmSequence *steps, const LsmSendRequest *request)
{
    steps->stage = "Your own steps";
    for (guint i = 0; request->extra && i < request->extra->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(request->extra, i);

        if (!lsm_send_leaves_out(request, step))
            lsm_sequence_add_copy(steps, step);
    }
}

gboolean lsm_send_leaves_out(const LsmSendRequest *request, const LsmStep *step)
{
    return step->wants_content || lsm_step_is_for_burning(lsm_controller_of(request->project), step);
}

LsmSentVcom lsm_send_vcom(const LsmPanel *panel, const LsmWaveform *wf)
{
    int own = lsm_waveform_knows(wf, LSM_REG_VCOM) ? lsm_waveform_register(wf, LSM_REG_VCOM) : LSM_UNSET;

    if (panel->vcom == LSM_UNSET)
        return (LsmSentVcom){.code = own, .replaced = LSM_UNSET};
    return (LsmSentVcom){
        .code = panel->vcom, .from_panel = TRUE, .replaced = own == panel->vcom ? LSM_UNSET : own};
}

static void put_waveform(LsmSequence *steps, const LsmPanel *panel, const LsmWaveform *wf)
{
    steps_for(wf)->write_waveform(steps, wf, lsm_send_vcom(panel, wf).code);
}

/* Appends an update, and returns the wait for it. */
static LsmStep *put_update(LsmSequence *steps, const LsmPanel *panel, const LsmWaveform *wf)
{
    LsmTotals totals = lsm_waveform_totals(wf, panel);
    double ms = isnan(totals.ms) ? 1000.0 * (double)totals.frames / SLOWEST_HZ : totals.ms;
    LsmStep *wait = steps_for(wf)->update(steps, wf);

    wait->likely_ms = ms;
    /* The deadline allows three times the prediction, as an assumed frame rate can be that far out. */
    wait->ms += (guint64)(3 * ms);
    return wait;
}

/* Returns the waveform that puts the old picture on the glass: the project's first full one that has no
 * errors, or else the partial one itself. */
static const LsmWaveform *preparing_waveform(const LsmSendRequest *request)
{
    for (guint i = 0; i < request->project->waveforms->len; i++) {
        const LsmWaveform *wf = g_ptr_array_index(request->project->waveforms, i);
        g_autoptr(GPtrArray) findings = lsm_findings_new();

        /* A register that only this one sets would carry over into the update under test. */
        if (wf->update == LSM_UPDATE_FULL && !(wf->known & ~request->wf->known) &&
            lsm_waveform_totals(wf, NULL).frames && lsm_send_check(request->project, wf, findings, NULL))
            return wf;
    }
    return request->wf;
}

static void prepare(LsmSequence *steps, const LsmSendRequest *request, const LsmWaveform *wf,
                    const guint8 *old)
{
    const LsmPanel *panel = &request->project->panel;
    Mapping mapping = mapping_of(request->project, wf, LSM_PALETTE_MONO);

    steps->stage = "Show the old picture";
    put_waveform(steps, panel, mapping.wf);
    put_planes(steps, panel, &mapping, NULL, old);
    put_update(steps, panel, mapping.wf);
}

static gboolean epd_steps(LsmSequence *steps, const LsmSendRequest *request, GError **error)
{
    const LsmPanel *panel = &request->project->panel;
    Mapping mapping = mapping_of(request->project, request->wf, request->palette);

    if (mapping.partial && mapping.palette != LSM_PALETTE_MONO)
        return lsm_fail(error, LSM_ERROR_USAGE, "a partial waveform shows only black and white");
    if (mapping.palette == LSM_PALETTE_GREY4 && !lsm_waveform_lut_name(request->wf, 3))
        return lsm_fail(error, LSM_ERROR_USAGE, "four greys need four LUTs, and this mode has three");
    if (request->old && !mapping.partial)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "an old picture is for a partial waveform, and “%s” is a full one",
                        request->wf->name);

    g_autofree guint8 *old =
        mapping.partial ? shades_of(request->old, "checker", panel, mapping.palette) : NULL;
    g_autofree guint8 *shades =
        shades_of(request->picture, mapping.partial ? "stripes" : "card", panel, mapping.palette);
    gboolean prepares = old && request->prepare;
    const LsmWaveform *first = prepares ? preparing_waveform(request) : request->wf;
    const LsmEpdSteps *family = steps_for(request->wf);

    steps->stage = "Start the chip";
    family->start(steps, request->project, lsm_send_is_partial(first));
    put_extra(steps, request);
    if (prepares)
        prepare(steps, request, first, old);
    steps->stage = "Write the waveform";
    if (family->change_update && mapping.partial != lsm_send_is_partial(first))
        family->change_update(steps, panel, mapping.partial);
    put_waveform(steps, panel, request->wf);
    if (request->measure) {
        steps->stage = "Time the power switching";
        family->switch_power(steps, TRUE)->tag = LSM_SEND_TAG_SWITCHING;
        family->switch_power(steps, FALSE)->tag = LSM_SEND_TAG_SWITCHING;
    }
    steps->stage = "Write the picture";
    put_planes(steps, panel, &mapping, old, shades);
    steps->stage = "Update the display";
    put_update(steps, panel, request->wf)->tag = LSM_SEND_TAG_UPDATE;
    steps->stage = "Power down";
    family->sleep(steps, request->wf->chip);
    return TRUE;
}

static gboolean tft_steps(LsmSequence *steps, const LsmSendRequest *request, GError **error)
{
    const LsmGamma *gamma = request->project->gamma;
    const LsmTftPanel *panel = &gamma->panel;
    const LsmTftSteps *family = gamma->chip->family->jobs->tft;

    if (request->old || request->palette != LSM_UNSET)
        return lsm_fail(error, LSM_ERROR_USAGE, "an old picture and a palette are for e-paper");

    g_autoptr(LsmImage) ramps = lsm_pattern_draw("ramps", panel->width, panel->height, LSM_PALETTE_FULL);
    family->start(steps, gamma);
    put_extra(steps, request);
    family->write_registers(steps, gamma, NULL);
    family->draw(steps, gamma, request->picture ? request->picture : ramps);
    return TRUE;
}

LsmSequence *lsm_send_sequence(const LsmSendRequest *request, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();

    if (!(request->project->gamma ? tft_steps : epd_steps)(steps, request, error))
        return NULL;
    return g_steal_pointer(&steps);
}
