/* Lists the commands that work on a panel. */
#include "app/cli/device/commands.h"

const LsmCommand *const lsm_device_commands[] = {
    &lsm_command_bridges, &lsm_command_probe, &lsm_command_send, &lsm_command_read, &lsm_command_burn, NULL,
};
