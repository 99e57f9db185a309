/* Checks what callers pass in. A bad argument becomes an ordinary error: g_return_if_fail() would print, and
 * would end a program that runs with G_DEBUG=fatal-warnings. */
#include "lib/private.h"

gboolean lsm_lib_require(gconstpointer argument, const char *name, GError **error)
{
    if (argument)
        return TRUE;
    lsm_fail(error, LSM_ERROR_USAGE, "the %s is NULL", name);
    return FALSE;
}

gboolean lsm_lib_allow_text(const char *argument, const char *name, GError **error)
{
    return !argument || g_utf8_validate(argument, -1, NULL) ||
           lsm_fail(error, LSM_ERROR_USAGE, "the %s is not UTF-8", name);
}

gboolean lsm_lib_require_text(const char *argument, const char *name, GError **error)
{
    return lsm_lib_require(argument, name, error) && lsm_lib_allow_text(argument, name, error);
}

gboolean lsm_lib_require_path(const char *path, GError **error)
{
    return lsm_lib_require(path, "path", error) &&
           (*path || lsm_fail(error, LSM_ERROR_USAGE, "the path is empty"));
}

gboolean lsm_lib_require_project(const lutsmith_project *project, const char *waveform, GError **error)
{
    return lsm_lib_require(project, "project", error) &&
           lsm_lib_allow_text(waveform, "waveform's name", error) &&
           (!waveform || lsm_project_pick(project->model, waveform, error));
}

gboolean lsm_lib_read_options(const char *const *options, const char *const *names, const char **values,
                              GError **error)
{
    for (const char *const *option = options; option && option[0]; option += 2) {
        guint index = 0;

        if (!lsm_lib_allow_text(option[0], "name of an option", error))
            return FALSE;
        while (names[index] && !g_str_equal(names[index], option[0]))
            index++;
        if (!names[index]) {
            g_autofree char *list = g_strjoinv(", ", (char **)names);

            return lsm_fail(error, LSM_ERROR_USAGE, "there is no option “%s”; the options are %s", option[0],
                            list);
        }

        g_autofree char *what = g_strdup_printf("value of the option “%s”", option[0]);
        if (!lsm_lib_require_text(option[1], what, error))
            return FALSE;
        values[index] = option[1];
    }
    return TRUE;
}
