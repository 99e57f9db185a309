/* Creates, copies and compares projects, and keeps their waveforms, slots and waivers consistent. */
#include "core/project/project.h"

#include "core/base/error.h"
#include "core/gamma/design.h"
#include "core/project/otp.h"

static void slot_clear(gpointer slot)
{
    g_free(((LsmSlot *)slot)->waveform);
}

LsmProject *lsm_project_new(const LsmEpdChip *chip)
{
    LsmProject *project = g_new0(LsmProject, 1);

    project->chip = chip;
    if (chip) {
        project->panel = lsm_panel_default(chip);
        project->options = lsm_options_erased(chip);
    }
    project->waveforms = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_waveform_free);
    project->slots = g_array_new(FALSE, TRUE, sizeof(LsmSlot));
    g_array_set_clear_func(project->slots, slot_clear);
    project->waivers = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_waiver_free);
    return project;
}

LsmProject *lsm_project_new_gamma(LsmGamma *gamma)
{
    LsmProject *project = lsm_project_new(NULL);

    project->gamma = gamma;
    return project;
}

LsmProject *lsm_project_copy(const LsmProject *project)
{
    LsmProject *copy = lsm_project_new(project->chip);

    copy->gamma = project->gamma ? lsm_gamma_copy(project->gamma) : NULL;
    copy->title = g_strdup(project->title);
    copy->notes = g_strdup(project->notes);
    copy->gamma_origin = lsm_origin_copy(&project->gamma_origin);
    copy->panel = project->panel;
    copy->options = project->options;
    for (guint i = 0; i < project->waveforms->len; i++)
        g_ptr_array_add(copy->waveforms, lsm_waveform_copy(project->waveforms->pdata[i]));
    for (guint i = 0; i < project->slots->len; i++) {
        LsmSlot slot = *lsm_project_slot(project, i);

        slot.waveform = g_strdup(slot.waveform);
        g_array_append_val(copy->slots, slot);
    }
    for (guint i = 0; i < project->waivers->len; i++) {
        const LsmWaiver *waiver = project->waivers->pdata[i];

        g_ptr_array_add(copy->waivers,
                        lsm_waiver_new(waiver->rule, waiver->subject, waiver->key, waiver->reason));
    }
    return copy;
}

void lsm_project_free(LsmProject *project)
{
    if (!project)
        return;
    g_clear_pointer(&project->gamma, lsm_gamma_free);
    g_free(project->title);
    g_free(project->notes);
    lsm_origin_clear(&project->gamma_origin);
    g_ptr_array_unref(project->waveforms);
    g_array_unref(project->slots);
    g_ptr_array_unref(project->waivers);
    g_free(project);
}

static gboolean same(const char *a, const char *b)
{
    return g_strcmp0(a, b) == 0;
}

gboolean lsm_project_equal(const LsmProject *a, const LsmProject *b)
{
    gboolean equal =
        a->chip == b->chip && same(a->title, b->title) && same(a->notes, b->notes) &&
        (a->gamma && b->gamma ? lsm_gamma_equal(a->gamma, b->gamma) : a->gamma == b->gamma) &&
        lsm_origin_equal(&a->gamma_origin, &b->gamma_origin) && lsm_panel_equal(&a->panel, &b->panel) &&
        memcmp(&a->options, &b->options, sizeof a->options) == 0 && a->waveforms->len == b->waveforms->len &&
        a->slots->len == b->slots->len && a->waivers->len == b->waivers->len;

    for (guint i = 0; equal && i < a->waveforms->len; i++)
        equal = lsm_waveform_equal(a->waveforms->pdata[i], b->waveforms->pdata[i]);
    for (guint i = 0; equal && i < a->slots->len; i++) {
        const LsmSlot *x = lsm_project_slot(a, i), *y = lsm_project_slot(b, i);

        equal = x->low == y->low && x->high == y->high && same(x->waveform, y->waveform);
    }
    for (guint i = 0; equal && i < a->waivers->len; i++) {
        const LsmWaiver *x = a->waivers->pdata[i], *y = b->waivers->pdata[i];

        equal = same(x->rule, y->rule) && same(x->subject, y->subject) && same(x->key, y->key) &&
                same(x->reason, y->reason);
    }
    return equal;
}

const char *lsm_project_chip_name(const LsmProject *project)
{
    return project->chip ? project->chip->name : project->gamma->chip->name;
}

const char *lsm_project_chip_title(const LsmProject *project)
{
    return project->chip ? project->chip->title : project->gamma->chip->title;
}

LsmWaveform *lsm_project_find(const LsmProject *project, const char *name)
{
    for (guint i = 0; name && i < project->waveforms->len; i++) {
        LsmWaveform *wf = project->waveforms->pdata[i];

        if (same(wf->name, name))
            return wf;
    }
    return NULL;
}

LsmWaveform *lsm_project_pick(const LsmProject *project, const char *name, GError **error)
{
    GPtrArray *waveforms = project->waveforms;
    LsmWaveform *found = name                  ? lsm_project_find(project, name)
                         : waveforms->len == 1 ? waveforms->pdata[0]
                                               : NULL;

    if (found)
        return found;

    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < waveforms->len; i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", ((LsmWaveform *)waveforms->pdata[i])->name);
    if (!waveforms->len)
        lsm_fail(error, LSM_ERROR_USAGE, "this %s project holds no waveform",
                 lsm_project_chip_title(project));
    else if (name)
        lsm_fail(error, LSM_ERROR_USAGE, "there is no waveform “%s”; the project has: %s", name, list->str);
    else
        lsm_fail(error, LSM_ERROR_AMBIGUOUS, "choose a waveform with --waveform: %s", list->str);
    return NULL;
}

LsmWaveform *lsm_project_add(LsmProject *project, LsmWaveform *wf)
{
    g_autofree char *base = lsm_clean_name(wf->name);

    g_free(wf->name);
    wf->name = g_strdup(base);
    for (guint n = 2; lsm_project_find(project, wf->name); n++) {
        g_free(wf->name);
        wf->name = g_strdup_printf("%s-%u", base, n);
    }
    g_ptr_array_add(project->waveforms, wf);
    return wf;
}

static void rename_reference(char **reference, const char *from, const char *to)
{
    if (same(*reference, from))
        lsm_replace_text(reference, to);
}

gboolean lsm_project_rename(LsmProject *project, LsmWaveform *wf, const char *name, GError **error)
{
    LsmWaveform *other = lsm_project_find(project, name);

    if (other == wf)
        return TRUE;
    if (other)
        return lsm_fail(error, LSM_ERROR_USAGE, "there is already a waveform “%s”", name);
    if (!lsm_check_name(name, error))
        return FALSE;
    for (guint i = 0; i < project->slots->len; i++)
        rename_reference(&lsm_project_slot(project, i)->waveform, wf->name, name);
    for (guint i = 0; i < project->waivers->len; i++)
        rename_reference(&((LsmWaiver *)project->waivers->pdata[i])->subject, wf->name, name);
    for (guint i = 0; i < project->waveforms->len; i++)
        rename_reference(&((LsmWaveform *)project->waveforms->pdata[i])->series.anchor, wf->name, name);
    lsm_replace_text(&wf->name, name);
    return TRUE;
}

void lsm_project_remove(LsmProject *project, LsmWaveform *wf)
{
    for (guint i = project->slots->len; i-- > 0;) {
        if (same(lsm_project_slot(project, i)->waveform, wf->name))
            g_array_remove_index(project->slots, i);
    }
    for (guint i = project->waivers->len; i-- > 0;) {
        if (same(((LsmWaiver *)project->waivers->pdata[i])->subject, wf->name))
            g_ptr_array_remove_index(project->waivers, i);
    }
    g_ptr_array_remove(project->waveforms, wf);
}

gboolean lsm_project_add_slot(LsmProject *project, int low, int high, const char *waveform, GError **error)
{
    const LsmEpdChip *chip = project->chip;

    if (!chip)
        return lsm_fail(error, LSM_ERROR_USAGE, "the %s has no waveform slots",
                        lsm_project_chip_title(project));
    if (!lsm_otp_require_map(chip, error))
        return FALSE;
    if (project->slots->len >= chip->otp_slots)
        return lsm_fail(error, LSM_ERROR_REFUSED, "all %u OTP slots of the %s are in use", chip->otp_slots,
                        chip->title);
    if (!lsm_temperature_check(chip, low, error) || !lsm_temperature_check(chip, high, error) ||
        (waveform && !lsm_project_pick(project, waveform, error)))
        return FALSE;

    LsmSlot slot = {.low = low, .high = high, .waveform = g_strdup(waveform)};
    g_array_append_val(project->slots, slot);
    return TRUE;
}

LsmSlot *lsm_project_slot(const LsmProject *project, guint index)
{
    return &g_array_index(project->slots, LsmSlot, index);
}

LsmWaveform *lsm_project_slot_waveform(const LsmProject *project, guint index)
{
    return index < project->slots->len ? lsm_project_find(project, lsm_project_slot(project, index)->waveform)
                                       : NULL;
}

gboolean lsm_project_has_slot_for(const LsmProject *project, const LsmWaveform *wf)
{
    for (guint i = 0; i < project->slots->len; i++) {
        if (same(lsm_project_slot(project, i)->waveform, wf->name))
            return TRUE;
    }
    return FALSE;
}

void lsm_project_list_origins(const LsmProject *project, GPtrArray *paths)
{
    if (project->gamma_origin.path)
        g_ptr_array_add(paths, g_strdup(project->gamma_origin.path));
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];

        if (wf->origin.path)
            g_ptr_array_add(paths, g_strdup(wf->origin.path));
    }
}
