#include "core/gamma/chip.h"

static const struct {
    const char *key, *title;
} names[LSM_TFT_FIELDS] = {
    {"vrp0", "VRP0"}, {"vrp1", "VRP1"},   {"prp0", "PRP0"}, {"prp1", "PRP1"},   {"pkp0", "PKP0"},
    {"pkp1", "PKP1"}, {"pkp2", "PKP2"},   {"pkp3", "PKP3"}, {"pkp4", "PKP4"},   {"pkp5", "PKP5"},
    {"vrn0", "VRN0"}, {"vrn1", "VRN1"},   {"prn0", "PRN0"}, {"prn1", "PRN1"},   {"pkn0", "PKN0"},
    {"pkn1", "PKN1"}, {"pkn2", "PKN2"},   {"pkn3", "PKN3"}, {"pkn4", "PKN4"},   {"pkn5", "PKN5"},
    {"vrh", "VRH"},   {"v63sh", "V63SH"}, {"vrc", "VRC"},   {"vcomg", "VCOMG"}, {"vdv", "VDV"},
    {"notp", "nOTP"}, {"vcm", "VCM"},     {"vcmr", "VCMR"}, {"rev", "REV"},
};

static const char *const ladder_help[LSM_LADDER_CODES] = {
    "Amplitude: the resistor above V0. A higher code lowers V0, and the whole ladder with it",
    "Amplitude: the resistor below V63. A higher code raises V63, and the whole ladder with it",
    "Gradient: the resistor between V1 and V8. A higher code steepens that end and flattens the middle",
    "Gradient: the resistor between V55 and V62. A higher code steepens that end and flattens the middle",
    "Micro adjustment: the tap for V1. A higher code lowers it",
    "Micro adjustment: the tap for V8. A higher code lowers it",
    "Micro adjustment: the tap for V20. A higher code lowers it",
    "Micro adjustment: the tap for V43. A higher code lowers it",
    "Micro adjustment: the tap for V55. A higher code lowers it",
    "Micro adjustment: the tap for V62. A higher code lowers it",
};

static const char *const power_help[LSM_TFT_FIELDS - LSM_TFT_LADDER_FIELDS] = {
    "Chooses VLCD63, the voltage at the top of both ladders. VCOM scales with it",
    "Raises VLCD63 by half a step, for VRH 8 to 11",
    "Chooses VCIX2, the boosted supply that VLCD63 and VCOMH are made from",
    "Drives VCOML. With 0 it floats, and VDV has no effect",
    "VCOM's amplitude, as a share of VLCD63. It shifts the voltage across the crystal for every grey",
    "With 1, VCM sets VCOMH. With 0, the OTP does",
    "VCOMH as a share of VLCD63, where nOTP is 1. It trims the residual DC, and so the flicker",
    "Where nOTP is 0, VCOMH's code is this XOR the OTP bits",
    "With 1, grey 0 gets the most voltage, for a normally white panel. With 0 it gets the least",
};

const char *lsm_polarity_name(LsmPolarity polarity)
{
    return polarity == LSM_POSITIVE ? "positive" : "negative";
}

LsmText lsm_tft_register_key(guint address)
{
    LsmText key;
    g_snprintf(key.text, sizeof key.text, "r%02x", address);
    return key;
}

int lsm_tft_slot(const LsmTftChip *chip, guint address)
{
    for (guint slot = 0; slot < chip->n_registers; slot++)
        if (chip->registers[slot].address == address)
            return (int)slot;
    return -1;
}

LsmTftBits lsm_tft_bits(const LsmTftChip *chip, LsmTftField field)
{
    if (field >= LSM_TFT_LADDER_FIELDS)
        return chip->power_fields[field - LSM_TFT_LADDER_FIELDS];

    /* Each word holds an even-numbered field in its low byte and the next in its high byte. */
    guint polarity = field / LSM_LADDER_CODES, code = field % LSM_LADDER_CODES;
    guint8 shift = code % 2 * 8;
    if (code <= LSM_VR1)
        return (LsmTftBits){LSM_TFT_AMPLITUDE_SLOT + polarity, shift, code == LSM_VR0 ? 4 : 5};
    if (code <= LSM_PR1)
        return (LsmTftBits){4 * polarity + 3, shift, 3};
    return (LsmTftBits){4 * polarity + (code - LSM_PK0) / 2, shift, 3};
}

guint lsm_tft_field_max(const LsmTftChip *chip, LsmTftField field)
{
    return (1U << lsm_tft_bits(chip, field).width) - 1;
}

guint16 lsm_tft_field_mask(const LsmTftChip *chip, guint slot)
{
    guint16 mask = 0;
    for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++) {
        LsmTftBits bits = lsm_tft_bits(chip, field);
        if (bits.slot == slot)
            mask |= lsm_tft_field_max(chip, field) << bits.shift;
    }
    return mask;
}

const char *lsm_tft_field_key(LsmTftField field)
{
    return names[field].key;
}

const char *lsm_tft_field_title(LsmTftField field)
{
    return names[field].title;
}

const char *lsm_tft_field_help(LsmTftField field)
{
    return field < LSM_TFT_LADDER_FIELDS ? ladder_help[field % LSM_LADDER_CODES]
                                         : power_help[field - LSM_TFT_LADDER_FIELDS];
}

int lsm_tft_field_find(const LsmTftChip *chip, const char *key)
{
    for (LsmTftField field = 0; field < LSM_TFT_FIELDS; field++)
        if (lsm_tft_field_max(chip, field) > 0 && g_ascii_strcasecmp(names[field].key, key) == 0)
            return (int)field;
    return -1;
}
