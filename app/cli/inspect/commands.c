#include "app/cli/cli.h"

const LsmCommand *const lsm_inspect_commands[] = {NULL};
