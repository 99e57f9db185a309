/* Runs every rule on one waveform, and holds what the rules share. */
#include "core/waveform/check/rules.h"
#include "core/waveform/describe.h"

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

    if (check->panel->vcom == LSM_UNSET || !lsm_waveform_knows(wf, LSM_REG_VCOM) ||
        lsm_waveform_register(wf, LSM_REG_VCOM) == check->panel->vcom)
        return;

    LsmFinding *finding = lsm_check_report(
        check, "vcom-mismatch", LSM_SEVERITY_WARNING, LSM_REGISTER_FIELD(LSM_REG_VCOM),
        "the waveform holds a VCOM of %s, but the panel's is %s; it is sent with the panel's, while an "
        "exported setting or an OTP slot has the waveform's",
        lsm_describe_register(wf, LSM_REG_VCOM).text,
        lsm_describe_code(wf->chip, LSM_REG_VCOM, check->panel->vcom).text);
    lsm_finding_advise(finding, "give every waveform the panel's VCOM, as `lutsmith mend` does");
}

void lsm_waveform_check(const LsmWaveform *wf, const LsmPanel *panel, GPtrArray *findings)
{
    const LsmPanel usual = lsm_panel_default(wf->chip);
    const LsmCheck check = {.wf = wf,
                            .panel = panel ? panel : &usual,
                            .totals = lsm_waveform_totals(wf, panel),
                            .findings = findings};

    lsm_check_frames(&check);
    lsm_check_balance(&check);
    lsm_check_codes(&check);
    check_vcom(&check);
}
