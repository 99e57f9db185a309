/* Generates a waveform for a project's chip and panel, and adds it or replaces one with it. */
#include "core/project/tune/generate.h"

LsmWaveform *lsm_generate_into(LsmProject *project, const LsmRecipe *recipe, const char *name,
                               gboolean replace, GError **error)
{
    if (name && !lsm_check_name(name, error))
        return NULL;
    g_autoptr(LsmWaveform) wf = lsm_generate(project->chip, &project->panel, recipe, error);
    if (!wf)
        return NULL;
    if (name)
        lsm_replace_text(&wf->name, name);
    LsmWaveform *old = replace ? lsm_project_find(project, wf->name) : NULL;
    if (!old)
        return lsm_project_add(project, g_steal_pointer(&wf));
    wf->origin = lsm_origin_copy(&old->origin);
    LsmWaveform swap = *old;
    *old = *wf;
    *wf = swap;
    return old;
}
