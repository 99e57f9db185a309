/* The glass of a TFT module: its size, where it lies in the chip's RAM, and how pictures are sent to it. */
#pragma once

#include "core/gamma/chip.h"

typedef enum {
    LSM_COLOURS_262K, /* six bits to each channel */
    LSM_COLOURS_65K,  /* five to red and blue */
} LsmColourDepth;

/* The names of the depths, by LsmColourDepth. The list ends with NULL. */
extern const char *const lsm_colour_depth_names[];

typedef struct {
    guint width, height;
    guint x_offset, y_offset; /* the RAM address of the first pixel */
    LsmColourDepth colours;
} LsmTftPanel;

/* The keys of a panel. The sizes come before the offsets, so that they can be set in this order. */
#define LSM_TFT_PANEL_PREFIX "panel."
#define LSM_TFT_PANEL_KEYS "panel.width", "panel.height", "panel.x-offset", "panel.y-offset", "panel.colours"

/* Returns a panel that uses every pixel of the chip, in 262k colours. */
LsmTftPanel lsm_tft_panel_default(const LsmTftChip *chip);
gboolean lsm_tft_panel_equal(const LsmTftPanel *a, const LsmTftPanel *b);
/* Returns whether the whole panel lies within the chip's RAM. */
gboolean lsm_tft_panel_fits(const LsmTftPanel *panel, const LsmTftChip *chip);

/* Sets one of LSM_TFT_PANEL_KEYS from text. It fails, and changes nothing, for another key, for a bad value,
 * and where the panel would no longer fit the chip. */
gboolean lsm_tft_panel_set(LsmTftPanel *panel, const LsmTftChip *chip, const char *key, const char *value,
                           GError **error);
/* Returns the text of one of LSM_TFT_PANEL_KEYS, which the caller frees, or NULL for another key. */
char *lsm_tft_panel_get(const LsmTftPanel *panel, const char *key);
/* Returns text such as "130 × 130 from (2, 2)", which the caller frees. */
char *lsm_tft_panel_describe(const LsmTftPanel *panel);
