#include "core/gamma/check.h"
#include "core/epd/check/rules.h"

gboolean lsm_group_runs(const LsmWaveform *wf, guint group)
{
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmGroup share = lsm_waveform_group(wf, lut, group);

        if (lsm_group_frames(&share))
            return TRUE;
    }
    return FALSE;
}

LsmFinding *lsm_check_report(const LsmCheck *check, const char *rule, LsmSeverity severity, LsmField field,
                             const char *format, ...)
{
    g_autofree char *key = lsm_field_key(check->wf->chip, check->wf->mode, field);
    va_list args;

    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    return lsm_findings_add(check->findings, rule, severity, check->wf->name, key, "%s", message);
}

LsmFinding *lsm_check_report_lut(const LsmCheck *check, const char *rule, LsmSeverity severity, guint lut,
                                 const char *format, ...)
{
    g_autofree char *key = g_ascii_strdown(lsm_waveform_lut_name(check->wf, lut), -1);
    va_list args;

    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    return lsm_findings_add(check->findings, rule, severity, check->wf->name, key, "%s", message);
}

void lsm_waveform_check(const LsmWaveform *wf, const LsmPanel *panel, GPtrArray *findings)
{
    const LsmPanel usual = lsm_panel_default(wf->chip);
    const LsmCheck check = {wf, panel ? panel : &usual, lsm_waveform_totals(wf, panel), findings};

    lsm_check_frames(&check);
    lsm_check_balance(&check);
    lsm_check_codes(&check);
}

static gboolean has_slot(const LsmProject *project, const LsmWaveform *wf)
{
    for (guint i = 0; i < project->slots->len; i++) {
        if (lsm_project_slot_waveform(project, i) == wf)
            return TRUE;
    }
    return FALSE;
}

static void check_project(const LsmProject *project, gboolean only_slots, GPtrArray *findings)
{
    if (project->chip) {
        for (guint i = 0; i < project->waveforms->len; i++) {
            if (!only_slots || has_slot(project, project->waveforms->pdata[i]))
                lsm_waveform_check(project->waveforms->pdata[i], &project->panel, findings);
        }
        lsm_check_slots(project, findings);
    } else {
        lsm_gamma_check(project->gamma, findings);
    }
    lsm_project_apply_waivers(project, findings);
}

void lsm_project_check(const LsmProject *project, GPtrArray *findings)
{
    check_project(project, FALSE, findings);
}

void lsm_project_check_otp(const LsmProject *project, GPtrArray *findings)
{
    check_project(project, TRUE, findings);
}
