/* Moves the ink of a virtual e-paper panel, and draws it. */
#include "core/device/virtual/glass.h"

#include "core/waveform/timing.h"

#include <math.h>
#include <string.h>

/* A pixel is the ink's position from 0 to GLASS_WHITE, or else GLASS_RED. */
#define GLASS_WHITE 250
#define GLASS_RED 255
/* The chip runs at this frame rate where no datasheet gives one. */
#define STAND_IN_HZ 50

void lsm_virtual_add_glass(LsmVirtual *self)
{
    const LsmEpdChip *chip = self->chip.epd;
    gsize pixels = (gsize)chip->sources * chip->gates;

    self->panel = lsm_panel_default(chip);
    self->glass = memset(g_malloc(pixels), GLASS_WHITE, pixels);
    self->shown[LSM_X] = chip->sources;
    self->shown[LSM_Y] = chip->gates;
}

void lsm_virtual_set_panel(LsmVirtual *self, const LsmPanel *panel)
{
    self->panel = lsm_virtual_choose_glass(&self->traits.glass, self->chip.epd, panel);
    /* Its frames come from its own oscillator, whatever was measured on another chip. */
    self->panel.n_rates = 0;
    self->has_panel = TRUE;
}

gboolean lsm_virtual_run_waveform(LsmVirtual *self, const LsmWaveform *wf, guint gates, LsmPreview *preview)
{
    g_autoptr(GError) error = NULL;
    LsmPanel panel = self->panel;

    panel.height = gates;

    LsmTotals totals = lsm_waveform_totals(wf, &panel);
    double ms = isnan(totals.ms) ? 1000.0 * (double)totals.frames / STAND_IN_HZ : totals.ms;
    lsm_virtual_occupy(self, ms / self->traits.speed);
    if (lsm_preview_init(preview, wf, &panel, &error))
        return TRUE;
    lsm_virtual_complain(self, "%s", error->message);
    return FALSE;
}

static guint pin_of_row(const LsmVirtual *self, guint y)
{
    const LsmWiring *wiring = &self->panel.wiring;
    gboolean backwards =
        (wiring->gate_direction == LSM_GATES_REVERSE) != (wiring->gate_order == LSM_GATES_FROM_OTP);

    return lsm_gate_pin(wiring->gate_order, backwards ? self->shown[LSM_Y] - 1 - y : y, self->shown[LSM_Y]);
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

void lsm_virtual_move_ink(LsmVirtual *self, const LsmPreview *preview, LsmLutAt lut_at, gconstpointer data)
{
    /* What each LUT makes of each pixel is worked out once, when it is first needed. */
    gint16 after[LSM_PIXEL_LUTS][256];

    memset(after, -1, sizeof after);
    for (guint y = 0; y < self->shown[LSM_Y]; y++) {
        guint pin = pin_of_row(self, y);

        for (guint x = 0; x < self->shown[LSM_X]; x++) {
            int lut = lut_at(self, pin, x, data);
            if (lut == LSM_UNSET)
                continue;

            guint8 *pixel = self->glass + (gsize)y * self->chip.epd->sources + x;
            if (after[lut][*pixel] < 0)
                after[lut][*pixel] = pixel_after(preview, lut, *pixel);
            *pixel = after[lut][*pixel];
        }
    }
}

static void note_difference(GString *keys, const char *key, const char *glass, const char *project)
{
    if (!g_str_equal(glass, project))
        g_string_append_printf(keys, " panel.%s=%s", key, glass);
}

char *lsm_virtual_wiring_note(const LsmVirtual *self, const LsmPanel *panel)
{
    if (!self->chip.epd || !self->has_panel)
        return NULL;

    const LsmWiring *glass = &self->panel.wiring;
    g_autoptr(GString) keys = g_string_new(NULL);
    note_difference(keys, "gate-order", lsm_gate_order_names[glass->gate_order],
                    lsm_gate_order_names[panel->wiring.gate_order]);
    note_difference(keys, "gate-direction", lsm_gate_direction_names[glass->gate_direction],
                    lsm_gate_direction_names[panel->wiring.gate_direction]);
    if ((guint)glass->source_offset != lsm_panel_first_source(panel, self->chip.epd))
        g_string_append_printf(keys, " panel.source-offset=%d", glass->source_offset);
    if (!keys->len)
        return NULL;
    return g_strdup_printf("The virtual module is not wired as the project says: it has%s. The bridge option "
                           "module=project makes it follow the project.",
                           keys->str);
}

LsmImage *lsm_virtual_ink_image(const LsmVirtual *self)
{
    LsmImage *image = lsm_image_new(self->shown[LSM_X], self->shown[LSM_Y]);
    guint8 colours[256][3];

    for (guint pixel = 0; pixel < 256; pixel++)
        memset(colours[pixel], lsm_preview_grey(&self->panel.ink, MIN(1, (double)pixel / GLASS_WHITE)), 3);
    memcpy(colours[GLASS_RED], lsm_palette_colour(LSM_PALETTE_RED, 2), 3);
    for (guint y = 0; y < self->shown[LSM_Y]; y++) {
        for (guint x = 0; x < self->shown[LSM_X]; x++)
            memcpy(lsm_image_pixel(image, x, y), colours[self->glass[(gsize)y * self->chip.epd->sources + x]],
                   3);
    }
    return image;
}
