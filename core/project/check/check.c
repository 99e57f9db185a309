/* Runs the checks of a project's waveforms and OTP table, or of its gamma design. */
#include "core/project/check/check.h"

#include "core/gamma/check.h"
#include "core/project/check/slots.h"

typedef struct {
    LsmWaveform *wf; /* A copy of the waveform as it was checked. */
    GPtrArray *findings;
} Checked;

struct LsmChecker {
    LsmPanel panel;
    GHashTable *checked; /* From a waveform's name to its Checked. */
};

static void check_the_rest(const LsmProject *project, GPtrArray *findings)
{
    if (project->chip) {
        lsm_check_slots(project, findings);
        lsm_check_series(project, findings);
    } else {
        lsm_gamma_check(project->gamma, findings);
    }
    lsm_project_apply_waivers(project, findings);
}

void lsm_project_check(const LsmProject *project, GPtrArray *findings)
{
    for (guint i = 0; i < project->waveforms->len; i++)
        lsm_waveform_check(project->waveforms->pdata[i], &project->panel, findings);
    check_the_rest(project, findings);
}

void lsm_project_check_otp(const LsmProject *project, GPtrArray *findings)
{
    for (guint i = 0; i < project->waveforms->len; i++) {
        if (lsm_project_has_slot_for(project, project->waveforms->pdata[i]))
            lsm_waveform_check(project->waveforms->pdata[i], &project->panel, findings);
    }
    check_the_rest(project, findings);
}

static void checked_free(gpointer data)
{
    Checked *checked = data;

    lsm_waveform_free(checked->wf);
    g_ptr_array_unref(checked->findings);
    g_free(checked);
}

static GHashTable *checked_table_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, NULL, checked_free);
}

LsmChecker *lsm_checker_new(void)
{
    LsmChecker *checker = g_new(LsmChecker, 1);

    *checker = (LsmChecker){.checked = checked_table_new()};
    return checker;
}

void lsm_checker_free(LsmChecker *checker)
{
    g_hash_table_unref(checker->checked);
    g_free(checker);
}

guint lsm_checker_check(LsmChecker *checker, const LsmProject *project, GPtrArray *findings)
{
    g_autoptr(GHashTable) earlier = checker->checked;
    gboolean same_panel = lsm_panel_equal(&checker->panel, &project->panel);
    guint count = 0;

    *checker = (LsmChecker){.panel = project->panel, .checked = checked_table_new()};
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];
        Checked *checked = g_hash_table_lookup(earlier, wf->name);

        if (checked && same_panel && lsm_waveform_equal(checked->wf, wf)) {
            g_hash_table_steal(earlier, wf->name);
        } else {
            checked = g_new(Checked, 1);
            *checked = (Checked){.wf = lsm_waveform_copy(wf), .findings = lsm_findings_new()};
            lsm_waveform_check(wf, &project->panel, checked->findings);
            count++;
        }
        lsm_findings_extend(findings, checked->findings);
        g_hash_table_replace(checker->checked, checked->wf->name, checked);
    }
    check_the_rest(project, findings);
    return count;
}
