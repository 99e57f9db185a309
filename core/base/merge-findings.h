/* Shortens a list of findings for people. A table whose four LUTs are all unbalanced has one fault, not four.
 * JSON, the library and waivers keep an entry for each. */
#pragma once

#include "core/base/finding.h"

/* Returns a copy of `findings` in which those that belong together are one, whose key lists theirs with
 * commas. The caller owns the list. */
GPtrArray *lsm_findings_merge(const GPtrArray *findings);

/* Returns the keys that a finding stands for, which may be none. The caller frees them with g_strfreev(). */
GStrv lsm_finding_keys(const LsmFinding *finding);
