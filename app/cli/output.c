/* Writes a command's results, and saves its project in place or to -o. Every write goes through the guard of
 * formats/output.h, and also spares the files that the command line names as inputs. */
#include "formats/output.h"
#include "app/cli/cli.h"
#include "formats/base/file.h"
#include "formats/project/project-file.h"

#include <stdio.h>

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

gboolean lsm_cli_require_output(const LsmCli *cli, GError **error)
{
    return cli->output ||
           lsm_fail(error, LSM_ERROR_USAGE, "say where to write with -o FILE, or -o - for standard output");
}

static gboolean write_sparing_options(const LsmCli *cli, const char *output, GBytes *bytes, GError **error)
{
    for (const GOptionEntry *option = cli->options; option && option->long_name; option++) {
        const char *path = option->arg == G_OPTION_ARG_FILENAME ? *(char **)option->arg_data : NULL;

        if (path && lsm_file_same(path, output))
            return lsm_fail_at(error, LSM_ERROR_REFUSED, path, 0,
                               "this is also the file of --%s; choose another output", option->long_name);
    }
    return lsm_cli_write(cli, output, bytes, error);
}

gboolean lsm_cli_write_output(const LsmCli *cli, GBytes *bytes, GError **error)
{
    return lsm_cli_require_output(cli, error) && write_sparing_options(cli, cli->output, bytes, error);
}

gboolean lsm_cli_save(const LsmCli *cli, const LsmProject *project, const char *own_path, GError **error)
{
    const char *path = cli->output ? cli->output : own_path;

    if (!path)
        return lsm_cli_require_output(cli, error);
    if (own_path && !g_str_equal(path, "-") && (!cli->output || lsm_file_same(own_path, path)))
        return lsm_project_save(project, path, error);

    g_autoptr(GBytes) bytes = lsm_project_write_checked(project, path, error);
    lsm_project_list_origins(project, cli->origins);
    return bytes && write_sparing_options(cli, path, bytes, error);
}
