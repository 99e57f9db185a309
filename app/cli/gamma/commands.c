#include "app/cli/cli.h"

const LsmCommand *const lsm_gamma_commands[] = {NULL};
