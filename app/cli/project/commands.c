/* Lists the commands that make, show and edit projects, in the order of the help. */
#include "app/cli/cli.h"

extern const LsmCommand lsm_chips_command, lsm_presets_command, lsm_new_command, lsm_show_command,
    lsm_set_command, lsm_plot_command;

const LsmCommand *const lsm_project_commands[] = {
    &lsm_chips_command,
    &lsm_presets_command,
    &lsm_new_command,
    &lsm_show_command,
    &lsm_set_command,
    &lsm_plot_command,
    NULL,
};
