/* Draws the built-in test patterns. */
#include "core/image/image.h"

#include <string.h>

#define BLACK 0x000000
#define WHITE 0xFFFFFF
#define GREY 0x010101

/* A pixel's place in the area that a pattern fills. */
typedef struct {
    guint x, y, width, height;
    LsmPalette palette;
} Spot;

/* Each returns 0xRRGGBB. */
typedef guint32 (*Painter)(Spot spot);

static guint32 white(Spot spot)
{
    return WHITE;
}

static guint32 black(Spot spot)
{
    return BLACK;
}

static guint32 checker(Spot spot)
{
    return (spot.x / 16 + spot.y / 16) % 2 ? WHITE : BLACK;
}

static guint32 stripes(Spot spot)
{
    return spot.y / 16 % 2 ? WHITE : BLACK;
}

static guint32 bars(Spot spot)
{
    static const guint32 colours[] = {WHITE,    0xFFFF00, 0x00FFFF, 0x00FF00,
                                      0xFF00FF, 0xFF0000, 0x0000FF, BLACK};

    if (spot.palette == LSM_PALETTE_FULL)
        return colours[spot.x * G_N_ELEMENTS(colours) / spot.width];

    const guint8 *ink =
        lsm_palette_colour(spot.palette, spot.x * lsm_palette_size(spot.palette) / spot.width);
    return ink[0] << 16 | ink[1] << 8 | ink[2];
}

/* The 64 levels of a TFT, each of which survives being cut to six bits. */
static guint32 ramp_level(Spot spot)
{
    guint level = spot.x * 64 / spot.width;

    return level << 2 | level >> 4;
}

static guint32 ramp(Spot spot)
{
    return ramp_level(spot) * GREY;
}

static guint32 ramps(Spot spot)
{
    static const guint32 channels[] = {GREY, 0x010000, 0x000100, 0x000001};

    return ramp_level(spot) * channels[spot.y * G_N_ELEMENTS(channels) / spot.height];
}

/* Lines one, two, four and eight pixels wide: upright on the left, level on the right. */
static guint32 lines(Spot spot)
{
    guint shift = spot.y * 4 / spot.height;

    return ((spot.x < spot.width / 2 ? spot.x : spot.y) >> shift) % 2 ? WHITE : BLACK;
}

/* With line inversion all the grey rows have one polarity in a frame, so any DC shows as flicker. */
static guint32 flicker(Spot spot)
{
    return spot.y % 2 ? BLACK : 0x82 * GREY;
}

static guint32 card(Spot spot)
{
    static const Painter bands[] = {bars, ramp, lines, checker};

    if (spot.x == 0 || spot.y == 0 || spot.x == spot.width - 1 || spot.y == spot.height - 1)
        return BLACK;
    /* A wedge marks the first pixel of RAM, which shows a mirrored or turned panel at a glance. */
    if (spot.x + spot.y < 24)
        return spot.x + spot.y < 12 || spot.x + spot.y >= 20 ? WHITE : BLACK;

    guint band_height = (spot.height + G_N_ELEMENTS(bands) - 1) / G_N_ELEMENTS(bands);
    return bands[spot.y / band_height]((Spot){.x = spot.x,
                                              .y = spot.y % band_height,
                                              .width = spot.width,
                                              .height = band_height,
                                              .palette = spot.palette});
}

static const LsmPattern patterns[] = {
    {.name = "card", .summary = "bars, a ramp, lines and squares in a frame"},
    {.name = "white", .summary = "all white"},
    {.name = "black", .summary = "all black"},
    {.name = "checker", .summary = "squares of 16 pixels"},
    {.name = "stripes", .summary = "stripes of 16 rows; after checker, every transition appears"},
    {.name = "bars", .summary = "one bar for each ink or primary colour"},
    {.name = "lines", .summary = "lines 1, 2, 4 and 8 pixels wide"},
    {.name = "ramp", .summary = "64 greys from black to white"},
    {.name = "ramps", .summary = "ramps of grey, red, green and blue"},
    {.name = "flicker", .summary = "rows of mid grey and black, for setting a TFT's VCOM"},
};
static const Painter painters[] = {card, white, black, checker, stripes, bars, lines, ramp, ramps, flicker};
G_STATIC_ASSERT(G_N_ELEMENTS(patterns) == G_N_ELEMENTS(painters));

const LsmPattern *lsm_patterns(gsize *count)
{
    *count = G_N_ELEMENTS(patterns);
    return patterns;
}

static LsmImage *paint(Painter painter, guint width, guint height, LsmPalette palette)
{
    LsmImage *image = lsm_image_new(width, height);

    for (guint y = 0; y < height; y++) {
        for (guint x = 0; x < width; x++) {
            guint32 colour =
                painter((Spot){.x = x, .y = y, .width = width, .height = height, .palette = palette});

            memcpy(lsm_image_pixel(image, x, y), (guint8[]){colour >> 16, colour >> 8, colour}, 3);
        }
    }
    return image;
}

LsmImage *lsm_pattern_draw(const char *name, guint width, guint height, LsmPalette palette)
{
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        if (g_str_equal(patterns[i].name, name))
            return paint(painters[i], width, height, palette);
    }
    return NULL;
}
