/* Declares the commands that tune e-paper waveforms. */
#pragma once

#include "app/cli/cli.h"

extern const LsmCommand lsm_generate_command;
extern const LsmCommand lsm_balance_command;
extern const LsmCommand lsm_scale_command;
extern const LsmCommand lsm_series_command;
extern const LsmCommand lsm_mend_command;
extern const LsmCommand lsm_retarget_command;
extern const LsmCommand lsm_preview_command;
extern const LsmCommand lsm_calibrate_command;

/* Runs `preview` for a TFT project. The three strings are the options of those names, and each may be NULL.
 * On failure it returns FALSE and sets `error`. */
gboolean lsm_preview_tft(const LsmCli *cli, const LsmGamma *gamma, const char *picture, const char *against,
                         const char *colours, GError **error);
