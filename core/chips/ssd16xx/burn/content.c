/* Decides which parts of the OTP a project gives an SSD16xx, and what they hold. */
#include "core/chips/ssd16xx/burn/private.h"

#include "core/base/error.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/otp-image.h"
#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/device/probe.h"
#include "core/device/read.h"

#include <string.h>

const LsmWaveform *lsm_ssd16xx_sensing_waveform(const LsmBurnPlan *plan)
{
    return plan->request.wf ? plan->request.wf : lsm_sensing_waveform(plan->request.project);
}

gsize lsm_ssd16xx_serial_offset(const LsmBurnPlan *plan)
{
    gsize size = LSM_USER_ID_SIZE;

    while (size && !lsm_ssd16xx_user_id(plan->request.project)[size - 1])
        size--;
    return size;
}

void lsm_ssd16xx_assume_burnt(LsmProject *project, const LsmBurnRequest *request)
{
    if (request->sense_vcom)
        project->panel.vcom = LSM_UNSET;
}

/* The choice of the spare VCOM does not count, as it is fired with VCOM. */
static gboolean has_options(const LsmProject *project)
{
    guint8 bytes[LSM_MAX_OPTIONS] = {0};

    lsm_ssd16xx_encode_options(project, bytes);
    bytes[0] &= ~LSM_SSD16XX_SPARE_VCOM;
    return !lsm_ssd16xx_is_blank(bytes, sizeof bytes) ||
           !lsm_ssd16xx_is_blank(lsm_ssd16xx_user_id(project), LSM_USER_ID_SIZE);
}

gboolean lsm_ssd16xx_gives(const LsmBurnPlan *plan, LsmBurnKind kind)
{
    const LsmBurnRequest *request = &plan->request;

    if (kind == LSM_BURN_WAVEFORMS)
        return request->project->slots->len > 0;
    if (kind == LSM_BURN_OPTIONS)
        return request->serial_in_user_id || has_options(request->project);
    /* A chip that is switched to its spare VCOM has none until that is burnt. */
    return request->project->panel.vcom != LSM_UNSET || lsm_ssd16xx_wants_spare(plan) ||
           request->sense_vcom || request->kind == LSM_BURN_VCOM;
}

static gboolean plan_waveforms(const LsmProject *project, LsmBurnPart *part, GError **error)
{
    part->content = lsm_ssd16xx_image_fits_ram(project->chip, error) ? lsm_otp_encode(project, error) : NULL;
    if (!part->content)
        return FALSE;
    g_string_printf(part->summary, "Image: %zu bytes, with %u of the %u slots in use",
                    g_bytes_get_size(part->content), project->slots->len, project->chip->otp_slots);
    for (guint i = 0; i < project->slots->len; i++) {
        g_autofree char *slot = lsm_slot_describe(project, i);

        g_string_append_printf(part->summary, "\n  %s", slot);
    }
    return TRUE;
}

static gboolean put_serial(const LsmBurnPlan *plan, guint8 *user_id, GError **error)
{
    gsize offset = lsm_ssd16xx_serial_offset(plan), room = LSM_USER_ID_SIZE - offset;
    gsize size = plan->serial ? strlen(plan->serial) : 0;

    if (!room)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "options.user-id fills all %d bytes, so a serial number has no room after it",
                        LSM_USER_ID_SIZE);
    if (size > room)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the serial number “%s” takes %zu bytes, and the user ID has room for %zu",
                        plan->serial, size, room);
    for (gsize i = 0; i < size; i++)
        user_id[offset + i] = plan->serial[i];
    return TRUE;
}

static gboolean plan_options(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    const LsmProject *project = plan->request.project;
    gsize size = lsm_ssd16xx_chip(project->chip)->options_size;
    guint8 bytes[LSM_MAX_OPTIONS + LSM_USER_ID_SIZE] = {0};

    lsm_ssd16xx_encode_options(project, bytes);
    memcpy(bytes + size, lsm_ssd16xx_user_id(project), LSM_USER_ID_SIZE);
    if (plan->request.serial_in_user_id && !put_serial(plan, bytes + size, error))
        return FALSE;
    part->content = g_bytes_new(bytes, size + LSM_USER_ID_SIZE);

    g_autofree char *options = lsm_hex_string(bytes, size);
    g_autofree char *user_id = lsm_hex_string(bytes + size, LSM_USER_ID_SIZE);
    g_string_printf(part->summary, "Options: %s\nUser ID: %s", options, user_id);
    if (plan->request.serial_in_user_id)
        g_string_append_printf(part->summary, ", with the serial number from byte %zu",
                               lsm_ssd16xx_serial_offset(plan));
    return TRUE;
}

/* A preset may state a VCOM that the user has never seen, so the plan says which is burnt. */
static const char *explain_vcom(const LsmBurnPlan *plan)
{
    if (plan->request.project->panel.vcom != LSM_UNSET)
        return "  The STATED VCOM (panel.vcom) is burnt, not the sensed one. To burn each chip's sensed "
               "VCOM, "
               "give --sense-vcom or tick that box in the window.";
    if (plan->request.sense_vcom)
        return "  The SENSED VCOM is burnt, not a stated one. To burn panel.vcom, leave out --sense-vcom or "
               "untick that box in the window.";
    return "  The SENSED VCOM is burnt, as the project states none. To burn a stated VCOM, set panel.vcom.";
}

static gboolean plan_vcom(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    const LsmProject *project = plan->request.project;
    const LsmWaveform *wf = lsm_ssd16xx_sensing_waveform(plan);
    gboolean stated = project->panel.vcom != LSM_UNSET;
    guint8 code = stated ? project->panel.vcom : 0;
    g_autofree char *vcom = stated ? lsm_vcom_describe(project->chip, code) : NULL;

    if (stated && (code < lsm_ssd16xx_chip(project->chip)->vcom.first ||
                   code > lsm_ssd16xx_chip(project->chip)->vcom.last))
        return lsm_fail(error, LSM_ERROR_REFUSED, "panel.vcom is %s, which is outside the datasheet's range",
                        vcom);
    part->content = g_bytes_new(&code, stated ? 1 : 0);
    g_string_printf(part->summary, "VCOM: %s\n%s\nPlace: %s\nSensed with: %s",
                    stated ? vcom : "what the chip senses", explain_vcom(plan),
                    lsm_ssd16xx_wants_spare(plan) ? "spare" : "default", wf ? wf->name : "an empty waveform");
    return TRUE;
}

gboolean lsm_ssd16xx_plan_content(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    if (part->kind == LSM_BURN_WAVEFORMS)
        return plan_waveforms(plan->request.project, part, error);
    return (part->kind == LSM_BURN_VCOM ? plan_vcom : plan_options)(plan, part, error);
}
