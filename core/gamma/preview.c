/* Simulates pictures on a TFT, and draws the ramps and the test card for judging gamma. */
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

LsmImage *lsm_gamma_fit_picture(const LsmTftPanel *panel, const LsmImage *picture)
{
    double longer = MAX(picture->width, picture->height), shorter = MIN(picture->width, picture->height);
    double scale =
        fmin(MAX(panel->width, panel->height) / longer, MIN(panel->width, panel->height) / shorter);
    return lsm_image_fit(picture, MAX(lround(scale * picture->width), 1),
                         MAX(lround(scale * picture->height), 1), FALSE);
}

/* x and y run from 0 to 1, and `aspect` is the width over the height. The result is an sRGB signal. */
static double card_at(double x, double y, double aspect, guint channel)
{
    static const double zenith[] = {0.03, 0.07, 0.22}, horizon[] = {0.98, 0.68, 0.42};
    static const double balls[][3] = {{1, 1, 1}, {0.93, 0.72, 0.60}, {0.35, 0.72, 0.42}};
    const double ground = 0.56, patches = 0.76, radius = 0.135;
    if (y >= patches) {
        double step = floor(8 * x) * 2 / (LSM_GREYS - 1);
        return y < (1 + patches) / 2 ? step : 1 - step;
    }
    guint ball = (guint)(x * G_N_ELEMENTS(balls));
    double across = (x - (ball + 0.5) / G_N_ELEMENTS(balls)) / radius, down = (y - 0.5) / (radius * aspect);
    double depth = 1 - across * across - down * down;
    if (depth > 0)
        return balls[ball][channel] *
               (0.04 + 0.96 * fmax(0.7 * sqrt(depth) - 0.45 * across - 0.55 * down, 0));
    if (y >= ground)
        return horizon[channel] * 0.35 * (patches - y) / (patches - ground);
    return zenith[channel] + (horizon[channel] - zenith[channel]) * pow(y / ground, 1.6);
}

LsmImage *lsm_gamma_card(const LsmTftPanel *panel)
{
    LsmImage *image = lsm_image_new(MAX(panel->width, panel->height), MIN(panel->width, panel->height));
    double width = image->width, height = image->height;
    for (guint y = 0; y < image->height; y++)
        for (guint x = 0; x < image->width; x++)
            for (guint channel = 0; channel < 3; channel++)
                lsm_image_pixel(image, x, y)[channel] =
                    (guint8)lround(255 * card_at(x / width, y / height, width / height, channel));
    return image;
}
