/* The command `fit`, which chooses the gamma registers for a target curve or for target voltages. */
#include "core/gamma/fit.h"
#include "app/cli/gamma/commands.h"
#include "app/cli/gamma/fit-report.h"
#include "app/cli/input.h"
#include "core/base/number.h"
#include "core/gamma/check.h"
#include "core/gamma/keys.h"
#include "formats/base/file.h"
#include "formats/gamma/tables.h"

typedef struct {
    char *gamma, *curve, *measured_with, *target_volts;
    GStrv lock, free;
    gboolean dry_run;
} Options;

static Options given;

static void options_clear(Options *options)
{
    g_free(options->gamma);
    g_free(options->curve);
    g_free(options->measured_with);
    g_free(options->target_volts);
    g_strfreev(options->lock);
    g_strfreev(options->free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

/* Joins the values of an option that may be repeated, and may list several names each time. */
static char *join(GStrv values)
{
    return values ? g_strjoinv(",", values) : g_strdup("");
}

/* Turns --free into the bits that stand for the family's `freedoms`. */
static gboolean parse_freedom(const Options *options, const LsmTftFreedom *freedoms, guint *freedom,
                              GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autoptr(GString) for_volts = g_string_new(NULL);
    guint vcom_only = 0;
    for (guint i = 0; freedoms && freedoms[i].key; i++) {
        g_strv_builder_add(builder, freedoms[i].key);
        if (freedoms[i].moves_levels)
            g_string_append_printf(for_volts, "%s%s", for_volts->len ? ", " : "", freedoms[i].key);
        else
            vcom_only |= 1U << i;
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree char *text = join(options->free);
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    *freedom = 0;
    for (char **word = words; *word; word++) {
        guint index;
        if (!lsm_parse_choice(g_strstrip(*word), (const char *const *)names, &index, error)) {
            g_prefix_error(error, "--free: ");
            return FALSE;
        }
        *freedom |= 1U << index;
    }
    if (options->target_volts && (*freedom & vcom_only))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "VCOM does not move the source levels, so --target-volts frees only %s",
                        for_volts->str);
    return TRUE;
}

static gboolean check_options(const LsmCli *cli, const Options *options, GError **error)
{
    if (!options->gamma == !options->target_volts)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "give one target: --gamma 2.2, --gamma srgb or --target-volts CSV");
    if (options->curve && !options->gamma)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "--curve goes with --gamma; a fit to voltages has no use for it");
    if (options->measured_with && !options->curve)
        return lsm_fail(error, LSM_ERROR_USAGE, "--measured-with goes with --curve");
    const char *inputs[] = {options->curve, options->measured_with, options->target_volts};
    for (guint i = 0; i < G_N_ELEMENTS(inputs); i++)
        if (cli->output && inputs[i] && lsm_file_same(cli->output, inputs[i]))
            return lsm_fail(error, LSM_ERROR_USAGE, "-o %s would overwrite an input", cli->output);
    return TRUE;
}

static gboolean read_targets(const Options *options, LsmGamma *gamma, LsmLevels *levels, GError **error)
{
    if (options->target_volts) {
        g_autoptr(LsmInput) input = lsm_input_open(options->target_volts, error);
        return input && lsm_levels_read(input, gamma->chip, levels, error);
    }
    if (!lsm_gamma_set(gamma, "target", options->gamma, error)) {
        g_prefix_error(error, "--gamma: ");
        return FALSE;
    }
    return !options->curve || lsm_cli_read_curve(gamma, options->curve, options->measured_with, error);
}

/* The fields of --lock are locked for this fit only, and are not saved. */
static gboolean fit(const Options *options, LsmGamma *gamma, const LsmLevels *target, GError **error)
{
    g_autofree char *names = join(options->lock);
    LsmFieldSet kept = gamma->locks, more;
    guint freedom;
    if (!parse_freedom(options, lsm_gamma_model(gamma)->freedoms, &freedom, error) ||
        !lsm_gamma_parse_locks(gamma->chip, names, &more, error))
        return FALSE;
    gamma->locks |= more;
    gboolean done =
        target ? lsm_gamma_fit_volts(gamma, target, freedom, error) : lsm_gamma_fit(gamma, freedom, error);
    gamma->locks = kept;
    return done;
}

static gboolean run(LsmCli *cli, GError **error)
{
    g_auto(Options) options = given;
    given = (Options){0};
    g_autoptr(LsmProject) project =
        check_options(cli, &options, error) ? lsm_cli_open_gamma(cli, error) : NULL;
    LsmLevels levels;
    if (!project || !read_targets(&options, project->gamma, &levels, error))
        return FALSE;

    const LsmLevels *target = options.target_volts ? &levels : NULL;
    g_autoptr(LsmGamma) before = lsm_gamma_copy(project->gamma);
    if (!fit(&options, project->gamma, target, error) ||
        (!options.dry_run && !lsm_cli_save(cli, project, cli->args[0], error)))
        return FALSE;

    if (options.dry_run || lsm_cli_gamma_reports(cli))
        (cli->json ? lsm_fit_print_json : lsm_fit_print)(before, project->gamma, target);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    lsm_gamma_review_fit(before, project->gamma, findings);
    lsm_cli_warn(cli->args[0], findings);
    return TRUE;
}

static const GOptionEntry entries[] = {
    {.long_name = "gamma",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &given.gamma,
     .description = "Fit the luminance to a power law, or to sRGB",
     .arg_description = "2.2|srgb"},
    {.long_name = "curve",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &given.curve,
     .description = "The panel: volts,transmittance or level,luminance",
     .arg_description = "CSV"},
    {.long_name = "measured-with",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &given.measured_with,
     .description = "The registers that the readings were taken with, if not the project's",
     .arg_description = "INPUT"},
    {.long_name = "target-volts",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &given.target_volts,
     .description = "Fit the ladders to level,positive,negative",
     .arg_description = "CSV"},
    {.long_name = "lock",
     .arg = G_OPTION_ARG_STRING_ARRAY,
     .arg_data = &given.lock,
     .description = "Leave these alone: pkp0, r30, positive, …",
     .arg_description = "FIELDS"},
    {.long_name = "free",
     .arg = G_OPTION_ARG_STRING_ARRAY,
     .arg_data = &given.free,
     .description = "Also choose these supplies; `set --help` lists them",
     .arg_description = "SUPPLIES"},
    {.long_name = "dry-run",
     .short_name = 'n',
     .arg = G_OPTION_ARG_NONE,
     .arg_data = &given.dry_run,
     .description = "Report, and change nothing"},
    {NULL},
};

const LsmCommand lsm_fit_command = {
    .name = "fit",
    .usage = "PROJECT (--gamma 2.2|srgb [--curve CSV] | --target-volts CSV)",
    .summary = "Choose the best gamma registers",
    .details =
        "--gamma finds the least L* error among all settings whose polarities are symmetric, and sets the\n"
        "chip for normally white or black glass. Without --curve it uses the project's curve, or else a\n"
        "generic one.\n"
        "--target-volts finds the least squared miss of all settings, for each polarity.\n"
        "The project is changed in place unless -o is given, and keeps the target and the curve.\n\n"
        "Examples:\n"
        "  lutsmith fit panel.lutsmith --gamma 2.2 --curve readings.csv\n"
        "  lutsmith fit panel.lutsmith --target-volts wanted.csv --lock vrp0,vrn0 --free vlcd63\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_JSON | LSM_CLI_OUTPUT,
    .options = entries,
    .run = run,
};
