/* The `import` command makes a project from an input, or adds to one. */
#include "app/cli/import/commands.h"
#include "app/cli/input.h"
#include "app/cli/json.h"
#include "core/project/otp.h"
#include "formats/base/file.h"
#include "formats/import/merge.h"

#include <stdio.h>
#include <string.h>

static char *into, *name, *range, *options_file;
static gboolean all;

static const GOptionEntry options[] = {
    {"into", 0, 0, G_OPTION_ARG_FILENAME, &into, "Add to this project, whose chip is then the input's",
     "PROJECT"},
    {"name", 0, 0, G_OPTION_ARG_STRING, &name, "The waveform's name; by default the table's", "NAME"},
    {"range", 0, 0, G_OPTION_ARG_STRING, &range, "Append an OTP slot for LOW < T ≤ HIGH, in °C", "LOW:HIGH"},
    {"all", 0, 0, G_OPTION_ARG_NONE, &all, "Take every table of a source file", NULL},
    {"options", 0, 0, G_OPTION_ARG_FILENAME, &options_file,
     "The payload of 0x37 that goes with an OTP image: a file, or the bytes in hex", "FILE|HEX"},
    {NULL},
};

static GBytes *read_options(GError **error)
{
    g_autoptr(LsmInput) input = NULL;

    if (g_file_test(options_file, G_FILE_TEST_EXISTS) ||
        options_file[strspn(options_file, "0123456789abcdefABCDEFx, ")]) {
        input = lsm_input_open(options_file, error);
    } else {
        g_autoptr(GBytes) text = g_bytes_new(options_file, strlen(options_file));

        input = lsm_input_new("--options", text);
    }
    return input ? lsm_import_options(input, error) : NULL;
}

/* Merges as lsm_import_merge() does, and warns of a VCOM that the project has no place for. */
static gboolean merge(LsmProject *project, const LsmProject *from, GPtrArray *added, GError **error)
{
    g_autofree char *notice = lsm_import_vcom_notice(project, from);

    if (!lsm_import_merge(project, from, added, error))
        return FALSE;
    if (notice)
        lsm_cli_message(NULL, 0, "warning", "%s", notice);
    return TRUE;
}

static LsmProject *load_all(const LsmInput *input, const LsmImportHints *hints, GError **error)
{
    g_autoptr(GPtrArray) tables = lsm_import_all(input, hints, error);
    g_autoptr(LsmProject) project = NULL;

    for (guint i = 0; tables && i < tables->len; i++) {
        LsmTable *table = tables->pdata[i];

        if (table->error) {
            g_propagate_error(error, g_steal_pointer(&table->error));
            return NULL;
        }
        lsm_cli_warn(input->name, table->findings);
        if (!project) {
            project = g_steal_pointer(&table->project);
        } else if (!merge(project, table->project, NULL, error)) {
            lsm_error_locate(error, input->name, table->line);
            return NULL;
        }
    }
    return g_steal_pointer(&project);
}

static LsmProject *load(const LsmCli *cli, const LsmProject *target, GError **error)
{
    g_autoptr(GBytes) option_bytes = NULL;
    g_autoptr(LsmInput) input = lsm_input_open(cli->args[0], error);
    LsmImportHints hints = lsm_cli_hints(cli, LSM_LOAD_EXACT);

    if (!input || (options_file && !(option_bytes = read_options(error))))
        return NULL;
    hints.options = option_bytes;
    if (target && !hints.chip)
        hints.chip = lsm_project_chip_name(target);
    return all ? load_all(input, &hints, error) : lsm_cli_import(cli, input, hints, NULL, error);
}

/* Leaves only the waveform that --waveform picks from a project or an OTP image. */
static gboolean narrow(LsmProject *project, const char *wanted, GError **error)
{
    const LsmWaveform *kept = lsm_project_pick(project, wanted, error);

    if (!kept)
        return FALSE;
    g_array_set_size(project->slots, 0);
    for (guint i = project->waveforms->len; i-- > 0;) {
        if (project->waveforms->pdata[i] != kept)
            lsm_project_remove(project, project->waveforms->pdata[i]);
    }
    return TRUE;
}

static gboolean place(LsmProject *project, const LsmProject *target, GError **error)
{
    if (!name && !range)
        return TRUE;
    if (project->gamma)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "--name and --range are for waveforms, and these are gamma registers");
    if (project->waveforms->len != 1)
        return lsm_fail(
            error, LSM_ERROR_USAGE,
            "--name and --range are for one waveform, and the input has %u; pick one with --waveform",
            project->waveforms->len);

    LsmWaveform *wf = project->waveforms->pdata[0];
    int low, high;

    if (name && target && lsm_project_find(target, name))
        return lsm_fail_at(error, LSM_ERROR_USAGE, into, 0,
                           "there is already a waveform “%s”; choose another --name", name);
    if (name && !lsm_project_rename(project, wf, name, error))
        return FALSE;
    if (!range)
        return TRUE;
    g_array_set_size(project->slots, 0);
    return lsm_range_parse(project->chip, range, &low, &high, error) &&
           lsm_project_add_slot(project, low, high, wf->name, error);
}

/* What the input did not say, and the user should know. */
static void note_gaps(const GPtrArray *added)
{
    guint guessed = 0;

    for (guint i = 0; i < added->len; i++) {
        const LsmWaveform *wf = added->pdata[i];
        g_autofree char *unknown = lsm_waveform_unknown_registers(wf);

        guessed += wf->mode_guessed;
        if (unknown)
            lsm_cli_message(
                NULL, 0, "note",
                "“%s” came without %s; `lutsmith set` gives the voltages and registers that a setting needs",
                wf->name, unknown);
    }
    if (guessed && added->len == 1)
        lsm_cli_message(NULL, 0, "note",
                        "mode %u is guessed, because the bytes do not hold it; --mode settles it",
                        ((LsmWaveform *)added->pdata[0])->mode);
    else if (guessed)
        lsm_cli_message(NULL, 0, "note",
                        "the mode is guessed for %u of the waveforms, because the bytes do not hold it; %s",
                        guessed, all ? "--mode settles it" : "--options or --mode settles it");
}

static void report(const LsmCli *cli, const char *path, const LsmProject *project, const GPtrArray *added,
                   guint slots)
{
    if (cli->json) {
        g_autoptr(JsonBuilder) json = lsm_json_new();

        lsm_json_string(json, "project", path);
        lsm_json_string(json, "chip", lsm_project_chip_name(project));
        lsm_json_array(json, "waveforms");
        for (guint i = 0; i < added->len; i++) {
            const LsmWaveform *wf = added->pdata[i];

            lsm_json_object(json, NULL);
            lsm_json_string(json, "name", wf->name);
            lsm_json_number(json, "mode", wf->mode);
            lsm_json_boolean(json, "mode_guessed", wf->mode_guessed);
            json_builder_end_object(json);
        }
        json_builder_end_array(json);
        lsm_json_number(json, "slots_added", slots);
        lsm_json_print(json);
        return;
    }
    printf("%s: %s ", path, lsm_project_chip_title(project));
    if (project->gamma)
        fputs("gamma registers", stdout);
    else if (added->len == 1)
        printf("waveform “%s”", ((LsmWaveform *)added->pdata[0])->name);
    else
        printf("%u waveforms", added->len);
    if (slots)
        printf(" and %u OTP slot%s", slots, slots == 1 ? "" : "s");
    puts(" imported");
}

static gboolean import(LsmCli *cli, GError **error)
{
    if (!into == !cli->output)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "give either -o PROJECT for a new project, or --into PROJECT");
    if (into && g_str_equal(into, "-"))
        return lsm_fail(error, LSM_ERROR_USAGE, "--into changes a project file, so it cannot be -");
    if (into && lsm_file_same(into, cli->args[0]))
        return lsm_fail_at(error, LSM_ERROR_REFUSED, into, 0,
                           "this is also the input, which is never overwritten");

    g_autoptr(LsmProject) target = into ? lsm_cli_load(cli, into, LSM_LOAD_PROJECT_FILE, NULL, error) : NULL;
    g_autoptr(LsmProject) imported = target || !into ? load(cli, target, error) : NULL;
    g_autoptr(GPtrArray) added = g_ptr_array_new();

    if (!imported || (cli->waveform && imported->chip && !narrow(imported, cli->waveform, error)) ||
        !place(imported, target, error) || (target && !merge(target, imported, added, error)))
        return FALSE;
    if (!target && imported->chip)
        g_ptr_array_extend(added, imported->waveforms, NULL, NULL);

    const char *path = into ? into : cli->output;

    if (!lsm_cli_save(cli, target ? target : imported, into, error))
        return FALSE;
    note_gaps(added);
    if (!g_str_equal(path, "-"))
        report(cli, path, imported, added, imported->chip ? imported->slots->len : 0);
    return TRUE;
}

static gboolean run(LsmCli *cli, GError **error)
{
    gboolean done = import(cli, error);

    g_clear_pointer(&into, g_free);
    g_clear_pointer(&name, g_free);
    g_clear_pointer(&range, g_free);
    g_clear_pointer(&options_file, g_free);
    return done;
}

const LsmCommand lsm_command_import = {
    .name = "import",
    .usage = "INPUT (-o PROJECT | --into PROJECT)",
    .summary = "Bring in a waveform, an OTP image or gamma registers",
    .details =
        "INPUT is driver source (C, C++, Arduino, Python, Rust, devicetree), binary, hex text, a hex dump,\n"
        "Intel HEX, S-records, a CSV grid, another project, or - for standard input. It is never run.\n"
        "--symbol takes NAME, or NAME@LINE or NAME#2 where several tables share a name.\n"
        "An OTP image does not hold its slots' modes: without --options or --mode they are marked as "
        "guessed.\n\n"
        "Examples:\n"
        "  lutsmith import driver.c --symbol lut_full --chip ssd1680 -o badge.lutsmith\n"
        "  lutsmith import cold.bin --into badge.lutsmith --name cold --mode 1 --range=-128:5\n"
        "  lutsmith import otp.hex --chip ssd1680 --options '00 00 ff 0f 00 00 00 00 00 00' -o lot.lutsmith",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_INPUT | LSM_CLI_OUTPUT | LSM_CLI_WAVEFORM | LSM_CLI_JSON,
    .options = options,
    .run = run,
};
