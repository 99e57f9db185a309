#include "core/device/send-steps.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/chips/ssd12xx/device/steps.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/panel.h"
#include "core/device/probe.h"
#include "core/project/check/check.h"
#include "core/waveform/timing.h"

#include <math.h>

/* An update that takes less than this share of its prediction has not run. */
#define LEAST_SHARE 0.1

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

/* FALSE where the groups that run have different ones, or none runs. */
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

    report->frames = totals.frames;
    report->predicted_ms = totals.ms;
    report->basis = totals.basis;
    report->timed = feedback->was_busy[LSM_SEND_TAG_UPDATE];
    report->busy_ms = feedback->busy_ms[LSM_SEND_TAG_UPDATE];
    report->measured = feedback->was_busy[LSM_SEND_TAG_SWITCHING];
    report->switching_ms =
        report->measured ? feedback->busy_ms[LSM_SEND_TAG_SWITCHING] : LSM_EPD_SWITCHING_MS;
    if (!report->timed)
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "BUSY never rose, so no update has run; check that a panel is connected and powered, and "
            "the BUSY, CS and D/C wires");
    if (report->busy_ms < LEAST_SHARE * totals.ms)
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "BUSY fell after %s of an update of %s; check the supply, which may have dipped, and that "
            "this is the right chip",
            lsm_pretty_duration(report->busy_ms).text, lsm_pretty_duration(totals.ms).text);
    if (single_rate_code(request->wf, &report->rate_code) && report->busy_ms > report->switching_ms)
        report->hz = 1000.0 * (double)totals.frames / (report->busy_ms - report->switching_ms);
    return TRUE;
}

static void report_rails(const LsmSendRequest *request, LsmSendReport *report)
{
    const LsmWaveform *wf = request->wf;

    report->chip = wf->chip;
    report->vcom = lsm_send_vcom(&request->project->panel, wf);
    report->high_vgh = !lsm_waveform_knows(wf, LSM_REG_VGH) &&
                       wf->chip->power_on[LSM_REG_VGH] > lsm_ssd16xx_chip(wf->chip)->vgh.last;
}

gboolean lsm_send(LsmLink *link, const LsmSendRequest *request, LsmSendReport *report, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_send_sequence(request, error);
    g_auto(LsmFeedback) feedback = {0};

    *report = (LsmSendReport){.predicted_ms = NAN, .hz = NAN, .simulated = lsm_link_is_simulated(link)};
    for (guint i = 0; request->extra && i < request->extra->steps->len; i++)
        report->left_out += lsm_send_leaves_out(request, lsm_sequence_step(request->extra, i));
    if (!steps)
        return FALSE;
    if (!request->wf)
        lsm_tft_read_code(steps, LSM_SEND_TAG_CODE);
    else
        report_rails(request, report);
    if (!request->trust_chip && !lsm_confirm_chip(link, &report->identity, error))
        return FALSE;
    if (!lsm_link_play(link, steps, &feedback, error))
        return FALSE;

    /* Many modules leave RD unwired, so no answer is no failure. */
    const GByteArray *reply = feedback.replies[LSM_SEND_TAG_CODE];
    report->silent = reply && !lsm_tft_check_code(link->chip.tft, reply, &(guint){0}, NULL);
    return !request->wf || time_update(request, &feedback, report, error);
}

gboolean lsm_send_changes(LsmLink *link, const LsmGamma *gamma, const LsmGamma *before, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();

    lsm_tft_registers(steps, gamma, before);
    return lsm_link_play(link, steps, NULL, error);
}

static void describe_time(const LsmSendReport *report, GString *out)
{
    double frames_ms = report->busy_ms - report->switching_ms;

    g_string_append_printf(
        out, "BUSY: %s%s, of which %s is power switching (%s)\n", lsm_pretty_duration(report->busy_ms).text,
        report->simulated ? " on the virtual chip" : "", lsm_pretty_duration(report->switching_ms).text,
        report->measured ? "timed" : "assumed");
    if (isnan(report->predicted_ms))
        g_string_append(out, "Predicted: unknown, as the frame rate is");
    else
        g_string_append_printf(out, "Predicted: %s for %" G_GUINT64_FORMAT " frames (%s)",
                               lsm_pretty_duration(report->predicted_ms).text, report->frames,
                               lsm_basis_name(report->basis));
    if (report->predicted_ms > 0)
        g_string_append_printf(out, "; they took %s (%s%%)", lsm_pretty_duration(frames_ms).text,
                               lsm_pretty_signed((frames_ms / report->predicted_ms - 1) * 100, 1).text);
    if (!isnan(report->hz))
        g_string_append_printf(out, "\nFrame rate: %s%s Hz", report->measured ? "" : "about ",
                               lsm_pretty(report->hz, report->measured ? 2 : 1).text);
}

char *lsm_sent_vcom_describe(const LsmEpdChip *chip, const LsmSentVcom *vcom)
{
    if (vcom->code == LSM_UNSET)
        return g_strdup("VCOM: left as the chip's OTP has it, as panel.vcom is not set");

    g_autofree char *sent = lsm_vcom_describe(chip, vcom->code);
    if (!vcom->from_panel)
        return g_strdup_printf("VCOM: %s from the waveform, as panel.vcom is not set", sent);
    if (vcom->replaced == LSM_UNSET)
        return g_strdup_printf("VCOM: %s from panel.vcom", sent);

    g_autofree char *own = lsm_vcom_describe(chip, vcom->replaced);
    return g_strdup_printf("VCOM: %s from panel.vcom, in place of the waveform's %s", sent, own);
}

GStrv lsm_send_warnings(const LsmSendReport *report)
{
    GPtrArray *warnings = g_ptr_array_new();

    if (report->identity.verdict == LSM_IDENTITY_UNCLEAR)
        g_ptr_array_add(warnings, lsm_identity_describe(&report->identity));
    if (report->high_vgh)
        g_ptr_array_add(warnings,
                        g_strdup_printf("VGH stayed at the %s's power-on code 0x%02X, which is above its "
                                        "datasheet's range. Set the waveform's key vgh, such as vgh=19.",
                                        report->chip->title, report->chip->power_on[LSM_REG_VGH]));
    g_ptr_array_add(warnings, NULL);
    return (GStrv)g_ptr_array_free(warnings, FALSE);
}

char *lsm_send_describe(const LsmSendReport *report)
{
    GString *out = g_string_new(NULL);

    if (report->timed)
        describe_time(report, out);
    else
        g_string_append(out, "The start-up, the registers and the picture have been sent.");
    if (report->chip) {
        g_autofree char *vcom = lsm_sent_vcom_describe(report->chip, &report->vcom);

        g_string_append_printf(out, "\n%s", vcom);
    }
    if (report->silent)
        g_string_append(out,
                        "\nNo chip of this type gave its device code: it is missing, or RD is not wired.");
    if (report->left_out)
        g_string_append_printf(out, "\nLeft out: %u step%s for programming OTP.", report->left_out,
                               report->left_out == 1 ? "" : "s");
    return g_string_free(out, FALSE);
}

gboolean lsm_send_keep_rate(LsmProject *project, const LsmSendReport *report, GError **error)
{
    if (isnan(report->hz) || !report->measured)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "no frame rate was measured: that takes a waveform whose groups all have one rate");
    return lsm_panel_set_rate(&project->panel, report->rate_code, round(report->hz * 100) / 100, error);
}
