/* Master activation, and what it does to the virtual glass. */
#include "core/device/virtual/private.h"

#include "core/device/epd.h"
#include "core/epd/tune/preview.h"
#include "core/project/otp.h"

#include <math.h>
#include <string.h>

/* How the switching time is shared out is modelled. */
#define CLOCK_MS 1
#define ANALOG_ON_MS 90
#define ANALOG_OFF_MS (LSM_EPD_SWITCHING_MS - ANALOG_ON_MS - 2 * CLOCK_MS)
/* Where no datasheet gives the frame rate. */
#define STAND_IN_HZ 50

static LsmWaveform *loaded_waveform(const LsmVirtual *self, guint mode)
{
    const LsmEpdChip *chip = self->chip.epd;
    LsmWaveform *wf = lsm_waveform_decode(chip, mode, "loaded", self->epd.lut, chip->lut_size, NULL);

    for (guint reg = 0; reg < LSM_REG_COUNT; reg++) {
        if (chip->register_offset[reg])
            lsm_waveform_set(wf, LSM_REGISTER_FIELD(reg), self->epd.setting[reg]);
    }
    return wf;
}

/* With 0x21's choice of normal, zero or inverse. */
static guint ram_bit(const LsmVirtual *self, guint plane, guint x, guint y)
{
    const LsmEpdChip *chip = self->chip.epd;
    guint option = self->epd.ram_options >> (plane ? 4 : 0);
    guint bit = self->ram[((gsize)plane * chip->gates + y) * (chip->sources / 8) + x / 8] >> (7 - x % 8) & 1;

    return option & 4 ? 0 : bit ^ (option >> 3 & 1);
}

static guint8 pixel_after(const LsmPreview *preview, guint lut, guint8 pixel)
{
    const LsmOutcome *outcome = &preview->luts[lut];

    if (!outcome->name || preview->totals.luts[lut].total_volt_frames == 0)
        return pixel;
    if (!outcome->modelled)
        return GLASS_RED;
    return lround(GLASS_WHITE *
                  lsm_ink_final(&preview->model, lut, pixel == GLASS_RED ? 0 : (double)pixel / GLASS_WHITE));
}

static void move_ink(LsmVirtual *self, const LsmPreview *preview)
{
    gint16 after[LSM_PIXEL_LUTS][256];

    memset(after, -1, sizeof after);
    for (guint y = 0; y < self->shown[Y]; y++) {
        for (guint x = 0; x < self->shown[X]; x++) {
            guint8 *pixel = self->glass + (gsize)y * self->chip.epd->sources + x;
            guint lut = ram_bit(self, 1, x, y) << 1 | ram_bit(self, 0, x, y);

            if (after[lut][*pixel] < 0)
                after[lut][*pixel] = pixel_after(preview, lut, *pixel);
            *pixel = after[lut][*pixel];
        }
    }
}

static void display(LsmVirtual *self, guint mode)
{
    const LsmEpdChip *chip = self->chip.epd;

    if (!lsm_virtual_epd_is_on(self, TRUE))
        return;
    if (chip->needs_block_control && self->epd.blocks != 3)
        lsm_virtual_complain(self, "an update needs 74 54 and 7E 3B after each reset");
    if (!self->epd.has_lut) {
        lsm_virtual_complain(self, "the display does not update: %s",
                             self->epd.stages & LSM_STAGE_LOAD_LUT
                                 ? "no OTP slot has this temperature and mode"
                                 : "no LUT has been written or loaded");
        return;
    }

    g_autoptr(LsmWaveform) wf = loaded_waveform(self, mode);
    g_autoptr(GError) error = NULL;
    LsmPanel panel = self->panel;
    LsmPreview preview;
    panel.height = self->epd.gates;

    LsmTotals totals = lsm_waveform_totals(wf, &panel);
    double ms = isnan(totals.ms) ? 1000.0 * (double)totals.frames / STAND_IN_HZ : totals.ms;
    lsm_virtual_epd_occupy(self, ms / self->traits.speed);
    self->shown[X] =
        self->has_panel ? panel.width : 8 * (MAX(self->counter.start[X], self->counter.end[X]) + 1);
    self->shown[X] = MIN(self->shown[X], chip->sources);
    self->shown[Y] = self->epd.gates;
    if (lsm_preview_init(&preview, wf, &panel, &error))
        move_ink(self, &preview);
    else
        lsm_virtual_complain(self, "%s", error->message);
}

void lsm_virtual_epd_activate(LsmVirtual *self)
{
    EpdRegisters *regs = &self->epd;
    guint mode = regs->stages & LSM_STAGE_MODE_2 ? 2 : 1;

    if (regs->stages & LSM_STAGE_CLOCK_ON) {
        regs->clock = TRUE;
        lsm_virtual_epd_occupy(self, CLOCK_MS);
    }
    if (regs->stages & LSM_STAGE_ANALOG_ON && lsm_virtual_epd_is_on(self, FALSE)) {
        regs->analog = TRUE;
        lsm_virtual_epd_occupy(self, ANALOG_ON_MS);
    }
    /* No external sensor is fitted, so with that one chosen the register keeps what was written. */
    if (regs->stages & LSM_STAGE_LOAD_TEMPERATURE && regs->internal_sensor)
        regs->temperature = lsm_temperature_sense(self->chip.epd, self->celsius);
    if (regs->stages & LSM_STAGE_LOAD_LUT && lsm_virtual_epd_is_on(self, FALSE))
        lsm_virtual_epd_search(self, mode);
    if (regs->stages & LSM_STAGE_DISPLAY)
        display(self, mode);
    if (regs->stages & LSM_STAGE_ANALOG_OFF) {
        regs->analog = FALSE;
        lsm_virtual_epd_occupy(self, ANALOG_OFF_MS);
    }
    if (regs->stages & LSM_STAGE_CLOCK_OFF) {
        regs->clock = FALSE;
        lsm_virtual_epd_occupy(self, CLOCK_MS);
    }
}

LsmImage *lsm_virtual_epd_glass(const LsmVirtual *self)
{
    LsmImage *image = lsm_image_new(self->shown[X], self->shown[Y]);
    guint8 colours[256][3];

    for (guint pixel = 0; pixel < 256; pixel++)
        memset(colours[pixel], lsm_preview_grey(&self->panel.ink, MIN(1, (double)pixel / GLASS_WHITE)), 3);
    memcpy(colours[GLASS_RED], lsm_palette_colour(LSM_PALETTE_RED, 2), 3);
    for (guint y = 0; y < self->shown[Y]; y++) {
        for (guint x = 0; x < self->shown[X]; x++)
            memcpy(lsm_image_pixel(image, x, y), colours[self->glass[(gsize)y * self->chip.epd->sources + x]],
                   3);
    }
    return image;
}
