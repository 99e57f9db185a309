/* Lays out, writes and reads the OTP image of an SSD16xx. */
#include "core/chips/ssd16xx/otp-map.h"

/* A range is two temperatures of 12 bits or of 8. */
static guint range_size(const LsmEpdChip *chip)
{
    return 2 * chip->temperature_bits / 8;
}

gsize lsm_ssd16xx_range_offset(const LsmEpdChip *chip, guint slot)
{
    return chip->otp_slots * chip->setting_size + slot * range_size(chip);
}

static gsize image_size(const LsmEpdChip *chip)
{
    return lsm_ssd16xx_range_offset(chip, chip->otp_slots);
}

static LsmSlotPlace locate(const LsmEpdChip *chip, guint slot)
{
    return (LsmSlotPlace){
        .setting = {.offset = slot * chip->setting_size, .size = chip->setting_size},
        .range = {.offset = lsm_ssd16xx_range_offset(chip, slot), .size = range_size(chip)},
    };
}

/* Both limits are in two's complement. The lower one is in the low bits of a little-endian word. */
void lsm_ssd16xx_pack_range(const LsmEpdChip *chip, int low, int high, guint8 *bytes)
{
    int step = lsm_temperature_step(chip);
    guint32 mask = (1u << chip->temperature_bits) - 1;
    guint32 word = ((guint32)(low / step) & mask) | ((guint32)(high / step) & mask) << chip->temperature_bits;

    for (guint i = 0; i < range_size(chip); i++)
        bytes[i] = word >> 8 * i;
}

void lsm_ssd16xx_unpack_range(const LsmEpdChip *chip, const guint8 *bytes, int *low, int *high)
{
    int word = 0, sign = 1 << (chip->temperature_bits - 1);

    for (guint i = 0; i < range_size(chip); i++)
        word |= bytes[i] << 8 * i;
    *low = (((word & (2 * sign - 1)) ^ sign) - sign) * lsm_temperature_step(chip);
    *high = (((word >> chip->temperature_bits) ^ sign) - sign) * lsm_temperature_step(chip);
}

static gboolean encode(const LsmProject *project, guint8 *image, GError **error)
{
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);
        LsmSlotPlace place = locate(project->chip, i);

        if (wf && !lsm_waveform_encode(wf, image + place.setting.offset, error)) {
            g_prefix_error(error, "slot %u: ", i);
            return FALSE;
        }
        lsm_ssd16xx_pack_range(project->chip, slot->low, slot->high, image + place.range.offset);
    }
    return TRUE;
}

static gboolean is_blank(const guint8 *image, LsmExtent extent)
{
    for (guint i = 0; i < extent.size; i++) {
        if (image[extent.offset + i])
            return FALSE;
    }
    return TRUE;
}

static gboolean is_unused(const guint8 *image, LsmSlotPlace place)
{
    return is_blank(image, place.setting) && is_blank(image, place.range);
}

static gboolean decode(LsmProject *project, const guint8 *image, guint mode, GError **error)
{
    const LsmEpdChip *chip = project->chip;
    guint used = chip->otp_slots;

    while (used && is_unused(image, locate(chip, used - 1)))
        used--;
    for (guint i = 0; i < used; i++) {
        LsmSlotPlace place = locate(chip, i);
        const guint8 *setting = is_blank(image, place.setting) ? NULL : image + place.setting.offset;
        int low = 0, high = 0;

        lsm_ssd16xx_unpack_range(chip, image + place.range.offset, &low, &high);
        lsm_otp_add_decoded_slot(project, low, high, setting, mode);
    }
    return TRUE;
}

const LsmOtpMap lsm_ssd16xx_otp_map = {
    .erased = 0x00,
    .first_match_wins = FALSE,
    .wording =
        {
            .setting = "WS",
            .range = "TR",
            .image_contents = "waveform settings (WS), then their temperature ranges (TR)",
            .options_place =
                "Not in the image: they are sent with commands 0x37 and 0x38, and burnt by 0x36.",
            .mode_selection = "The display mode is bit 3 of command 0x22.",
            .mode_advice =
                "set the mode: 1 where the driver sends 0xC7 or 0xF7 to command 0x22, 2 for 0xCF or 0xFF",
        },
    .reported_options = (const char *const[]){"options.ping-pong", "options.spare-vcom", "options.version",
                                              "options.user-id", NULL},
    .size = image_size,
    .locate = locate,
    .encode = encode,
    .decode = decode,
    .options = lsm_ssd16xx_option_table,
    .locate_mode = lsm_ssd16xx_locate_mode,
    .move_options = lsm_ssd16xx_move_options,
};
