/* Creates, counts and frees findings and waivers. */
#include "core/base/finding.h"

const char *lsm_severity_name(LsmSeverity severity)
{
    static const char *const names[] = {"note", "warning", "error"};

    return names[severity];
}

static void finding_free(gpointer data)
{
    LsmFinding *finding = data;

    g_free(finding->subject);
    g_free(finding->key);
    g_free(finding->message);
    g_free(finding->advice);
    g_free(finding->waived);
    g_free(finding->brief);
    g_free(finding);
}

GPtrArray *lsm_findings_new(void)
{
    return g_ptr_array_new_with_free_func(finding_free);
}

LsmFinding *lsm_findings_add(GPtrArray *findings, const char *rule, LsmSeverity severity, const char *subject,
                             const char *key, const char *format, ...)
{
    LsmFinding *finding = g_new(LsmFinding, 1);
    va_list args;

    va_start(args, format);
    *finding = (LsmFinding){.rule = rule,
                            .severity = severity,
                            .subject = g_strdup(subject),
                            .key = g_strdup(key),
                            .message = g_strdup_vprintf(format, args)};
    va_end(args);
    g_ptr_array_add(findings, finding);
    return finding;
}

void lsm_finding_advise(LsmFinding *finding, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_free(finding->advice);
    finding->advice = g_strdup_vprintf(format, args);
    va_end(args);
}

void lsm_findings_extend(GPtrArray *findings, const GPtrArray *more)
{
    for (guint i = 0; i < more->len; i++) {
        const LsmFinding *from = more->pdata[i];
        LsmFinding *to = lsm_findings_add(findings, from->rule, from->severity, from->subject, from->key,
                                          "%s", from->message);

        to->advice = g_strdup(from->advice);
        to->line = from->line;
        to->brief = g_strdup(from->brief);
        to->ending = from->ending;
        to->waived = g_strdup(from->waived);
    }
}

guint lsm_findings_count(const GPtrArray *findings, LsmSeverity severity)
{
    guint count = 0;

    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];

        count += finding->severity == severity && !finding->waived;
    }
    return count;
}

LsmWaiver *lsm_waiver_new(const char *rule, const char *subject, const char *key, const char *reason)
{
    LsmWaiver *waiver = g_new(LsmWaiver, 1);

    *waiver = (LsmWaiver){.rule = g_strdup(rule),
                          .subject = g_strdup(subject),
                          .key = g_strdup(key),
                          .reason = g_strdup(reason)};
    return waiver;
}

void lsm_waiver_free(LsmWaiver *waiver)
{
    g_free(waiver->rule);
    g_free(waiver->subject);
    g_free(waiver->key);
    g_free(waiver->reason);
    g_free(waiver);
}
