/* The gamma commands, and what they share. */
#pragma once

#include "app/cli/cli.h"

extern const LsmCommand lsm_fit_command;
extern const LsmCommand lsm_curve_command;

/* Loads the project that is the command's first argument, which the caller frees. It returns NULL and sets
 * `error` where that fails, or where the project is not a TFT's. */
LsmProject *lsm_cli_open_gamma(const LsmCli *cli, GError **error);
/* Gives the design the curve in the CSV file at `path`, and prints any notes. `measured_with` is the INPUT
 * whose registers the readings were taken with, or NULL for the design's own. On failure it returns FALSE and
 * sets `error`. */
gboolean lsm_cli_read_curve(LsmGamma *gamma, const char *path, const char *measured_with, GError **error);
/* Returns whether standard output is free for a report, as the project does not go there. */
gboolean lsm_cli_gamma_reports(const LsmCli *cli);
