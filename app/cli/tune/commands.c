/* Lists the tuning commands, in the order of the help. */
#include "app/cli/tune/commands.h"

const LsmCommand *const lsm_tune_commands[] = {
    &lsm_generate_command, &lsm_balance_command,   &lsm_scale_command,
    &lsm_series_command,   &lsm_mend_command,      &lsm_retarget_command,
    &lsm_preview_command,  &lsm_calibrate_command, NULL,
};
