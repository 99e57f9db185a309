/* Loads the INPUT of a command, which is a project, any file that can be imported, or "-" for standard input.
 */
#pragma once

#include "app/cli/cli.h"
#include "formats/import/import.h"

/* Says what a command needs of its input. */
typedef enum {
    /* It may be anything that can be imported, and its chip must be known. */
    LSM_LOAD_EXACT,
    /* The command only looks at the waveform, so any chip that lays the bytes out in the same way will do. */
    LSM_LOAD_TO_VIEW,
    /* It must be a project file, because the command may save it again. */
    LSM_LOAD_PROJECT_FILE,
} LsmCliLoad;

/* Returns what --chip, --symbol and --mode tell the importer. The strings belong to `cli`. */
LsmImportHints lsm_cli_hints(const LsmCli *cli, LsmCliLoad need);

/* Loads the project at `path`, which the caller owns, or returns NULL with `error` set. From then on,
 * lsm_cli_write() refuses the files that it was imported from.
 *
 * What the importer finds wrong with the input is added to `findings`, or printed on standard error if that
 * is NULL. In a file of several tables, --waveform chooses one as --symbol does. */
LsmProject *lsm_cli_load(const LsmCli *cli, const char *path, LsmCliLoad need, GPtrArray *findings,
                         GError **error);

/* Does the same for an input that is already open, with hints that the command has added to. */
LsmProject *lsm_cli_import(const LsmCli *cli, const LsmInput *input, LsmImportHints hints,
                           GPtrArray *findings, GError **error);

/* Returns every LsmTable of the file, as lsm_import_all() does, for a command that writes nothing and need
 * not choose among them. The caller owns the list. */
GPtrArray *lsm_cli_load_all(const LsmCli *cli, const char *path, GError **error);

/* Prints findings on standard error, as faults of `file`. */
void lsm_cli_warn(const char *file, const GPtrArray *findings);
