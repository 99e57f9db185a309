#include "app/cli/cli.h"

#include "formats/base/file.h"
#include "formats/output.h"
#include "formats/project/project-file.h"

#include <stdio.h>

void lsm_cli_message(const char *file, guint line, const char *kind, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);

    fflush(stdout);
    if (file && line)
        fprintf(stderr, "%s:%u: %s: %s\n", file, line, kind, text);
    else
        fprintf(stderr, "%s: %s: %s\n", file ? file : "lutsmith", kind, text);
}

int lsm_cli_report(const GError *error)
{
    lsm_cli_message(lsm_error_file(error), lsm_error_line(error), "error", "%s", error->message);
    if (g_error_matches(error, LSM_ERROR, LSM_ERROR_REFUSED))
        return LSM_EXIT_FOUND;
    return g_error_matches(error, LSM_ERROR, LSM_ERROR_DEVICE) ? LSM_EXIT_DEVICE : LSM_EXIT_USAGE;
}

void lsm_cli_protect_origins(const LsmCli *cli, const LsmProject *project)
{
    if (project && cli->origins)
        lsm_project_list_origins(project, cli->origins);
}

gboolean lsm_cli_write(const LsmCli *cli, const char *path, GBytes *bytes, GError **error)
{
    if (g_str_equal(path, "-")) {
        gsize size = 0;
        gconstpointer data = g_bytes_get_data(bytes, &size);

        /* main() reports a failed write. */
        if (size)
            fwrite(data, 1, size, stdout);
        return TRUE;
    }
    for (guint i = 0; i < cli->n_args; i++) {
        if (lsm_file_same(g_str_equal(cli->args[i], "-") ? "/dev/stdin" : cli->args[i], path))
            return lsm_fail_at(error, LSM_ERROR_REFUSED, path, 0,
                               "this is also the input, which is never overwritten; choose another output");
    }

    g_autofree char *notice = NULL;
    gboolean written = lsm_output_write(path, bytes, cli->origins, &notice, error);
    if (notice)
        lsm_cli_message(path, 0, "note", "%s", notice);
    return written;
}

gboolean lsm_cli_write_output(const LsmCli *cli, GBytes *bytes, GError **error)
{
    if (!cli->output)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "say where to write with -o FILE, or -o - for standard output");
    for (const GOptionEntry *option = cli->options; option && option->long_name; option++) {
        const char *path = option->arg == G_OPTION_ARG_FILENAME ? *(char **)option->arg_data : NULL;

        if (path && lsm_file_same(path, cli->output))
            return lsm_fail_at(error, LSM_ERROR_REFUSED, path, 0,
                               "this is also the file of --%s; choose another output", option->long_name);
    }
    return lsm_cli_write(cli, cli->output, bytes, error);
}

gboolean lsm_cli_write_project(const LsmCli *cli, const LsmProject *project, GError **error)
{
    g_autoptr(GBytes) bytes = lsm_project_write_checked(project, cli->output, error);

    lsm_cli_protect_origins(cli, project);
    return bytes && lsm_cli_write_output(cli, bytes, error);
}
