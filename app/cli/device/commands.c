#include "app/cli/cli.h"

const LsmCommand *const lsm_device_commands[] = {NULL};
