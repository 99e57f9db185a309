/* Lists the chip families. A new family is an include and an entry here. */
#include "core/chips/registry.h"

#include "core/chips/ssd12xx/family.h"
#include "core/chips/ssd16xx/family.h"
#include "core/chips/unsupported.h"
#include "core/gamma/chip.h"
#include "core/waveform/chip.h"

static const LsmFamily *const families[] = {
    &lsm_ssd16xx_family,
    &lsm_ssd12xx_family,
    NULL,
};

const LsmFamily *const *lsm_families(void)
{
    return families;
}

const LsmTraceReader *const *lsm_trace_readers(void)
{
    static const LsmTraceReader *readers[G_N_ELEMENTS(families) + 1];
    static gsize count;

    if (g_once_init_enter(&count)) {
        gsize added = 0;

        for (const LsmFamily *const *family = families; *family; family++)
            if ((*family)->reader)
                readers[added++] = (*family)->reader;
        readers[added++] = &lsm_unsupported_reader;
        g_once_init_leave(&count, added);
    }
    return readers;
}

const LsmEpdChip *const *lsm_epd_chips(gsize *count)
{
    static GPtrArray *chips;

    if (g_once_init_enter(&chips)) {
        GPtrArray *all = g_ptr_array_new();

        for (const LsmFamily *const *family = families; *family; family++)
            for (const LsmEpdChip *const *chip = (*family)->epd_chips; chip && *chip; chip++)
                g_ptr_array_add(all, (gpointer)*chip);
        g_once_init_leave(&chips, all);
    }
    *count = chips->len;
    return (const LsmEpdChip *const *)chips->pdata;
}

const LsmEpdChip *lsm_epd_chip_find(const char *name)
{
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);

    for (gsize i = 0; i < count; i++)
        if (g_ascii_strcasecmp(chips[i]->name, name) == 0)
            return chips[i];
    return NULL;
}

const LsmTftChip *const *lsm_tft_chips(gsize *count)
{
    static GPtrArray *chips;

    if (g_once_init_enter(&chips)) {
        GPtrArray *all = g_ptr_array_new();

        for (const LsmFamily *const *family = families; *family; family++)
            for (const LsmTftChip *const *chip = (*family)->tft_chips; chip && *chip; chip++)
                g_ptr_array_add(all, (gpointer)*chip);
        g_once_init_leave(&chips, all);
    }
    *count = chips->len;
    return (const LsmTftChip *const *)chips->pdata;
}

const LsmTftChip *lsm_tft_chip_find(const char *name)
{
    gsize count = 0;
    const LsmTftChip *const *chips = lsm_tft_chips(&count);

    for (gsize i = 0; i < count; i++)
        if (g_ascii_strcasecmp(chips[i]->name, name) == 0)
            return chips[i];
    return NULL;
}
