#pragma once

#include "app/cli/cli.h"

extern const LsmCommand lsm_command_import;
extern const LsmCommand lsm_command_scan;
extern const LsmCommand lsm_command_patch;
