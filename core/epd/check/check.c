#include "core/gamma/check.h"
#include "core/epd/check/rules.h"
#include "core/epd/describe.h"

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

/* VCOM belongs to the glass, so a waveform that holds another one than the panel's was made for other glass.
 */
static void check_vcom(const LsmCheck *check)
{
    const LsmWaveform *wf = check->wf;

    if (!lsm_waveform_contradicts_vcom(wf, check->panel))
        return;

    LsmFinding *finding = lsm_check_report(
        check, "vcom-mismatch", LSM_SEVERITY_WARNING, LSM_REGISTER_FIELD(LSM_REG_VCOM),
        "the waveform holds a VCOM of %s, but the panel's is %s; it is sent with the panel's, while an "
        "exported setting or an OTP slot has the waveform's",
        lsm_describe_register(wf, LSM_REG_VCOM).text,
        lsm_describe_code(wf->chip, LSM_REG_VCOM, check->panel->vcom).text);
    lsm_finding_advise(finding, "give every waveform the panel's VCOM, as `lutsmith mend` does");
}

gboolean lsm_waveform_contradicts_vcom(const LsmWaveform *wf, const LsmPanel *panel)
{
    return panel->vcom != LSM_UNSET && lsm_waveform_knows(wf, LSM_REG_VCOM) &&
           lsm_waveform_register(wf, LSM_REG_VCOM) != panel->vcom;
}

void lsm_waveform_check(const LsmWaveform *wf, const LsmPanel *panel, GPtrArray *findings)
{
    const LsmPanel usual = lsm_panel_default(wf->chip);
    const LsmCheck check = {wf, panel ? panel : &usual, lsm_waveform_totals(wf, panel), findings};

    lsm_check_frames(&check);
    lsm_check_balance(&check);
    lsm_check_codes(&check);
    check_vcom(&check);
}

static void check_project(const LsmProject *project, gboolean only_slots, GPtrArray *findings)
{
    if (project->chip) {
        for (guint i = 0; i < project->waveforms->len; i++) {
            if (!only_slots || lsm_project_has_slot_for(project, project->waveforms->pdata[i]))
                lsm_waveform_check(project->waveforms->pdata[i], &project->panel, findings);
        }
        lsm_check_slots(project, findings);
        lsm_check_series(project, findings);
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
