/* `lutsmith export`: loads an input, exports it by lsm_export(), and writes the result to -o. */
#include "formats/export.h"
#include "app/cli/findings.h"
#include "app/cli/input.h"
#include "app/cli/inspect/commands.h"
#include "formats/format.h"

static char *what, *format, *name;
static gboolean force;

static void print_json(const LsmCli *cli, const LsmExportRequest *request, GBytes *contents,
                       const GPtrArray *findings)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();

    lsm_json_string(json, "file", cli->output);
    lsm_json_string(json, "what", request->what);
    lsm_json_string(json, "format", request->format);
    lsm_json_number(json, "size", (double)g_bytes_get_size(contents));
    lsm_json_array(json, "findings");
    for (guint i = 0; i < findings->len; i++) {
        if (!((const LsmFinding *)findings->pdata[i])->waived)
            lsm_finding_json(json, cli->args[0], findings->pdata[i]);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

static gboolean run(LsmCli *cli, GError **error)
{
    const char *file = g_str_equal(cli->args[0], "-") ? "<stdin>" : cli->args[0];
    g_autoptr(GPtrArray) findings = lsm_findings_new();

    if (!lsm_cli_require_output(cli, error))
        return FALSE;
    if (cli->json && g_str_equal(cli->output, "-"))
        return lsm_fail(error, LSM_ERROR_USAGE, "--json and -o - both want standard output; write to a file");

    g_autoptr(LsmProject) project = lsm_cli_load(cli, cli->args[0], LSM_LOAD_EXACT, findings, error);
    const LsmExportKind *kind = project ? lsm_export_kind(project, what, error) : NULL;
    if (!kind)
        return FALSE;

    LsmExportRequest request = {.project = project,
                                .what = kind->name,
                                .format = format,
                                .waveform = cli->waveform,
                                .name = name,
                                .force = force};
    if (!format && !(request.format = lsm_export_format_for(kind, cli->output, error)))
        return FALSE;

    g_autoptr(GBytes) contents = lsm_export(&request, findings, error);
    lsm_findings_print_problems(file, findings);
    if (!contents) {
        if (kind->permanent && lsm_findings_count(findings, LSM_SEVERITY_ERROR) && !force)
            lsm_cli_message(file, 0, "note", "mend or waive the errors, or export anyway with --force");
        return lsm_error_locate(error, file, 0);
    }
    if (!lsm_cli_write_output(cli, contents, error))
        return FALSE;
    if (cli->json)
        print_json(cli, &request, contents, findings);
    else if (!g_str_equal(cli->output, "-"))
        printf("Wrote %s: %s, as %s.\n", cli->output, kind->title, lsm_format_find(request.format)->title);
    return TRUE;
}

static const GOptionEntry options[] = {
    {.long_name = "what",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &what,
     .description = "What to export; by default lut, or gamma",
     .arg_description = "WHAT"},
    {.long_name = "format",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &format,
     .description = "How to write it; by default from the extension",
     .arg_description = "FORMAT"},
    {.long_name = "name",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &name,
     .description = "The array's name in source code",
     .arg_description = "NAME"},
    {.long_name = "force",
     .arg = G_OPTION_ARG_NONE,
     .arg_data = &force,
     .description = "Export for the OTP, or a sequence, in spite of errors"},
    {NULL},
};

const LsmCommand lsm_command_export = {
    .name = "export",
    .usage = "INPUT -o FILE",
    .summary = "Write a LUT, a setting, an OTP image, gamma registers or a sequence",
    .details = "WHAT:\n"
               "  lut       the data of command 0x32\n"
               "  setting   the LUT and then its voltages\n"
               "  otp       the OTP image: every slot's setting, then every temperature range\n"
               "  options   the data of 0x37 (mode bits, ping-pong, version), then of 0x38 (user ID)\n"
               "  gamma     a TFT project's gamma registers\n"
               "  sequence  the commands that set the panel up and show the result\n\n"
               "FORMAT, and the usual extension that selects it:\n"
               "  bin .bin, hex .hex (plain hex text), ihex .ihex (Intel HEX), srec .srec, c .c .h,\n"
               "  python .py, rust .rs, devicetree .dtsi, csv .csv, fbtft .fbtft, text .txt\n\n"
               "Errors stop an export of otp or options unless it is forced. Voltages that the input lacks\n"
               "are never invented, and the input is never overwritten.\n\n"
               "Examples:\n"
               "  lutsmith export badge.lutsmith --waveform full --what setting -o full.c\n"
               "  lutsmith export badge.lutsmith --what otp --format ihex -o otp.hex\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM | LSM_CLI_OUTPUT,
    .options = options,
    .run = run,
};
