/* The `probe` command, which asks a panel what it can tell. */
#include "core/device/probe.h"
#include "app/cli/device/bench.h"
#include "app/cli/device/commands.h"

#include <stdio.h>

/* A panel is taken for this chip unless one is named. Its reads are harmless on every SSD16xx. */
#define USUAL_CHIP "ssd1680"

static char *chip_name;

static gboolean job(LsmSession *session, gpointer data, GError **error)
{
    return (chip_name ? lsm_probe : lsm_probe_any)(&session->link, data, error);
}

static void print_json(LsmController chip, const LsmProbe *probe)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();

    lsm_json_string(json, "chip", lsm_controller_name(chip));
    if (probe->answered)
        lsm_json_boolean(json, "present", TRUE);
    else
        lsm_json_string(json, "present", NULL);
    for (const LsmProbeReading *reading = probe->readings; reading < probe->readings + probe->n_readings;
         reading++) {
        if (reading->is_number)
            lsm_json_number(json, reading->key, reading->number);
        else
            lsm_json_string(json, reading->key, reading->text);
    }
    if (probe->identity.expected)
        lsm_bench_json_identity(json, &probe->identity);
    lsm_json_print(json);
}

static void list(const LsmCli *cli)
{
    g_autoptr(JsonBuilder) json = cli->json ? lsm_json_new() : NULL;

    lsm_cli_list_adapters(json);
    if (json)
        lsm_json_print(json);
    else
        puts("Add one of these, and --chip, to ask its panel.");
}

static gboolean run(LsmCli *cli, GError **error)
{
    LsmController chip;
    LsmProbe probe;

    if (!lsm_bench_spec()) {
        list(cli);
        return TRUE;
    }
    if (!lsm_bench_chip(chip_name, USUAL_CHIP, &chip, error) ||
        !lsm_bench_run(cli, chip, NULL, job, &probe, error))
        return FALSE;

    if (probe.identity.found)
        chip = lsm_controller_of_epd(probe.identity.found);

    g_autofree char *text = lsm_probe_describe(chip, &probe);
    if (cli->json)
        print_json(chip, &probe);
    else
        lsm_bench_say(cli, "%s", text);
    return TRUE;
}

static const GOptionEntry options[] = {
    LSM_BENCH_ENTRIES,
    {"chip", 0, 0, G_OPTION_ARG_STRING, &chip_name, "The panel's chip", "NAME"},
    {NULL},
};

const LsmCommand lsm_command_probe = {
    .name = "probe",
    .usage = "[--bridge SPEC] [--chip NAME]",
    .summary = "List the adapters, or ask a panel for its status, temperature, options and user ID",
    .details =
        "It resets the chip, and changes neither the picture nor the OTP. A missing panel is exit status 3.\n"
        "The size of its LUT register tells most chips apart. One that is not that of --chip is exit status "
        "1.\n"
        "Without --chip the panel is read as the chip that it seems to be, or else as an " USUAL_CHIP ".\n\n"
        "Example:\n"
        "  lutsmith probe --chip ssd1675a --bridge virtual:temperature=31.5\n",
    .shared = LSM_CLI_JSON,
    .options = options,
    .run = run,
};
