/* SSD1283A rev 0.12, sections 8, 9 and 13; SSD1298 rev 0.31, sections 7, 8 and 11. */
#include "core/chips/ssd12xx/family.h"

#include "core/gamma/chip.h"

#include <math.h>

#define POWER(field) [(field)-LSM_TFT_LADDER_FIELDS]
#define GAMMA_REGISTERS(positive_amplitude, negative_amplitude)                                              \
    {0x30, "Positive taps V1, V8"}, {0x31, "Positive taps V20, V43"}, {0x32, "Positive taps V55, V62"},      \
        {0x33, "Positive gradient"}, {0x34, "Negative taps V1, V8"}, {0x35, "Negative taps V20, V43"},       \
        {0x36, "Negative taps V55, V62"}, {0x37, "Negative gradient"},                                       \
        {positive_amplitude, "Positive amplitude"},                                                          \
    {                                                                                                        \
        negative_amplitude, "Negative amplitude"                                                             \
    }

static const LsmTftChip chips[] = {
    {
        .name = "ssd1283a",
        .title = "SSD1283A",
        .width = 132,
        .height = 132,
        .relatives = (const char *const[]){"ssd1283", NULL},
        .n_registers = 15,
        .registers =
            {
                GAMMA_REGISTERS(0x38, 0x39),
                {0x01, "Driver output", .power_on = 0x0383, .others = 0x1FFF},
                {0x12, "VLCD63", .power_on = 0x060A, .others = 0x0100, .ones = 0x0600},
                {0x13, "VCOM amplitude", .power_on = 0x3000},
                {0x1E, "VCOMH", .power_on = 0x0036},
                {0x1F, "VCOMH default", .power_on = 0x0036},
            },
        .power_fields =
            {
                POWER(LSM_TFT_REV) = {10, 13, 1},
                POWER(LSM_TFT_VRH) = {11, 0, 4},
                POWER(LSM_TFT_V63SH) = {11, 7, 1},
                POWER(LSM_TFT_VCOMG) = {12, 13, 1},
                POWER(LSM_TFT_VDV) = {12, 8, 5},
                POWER(LSM_TFT_NOTP) = {13, 7, 1},
                POWER(LSM_TFT_VCM) = {13, 0, 6},
                POWER(LSM_TFT_VCMR) = {14, 0, 6},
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
    },
    {
        .name = "ssd1298",
        .title = "SSD1298",
        .width = 240,
        .height = 320,
        .relatives = (const char *const[]){"ssd1289", "ssd1297", NULL},
        .n_registers = 15,
        .registers =
            {
                GAMMA_REGISTERS(0x3A, 0x3B),
                {0x01, "Driver output", .power_on = 0x3B3F, .others = 0x5FFF},
                {0x0C, "VCIX2", .power_on = 0x0004},
                {0x0D, "VLCD63", .power_on = 0x0009},
                {0x0E, "VCOM amplitude", .power_on = 0x3200},
                {0x1E, "VCOMH", .power_on = 0x0029},
            },
        .power_fields =
            {
                POWER(LSM_TFT_REV) = {10, 13, 1},
                POWER(LSM_TFT_VRC) = {11, 0, 3},
                POWER(LSM_TFT_VRH) = {12, 0, 4},
                POWER(LSM_TFT_VCOMG) = {13, 13, 1},
                POWER(LSM_TFT_VDV) = {13, 8, 5},
                POWER(LSM_TFT_NOTP) = {14, 7, 1},
                POWER(LSM_TFT_VCM) = {14, 0, 6},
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
    },
};

const LsmFamily lsm_ssd12xx_family = {
    .name = "ssd12xx",
    .tft_chips = (const LsmTftChip *const[]){&chips[0], &chips[1], NULL},
};
