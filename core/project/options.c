/* The payload of command 0x37. */
#include "core/project/otp.h"

static guint8 spare_vcom_bit(const LsmEpdChip *chip)
{
    return chip->lacks_spare_vcom ? 0 : 0x80;
}

static LsmBits mode_bit(guint slot)
{
    return (LsmBits){1 + slot / 8, 1 << slot % 8};
}

static void put(guint8 *bytes, LsmBits bits, gboolean on)
{
    bytes[bits.offset] = (bytes[bits.offset] & ~bits.mask) | (on ? bits.mask : 0);
}

static guint mode_in(const LsmEpdChip *chip, const guint8 *bytes, guint slot)
{
    LsmBits bits = mode_bit(slot);

    return chip->has_mode_bits && bytes[bits.offset] & bits.mask ? 2 : 1;
}

guint lsm_otp_slot_mode(const LsmProject *project, guint slot)
{
    const LsmWaveform *wf = lsm_project_slot_waveform(project, slot);

    return wf ? wf->mode : mode_in(project->chip, project->options.other_bits, slot);
}

guint8 lsm_options_unnamed_bits(const LsmEpdChip *chip, guint byte)
{
    if (byte >= chip->version_offset)
        return 0;
    if (byte == 0)
        return (guint8)~spare_vcom_bit(chip);
    return byte == chip->ping_pong_byte ? ~(chip->ping_pong_bit[0] | chip->ping_pong_bit[1]) : 0xFF;
}

void lsm_options_encode(const LsmProject *project, guint8 *bytes)
{
    const LsmEpdChip *chip = project->chip;
    const LsmOptions *options = &project->options;

    memcpy(bytes, options->other_bits, chip->options_size);
    put(bytes, (LsmBits){0, spare_vcom_bit(chip)}, options->spare_vcom);
    for (guint m = 0; m < 2; m++)
        put(bytes, (LsmBits){chip->ping_pong_byte, chip->ping_pong_bit[m]}, options->ping_pong[m]);
    for (guint slot = 0; chip->has_mode_bits && slot < project->slots->len; slot++)
        put(bytes, mode_bit(slot), lsm_otp_slot_mode(project, slot) == 2);
    memcpy(bytes + chip->version_offset, options->version, chip->version_size);
}

static void settle_mode(LsmWaveform *wf, guint mode)
{
    wf->mode_guessed = FALSE;
    if (wf->mode != mode) {
        wf->mode = mode;
        wf->update = lsm_waveform_infer_update(wf);
    }
}

static void decode_modes(LsmProject *project, const guint8 *bytes)
{
    /* Each waveform that has been met, and its twin in the other mode once that is needed. */
    g_autoptr(GHashTable) twins = g_hash_table_new(NULL, NULL);

    for (guint slot = 0; slot < project->slots->len; slot++) {
        LsmWaveform *wf = lsm_project_slot_waveform(project, slot);
        guint mode = mode_in(project->chip, bytes, slot);

        if (!wf)
            continue;
        put(project->options.other_bits, mode_bit(slot), FALSE);
        if (!g_hash_table_contains(twins, wf)) {
            settle_mode(wf, mode);
            g_hash_table_insert(twins, wf, NULL);
        } else if (wf->mode != mode) {
            LsmWaveform *twin = g_hash_table_lookup(twins, wf);

            if (!twin) {
                twin = lsm_project_add(project, lsm_waveform_copy(wf));
                settle_mode(twin, mode);
                g_hash_table_insert(twins, wf, twin);
            }
            lsm_replace_text(&lsm_project_slot(project, slot)->waveform, twin->name);
        }
    }
}

void lsm_options_decode(LsmProject *project, const guint8 *bytes)
{
    const LsmEpdChip *chip = project->chip;
    LsmOptions *options = &project->options;

    options->spare_vcom = (bytes[0] & spare_vcom_bit(chip)) != 0;
    for (guint m = 0; m < 2; m++)
        options->ping_pong[m] = (bytes[chip->ping_pong_byte] & chip->ping_pong_bit[m]) != 0;
    memcpy(options->version, bytes + chip->version_offset, chip->version_size);
    for (guint i = 0; i < chip->options_size; i++)
        options->other_bits[i] = bytes[i] & lsm_options_unnamed_bits(chip, i);
    if (chip->has_mode_bits)
        decode_modes(project, bytes);
}

gboolean lsm_options_equal(const LsmOptions *a, const LsmOptions *b)
{
    return a->spare_vcom == b->spare_vcom && a->ping_pong[0] == b->ping_pong[0] &&
           a->ping_pong[1] == b->ping_pong[1] && memcmp(a->version, b->version, sizeof a->version) == 0 &&
           memcmp(a->user_id, b->user_id, sizeof a->user_id) == 0 &&
           memcmp(a->other_bits, b->other_bits, sizeof a->other_bits) == 0;
}
