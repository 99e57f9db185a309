/* Prints findings in the form that every command uses. `file` is the input that a finding is about. */
#pragma once

#include "app/cli/json.h"
#include "core/base/finding.h"

#include <stdio.h>

/* Prints "file:line: warning: where: what and why [rule]" on `out`, with the advice or the waiver's reason
 * below it. */
void lsm_finding_print(FILE *out, const char *file, const LsmFinding *finding);
/* Adds the finding to the array that is open in `json`. */
void lsm_finding_json(JsonBuilder *json, const char *file, const LsmFinding *finding);
