/* Answers the questions about a chip that follow from its row and from its family's codec. */
#include "core/waveform/chip.h"

#include "core/waveform/codec.h"

gboolean lsm_epd_chips_share_layout(const LsmEpdChip *a, const LsmEpdChip *b)
{
    return a->family == b->family && a->timing_per_lut == b->timing_per_lut && a->lut_size == b->lut_size &&
           a->setting_size == b->setting_size;
}

guint lsm_chip_groups(const LsmEpdChip *chip, guint mode)
{
    return chip->groups[mode == 2];
}

const char *lsm_chip_lut_name(const LsmEpdChip *chip, guint mode, guint lut)
{
    return lut < LSM_LUTS ? chip->lut_names[mode == 2][lut] : NULL;
}

int lsm_chip_find_lut(const LsmEpdChip *chip, guint mode, const char *name)
{
    for (int lut = 0; lut < LSM_LUTS; lut++) {
        const char *own = lsm_chip_lut_name(chip, mode, lut);

        if (own && g_ascii_strcasecmp(own, name) == 0)
            return lut;
    }
    return -1;
}

gboolean lsm_chip_has_register(const LsmEpdChip *chip, LsmRegister reg)
{
    return reg < LSM_MAX_REGISTERS && chip->register_offset[reg] != 0;
}

LsmRegisterList lsm_chip_registers(const LsmEpdChip *chip)
{
    LsmRegisterList list = {0};

    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        guint at = list.count;

        if (!lsm_chip_has_register(chip, reg))
            continue;
        for (; at > 0 && chip->register_offset[list.items[at - 1]] > chip->register_offset[reg]; at--)
            list.items[at] = list.items[at - 1];
        list.items[at] = reg;
        list.count++;
    }
    return list;
}

int lsm_chip_find_register(const LsmEpdChip *chip, const char *key)
{
    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (lsm_chip_has_register(chip, reg) && g_str_equal(lsm_register_key(chip, reg), key))
            return (int)reg;
    }
    return -1;
}

const char *lsm_register_key(const LsmEpdChip *chip, LsmRegister reg)
{
    return chip->family->codec->registers[reg].key;
}

const char *lsm_register_title(const LsmEpdChip *chip, LsmRegister reg)
{
    return chip->family->codec->registers[reg].title;
}

guint lsm_chip_first_narrow_source(const LsmEpdChip *chip)
{
    return chip->narrow_sources ? (chip->sources - chip->narrow_sources) / 2 : 0;
}
