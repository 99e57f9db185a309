/* Lists the commands that this folder adds. */
#include "app/cli/import/commands.h"

const LsmCommand *const lsm_import_commands[] = {&lsm_command_import, &lsm_command_scan, &lsm_command_patch,
                                                 NULL};
