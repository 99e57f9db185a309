/* Exports an e-paper project's LUT, waveform setting, OTP image or OTP options. Each kind gathers its bytes
 * and their comments in an LsmPayload, which the chosen format then writes. */
#include "formats/bytes/kinds.h"

#include "core/project/otp.h"
#include "core/waveform/describe.h"
#include "formats/base/text.h"
#include "formats/bytes/payload.h"

#include <math.h>

#define ROW_SIZE 16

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

static char *describe_slot(const LsmProject *project, guint index)
{
    if (index >= project->slots->len)
        return g_strdup("unused");

    const LsmSlot *slot = lsm_project_slot(project, index);
    return g_strdup_printf("%s, above %s up to %s degrees C", slot->waveform ? slot->waveform : "blank",
                           lsm_number((double)slot->low / LSM_DEGREE, 4).text,
                           lsm_number((double)slot->high / LSM_DEGREE, 4).text);
}

static void add_slot_setting(LsmPayload *payload, const guint8 *image, guint index)
{
    const LsmProject *project = payload->project;
    const LsmWaveform *wf = index < project->slots->len ? lsm_project_slot_waveform(project, index) : NULL;
    g_autofree char *text = describe_slot(project, index);
    guint size = project->chip->setting_size;

    lsm_payload_add(payload, NULL, 0, "WS%u: %s", index, text);
    if (wf)
        lsm_payload_add_waveform(payload, wf, size);
    for (guint at = 0; !wf && at < size; at += ROW_SIZE)
        lsm_payload_add(payload, image + index * size + at, MIN(ROW_SIZE, size - at), "blank");
}

static GBytes *write_otp(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    const LsmProject *project = request->project;
    const LsmEpdChip *chip = project->chip;
    g_autoptr(GBytes) encoded = lsm_otp_encode(project, error);

    if (!encoded)
        return NULL;

    const guint8 *image = g_bytes_get_data(encoded, NULL);
    g_autoptr(LsmPayload) payload = start_payload(request, NULL, "otp");
    lsm_payload_say(payload, "OTP image: %u waveform settings (WS), then their temperature ranges (TR).",
                    chip->otp_slots);
    lsm_payload_say(payload, "The slots' display modes are not in the image: they are among the options.");
    for (guint i = 0; i < chip->otp_slots; i++)
        add_slot_setting(payload, image, i);
    lsm_payload_add(payload, NULL, 0, "Temperature ranges");
    for (guint i = 0; i < chip->otp_slots; i++) {
        g_autofree char *text = describe_slot(project, i);

        lsm_payload_add(payload, image + lsm_otp_range_offset(chip, i), lsm_otp_range_size(chip), "TR%u: %s",
                        i, text);
    }
    return finish_payload(payload, request, error);
}

static GBytes *write_options(const LsmExportRequest *request, const LsmWaveform *wf, GError **error)
{
    const LsmProject *project = request->project;
    const LsmEpdChip *chip = project->chip;
    g_autoptr(LsmPayload) payload = start_payload(request, NULL, "options");
    guint8 options[LSM_MAX_OPTIONS];

    lsm_options_encode(project, options);
    lsm_payload_say(payload, "OTP options: %u bytes for command 37h, then %d for command 38h.",
                    chip->options_size, LSM_USER_ID_SIZE);
    lsm_payload_add(payload, options, chip->options_size, "37h: spare VCOM, %sversion",
                    chip->has_mode_bits ? "the slots' mode bits, ping-pong, " : "");
    lsm_payload_add(payload, project->options.user_id, LSM_USER_ID_SIZE, "38h: user ID");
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
    .summary = "Every slot's setting, then every slot's temperature range",
    .formats = (const char *const[]){BYTE_FORMATS, "csv", NULL},
    .permanent = TRUE,
    .applies = is_epaper,
    .write = write_otp,
};

const LsmExportKind lsm_export_options = {
    .name = "options",
    .title = "OTP options",
    .summary = "The data of command 0x37 (mode bits, ping-pong, version), then of 0x38 (user ID)",
    .formats = (const char *const[]){BYTE_FORMATS, NULL},
    .permanent = TRUE,
    .applies = is_epaper,
    .write = write_options,
};
