/* Makes new waveforms from a few parameters. Every pulse has its opposite, so they balance by construction.
 */
#pragma once

#include "core/waveform/schedule/clock.h"

typedef enum {
    LSM_RECIPE_FULL,
    LSM_RECIPE_FAST,
    LSM_RECIPE_PARTIAL,
    LSM_RECIPE_GREY4,
    LSM_RECIPE_KINDS,
} LsmRecipeKind;

typedef struct {
    LsmRecipeKind kind;
    double flashes;           /* whole swings to black and back; a partial update has none */
    double flash_ms;          /* each half of one */
    double drive_ms;          /* the pulse that sets black or white */
    double light_ms, dark_ms; /* 4-grey: the pulses from white to each grey */
    double volts;             /* VSH1, and VSL below zero */
    double hz;                /* the chip's nearest frame rate is used */
} LsmRecipe;

/* A number of a recipe, for the command line, the window and the presets' data. */
typedef struct {
    const char *key; /* "drive-ms" */
    const char *title, *unit, *help;
    gsize offset;
    double min, max, step;
    guint kinds; /* bit n: it applies to LsmRecipeKind n */
} LsmRecipeParameter;

#define LSM_RECIPE_PARAMETERS 7
extern const LsmRecipeParameter lsm_recipe_parameters[LSM_RECIPE_PARAMETERS];
/* "full", "fast", "partial", "grey4", NULL. */
extern const char *const lsm_recipe_names[];

LsmRecipe lsm_recipe_default(LsmRecipeKind kind);
/* Returns the address of the number in `recipe` that `parameter` describes. */
double *lsm_recipe_value(LsmRecipe *recipe, const LsmRecipeParameter *parameter);
gboolean lsm_recipe_uses(const LsmRecipe *recipe, const LsmRecipeParameter *parameter);
/* Sets the parameter `key` from `text`. Fails, and changes nothing, on a key that the recipe's kind has no
 * use for and on a value out of range. */
gboolean lsm_recipe_set(LsmRecipe *recipe, const char *key, const char *text, GError **error);

/* Returns a new waveform, which the caller frees. It is named after its kind, has notes that say how it
 * was made, and takes the panel's VCOM, if any. Returns NULL and sets `error` where the chip or the panel
 * cannot take the recipe. */
LsmWaveform *lsm_generate(const LsmEpdChip *chip, const LsmPanel *panel, const LsmRecipe *recipe,
                          GError **error);
