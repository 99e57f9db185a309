/* Prints findings in the form that every command uses. `file` is the input that a finding is about. */
#pragma once

#include "app/cli/json.h"
#include "core/base/finding.h"

#include <stdio.h>

/* Prints "file:line: warning: where: what and why [rule]" on `out`, with the advice or the waiver's reason
 * below it. */
void lsm_finding_print(FILE *out, const char *file, const LsmFinding *finding);
/* Prints the errors and warnings that are not waived on standard error, for a command that has other work. */
void lsm_findings_print_problems(const char *file, const GPtrArray *findings);
/* Adds the finding to the array that is open in `json`. */
void lsm_finding_json(JsonBuilder *json, const char *file, const LsmFinding *finding);
