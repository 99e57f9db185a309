/* Lays out and draws the stills of a filmstrip, and the text below them. */
#include "app/plot/tune/filmstrip.h"

#include "app/plot/tune/chart.h"
#include "app/plot/tune/lightness.h"

#include <math.h>

#define WIDTH 1200
#define MARGIN 12
#define HEADER 58
#define CAPTION 26
#define LANES 300
#define LINE 20
#define MAX_STILL_HEIGHT 320

void lsm_plot_scene(cairo_t *cr, const LsmTheme *theme, const LsmScene *scene, guint64 frame,
                    cairo_rectangle_t box)
{
    g_autoptr(LsmImage) image = lsm_scene_frame(scene, frame);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, image->width, image->height);
    guint8 *data = cairo_image_surface_get_data(surface);
    gsize stride = cairo_image_surface_get_stride(surface);
    for (guint y = 0; data && y < image->height; y++) {
        guint32 *row = (guint32 *)(data + y * stride);
        const guint8 *rgb = lsm_image_pixel(image, 0, y);
        for (guint x = 0; x < image->width; x++, rgb += 3)
            row[x] = (guint32)rgb[0] << 16 | rgb[1] << 8 | rgb[2];
    }
    cairo_surface_mark_dirty(surface);

    /* Whole multiples keep a dithered picture free of moiré. */
    double scale = fmin(MAX(box.width, 1) / image->width, MAX(box.height, 1) / image->height);
    scale = scale >= 1 ? floor(scale) : scale;
    double width = scale * image->width, height = scale * image->height;
    double x = round(box.x + (box.width - width) / 2), y = round(box.y + (box.height - height) / 2);
    lsm_fill_rectangle(cr, theme->dim, x - 1, y - 1, width + 2, height + 2);
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), scale >= 1 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}

typedef struct {
    guint columns, rows;
    double pitch, height; /* The distance from one still to the next, and their height. */
} Grid;

static Grid grid_of(const LsmFilmstrip *strip)
{
    const LsmScene *scene = strip->scene;
    guint most = scene->width >= scene->height ? 4 : 8;
    Grid grid = {.columns = MIN(strip->stills, most), .rows = (strip->stills + most - 1) / most};
    grid.pitch = (double)(WIDTH - MARGIN) / grid.columns;
    double scale = fmin((grid.pitch - MARGIN) / scene->width, (double)MAX_STILL_HEIGHT / scene->height);
    grid.height = ceil(scene->height * (scale >= 1 ? floor(scale) : scale));
    return grid;
}

static void draw_build_up(cairo_t *cr, const LsmTheme *theme, const LsmFilmstrip *strip, double y)
{
    const LsmPreview *preview = &strip->scene->preview;
    LsmBuildUp kinds[LSM_PIXEL_LUTS];
    lsm_draw_text(cr, theme->text, MARGIN, y, LSM_TEXT_BOLD, "Drive built up after %u updates",
                  strip->updates);
    for (guint i = 0, n = lsm_preview_build_up(preview, strip->updates, kinds); i < n; i++) {
        g_autofree char *text = lsm_build_up_text(preview, &kinds[i]);
        lsm_draw_text(cr, theme->text, MARGIN, y + (i + 1) * LINE, 0, "%s", text);
    }
}

static void draw_filmstrip(cairo_t *cr, const LsmTheme *theme, double width, double height,
                           gconstpointer data)
{
    const LsmFilmstrip *strip = data;
    const LsmPreview *preview = &strip->scene->preview;
    const LsmClock *clock = &preview->model.clock;
    g_autofree char *headline = lsm_preview_headline(preview);
    lsm_draw_text(cr, theme->text, MARGIN, 20, LSM_TEXT_BOLD, "%s · %s · mode %u", strip->wf->name,
                  strip->wf->chip->title, strip->wf->mode);
    lsm_draw_text(cr, theme->dim, MARGIN, 40, 0, "%s. This is a model of the ink, not a measurement.",
                  headline);

    Grid grid = grid_of(strip);
    for (guint i = 0; i < strip->stills; i++) {
        guint row = i / grid.columns;
        guint64 frame = i + 1 == strip->stills
                            ? lsm_clock_frames(clock)
                            : lsm_clock_frame(clock, lsm_clock_duration(clock) * i / (strip->stills - 1));
        cairo_rectangle_t box = {.x = MARGIN + (i % grid.columns) * grid.pitch,
                                 .y = HEADER + row * (grid.height + CAPTION),
                                 .width = grid.pitch - MARGIN,
                                 .height = grid.height};
        lsm_plot_scene(cr, theme, strip->scene, frame, box);
        lsm_draw_text(cr, theme->dim, box.x + box.width / 2, box.y + box.height + 12,
                      LSM_TEXT_SMALL | LSM_TEXT_CENTRE, "%s",
                      lsm_pretty_duration(lsm_clock_ms(clock, frame)).text);
    }

    double y = HEADER + grid.rows * (grid.height + CAPTION);
    double margin = MARGIN - 8 + LSM_LIGHTNESS_MARGIN;
    lsm_plot_lightness(cr, theme,
                       (cairo_rectangle_t){.x = margin, .y = y, .width = width - 2 * margin, .height = LANES},
                       preview, NAN);
    draw_build_up(cr, theme, strip, y + LANES + LINE);
}

GBytes *lsm_filmstrip_render(const LsmFilmstrip *strip, const char *path, GError **error)
{
    Grid grid = grid_of(strip);
    int height = (int)(HEADER + grid.rows * (grid.height + CAPTION) + LANES + (LSM_PIXEL_LUTS + 2) * LINE);
    return lsm_chart_render(path, WIDTH, height, draw_filmstrip, strip, error);
}
