/* Pictures for a panel: scaling, dithering and test patterns. */
#pragma once

#include <glib.h>

typedef struct {
    guint width, height;
    guint8 *rgb; /* rows from the top, three sRGB bytes to a pixel, no padding */
} LsmImage;

/* The inks of a panel. A pixel's shade is its index in the palette. */
typedef enum {
    LSM_PALETTE_MONO,  /* black, white */
    LSM_PALETTE_GREY4, /* black, dark grey, light grey, white */
    LSM_PALETTE_RED,   /* black, white, red */
    LSM_PALETTE_FULL,  /* a TFT: it has no shades, and is never dithered */
} LsmPalette;

/* White. */
LsmImage *lsm_image_new(guint width, guint height);
LsmImage *lsm_image_copy(const LsmImage *image);
void lsm_image_free(LsmImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmImage, lsm_image_free)

static inline guint8 *lsm_image_pixel(const LsmImage *image, guint x, guint y)
{
    return image->rgb + 3 * ((gsize)y * image->width + x);
}

/* Scaled to fit whole, centred on white. With `turn`, a landscape picture on a portrait panel (or the
 * reverse) is first turned a quarter clockwise. */
LsmImage *lsm_image_fit(const LsmImage *image, guint width, guint height, gboolean turn);

guint lsm_palette_size(LsmPalette palette);
/* Three bytes. */
const guint8 *lsm_palette_colour(LsmPalette palette, guint shade);
/* One shade for each pixel, by Floyd–Steinberg; the caller frees them. A picture that has only the
 * palette's colours comes out exactly. */
guint8 *lsm_image_dither(const LsmImage *image, LsmPalette palette);
LsmImage *lsm_image_from_shades(const guint8 *shades, guint width, guint height, LsmPalette palette);

typedef struct {
    const char *name;
    const char *summary;
} LsmPattern;

/* The first is the usual one. */
const LsmPattern *lsm_patterns(gsize *count);
/* NULL where there is no pattern of that name. */
LsmImage *lsm_pattern_draw(const char *name, guint width, guint height, LsmPalette palette);
