/* The INPUT of a command: a project, any file that can be imported, or "-". */
#pragma once

#include "app/cli/cli.h"
#include "formats/import/import.h"

/* What --chip, --symbol and --mode say. `any_relative` is for commands that only look at the waveform. */
LsmImportHints lsm_cli_hints(const LsmCli *cli, gboolean any_relative);

/* The input's own findings are added to `findings`. With NULL they go to standard error. In a file of
 * several tables, --waveform chooses as --symbol does. */
LsmProject *lsm_cli_load(const LsmCli *cli, const char *path, gboolean any_relative, GPtrArray *findings,
                         GError **error);

/* The same for an input that is open, with hints of the command's own. */
LsmProject *lsm_cli_import(const LsmCli *cli, const LsmInput *input, LsmImportHints hints,
                           GPtrArray *findings, GError **error);

/* For a command that needs no choice among a file's tables: LsmTable, as from lsm_import_all(). */
GPtrArray *lsm_cli_load_all(const LsmCli *cli, const char *path, GError **error);

/* Prints an input's own findings on standard error. */
void lsm_cli_warn(const char *file, const GPtrArray *findings);
