/* The glass that a controller drives. Plain data: copy it by assignment. */
#pragma once

#include "core/epd/chip.h"

/* Temperatures are in sixteenths of a degree Celsius throughout. */
#define LSM_DEGREE 16
#define LSM_UNSET (-1)
#define LSM_MAX_MEASURED_RATES 32
/* Measurements are rounded to this many places, which a project file keeps exactly. */
#define LSM_PANEL_DECIMALS 4

typedef struct {
    guint code; /* see lsm_waveform_rate_code() */
    double hz;
} LsmMeasuredRate;

/* The calibration of the ink model (core/epd/tune/ink.h). */
typedef struct {
    double black_travel, white_travel; /* volt-milliseconds from white to black, and back */
    double black, white;               /* CIE L* */
    double curve;                      /* lightness follows the position to this power */
    double residual;                   /* of the calibration, rms in L*; LSM_UNSET where there was none */
} LsmInk;

typedef struct {
    guint width, height; /* sources and gates in use */
    guint colours;       /* 2, or 3 with red or yellow ink */
    int border;          /* payload of 0x3C, or LSM_UNSET */
    int vcom;            /* payload of 0x2C, or LSM_UNSET; a waveform's own VCOM comes first */
    int min_temperature, max_temperature;
    double max_source_volts; /* the glass's limit either way, or 0 for none */
    double max_duration_ms;  /* of one update, or 0 for none */
    LsmInk ink;
    guint n_rates;
    LsmMeasuredRate rates[LSM_MAX_MEASURED_RATES];
} LsmPanel;

/* The chip's full size, black and white, 0 to 50 °C. */
LsmPanel lsm_panel_default(const LsmEpdChip *chip);
gboolean lsm_panel_equal(const LsmPanel *a, const LsmPanel *b);
/* Adds or replaces a measured frame rate; 0 Hz removes it. */
gboolean lsm_panel_set_rate(LsmPanel *panel, guint code, double hz, GError **error);
