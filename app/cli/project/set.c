/* `lutsmith set`: applies KEY=VALUE edits to a project in order, and saves it if all of them succeed. */
#include "app/cli/gamma/keys-help.h"
#include "app/cli/input.h"
#include "core/chips/registry.h"
#include "core/project/keys.h"
#include "core/project/wording.h"

/* Applies one KEY=VALUE. `*wf` is the waveform that a waveform's key means, or NULL for the only one. Keys
 * that choose, add or remove a waveform change it. */
static gboolean apply(LsmProject *project, LsmWaveform **wf, const char *assignment, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);

    if (g_strv_length(parts) != 2)
        return lsm_fail(error, LSM_ERROR_USAGE, "“%s” is not KEY=VALUE", assignment);
    if (g_ascii_strcasecmp(parts[0], "waveform") == 0) {
        *wf = lsm_project_pick(project, parts[1], error);
        return *wf != NULL;
    }

    guint count = project->waveforms->len;
    gboolean is_current = *wf && g_str_equal((*wf)->name, parts[1]);
    if (!lsm_project_set(project, *wf, parts[0], parts[1], error))
        return FALSE;
    if (project->waveforms->len > count)
        *wf = project->waveforms->pdata[count];
    else if (project->waveforms->len < count && is_current)
        *wf = NULL;
    return TRUE;
}

static gboolean run(LsmCli *cli, GError **error)
{
    const char *path = cli->args[0];

    if (g_str_equal(path, "-") && !cli->output)
        return lsm_fail(error, LSM_ERROR_USAGE, "a project from standard input needs -o");

    g_autoptr(LsmProject) project = lsm_cli_load(cli, path, LSM_LOAD_PROJECT_FILE, NULL, error);
    LsmWaveform *wf = project && cli->waveform ? lsm_project_pick(project, cli->waveform, error) : NULL;
    if (!project || (cli->waveform && !wf))
        return lsm_error_locate(error, path, 0);
    for (guint i = 1; i < cli->n_args; i++) {
        if (!apply(project, &wf, cli->args[i], error))
            return lsm_error_locate(error, path, 0);
    }
    return lsm_cli_save(cli, project, path, error);
}

static void add_epd_keys(GString *details, const LsmFamily *family)
{
    for (const LsmEpdChip *const *chip = family->epd_chips; *chip; chip++)
        g_string_append_printf(details, "%s%s", chip == family->epd_chips ? "On the " : ", ", (*chip)->title);
    g_string_append_printf(details, ":\n%s\n", family->wording->keys_help);
}

static void add_details(GString *details)
{
    for (const LsmFamily *const *family = lsm_families(); *family; family++) {
        if ((*family)->epd_chips)
            add_epd_keys(details, *family);
    }
    lsm_cli_add_tft_keys(details);
    g_string_append(
        details, "\nExample:\n"
                 "  lutsmith set badge.lutsmith --waveform full vsh1=14.8 g1.repeat=3 l0.g0.a.level=VSL\n");
}

const LsmCommand lsm_set_command = {
    .name = "set",
    .usage = "PROJECT KEY=VALUE…",
    .summary = "Edit any field of a project",
    .details =
        "The edits apply in order, and the project is saved only if all of them do. With -o it is left as\n"
        "it is, and the result goes to another file.\n"
        "\n"
        "Fields of a waveform (groups count from 0):\n"
        "  RAIL    volts, a code such as 0x41, or unknown\n"
        "  REGISTER    a code, or unknown; rails, registers, levels and LUTs are listed by chip below\n"
        "  registers=power-on    give every unknown register the chip's power-on value\n"
        "  LUT.g1.a.level    the level of a phase\n"
        "  g1.a.frames    the length of a phase, a to d\n"
        "  g1.repeat g1.ab.repeat g1.cd.repeat    in runs, not as codes; where each LUT has its own,\n"
        "      these and the lengths go to every LUT, or to the one in front: LUT.g1.repeat\n"
        "  rate g1.rate    of all groups or of one: 50Hz, or a rate code\n"
        "  g1.ab.xon g1.cd.xon    yes or no\n"
        "  byte60    any byte of the setting\n"
        "  name notes mode update    the mode is 1 or 2, and the update full or partial\n"
        "  source=none    forget the file that it was imported from, which no export may overwrite\n"
        "  insert-group=N delete-group=N move-group=FROM:TO copy-group=FROM:TO copy-lut=FROM:TO\n"
        "  link=LUT    give every LUT the timing of this one\n"
        "\n"
        "Waveforms (the keys that follow mean the one that these name):\n"
        "  waveform=NAME add=NAME duplicate=NEW-NAME remove=NAME\n"
        "\n"
        "OTP slots, in °C:\n"
        "  slot0=LOW:HIGH:WAVEFORM    change a slot, or add the next one; none removes it\n"
        "  slot0.low slot0.high slot0.range=LOW:HIGH slot0.waveform slot0.move=N\n"
        "\n"
        "The project and its panel (none clears an optional one):\n"
        "  project.title project.notes panel.width panel.height panel.colours panel.border panel.vcom\n"
        "  panel.min-temperature panel.max-temperature panel.max-source-volts panel.max-duration-ms\n"
        "  panel.diagonal    in inches\n"
        "  panel.gate-order    interlaced, interlaced-swapped, split, split-swapped, or otp for the module's "
        "own\n"
        "  panel.gate-direction    forward, or reverse where the picture is mirrored top to bottom\n"
        "  panel.source-offset    the first source in use, a multiple of 8, or auto\n"
        "  panel.booster    the hex bytes of the booster's soft start, or auto\n"
        "  panel.partial-border    the border byte of a partial update\n"
        "  panel.reset-ms    how long RESET is held low\n"
        "  panel.rate.CODE    the measured Hz of a rate code\n"
        "  panel.ink-black-travel panel.ink-white-travel panel.ink-black panel.ink-white panel.ink-curve\n"
        "\n",
    .add_details = add_details,
    .min_args = 2,
    .max_args = G_MAXUINT,
    .shared = LSM_CLI_WAVEFORM | LSM_CLI_OUTPUT,
    .run = run,
};
