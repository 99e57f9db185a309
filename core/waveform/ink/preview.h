/* Works out what the ink model makes of a waveform and a picture. */
#pragma once

#include "core/image/image.h"
#include "core/waveform/ink/ink.h"

#define LSM_USUAL_UPDATES 10
#define LSM_MAX_UPDATES 100000

typedef struct {
    const char *name;  /* NULL for a LUT that the mode lacks */
    gboolean modelled; /* FALSE for those of a third colour */
    /* By the old pixel, black or white. In a partial update only `start` applies. */
    double final[2];
    guint start;     /* the old pixel that the RAM bits name, or else the one farther from the end */
    guint64 flashes; /* swings to the other shade and back */
} LsmOutcome;

typedef struct {
    LsmInkModel model;
    LsmTotals totals;
    gboolean partial;
    LsmOutcome luts[LSM_PIXEL_LUTS];
    guint64 flashes; /* the most of any LUT */
    LsmPalette palette;
    guint lut_of_shade[LSM_PIXEL_LUTS]; /* in a full update */
} LsmPreview;

/* Fills `preview`, which needs no freeing and can be copied by assignment. A full update whose LUTs end on
 * three or four shades is taken for four greys, in the model's order. It fails as lsm_ink_model_init()
 * does. */
gboolean lsm_preview_init(LsmPreview *preview, const LsmWaveform *wf, const LsmPanel *panel, GError **error);
/* Returns the LUT of a pixel that goes from one shade of the palette to another. */
guint lsm_preview_lut(const LsmPreview *preview, guint old_shade, guint new_shade);
/* Returns the sRGB value of a position of the ink. */
guint8 lsm_preview_grey(const LsmInk *ink, double position);
/* Returns a picture of the panel after `frame` frames, which the caller frees. `old` and `new` have a
 * shade for each of `width` × `height` pixels. A pixel of the third colour is painted flat, to show which
 * LUT it gets and no more. */
LsmImage *lsm_preview_frame(const LsmPreview *preview, const guint8 *old, const guint8 *new, guint width,
                            guint height, guint64 frame);

/* A pixel that gets the same LUT over and over, or two LUTs in turn. */
typedef struct {
    const char *title; /* "stays black" */
    guint luts[2];     /* of the odd updates and the even */
    double net_volt_frames, net_volt_ms;
    double position; /* where it ends */
} LsmBuildUp;

/* Fills `kinds` with the state of each kind of pixel after `updates` updates, of which at most
 * LSM_MAX_UPDATES count. Returns how many kinds there are. */
guint lsm_preview_build_up(const LsmPreview *preview, guint updates, LsmBuildUp kinds[LSM_PIXEL_LUTS]);
