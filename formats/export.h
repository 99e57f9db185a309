/* Turns a project into the contents of a file: says what can be exported, in which formats, and when an
 * export is refused. The command line, the window and the library all export through lsm_export(). */
#pragma once

#include "formats/base/export-type.h"

/* Returns every kind of export, in a static list that ends with NULL. */
const LsmExportKind *const *lsm_export_kinds(void);

/* Returns the kind that `what` names, or the project's usual kind if `what` is NULL. If the project has no
 * such kind, it returns NULL with an error that lists the kinds that it has. */
const LsmExportKind *lsm_export_kind(const LsmProject *project, const char *what, GError **error);

/* Returns the static name of the format of `kind` that the extension of `path` stands for. If there is none,
 * it returns NULL with an error that lists the kind's formats. */
const char *lsm_export_format_for(const LsmExportKind *kind, const char *path, GError **error);

/* Returns the contents of the file, which the caller owns, or NULL with `error` set.
 *
 * `findings` may be NULL. It holds what the importer found in the input, and gains what the checks find.
 * Errors among them refuse an export for the OTP with LSM_ERROR_REFUSED, unless the request forces it. */
GBytes *lsm_export(const LsmExportRequest *request, GPtrArray *findings, GError **error);
