/* What the library says about itself, and the memory that it hands to callers. */
#include "core/chips/projects.h"
#include "lib/private.h"
#include "presets/presets.h"

const char *lutsmith_version(void)
{
    return LSM_VERSION;
}

static gpointer list_chips(gpointer unused)
{
    return lsm_chip_names();
}

const char *lutsmith_chip_name(size_t index)
{
    static GOnce once = G_ONCE_INIT;
    GStrv names = g_once(&once, list_chips, NULL);

    return index < g_strv_length(names) ? names[index] : NULL;
}

const char *lutsmith_preset_name(size_t index)
{
    gsize count = 0;
    const LsmPreset *presets = lsm_presets(&count);

    return index < count ? presets[index].name : NULL;
}

void lutsmith_free(void *memory)
{
    g_free(memory);
}

void lsm_lib_give_notice(char *text, char **notice)
{
    if (notice)
        *notice = text;
    else
        g_free(text);
}
