/* The `read` command, which reads a panel's factory waveforms or senses its VCOM. */
#include "core/device/read.h"
#include "app/cli/device/bench.h"
#include "app/cli/device/commands.h"
#include "app/cli/input.h"
#include "core/device/probe.h"
#include "core/project/otp.h"
#include "core/waveform/rail.h"

#include <math.h>

static char *method_name;
static gboolean sense;

typedef struct {
    const LsmProject *input; /* or NULL */
    const LsmWaveform *wf;   /* to sense with, or NULL */
    gboolean wants_waveforms;
    LsmReadMethod method;
    LsmProject *project;
    int vcom;
} Job;

static gboolean job(LsmSession *session, gpointer data, GError **error)
{
    Job *read = data;
    const LsmPanel *given = read->input ? &read->input->panel : NULL;

    if (read->wants_waveforms &&
        !(read->project = lsm_read_waveforms(&session->link, given, &read->method, error)))
        return FALSE;
    if (!sense)
        return TRUE;

    const LsmEpdChip *chip = session->link.chip.epd;
    LsmPanel panel = given ? *given : chip ? lsm_panel_default(chip) : (LsmPanel){0};
    guint8 code = 0;
    if (!lsm_sense_vcom(&session->link, &panel, read->wf, &code, error))
        return FALSE;
    read->vcom = code;
    if (read->project)
        read->project->panel.vcom = code;
    return TRUE;
}

static void print_json(const LsmEpdChip *chip, const Job *read)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();

    lsm_json_string(json, "chip", chip->name);
    lsm_json_string(json, "method", read->project ? lsm_read_methods[read->method] : NULL);
    lsm_json_string(json, "basis", read->project ? lsm_read_basis(chip, read->method) : NULL);
    lsm_json_number(json, "waveforms", read->project ? (double)read->project->waveforms->len : NAN);
    lsm_json_number(json, "slots", read->project ? (double)read->project->slots->len : NAN);
    lsm_json_number(json, "sensed_vcom", sense ? lsm_rail_volts(chip, LSM_REG_VCOM, read->vcom) : NAN);
    lsm_json_print(json);
}

static void print_text(const LsmCli *cli, const LsmEpdChip *chip, const Job *read)
{
    const LsmProject *project = read->project;
    g_autofree char *vcom = sense ? lsm_vcom_describe(chip, read->vcom) : NULL;

    for (guint i = 0; project && i < project->slots->len; i++) {
        g_autofree char *slot = lsm_slot_describe(project, i);

        lsm_bench_say(cli, "%s", slot);
    }
    if (project)
        lsm_bench_say(cli, "%s", lsm_read_basis(chip, read->method));
    if (project && !project->slots->len)
        lsm_bench_say(cli, "The waveform OTP is blank, so the project has only the options and VCOM.");
    if (vcom)
        lsm_bench_say(cli, "Sensed VCOM: %s", vcom);
}

static gboolean run_on(const LsmCli *cli, LsmController chip, Job *read, GError **error)
{
    gboolean ok = lsm_bench_run(cli, chip, read->input ? &read->input->panel : NULL, job, read, error);
    g_autoptr(LsmProject) project = read->project;

    if (!ok || (project && !lsm_cli_save(cli, project, NULL, error)))
        return FALSE;
    if (cli->json)
        print_json(chip.epd, read);
    else
        print_text(cli, chip.epd, read);
    return TRUE;
}

static gboolean run(LsmCli *cli, GError **error)
{
    Job read = {.wants_waveforms = cli->output != NULL};
    guint method = LSM_READ_AUTO;
    LsmController chip;

    if (!cli->output && !sense)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "say what to read: -o PROJECT for the waveforms, or --sense-vcom");
    if (method_name && !lsm_parse_choice(method_name, lsm_read_methods, &method, error)) {
        g_prefix_error(error, "--method: ");
        return FALSE;
    }
    read.method = method;
    if (!cli->n_args)
        return lsm_bench_chip(cli->chip, NULL, &chip, error) && run_on(cli, chip, &read, error);

    g_autoptr(LsmProject) input = lsm_cli_load(cli, cli->args[0], LSM_LOAD_EXACT, NULL, error);
    if (!input)
        return FALSE;
    read.input = input;
    if (sense && input->chip) {
        read.wf = cli->waveform ? lsm_project_pick(input, cli->waveform, error) : lsm_sensing_waveform(input);
        if (cli->waveform && !read.wf)
            return FALSE;
    }
    return run_on(cli, lsm_controller_of(input), &read, error);
}

static const GOptionEntry options[] = {
    LSM_BENCH_ENTRIES,
    {"method", 0, 0, G_OPTION_ARG_STRING, &method_name, "How to read the waveforms; by default auto",
     "METHOD"},
    {"sense-vcom", 0, 0, G_OPTION_ARG_NONE, &sense, "Measure the VCOM that the glass wants (ten seconds)",
     NULL},
    {NULL},
};

const LsmCommand lsm_command_read = {
    .name = "read",
    .usage = "[INPUT] --bridge SPEC (-o PROJECT | --sense-vcom)",
    .summary = "Read a panel's factory waveforms into a project, or sense its VCOM",
    .details =
        "METHOD:\n"
        "  otp   the whole image, by commands 0x31 and 0x27 (assumed)\n"
        "  lut   the LUT register at every degree, by 0x33 (undocumented; not the SSD1683), with the\n"
        "        voltages on the SSD1675A, SSD1675B and SSD1619A\n"
        "  auto  otp, and lut where that shows nothing\n\n"
        "An INPUT names the chip in place of --chip, and gives its panel, and the waveform for sensing.\n\n"
        "Examples:\n"
        "  lutsmith read --chip ssd1680 --bridge ftdi -o factory.lutsmith\n"
        "  lutsmith read badge.lutsmith --sense-vcom --bridge ftdi\n",
    .max_args = 1,
    .shared = LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM | LSM_CLI_OUTPUT,
    .options = options,
    .run = run,
};
