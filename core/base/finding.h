/* What a check reports, and a project's reasons for accepting it. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_SEVERITY_NOTE,
    LSM_SEVERITY_WARNING,
    LSM_SEVERITY_ERROR,
} LsmSeverity;

typedef struct {
    const char *rule; /* static and stable: scripts and waivers name it */
    LsmSeverity severity;
    char *subject; /* the waveform's name, or NULL */
    char *key;     /* the field as `set` spells it ("l0.g1.a.level", "l0", "slot3", "r30"), or NULL */
    char *message; /* what is wrong, and why that matters */
    char *advice;  /* how to mend it, or NULL */
    guint line;    /* in the input, or 0 */
    char *waived;  /* the project's reason for accepting it, or NULL */

    /* Findings of one rule about one waveform are shown to people as one, if they have these two: a list of
     * their briefs and then the static ending. See core/base/merge-findings.h. */
    char *brief;
    const char *ending;
} LsmFinding;

typedef struct {
    char *rule;
    char *subject; /* NULL matches any */
    char *key;     /* NULL matches any */
    char *reason;
} LsmWaiver;

const char *lsm_severity_name(LsmSeverity severity);

/* A list of LsmFinding that owns them. */
GPtrArray *lsm_findings_new(void);
LsmFinding *lsm_findings_add(GPtrArray *findings, const char *rule, LsmSeverity severity, const char *subject,
                             const char *key, const char *format, ...) G_GNUC_PRINTF(6, 7);
void lsm_finding_advise(LsmFinding *finding, const char *format, ...) G_GNUC_PRINTF(2, 3);
void lsm_findings_extend(GPtrArray *findings, const GPtrArray *more);
/* Those of this severity that are not waived. */
guint lsm_findings_count(const GPtrArray *findings, LsmSeverity severity);

LsmWaiver *lsm_waiver_new(const char *rule, const char *subject, const char *key, const char *reason);
void lsm_waiver_free(LsmWaiver *waiver);
