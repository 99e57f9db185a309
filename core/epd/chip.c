#include "core/epd/chip.h"

#include "core/epd/layout.h"

const LsmEpdChip *lsm_epd_chip_find(const char *name)
{
    gsize count = 0;
    const LsmEpdChip *chips = lsm_epd_chips(&count);

    for (gsize i = 0; i < count; i++) {
        if (g_ascii_strcasecmp(chips[i].name, name) == 0)
            return &chips[i];
    }
    return NULL;
}

gboolean lsm_epd_chips_share_layout(const LsmEpdChip *a, const LsmEpdChip *b)
{
    return a->layout == b->layout && a->lut_size == b->lut_size && a->setting_size == b->setting_size;
}

guint lsm_chip_groups(const LsmEpdChip *chip, guint mode)
{
    return chip->groups[mode == 2];
}

const char *lsm_chip_lut_name(const LsmEpdChip *chip, guint mode, guint lut)
{
    return lut < LSM_LUTS ? chip->layout->lut_names[mode == 2][lut] : NULL;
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

guint lsm_chip_min_runs(const LsmEpdChip *chip)
{
    return chip->zero_skips ? 0 : 1;
}

guint lsm_chip_max_runs(const LsmEpdChip *chip)
{
    return lsm_chip_min_runs(chip) + 255;
}

static const struct {
    const char *key, *title;
} registers[LSM_REG_COUNT] = {
    {"eopt", "EOPT"},
    {"vgh", "VGH"},
    {"vsh1", "VSH1"},
    {"vsh2", "VSH2"},
    {"vsl", "VSL"},
    {"vcom", "VCOM"},
    {"dummy-lines", "dummy lines"},
    {"gate-width", "gate line width"},
};

const char *lsm_register_key(LsmRegister reg)
{
    return registers[reg].key;
}

const char *lsm_register_title(LsmRegister reg)
{
    return registers[reg].title;
}

guint lsm_chip_booster_size(const LsmEpdChip *chip)
{
    return chip->soft_start_size ? chip->soft_start_size : 4;
}

guint lsm_chip_lut_read_size(const LsmEpdChip *chip)
{
    return chip->reads_registers ? chip->setting_size : chip->lut_size;
}

guint lsm_chip_first_narrow_source(const LsmEpdChip *chip)
{
    return chip->narrow_sources ? (chip->sources - chip->narrow_sources) / 2 : 0;
}
