/* Lists the parameters of a recipe with their ranges and defaults, and sets them from text. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/tune/generate.h"

#include <math.h>

#define ALL ((1u << LSM_RECIPE_KINDS) - 1)
#define FLASHING (ALL & ~(1u << LSM_RECIPE_PARTIAL))
#define GREY (1u << LSM_RECIPE_GREY4)
#define AT(member) G_STRUCT_OFFSET(LsmRecipe, member)

const LsmRecipeParameter lsm_recipe_parameters[LSM_RECIPE_PARAMETERS] = {
    {.key = "flashes",
     .title = "Flashes",
     .unit = NULL,
     .help = "Swings to black and back that erase the old picture",
     .offset = AT(flashes),
     .min = 0,
     .max = 255,
     .step = 1,
     .kinds = FLASHING},
    {.key = "flash-ms",
     .title = "Flash time",
     .unit = "ms",
     .help = "Length of each half of a flash",
     .offset = AT(flash_ms),
     .min = 1,
     .max = 20000,
     .step = 20,
     .kinds = FLASHING},
    {.key = "drive-ms",
     .title = "Drive time",
     .unit = "ms",
     .help = "Length of the pulse that sets black or white",
     .offset = AT(drive_ms),
     .min = 1,
     .max = 20000,
     .step = 20,
     .kinds = ALL},
    {.key = "light-ms",
     .title = "Light grey pulse",
     .unit = "ms",
     .help = "Length of the pulse from white to light grey",
     .offset = AT(light_ms),
     .min = 1,
     .max = 20000,
     .step = 20,
     .kinds = GREY},
    {.key = "dark-ms",
     .title = "Dark grey pulse",
     .unit = "ms",
     .help = "Length of the pulse from white to dark grey",
     .offset = AT(dark_ms),
     .min = 1,
     .max = 20000,
     .step = 20,
     .kinds = GREY},
    {.key = "volts",
     .title = "Drive voltage",
     .unit = "V",
     .help = "VSH1, and VSL below zero",
     .offset = AT(volts),
     .min = 9,
     .max = 17,
     .step = 1,
     .kinds = ALL},
    {.key = "hz",
     .title = "Frame rate",
     .unit = "Hz",
     .help = "The nearest rate that the chip has is used",
     .offset = AT(hz),
     .min = 10,
     .max = 250,
     .step = 12.5,
     .kinds = ALL},
};

const char *const lsm_recipe_names[] = {"full", "fast", "partial", "grey4", NULL};

LsmRecipe lsm_recipe_default(LsmRecipeKind kind)
{
    static const LsmRecipe recipes[LSM_RECIPE_KINDS] = {
        {.kind = LSM_RECIPE_FULL, .flashes = 2, .flash_ms = 240, .drive_ms = 400},
        {.kind = LSM_RECIPE_FAST, .flashes = 0, .flash_ms = 160, .drive_ms = 340},
        {.kind = LSM_RECIPE_PARTIAL, .drive_ms = 360},
        {.kind = LSM_RECIPE_GREY4,
         .flashes = 2,
         .flash_ms = 360,
         .drive_ms = 400,
         .light_ms = 100,
         .dark_ms = 220},
    };
    LsmRecipe recipe = recipes[kind];
    recipe.volts = 15;
    recipe.hz = LSM_NOMINAL_HZ;
    return recipe;
}

double *lsm_recipe_value(LsmRecipe *recipe, const LsmRecipeParameter *parameter)
{
    return G_STRUCT_MEMBER_P(recipe, parameter->offset);
}

gboolean lsm_recipe_uses(const LsmRecipe *recipe, const LsmRecipeParameter *parameter)
{
    return (parameter->kinds >> recipe->kind) & 1;
}

gboolean lsm_recipe_set(LsmRecipe *recipe, const char *key, const char *text, GError **error)
{
    for (guint i = 0; i < LSM_RECIPE_PARAMETERS; i++) {
        const LsmRecipeParameter *parameter = &lsm_recipe_parameters[i];
        if (!g_str_equal(key, parameter->key) || !lsm_recipe_uses(recipe, parameter))
            continue;
        double value = 0;
        if (!lsm_parse_number(text, parameter->unit, &value, error)) {
            g_prefix_error(error, "%s: ", key);
            return FALSE;
        }
        gboolean whole = parameter->step == 1;
        if (value < parameter->min || value > parameter->max || (whole && value != floor(value)))
            return lsm_fail(error, LSM_ERROR_USAGE, "%s must be a %snumber from %s to %s, not %s", key,
                            whole ? "whole " : "", lsm_number(parameter->min, 1).text,
                            lsm_number(parameter->max, 1).text, text);
        *lsm_recipe_value(recipe, parameter) = value;
        return TRUE;
    }
    return lsm_fail(error, LSM_ERROR_USAGE, "a %s waveform has no %s", lsm_recipe_names[recipe->kind], key);
}
