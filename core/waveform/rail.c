/* Converts between the codes of the rails and volts, by the formulas of the chip's family. */
#include "core/waveform/rail.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/codec.h"

#include <math.h>

gboolean lsm_register_is_rail(LsmRegister reg)
{
    return reg < LSM_REG_FIRST_OWN;
}

LsmCodeStatus lsm_rail_status(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    return lsm_register_is_rail(rail) ? chip->family->codec->rail_status(chip, rail, code)
                                      : LSM_CODE_UNDEFINED;
}

double lsm_rail_volts(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    return lsm_rail_status(chip, rail, code) == LSM_CODE_UNDEFINED
               ? NAN
               : chip->family->codec->rail_volts(chip, rail, code);
}

/* Where two codes give one voltage, the higher is kept. The lower is then a power-on value that repeats it.
 */
guint lsm_rail_codes(const LsmEpdChip *chip, LsmRegister rail, guint8 codes[256])
{
    double magnitudes[256];
    guint count = 0;

    for (guint code = 0; code < 256; code++) {
        if (lsm_rail_status(chip, rail, code) != LSM_CODE_DEFINED)
            continue;

        double magnitude = fabs(lsm_rail_volts(chip, rail, code));
        guint at = count;
        while (at > 0 && magnitudes[at - 1] >= magnitude)
            at--;
        if (at == count || magnitudes[at] != magnitude) {
            memmove(&magnitudes[at + 1], &magnitudes[at], (count - at) * sizeof *magnitudes);
            memmove(&codes[at + 1], &codes[at], count - at);
            count++;
        }
        magnitudes[at] = magnitude;
        codes[at] = code;
    }
    return count;
}

guint8 lsm_rail_nearest(const LsmEpdChip *chip, LsmRegister rail, double volts)
{
    guint8 codes[256] = {0};
    guint count = lsm_rail_codes(chip, rail, codes);
    guint8 best = codes[0];

    for (guint i = 1; i < count; i++) {
        if (fabs(lsm_rail_volts(chip, rail, codes[i]) - volts) <
            fabs(lsm_rail_volts(chip, rail, best) - volts) - 1e-9)
            best = codes[i];
    }
    return best;
}

gboolean lsm_rail_encode(const LsmEpdChip *chip, LsmRegister rail, double volts, guint8 *code, GError **error)
{
    guint8 nearest = lsm_rail_nearest(chip, rail, volts);

    if (fabs(lsm_rail_volts(chip, rail, nearest) - volts) < 1e-6) {
        *code = nearest;
        return TRUE;
    }

    guint8 codes[256] = {0};
    guint count = lsm_rail_codes(chip, rail, codes);
    for (guint i = 1; i < count; i++) {
        double a = lsm_rail_volts(chip, rail, codes[i - 1]), b = lsm_rail_volts(chip, rail, codes[i]);

        if (volts > MIN(a, b) && volts < MAX(a, b))
            return lsm_fail(error, LSM_ERROR_INPUT, "the %s has no %s of %s V; the nearest are %s V and %s V",
                            chip->title, lsm_register_title(chip, rail), lsm_number(volts, 6).text,
                            lsm_number(a, 3).text, lsm_number(b, 3).text);
    }
    return lsm_fail(error, LSM_ERROR_INPUT, "the %s has no %s of %s V; it goes from %s V to %s V",
                    chip->title, lsm_register_title(chip, rail), lsm_number(volts, 6).text,
                    lsm_number(lsm_rail_volts(chip, rail, codes[0]), 3).text,
                    lsm_number(lsm_rail_volts(chip, rail, codes[MAX(count, 1) - 1]), 3).text);
}
