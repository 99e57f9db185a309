/* Draws ramps and a picture in columns, as an earlier design, the present one and the target would show them.
 */
#include "app/plot/gamma/comparison.h"

#include "core/base/number.h"
#include "core/gamma/response.h"

#include <math.h>

#define GAP 16
#define CAPTION 44
#define FOOTER 26
#define RAMPS_SHARE 0.3

typedef struct {
    double x, y, width, height;
} Box;

static void paint(cairo_t *cr, const double *luminance, const LsmImage *source, LsmColourDepth depth, Box box)
{
    g_autoptr(LsmImage) image = lsm_gamma_preview(luminance, source, depth);
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)image->width, (int)image->height);
    for (guint y = 0; y < image->height; y++) {
        guint32 *row = (guint32 *)(cairo_image_surface_get_data(surface) +
                                   (gsize)y * cairo_image_surface_get_stride(surface));
        for (guint x = 0; x < image->width; x++) {
            const guint8 *rgb = lsm_image_pixel(image, x, y);
            row[x] = (guint32)rgb[0] << 16 | rgb[1] << 8 | rgb[2];
        }
    }
    cairo_surface_mark_dirty(surface);

    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, box.width / image->width, box.height / image->height);
    cairo_set_source_surface(cr, surface, 0, 0);
    /* Smoothing would hide the banding that this is meant to show. */
    cairo_pattern_set_filter(cairo_get_source(cr),
                             box.width >= image->width ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}

static void draw_column(cairo_t *cr, const LsmTheme *theme, const LsmGammaComparison *comparison, Box box,
                        const double *luminance, const char *title, const char *detail)
{
    lsm_draw_text(cr, theme->text, box.x, box.y + 10, LSM_TEXT_BOLD, "%s", title);
    lsm_draw_text(cr, theme->dim, box.x, box.y + 29, LSM_TEXT_SMALL, "%s", detail);
    Box ramps = {.x = box.x,
                 .y = box.y + CAPTION,
                 .width = box.width,
                 .height = floor((box.height - CAPTION) * RAMPS_SHARE)};
    const LsmImage *picture = comparison->picture;
    double top = ramps.y + ramps.height + GAP;
    double scale = fmin(box.width / picture->width, (box.y + box.height - top) / picture->height);
    Box frame = {.x = floor(box.x + (box.width - scale * picture->width) / 2),
                 .y = top,
                 .width = floor(scale * picture->width),
                 .height = floor(scale * picture->height)};
    if (isnan(luminance[0]) || frame.width < 1 || frame.height < 1 || ramps.height < 1)
        return;

    g_autoptr(LsmImage) steps = lsm_gamma_ramps();
    const Box *boxes[] = {&ramps, &frame};
    const LsmImage *images[] = {steps, picture};
    for (guint i = 0; i < G_N_ELEMENTS(boxes); i++) {
        lsm_fill_rectangle(cr, theme->grid, boxes[i]->x - 1, boxes[i]->y - 1, boxes[i]->width + 2,
                           boxes[i]->height + 2);
        paint(cr, luminance, images[i], comparison->depth, *boxes[i]);
    }
}

static void draw_design(cairo_t *cr, const LsmTheme *theme, const LsmGammaComparison *comparison, Box box,
                        const LsmGamma *gamma, const char *title)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    const char *reason = lsm_gamma_why_unknown(gamma);
    g_autofree char *detail =
        g_strdup_printf("gamma %s · %s:1 · error %s L* rms", lsm_pretty(response.effective_gamma, 2).text,
                        lsm_pretty(response.contrast, 0).text, lsm_pretty(response.error_rms, 2).text);
    draw_column(cr, theme, comparison, box, response.luminance, title, reason ? reason : detail);
}

void lsm_draw_gamma_comparison(cairo_t *cr, const LsmTheme *theme, double width, double height,
                               gconstpointer data)
{
    const LsmGammaComparison *comparison = data;
    const LsmGamma *gamma = comparison->gamma;
    guint columns = comparison->earlier ? 3 : 2;
    Box box = {.x = GAP,
               .y = GAP,
               .width = floor((width - GAP * (columns + 1)) / columns),
               .height = height - GAP - FOOTER};

    if (comparison->earlier) {
        LsmGamma earlier = lsm_gamma_on_panel_of(comparison->earlier, gamma);
        draw_design(cr, theme, comparison, box, &earlier, "Earlier setting");
        box.x += box.width + GAP;
    }
    draw_design(cr, theme, comparison, box, gamma, "This setting");
    box.x += box.width + GAP;

    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    g_autofree char *target = lsm_target_describe(gamma->target);
    g_autofree char *curve = lsm_curve_describe(response.curve);
    draw_column(cr, theme, comparison, box, response.target, "Target", target);
    lsm_draw_text(cr, theme->dim, GAP, height - FOOTER / 2.0, LSM_TEXT_SMALL,
                  "Modelled, in %s colours. The panel's curve is %s.",
                  comparison->depth == LSM_COLOURS_65K ? "65k" : "262k", curve);
}
