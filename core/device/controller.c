#include "core/device/controller.h"

#include "core/chips/projects.h"
#include "core/chips/ssd12xx/device/steps.h"
#include "core/chips/ssd16xx/device/steps.h"

gboolean lsm_controller_find(const char *name, LsmController *chip, GError **error)
{
    g_autoptr(LsmProject) project = lsm_project_new_named(name, error);

    if (project)
        *chip = lsm_controller_of(project);
    return project != NULL;
}

LsmController lsm_controller_of(const LsmProject *project)
{
    return (LsmController){project->chip, project->gamma ? project->gamma->chip : NULL};
}

gboolean lsm_controller_equal(LsmController a, LsmController b)
{
    return a.epd == b.epd && a.tft == b.tft;
}

const char *lsm_controller_name(LsmController chip)
{
    return chip.epd ? chip.epd->name : chip.tft->name;
}

const char *lsm_controller_title(LsmController chip)
{
    return chip.epd ? chip.epd->title : chip.tft->title;
}

LsmTarget lsm_controller_target(LsmController chip)
{
    if (chip.epd)
        return (LsmTarget){chip.epd->name, FALSE, LSM_WIRE_SPI4, LSM_EPD_WRITE_HZ, LSM_EPD_READ_HZ};

    const LsmTftPort *port = lsm_tft_port(chip.tft);
    return (LsmTarget){chip.tft->name, TRUE, port->wire, port->serial_hz, LSM_EPD_READ_HZ};
}

guint lsm_controller_reset_ms(LsmController chip)
{
    return chip.epd ? LSM_EPD_RESET_MS : LSM_TFT_RESET_MS;
}

static gboolean epd_fires(guint8 code)
{
    return code == LSM_SSD16XX_PROGRAM_INITIAL_CODE || code == LSM_SSD16XX_PROGRAM_PASSWORD ||
           code == LSM_SSD16XX_PROGRAM_AUTO || code == LSM_SSD16XX_PROGRAM_VCOM ||
           code == LSM_SSD16XX_PROGRAM_WAVEFORMS || code == LSM_SSD16XX_PROGRAM_OPTIONS;
}

/* Whether any byte of the payload has one of these bits. */
static gboolean has_bits(const LsmStep *step, guint8 bits)
{
    gsize size = 0;
    const guint8 *data = lsm_step_data(step, &size);

    for (gsize i = 0; i < size; i++) {
        if (data[i] & bits)
            return TRUE;
    }
    return FALSE;
}

gboolean lsm_step_fires(LsmController chip, const LsmStep *step)
{
    /* A read sends its command too. */
    if (chip.epd)
        return (step->kind == LSM_STEP_COMMAND || step->kind == LSM_STEP_READ) && epd_fires(step->code);
    /* 000A fires and 0006 does not, and no datasheet says more: so anything with bit 3 counts. */
    return step->kind == LSM_STEP_COMMAND && step->code == LSM_TFT_OTP_CONTROL && has_bits(step, 0x08);
}

gboolean lsm_step_is_for_burning(LsmController chip, const LsmStep *step)
{
    return lsm_step_fires(chip, step) || step->supply == LSM_SUPPLY_ON ||
           (chip.epd && step->kind == LSM_STEP_COMMAND && step->code == LSM_SSD16XX_PROGRAM_MODE &&
            has_bits(step, 0xFF));
}

void lsm_sequence_power_down(LsmSequence *sequence, LsmController chip)
{
    sequence->stage = "Power down";
    /* A TFT comes out of reset asleep. */
    if (chip.tft) {
        lsm_sequence_reset(sequence);
        return;
    }
    /* The fault may be the BUSY wire, and the chip must still be told to sleep. */
    lsm_epd_reset(sequence)->optional = TRUE;
    lsm_epd_sleep(sequence, chip.epd);
}
