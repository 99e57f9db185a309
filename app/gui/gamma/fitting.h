/* Fits, off the main thread. A result is dropped where the design was edited meanwhile. */
#pragma once

#include "app/gui/window/window.h"
#include "core/gamma/ladder.h"

#define LSM_TARGET_LABEL "Change Target"

/* To the design's target, or to these voltages, as one step, with a toast of before and after. */
void lsm_gamma_start_fit(LsmWindow *window, const LsmLevels *volts);
/* After a live commit of LSM_TARGET_LABEL, whose step the result joins. Calls may come faster than fits. */
void lsm_gamma_start_refit(LsmWindow *window);
