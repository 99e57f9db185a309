#include "app/cli/cli.h"

const LsmCommand *const lsm_import_commands[] = {NULL};
