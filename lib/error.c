/* The library's errors, which are copies of a GError in a type that needs no GLib header. */
#include "lib/private.h"

struct lutsmith_error {
    lutsmith_error_code code;
    char *message, *file;
    unsigned line;
};

/* The public numbers are a promise, so they are mapped and not cast. */
static lutsmith_error_code public_code(const GError *failure)
{
    if (g_error_matches(failure, LSM_ERROR, LSM_ERROR_USAGE))
        return LUTSMITH_ERROR_USAGE;
    if (g_error_matches(failure, LSM_ERROR, LSM_ERROR_AMBIGUOUS))
        return LUTSMITH_ERROR_AMBIGUOUS;
    return g_error_matches(failure, LSM_ERROR, LSM_ERROR_REFUSED) ? LUTSMITH_ERROR_REFUSED
                                                                  : LUTSMITH_ERROR_INPUT;
}

bool lsm_lib_finish(const GError *failure, lutsmith_error **error)
{
    if (failure && error && !*error) {
        /* The description holds a path, which may be in any encoding. */
        g_autofree char *description = lsm_error_describe(failure);

        *error = g_new(lutsmith_error, 1);
        **error = (lutsmith_error){
            .code = public_code(failure),
            .message = g_utf8_make_valid(description, -1),
            .file = g_strdup(lsm_error_file(failure)),
            .line = lsm_error_line(failure),
        };
    }
    return !failure;
}

lutsmith_error_code lutsmith_error_get_code(const lutsmith_error *error)
{
    return error ? error->code : LUTSMITH_ERROR_NONE;
}

const char *lutsmith_error_get_message(const lutsmith_error *error)
{
    return error ? error->message : "";
}

const char *lutsmith_error_get_file(const lutsmith_error *error)
{
    return error ? error->file : NULL;
}

unsigned lutsmith_error_get_line(const lutsmith_error *error)
{
    return error ? error->line : 0;
}

void lutsmith_error_free(lutsmith_error *error)
{
    if (!error)
        return;
    g_free(error->message);
    g_free(error->file);
    g_free(error);
}
