/* Pictures for a panel: scaling, dithering and test patterns. The caller frees each image that a function
 * here returns, with lsm_image_free(). */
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

/* Creates a white image. */
LsmImage *lsm_image_new(guint width, guint height);
LsmImage *lsm_image_copy(const LsmImage *image);
void lsm_image_free(LsmImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmImage, lsm_image_free)

/* Returns the three bytes of a pixel, which the image owns. */
static inline guint8 *lsm_image_pixel(const LsmImage *image, guint x, guint y)
{
    return image->rgb + 3 * ((gsize)y * image->width + x);
}

/* Returns `image` scaled to fit whole into `width` by `height`, and centred on white. With `turn`, a
 * landscape picture on a portrait panel (or the reverse) is first turned a quarter clockwise. */
LsmImage *lsm_image_fit(const LsmImage *image, guint width, guint height, gboolean turn);

/* Returns how many shades a palette has. */
guint lsm_palette_size(LsmPalette palette);
/* Returns the red, green and blue of a shade, as three static bytes. */
const guint8 *lsm_palette_colour(LsmPalette palette, guint shade);
/* Returns one shade for each pixel, by Floyd–Steinberg dithering. The caller frees them. A picture that has
 * only the palette's colours comes out exactly. */
guint8 *lsm_image_dither(const LsmImage *image, LsmPalette palette);

typedef struct {
    const char *name;
    const char *summary;
} LsmPattern;

/* Returns the static list of test patterns, and stores its length in `count`. The first is the usual one. */
const LsmPattern *lsm_patterns(gsize *count);
/* Returns a pattern drawn in the inks of `palette`, or NULL where there is none of that name. */
LsmImage *lsm_pattern_draw(const char *name, guint width, guint height, LsmPalette palette);
