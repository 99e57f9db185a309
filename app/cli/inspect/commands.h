/* Declares the commands that check, compare and export. */
#pragma once

#include "app/cli/cli.h"

extern const LsmCommand lsm_command_check;
extern const LsmCommand lsm_command_waive;
extern const LsmCommand lsm_command_diff;
extern const LsmCommand lsm_command_export;
