/* Gives the defaults of a panel, compares panels, and keeps their measured frame rates. */
#include "core/waveform/panel.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

const char *const lsm_gate_order_names[] = {
    "interlaced", "interlaced-swapped", "split", "split-swapped", "otp", NULL};
const char *const lsm_gate_direction_names[] = {"forward", "reverse", NULL};

/* Full travel is 16 frames of 15 V at 50 Hz. */
const LsmInk lsm_default_ink = {
    .black_travel = 4800, .white_travel = 4800, .black = 20, .white = 75, .curve = 1, .residual = LSM_UNSET};

LsmPanel lsm_panel_default(const LsmEpdChip *chip)
{
    return (LsmPanel){
        .width = chip->sources,
        .height = chip->gates,
        .colours = 2,
        .border = LSM_UNSET,
        .partial_border = LSM_UNSET,
        .vcom = LSM_UNSET,
        .wiring = {.source_offset = LSM_UNSET},
        .reset_ms = LSM_EPD_RESET_MS,
        .max_temperature = 50 * LSM_DEGREE,
        .ink = lsm_default_ink,
    };
}

static gboolean ink_equal(const LsmInk *a, const LsmInk *b)
{
    return a->black_travel == b->black_travel && a->white_travel == b->white_travel && a->black == b->black &&
           a->white == b->white && a->curve == b->curve && a->residual == b->residual;
}

static gboolean start_up_equal(const LsmPanel *a, const LsmPanel *b)
{
    return a->wiring.gate_order == b->wiring.gate_order &&
           a->wiring.gate_direction == b->wiring.gate_direction &&
           a->wiring.source_offset == b->wiring.source_offset && a->booster.size == b->booster.size &&
           memcmp(a->booster.bytes, b->booster.bytes, a->booster.size) == 0 && a->reset_ms == b->reset_ms &&
           a->border == b->border && a->partial_border == b->partial_border;
}

gboolean lsm_panel_equal(const LsmPanel *a, const LsmPanel *b)
{
    if (a->n_rates != b->n_rates || !ink_equal(&a->ink, &b->ink) || !start_up_equal(a, b))
        return FALSE;
    for (guint i = 0; i < a->n_rates; i++) {
        if (a->rates[i].code != b->rates[i].code || a->rates[i].hz != b->rates[i].hz)
            return FALSE;
    }
    return a->width == b->width && a->height == b->height && a->colours == b->colours &&
           a->diagonal == b->diagonal && a->vcom == b->vcom && a->min_temperature == b->min_temperature &&
           a->max_temperature == b->max_temperature && a->max_source_volts == b->max_source_volts &&
           a->max_duration_ms == b->max_duration_ms;
}

guint lsm_panel_first_source(const LsmPanel *panel, const LsmEpdChip *chip)
{
    if (panel->wiring.source_offset != LSM_UNSET)
        return panel->wiring.source_offset;
    return panel->width <= chip->narrow_sources ? lsm_chip_first_narrow_source(chip) : 0;
}

gboolean lsm_panel_set_rate(LsmPanel *panel, guint code, double hz, GError **error)
{
    guint i = 0;

    if (hz != 0 && !(hz >= 1 && hz <= 1000))
        return lsm_fail(error, LSM_ERROR_INPUT, "a measured frame rate must be from 1 to 1000 Hz");
    while (i < panel->n_rates && panel->rates[i].code != code)
        i++;
    if (hz == 0) {
        if (i < panel->n_rates)
            memmove(&panel->rates[i], &panel->rates[i + 1], (--panel->n_rates - i) * sizeof panel->rates[0]);
        return TRUE;
    }
    if (i == LSM_MAX_MEASURED_RATES)
        return lsm_fail(error, LSM_ERROR_REFUSED, "a project holds at most %d measured frame rates",
                        LSM_MAX_MEASURED_RATES);
    panel->rates[i] = (LsmMeasuredRate){.code = code, .hz = lsm_round(hz, LSM_PANEL_DECIMALS)};
    panel->n_rates = MAX(panel->n_rates, i + 1);
    return TRUE;
}
