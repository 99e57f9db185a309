/* A finding is one thing that a check reports. A waiver is a project's reason for accepting some findings. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_SEVERITY_NOTE,
    LSM_SEVERITY_WARNING,
    LSM_SEVERITY_ERROR,
} LsmSeverity;

typedef struct {
    const char *rule; /* A static name that never changes, since scripts and waivers use it. */
    LsmSeverity severity;
    char *subject; /* The waveform's name, or NULL. */
    char *key;     /* The field as `set` spells it, such as "l0.g1.a.level" or "slot3", or NULL. */
    char *message; /* What is wrong, and why that matters. */
    char *advice;  /* How to mend it, or NULL. */
    guint line;    /* The line of the input, or 0. */
    char *waived;  /* The project's reason for accepting it, or NULL. */

    /* Findings of one rule about one waveform are shown to people as one, if they have these two: a list of
     * their briefs and then the static ending. See core/base/merge-findings.h. */
    char *brief;
    const char *ending;
} LsmFinding;

typedef struct {
    char *rule;
    char *subject; /* If it is NULL, it matches any. */
    char *key;     /* If it is NULL, it matches any. */
    char *reason;
} LsmWaiver;

/* Returns the static word "note", "warning" or "error". */
const char *lsm_severity_name(LsmSeverity severity);

/* Returns an empty list of LsmFinding, which owns its items. The caller unrefs it. */
GPtrArray *lsm_findings_new(void);
/* Adds a finding whose message is made from `format`, and returns it. The list owns it. `rule` must be
 * static. `subject` and `key` are copied, and may be NULL. */
LsmFinding *lsm_findings_add(GPtrArray *findings, const char *rule, LsmSeverity severity, const char *subject,
                             const char *key, const char *format, ...) G_GNUC_PRINTF(6, 7);
/* Replaces a finding's advice with text made from `format`. */
void lsm_finding_advise(LsmFinding *finding, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds a copy of each finding in `more` to `findings`. */
void lsm_findings_extend(GPtrArray *findings, const GPtrArray *more);
/* Returns how many findings have this severity and are not waived. */
guint lsm_findings_count(const GPtrArray *findings, LsmSeverity severity);

/* Returns a waiver with copies of the strings, which the caller releases with lsm_waiver_free(). */
LsmWaiver *lsm_waiver_new(const char *rule, const char *subject, const char *key, const char *reason);
void lsm_waiver_free(LsmWaiver *waiver);
