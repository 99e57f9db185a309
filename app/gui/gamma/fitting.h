/* Fits, off the main thread. A result is dropped where the design was edited meanwhile. */
#pragma once

#include "app/gui/window/window.h"
#include "core/gamma/model.h"

#define LSM_TARGET_LABEL "Change Target"

/* Starts a fit of the window's design to `volts`, which it copies, or to the design's target where that is
 * NULL. The result is one step of undo, and a toast gives the error before and after. A failure is shown in a
 * dialog. */
void lsm_gamma_start_fit(LsmWindow *window, const LsmLevels *volts);
/* Starts a fit after the target was changed by a live commit with LSM_TARGET_LABEL. The result joins that
 * step of undo. A call that comes while a fit runs makes another follow it. */
void lsm_gamma_start_refit(LsmWindow *window);
