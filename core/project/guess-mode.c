/* Guesses the display mode of a table that came without one, by reading it in both. */
#include "core/project/otp.h"
#include "core/waveform/timing.h"
#include "core/waveform/track.h"

/* Counts the signs that rows have fallen into the wrong LUTs: a group in use after an empty one, a VCOM that
 * is driven, and LUTs of unequal length. */
static guint count_misreadings(const LsmWaveform *wf)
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
    return second->update == LSM_UPDATE_PARTIAL || count_misreadings(second) <= count_misreadings(first) ? 2
                                                                                                         : 1;
}
