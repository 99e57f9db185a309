/* Draws an update as a row of still pictures, above the lightness of each LUT. */
#pragma once

#include "app/plot/canvas.h"
#include "formats/tune/scene.h"

#define LSM_USUAL_STILLS 8
#define LSM_MAX_STILLS 64

typedef struct {
    const LsmScene *scene;
    const LsmWaveform *wf;
    guint stills;  /* There are at least two, since the first is the old picture and the last the new. */
    guint updates; /* The number of updates over which the net drive is added up. */
} LsmFilmstrip;

/* Returns the contents of a picture file called `path`, as lsm_chart_render() does. */
GBytes *lsm_filmstrip_render(const LsmFilmstrip *strip, const char *path, GError **error);
/* Draws the panel as it is after `frame` frames, as large as fits in `box` and centred in it. */
void lsm_plot_scene(cairo_t *cr, const LsmTheme *theme, const LsmScene *scene, guint64 frame,
                    cairo_rectangle_t box);
