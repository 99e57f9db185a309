/* Prints a finding as text or as JSON. */
#include "app/cli/findings.h"
#include "core/base/merge-findings.h"

#include <math.h>

/* Returns the finding's waveform and key, such as "full l0", or whichever it has, or NULL. */
static char *describe_place(const LsmFinding *finding)
{
    if (finding->subject && finding->key)
        return g_strconcat(finding->subject, " ", finding->key, NULL);
    return g_strdup(finding->subject ? finding->subject : finding->key);
}

void lsm_finding_print(FILE *out, const char *file, const LsmFinding *finding)
{
    g_autofree char *place = describe_place(finding);

    fputs(file, out);
    if (finding->line)
        fprintf(out, ":%u", finding->line);
    fprintf(out, ": %s: %s%s%s [%s]\n", finding->waived ? "waived" : lsm_severity_name(finding->severity),
            place ? place : "", place ? ": " : "", finding->message, finding->rule);
    if (finding->waived)
        fprintf(out, "    reason: %s\n", finding->waived);
    else if (finding->advice)
        fprintf(out, "    to mend it: %s\n", finding->advice);
}

void lsm_findings_print_problems(const char *file, const GPtrArray *findings)
{
    g_autoptr(GPtrArray) merged = lsm_findings_merge(findings);

    for (guint i = 0; i < merged->len; i++) {
        const LsmFinding *finding = merged->pdata[i];

        if (finding->severity > LSM_SEVERITY_NOTE && !finding->waived)
            lsm_finding_print(stderr, file, finding);
    }
}

void lsm_finding_json(JsonBuilder *json, const char *file, const LsmFinding *finding)
{
    g_autofree char *place = describe_place(finding);

    lsm_json_object(json, NULL);
    lsm_json_string(json, "rule", finding->rule);
    lsm_json_string(json, "severity", lsm_severity_name(finding->severity));
    lsm_json_string(json, "where", place ? place : file);
    lsm_json_string(json, "message", finding->message);
    lsm_json_string(json, "advice", finding->advice);
    lsm_json_string(json, "file", file);
    lsm_json_number(json, "line", finding->line ? (double)finding->line : NAN);
    lsm_json_string(json, "waveform", finding->subject);
    lsm_json_string(json, "key", finding->key);
    if (finding->waived)
        lsm_json_string(json, "reason", finding->waived);
    json_builder_end_object(json);
}
