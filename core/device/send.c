/* Checks that a waveform or a gamma design is safe to send, sends it, and times the update. */
#include "core/device/send-steps.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/device/family.h"
#include "core/project/check/check.h"
#include "core/waveform/rail.h"
#include "core/waveform/timing.h"

#include <math.h>

/* An update that takes less than this share of its prediction has not run. */
#define LEAST_SHARE 0.1

gboolean lsm_epd_check_rails(const LsmWaveform *wf, const LsmPanel *panel, GError **error)
{
    const LsmEpdChip *chip = wf->chip;
    const LsmEpdSteps *family = chip->family->jobs->epd;
    guint8 vgh = lsm_waveform_register(wf, LSM_REG_VGH);

    if (vgh == chip->power_on[LSM_REG_VGH] && family->vgh_is_too_low && family->vgh_is_too_low(chip, vgh))
        return lsm_fail(
            error, LSM_ERROR_REFUSED,
            "“%s” leaves VGH at the %s's power-on code 0x%02X, which is no voltage, so the panel would "
            "not be driven; set the waveform's key vgh from the panel's datasheet, such as vgh=19",
            wf->name, chip->title, vgh);
    if (panel->vcom != LSM_UNSET && lsm_rail_status(chip, LSM_REG_VCOM, panel->vcom) == LSM_CODE_UNDEFINED)
        return lsm_fail(
            error, LSM_ERROR_REFUSED,
            "the panel's VCOM code 0x%02X is no voltage of the %s; set panel.vcom from the panel's "
            "datasheet",
            (guint)panel->vcom, chip->title);
    return TRUE;
}

gboolean lsm_send_check(const LsmProject *project, const LsmWaveform *wf, GPtrArray *findings, GError **error)
{
    guint own = findings->len;

    lsm_project_check(project, findings);
    /* The other waveforms and the OTP table are not sent. */
    for (guint i = findings->len; wf && i-- > 0;) {
        const char *subject = ((const LsmFinding *)g_ptr_array_index(findings, i))->subject;
        const LsmWaveform *about = subject ? lsm_project_find(project, subject) : NULL;

        if (about ? about != wf : i >= own)
            g_ptr_array_remove_index(findings, i);
    }
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = g_ptr_array_index(findings, i);

        if (finding->severity == LSM_SEVERITY_ERROR && !finding->waived)
            return lsm_fail(error, LSM_ERROR_REFUSED, "%s has errors that could harm the panel, such as: %s",
                            wf ? "the waveform" : "the design", finding->message);
    }
    return !wf || lsm_epd_check_rails(wf, &project->panel, error);
}

/* Stores the rate code of the groups that run in `code`. Returns FALSE where they differ, or none runs. */
static gboolean single_rate_code(const LsmWaveform *wf, guint *code)
{
    gboolean found = FALSE;

    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            LsmGroup value = lsm_waveform_group(wf, lut, group);

            if (!lsm_group_frames(&value))
                continue;
            if (found && *code != lsm_waveform_rate_code(wf, group))
                return FALSE;
            *code = lsm_waveform_rate_code(wf, group);
            found = TRUE;
        }
    }
    return found;
}

static gboolean time_update(const LsmSendRequest *request, const LsmFeedback *feedback, LsmSendReport *report,
                            GError **error)
{
    LsmTotals totals = lsm_waveform_totals(request->wf, &request->project->panel);
    LsmController chip = lsm_controller_of(request->project);
    gboolean low_while_busy = lsm_controller_target(chip).busy == LSM_BUSY_LOW;

    report->frames = totals.frames;
    report->predicted_ms = totals.ms;
    report->basis = totals.basis;
    report->timed = feedback->was_busy[LSM_SEND_TAG_UPDATE];
    report->busy_ms = feedback->busy_ms[LSM_SEND_TAG_UPDATE];
    report->measured = feedback->was_busy[LSM_SEND_TAG_SWITCHING];
    report->switching_ms =
        report->measured ? feedback->busy_ms[LSM_SEND_TAG_SWITCHING] : chip.family->jobs->epd->switching_ms;
    if (!report->timed)
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "BUSY never %s, so no update has run; check that a panel is connected and powered, and "
            "the BUSY, CS and D/C wires",
            low_while_busy ? "fell" : "rose");
    if (report->busy_ms < LEAST_SHARE * totals.ms)
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "BUSY %s after %s of an update of %s; check the supply, which may have dipped, and that "
            "this is the right chip",
            low_while_busy ? "rose" : "fell", lsm_pretty_duration(report->busy_ms).text,
            lsm_pretty_duration(totals.ms).text);
    if (single_rate_code(request->wf, &report->rate_code) && report->busy_ms > report->switching_ms)
        report->hz = 1000.0 * (double)totals.frames / (report->busy_ms - report->switching_ms);
    return TRUE;
}

static void report_rails(const LsmSendRequest *request, LsmSendReport *report)
{
    const LsmWaveform *wf = request->wf;
    const LsmEpdSteps *family = wf->chip->family->jobs->epd;

    report->chip = wf->chip;
    report->vcom = lsm_send_vcom(&request->project->panel, wf);
    report->high_vgh = !lsm_waveform_knows(wf, LSM_REG_VGH) && family->vgh_is_too_high &&
                       family->vgh_is_too_high(wf->chip, wf->chip->power_on[LSM_REG_VGH]);
}

gboolean lsm_send(LsmLink *link, const LsmSendRequest *request, LsmSendReport *report, GError **error)
{
    const LsmTftSteps *tft = link->chip.family->jobs->tft;
    g_autoptr(LsmSequence) steps = lsm_send_sequence(request, error);
    g_auto(LsmFeedback) feedback = {0};

    *report = (LsmSendReport){.predicted_ms = NAN, .hz = NAN, .simulated = lsm_link_is_simulated(link)};
    for (guint i = 0; request->extra && i < request->extra->steps->len; i++)
        report->left_out += lsm_send_leaves_out(request, lsm_sequence_step(request->extra, i));
    if (!steps)
        return FALSE;
    if (!request->wf)
        tft->read_code(steps, LSM_SEND_TAG_CODE);
    else
        report_rails(request, report);
    if (!request->trust_chip && !lsm_confirm_chip(link, &report->identity, error))
        return FALSE;
    if (!lsm_link_play(link, steps, &feedback, error))
        return FALSE;

    /* Many modules leave RD unwired, so no answer is no failure. */
    const GByteArray *reply = feedback.replies[LSM_SEND_TAG_CODE];
    report->silent = reply && !tft->is_own_code(link->chip.tft, reply);
    return !request->wf || time_update(request, &feedback, report, error);
}

gboolean lsm_send_changes(LsmLink *link, const LsmGamma *gamma, const LsmGamma *before, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();

    gamma->chip->family->jobs->tft->write_registers(steps, gamma, before);
    return lsm_link_play(link, steps, NULL, error);
}

gboolean lsm_send_keep_rate(LsmProject *project, const LsmSendReport *report, GError **error)
{
    if (isnan(report->hz) || !report->measured)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "no frame rate was measured: that takes a waveform whose groups all have one rate");
    return lsm_panel_set_rate(&project->panel, report->rate_code, round(report->hz * 100) / 100, error);
}
