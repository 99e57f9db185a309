/* Builds the steps of an update on an SSD16xx. */
#include "core/chips/ssd16xx/device/jobs.h"

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/device/panel.h"
#include "core/chips/ssd16xx/otp-map.h"

static void start(LsmSequence *steps, const LsmProject *project, gboolean partial)
{
    lsm_ssd16xx_start(steps, project->chip);
    lsm_ssd16xx_fit_panel(steps, project->chip, &project->panel, partial);
    /* Both planes are written for every update, and must stay where they are put. */
    lsm_ssd16xx_stop_ping_pong(steps, project->chip, lsm_ssd16xx_selects_spare_vcom(project));
}

static void change_update(LsmSequence *steps, const LsmPanel *panel, gboolean partial)
{
    if (lsm_ssd16xx_border(panel, partial) != lsm_ssd16xx_border(panel, !partial))
        lsm_sequence_put(steps, LSM_SSD16XX_BORDER, lsm_ssd16xx_border(panel, partial));
}

static void write_waveform(LsmSequence *steps, const LsmWaveform *wf, int vcom)
{
    lsm_ssd16xx_setting(steps, wf);
    if (vcom != LSM_UNSET)
        lsm_sequence_put(steps, LSM_SSD16XX_WRITE_VCOM, vcom);
}

static LsmStep *switch_power(LsmSequence *steps, gboolean on)
{
    return lsm_ssd16xx_activate(steps, on ? LSM_STAGES_POWER_ON : LSM_STAGES_POWER_OFF);
}

static void write_picture(LsmSequence *steps, const LsmWaveform *wf, const LsmPanel *panel,
                          GBytes *const planes[2])
{
    for (guint plane = 0; plane < 2; plane++) {
        guint8 code = plane ? LSM_SSD16XX_WRITE_RED : LSM_SSD16XX_WRITE_BLACK;
        gsize size = 0;
        const guint8 *bits = g_bytes_get_data(planes[plane], &size);

        lsm_ssd16xx_rewind_panel(steps, wf->chip, panel);
        lsm_sequence_command(steps, code, bits, size)->picture = plane + 1;
    }
}

/* LSM_STAGE_LOAD_LUT is left out, as it would put the OTP's waveform in place of the one that was sent. */
static LsmStep *update(LsmSequence *steps, const LsmWaveform *wf)
{
    return lsm_ssd16xx_activate(steps, LSM_STAGES_POWER_ON | LSM_STAGE_DISPLAY | LSM_STAGES_POWER_OFF |
                                           (wf->mode == 2 ? LSM_STAGE_MODE_2 : 0));
}

static gboolean vgh_is_too_low(const LsmEpdChip *chip, guint8 code)
{
    return !lsm_ssd16xx_gates_open(chip, code);
}

static gboolean vgh_is_too_high(const LsmEpdChip *chip, guint8 code)
{
    return code > lsm_ssd16xx_chip(chip)->vgh.last;
}

const LsmEpdSteps lsm_ssd16xx_update_steps = {
    .start = start,
    .change_update = change_update,
    .write_waveform = write_waveform,
    .switch_power = switch_power,
    .write_picture = write_picture,
    .update = update,
    .sleep = lsm_ssd16xx_sleep,
    .switching_ms = LSM_SSD16XX_SWITCHING_MS,
    .vgh_is_too_low = vgh_is_too_low,
    .vgh_is_too_high = vgh_is_too_high,
};
