/* Checks a project, and lets callers read what was found. A lutsmith_finding is an LsmFinding under another
 * name. */
#include "core/project/check/check.h"
#include "lib/private.h"

struct lutsmith_findings {
    GPtrArray *list; /* It owns the LsmFinding in it. */
};

lutsmith_findings *lutsmith_project_check(const lutsmith_project *project, lutsmith_error **error)
{
    g_autoptr(GError) failure = NULL;

    if (!lsm_lib_require(project, "project", &failure)) {
        lsm_lib_finish(failure, error);
        return NULL;
    }

    lutsmith_findings *findings = g_new(lutsmith_findings, 1);
    findings->list = lsm_findings_new();
    lsm_findings_extend(findings->list, project->input_findings);
    lsm_project_check(project->model, findings->list);
    return findings;
}

bool lutsmith_findings_passed(const lutsmith_findings *findings)
{
    return findings && lsm_findings_count(findings->list, LSM_SEVERITY_ERROR) == 0;
}

size_t lutsmith_findings_count(const lutsmith_findings *findings)
{
    return findings ? findings->list->len : 0;
}

const lutsmith_finding *lutsmith_findings_get(const lutsmith_findings *findings, size_t index)
{
    return index < lutsmith_findings_count(findings) ? findings->list->pdata[index] : NULL;
}

void lutsmith_findings_free(lutsmith_findings *findings)
{
    if (!findings)
        return;
    g_ptr_array_unref(findings->list);
    g_free(findings);
}

/* A NULL finding reads as one in which nothing is set. */
static const LsmFinding *unwrap(const lutsmith_finding *finding)
{
    static const LsmFinding empty = {0};

    return finding ? (const LsmFinding *)finding : &empty;
}

lutsmith_severity lutsmith_finding_get_severity(const lutsmith_finding *finding)
{
    static const lutsmith_severity severities[] = {
        [LSM_SEVERITY_NOTE] = LUTSMITH_SEVERITY_NOTE,
        [LSM_SEVERITY_WARNING] = LUTSMITH_SEVERITY_WARNING,
        [LSM_SEVERITY_ERROR] = LUTSMITH_SEVERITY_ERROR,
    };

    return finding ? severities[unwrap(finding)->severity] : LUTSMITH_SEVERITY_NONE;
}

const char *lutsmith_finding_get_rule(const lutsmith_finding *finding)
{
    return unwrap(finding)->rule;
}

const char *lutsmith_finding_get_message(const lutsmith_finding *finding)
{
    return unwrap(finding)->message;
}

const char *lutsmith_finding_get_advice(const lutsmith_finding *finding)
{
    return unwrap(finding)->advice;
}

const char *lutsmith_finding_get_waveform(const lutsmith_finding *finding)
{
    return unwrap(finding)->subject;
}

const char *lutsmith_finding_get_key(const lutsmith_finding *finding)
{
    return unwrap(finding)->key;
}

unsigned lutsmith_finding_get_line(const lutsmith_finding *finding)
{
    return unwrap(finding)->line;
}

const char *lutsmith_finding_get_waiver(const lutsmith_finding *finding)
{
    return unwrap(finding)->waived;
}
