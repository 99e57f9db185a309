#include "core/gamma/preview.h"

#include <math.h>

static guint8 encode_srgb(double luminance)
{
    double light = fmin(fmax(luminance, 0), 1);
    return (guint8)lround(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055));
}

LsmImage *lsm_gamma_preview(const double luminance[LSM_GREYS], const LsmImage *picture, LsmColourDepth depth)
{
    /* Drivers drop a byte's low bits. The chip makes six bits of five by repeating the top one. */
    guint8 of_six[256], of_five[256];
    for (guint byte = 0; byte < 256; byte++) {
        of_six[byte] = encode_srgb(luminance[byte >> 2]);
        of_five[byte] = encode_srgb(luminance[(byte >> 3) << 1 | byte >> 7]);
    }
    const guint8 *red_and_blue = depth == LSM_COLOURS_65K ? of_five : of_six;
    LsmImage *shown = lsm_image_copy(picture);
    for (gsize i = 0; i < 3 * (gsize)shown->width * shown->height; i++)
        shown->rgb[i] = (i % 3 == 1 ? of_six : red_and_blue)[shown->rgb[i]];
    return shown;
}

LsmImage *lsm_gamma_ramps(void)
{
    /* Bit 0 is red, 1 green, 2 blue. Grey gets two rows. */
    static const guint8 rows[] = {7, 7, 1, 2, 4, 6, 5, 3};
    LsmImage *image = lsm_image_new(LSM_GREYS, G_N_ELEMENTS(rows));
    for (guint y = 0; y < image->height; y++)
        for (guint grey = 0; grey < LSM_GREYS; grey++)
            for (guint channel = 0; channel < 3; channel++)
                lsm_image_pixel(image, grey, y)[channel] = rows[y] >> channel & 1 ? grey << 2 | grey >> 4 : 0;
    return image;
}
