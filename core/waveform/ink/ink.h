/* A model of black and white ink, and no more than a model: a position between black (0) and white (1)
 * that moves in proportion to volts × time and stops at either end. */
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

/* Refuses a waveform that drives with a rail whose code is undefined. */
gboolean lsm_ink_model_init(LsmInkModel *model, const LsmWaveform *wf, const LsmPanel *panel, GError **error);

LsmPixel lsm_pixel_at(double position);
/* Plays the frames of a LUT from `from` up to `to`, stepping over repeats. */
void lsm_ink_play(const LsmInkModel *model, guint lut, guint64 from, guint64 to, LsmPixel *pixel);
/* Where a whole update leaves a pixel. */
double lsm_ink_final(const LsmInkModel *model, guint lut, double start);
/* The way that a pulse would move a pixel if there were no ends. */
double lsm_ink_travel(const LsmInk *ink, double volt_ms);

/* CIE L*. */
double lsm_ink_lightness(const LsmInk *ink, double position);
/* "uncalibrated model" or "model, calibrated to 0.8 L* rms". */
char *lsm_ink_describe(const LsmInk *ink);
