/* `lutsmith generate`: adds a waveform that is made from a recipe. */
#include "app/cli/tune/commands.h"

#include "app/cli/tune/edit.h"
#include "core/base/number.h"
#include "core/project/tune/generate.h"
#include "core/waveform/tune/generate.h"

static char *name;
static gboolean replace;

static gboolean read_recipe(const LsmCli *cli, LsmRecipe *recipe, GError **error)
{
    guint kind = 0;
    if (!lsm_parse_choice(cli->args[1], lsm_recipe_names, &kind, error))
        return FALSE;
    *recipe = lsm_recipe_default(kind);
    for (guint i = 2; i < cli->n_args; i++) {
        g_auto(GStrv) parts = g_strsplit(cli->args[i], "=", 2);
        if (g_strv_length(parts) != 2)
            return lsm_fail(error, LSM_ERROR_USAGE, "“%s” is not KEY=VALUE, as in flashes=3", cli->args[i]);
        if (!lsm_recipe_set(recipe, parts[0], parts[1], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean generate(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error)
{
    LsmRecipe recipe = {0};
    return read_recipe(cli, &recipe, error) &&
           lsm_generate_into(project, &recipe, name, replace, error) != NULL;
}

static gboolean run(LsmCli *cli, GError **error)
{
    return lsm_cli_edit(cli, generate, error);
}

static const GOptionEntry options[] = {
    {.long_name = "name",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &name,
     .description = "The new waveform's name (default: its kind)",
     .arg_description = "NAME"},
    {.long_name = "replace",
     .arg = G_OPTION_ARG_NONE,
     .arg_data = &replace,
     .description = "Replace a waveform of that name, in its slots too"},
    LSM_CLI_DRY_RUN_OPTION,
    {NULL},
};

const LsmCommand lsm_generate_command = {
    .name = "generate",
    .usage = "PROJECT full|fast|partial|grey4 [KEY=VALUE…]",
    .summary = "Add a new waveform that is balanced by construction",
    .details = "Keys:\n"
               "  flashes    swings to black and back that erase the old picture (not partial)\n"
               "  flash-ms   the length of each half of a flash (not partial)\n"
               "  drive-ms   the length of the pulse that sets black or white\n"
               "  light-ms   the pulse from white to light grey (grey4)\n"
               "  dark-ms    the pulse from white to dark grey (grey4)\n"
               "  volts      VSH1, and VSL below zero (15)\n"
               "  hz         the frame rate; the chip's nearest is used (50)\n"
               "The waveform's notes list the values used. It is an untried starting point.\n\n"
               "Example:\n"
               "  lutsmith generate badge.lutsmith full flashes=3 drive-ms=480 --name deep",
    .min_args = 2,
    .max_args = G_MAXUINT,
    .shared = LSM_CLI_JSON | LSM_CLI_OUTPUT,
    .options = options,
    .run = run,
};
