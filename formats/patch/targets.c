/* Chooses the waveforms that a request is about. */
#include "core/base/error.h"
#include "formats/patch/private.h"

void lsm_target_free(LsmTarget *target)
{
    g_free(target->title);
    g_free(target->cells);
    g_free(target);
}

static gboolean have_one_name(const char *a, const char *b)
{
    g_autofree char *first = g_path_get_basename(a), *second = g_path_get_basename(b);

    return g_str_equal(first, second);
}

static gboolean has_one_file(const LsmProject *project)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);

    lsm_project_list_origins(project, paths);
    for (guint i = 1; i < paths->len; i++) {
        if (!g_str_equal(paths->pdata[0], paths->pdata[i]))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_meant(const LsmPlan *plan, const LsmWaveform *wf)
{
    const LsmPatchRequest *request = plan->request;

    if (request->waveform)
        return wf == lsm_project_pick(plan->project, request->waveform, NULL);
    if (plan->project->waveforms->len == 1)
        return TRUE;
    if (request->symbol)
        return g_strcmp0(wf->origin.symbol ? wf->origin.symbol : wf->name, request->symbol) == 0;
    return wf->origin.path && (!request->source || has_one_file(plan->project) ||
                               have_one_name(wf->origin.path, request->source));
}

static gboolean add_target(LsmPlan *plan, const LsmWaveform *wf, gboolean is_selected, GError **error)
{
    const LsmOrigin *origin = wf ? &wf->origin : &plan->project->gamma_origin;
    g_autofree char *title = wf ? g_strdup_printf("“%s”", wf->name) : g_strdup("the project");
    g_autoptr(GError) failure = NULL;

    /* Without a record there is nothing to match, so only the user may say which file is written. */
    if (!origin->values && !(is_selected && plan->request->source))
        return !is_selected ||
               lsm_fail(
                   error, LSM_ERROR_USAGE,
                   "%s does not remember a table that it was imported from; name the driver with --source "
                   "FILE, and its table with --symbol",
                   title);

    LsmTarget *target = g_new(LsmTarget, 1);
    guint notes = plan->patch->notes->len;

    *target =
        (LsmTarget){.wf = wf, .origin = origin, .title = g_steal_pointer(&title), .is_selected = is_selected};
    if (lsm_target_match(plan, target, &failure))
        g_ptr_array_add(plan->targets, target);
    else
        lsm_target_free(target);
    if (!is_selected) {
        g_ptr_array_set_size(plan->patch->notes, (int)notes);
    } else if (failure) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    return TRUE;
}

gboolean lsm_plan_targets(LsmPlan *plan, GError **error)
{
    const LsmProject *project = plan->project;
    const LsmPatchRequest *request = plan->request;
    gboolean has_any = FALSE;

    if (project->gamma && request->waveform)
        return lsm_fail(error, LSM_ERROR_USAGE, "the %s drives a TFT, so the project has no waveforms",
                        lsm_project_chip_title(project));
    if (project->gamma)
        return add_target(plan, NULL, TRUE, error);
    if (request->waveform && !lsm_project_pick(project, request->waveform, error))
        return FALSE;
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];
        gboolean is_selected = is_meant(plan, wf);

        has_any |= is_selected;
        if (!add_target(plan, wf, is_selected, error))
            return FALSE;
    }
    if (has_any)
        return TRUE;
    if (request->source || request->symbol)
        return lsm_project_pick(project, NULL, error) != NULL;
    return lsm_fail(
        error, LSM_ERROR_USAGE,
        "no waveform of the project was imported from a driver; name one with --waveform, the driver "
        "with --source FILE, and its table with --symbol");
}
