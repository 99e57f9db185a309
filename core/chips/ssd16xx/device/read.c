/* Reads an SSD16xx's factory waveforms, as an image of its OTP or one by one through its LUT register. */
#include "core/chips/ssd16xx/device/jobs.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/otp-image.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/device/steps.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/project/keys.h"
#include "core/waveform/rail.h"

#include <string.h>

enum {
    TAG_FIRST = 1,
    TAG_SECOND
};

/* No range can hold −128 °C, as its low end is left out. */
#define COLDEST (-127)
#define DEGREES 255

const char *lsm_ssd16xx_read_basis(LsmReadMethod method)
{
    if (method == LSM_READ_OTP)
        return "Read from OTP by commands 0x31 and 0x27. Basis: assumed, as no datasheet says where 0x31 "
               "puts the image.";
    return "Read from the LUT register by command 0x33. Basis: undocumented, though public firmware uses it. "
           "Only some chips give their voltages this way, and the ranges are found to the whole degree.";
}

/* Returns NULL without an error where the OTP does not show in RAM. */
static LsmProject *read_image(LsmLink *link, const LsmSsd16xxAnswers *answers, GError **error)
{
    const LsmEpdChip *chip = link->chip.epd;
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};

    if (!lsm_ssd16xx_image_fits_ram(chip, error))
        return NULL;
    steps->stage = "Read the OTP";
    lsm_ssd16xx_start(steps, chip);
    lsm_ssd16xx_read_otp(steps, chip, TAG_FIRST);
    lsm_sequence_power_down(steps, link->chip);
    if (!lsm_link_play(link, steps, &feedback, error))
        return NULL;

    g_autoptr(GBytes) image =
        lsm_ssd16xx_otp_from_replies(feedback.replies[TAG_FIRST], feedback.replies[TAG_SECOND], error);
    if (!image)
        return NULL;

    g_autoptr(GBytes) options = g_bytes_new(answers->options, lsm_ssd16xx_chip(chip)->options_size);
    return lsm_otp_decode(chip, g_bytes_get_data(image, NULL), g_bytes_get_size(image), options, 0, error);
}

/* Loads and reads the LUT at every degree. It is `marker` beforehand, as the register keeps what was written
 * to it where no range matches. */
static void add_sweep(LsmSequence *steps, const LsmEpdChip *chip, guint mode, const guint8 *marker)
{
    for (int degree = COLDEST; degree < COLDEST + DEGREES; degree++) {
        guint8 temperature[2];

        lsm_ssd16xx_pack_temperature(degree * LSM_DEGREE, temperature);
        lsm_sequence_command(steps, LSM_SSD16XX_WRITE_LUT, marker, chip->lut_size);
        lsm_sequence_command(steps, LSM_SSD16XX_WRITE_TEMPERATURE, temperature,
                             lsm_ssd16xx_temperature_size(chip));
        /* Without loading the temperature, or a module's own sensor would replace the one just written. */
        lsm_ssd16xx_activate(steps, (LSM_STAGES_LOAD & ~LSM_STAGE_LOAD_TEMPERATURE) |
                                        (mode == 2 ? LSM_STAGE_MODE_2 : 0));
        lsm_sequence_read(steps, LSM_SSD16XX_READ_LUT, lsm_ssd16xx_lut_read_size(chip), TAG_FIRST);
        lsm_sequence_read(steps, LSM_SSD16XX_READ_LUT, lsm_ssd16xx_lut_read_size(chip), TAG_SECOND);
    }
}

/* A chip that stops answering at the end of its LUT must not give the waveform an idle line for voltages. */
static gboolean has_voltages(const LsmEpdChip *chip, const guint8 *reply)
{
    if (!lsm_ssd16xx_chip(chip)->reads_registers)
        return FALSE;
    return lsm_rail_status(chip, LSM_REG_VSH1, reply[chip->register_offset[LSM_REG_VSH1]]) !=
               LSM_CODE_UNDEFINED &&
           lsm_rail_status(chip, LSM_REG_VSL, reply[chip->register_offset[LSM_REG_VSL]]) !=
               LSM_CODE_UNDEFINED;
}

static const LsmWaveform *find_or_add(LsmProject *project, guint mode, const guint8 *reply, GError **error)
{
    const LsmEpdChip *chip = project->chip;
    gsize size = has_voltages(chip, reply) ? chip->setting_size : chip->lut_size;
    g_autofree char *name = g_strdup_printf("ws%u", project->waveforms->len);
    g_autoptr(LsmWaveform) read = lsm_waveform_decode(chip, mode, name, reply, size, error);

    if (!read)
        return NULL;
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = g_ptr_array_index(project->waveforms, i);

        if (wf->mode == mode && wf->known == read->known && memcmp(wf->bytes, read->bytes, size) == 0)
            return wf;
    }
    return lsm_project_add(project, g_steal_pointer(&read));
}

/* Adds one slot for each run of degrees that loaded the same LUT. */
static gboolean add_ranges(LsmProject *project, guint mode, const guint8 *luts, const guint8 *marker,
                           GError **error)
{
    gsize size = lsm_ssd16xx_lut_read_size(project->chip);

    for (int first = 0, end = 0; first < DEGREES; first = end) {
        const guint8 *lut = luts + first * size;

        while (end < DEGREES && memcmp(luts + end * size, lut, size) == 0)
            end++;
        if (memcmp(lut, marker, project->chip->lut_size) == 0)
            continue;

        const LsmWaveform *wf = find_or_add(project, mode, lut, error);
        if (!wf || !lsm_project_add_slot(project, (COLDEST + first - 1) * LSM_DEGREE,
                                         (COLDEST + end - 1) * LSM_DEGREE, wf->name, error))
            return FALSE;
    }
    return TRUE;
}

static LsmProject *read_luts(LsmLink *link, const LsmSsd16xxAnswers *answers, GError **error)
{
    const LsmEpdChip *chip = link->chip.epd;
    guint modes = chip->has_mode_bits ? 2 : 1;
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};
    guint8 marker[LSM_MAX_SETTING];

    for (guint i = 0; i < chip->lut_size; i++)
        marker[i] = 0xA5 ^ i;
    steps->stage = "Read the LUT at every temperature";
    lsm_ssd16xx_start(steps, chip);
    lsm_sequence_command(steps, LSM_SSD16XX_WRITE_LUT, marker, chip->lut_size);
    lsm_sequence_expect(steps, LSM_SSD16XX_READ_LUT, marker, NULL, chip->lut_size,
                        "this chip does not give its LUT register back");
    for (guint mode = 1; mode <= modes; mode++)
        add_sweep(steps, chip, mode, marker);
    lsm_ssd16xx_sleep(steps, chip);
    if (!lsm_link_play(link, steps, &feedback, error) ||
        !lsm_replies_agree(feedback.replies[TAG_FIRST], feedback.replies[TAG_SECOND], error))
        return NULL;

    g_autoptr(LsmProject) project = lsm_project_new(chip);
    /* The options come first, as the mode bits are by the chip's slot numbers, which a sweep cannot see. */
    lsm_ssd16xx_decode_options(project, answers->options);
    lsm_project_set_property(project, "options.other-bits", "", NULL);
    for (guint mode = 1; mode <= modes; mode++) {
        const guint8 *luts =
            feedback.replies[TAG_FIRST]->data + (gsize)(mode - 1) * DEGREES * lsm_ssd16xx_lut_read_size(chip);

        if (!add_ranges(project, mode, luts, marker, error))
            return NULL;
    }
    return g_steal_pointer(&project);
}

static LsmProject *read_by(LsmLink *link, const LsmSsd16xxAnswers *answers, LsmReadMethod *method,
                           GError **error)
{
    const LsmEpdChip *chip = link->chip.epd;

    if (*method == LSM_READ_AUTO && lsm_ssd16xx_chip(chip)->has_lut_read &&
        !lsm_ssd16xx_image_fits_ram(chip, NULL))
        *method = LSM_READ_LUT;
    if (*method != LSM_READ_LUT) {
        g_autoptr(GError) cause = NULL;
        LsmProject *project = read_image(link, answers, &cause);

        if (!project && !cause && (*method == LSM_READ_OTP || !lsm_ssd16xx_chip(chip)->has_lut_read))
            lsm_fail(&cause, LSM_ERROR_DEVICE,
                     "this chip's OTP cannot be read: command 0x31 leaves its RAM as it was");
        if (project || cause) {
            *method = LSM_READ_OTP;
            if (cause)
                g_propagate_error(error, g_steal_pointer(&cause));
            return project;
        }
    }
    *method = LSM_READ_LUT;
    return read_luts(link, answers, error);
}

gboolean lsm_ssd16xx_check_read_method(const LsmEpdChip *chip, LsmReadMethod method, GError **error)
{
    return method != LSM_READ_LUT || lsm_ssd16xx_chip(chip)->has_lut_read ||
           lsm_fail(error, LSM_ERROR_USAGE, "no way is known to read an %s's LUT register", chip->title);
}

LsmProject *lsm_ssd16xx_read_waveforms(LsmLink *link, LsmReadMethod *method, GError **error)
{
    LsmSsd16xxAnswers answers = {0};
    LsmProject *project =
        lsm_ssd16xx_ask(link, &answers, error) ? read_by(link, &answers, method, error) : NULL;

    if (!project)
        return NULL;
    lsm_ssd16xx_set_user_id(project, answers.user_id);
    project->panel.vcom = answers.vcom ? answers.vcom : LSM_UNSET;
    return project;
}
