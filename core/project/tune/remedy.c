/* The list of remedies, which `lutsmith mend` and the window's findings list both use. */
#include "core/project/tune/remedy.h"

#include "core/base/error.h"
#include "core/project/check/check.h"
#include "core/project/series-state.h"
#include "core/project/tune/series-members.h"

static gboolean use_panel_vcom(LsmProject *project, LsmWaveform *wf, GPtrArray *notes, GError **error)
{
    g_autoptr(LsmProject) before = lsm_project_copy(project);

    lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VCOM), project->panel.vcom);
    lsm_series_carry_over(before, project);
    return TRUE;
}

/* A series is rebuilt first, so that its new members get the panel's VCOM too. */
static const LsmRemedy remedies[] = {
    {.rule = "series-outdated", .title = "Rebuild Series", .apply = lsm_series_rebuild},
    {.rule = "vcom-mismatch", .title = "Use Panel’s VCOM", .apply = use_panel_vcom},
};

const LsmRemedy *lsm_remedy_find(const char *rule)
{
    for (gsize i = 0; i < G_N_ELEMENTS(remedies); i++) {
        if (g_str_equal(remedies[i].rule, rule))
            return &remedies[i];
    }
    return NULL;
}

static gboolean apply(const LsmRemedy *remedy, LsmProject *project, GPtrArray *notes, GError **error)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();

    lsm_project_check(project, findings);
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];

        if (!finding->waived && g_str_equal(finding->rule, remedy->rule) &&
            !remedy->apply(project, lsm_project_find(project, finding->subject), notes, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lsm_project_mend(LsmProject *project, const char *rule, GPtrArray *notes, GError **error)
{
    g_autoptr(GString) rules = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(remedies); i++) {
        if ((!rule || g_str_equal(rule, remedies[i].rule)) && !apply(&remedies[i], project, notes, error))
            return FALSE;
        g_string_append_printf(rules, "%s%s", i ? ", " : "", remedies[i].rule);
    }
    return !rule || lsm_remedy_find(rule) ||
           lsm_fail(error, LSM_ERROR_USAGE, "“%s” is not a rule that can be mended; those are %s", rule,
                    rules->str);
}
