/* The gamma commands, and what they share. */
#pragma once

#include "app/cli/cli.h"

extern const LsmCommand lsm_fit_command;
extern const LsmCommand lsm_curve_command;

/* The project that is the command's first argument. It must be a TFT's. */
LsmProject *lsm_cli_open_gamma(const LsmCli *cli, GError **error);
/* `bench` is the INPUT whose registers the readings were taken with, or NULL. */
gboolean lsm_cli_read_curve(LsmGamma *gamma, const char *path, const char *bench, GError **error);
/* In place, or to -o. */
gboolean lsm_cli_save_gamma(const LsmCli *cli, const LsmProject *project, GError **error);
/* Whether standard output is free for a report. */
gboolean lsm_cli_gamma_reports(const LsmCli *cli);
