/* Findings as commands print them. */
#pragma once

#include "app/cli/json.h"
#include "core/base/finding.h"

#include <stdio.h>

/* "file:line: warning: where: what and why [rule]", and the advice or the waiver's reason below it. */
void lsm_finding_print(FILE *out, const char *file, const LsmFinding *finding);
/* An element of the open array. */
void lsm_finding_json(JsonBuilder *json, const char *file, const LsmFinding *finding);
