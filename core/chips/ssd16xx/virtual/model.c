/* Gathers the table of the virtual SSD16xx, with the real modules that it knows. */
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/family.h"
#include "core/chips/ssd16xx/virtual/chip.h"
#include "core/project/otp.h"

#define FROM_SOURCE_8 .wiring = {.source_offset = 8}

/* These are kept apart from the presets on purpose: a mistake in a preset must show on the glass. */
// clang-format off
static const LsmVirtualModule modules[] = {
    {.name = "ssd1675a-2in13",     .chip = "ssd1675a", .width = 122, .height = 250},
    {.name = "ssd1675a-2in13-104", .chip = "ssd1675a", .width = 104, .height = 212},
    {.name = "ssd1675a-2in9",      .chip = "ssd1675a", .width = 128, .height = 296},
    {.name = "ssd1675b-2in13",     .chip = "ssd1675b", .width = 122, .height = 250},
    {.name = "ssd1619a-4in2",      .chip = "ssd1619a", .width = 400, .height = 300},
    {.name = "ssd1680-2in13",      .chip = "ssd1680",  .width = 122, .height = 250, FROM_SOURCE_8},
    {.name = "ssd1680-2in66",      .chip = "ssd1680",  .width = 152, .height = 296, FROM_SOURCE_8},
    {.name = "ssd1680-2in7",       .chip = "ssd1680",  .width = 176, .height = 264},
    {.name = "ssd1680-2in9",       .chip = "ssd1680",  .width = 128, .height = 296, FROM_SOURCE_8},
    {.name = "ssd1681-1in54",      .chip = "ssd1681",  .width = 200, .height = 200},
    {.name = "ssd1683-4in2",       .chip = "ssd1683",  .width = 400, .height = 300},
    {.name = "ssd1677-3in7",       .chip = "ssd1677",  .width = 280, .height = 480},
    {.name = "ssd1677-4in26",      .chip = "ssd1677",  .width = 800, .height = 480,
     .wiring = {.gate_order = LSM_GATES_SPLIT, .gate_direction = LSM_GATES_REVERSE}},
    {.name = "ssd1677-13in3",      .chip = "ssd1677",  .width = 960, .height = 680},
    {.name = NULL},
};
// clang-format on

static guint list_otp(LsmController chip, LsmVirtualOtp *otp, LsmSavedArea areas[LSM_MAX_SAVED_AREAS])
{
    areas[0] = (LsmSavedArea){.key = "vcom", .bytes = otp->vcom, .size = sizeof otp->vcom};
    areas[1] = (LsmSavedArea){
        .key = "options", .bytes = otp->options, .size = lsm_ssd16xx_chip(chip.epd)->options_size};
    areas[2] = (LsmSavedArea){.key = "user-id", .bytes = otp->user_id, .size = LSM_USER_ID_SIZE};
    areas[3] = (LsmSavedArea){.key = "waveforms", .bytes = otp->image, .size = lsm_otp_size(chip.epd)};
    return 4;
}

const LsmVirtualModel lsm_ssd16xx_virtual = {
    .registers_size = sizeof(Registers),
    .blank_byte = 0x00,
    .modules = modules,
    .reset = lsm_ssd16xx_virtual_reset,
    .command = lsm_ssd16xx_virtual_command,
    .data = lsm_ssd16xx_virtual_data,
    .read = lsm_ssd16xx_virtual_read,
    .image = lsm_virtual_ink_image,
    .list_otp = list_otp,
};
