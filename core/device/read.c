/* Has a family read its chip or sense VCOM, once it is sure that this is the right chip. */
#include "core/device/read.h"

#include "core/base/error.h"
#include "core/device/family.h"
#include "core/device/send.h"
#include "core/project/otp.h"

const char *const lsm_read_methods[] = {"auto", "otp", "lut", NULL};

const char *lsm_read_basis(const LsmEpdChip *chip, LsmReadMethod method)
{
    return chip->family->jobs->read_basis(method);
}

/* Fails, with a message that says that the chip cannot `do_what`. */
static gboolean refuse_job(LsmController chip, const char *do_what, GError **error)
{
    if (chip.tft)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "an %s has no waveforms or VCOM sensing, and its registers cannot be read",
                        chip.tft->title);
    return lsm_fail(error, LSM_ERROR_USAGE, "no way is known to make an %s %s", chip.epd->title, do_what);
}

LsmProject *lsm_read_waveforms(LsmLink *link, const LsmPanel *panel, LsmReadMethod *method, GError **error)
{
    const LsmDeviceJobs *jobs = link->chip.family->jobs;

    if (!jobs->read_waveforms) {
        refuse_job(link->chip, "give its waveforms", error);
        return NULL;
    }
    if (!jobs->check_read_method(link->chip.epd, *method, error) ||
        !lsm_confirm_chip(link, &(LsmIdentity){0}, error))
        return NULL;

    LsmProject *project = jobs->read_waveforms(link, method, error);
    if (!project)
        return NULL;

    int vcom = project->panel.vcom;
    if (panel)
        project->panel = *panel;
    project->panel.vcom = vcom;
    for (guint i = 0; i < project->waveforms->len; i++) {
        LsmWaveform *wf = g_ptr_array_index(project->waveforms, i);

        g_free(wf->notes);
        wf->notes = g_strdup_printf("%s%s", jobs->read_basis(*method),
                                    lsm_link_is_simulated(link) ? " It came from the virtual chip." : "");
    }
    return project;
}

char *lsm_slot_describe(const LsmProject *project, guint index)
{
    const LsmSlot *slot = lsm_project_slot(project, index);

    return g_strdup_printf("slot %u: above %s up to %s °C, mode %u, %s", index,
                           lsm_temperature_text(slot->low).text, lsm_temperature_text(slot->high).text,
                           lsm_otp_slot_mode(project, index), slot->waveform ? slot->waveform : "blank");
}

const LsmWaveform *lsm_sensing_waveform(const LsmProject *project)
{
    int slot = lsm_otp_select(project, 25 * LSM_DEGREE, 1);

    if (slot >= 0 && lsm_project_slot_waveform(project, slot))
        return lsm_project_slot_waveform(project, slot);
    return project->waveforms->len ? g_ptr_array_index(project->waveforms, 0) : NULL;
}

gboolean lsm_sense_vcom(LsmLink *link, const LsmPanel *panel, const LsmWaveform *wf, guint8 *code,
                        GError **error)
{
    const LsmDeviceJobs *jobs = link->chip.family->jobs;

    if (!jobs->sense_vcom)
        return refuse_job(link->chip, "sense VCOM", error);
    /* The panel's stated VCOM is not sent, so it is not checked. */
    if (wf && !lsm_epd_check_rails(wf, &(LsmPanel){.vcom = LSM_UNSET}, error))
        return FALSE;
    return lsm_confirm_chip(link, &(LsmIdentity){0}, error) && jobs->sense_vcom(link, panel, wf, code, error);
}
