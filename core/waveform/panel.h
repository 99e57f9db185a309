/* Describes the glass that a controller drives, and how the two are wired. A panel is plain data, so it can
 * be copied by assignment. */
#pragma once

#include "core/waveform/chip.h"

/* Temperatures are in sixteenths of a degree Celsius throughout. */
#define LSM_DEGREE 16
#define LSM_UNSET (-1)
/* Some boards switch the panel's power from RESET, and a longer pulse leaves the chip BUSY. */
#define LSM_EPD_RESET_MS 2
#define LSM_MAX_RESET_MS 1000
#define LSM_MAX_MEASURED_RATES 32
/* Measurements are rounded to this many places, which a project file keeps exactly. */
#define LSM_PANEL_DECIMALS 4

typedef struct {
    guint code; /* see lsm_waveform_rate_code() */
    double hz;
} LsmMeasuredRate;

/* The calibration of the ink model (core/waveform/ink/ink.h). */
typedef struct {
    double black_travel, white_travel; /* volt-milliseconds from white to black, and back */
    double black, white;               /* CIE L* */
    double curve;                      /* lightness follows the position to this power */
    double residual;                   /* of the calibration, rms in L*; LSM_UNSET where there was none */
} LsmInk;

/* In which order the gate pins reach the rows of the glass. */
typedef enum {
    LSM_GATES_INTERLACED,         /* G0, G1, G2, G3 … */
    LSM_GATES_INTERLACED_SWAPPED, /* G1, G0, G3, G2 … */
    LSM_GATES_SPLIT,              /* G0, G2 … and then G1, G3 … */
    LSM_GATES_SPLIT_SWAPPED,      /* G1, G3 … and then G0, G2 … */
    LSM_GATES_FROM_OTP,           /* The module sets the order itself, so it must not be sent. */
} LsmGateOrder;

typedef enum {
    LSM_GATES_FORWARD, /* the top row of a picture is the first that is scanned */
    LSM_GATES_REVERSE, /* it is the last, so RAM is filled with Y counting down */
} LsmGateDirection;

/* The values of the keys, by those two types. Both lists end with NULL. */
extern const char *const lsm_gate_order_names[];
extern const char *const lsm_gate_direction_names[];

/* How the glass is bonded to the chip. */
typedef struct {
    int gate_order;     /* an LsmGateOrder */
    int gate_direction; /* an LsmGateDirection */
    int source_offset;  /* the first source in use, a multiple of 8; or LSM_UNSET for the usual one */
} LsmWiring;

/* The bytes of the booster's soft start. With a size of 0 the chip's usual setting is used. */
typedef struct {
    guint8 bytes[LSM_MAX_BOOSTER], size;
} LsmBooster;

/* The ink of a panel that has not been calibrated. */
extern const LsmInk lsm_default_ink;

typedef struct {
    guint width, height; /* The numbers of sources and of gates that are in use. */
    guint colours;       /* 2, or 3 with red or yellow ink */
    int border;          /* The code of the border's waveform, or LSM_UNSET. */
    int partial_border;  /* The same in a partial update, or LSM_UNSET to use `border`. */
    int vcom;            /* The VCOM code that is sent in place of a waveform's own, or LSM_UNSET. */
    LsmWiring wiring;
    LsmBooster booster;
    guint reset_ms;  /* how long RESET is held low */
    double diagonal; /* in inches, or 0 where it is not known */
    int min_temperature, max_temperature;
    double max_source_volts; /* the glass's limit either way, or 0 for none */
    double max_duration_ms;  /* of one update, or 0 for none */
    LsmInk ink;
    guint n_rates;
    LsmMeasuredRate rates[LSM_MAX_MEASURED_RATES];
} LsmPanel;

/* Returns a black and white panel of the chip's full size, for 0 to 50 °C. */
LsmPanel lsm_panel_default(const LsmEpdChip *chip);
gboolean lsm_panel_equal(const LsmPanel *a, const LsmPanel *b);
/* Returns the first source in use. Where the panel does not say, glass that fits the middle sources of a chip
 * that can narrow them is taken to start there, as the common modules do, and any other at 0. */
guint lsm_panel_first_source(const LsmPanel *panel, const LsmEpdChip *chip);
/* Adds or replaces the measured frame rate of a rate code, or removes it if `hz` is 0. Fails, and changes
 * nothing, where `hz` is not from 1 to 1000 or the list is full. */
gboolean lsm_panel_set_rate(LsmPanel *panel, guint code, double hz, GError **error);
