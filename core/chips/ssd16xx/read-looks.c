/* Tells a waveform from a bitmap, a font or any other array, where the driver is not seen sending it. */
#include "core/chips/ssd16xx/reader.h"

#include "core/trace/names.h"

#include <math.h>

#define MAX_SURPLUS 3 /* bytes after a whole setting */

/* A waveform drives the ink in its first phases, counts in small numbers, and leaves some phases empty. */
static gboolean reads_as_waveform(const LsmWaveform *wf)
{
    guint counts = 0, large = 0, driven = 0, idle = 0, phases = 0, early = 0, long_phases = 0;

    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
            LsmGroup group = lsm_waveform_group(wf, lut, g);

            large += (group.runs > 100) + (group.pair_runs[0] > 32) + (group.pair_runs[1] > 32);
            for (guint p = 0; p < LSM_MAX_PHASES; p++, phases++) {
                gboolean drives = group.frames[p] && group.level[p] != LSM_LEVEL_VSS;

                counts += group.frames[p] > 0;
                large += group.frames[p] > 120;
                long_phases += group.frames[p] > 1 || (group.frames[p] && group.runs > 2);
                driven += drives;
                early += drives && p < 2;
                idle += !group.frames[p] && group.level[p] != LSM_LEVEL_VSS;
            }
        }
    }
    return early > 0 && long_phases > 0 && idle <= 2 * driven + 2 && large * 10 <= counts &&
           counts * 10 < phases * 9;
}

static guint count_value(const LsmDatum *bytes, guint count, gint64 value)
{
    guint found = 0;

    for (guint i = 0; i < count; i++)
        found += !bytes[i].why && bytes[i].value == value;
    return found;
}

static gboolean looks_like(const LsmEpdChip *chip, const LsmDatum *bytes, guint count)
{
    LsmWaveform wf = {.chip = chip};

    if (count_value(bytes, count, 0) * 5 < count || count_value(bytes, count, G_MAXUINT8) * 16 > count)
        return FALSE;
    for (guint i = 0; i < MIN(count, chip->lut_size); i++)
        wf.bytes[i] = bytes[i].value;
    for (wf.mode = chip->groups[0] == chip->groups[1] ? 2 : 1; wf.mode <= 2; wf.mode++) {
        if (reads_as_waveform(&wf))
            return TRUE;
    }
    return FALSE;
}

static gboolean looks_like_any(const LsmDatum *bytes, guint count)
{
    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip; chip++) {
        gboolean is_near = count + LSM_SSD16XX_SLACK >= (*chip)->lut_size &&
                           count <= (*chip)->setting_size + LSM_SSD16XX_SLACK;

        if ((is_near || count > LSM_SSD16XX_LONGEST) && looks_like(*chip, bytes, count))
            return TRUE;
    }
    return FALSE;
}

/* A byte that has slipped into the middle of a table shows here, as a voltage that the chip does not have. */
static gboolean has_plausible_tail(const LsmEpdChip *chip, const LsmDatum *bytes, guint count)
{
    static const LsmRegister rails[] = {LSM_REG_VSH1, LSM_REG_VSL};
    guint tail = count - chip->lut_size;

    for (gsize i = 0; i < G_N_ELEMENTS(rails) && count_value(bytes + chip->lut_size, tail, 0) < tail; i++) {
        guint offset = chip->register_offset[rails[i]];

        if (offset < count && isnan(lsm_rail_volts(chip, rails[i], bytes[offset].value)))
            return FALSE;
    }
    return TRUE;
}

const LsmEpdChip *lsm_ssd16xx_layout_of(const LsmDatum *bytes, guint count)
{
    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip; chip++) {
        if (count == (*chip)->lut_size || count == (*chip)->setting_size)
            return *chip;
    }

    const LsmEpdChip *best = NULL;

    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip; chip++) {
        if (count > (*chip)->lut_size && count <= (*chip)->setting_size + MAX_SURPLUS &&
            (!best || (*chip)->lut_size > best->lut_size) && has_plausible_tail(*chip, bytes, count))
            best = *chip;
    }
    return best;
}

LsmLikelihood lsm_ssd16xx_judge(const LsmArray *array, gboolean is_driver)
{
    LsmNameHint name = lsm_name_hint(array->symbol, -1);
    guint size = array->count, written = size, strays = 0, wide = 0, unknown = 0;

    while (written && array->items[written - 1].place.written == LSM_WRITTEN_PADDING)
        written--;
    size = lsm_ssd16xx_takes_length(written) && !lsm_ssd16xx_takes_length(size) ? written : size;
    for (const LsmDatum *item = array->items; item < array->items + size; item++) {
        strays += item->is_indentation;
        unknown += item->why != NULL;
        wide += !item->why && !lsm_datum_is_byte(item);
    }

    guint zeros = count_value(array->items, size, 0), length = size - strays;
    gboolean fits = lsm_ssd16xx_takes_length(length), is_near = fits || lsm_ssd16xx_is_near(length);

    if (name == LSM_NAME_OTHER || wide > size / 8 ||
        (length < LSM_SSD16XX_SHORTEST && !unknown && !array->size))
        return LSM_LIKELY_NOT;
    if (zeros == size)
        return fits ? LSM_LIKELY_ALONE : LSM_LIKELY_NOT;

    /* "lut" is also what programmers call a table of sines or of a sensor's readings. Those have few zeros.
     */
    gboolean is_sparse = zeros * 4 > length && length >= LSM_SSD16XX_SHORTEST;

    if (name == LSM_NAME_WAVEFORM && is_near &&
        (is_sparse || (is_driver && (fits || unknown)) || looks_like_any(array->items, size)))
        return LSM_LIKELY;
    if (name == LSM_NAME_WAVEFORM)
        return is_driver && is_sparse && length <= LSM_SSD16XX_LONGEST ? LSM_LIKELY : LSM_LIKELY_ALONE;
    if ((fits || (is_near && is_driver)) && (!unknown || is_driver) && looks_like_any(array->items, size))
        return LSM_LIKELY;
    return fits ? LSM_LIKELY_ALONE : LSM_LIKELY_NOT;
}
