/* What the files of liblutsmith share. Each public function checks its arguments, calls the function that the
 * command line and the window call, and turns a GError into a lutsmith_error. */
#pragma once

#include "core/base/error.h"
#include "core/project/project.h"
#include "lib/lutsmith.h"

struct lutsmith_project {
    LsmProject *model;
    char *path;                /* The absolute path that it was opened from or last saved to, or NULL. */
    char *input;               /* The absolute path that it was opened or imported from, or NULL. */
    GPtrArray *input_findings; /* The LsmFinding that the importer reported. */
};

/* Stores a copy of `failure` in `*error`, unless `error` is NULL or holds one already. Returns whether
 * `failure` is NULL, which is whether the call succeeded. */
bool lsm_lib_finish(const GError *failure, lutsmith_error **error);

/* Each of these returns whether an argument is usable, and otherwise sets a usage error that gives its
 * `name`. The first refuses NULL, the second also text that is not UTF-8, and the third only such text. */
gboolean lsm_lib_require(gconstpointer argument, const char *name, GError **error);
gboolean lsm_lib_require_text(const char *argument, const char *name, GError **error);
gboolean lsm_lib_allow_text(const char *argument, const char *name, GError **error);
/* Does the same for a path, which may hold any bytes but must not be empty. */
gboolean lsm_lib_require_path(const char *path, GError **error);

/* Reads a caller's list of options, which may be NULL. `names` lists the ones that are allowed and ends with
 * NULL. The value of names[i], which still belongs to the caller, is stored in values[i] if it is given. */
gboolean lsm_lib_read_options(const char *const *options, const char *const *names, const char **values,
                              GError **error);

/* Checks the two arguments that most functions start with. `waveform` may be NULL, but a name must exist. */
gboolean lsm_lib_require_project(const lutsmith_project *project, const char *waveform, GError **error);

/* Gives `text`, which may be NULL, to the caller through `notice`, or frees it if `notice` is NULL. */
void lsm_lib_give_notice(char *text, char **notice);
