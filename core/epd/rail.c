#include "core/epd/rail.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <math.h>

gboolean lsm_register_is_rail(LsmRegister reg)
{
    return reg >= LSM_REG_VGH && reg <= LSM_REG_VCOM;
}

static LsmCodeRange range_of(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    switch (rail) {
    case LSM_REG_VGH:
        return chip->vgh;
    case LSM_REG_VSH1:
        return code & 0x80 ? chip->vsh1_fine : chip->vsh_coarse;
    case LSM_REG_VSH2:
        return code & 0x80 ? chip->vsh2_fine : chip->vsh_coarse;
    case LSM_REG_VSL:
        return chip->vsl;
    case LSM_REG_VCOM:
        return chip->vcom;
    default:
        return (LsmCodeRange){0};
    }
}

LsmCodeStatus lsm_rail_status(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    LsmCodeRange range = range_of(chip, rail, code);

    if (rail == LSM_REG_VGH && code == 0 && chip->vgh_zero_is_20v)
        return LSM_CODE_DEFINED;
    if (rail == LSM_REG_VCOM && code < range.first)
        return LSM_CODE_BETWEEN;
    if (!range.step || code < range.first || code > range.last)
        return LSM_CODE_UNDEFINED;
    return (code - range.first) % range.step ? LSM_CODE_BETWEEN : LSM_CODE_DEFINED;
}

/* One division each, so that a result is the nearest double to the datasheet's decimal. */
double lsm_rail_volts(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    if (lsm_rail_status(chip, rail, code) == LSM_CODE_UNDEFINED)
        return NAN;
    switch (rail) {
    case LSM_REG_VGH:
        return code ? (17 + code) / 2.0 : 20;
    case LSM_REG_VSL:
        return -(10 + code) / 4.0;
    case LSM_REG_VCOM:
        return -code / 40.0;
    default:
        return code & 0x80 ? (10 + (code & 0x7F)) / 10.0 : (10 + code) / 5.0;
    }
}

guint lsm_rail_codes(const LsmEpdChip *chip, LsmRegister rail, guint8 codes[256])
{
    guint count = 0;
    double reached = 0;

    /* The fine VSH codes, with bit 7 set, are the lower voltages. VGH's 0x00 repeats 0x17. */
    for (guint i = 0; i < 256; i++) {
        guint8 code = rail == LSM_REG_VCOM ? i : i ^ 0x80;
        double volts = fabs(lsm_rail_volts(chip, rail, code));

        if (code && lsm_rail_status(chip, rail, code) == LSM_CODE_DEFINED && volts > reached) {
            codes[count++] = code;
            reached = volts;
        }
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
                            chip->title, lsm_register_title(rail), lsm_number(volts, 6).text,
                            lsm_number(a, 3).text, lsm_number(b, 3).text);
    }
    return lsm_fail(error, LSM_ERROR_INPUT, "the %s has no %s of %s V; it goes from %s V to %s V",
                    chip->title, lsm_register_title(rail), lsm_number(volts, 6).text,
                    lsm_number(lsm_rail_volts(chip, rail, codes[0]), 3).text,
                    lsm_number(lsm_rail_volts(chip, rail, codes[MAX(count, 1) - 1]), 3).text);
}
