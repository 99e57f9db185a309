#include "core/project/otp.h"

#include "core/base/error.h"
#include "core/waveform/timing.h"
#include "core/waveform/track.h"

gsize lsm_otp_range_offset(const LsmEpdChip *chip, guint slot)
{
    return chip->otp_slots * chip->setting_size + slot * lsm_otp_range_size(chip);
}

gsize lsm_otp_size(const LsmEpdChip *chip)
{
    return lsm_otp_range_offset(chip, chip->otp_slots);
}

GBytes *lsm_otp_encode(const LsmProject *project, GError **error)
{
    const LsmEpdChip *chip = project->chip;

    if (!chip || !project->slots->len) {
        lsm_fail(error, LSM_ERROR_REFUSED,
                 "the project has no OTP slots; give a waveform a temperature range on the Temperature & OTP "
                 "page, "
                 "or with `lutsmith set PROJECT slot0=LOW:HIGH:WAVEFORM`");
        return NULL;
    }

    g_autofree guint8 *image = g_malloc0(lsm_otp_size(chip));
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);

        if (wf && !lsm_waveform_encode(wf, image + i * chip->setting_size, error)) {
            g_prefix_error(error, "slot %u: ", i);
            return NULL;
        }
        lsm_otp_pack_range(chip, slot->low, slot->high, image + lsm_otp_range_offset(chip, i));
    }
    return g_bytes_new_take(g_steal_pointer(&image), lsm_otp_size(chip));
}

static gboolean is_blank(const guint8 *bytes, gsize size)
{
    while (size && !bytes[size - 1])
        size--;
    return !size;
}

static const char *add_setting(LsmProject *project, const guint8 *setting, guint mode, guint slot)
{
    const LsmEpdChip *chip = project->chip;

    if (is_blank(setting, chip->setting_size))
        return NULL;
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];

        if (memcmp(wf->bytes, setting, chip->setting_size) == 0)
            return wf->name;
    }

    g_autofree char *name = g_strdup_printf("ws%u", slot);
    LsmWaveform *wf = lsm_waveform_decode(chip, mode ? mode : lsm_guess_mode(chip, setting), name, setting,
                                          chip->setting_size, NULL);
    wf->mode_guessed = !mode;
    return lsm_project_add(project, wf)->name;
}

LsmProject *lsm_otp_decode(const LsmEpdChip *chip, const guint8 *image, gsize size, const guint8 *options,
                           guint mode, GError **error)
{
    if (size != lsm_otp_size(chip)) {
        lsm_fail(error, LSM_ERROR_INPUT,
                 "%" G_GSIZE_FORMAT " bytes are not an OTP image of the %s, which has %" G_GSIZE_FORMAT, size,
                 chip->title, lsm_otp_size(chip));
        return NULL;
    }

    guint used = chip->otp_slots;
    while (used && is_blank(image + (used - 1) * chip->setting_size, chip->setting_size) &&
           is_blank(image + lsm_otp_range_offset(chip, used - 1), lsm_otp_range_size(chip)))
        used--;

    LsmProject *project = lsm_project_new(chip);
    for (guint i = 0; i < used; i++) {
        LsmSlot slot = {.waveform = g_strdup(add_setting(project, image + i * chip->setting_size, mode, i))};

        lsm_otp_unpack_range(chip, image + lsm_otp_range_offset(chip, i), &slot.low, &slot.high);
        g_array_append_val(project->slots, slot);
    }
    if (options)
        lsm_options_decode(project, options);
    return project;
}

int lsm_otp_select(const LsmProject *project, int temperature, guint mode)
{
    for (guint i = project->slots->len; i-- > 0;) {
        const LsmSlot *slot = lsm_project_slot(project, i);

        if (slot->low < temperature && temperature <= slot->high &&
            (!project->chip->has_mode_bits || lsm_otp_slot_mode(project, i) == mode))
            return (int)i;
    }
    return -1;
}

/* Signs that rows have fallen into the wrong LUTs: a group in use after an empty one, a VCOM that is
 * driven, and LUTs of unequal length. */
static guint oddities(const LsmWaveform *wf)
{
    LsmTotals totals = lsm_waveform_totals(wf, NULL);
    guint count = 0;

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmTrack track;

        lsm_track_init(&track, wf, lut);
        for (guint g = 1; g < track.n_groups; g++)
            count += track.start[g - 1] == track.start[g] && track.start[g] < track.start[g + 1];
        if (lut == LSM_LUT_VCOM)
            count += lsm_track_levels(&track, 0, lsm_track_frames(&track)) > 1u << LSM_LEVEL_VSS;
        else if (lsm_waveform_lut_name(wf, lut))
            count += totals.luts[lut].frames != totals.frames;
    }
    return count;
}

static gboolean has_reserved_bits(const LsmWaveform *wf)
{
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);

    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);

        if (field.kind == LSM_FIELD_RESERVED && wf->bytes[field.index] && lsm_waveform_get(wf, field))
            return TRUE;
    }
    return FALSE;
}

guint lsm_guess_mode(const LsmEpdChip *chip, const guint8 *bytes)
{
    g_autoptr(LsmWaveform) first = lsm_waveform_decode(chip, 1, "", bytes, chip->lut_size, NULL);
    g_autoptr(LsmWaveform) second = lsm_waveform_decode(chip, 2, "", bytes, chip->lut_size, NULL);

    if (chip->groups[0] == chip->groups[1])
        return second->update == LSM_UPDATE_PARTIAL ? 2 : 1;
    if (has_reserved_bits(second) && !has_reserved_bits(first))
        return 1;
    return second->update == LSM_UPDATE_PARTIAL || oddities(second) <= oddities(first) ? 2 : 1;
}
