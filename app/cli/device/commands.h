/* Declares the commands that work on a panel. */
#pragma once

#include "app/cli/cli.h"
#include "app/cli/json.h"

extern const LsmCommand lsm_command_bridges;
extern const LsmCommand lsm_command_probe;
extern const LsmCommand lsm_command_send;
extern const LsmCommand lsm_command_read;
extern const LsmCommand lsm_command_burn;

/* Adds the adapters that are plugged in to `json`, or prints them as text where `json` is
 * NULL. */
void lsm_cli_list_adapters(JsonBuilder *json);
