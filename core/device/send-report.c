/* Puts the report of a send into words. */
#include "core/device/send.h"

#include "core/base/number.h"
#include "core/device/probe.h"

#include <math.h>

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
