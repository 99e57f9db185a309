/* The start of `lutsmith`: finds the command, parses its options, runs it and reports its error. */
#include "app/cli/cli.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

static const struct {
    const char *title;
    const LsmCommand *const *commands;
} sections[] = {
    {.title = "Projects", .commands = lsm_project_commands},
    {.title = "Importing and patching", .commands = lsm_import_commands},
    {.title = "Checking and exporting", .commands = lsm_inspect_commands},
    {.title = "E-paper tuning", .commands = lsm_tune_commands},
    {.title = "TFT gamma", .commands = lsm_gamma_commands},
    {.title = "Hardware", .commands = lsm_device_commands},
};

static void print_help(FILE *out)
{
    fputs("Usage: lutsmith COMMAND [ARGUMENT…]\n\n"
          "A workbench for e-paper waveforms and TFT gamma. The window is lutsmith-gui.\n",
          out);
    for (gsize s = 0; s < G_N_ELEMENTS(sections); s++) {
        fprintf(out, "\n%s:\n", sections[s].title);
        for (const LsmCommand *const *command = sections[s].commands; *command; command++)
            fprintf(out, "  %-10s%s\n", (*command)->name, (*command)->summary);
    }
    fputs("\n`lutsmith COMMAND --help` describes a command.\n"
          "Exit status: 0 done; 1 errors found, inputs differ, or refused as unsafe;\n"
          "2 bad usage or unreadable input; 3 the bridge or the panel failed.\n",
          out);
}

static const LsmCommand *find_command(const char *name)
{
    for (gsize s = 0; s < G_N_ELEMENTS(sections); s++) {
        for (const LsmCommand *const *command = sections[s].commands; *command; command++) {
            if (g_str_equal((*command)->name, name))
                return *command;
        }
    }
    return NULL;
}

static void add_shared_options(GOptionContext *context, LsmCliOptions wanted, LsmCli *cli)
{
    const struct {
        LsmCliOptions flag;
        GOptionEntry entry[2];
    } shared[] = {
        {.flag = LSM_CLI_OUTPUT,
         .entry = {{.long_name = "output",
                    .short_name = 'o',
                    .arg = G_OPTION_ARG_FILENAME,
                    .arg_data = &cli->output,
                    .description = "Where to write; - is standard output",
                    .arg_description = "FILE"}}},
        {.flag = LSM_CLI_WAVEFORM,
         .entry = {{.long_name = "waveform",
                    .arg = G_OPTION_ARG_STRING,
                    .arg_data = &cli->waveform,
                    .description = "Which of a project's waveforms",
                    .arg_description = "NAME"}}},
        {.flag = LSM_CLI_INPUT,
         .entry = {{.long_name = "chip",
                    .arg = G_OPTION_ARG_STRING,
                    .arg_data = &cli->chip,
                    .description = "The chip, where the input does not say",
                    .arg_description = "NAME"}}},
        {.flag = LSM_CLI_INPUT,
         .entry = {{.long_name = "symbol",
                    .arg = G_OPTION_ARG_STRING,
                    .arg_data = &cli->symbol,
                    .description = "Which table of a source file",
                    .arg_description = "NAME"}}},
        {.flag = LSM_CLI_INPUT,
         .entry = {{.long_name = "mode",
                    .arg = G_OPTION_ARG_INT,
                    .arg_data = &cli->mode,
                    .description = "The display mode",
                    .arg_description = "1|2"}}},
        {.flag = LSM_CLI_JSON,
         .entry = {{.long_name = "json",
                    .arg = G_OPTION_ARG_NONE,
                    .arg_data = &cli->json,
                    .description = "Report as JSON"}}},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(shared); i++) {
        if (wanted & shared[i].flag)
            g_option_context_add_main_entries(context, shared[i].entry, NULL);
    }
}

static gboolean parse(const LsmCommand *command, int argc, char **argv, LsmCli *cli, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(command->usage);
    const GOptionEntry rest[] = {
        {.long_name = G_OPTION_REMAINING, .arg = G_OPTION_ARG_FILENAME_ARRAY, .arg_data = &cli->args},
        {NULL}};

    g_option_context_set_summary(context, command->summary);
    g_autoptr(GString) details = g_string_new(command->details);
    if (command->add_details)
        command->add_details(details);
    g_option_context_set_description(context, details->len ? details->str : NULL);
    if (command->options)
        g_option_context_add_main_entries(context, command->options, NULL);
    add_shared_options(context, command->shared, cli);
    g_option_context_add_main_entries(context, rest, NULL);

    cli->mode = G_MININT;
    if (!g_option_context_parse(context, &argc, &argv, error))
        return FALSE;
    if (cli->mode == G_MININT)
        cli->mode = 0;
    else if (cli->mode != 1 && cli->mode != 2)
        return lsm_fail(error, LSM_ERROR_USAGE, "--mode is 1 or 2, not %d", cli->mode);

    cli->n_args = cli->args ? g_strv_length(cli->args) : 0;
    if (cli->n_args < command->min_args || cli->n_args > command->max_args)
        return lsm_fail(error, LSM_ERROR_USAGE, "too %s arguments; usage: lutsmith %s %s",
                        cli->n_args < command->min_args ? "few" : "many", command->name, command->usage);
    return TRUE;
}

static int run(const LsmCommand *command, int argc, char **argv)
{
    g_autofree char *program = g_strconcat("lutsmith ", command->name, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) origins = g_ptr_array_new_with_free_func(g_free);
    LsmCli cli = {.options = command->options, .origins = origins};

    g_set_prgname(program);
    if (!parse(command, argc, argv, &cli, &error) || !command->run(&cli, &error))
        cli.status = lsm_cli_report(error);

    g_strfreev(cli.args);
    g_free(cli.chip);
    g_free(cli.symbol);
    g_free(cli.waveform);
    g_free(cli.output);
    return cli.status;
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return LSM_EXIT_USAGE;
    }
    if (g_str_equal(argv[1], "--version")) {
        puts("lutsmith " LSM_VERSION);
        return LSM_EXIT_DONE;
    }

    gboolean help = g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, argv[1]);
    if (help && argc == 2) {
        print_help(stdout);
        return LSM_EXIT_DONE;
    }

    const char *name = argv[help ? 2 : 1];
    const LsmCommand *command = find_command(name);
    if (!command) {
        lsm_cli_message(NULL, 0, "error", "there is no command “%s”; `lutsmith --help` lists them", name);
        return LSM_EXIT_USAGE;
    }
    return help ? run(command, 2, (char *[]){argv[2], "--help", NULL}) : run(command, argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
    /* Text is UTF-8 and numbers have a point, whatever the environment says. */
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "");
    /* With this signal ignored, a limit on file size makes the write fail, which is reported and cleaned
     * up. */
    signal(SIGXFSZ, SIG_IGN);

    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        lsm_cli_message(NULL, 0, "error", "cannot write to standard output: %s", g_strerror(errno));
        return status ? status : LSM_EXIT_USAGE;
    }
    return status;
}
