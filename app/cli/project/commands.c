#include "app/cli/cli.h"

const LsmCommand *const lsm_project_commands[] = {NULL};
