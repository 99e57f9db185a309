#include "app/cli/cli.h"

const LsmCommand *const lsm_tune_commands[] = {NULL};
