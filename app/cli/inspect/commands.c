/* Lists the commands that check, compare and export, in the order of the help. */
#include "app/cli/inspect/commands.h"

const LsmCommand *const lsm_inspect_commands[] = {
    &lsm_command_check, &lsm_command_waive, &lsm_command_diff, &lsm_command_export, NULL,
};
