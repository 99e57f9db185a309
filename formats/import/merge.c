/* Adds what was imported to a project that already exists. */
#include "formats/import/merge.h"

#include "core/base/error.h"
#include "core/gamma/design.h"

static void merge_waivers(LsmProject *project, const LsmProject *from, const char *old_name, const char *name)
{
    for (guint i = 0; i < from->waivers->len; i++) {
        const LsmWaiver *waiver = from->waivers->pdata[i];

        if (g_strcmp0(waiver->subject, old_name) == 0)
            g_ptr_array_add(project->waivers,
                            lsm_waiver_new(waiver->rule, name, waiver->key, waiver->reason));
    }
}

char *lsm_import_vcom_notice(const LsmProject *project, const LsmProject *from)
{
    int own = from->panel.vcom;

    if (!from->chip || own == LSM_UNSET || own == project->panel.vcom || !from->waveforms->len ||
        (project->panel.vcom == LSM_UNSET && project->waveforms->len == 0) ||
        lsm_chip_has_register(from->chip, LSM_REG_VCOM))
        return NULL;
    return g_strdup_printf("The driver sends VCOM code 0x%02X with “%s”, but the project has one VCOM for "
                           "all its waveforms. Set panel.vcom=0x%02X to send it as the driver does.",
                           own, ((LsmWaveform *)from->waveforms->pdata[0])->name, own);
}

static void merge_waveforms(LsmProject *project, const LsmProject *from, GPtrArray *added)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *notice = lsm_import_vcom_notice(project, from);

    /* The options describe the slots, so they come along only where those are the whole table. */
    if (project->slots->len == 0 && from->slots->len)
        project->options = from->options;
    if (project->panel.vcom == LSM_UNSET && project->waveforms->len == 0)
        project->panel.vcom = from->panel.vcom;

    for (guint i = 0; i < from->waveforms->len; i++) {
        const LsmWaveform *original = from->waveforms->pdata[i];
        LsmWaveform *wf = lsm_project_add(project, lsm_waveform_copy(original));

        if (wf->origin.values && project->panel.vcom != from->panel.vcom)
            wf->origin.panel_vcom = MAX(project->panel.vcom, 0);
        if (notice) {
            g_autofree char *notes =
                g_strjoin("\n", notice, wf->notes && *wf->notes ? wf->notes : NULL, NULL);

            lsm_replace_text(&wf->notes, notes);
        }
        g_hash_table_insert(names, original->name, wf->name);
        merge_waivers(project, from, original->name, wf->name);
        if (added)
            g_ptr_array_add(added, wf);
    }
    /* The members of a series follow their anchor to its new name, or go on alone without it. */
    for (guint i = project->waveforms->len - from->waveforms->len; i < project->waveforms->len; i++) {
        LsmWaveform *wf = project->waveforms->pdata[i];
        const char *anchor = wf->series.anchor ? g_hash_table_lookup(names, wf->series.anchor) : NULL;

        if (anchor)
            lsm_replace_text(&wf->series.anchor, anchor);
        else
            lsm_waveform_leave_series(wf);
    }
    for (guint i = 0; i < from->slots->len; i++) {
        LsmSlot slot = *lsm_project_slot(from, i);

        slot.waveform = slot.waveform ? g_strdup(g_hash_table_lookup(names, slot.waveform)) : NULL;
        g_array_append_val(project->slots, slot);
    }
}

gboolean lsm_import_merge(LsmProject *project, const LsmProject *from, GPtrArray *added, GError **error)
{
    if (!g_str_equal(lsm_project_chip_name(project), lsm_project_chip_name(from)))
        return lsm_fail(error, LSM_ERROR_USAGE, "the input is for the %s and the project is for the %s%s",
                        lsm_project_chip_title(from), lsm_project_chip_title(project),
                        project->chip && from->chip ? "; `lutsmith retarget` converts a waveform" : "");
    if (project->gamma) {
        lsm_gamma_merge_registers(project->gamma, from->gamma);
        lsm_origin_assign(&project->gamma_origin, &from->gamma_origin);
        return TRUE;
    }
    if (project->slots->len + from->slots->len > project->chip->otp_slots)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the project's %u OTP slots and the input's %u are more than the %u of the %s",
                        project->slots->len, from->slots->len, project->chip->otp_slots,
                        project->chip->title);
    merge_waveforms(project, from, added);
    return TRUE;
}
