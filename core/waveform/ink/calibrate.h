/* Fits the ink model to measured lightness. */
#pragma once

#include "core/waveform/ink/ink.h"

#define LSM_MIN_INK_SAMPLES 4
#define LSM_MAX_INK_SAMPLES 2000

/* The lightness after a plain pulse, or after some frames of a LUT. */
typedef struct {
    const LsmWaveform *wf; /* NULL for a pulse */
    guint lut;
    guint64 frame;
    double volt_ms; /* of a pulse */
    double start;   /* 0 for black, 1 for white */
    double measured;
    double modelled; /* set by the fit */
    guint line;      /* in the file */
} LsmInkSample;

/* Sets panel->ink to the least-squares fit to a GArray of LsmInkSample. It fits black, white and the
 * travel; from six samples on also the curve; and from eight the travel of each direction, so that the
 * residual always has something to say. A failure changes nothing. `notes` is a list of findings. */
gboolean lsm_ink_calibrate(LsmPanel *panel, GArray *samples, GPtrArray *notes, GError **error);
