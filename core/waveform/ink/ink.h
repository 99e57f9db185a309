/* A model of black and white ink, and no more than a model: a position between black (0) and white (1)
 * that moves in proportion to volts × time and stops at either end.
 *
 * preview.h applies the model to pictures, and calibrate.h fits its parameters (LsmInk) to measurements. */
#pragma once

#include "core/waveform/schedule/clock.h"
#include "core/waveform/schedule/schedule.h"

typedef struct {
    LsmInk ink;
    LsmSchedule schedule;
    LsmClock clock;
    double volts[4][4]; /* by source level and VCOM level */
    gboolean vcom_swings;
} LsmInkModel;

typedef struct {
    double position;
    double lowest, highest; /* since the caller last set them */
    gboolean light;         /* the half that it was last well inside */
    guint64 swings;         /* how often that has changed */
} LsmPixel;

/* Fills `model` from `wf` and the ink of `panel`. It keeps no pointer to either, and needs no freeing.
 * Fails where the waveform drives with a rail whose code is undefined. */
gboolean lsm_ink_model_init(LsmInkModel *model, const LsmWaveform *wf, const LsmPanel *panel, GError **error);

/* Returns a pixel that rests at `position` and has not moved yet. */
LsmPixel lsm_pixel_at(double position);
/* Moves `pixel` through the frames of `lut` from `from` up to, but not including, `to`. */
void lsm_ink_advance(const LsmInkModel *model, guint lut, guint64 from, guint64 to, LsmPixel *pixel);
/* Returns the position at which a whole update leaves a pixel that began at `start`. */
double lsm_ink_final(const LsmInkModel *model, guint lut, double start);
/* Returns how far a pulse would move a pixel if there were no ends. Positive drive moves it towards black,
 * which gives a negative result. */
double lsm_ink_travel(const LsmInk *ink, double volt_ms);

/* Returns the lightness of a position, in CIE L*. */
double lsm_ink_lightness(const LsmInk *ink, double position);
/* Returns "uncalibrated model", or words such as "model, calibrated to 0.8 L* rms". The caller frees them. */
char *lsm_ink_describe(const LsmInk *ink);
