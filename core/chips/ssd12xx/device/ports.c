/* Each chip's interface, from its datasheet. The start-up values are those of public drivers: Jean-Marc
 * Zingg's and LCDWIKI's for the SSD1283A, and Espruino's for the SSD1298. */
#include "core/chips/ssd12xx/device/ports.h"

#include "core/chips/ssd12xx/commands.h"

#define LEVEL_SHIFTER "The bridge's 3.3 V signals need a level shifter for that."

static const LsmSsd12xxPort ports[] = {
    {
        .chip = "ssd1283a",
        .wire = LSM_WIRE_SPI4,
        .serial_hz = 10000000, /* This is assumed, as its datasheet says TBD. */
        .device_codes = {0x1283, 0x1283},
        .registers = {{0x00, 0x05},
                      {0x07, 0x07},
                      {0x0B, 0x0B},
                      {0x10, 0x13},
                      {0x16, 0x17},
                      {0x1E, 0x1F},
                      {0x21, 0x24},
                      {0x27, 0x39},
                      {0x40, 0x45}},
        .entry_mode = 0x03,
        .places = {{{.address = 0x44, .shift = 0, .mask = 0xFF}, {.address = 0x45, .shift = 0, .mask = 0xFF}},
                   {{.address = 0x44, .shift = 8, .mask = 0xFF}, {.address = 0x45, .shift = 8, .mask = 0xFF}},
                   {{.address = 0x21, .shift = 0, .mask = 0xFF},
                    {.address = 0x21, .shift = 8, .mask = 0xFF}}},
        .usual_glass = {.width = 130, .height = 130, .x_offset = 2, .y_offset = 2},
        .reset_wait_ms = 200,
        .start =
            (const LsmSsd12xxScript[]){
                {.address = LSM_SSD12XX_SLEEP, .word = 0x2F8E},
                {.address = 0x11, .word = 0x000C},
                {.address = LSM_SSD12XX_DISPLAY, .word = 0x0021},
                {.address = LSM_SSD12XX_OTP_CONTROL, .word = 0x0006},
                {.address = LSM_SSD12XX_OTP_CONTROL, .word = 0x0005},
                {.address = 0x27, .word = 0x057F},
                {.address = LSM_SSD12XX_OTP_MODE, .word = 0x89A1},
                {.address = LSM_SSD12XX_OSCILLATOR, .word = 0x0001, .pause_ms = 100},
                {.address = LSM_SSD12XX_OTP_MODE, .word = 0x80B0, .pause_ms = 30},
                {.address = LSM_SSD12XX_OTP_MODE, .word = 0xFFFE},
                {.address = LSM_SSD12XX_DISPLAY, .word = 0x0223, .pause_ms = 30},
                {.address = LSM_SSD12XX_DISPLAY, .word = 0x0233},
                {.address = LSM_SSD12XX_DRIVER_OUTPUT, .word = 0x2183},
                {.address = 0x03, .word = 0x6830},
                {.address = 0x2F, .word = 0xFFFF},
                {.address = 0x2C, .word = 0x8000},
                {.address = 0x27, .word = 0x0570},
                {.address = 0x02, .word = 0x0300},
                {.address = 0x0B, .word = 0x580C},
                {.address = 0x12, .word = 0x0609},
                {.address = 0x13, .word = 0x3100},
                {.address = -1},
            },
        .before_power_down =
            (const LsmSsd12xxScript[]){
                {.address = LSM_SSD12XX_OTP_CONTROL, .word = 0x0006},
                {.address = LSM_SSD12XX_OTP_MODE, .word = 0x8000},
                {.address = 0x27, .word = 0x0578},
                {.address = LSM_SSD12XX_OTP_MODE, .word = 0x89A1, .pause_ms = 300},
                {.address = -1},
            },
        .otp_start =
            (const LsmSsd12xxScript[]){
                {.address = LSM_SSD12XX_OSCILLATOR, .word = 0x0001},
                {.address = LSM_SSD12XX_OTP_CONTROL, .word = 0x0006},
                {.address = LSM_SSD12XX_OTP_MODE, .word = 0x80C0},
                {.address = LSM_SSD12XX_SLEEP, .word = 0x2FC0},
                {.address = LSM_SSD12XX_DISPLAY, .word = 0x0033},
                {.address = 0x2B, .word = 0x1A81, .pause_ms = 200},
                {.address = -1},
            },
        .connect_logic =
            "Power the whole module down. Then supply VCI = 3.0 V and VDD = VDDIO = 1.8 V. " LEVEL_SHIFTER,
        .connect_supply = "Connect 15.0 V to VGH, and VGOFFL to VSS.",
        .remove_supply = "Remove the 15.0 V supply, let VGH discharge, and power the whole module down.",
        .firing_ms = 3000,
    },
    {
        .chip = "ssd1298",
        .wire = LSM_WIRE_8080,
        .serial_hz = 13000000,
        .device_codes = {0x9999, 0x8999},
        /* The datasheet omits R05, R06, R20, R26 and R27, but drivers write them. */
        .registers = {{0x00, 0x03},
                      {0x05, 0x07},
                      {0x0B, 0x11},
                      {0x15, 0x17},
                      {0x1E, 0x1E},
                      {0x20, 0x20},
                      {0x22, 0x29},
                      {0x30, 0x37},
                      {0x3A, 0x3B},
                      {0x41, 0x42},
                      {0x44, 0x46},
                      {0x48, 0x4B},
                      {0x4E, 0x4F}},
        .entry_mode = 0x11,
        .places =
            {{{.address = 0x44, .shift = 0, .mask = 0xFF}, {.address = 0x45, .shift = 0, .mask = 0x1FF}},
             {{.address = 0x44, .shift = 8, .mask = 0xFF}, {.address = 0x46, .shift = 0, .mask = 0x1FF}},
             {{.address = 0x4E, .shift = 0, .mask = 0xFF}, {.address = 0x4F, .shift = 0, .mask = 0x1FF}}},
        .usual_glass = {.width = 240, .height = 320},
        .reset_wait_ms = 50,
        .start =
            (const LsmSsd12xxScript[]){
                {.address = LSM_SSD12XX_OTP_CONTROL, .word = 0x0006},
                {.address = LSM_SSD12XX_OSCILLATOR, .word = 0x0001},
                {.address = 0x03, .word = 0xAEA4},
                {.address = 0x0C, .word = 0x0004},
                {.address = 0x0D, .word = 0x000C},
                {.address = 0x0E, .word = 0x2800},
                {.address = LSM_SSD12XX_VCOMH, .word = 0x00B5},
                {.address = LSM_SSD12XX_DRIVER_OUTPUT, .word = 0x3B3F},
                {.address = 0x02, .word = 0x0600},
                {.address = LSM_SSD12XX_SLEEP, .word = 0x0000, .pause_ms = 30},
                {.address = 0x11, .word = 0x6830},
                {.address = 0x05, .word = 0x0000},
                {.address = 0x06, .word = 0x0000},
                {.address = 0x16, .word = 0xEF1C},
                {.address = LSM_SSD12XX_DISPLAY, .word = 0x0033},
                {.address = 0x0B, .word = 0x0000},
                {.address = 0x0F, .word = 0x0000},
                {.address = 0x41, .word = 0x0000},
                {.address = 0x42, .word = 0x0000},
                {.address = 0x48, .word = 0x0000},
                {.address = 0x49, .word = 0x013F},
                {.address = 0x4A, .word = 0x0000},
                {.address = 0x4B, .word = 0x0000},
                {.address = 0x23, .word = 0x0000},
                {.address = 0x24, .word = 0x0000},
                {.address = 0x25, .word = 0x8000},
                {.address = 0x26, .word = 0x7000},
                {.address = 0x20, .word = 0xB0EB},
                {.address = 0x27, .word = 0x007C},
                {.address = -1},
            },
        .before_power_down =
            (const LsmSsd12xxScript[]){
                {.address = -1},
            },
        .otp_start =
            (const LsmSsd12xxScript[]){
                {.address = LSM_SSD12XX_OSCILLATOR, .word = 0x0001},
                {.address = LSM_SSD12XX_OTP_CONTROL, .word = 0x0006},
                {.address = LSM_SSD12XX_OTP_MODE, .word = 0x80C0, .pause_ms = 200},
                {.address = -1},
            },
        .connect_logic =
            "Power the whole module down. Then supply VCI = 2.7 V and VDDEXT = VDDIO = 1.8 V. " LEVEL_SHIFTER,
        .connect_supply = "Connect 14.5 V to VGH through a current-limiting resistor.",
        .remove_supply = "Remove the 14.5 V supply, let the capacitors at VGH and VCIX2 discharge, and power "
                         "the whole module down.",
        .firing_ms = 500,
    },
};

const LsmSsd12xxPort *lsm_ssd12xx_port(const LsmTftChip *chip)
{
    for (gsize i = 0; i < G_N_ELEMENTS(ports); i++) {
        if (g_str_equal(ports[i].chip, chip->name))
            return &ports[i];
    }
    g_assert_not_reached();
}

int lsm_ssd12xx_start_word(const LsmTftChip *chip, guint8 address)
{
    int word = -1;

    for (const LsmSsd12xxScript *line = lsm_ssd12xx_port(chip)->start; line->address >= 0; line++) {
        if (line->address == address)
            word = line->word;
    }
    return word;
}
