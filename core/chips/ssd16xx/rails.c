/* The voltage tables of commands 0x03, 0x04 and 0x2C, as formulas. */
#include "core/chips/ssd16xx/codec.h"

static LsmCodeRange range_of(const LsmSsd16xxChip *chip, LsmRegister rail, guint8 code)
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

LsmCodeStatus lsm_ssd16xx_rail_status(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    LsmCodeRange range = range_of(lsm_ssd16xx_chip(chip), rail, code);

    if (rail == LSM_REG_VGH && code == 0 && lsm_ssd16xx_chip(chip)->vgh_zero_is_20v)
        return LSM_CODE_DEFINED;
    if (rail == LSM_REG_VCOM && code < range.first)
        return LSM_CODE_BETWEEN;
    if (!range.step || code < range.first || code > range.last)
        return LSM_CODE_UNDEFINED;
    return (code - range.first) % range.step ? LSM_CODE_BETWEEN : LSM_CODE_DEFINED;
}

/* Each formula has a single division, so that its result is the double nearest to the datasheet's decimal. */
double lsm_ssd16xx_rail_volts(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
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
