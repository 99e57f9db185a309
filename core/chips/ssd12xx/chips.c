/* The registers, fields and figures of each SSD12xx chip. They come from sections 8, 9 and 13 of the
 * SSD1283A's datasheet, revision 0.12, and from sections 7, 8 and 11 of the SSD1298's, revision 0.31. */
#include "core/chips/ssd12xx/chips.h"

#include "core/chips/ssd12xx/family.h"
#include "core/gamma/value.h"

#include <math.h>

#define WORD(word)                                                                                           \
    {                                                                                                        \
        .bytes = {(word) >> 8, (word)&0xFF }                                                                 \
    }

/* A register by its address, in upper and in lower case. Its other members follow. */
#define REGISTER(upper, lower, ...)                                                                          \
    {                                                                                                        \
        .address = 0x##upper, .key = "r" #lower, .label = "R" #upper, .size = 2, .form = LSM_REGISTER_WORD,  \
        __VA_ARGS__                                                                                          \
    }

/* The eight gamma words that both chips have at the same addresses. The datasheets give the gamma words no
 * power-on value, and 0 is assumed. */
#define SHARED_GAMMA_REGISTERS                                                                               \
    REGISTER(30, 30, .title = "Positive taps V1, V8", .is_gamma = TRUE),                                     \
        REGISTER(31, 31, .title = "Positive taps V20, V43", .is_gamma = TRUE),                               \
        REGISTER(32, 32, .title = "Positive taps V55, V62", .is_gamma = TRUE),                               \
        REGISTER(33, 33, .title = "Positive gradient", .is_gamma = TRUE),                                    \
        REGISTER(34, 34, .title = "Negative taps V1, V8", .is_gamma = TRUE),                                 \
        REGISTER(35, 35, .title = "Negative taps V20, V43", .is_gamma = TRUE),                               \
        REGISTER(36, 36, .title = "Negative taps V55, V62", .is_gamma = TRUE),                               \
        REGISTER(37, 37, .title = "Negative gradient", .is_gamma = TRUE)

static const LsmTftRegister ssd1283a_registers[] = {
    SHARED_GAMMA_REGISTERS,
    REGISTER(38, 38, .title = "Positive amplitude", .is_gamma = TRUE, .stray_address = 0x3A),
    REGISTER(39, 39, .title = "Negative amplitude", .is_gamma = TRUE, .stray_address = 0x3B),
    REGISTER(01, 01, .title = "Driver output", .power_on = WORD(0x0383), .unrelated = WORD(0x1FFF)),
    REGISTER(12, 12, .title = "VLCD63", .power_on = WORD(0x060A), .unrelated = WORD(0x0100),
             .reserved_ones = WORD(0x0600)),
    REGISTER(13, 13, .title = "VCOM amplitude", .power_on = WORD(0x3000)),
    REGISTER(1E, 1e, .title = "VCOMH", .power_on = WORD(0x0036)),
    REGISTER(1F, 1f, .title = "VCOMH default", .power_on = WORD(0x0036)),
};

static const LsmTftRegister ssd1298_registers[] = {
    SHARED_GAMMA_REGISTERS,
    REGISTER(3A, 3a, .title = "Positive amplitude", .is_gamma = TRUE, .stray_address = 0x38),
    REGISTER(3B, 3b, .title = "Negative amplitude", .is_gamma = TRUE, .stray_address = 0x39),
    REGISTER(01, 01, .title = "Driver output", .power_on = WORD(0x3B3F), .unrelated = WORD(0x5FFF)),
    REGISTER(0C, 0c, .title = "VCIX2", .power_on = WORD(0x0004)),
    REGISTER(0D, 0d, .title = "VLCD63", .power_on = WORD(0x0009)),
    REGISTER(0E, 0e, .title = "VCOM amplitude", .power_on = WORD(0x3200)),
    REGISTER(1E, 1e, .title = "VCOMH", .power_on = WORD(0x0029)),
};

#define VR0_HELP "Amplitude: the resistor above V0. A higher code lowers V0, and the whole ladder with it"
#define VR1_HELP "Amplitude: the resistor below V63. A higher code raises V63, and the whole ladder with it"
#define PR0_HELP                                                                                             \
    "Gradient: the resistor between V1 and V8. A higher code steepens that end and flattens the middle"
#define PR1_HELP                                                                                             \
    "Gradient: the resistor between V55 and V62. A higher code steepens that end and flattens the middle"
#define PK_HELP(level) "Micro adjustment: the tap for " level ". A higher code lowers it"

/* Where a field lies: the slot of its register, its lowest bit within the word, and how many bits it has. */
#define AT(in_slot, bit, bits) .slot = (in_slot), .byte = (bit) < 8, .shift = (bit) % 8, .width = (bits)
#define ABSENT .width = 0

#define LADDER_FIELD(polarity, name, label, place, text)                                                     \
    {                                                                                                        \
        .key = (name), .title = (label), .help = (text), .group = (LsmFieldGroup)(polarity), place           \
    }

/* The ten fields of one ladder, in the order of LsmLadderCode. `p` and `P` are the polarity's letter. */
#define LADDER_FIELDS(polarity, p, P)                                                                        \
    LADDER_FIELD(polarity, "vr" p "0", "VR" P "0", AT(LSM_SSD12XX_AMPLITUDE_SLOT + (polarity), 0, 4),        \
                 VR0_HELP),                                                                                  \
        LADDER_FIELD(polarity, "vr" p "1", "VR" P "1", AT(LSM_SSD12XX_AMPLITUDE_SLOT + (polarity), 8, 5),    \
                     VR1_HELP),                                                                              \
        LADDER_FIELD(polarity, "pr" p "0", "PR" P "0", AT(4 * (polarity) + 3, 0, 3), PR0_HELP),              \
        LADDER_FIELD(polarity, "pr" p "1", "PR" P "1", AT(4 * (polarity) + 3, 8, 3), PR1_HELP),              \
        LADDER_FIELD(polarity, "pk" p "0", "PK" P "0", AT(4 * (polarity) + 0, 0, 3), PK_HELP("V1")),         \
        LADDER_FIELD(polarity, "pk" p "1", "PK" P "1", AT(4 * (polarity) + 0, 8, 3), PK_HELP("V8")),         \
        LADDER_FIELD(polarity, "pk" p "2", "PK" P "2", AT(4 * (polarity) + 1, 0, 3), PK_HELP("V20")),        \
        LADDER_FIELD(polarity, "pk" p "3", "PK" P "3", AT(4 * (polarity) + 1, 8, 3), PK_HELP("V43")),        \
        LADDER_FIELD(polarity, "pk" p "4", "PK" P "4", AT(4 * (polarity) + 2, 0, 3), PK_HELP("V55")),        \
        LADDER_FIELD(polarity, "pk" p "5", "PK" P "5", AT(4 * (polarity) + 2, 8, 3), PK_HELP("V62"))

/* What each power field is. Where it lies differs from chip to chip. */
#define VRH                                                                                                  \
    .key = "vrh", .title = "VRH", .group = LSM_FIELDS_POWER,                                                 \
    .help = "Chooses VLCD63, the voltage at the top of both ladders. VCOM scales with it"
#define V63SH                                                                                                \
    .key = "v63sh", .title = "V63SH", .group = LSM_FIELDS_POWER,                                             \
    .help = "Raises VLCD63 by half a step, for VRH 8 to 11"
#define VRC                                                                                                  \
    .key = "vrc", .title = "VRC", .group = LSM_FIELDS_POWER,                                                 \
    .help = "Chooses VCIX2, the boosted supply that VLCD63 and VCOMH are made from"
#define VCOMG                                                                                                \
    .key = "vcomg", .title = "VCOMG", .group = LSM_FIELDS_POWER,                                             \
    .help = "Drives VCOML. With 0 it floats, and VDV has no effect"
#define VDV                                                                                                  \
    .key = "vdv", .title = "VDV", .group = LSM_FIELDS_POWER,                                                 \
    .help =                                                                                                  \
        "VCOM's amplitude, as a share of VLCD63. It shifts the voltage across the crystal for every grey"
#define NOTP                                                                                                 \
    .key = "notp", .title = "nOTP", .group = LSM_FIELDS_POWER,                                               \
    .help = "With 1, VCM sets VCOMH. With 0, the OTP does"
#define VCM                                                                                                  \
    .key = "vcm", .title = "VCM", .group = LSM_FIELDS_POWER,                                                 \
    .help = "VCOMH as a share of VLCD63, where nOTP is 1. It trims the residual DC, and so the flicker"
#define VCMR                                                                                                 \
    .key = "vcmr", .title = "VCMR", .group = LSM_FIELDS_POWER,                                               \
    .help = "Where nOTP is 0, VCOMH's code is this XOR the OTP bits"
#define REV                                                                                                  \
    .key = "rev", .title = "REV", .group = LSM_FIELDS_POWER,                                                 \
    .help = "With 1, grey 0 gets the most voltage, for a normally white panel. With 0 it gets the least"

static const LsmTftField ssd1283a_fields[LSM_SSD12XX_FIELDS] = {
    LADDER_FIELDS(LSM_POSITIVE, "p", "P"),    LADDER_FIELDS(LSM_NEGATIVE, "n", "N"),
    [LSM_SSD12XX_VRH] = {VRH, AT(11, 0, 4)},  [LSM_SSD12XX_V63SH] = {V63SH, AT(11, 7, 1)},
    [LSM_SSD12XX_VRC] = {VRC, ABSENT},        [LSM_SSD12XX_VCOMG] = {VCOMG, AT(12, 13, 1)},
    [LSM_SSD12XX_VDV] = {VDV, AT(12, 8, 5)},  [LSM_SSD12XX_NOTP] = {NOTP, AT(13, 7, 1)},
    [LSM_SSD12XX_VCM] = {VCM, AT(13, 0, 6)},  [LSM_SSD12XX_VCMR] = {VCMR, AT(14, 0, 6)},
    [LSM_SSD12XX_REV] = {REV, AT(10, 13, 1)},
};

static const LsmTftField ssd1298_fields[LSM_SSD12XX_FIELDS] = {
    LADDER_FIELDS(LSM_POSITIVE, "p", "P"),    LADDER_FIELDS(LSM_NEGATIVE, "n", "N"),
    [LSM_SSD12XX_VRH] = {VRH, AT(12, 0, 4)},  [LSM_SSD12XX_V63SH] = {V63SH, ABSENT},
    [LSM_SSD12XX_VRC] = {VRC, AT(11, 0, 3)},  [LSM_SSD12XX_VCOMG] = {VCOMG, AT(13, 13, 1)},
    [LSM_SSD12XX_VDV] = {VDV, AT(13, 8, 5)},  [LSM_SSD12XX_NOTP] = {NOTP, AT(14, 7, 1)},
    [LSM_SSD12XX_VCM] = {VCM, AT(14, 0, 6)},  [LSM_SSD12XX_VCMR] = {VCMR, ABSENT},
    [LSM_SSD12XX_REV] = {REV, AT(10, 13, 1)},
};

static const LsmSsd12xxChip ssd1283a = {
    .row =
        {
            .name = "ssd1283a",
            .title = "SSD1283A",
            .family = &lsm_ssd12xx_family,
            .relatives = (const char *const[]){"ssd1283", NULL},
            .width = 132,
            .height = 132,
            .vci_min = 2.5,
            .vci_max = 3.6,
            .registers = ssd1283a_registers,
            .n_registers = G_N_ELEMENTS(ssd1283a_registers),
            .fields = ssd1283a_fields,
            .n_fields = LSM_SSD12XX_FIELDS,
        },
    .vr0_step = 1,
    .vlcd63 =
        {
            {1.33, 1.45, 1.55, 1.65, 1.75, 1.8, 1.85, 0, 1.9, 2.175, 2.325, 2.475, 2.625, 2.7, 2.775, 0},
            {1.33, 1.45, 1.55, 1.65, 1.75, 1.8, 1.85, 0, 2.03, 2.25, 2.4, 2.55, 2.625, 2.7, 2.775, 0},
        },
    .amplitude_base = 0.54,
    .vcomh_base = 0.36,
    .vcm_doubtful_above = 63,
    .limits = {.vlcd63_max = 5,
               .vlcd63_headroom = 0.1,
               .vcomh_min = 2,
               .vcomh_max = NAN,
               .vcomh_above_vci = NAN,
               .vcoml_min = NAN,
               .vcoml_max = NAN,
               .amplitude_max = 5},
};

static const LsmSsd12xxChip ssd1298 = {
    .row =
        {
            .name = "ssd1298",
            .title = "SSD1298",
            .family = &lsm_ssd12xx_family,
            .relatives = (const char *const[]){"ssd1289", "ssd1297", NULL},
            .width = 240,
            .height = 320,
            .vci_min = 2.5,
            .vci_max = 3.6,
            .registers = ssd1298_registers,
            .n_registers = G_N_ELEMENTS(ssd1298_registers),
            .fields = ssd1298_fields,
            .n_fields = LSM_SSD12XX_FIELDS,
        },
    .vr0_step = 2,
    .vlcd63 = {{2.81, 2.9, 3.0, 1.78, 1.85, 1.93, 2.02, 2.09, 2.165, 2.245, 2.335, 2.4, 2.5, 2.57, 2.645,
                2.725}},
    .vcix2 = {5.1, 5.3, 5.5, 5.7, 5.9, 6.1},
    .amplitude_base = 0.60,
    .vcomh_base = 0.35,
    .vcm_doubtful_above = 61,
    .limits = {.vlcd63_max = 6,
               .vlcd63_headroom = 0,
               .vcomh_min = 3,
               .vcomh_max = 5,
               .vcomh_above_vci = 0.5,
               .vcoml_min = -3,
               .vcoml_max = -1,
               .amplitude_max = 6},
};

const LsmTftChip *const lsm_ssd12xx_chips[] = {&ssd1283a.row, &ssd1298.row, NULL};

guint16 lsm_ssd12xx_power_on(const LsmTftChip *chip, guint slot)
{
    return lsm_tft_value_to_word(&chip->registers[slot], &chip->registers[slot].power_on);
}

guint lsm_ssd12xx_field_shift(const LsmTftChip *chip, guint field)
{
    return chip->fields[field].shift + (chip->fields[field].byte == 0 ? 8 : 0);
}
