/* Moves a project's panel, slots and options to another chip. core/waveform/tune moves each waveform. */
#include "core/project/tune/retarget.h"

#include "core/base/error.h"
#include "core/gamma/fit.h"
#include "core/project/otp.h"
#include "core/project/series-state.h"
#include "core/project/wording.h"
#include "core/waveform/rail.h"
#include "core/waveform/tune/retarget.h"

#include <math.h>
#include <string.h>

#define WARN(notes, rule, ...) lsm_findings_add(notes, rule, LSM_SEVERITY_WARNING, NULL, NULL, __VA_ARGS__)

static int nearest_temperature(const LsmEpdChip *chip, int temperature)
{
    return lsm_temperature_sense(chip, (double)temperature / LSM_DEGREE);
}

/* The start-up keys describe how the glass is bonded to one chip and how that chip's booster is set, so they
 * do not simply carry over. */
static void move_start_up(const LsmProject *from, LsmProject *to, GPtrArray *notes)
{
    LsmPanel *panel = &to->panel;
    LsmWiring *wiring = &panel->wiring;
    guint first = lsm_panel_first_source(&from->panel, from->chip);
    gboolean had_offset = wiring->source_offset != LSM_UNSET;

    wiring->source_offset = LSM_UNSET;
    if (had_offset && first != lsm_panel_first_source(panel, to->chip))
        WARN(notes, "panel", "the source offset of %u is left behind; set panel.source-offset for the %s",
             first, to->chip->title);
    if (panel->booster.size)
        WARN(notes, "panel", "the booster setting of the %s is left behind", from->chip->title);
    panel->booster = (LsmBooster){0};
    if (wiring->gate_order != LSM_GATES_INTERLACED || wiring->gate_direction != LSM_GATES_FORWARD)
        WARN(notes, "panel", "the gates stay %s and %s; check how the glass is bonded to the %s",
             lsm_gate_order_names[wiring->gate_order], lsm_gate_direction_names[wiring->gate_direction],
             to->chip->title);
}

static void move_vcom(const LsmProject *from, LsmProject *to, GPtrArray *notes)
{
    int code = to->panel.vcom;
    double volts = code == LSM_UNSET ? NAN : lsm_rail_volts(from->chip, LSM_REG_VCOM, code);

    if (isnan(volts) || lsm_rail_volts(to->chip, LSM_REG_VCOM, code) == volts)
        return;
    to->panel.vcom = lsm_rail_nearest(to->chip, LSM_REG_VCOM, volts);
    if (fabs(lsm_rail_volts(to->chip, LSM_REG_VCOM, to->panel.vcom) - volts) < 1e-6)
        return;
    WARN(notes, "panel", "the panel's VCOM goes from %s to %s V, as the %s goes no further",
         lsm_pretty(lsm_rail_volts(from->chip, LSM_REG_VCOM, code), 3).text,
         lsm_pretty(lsm_rail_volts(to->chip, LSM_REG_VCOM, to->panel.vcom), 3).text, to->chip->title);
}

static void move_panel(const LsmProject *from, LsmProject *to, GPtrArray *notes)
{
    const LsmEpdChip *chip = to->chip;
    LsmPanel *panel = &to->panel;
    *panel = from->panel;
    panel->min_temperature = nearest_temperature(chip, panel->min_temperature);
    panel->max_temperature = nearest_temperature(chip, panel->max_temperature);
    if (chip == from->chip)
        return;

    /* A panel of the chip's full size is what a table gets that came with no panel. */
    gboolean whole = panel->width == from->chip->sources && panel->height == from->chip->gates;
    panel->width = MIN(panel->width, chip->sources);
    panel->height = MIN(panel->height, chip->gates);
    if (panel->width != from->panel.width || panel->height != from->panel.height)
        lsm_findings_add(notes, "panel", whole ? LSM_SEVERITY_NOTE : LSM_SEVERITY_WARNING, NULL, NULL,
                         "the panel goes from %u × %u to %u × %u, as the %s drives no more",
                         from->panel.width, from->panel.height, panel->width, panel->height, chip->title);
    if (panel->n_rates)
        WARN(notes, "panel", "the frame rates measured on the %s are left behind", from->chip->title);
    panel->n_rates = 0;
    if (panel->border != LSM_UNSET)
        WARN(notes, "panel", "the border byte 0x%02X is copied as it is; check %s of the %s",
             (guint)panel->border, chip->family->wording->border_command, chip->title);
    else if (panel->partial_border != LSM_UNSET)
        WARN(notes, "panel", "the partial border byte 0x%02X is copied as it is; check %s of the %s",
             (guint)panel->partial_border, chip->family->wording->border_command, chip->title);
    move_start_up(from, to, notes);
    move_vcom(from, to, notes);
}

/* On a chip whose settings hold no VCOM, the panel holds it. `kept` is the panel's VCOM so far, which stays
 * once it is set. */
static void move_vcom_to_panel(const LsmWaveform *wf, LsmProject *to, int *kept, GPtrArray *notes)
{
    if (to->chip->register_offset[LSM_REG_VCOM] || !lsm_waveform_knows(wf, LSM_REG_VCOM))
        return;
    int code = lsm_waveform_register(wf, LSM_REG_VCOM);
    LsmText volts = lsm_pretty(lsm_waveform_volts(wf, LSM_REG_VCOM), 3);
    if (*kept == LSM_UNSET) {
        *kept = to->panel.vcom = code;
        lsm_findings_add(notes, "rail", LSM_SEVERITY_NOTE, wf->name, NULL,
                         "its VCOM, %s V, becomes the panel's", volts.text);
    } else if (*kept != code) {
        lsm_findings_add(notes, "rail", LSM_SEVERITY_WARNING, wf->name, NULL,
                         "its VCOM, %s V, is lost, as the panel has one VCOM for all", volts.text);
    }
}

static gboolean move_slots(const LsmProject *from, LsmProject *to, GPtrArray *notes, GError **error)
{
    const LsmEpdChip *chip = to->chip;
    guint modes = 0;
    if (from->slots->len > chip->otp_slots)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "%u OTP slots do not fit the %s, which has %u; remove some, or move one waveform",
                        from->slots->len, chip->title, chip->otp_slots);
    for (guint i = 0; i < from->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(from, i);
        int low = nearest_temperature(chip, slot->low), high = nearest_temperature(chip, slot->high);
        if (!lsm_project_add_slot(to, low, high, slot->waveform, error))
            return FALSE;
        if (low != slot->low || (high != slot->high && slot->high < lsm_temperature_max(from->chip)))
            lsm_findings_add(notes, "slot", low == high ? LSM_SEVERITY_WARNING : LSM_SEVERITY_NOTE, NULL,
                             NULL, "slot %u goes from %s:%s to %s:%s °C, as the %s counts whole degrees", i,
                             lsm_temperature_text(slot->low).text, lsm_temperature_text(slot->high).text,
                             lsm_temperature_text(low).text, lsm_temperature_text(high).text, chip->title);
        if (!slot->waveform)
            continue;
        guint mode = lsm_project_slot_waveform(to, i)->mode;
        modes |= 1u << mode;
        if (mode != lsm_project_slot_waveform(from, i)->mode)
            WARN(notes, "slot", "slot %u now serves mode %u", i, mode);
    }
    if (!chip->has_mode_bits && modes == (1u << 1 | 1u << 2))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the slots serve both modes, but the %s's OTP has no mode bits to tell them apart",
                        chip->title);
    return TRUE;
}

static void move_options(const LsmProject *from, LsmProject *to, GPtrArray *notes)
{
    const LsmOtpMap *map = lsm_otp_map(to->chip);
    LsmOptions erased = lsm_options_erased(from->chip);

    if (to->chip == from->chip)
        to->options = from->options;
    else if (map && map == lsm_otp_map(from->chip) && map->move_options)
        map->move_options(from, to, notes);
    else if (memcmp(&from->options, &erased, sizeof erased) != 0)
        WARN(notes, "options", "the OTP options of the %s are left behind", from->chip->title);
}

static gboolean move_epd(const LsmProject *from, const char *only, LsmProject *to, guint mode,
                         GPtrArray *notes, GError **error)
{
    const LsmWaveform *picked = only ? lsm_project_pick(from, only, error) : NULL;
    if (only && !picked)
        return FALSE;
    move_panel(from, to, notes);
    int vcom = to->panel.vcom;
    for (guint i = 0; i < from->waveforms->len; i++) {
        const LsmWaveform *wf = from->waveforms->pdata[i];
        if (picked && wf != picked)
            continue;
        LsmWaveform *moved =
            lsm_retarget_waveform(wf, &from->panel, to->chip, &to->panel, mode, notes, error);
        if (!moved)
            return FALSE;
        lsm_project_add(to, moved);
        move_vcom_to_panel(wf, to, &vcom, notes);
    }
    move_options(from, to, notes);
    return picked || move_slots(from, to, notes, error);
}

static gboolean move_tft(const LsmProject *from, LsmProject *to, GPtrArray *notes, GError **error)
{
    LsmGamma *gamma = lsm_gamma_retarget(from->gamma, to->gamma->chip, notes, error);
    if (!gamma)
        return FALSE;
    lsm_gamma_free(to->gamma);
    to->gamma = gamma;
    return TRUE;
}

gboolean lsm_retarget_into(const LsmProject *project, const char *only, LsmProject *to, guint mode,
                           GPtrArray *notes, GError **error)
{
    if (!to->chip != !project->chip)
        return lsm_fail(error, LSM_ERROR_USAGE, "one of the %s and the %s drives e-paper and the other a TFT",
                        lsm_project_chip_title(project), lsm_project_chip_title(to));
    if (!(to->chip ? move_epd(project, only, to, mode, notes, error) : move_tft(project, to, notes, error)))
        return FALSE;
    to->gamma_origin = lsm_origin_copy(&project->gamma_origin);
    lsm_series_carry_over(project, to);
    to->title = g_strdup(project->title);
    to->notes = g_strdup(project->notes);
    if (project->waivers->len)
        WARN(notes, "waivers", "the waivers were given for the old project, and are left behind");
    return TRUE;
}
