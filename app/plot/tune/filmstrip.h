/* A refresh as a row of stills, over the lightness of each LUT. */
#pragma once

#include "app/plot/canvas.h"
#include "formats/tune/scene.h"

#define LSM_USUAL_STILLS 8
#define LSM_MAX_STILLS 64

typedef struct {
    const LsmScene *scene;
    const LsmWaveform *wf;
    guint stills;  /* at least 2: the first is the old picture and the last the new */
    guint updates; /* for the drive that builds up */
} LsmFilmstrip;

/* The contents of a file of this name: see lsm_chart_render(). */
GBytes *lsm_filmstrip_render(const LsmFilmstrip *strip, const char *path, GError **error);
/* The panel after some frames, as large as fits the box and centred in it. */
void lsm_plot_scene(cairo_t *cr, const LsmTheme *theme, const LsmScene *scene, guint64 frame,
                    cairo_rectangle_t box);
