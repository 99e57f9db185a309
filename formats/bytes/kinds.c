/* Builds the payloads of the four kinds of e-paper export: a LUT, a setting, an OTP image and the options. */
#include "formats/bytes/kinds.h"

#include "core/project/otp.h"
#include "core/waveform/describe.h"
#include "formats/base/text.h"
#include "formats/bytes/payload.h"

#include <math.h>

static gboolean is_epaper(const LsmProject *project)
{
    return project->chip != NULL;
}

static LsmPayload *start_payload(const LsmExportRequest *request, const LsmWaveform *wf, const char *what)
{
    g_autofree char *words = g_strjoin(" ", request->project->chip->name, wf ? wf->name : "", what, NULL);
    g_autofree char *name = lsm_identifier(words);
    LsmPayload *payload = lsm_payload_new(request->project, request->name ? request->name : name);

    payload->waveform = wf;
    payload->name_given = request->name != NULL;
    return payload;
}

/* Writes the payload in the requested format. The last line of its heading gives the importer the chip and
 * the mode, which the bytes do not hold. */
static GBytes *finish_payload(LsmPayload *payload, const LsmExportRequest *request, GError **error)
{
    const LsmWaveform *wf = payload->waveform;

    if (wf && !wf->mode_guessed)
        lsm_payload_say(payload, "Lutsmith: chip %s, mode %u", wf->chip->name, wf->mode);
    else
        lsm_payload_say(payload, "Lutsmith: chip %s", request->project->chip->name);
    return request->writer->write(payload, error);
}

static void describe_waveform(LsmPayload *payload, const LsmWaveform *wf)
{
    LsmTotals totals = lsm_waveform_totals(wf, &payload->project->panel);

    if (isnan(totals.ms))
        lsm_payload_say(payload, "%" G_GUINT64_FORMAT " frames, at a rate that is not known.", totals.frames);
    else
        lsm_payload_say(payload, "%" G_GUINT64_FORMAT " frames, %s (%s frame rate).", totals.frames,
                        lsm_pretty_duration(totals.ms).text, lsm_basis_name(totals.basis));
    if (wf->mode_guessed)
        lsm_payload_say(payload, "The display mode was guessed from the bytes.");
    if (wf->notes)
        lsm_payload_say(payload, "%s", wf->notes);
}

static GBytes *write_lut(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    g_autoptr(LsmPayload) payload = start_payload(request, wf, "lut");
    g_autofree char *commands = lsm_describe_lut_commands(wf);

    lsm_payload_say(payload, "LUT of \"%s\": the data of %s, without the voltages.", wf->name, commands);
    describe_waveform(payload, wf);
    lsm_payload_add_waveform(payload, wf, wf->chip->lut_size);
    return finish_payload(payload, request, error);
}

static GBytes *write_setting(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    guint8 setting[LSM_MAX_SETTING];

    if (!lsm_waveform_encode(wf, setting, error))
        return NULL;

    g_autoptr(LsmPayload) payload = start_payload(request, wf, "setting");
    g_autofree char *commands = lsm_describe_lut_commands(wf);
    lsm_payload_say(payload, "Waveform setting of \"%s\": %u bytes for %s, then the registers.", wf->name,
                    wf->chip->lut_size, commands);
    describe_waveform(payload, wf);
    lsm_payload_add_waveform(payload, wf, wf->chip->setting_size);
    return finish_payload(payload, request, error);
}

static gboolean has_otp_map(const LsmProject *project)
{
    return project->chip && lsm_otp_map(project->chip);
}

static GBytes *write_otp(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    g_autoptr(GBytes) image = lsm_otp_encode(request->project, error);

    if (!image)
        return NULL;

    g_autoptr(LsmPayload) payload = start_payload(request, NULL, "otp");
    lsm_payload_add_image(payload, image);
    return finish_payload(payload, request, error);
}

static gboolean has_option_commands(const LsmProject *project)
{
    return project->chip && lsm_option_table(project->chip).n_commands;
}

static GBytes *write_options(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    g_autoptr(LsmPayload) payload = start_payload(request, NULL, "options");

    lsm_payload_add_options(payload);
    return finish_payload(payload, request, error);
}

#define BYTE_FORMATS "c", "bin", "hex", "ihex", "srec", "python", "rust"

static const char *const waveform_formats[] = {BYTE_FORMATS, "devicetree", "csv", NULL};

const LsmExportKind lsm_export_lut = {
    .name = "lut",
    .title = "LUT",
    .summary = "The levels and their timing, without the voltages",
    .formats = waveform_formats,
    .per_waveform = TRUE,
    .applies = is_epaper,
    .write = write_lut,
};

const LsmExportKind lsm_export_setting = {
    .name = "setting",
    .title = "Waveform setting",
    .summary = "The LUT and then its voltages, as one OTP slot holds them",
    .formats = waveform_formats,
    .per_waveform = TRUE,
    .applies = is_epaper,
    .write = write_setting,
};

const LsmExportKind lsm_export_otp = {
    .name = "otp",
    .title = "OTP image",
    .summary = "The setting and the temperature range of every slot",
    .formats = (const char *const[]){BYTE_FORMATS, "csv", NULL},
    .permanent = TRUE,
    .applies = has_otp_map,
    .write = write_otp,
};

const LsmExportKind lsm_export_options = {
    .name = "options",
    .title = "OTP options",
    .summary = "What is burnt beside the image, such as mode bits, a version and a user ID",
    .formats = (const char *const[]){BYTE_FORMATS, NULL},
    .permanent = TRUE,
    .applies = has_option_commands,
    .write = write_options,
};
