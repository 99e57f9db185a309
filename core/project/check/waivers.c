/* Matches a project's waivers to findings, and adds new ones. */
#include "core/project/check/check.h"

#include "core/base/error.h"
#include "core/base/merge-findings.h"
#include "core/base/text.h"

gboolean lsm_waiver_covers(const LsmWaiver *waiver, const LsmFinding *finding)
{
    if (!g_str_equal(waiver->rule, finding->rule) ||
        (waiver->subject && g_strcmp0(waiver->subject, finding->subject) != 0))
        return FALSE;

    g_auto(GStrv) keys = lsm_finding_keys(finding);
    for (guint i = 0; waiver->key && keys[i]; i++) {
        if (g_ascii_strcasecmp(waiver->key, keys[i]) == 0)
            return TRUE;
    }
    return !waiver->key;
}

void lsm_project_apply_waivers(const LsmProject *project, GPtrArray *findings)
{
    for (guint i = 0; i < findings->len; i++) {
        LsmFinding *finding = findings->pdata[i];

        for (guint w = 0; w < project->waivers->len && !finding->waived; w++) {
            const LsmWaiver *waiver = project->waivers->pdata[w];

            if (lsm_waiver_covers(waiver, finding))
                finding->waived = g_strdup(waiver->reason);
        }
    }
}

gboolean lsm_project_waive(LsmProject *project, const char *rule, const char *subject, const char *key,
                           const char *reason, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(reason ? reason : ""));

    if (!*trimmed)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "a waiver needs a reason, for whoever reads the project next");
    if (!lsm_check_text("the reason", trimmed, error))
        return FALSE;

    for (guint i = 0; i < project->waivers->len; i++) {
        LsmWaiver *waiver = project->waivers->pdata[i];

        if (g_str_equal(waiver->rule, rule) && g_strcmp0(waiver->subject, subject) == 0 &&
            g_strcmp0(waiver->key, key) == 0) {
            g_free(waiver->reason);
            waiver->reason = g_steal_pointer(&trimmed);
            return TRUE;
        }
    }
    g_ptr_array_add(project->waivers, lsm_waiver_new(rule, subject, key, trimmed));
    return TRUE;
}
