/* Scales pictures to a panel, and dithers them to its inks. */
#include "core/image/image.h"

#include <math.h>
#include <string.h>

static const struct {
    guint size;
    guint8 colours[4][3];
} palettes[] = {
    [LSM_PALETTE_MONO] = {.size = 2, .colours = {{0, 0, 0}, {255, 255, 255}}},
    [LSM_PALETTE_GREY4] = {.size = 4, .colours = {{0, 0, 0}, {85, 85, 85}, {170, 170, 170}, {255, 255, 255}}},
    [LSM_PALETTE_RED] = {.size = 3, .colours = {{0, 0, 0}, {255, 255, 255}, {255, 0, 0}}},
    [LSM_PALETTE_FULL] = {0},
};

static gsize byte_count(const LsmImage *image)
{
    return (gsize)image->width * image->height * 3;
}

LsmImage *lsm_image_new(guint width, guint height)
{
    LsmImage *image = g_new(LsmImage, 1);

    *image = (LsmImage){.width = width, .height = height, .rgb = g_malloc_n((gsize)width * height, 3)};
    memset(image->rgb, 255, byte_count(image));
    return image;
}

LsmImage *lsm_image_copy(const LsmImage *image)
{
    LsmImage *copy = g_memdup2(image, sizeof *image);

    copy->rgb = g_memdup2(image->rgb, byte_count(image));
    return copy;
}

void lsm_image_free(LsmImage *image)
{
    if (!image)
        return;
    g_free(image->rgb);
    g_free(image);
}

/* The pixels of a row or column of `from` that pixel `index` of `to` covers: at least one. */
static void cover(guint index, guint to, guint from, guint *first, guint *end)
{
    *first = (guint64)index * from / to;
    *end = MAX(*first + 1, (guint64)(index + 1) * from / to);
}

static void average(const LsmImage *image, gboolean turned, const guint x[2], const guint y[2], guint8 *rgb)
{
    guint64 sum[3] = {0}, count = (guint64)(x[1] - x[0]) * (y[1] - y[0]);

    for (guint v = y[0]; v < y[1]; v++) {
        for (guint u = x[0]; u < x[1]; u++) {
            const guint8 *pixel =
                turned ? lsm_image_pixel(image, v, image->height - 1 - u) : lsm_image_pixel(image, u, v);
            for (guint c = 0; c < 3; c++)
                sum[c] += pixel[c];
        }
    }
    for (guint c = 0; c < 3; c++)
        rgb[c] = (sum[c] + count / 2) / count;
}

LsmImage *lsm_image_fit(const LsmImage *image, guint width, guint height, gboolean turn)
{
    gboolean turned = turn && ((image->width > image->height && width < height) ||
                               (image->width < image->height && width > height));
    guint from_width = turned ? image->height : image->width;
    guint from_height = turned ? image->width : image->height;
    double scale = MIN((double)width / from_width, (double)height / from_height);
    guint to_width = CLAMP(lround(from_width * scale), 1, width);
    guint to_height = CLAMP(lround(from_height * scale), 1, height);
    LsmImage *fitted = lsm_image_new(width, height);

    for (guint y = 0; y < to_height; y++) {
        guint rows[2], columns[2];

        cover(y, to_height, from_height, &rows[0], &rows[1]);
        for (guint x = 0; x < to_width; x++) {
            cover(x, to_width, from_width, &columns[0], &columns[1]);
            average(image, turned, columns, rows,
                    lsm_image_pixel(fitted, x + (width - to_width) / 2, y + (height - to_height) / 2));
        }
    }
    return fitted;
}

guint lsm_palette_size(LsmPalette palette)
{
    return palettes[palette].size;
}

const guint8 *lsm_palette_colour(LsmPalette palette, guint shade)
{
    return palettes[palette].colours[shade];
}

/* A colour as what the inks can give: its lightness, and with red ink how much redder than grey it is. */
static void project(const guint8 *rgb, LsmPalette palette, float point[2])
{
    point[0] = (float)(299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2]) / 1000;
    point[1] = palette == LSM_PALETTE_RED ? (float)MAX(0, rgb[0] - MAX(rgb[1], rgb[2])) : 0;
}

static guint nearest_shade(const float point[2], float inks[][2], guint count)
{
    guint best = 0;
    float least = INFINITY;

    for (guint shade = 0; shade < count; shade++) {
        float light = point[0] - inks[shade][0], red = point[1] - inks[shade][1];

        if (light * light + red * red < least) {
            least = light * light + red * red;
            best = shade;
        }
    }
    return best;
}

guint8 *lsm_image_dither(const LsmImage *image, LsmPalette palette)
{
    guint count = lsm_palette_size(palette), stride = image->width + 2;
    guint8 *shades = g_malloc_n(image->width, image->height);
    g_autofree float *errors = g_new0(float, 4 * (gsize)stride);
    float inks[4][2] = {{0}};

    for (guint shade = 0; shade < count; shade++)
        project(lsm_palette_colour(palette, shade), palette, inks[shade]);
    for (guint y = 0; y < image->height; y++) {
        float *row = errors + 2 * stride * (y % 2), *below = errors + 2 * stride * (1 - y % 2);

        memset(below, 0, sizeof *below * 2 * stride);
        for (guint x = 0; x < image->width; x++) {
            float point[2];

            project(lsm_image_pixel(image, x, y), palette, point);
            /* Clamped, or a colour that no ink reaches would smear into its neighbours. */
            for (guint c = 0; c < 2; c++)
                point[c] = CLAMP(point[c] + row[2 * (x + 1) + c], -64, 319);
            guint shade = nearest_shade(point, inks, count);
            shades[(gsize)y * image->width + x] = shade;
            for (guint c = 0; c < 2; c++) {
                float error = (point[c] - inks[shade][c]) / 16;

                row[2 * (x + 2) + c] += 7 * error;
                below[2 * x + c] += 3 * error;
                below[2 * (x + 1) + c] += 5 * error;
                below[2 * (x + 2) + c] += error;
            }
        }
    }
    return shades;
}
