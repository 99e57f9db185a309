/* Does the part of encoding and decoding an OTP image that is the same for every family. */
#include "core/project/otp.h"

#include "core/base/error.h"

gsize lsm_otp_size(const LsmEpdChip *chip)
{
    const LsmOtpMap *map = lsm_otp_map(chip);

    return map ? map->size(chip) : 0;
}

gboolean lsm_otp_require_map(const LsmEpdChip *chip, GError **error)
{
    return lsm_otp_map(chip) ||
           lsm_fail(error, LSM_ERROR_REFUSED, "the layout of the %s's OTP is not known", chip->title);
}

static GBytes *encode(const LsmProject *project, GError **error)
{
    const LsmOtpMap *map = project->chip->family->otp;
    gsize size = map->size(project->chip);
    g_autofree guint8 *image = g_malloc(size);

    memset(image, map->erased, size);
    return map->encode(project, image, error) ? g_bytes_new_take(g_steal_pointer(&image), size) : NULL;
}

GBytes *lsm_otp_encode(const LsmProject *project, GError **error)
{
    const LsmEpdChip *chip = project->chip;

    if (chip && !lsm_otp_require_map(chip, error))
        return NULL;
    if (!chip || !project->slots->len) {
        lsm_fail(error, LSM_ERROR_REFUSED,
                 "the project has no OTP slots; give a waveform a temperature range on the Temperature & OTP "
                 "page, or with `lutsmith set PROJECT slot0=LOW:HIGH:WAVEFORM`");
        return NULL;
    }
    return encode(project, error);
}

char *lsm_otp_range_bytes(const LsmProject *project, guint slot)
{
    LsmExtent range = project->chip->family->otp->locate(project->chip, slot).range;
    g_autoptr(LsmProject) ranges_only = lsm_project_new(project->chip);

    for (guint i = 0; i < project->slots->len; i++)
        lsm_otp_add_decoded_slot(ranges_only, lsm_project_slot(project, i)->low,
                                 lsm_project_slot(project, i)->high, NULL, 0);

    g_autoptr(GBytes) image = encode(ranges_only, NULL);
    return image ? lsm_hex_string((const guint8 *)g_bytes_get_data(image, NULL) + range.offset, range.size)
                 : NULL;
}

/* Returns the name of the waveform that has this setting, which is added if it is new. */
static const char *find_or_add_waveform(LsmProject *project, const guint8 *setting, guint mode)
{
    const LsmEpdChip *chip = project->chip;

    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];

        if (memcmp(wf->bytes, setting, chip->setting_size) == 0)
            return wf->name;
    }

    g_autofree char *name = g_strdup_printf("ws%u", project->slots->len);
    LsmWaveform *wf = lsm_waveform_decode(chip, mode ? mode : lsm_guess_mode(chip, setting), name, setting,
                                          chip->setting_size, NULL);
    wf->mode_guessed = !mode;
    return lsm_project_add(project, wf)->name;
}

void lsm_otp_add_decoded_slot(LsmProject *project, int low, int high, const guint8 *setting, guint mode)
{
    LsmSlot slot = {
        .low = low,
        .high = high,
        .waveform = setting ? g_strdup(find_or_add_waveform(project, setting, mode)) : NULL,
    };

    g_array_append_val(project->slots, slot);
}

LsmProject *lsm_otp_decode(const LsmEpdChip *chip, const guint8 *image, gsize size, GBytes *options,
                           guint mode, GError **error)
{
    if (!lsm_otp_require_map(chip, error))
        return NULL;
    if (size != lsm_otp_size(chip)) {
        lsm_fail(error, LSM_ERROR_INPUT, "%zu bytes are not an OTP image of the %s, which has %zu", size,
                 chip->title, lsm_otp_size(chip));
        return NULL;
    }

    g_autoptr(LsmProject) project = lsm_project_new(chip);
    if (!chip->family->otp->decode(project, image, mode, error))
        return NULL;
    if (options &&
        !lsm_options_decode(project, g_bytes_get_data(options, NULL), g_bytes_get_size(options), error))
        return NULL;
    return g_steal_pointer(&project);
}

gboolean lsm_otp_first_match_wins(const LsmEpdChip *chip)
{
    const LsmOtpMap *map = lsm_otp_map(chip);

    return map && map->first_match_wins;
}

int lsm_otp_select(const LsmProject *project, int temperature, guint mode)
{
    int selected = -1;

    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);

        if (temperature <= slot->low || temperature > slot->high)
            continue;
        if (project->chip->has_mode_bits && lsm_otp_slot_mode(project, i) != mode)
            continue;
        if (selected < 0 || !lsm_otp_first_match_wins(project->chip))
            selected = (int)i;
    }
    return selected;
}
