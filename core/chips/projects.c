/* Looks a chip up in the registry, and makes a project for it. */
#include "core/chips/projects.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/gamma/design.h"
#include "core/project/tune/retarget.h"

GStrv lsm_chip_names(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    gsize n_epd = 0, n_tft = 0;
    const LsmEpdChip *const *epd = lsm_epd_chips(&n_epd);
    const LsmTftChip *const *tft = lsm_tft_chips(&n_tft);

    for (gsize i = 0; i < n_epd; i++)
        g_strv_builder_add(names, epd[i]->name);
    for (gsize i = 0; i < n_tft; i++)
        g_strv_builder_add(names, tft[i]->name);
    return g_strv_builder_end(names);
}

LsmProject *lsm_project_new_named(const char *chip, GError **error)
{
    const LsmEpdChip *epd = lsm_epd_chip_find(chip);
    const LsmTftChip *tft = lsm_tft_chip_find(chip);

    if (epd)
        return lsm_project_new(epd);
    if (tft)
        return lsm_project_new_gamma(lsm_gamma_new(tft));

    g_auto(GStrv) names = lsm_chip_names();
    g_autofree char *list = g_strjoinv(", ", names);
    lsm_fail(error, LSM_ERROR_USAGE, "there is no chip “%s”; the chips are %s", chip, list);
    return NULL;
}

LsmProject *lsm_retarget(const LsmProject *project, const char *only, const char *chip, guint mode,
                         GPtrArray *notes, GError **error)
{
    g_autoptr(LsmProject) to = lsm_project_new_named(chip, error);

    return to && lsm_retarget_into(project, only, to, mode, notes, error) ? g_steal_pointer(&to) : NULL;
}
