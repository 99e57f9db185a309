/* Sets, checks and describes the size, offset and colour depth of a TFT's panel. */
#include "core/gamma/panel.h"

#include "core/base/error.h"
#include "core/base/number.h"

#define COLOURS_KEY "panel.colours"

const char *const lsm_colour_depth_names[] = {"262k", "65k", NULL};

typedef struct {
    const char *key;
    gsize member;
    guint least;
} Dimension;

static const Dimension dimensions[] = {
    {.key = "panel.width", .member = offsetof(LsmTftPanel, width), .least = 1},
    {.key = "panel.height", .member = offsetof(LsmTftPanel, height), .least = 1},
    {.key = "panel.x-offset", .member = offsetof(LsmTftPanel, x_offset)},
    {.key = "panel.y-offset", .member = offsetof(LsmTftPanel, y_offset)},
};

static const Dimension *find_dimension(const char *key)
{
    for (gsize i = 0; i < G_N_ELEMENTS(dimensions); i++) {
        if (g_ascii_strcasecmp(key, dimensions[i].key) == 0)
            return &dimensions[i];
    }
    return NULL;
}

LsmTftPanel lsm_tft_panel_default(const LsmTftChip *chip)
{
    return (LsmTftPanel){.width = chip->width, .height = chip->height, .colours = LSM_COLOURS_262K};
}

gboolean lsm_tft_panel_equal(const LsmTftPanel *a, const LsmTftPanel *b)
{
    return a->width == b->width && a->height == b->height && a->x_offset == b->x_offset &&
           a->y_offset == b->y_offset && a->colours == b->colours;
}

gboolean lsm_tft_panel_fits(const LsmTftPanel *panel, const LsmTftChip *chip)
{
    return panel->x_offset + panel->width <= chip->width && panel->y_offset + panel->height <= chip->height;
}

static gboolean set_dimension(LsmTftPanel *panel, const LsmTftChip *chip, const Dimension *dimension,
                              const char *value, GError **error)
{
    LsmTftPanel changed = *panel;
    gint64 pixels = 0;

    if (!lsm_parse_integer(value, dimension->least, MAX(chip->width, chip->height), &pixels, error))
        return FALSE;
    G_STRUCT_MEMBER(guint, &changed, dimension->member) = (guint)pixels;
    if (!lsm_tft_panel_fits(&changed, chip)) {
        g_autofree char *text = lsm_tft_panel_describe(&changed);

        return lsm_fail(error, LSM_ERROR_USAGE,
                        "a panel of %s does not fit the %s's %u × %u pixels; where both the size and the "
                        "offset change, first set the one that gets smaller",
                        text, chip->title, chip->width, chip->height);
    }
    *panel = changed;
    return TRUE;
}

gboolean lsm_tft_panel_set(LsmTftPanel *panel, const LsmTftChip *chip, const char *key, const char *value,
                           GError **error)
{
    const Dimension *dimension = find_dimension(key);
    guint depth = 0;

    if (dimension)
        return set_dimension(panel, chip, dimension, value, error);
    if (g_ascii_strcasecmp(key, COLOURS_KEY) != 0) {
        g_autofree char *keys = g_strjoin(", ", LSM_TFT_PANEL_KEYS, NULL);

        return lsm_fail(error, LSM_ERROR_USAGE, "a TFT's panel has no key '%s'; it has %s", key, keys);
    }
    if (!lsm_parse_choice(value, lsm_colour_depth_names, &depth, error))
        return FALSE;
    panel->colours = depth;
    return TRUE;
}

char *lsm_tft_panel_get(const LsmTftPanel *panel, const char *key)
{
    const Dimension *dimension = find_dimension(key);

    if (dimension)
        return g_strdup_printf("%u", G_STRUCT_MEMBER(guint, panel, dimension->member));
    return g_ascii_strcasecmp(key, COLOURS_KEY) == 0 ? g_strdup(lsm_colour_depth_names[panel->colours])
                                                     : NULL;
}

char *lsm_tft_panel_describe(const LsmTftPanel *panel)
{
    return g_strdup_printf("%u × %u from (%u, %u)", panel->width, panel->height, panel->x_offset,
                           panel->y_offset);
}
