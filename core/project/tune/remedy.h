/* The findings that one action mends in a whole project, without any choice for the user to make. */
#pragma once

#include "core/project/project.h"

typedef struct {
    const char *rule;  /* The rule whose findings it mends. */
    const char *title; /* The label of its button. */
    /* Mends one finding, which is about the waveform `wf` of `project`. */
    gboolean (*apply)(LsmProject *project, LsmWaveform *wf, GPtrArray *notes, GError **error);
} LsmRemedy;

/* Returns the remedy for the findings of `rule`, or NULL where there is none. */
const LsmRemedy *lsm_remedy_find(const char *rule);

/* Mends the findings of `rule`, or with NULL those of every rule that has a remedy. Findings that the project
 * waives are left as they are. What the user should know is added to the findings in `notes`. After a failure
 * the project may be partly mended, so the caller works on a copy. */
gboolean lsm_project_mend(LsmProject *project, const char *rule, GPtrArray *notes, GError **error);
